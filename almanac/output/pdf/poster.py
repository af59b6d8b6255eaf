"""The poster's PDF."""

import io
from functools import partial

import pikepdf

from almanac.errors import InputError, warn
from almanac.layout.drawing import Drawing
from almanac.layout.paper import POSTER
from almanac.output.pdf.binding import finish
from almanac.output.pdf.typeset import typeset
from almanac.output.poster import released
from almanac.output.poster.scales import MONTH_TRACKING_EM
from almanac.output.poster.sheet import HEAD_TRACKING_EM, PosterSheet, sheet
from almanac.output.templating.released import OnDemand
from almanac.output.templating.renderer import Renderer
from almanac.output.templating.views import DrawingView, PageView, drawing_view
from almanac.sections.chart.options import ChartOptions


def _posters(renderer: Renderer, years: list[slice]) -> list[PosterSheet]:
    context = renderer.book.context
    with_planets = context.config.options(ChartOptions).planets is not False
    return [sheet(context, nights, with_planets=with_planets) for nights in years]


def _sheets_of_1_1(
    renderer: Renderer, years: list[slice]
) -> list[tuple[str, PageView, DrawingView]]:
    context, config, sheets = renderer.book.context, renderer.book.config, []
    words = context.words.of("chart")
    with_planets = config.options(ChartOptions).planets
    if with_planets is None:
        with_planets = renderer.has_pen(released.CASING_PEN)
    for nights in years:
        subtitle, key, [drawing], *_ = released.poster(context, nights, with_planets=with_planets)
        assert isinstance(drawing, Drawing)
        title = words.title(words.period(*context.span(nights)))
        sheets.append((title, PageView(title, subtitle, key, None), drawing_view(drawing)))
    renderer.check_pens(drawing for _, _, drawing in sheets)
    return sheets


def poster_pdf(renderer: Renderer) -> bytes:
    """The poster as a PDF, with an A2 sheet for each year of the period."""
    calc, config = renderer.book.context.calc, renderer.book.config
    sheets = [calc.indices(start, end) for start, end in config.period.years()]
    html = renderer.render(
        "poster.html",
        poster=POSTER,
        posters=OnDemand(partial(_posters, renderer, sheets)),
        sheets=OnDemand(partial(_sheets_of_1_1, renderer, sheets)),
        tracking_em={"head": HEAD_TRACKING_EM, "month": MONTH_TRACKING_EM},
    )
    part = typeset(html, config.book.pdfa)
    if part.page_count != len(sheets):
        raise InputError(
            f"{config.stem}: book.templates: the poster does not fit on its sheet; "
            "fix the templates"
        )
    for complaint in dict.fromkeys(part.complaints):
        warn(f"{config.stem}: typesetting: {complaint}")
    return finish(pikepdf.open(io.BytesIO(part.pdf)), "/Simplex")
