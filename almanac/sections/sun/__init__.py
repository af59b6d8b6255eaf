"""The Sun's ephemeris."""

from almanac.sections.common.section import Section
from almanac.sections.sun import figures, pages

SECTION = Section(
    name="sun",
    records=figures.records,
    pages=pages.pages,
    uses=lambda config: {"delta_t"},
    is_default=lambda config: True,
    is_facing=True,
)
