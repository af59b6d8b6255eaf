"""The dates of the year: seasons, phases, polar days and nights."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Section, skyline_keys
from almanac.sections.phenomena import figures, pages

SECTION = Section(
    name="phenomena",
    results=figures.section_results,
    row_key=("date", "phenomenon"),
    pages=pages.pages,
    uses=lambda config: MOON_KEYS | HORIZON_KEYS | skyline_keys(config),
    is_default=lambda config: True,
)
