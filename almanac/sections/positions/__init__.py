"""The Sun's position through chosen days (Wilson 1980)."""

from almanac.book.section import Options, Section, sun_keys
from almanac.sections.positions import figures, pages
from almanac.sections.positions.options import PositionsOptions

SECTION = Section(
    name="positions",
    results=figures.section_results,
    pages=pages.pages,
    uses=lambda config: {"clock"} | sun_keys(config),
    options=Options(
        PositionsOptions, "options for the Sun's positions on chosen days", PositionsOptions()
    ),
    warnings=lambda config: config.options(PositionsOptions).warnings("positions", config.period),
)
