"""The key at the poster's foot: a sample of each thing in the picture, with what it means."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from almanac.book.context import PageContext
from almanac.layout import emphasis
from almanac.layout.metrics import width_em, wrap
from almanac.output.poster import events, light, scales
from almanac.output.poster.canvas import Canvas, Text
from almanac.sections.chart.figures import BANDS
from almanac.sections.chart.hourglass import Box
from almanac.sections.chart.marks import Marks
from almanac.sections.windows.rule import Rule
from almanac.sections.windows.sentences import sentence

_COLUMNS, _GUTTER_PT, _SAMPLE_PT, _INDENT_PT = 3, 26, 40, 50
_SIZE_PT, _LEADING_PT, _GAP_PT, _LEAST_PT = 11.5, 14, 7, 18
_SCALE_PT = 56  # The height of the twilight's scale, with the space under it.


class Entry(NamedTuple):
    """A paragraph of the key, and the function that draws its sample in a box, if it has one."""

    text: str
    draw: Callable[[Canvas, Box], None] | None = None


def _middle(box: Box) -> tuple[float, float]:
    return (box.left + box.right) / 2, (box.top + box.bottom) / 2


def _moonlight(canvas: Canvas, box: Box) -> None:
    canvas.box("night", *box)
    for step in range(light.GLOW_STEPS):
        left = box.left + (box.right - box.left) * (step + 3) / (light.GLOW_STEPS + 5)
        canvas.box(f"glow{step}", left, *box[1:])


def _line(pen: str, canvas: Canvas, box: Box) -> None:
    canvas.box("night", *box)
    canvas.line(pen, [(box.left + 3, box.bottom - 4), (box.right - 3, box.top + 4)])


def _window(pen: str, canvas: Canvas, box: Box) -> None:
    canvas.box("night", *box)
    for part in ("area", "edge"):
        canvas.box(f"{pen}-{part}", box.left + 3, box.top + 2, box.right - 3, box.bottom - 2)


def _phases(is_northern: bool, pair: Sequence[str], canvas: Canvas, box: Box) -> None:
    x, y = _middle(box)
    for side, phase in zip((-1, 1), pair, strict=True):
        scales.moon(canvas, x + 10 * side, y, phase, is_northern=is_northern)


def _eclipse(body: str, canvas: Canvas, box: Box) -> None:
    events.eclipse_sign(canvas, *_middle(box), body)


def _write_line(canvas: Canvas, x: float, y: float, line: str) -> None:
    """Writes a line of the key from its left end, with a rule's name in bold."""
    for piece, is_name in emphasis.parts(line):
        pen, style = ("strong", "bold") if is_name else ("text", "regular")
        kept = re.sub("^ ", "\N{NO-BREAK SPACE}", piece)  # SVG drops a plain space at the start.
        canvas.write(Text(x, y, kept, _SIZE_PT, pen, "start"))
        x += _SIZE_PT * width_em(piece, style)


def entries(
    context: PageContext, marks: Marks, rules: Sequence[Rule], *, with_planets: bool
) -> Iterator[Entry]:
    """The entries for all that this poster shows, the station's own rules last."""
    words, is_northern = context.words, context.calc.site.latitude_deg >= 0
    yield Entry(words("poster.moonlight"), _moonlight)
    yield Entry(words("poster.syzygies"), partial(_phases, is_northern, [*scales.PHASES][::2]))
    yield Entry(words("poster.quarters"), partial(_phases, is_northern, [*scales.PHASES][1::2]))
    for event in ("rises", "sets") if with_planets else ():
        yield Entry(words(f"poster.{event}"), partial(_line, event))
    for body in sorted({each.eclipse.body for each in marks.eclipses}):
        yield Entry(words(f"poster.{body}_eclipse"), partial(_eclipse, body))
    if marks.midnights_utc_days:
        yield Entry(words.of("magnetic")("mark") + ".", partial(_line, "magnetic"))
    for number, rule in enumerate(rules):
        text = sentence(words.of("windows"), rule, context.config)
        yield Entry(text, partial(_window, f"rule{number}"))


class PosterKey:
    """Some entries, shared out to columns of about equal height under the scale of twilight."""

    def __init__(self, context: PageContext, entries: Sequence[Entry], width_pt: float) -> None:
        self._context, self._width_pt = context, width_pt
        self._column_pt = (width_pt - (_COLUMNS - 1) * _GUTTER_PT) / _COLUMNS
        room_pt = max(map(self._height_pt, entries))
        while len(columns := self._filled(entries, room_pt)) > _COLUMNS:
            room_pt += 1
        self._columns, self.height_pt = columns, _SCALE_PT + room_pt - _GAP_PT

    def _lines(self, entry: Entry) -> list[str]:
        text = re.sub(r" (?=\S{1,5}$)", "\N{NO-BREAK SPACE}", entry.text)  # No stub of a last line.
        return wrap(text, (self._column_pt - (_INDENT_PT if entry.draw else 0)) / _SIZE_PT)

    def _height_pt(self, entry: Entry) -> float:
        return max(len(self._lines(entry)) * _LEADING_PT + 2, _LEAST_PT) + _GAP_PT

    def _filled(self, entries: Sequence[Entry], room_pt: float) -> list[list[Entry]]:
        columns: list[list[Entry]] = [[]]
        for entry in entries:
            if sum(map(self._height_pt, [*columns[-1], entry])) > room_pt:
                columns.append([])
            columns[-1].append(entry)
        return columns

    def _twilight(self, canvas: Canvas, left: float, top: float) -> None:
        """The shades from day to night, against the Sun's depression."""
        words, depressions_deg = self._context.words, light.depressions_deg(self._context.calc)
        first_deg, last_deg = -4, light.NIGHT_DEG + 6
        right, bottom = left + self._width_pt, top + 22

        def x(depression_deg: float) -> float:
            return left + self._width_pt * (depression_deg - first_deg) / (last_deg - first_deg)

        canvas.box("day", left, top, right, bottom)
        for number, depression_deg in enumerate(depressions_deg):
            canvas.box(f"shade{number}", x(depression_deg), top, right, bottom)
        limits_deg = [first_deg, depressions_deg[0], 6, 12, 18, last_deg]
        names = ["sky.day", *(f"poster.{band}" for band in BANDS[:3]), "sky.below_astronomical"]
        for name, low_deg, high_deg in zip(names, limits_deg, limits_deg[1:], strict=False):
            middle = x((low_deg + high_deg) / 2), bottom + 12
            canvas.write(Text(*middle, words(name), _SIZE_PT, "slanted"))
            if low_deg > first_deg:
                canvas.line("tick", [(x(low_deg), bottom), (x(low_deg), bottom + 4)])
            if low_deg in (6, 12, 18):
                canvas.line("twilight_ends", [(x(low_deg), top), (x(low_deg), bottom)])
                canvas.write(Text(x(low_deg), bottom + 12, f"{low_deg}°", _SIZE_PT))

    def draw(self, canvas: Canvas, left: float, top: float) -> None:
        """Draws the key from its top left corner."""
        self._twilight(canvas, left, top)
        for number, column in enumerate(self._columns):
            x, y = left + number * (self._column_pt + _GUTTER_PT), top + _SCALE_PT
            for entry in column:
                if entry.draw:
                    entry.draw(canvas, Box(x, y, x + _SAMPLE_PT, y + _LEAST_PT))
                text_x = x + (_INDENT_PT if entry.draw else 0)
                for row, line in enumerate(self._lines(entry)):
                    line_y = y + _LEAST_PT / 2 + row * _LEADING_PT
                    _write_line(canvas, text_x, line_y, line)
                y += self._height_pt(entry)
