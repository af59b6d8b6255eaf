"""How the bars of up to four rules are told apart in black and white: by pattern, and by lane."""

from collections.abc import Sequence
from itertools import combinations
from math import ceil, floor
from typing import NamedTuple

from almanac.events import spans
from almanac.layout.drawing import Point
from almanac.layout.model import Picture
from almanac.sky.fit import Floats

PATTERNS = ("solid", "hollow", "striped", "toothed")
# Every bar is black, and its pattern is painted over it in white.
BLACK_PEN, WHITE_PEN = "window", "day"
# For each number of lanes: the height of a lane and of the gap between lanes, as shares of a row.
_LANES = {1: (0.42, 0.0), 2: (0.32, 0.07), 3: (0.23, 0.06), 4: (0.18, 0.045)}
_SWATCH_SCALE = 6  # A time line is about this many times as wide as a swatch.
_RIM = 0.004, 0.03  # The black edge around a pattern, as shares of a row's width and height.
_PERIODS = {"striped": 0.02, "toothed": 0.045}  # As shares of a row's width.
_ONE_SECOND_DAYS = 1 / 86400


def box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    """The corners of a rectangle."""
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


class BarStyle(NamedTuple):
    """How one rule's bars look: their pattern, and their top and bottom as shares of a row."""

    pattern: str
    top: float
    bottom: float

    def white_part(self, left: float, right: float, scale: float = 1) -> list[Point]:
        """The white polygon inside a bar, in one piece; no points for a solid bar.

        The stripes and teeth stand on a fixed grid, so those of neighbouring nights line up.
        """
        if self.pattern == "solid":
            return []
        rim = min(scale * _RIM[0], (right - left) / 4)
        left, right, top, bottom = (
            left + rim,
            right - rim,
            self.top + _RIM[1],
            self.bottom - _RIM[1],
        )
        if self.pattern == "hollow":
            return box(left, top, right, bottom)
        period = scale * _PERIODS[self.pattern]
        points = [(left, bottom)]
        for step in range(floor(left / period), ceil(right / period)):
            start = step * period
            if self.pattern == "striped":
                xs = [min(max(x, left), right) for x in (start, start + 0.55 * period)]
                points += [(xs[0], bottom), (xs[0], top), (xs[1], top), (xs[1], bottom)]
                continue
            for x in (min(max(start + share * period, left), right) for share in (0, 0.5, 1)):
                points.append((x, top + (bottom - top) * abs(2 * (x - start) / period - 1)))
        return [*points, (right, bottom)]

    @property
    def swatch(self) -> Picture:
        """A sample of the pattern, for the head of the rule's columns."""
        height, _ = _LANES[1]
        sample = self._replace(top=(1 - height) / 2, bottom=(1 + height) / 2)
        white = sample.white_part(0, 1, _SWATCH_SCALE)
        black = box(0, sample.top, 1, sample.bottom)
        return Picture([(BLACK_PEN, [black]), (WHITE_PEN, [white] if white else [])], "")


def _are_open_together(first: Floats, second: Floats) -> bool:
    return any(end - begin > _ONE_SECOND_DAYS for begin, end in spans.overlap(first, second))


def styles(windows: Sequence[Floats], patterns: Sequence[str]) -> list[BarStyle]:
    """A style for each rule of a page. `windows` has each rule's spans of UTC days.

    Rules that are never open together share a lane. No bar can then hide another.
    """
    pairs = combinations(range(len(windows)), 2)
    clashes = {(a, b) for a, b in pairs if _are_open_together(windows[a], windows[b])}
    lanes: list[int] = []
    for number in range(len(windows)):
        taken = {lane for other, lane in enumerate(lanes) if (other, number) in clashes}
        lanes.append(min(set(range(len(windows))) - taken))
    count = max(lanes) + 1
    height, gap = _LANES[count]
    tops = [(1 - count * height - (count - 1) * gap) / 2 + n * (height + gap) for n in lanes]
    return [BarStyle(own, top, top + height) for own, top in zip(patterns, tops, strict=True)]
