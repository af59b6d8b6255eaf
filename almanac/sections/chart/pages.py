"""The year on one page: dates down, the hours of the night across."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from almanac.book.context import PageContext
from almanac.book.wording.legend import Legend
from almanac.layout.drawing import Drawing
from almanac.layout.model import Content, Page
from almanac.sections.chart import skies, swatches
from almanac.sections.chart.hourglass import Box, Hourglass, date_margin_pt
from almanac.sections.chart.marks import Marks
from almanac.sections.chart.options import ChartOptions
from almanac.sky.fit import Floats


def draw(
    context: PageContext,
    nights: slice,
    drawing: Drawing,
    sky: skies.Sky,
    further: Sequence[swatches.Swatch] = (),
    shown: Sequence[Floats] = (),
) -> Hourglass:
    """Draws the whole chart of these nights with its key, and returns the frame to draw more on.

    `further` are extra swatches for the key. The frame is wide enough for the spans in `shown`.
    """
    words, size = context.words, drawing.size_pt
    marks = Marks(context, nights)
    box = Box(date_margin_pt(context, size), 1.8 * size, drawing.width_pt - 3.2 * size, 0)
    # The frame's hours decide which marks the key has, and the key decides the frame's height.
    own = marks.swatches(Hourglass(context, nights, drawing, box, shown), sky.night_pen)
    samples = [*sky.swatches(words), *own, *further]
    key = swatches.Key(samples, drawing.width_pt, size)
    box = box._replace(bottom=drawing.height_pt - key.height_pt - 2.6 * size)
    hourglass = Hourglass(context, nights, drawing, box, shown)
    sky.paint(hourglass)
    hourglass.hour_axis()
    hourglass.date_axis()
    hourglass.phases()
    if sky.draw_planets:
        sky.draw_planets(hourglass, marks)
    marks.draw(hourglass)
    key.draw(drawing)
    return hourglass


def captions(context: PageContext, nights: slice, subject: str, *notes: str) -> Content:
    """The content of a chart's page with only its subtitle and key. The caller adds the drawing."""
    words = context.of("chart").words
    clock = context.clock().cover(context.lines.bounds_utc_days[nights.start : nights.stop + 1])
    steps = [words("steps")] if clock.changes else []
    return Legend(subject, [words("lines"), *notes, *steps], tells_of_changes=False).content(
        clock, []
    )


def _compose(context: PageContext, nights: slice) -> Content:
    words, paper = context.words, context.paper
    with_planets = bool(context.config.options(ChartOptions).planets)
    notes = [words("key"), words("planets_key") if with_planets else ""]
    content = captions(context, nights, words("subject"), *notes)
    height_pt = paper.body_pt(content.subtitle, content.key)
    drawing = Drawing(paper.width_pt, height_pt, paper.note_pt, words("drawing"))
    draw(context, nights, drawing, skies.WITH_PLANETS if with_planets else skies.DARK)
    return content._replace(blocks=[drawing])


def pages(context: PageContext) -> list[Page]:
    """The chart's pages: one for each year of the period."""
    return [
        Page(
            context.period_title(start, end),
            partial(_compose, context, context.calc.indices(start, end)),
        )
        for start, end in context.config.period.years()
    ]


def facts(context: PageContext) -> dict[str, Any]:
    """The values that the explanation of the chart needs: whether the chart has the planets."""
    return {"has_planets": bool(context.config.options(ChartOptions).planets)}
