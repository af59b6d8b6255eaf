"""Finds places along curves for their names, so that none crosses another or leaves the frame."""

from collections.abc import Sequence
from math import atan2, cos, degrees, radians, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.layout.drawing import Point, TurnedLabel
from almanac.layout.metrics import width_em

_Points = NDArray[np.complex128]  # x + iy, in points.

_PADDING_EM = 0.25  # At each end of a name.
_HALF_HEIGHT_EM = 0.55
_REPEAT_EM = 40  # A curve is named once in about this length.
_MOST_BEND_EM = 0.45  # How far a curve may stray from the straight line of its name.


class Spot(NamedTuple):
    """A name's place on a curve: its middle, its slope, and half its length with its padding."""

    label: TurnedLabel
    half_length_pt: float
    half_height_pt: float

    @property
    def corners(self) -> list[Point]:
        """The corners of the strip that the name needs."""
        x, y, angle_deg = self.label[:3]
        along = complex(cos(radians(angle_deg)), sin(radians(angle_deg)))
        offsets = (
            complex(a * self.half_length_pt, b * self.half_height_pt) * along
            for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        )
        return [(x + each.real, y + each.imag) for each in offsets]

    def distances_pt(self, points: _Points) -> NDArray[np.float64]:
        """How far each point lies from the line along the middle of the name."""
        x, y, angle_deg = self.label[:3]
        own = (points - complex(x, y)) * np.exp(-1j * radians(angle_deg))
        beyond = np.maximum(np.abs(own.real) - self.half_length_pt, 0)
        distances: NDArray[np.float64] = np.hypot(beyond, own.imag)
        return distances


def _resampled(line: Sequence[Point], step_pt: float) -> _Points:
    """Points at equal steps along a line."""
    corners = np.array([complex(*point) for point in line])
    lengths_pt = np.append(0, np.cumsum(np.abs(np.diff(corners))))
    points: _Points = np.interp(np.arange(0, lengths_pt[-1] + 1e-6, step_pt), lengths_pt, corners)
    return points


class Labeller:
    """Places the names of curves within a frame, given as (left, top, right, bottom).

    `lines` are all the curves in the frame. A name keeps as far from the other curves as it can,
    and never covers a point of `marks`.
    """

    def __init__(
        self,
        frame: tuple[float, float, float, float],
        size_pt: float,
        lines: Sequence[Sequence[Point]],
        marks: Sequence[Point] = (),
    ) -> None:
        self._frame, self._size, self._step_pt = frame, size_pt, size_pt / 2
        self._lines = {id(line): _resampled(line, self._step_pt) for line in lines}
        self._taken: _Points = np.array([complex(*point) for point in marks], np.complex128)

    def _spot(self, points: _Points, text: str, half_pt: float) -> Spot | None:
        """A spot for the name along these points; None if they bend too much or there is no
        room.
        """
        chord = points[-1] - points[0]
        angle_deg = 90 - (90 - degrees(atan2(chord.imag, chord.real))) % 180
        middle = points.mean()
        x, y = round(float(middle.real), 2), round(float(middle.imag), 2)
        label = TurnedLabel(x, y, round(angle_deg, 1), text)
        spot = Spot(label, half_pt, _HALF_HEIGHT_EM * self._size)
        left, top, right, bottom = self._frame
        if spot.distances_pt(points).max() > _MOST_BEND_EM * self._size:
            return None
        if not all(left < x < right and top < y < bottom for x, y in spot.corners):
            return None
        return spot if (spot.distances_pt(self._taken) > 1.4 * self._size).all() else None

    def _best(self, line: Sequence[Point], part: slice, text: str) -> Spot | None:
        """The spot in part of a curve that is farthest from other curves; ties go to the middle."""
        points, half_pt = (
            self._lines[id(line)][part],
            self._size * (width_em(text, "italic") / 2 + _PADDING_EM),
        )
        others = [own for key, own in self._lines.items() if key != id(line)]
        crowd = np.concatenate([self._taken, *others, [np.complex128(1e6)]])
        count = int(2 * half_pt / self._step_pt) + 1
        starts = range(0, len(points) - count + 1, 2)
        scored = [
            (
                min(spot.distances_pt(crowd).min(), 2 * self._size),
                -abs(start - starts[-1] / 2),
                spot,
            )
            for start in starts
            if (spot := self._spot(points[start : start + count], text, half_pt))
        ]
        return max(scored)[2] if scored else None

    def name(self, line: Sequence[Point], texts: Sequence[str]) -> list[Spot]:
        """Chooses and reserves spots for a curve's name. Each uses the first of `texts`
        that fits.
        """
        count, spots = len(self._lines[id(line)]), []
        parts = max(round(count * self._step_pt / self._size / _REPEAT_EM), 1)
        for number in range(parts):
            part = slice(count * number // parts, count * (number + 1) // parts)
            if spot := next(filter(None, (self._best(line, part, text) for text in texts)), None):
                a, b, c, d = (complex(*corner) for corner in spot.corners)
                spine = np.linspace((a + d) / 2, (b + c) / 2, int(spot.half_length_pt) + 2)
                self._taken = np.append(self._taken, spine)
                spots.append(spot)
        return spots
