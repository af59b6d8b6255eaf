"""The poster as release 1.1.0 drew it, for stations that use a copy of that poster.html."""

from almanac.book.context import PageContext
from almanac.layout.drawing import Drawing
from almanac.layout.metrics import wrap
from almanac.layout.model import Content
from almanac.layout.paper import POSTER
from almanac.sections.chart import planets, skies, swatches
from almanac.sections.chart.hourglass import Box, Hourglass
from almanac.sections.chart.marks import Marks
from almanac.sections.chart.pages import captions, draw
from almanac.sections.windows import figures as windows
from almanac.sections.windows.sentences import plain_sentence
from almanac.sky.fit import Floats

CASING_PEN = "planet_casing"


def _planets(hourglass: Hourglass, marks: Marks) -> None:
    """Draws the curves in black on white, with each name on a white strip along its curve."""
    drawing, curves = (
        hourglass.drawing,
        list(planets.labelled_curves(hourglass, marks.points(hourglass))),
    )
    for pen in (CASING_PEN, *planets.PENS.values()):  # In the order of painting.
        drawing.paths.setdefault(pen, [])
    for event, lines, names in curves:
        for line in lines:
            drawing.line(CASING_PEN, line)
            drawing.line(planets.PENS[event], line)
        for name in names:
            drawing.polygon("planet_label", name.strip.corners)
            drawing.turned_labels.append(name.label)


def _outlined(name: str, pen: str) -> swatches.Swatch:
    """A swatch of a rule's windows on the poster: an outline with hachures, over twilight."""

    def draw(drawing: Drawing, box: Box) -> None:
        drawing.box("below_nautical", *box)
        tick_pt = (box.right - box.left) / 4
        for y in (box.top + (box.bottom - box.top) * share for share in (1 / 3, 2 / 3)):
            for x in (box.left, box.right - tick_pt):
                drawing.line(f"{pen}-thin", [(x, y), (x + tick_pt, y)])
        drawing.box(pen, *box)

    return swatches.Swatch(name, draw)


def _hachures(hourglass: Hourglass, pen: str, spans_utc_days: Floats) -> None:
    """Draws a short stroke inward from both ends of each span, to show which side is inside."""
    for row, own in enumerate(hourglass.hours(spans_utc_days)):
        y = hourglass.y(row + 0.5)
        for left, right in (map(hourglass.x, span) for span in own):
            length = min(0.8 * hourglass.size, right - left)
            hourglass.drawing.line(pen, [(left, y), (left + length, y)])
            hourglass.drawing.line(pen, [(right - length, y), (right, y)])


def poster(context: PageContext, nights: slice, *, with_planets: bool) -> Content:
    """The poster of these nights: the chart, with the windows of each rule of the night outlined.

    Its key has a sentence for each rule, and is broken into lines already.
    """
    context, calc = context.of("chart"), context.calc
    words, found = context.words, windows.listed_by(calc, by_day=False)
    notes = [words("key"), words("planets_key") if with_planets else ""]
    content = captions(context, nights, words("subject"), *notes)
    rules = [plain_sentence(words.of("windows"), each.rule, calc.config) for each in found]
    lines = [
        line
        for text in (*content.key.splitlines(), *rules)
        for line in wrap(text, POSTER.width_pt / POSTER.note_pt)
    ]
    height_pt = POSTER.body_pt(content.subtitle, "") - (len(lines) * 1.25 + 3.5) * POSTER.note_pt
    drawing = Drawing(POSTER.width_pt, height_pt, POSTER.note_pt, words("drawing"))
    outlined = [(f"rule{number}", each) for number, each in enumerate(found)]
    samples = [_outlined(each.rule.name, pen) for pen, each in outlined]
    sky = skies.DARK._replace(draw_planets=_planets if with_planets else None)
    hourglass = draw(
        context, nights, drawing, sky, samples, [each.spans_utc_days for each in found]
    )
    for pen, each in outlined:
        _hachures(hourglass, f"{pen}-thin", each.spans_utc_days)
        hourglass.outline(pen, each.spans_utc_days)
    return Content(content.subtitle, "\n".join(lines), [drawing])
