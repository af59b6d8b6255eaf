"""The poster's PDF."""

import io

import pikepdf

from almanac.errors import InputError, warn
from almanac.layout.drawing import Drawing
from almanac.layout.paper import POSTER
from almanac.output.pdf.binding import finish
from almanac.output.pdf.typeset import typeset
from almanac.output.templating.released import missing_pens
from almanac.output.templating.renderer import Renderer
from almanac.output.templating.views import PageView, drawing_view
from almanac.sections.chart.options import ChartOptions
from almanac.sections.chart.planets import LABEL_PEN
from almanac.sections.chart.poster import poster


def poster_pdf(renderer: Renderer) -> bytes:
    """The poster as a PDF, with an A2 sheet for each year of the period."""
    context, config, sheets = renderer.book.context, renderer.book.config, []
    words = context.words.of("chart")
    with_planets = config.options(ChartOptions).planets
    if with_planets is None:
        with_planets = not missing_pens(config, [LABEL_PEN])
    for start, end in config.period.years():
        nights = context.calc.indices(start, end)
        argument, key, [drawing], _ = poster(context, nights, with_planets=with_planets)
        assert isinstance(drawing, Drawing)
        title = words.title(words.period(start, end))
        sheets.append((title, PageView(title, argument, key, None), drawing_view(drawing)))
    renderer.check_pens(drawing for _, _, drawing in sheets)
    part = typeset(renderer.render("poster.html", poster=POSTER, sheets=sheets), config.book.pdfa)
    if part.page_count != len(sheets):
        raise InputError(
            f"{config.stem}: book.templates: the poster runs over its sheet; mend them"
        )
    for complaint in dict.fromkeys(part.complaints):
        warn(f"{config.stem}: typesetting: {complaint}")
    return finish(pikepdf.open(io.BytesIO(part.pdf)), "/Simplex")
