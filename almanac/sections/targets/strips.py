"""The picture of the year: a strip for each target, with its observable hours night by night."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from almanac.book.context import PageContext
from almanac.events import spans
from almanac.events.seasons import moon_phases
from almanac.layout.drawing import Drawing, Point
from almanac.layout.metrics import width_em, wrap
from almanac.sections.chart import swatches
from almanac.sections.targets.figures import TargetFigures
from almanac.sky.fit import Floats

# Each area lies within those before it.
_AREAS = {"lost": "pale_below_nautical", "moonlit": "below_nautical", "dark": "window"}
_LEAST_PITCH_EM, _MOST_PITCH_EM = 3.4, 11
_HEAD_EM, _FOOT_EM, _SCALE_EM, _NAME_EM = 3.0, 2.4, 2.4, 8
_STEPPED_NIGHTS = 100  # Up to this many nights are drawn as steps, not smoothed.


def _key(context: PageContext) -> swatches.Key:
    samples = [swatches.filled(context.words(f"areas.{k}"), pen) for k, pen in _AREAS.items()]
    return swatches.Key(samples[::-1], context.paper.width_pt, context.paper.note_pt)


def _room_em(context: PageContext, height_pt: float) -> float:
    return (height_pt - _key(context).height_pt) / context.paper.note_pt - _HEAD_EM - _FOOT_EM


def most_strips(context: PageContext, height_pt: float) -> int:
    """How many strips a drawing of this height holds."""
    return int(_room_em(context, height_pt) / _LEAST_PITCH_EM)


def _name_lines(name: str) -> list[str]:
    """A name in at most three lines."""
    lines = wrap(name, _NAME_EM, "bold")
    return [*lines[:2], " ".join(lines[2:])] if len(lines) > 3 else lines


class Strips:
    """A drawing with a strip for each target over some nights, at most `most_pt` high."""

    def __init__(
        self, context: PageContext, nights: slice, found: Sequence[TargetFigures], most_pt: float
    ) -> None:
        self._context, self._nights, self._size = context, nights, context.paper.note_pt
        size, width_pt, key = self._size, context.paper.width_pt, _key(context)
        self._pitch = size * min(_room_em(context, most_pt) / len(found), _MOST_PITCH_EM)
        self._top = _HEAD_EM * size
        self._bottom = self._top + len(found) * self._pitch
        lines = [line for each in found for line in _name_lines(each.target.name)]
        self._left = size * (max(width_em(line, "bold") for line in lines) + 0.7)
        self._right = width_pt - _SCALE_EM * size
        calc = context.calc
        self._dates = calc.dates[nights]
        longest_h = calc.nights.part(nights).hours(calc.sun_below_utc_days[-1]).max()
        self._step_h = 6 if longest_h > 12 else 4 if longest_h > 4 else 2
        self._top_h = max(ceil(longest_h), self._step_h) * 1.06
        height_pt = self._bottom + _FOOT_EM * size + key.height_pt
        self.drawing = Drawing(width_pt, height_pt, size, context.words("subjects.strips"))
        for pen in ("faint", *_AREAS.values()):  # In the order of painting.
            self.drawing.paths.setdefault(pen, [])
        self._date_axis()
        self._phases()
        for number, each in enumerate(found, 1):
            self._strip(each, self._top + number * self._pitch)
        self.drawing.box("heavy", self._left, self._top, self._right, self._bottom)
        key.draw(self.drawing)

    def _x(self, night: float) -> float:
        return self._left + (self._right - self._left) * night / len(self._dates)

    def _date_axis(self) -> None:
        drawing, size, words = self.drawing, self._size, self._context.words
        ys = (self._top - 2.2 * size, self._bottom + size)
        firsts = [night for night, day in enumerate(self._dates) if day.day == 1 or not night]
        for first, stop in zip(firsts, [*firsts[1:], len(self._dates)], strict=True):
            left, right = self._x(first), self._x(stop)
            if first:
                drawing.line("grid", [(left, self._top), (left, self._bottom)])
            name = words.short_month(self._dates[first])
            if right - left > size * (width_em(name, "bold") + 0.2):
                for y in ys if len(self._dates) > _STEPPED_NIGHTS else ys[:1]:
                    drawing.label((left + right) / 2, y, name, pen="strong")
        if len(self._dates) <= _STEPPED_NIGHTS:
            step = next(s for s in (1, 2, 5, 10) if self._x(s) - self._left > 1.5 * size or s == 10)
            for night, day in enumerate(self._dates):
                if step == 1 or ((day.day - 1) % step == 0 and day.day + step // 2 <= 29):
                    drawing.label(self._x(night + 0.5), ys[1], str(day.day))

    def _phases(self) -> None:
        calc, size = self._context.calc, self._size
        first, last = calc.nights.noons_utc_days[[self._nights.start, self._nights.stop]]
        for at, phase in moon_phases(calc.sun, first, last):
            if pen := {"new_moon": "solid", "full_moon": "hollow"}.get(phase):
                self.drawing.circle(pen, self._x(at - first), self._top - 0.8 * size, 0.3 * size)

    def _area(self, pen: str, hours: Floats, base: float) -> None:
        """Fills the area under the curve of hours, with a polygon for each run of nights above
        zero.
        """
        ys = (base - hours / self._top_h * self._pitch).tolist()
        edges = np.flatnonzero(np.diff(hours > 0, prepend=False, append=False))
        shares = (0, 1) if len(hours) <= _STEPPED_NIGHTS else (0.5,)
        for first, stop in edges.reshape(-1, 2).tolist():
            crest: list[Point] = [
                (self._x(night + share), ys[night])
                for night in range(first, stop)
                for share in shares
            ]
            left, right = self._x(first), self._x(stop)
            ends = [(right, ys[stop - 1]), (right, base), (left, base), (left, ys[first])]
            self.drawing.polygon(pen, [*crest, *ends])

    def _strip(self, found: TargetFigures, base: float) -> None:
        calc, drawing, size = self._context.calc, self.drawing, self._size
        nights = calc.nights.part(self._nights)
        first, last = nights.bounds_utc_days[[0, -1]]
        placed = spans.within(found.placed, first, last)
        dark = spans.overlap(placed, spans.within(calc.moon_down_utc_days, first, last))
        areas = [nights.hours(placed), found.hours[self._nights], nights.hours(dark)]
        if not found.target.moon_away_deg:
            areas[0] = np.zeros_like(areas[1])  # It would be wholly hidden.
        for pen, hours in zip(_AREAS.values(), areas, strict=True):
            self._area(pen, hours, base)
        drawing.line("light", [(self._left, base), (self._right, base)])
        free_y = base - 0.4 * size
        for hour in range(self._step_h, ceil(self._top_h), self._step_h):
            y = base - hour / self._top_h * self._pitch
            if base - self._pitch + 0.6 * size < y < free_y or hour == self._step_h:
                drawing.line("faint", [(self._left, y), (self._right + 0.3 * size, y)])
                drawing.label(self._right + _SCALE_EM * size, y, f"{hour}\u00a0h", "end")
                free_y = y - size
        lines = _name_lines(found.target.name)
        for number, line in enumerate(lines):
            y = base - self._pitch / 2 + (number - (len(lines) - 1) / 2) * 1.1 * size
            drawing.label(self._left - 0.6 * size, y, line, "end", "strong")
