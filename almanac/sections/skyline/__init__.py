"""The Sun and the Moon over the station's own mountains."""

from almanac.book.section import MOON_KEYS, Section, skyline_keys
from almanac.sections.skyline import figures, pages

SECTION = Section(
    name="skyline",
    results=figures.section_results,
    row_key=("date", "body"),
    pages=pages.pages,
    uses=lambda config: {*MOON_KEYS, "site.skyline", *skyline_keys(config)},
    is_default=lambda config: bool(config.site.skyline),
    check=figures.check,
    warnings=figures.warnings,
)
