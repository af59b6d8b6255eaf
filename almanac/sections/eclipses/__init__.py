"""Eclipses of the Sun and the Moon."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Section, skyline_keys
from almanac.sections.eclipses import figures, pages

SECTION = Section(
    name="eclipses",
    results=figures.section_results,
    row_key=("date", "body", "contact"),
    pages=pages.pages,
    uses=lambda config: MOON_KEYS - {"ephemeris"} | HORIZON_KEYS | skyline_keys(config),
    is_default=lambda config: True,
)
