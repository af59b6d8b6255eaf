"""Sunrise and sunset at heights over the station (Woolf 1968)."""

from almanac.book.section import Options, Section, sun_keys
from almanac.sections.heights import figures, pages
from almanac.sections.heights.options import HeightsOptions

SECTION = Section(
    name="heights",
    results=figures.section_results,
    row_key=("date", "event", "height_km"),
    pages=pages.pages,
    facts=pages.facts,
    uses=lambda config: {"clock", "precision", "book.pairing"} | sun_keys(config),
    options=Options(
        HeightsOptions, "options for sunrise and sunset high above the station", HeightsOptions()
    ),
)
