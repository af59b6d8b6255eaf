"""A line for each night: twilights, the Moon and the dark hours."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Section
from almanac.sections.nights import figures, pages

SECTION = Section(
    name="nights",
    records=figures.records,
    pages=pages.pages,
    uses=lambda config: MOON_KEYS | HORIZON_KEYS,
    is_default=lambda config: True,
)
