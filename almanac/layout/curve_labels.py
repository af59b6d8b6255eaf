"""Finds places along curves for their names, and cuts gaps in the curves for the names."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import atan2, degrees, dist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.layout.drawing import Point, TurnedLabel
from almanac.layout.label_room import Frame, LabelRoom, Strip, strip_for

_Points = NDArray[np.complex128]  # x + iy, in points.

_REPEAT_EM = 40  # A curve is named once in about this length.
_MOST_BEND_EM = 0.45  # How far a curve may stray from the straight line of its name.
_AIR_EM = 0.3, 0.15  # Kept free of other names, at a strip's ends and at its sides.


class CurveName(NamedTuple):
    """The name of a curve, with the strip along the curve on which it stands."""

    text: str
    strip: Strip

    @property
    def label(self) -> TurnedLabel:
        """The name as a label of a drawing."""
        return TurnedLabel(self.strip.x, self.strip.y, self.strip.angle_deg, self.text)


def _distances_pt(strip: Strip, points: _Points) -> NDArray[np.float64]:
    """How far each point lies from the line along the middle of a strip."""
    own = (points - complex(strip.x, strip.y)) / strip.along
    distances: NDArray[np.float64] = np.hypot(
        np.maximum(np.abs(own.real) - strip.half_length, 0), own.imag
    )
    return distances


def _resampled(line: Sequence[Point], step_pt: float) -> _Points:
    """Points at equal steps along a line."""
    corners = np.array([complex(*point) for point in line])
    lengths_pt = np.append(0, np.cumsum(np.abs(np.diff(corners))))
    points: _Points = np.interp(np.arange(0, lengths_pt[-1] + 1e-6, step_pt), lengths_pt, corners)
    return points


def _along(strip: Strip, points: _Points) -> Strip:
    """The strip laid along these points of a curve, so that its text is not upside down."""
    chord, middle = points[-1] - points[0], points.mean()
    angle_deg = 90 - (90 - degrees(atan2(chord.imag, chord.real))) % 180
    x, y = round(float(middle.real), 2), round(float(middle.imag), 2)
    return strip._replace(x=x, y=y, angle_deg=round(angle_deg, 1))


class Labeller:
    """Places the names of curves inside a frame.

    `lines` are all the curves in the frame. A name keeps as far from the other curves as it can,
    and never covers a point of `marks`.
    """

    def __init__(
        self,
        frame: Frame,
        size_pt: float,
        lines: Sequence[Sequence[Point]],
        marks: Sequence[Point] = (),
    ) -> None:
        self._size, self._step_pt = size_pt, size_pt / 2
        self._lines = {id(line): _resampled(line, self._step_pt) for line in lines}
        self._marks: _Points = np.array([complex(*point) for point in marks], np.complex128)
        self._room = LabelRoom(frame, (Strip(*at, 0.7 * size_pt, 0.7 * size_pt) for at in marks))

    def _choices(self, line: Sequence[Point], part: slice, strip: Strip) -> list[Strip]:
        """The places for a strip along part of a curve, the farthest from other curves first.

        Of equally good places, the one nearest to the middle of the part comes first.
        """
        points = self._lines[id(line)][part]
        others = [own for key, own in self._lines.items() if key != id(line)]
        crowd = np.concatenate([self._marks, *others, [np.complex128(1e6)]])
        count = int(2 * strip.half_length / self._step_pt) + 1
        starts, scored = range(0, len(points) - count + 1, 2), []
        for start in starts:
            choice = _along(strip, under := points[start : start + count])
            if _distances_pt(choice, under).max() <= _MOST_BEND_EM * self._size:
                clearance_pt = min(_distances_pt(choice, crowd).min(), 2 * self._size)
                scored.append((-clearance_pt, abs(start - starts[-1] / 2), choice))
        return [choice for *_, choice in sorted(scored)]

    def _place(self, line: Sequence[Point], part: slice, text: str) -> CurveName | None:
        strip = strip_for(text, (0, 0), self._size, "italic")
        at_ends_pt, at_sides_pt = (self._size * air_em for air_em in _AIR_EM)
        with_air = {
            each._replace(
                half_length=each.half_length + at_ends_pt,
                half_height=each.half_height + at_sides_pt,
            ): each
            for each in self._choices(line, part, strip)
        }
        chosen = self._room.take_first_free(with_air)
        return CurveName(text, with_air[chosen]) if chosen else None

    def name(self, line: Sequence[Point], texts: Sequence[str]) -> list[CurveName]:
        """Places a curve's name once or more. Each place gets the first of `texts` that fits."""
        count, names = len(self._lines[id(line)]), []
        parts = max(round(count * self._step_pt / self._size / _REPEAT_EM), 1)
        for number in range(parts):
            part = slice(count * number // parts, count * (number + 1) // parts)
            if name := next(filter(None, (self._place(line, part, text) for text in texts)), None):
                names.append(name)
        return names


def _hidden_shares(strip: Strip, start: Point, end: Point) -> tuple[float, float]:
    """Where a straight line enters and leaves a strip, as shares of its length.

    If the line misses the strip, the first share is not less than the second.
    """
    a, b = ((complex(*each) - complex(strip.x, strip.y)) / strip.along for each in (start, end))
    enters, leaves = 0.0, 1.0
    for first, last, half in (
        (a.real, b.real, strip.half_length),
        (a.imag, b.imag, strip.half_height),
    ):
        low, high = sorted((side * half - first) / (last - first or 1e-12) for side in (-1, 1))
        enters, leaves = max(enters, low), min(leaves, high)
    return enters, leaves


def _outside(line: Sequence[Point], strip: Strip) -> Iterator[list[Point]]:
    """The pieces of a line that lie outside a strip."""
    piece = [line[0]]
    reach_pt = strip.half_length + strip.half_height
    for start, end in pairwise(line):
        is_near = dist(start, (strip.x, strip.y)) < reach_pt + dist(start, end)
        enters, leaves = _hidden_shares(strip, start, end) if is_near else (1, 1)
        if enters >= leaves:
            piece.append(end)
            continue
        a, b = complex(*start), complex(*end)
        edges = [(at.real, at.imag) for at in (a + enters * (b - a), a + leaves * (b - a))]
        if enters > 0:
            yield [*piece, edges[0]]
        piece = [edges[1], end] if leaves < 1 else [end]
    if len(piece) > 1:
        yield piece


def with_gaps(lines: Sequence[list[Point]], names: Sequence[CurveName]) -> list[list[Point]]:
    """The lines, cut wherever they would run through one of the names."""
    pieces = list(lines)
    for name in names:
        pieces = [piece for line in pieces for piece in _outside(line, name.strip)]
    return pieces
