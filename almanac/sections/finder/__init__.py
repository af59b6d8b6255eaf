"""Woolf's Sunrise-Sunset Finder."""

from almanac.book.section import Options, Section, sun_keys
from almanac.sections.finder import figures, pages
from almanac.sections.finder.options import FinderOptions, check

SECTION = Section(
    name="finder",
    results=figures.section_results,
    row_key=("declination_deg", "height_km"),
    pages=pages.pages,
    uses=lambda config: {"heights.model", "heights.screening_km"} | sun_keys(config),
    options=Options(FinderOptions, "options of the Sunrise-Sunset Finder", FinderOptions()),
    check=check,
    facts=lambda context: {"example": pages.example(context)},
    is_drawn=True,
)
