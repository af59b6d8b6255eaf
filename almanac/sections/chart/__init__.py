"""The year on one page: twilight, night and moonlight."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Section
from almanac.sections.chart import figures, pages

SECTION = Section(
    name="chart",
    records=figures.records,
    pages=pages.pages,
    uses=lambda config: MOON_KEYS | HORIZON_KEYS,
    is_default=lambda config: True,
    is_drawn=True,
)
