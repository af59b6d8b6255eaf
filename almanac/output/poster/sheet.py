"""One sheet of the poster: its head, its picture and its key, each in its place."""

from typing import NamedTuple

from almanac.book.context import PageContext
from almanac.layout.metrics import width_em
from almanac.layout.paper import POSTER
from almanac.output.poster import events, key, light, scales
from almanac.output.poster.canvas import Canvas, Text
from almanac.sections.chart.hourglass import Box, Hourglass
from almanac.sections.chart.marks import Marks
from almanac.sections.chart.pages import captions
from almanac.sections.windows import figures as windows

HEAD_TRACKING_EM = 0.14
_HEAD_PT, _FOOT_PT = 128, 26  # The room for the three lines of the head, and for the imprint.
_GLOBE_PT = 136


class PosterSheet(NamedTuple):
    """A sheet as its template sees it. It fills the paper within the margins."""

    title: str
    paths: dict[str, str]  # By pen.
    texts: list[Text]
    depressions_deg: list[float]  # Of the pens shade0, shade1 and so on.
    glow_steps: int
    rule_count: int
    globe: Box


def _head(canvas: Canvas, lines: list[str]) -> None:
    for line, y, largest_pt in zip(lines, (2, 62, 106), (22, 64, 14), strict=True):
        capitals = line.upper()
        length_em = width_em(capitals) + HEAD_TRACKING_EM * len(capitals)
        size_pt = int(10 * min(largest_pt, canvas.width_pt / length_em)) / 10
        canvas.write(Text(canvas.width_pt / 2, y, capitals, size_pt, "head"))


def sheet(context: PageContext, nights: slice, *, with_planets: bool) -> PosterSheet:
    """The poster of these nights, with the windows of each rule of the night."""
    context, calc = context.of("chart"), context.calc
    words, found = context.words, windows.listed_by(calc, by_day=False)
    canvas = Canvas(POSTER.width_pt, POSTER.height_pt, POSTER.note_pt, words("drawing"))
    place, reading, *_ = captions(context, nights, words.position(calc.site))
    title = words.title(words.period(*context.span(nights)))
    _head(canvas, [title, calc.site.name, place])

    marks, key_left = Marks(context, nights), scales.LEFT_PT + _GLOBE_PT + 8
    shown = key.entries(context, marks, [each.rule for each in found], with_planets=with_planets)
    legend = key.PosterKey(context, [key.Entry(reading), *shown], canvas.width_pt - key_left - 8)
    key_top = canvas.height_pt - _FOOT_PT - max(legend.height_pt, _GLOBE_PT)
    legend.draw(canvas, key_left, key_top)

    top, bottom = _HEAD_PT + scales.HOURS_PT, key_top - scales.HOURS_PT - 18
    box = Box(scales.LEFT_PT, top, canvas.width_pt - scales.RIGHT_PT, bottom)
    shown_spans = [each.spans_utc_days for each in found]
    hourglass = Hourglass(context, nights, canvas, box, shown_spans, tall_row_em=1.5)
    canvas.box("day", *box)
    light.twilight(hourglass)
    light.moonlight(hourglass)
    for number, each in enumerate(found):
        hourglass.band(f"rule{number}-area", each.spans_utc_days)
        hourglass.outline(f"rule{number}-edge", each.spans_utc_days)
    scales.draw(hourglass, canvas)
    events.draw(hourglass, canvas, marks, with_planets=with_planets)
    return PosterSheet(
        title,
        {pen: "".join(steps) for pen, steps in canvas.paths.items()},
        canvas.texts,
        light.depressions_deg(calc),
        light.GLOW_STEPS,
        len(found),
        Box(24, key_top, 24 + _GLOBE_PT, key_top + _GLOBE_PT),
    )
