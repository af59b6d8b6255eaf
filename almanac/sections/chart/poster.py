"""The chart for the wall: large, with the observing windows outlined on it."""

from almanac.book.context import PageContext
from almanac.layout.drawing import Drawing
from almanac.layout.metrics import wrap
from almanac.layout.model import Content
from almanac.layout.paper import POSTER
from almanac.sections.chart import swatches
from almanac.sections.chart.pages import captions, draw
from almanac.sections.windows import figures as windows
from almanac.sections.windows.sentences import sentence


def poster(context: PageContext, nights: slice, *, with_planets: bool) -> Content:
    """The poster of these nights: the chart, with the windows of each rule of the night outlined.

    Its key has a sentence for each rule, and is broken into lines already.
    """
    context, calc = context.of("chart"), context.calc
    words, found = context.words, windows.listed_by(calc, by_day=False)
    notes = [words("key"), words("planets_key") if with_planets else ""]
    content = captions(context, nights, words("subject"), *notes)
    rules = [sentence(words.of("windows"), each.rule, calc.config) for each in found]
    lines = [
        line
        for text in (content.key, *rules)
        for line in wrap(text, POSTER.width_pt / POSTER.note_pt)
    ]
    height_pt = POSTER.body_pt(content.argument, "") - (len(lines) * 1.25 + 3.5) * POSTER.note_pt
    drawing = Drawing(POSTER.width_pt, height_pt, POSTER.note_pt, words("drawing"))
    outlined = [(f"rule{number}", each) for number, each in enumerate(found)]
    samples = [swatches.outlined(each.rule.name, pen) for pen, each in outlined]
    hourglass = draw(
        context,
        nights,
        drawing,
        samples,
        [each.spans_utc_days for each in found],
        with_planets=with_planets,
    )
    for pen, each in outlined:
        hourglass.hachures(f"{pen}-thin", each.spans_utc_days)
        hourglass.outline(pen, each.spans_utc_days)
    return Content(content.argument, "\n".join(lines), [drawing])
