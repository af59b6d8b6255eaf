"""The year on one page: twilight, night and moonlight."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Options, Section
from almanac.sections.chart import figures, pages
from almanac.sections.chart.options import ChartOptions

SECTION = Section(
    name="chart",
    results=figures.section_results,
    row_key=("date", "band"),
    pages=pages.pages,
    facts=pages.facts,
    uses=lambda config: MOON_KEYS | HORIZON_KEYS,
    options=Options(ChartOptions, "options for the chart and the poster", ChartOptions()),
    is_default=lambda config: True,
    is_drawn=True,
)
