"""Keeps the labels of a drawing apart. Every drawing that chooses places for labels uses this."""

from collections.abc import Iterable
from math import inf, radians
from typing import NamedTuple

import numpy as np

from almanac.layout.drawing import Point
from almanac.layout.metrics import width_em

Frame = tuple[float, float, float, float]  # Left, top, right and bottom.


class Strip(NamedTuple):
    """The rectangle that a label needs, turned clockwise about its middle by `angle_deg`."""

    x: float
    y: float
    half_length: float
    half_height: float
    angle_deg: float = 0

    @property
    def along(self) -> complex:
        """The direction in which the label is read, as x + iy of length 1."""
        return complex(np.exp(1j * radians(self.angle_deg)))

    @property
    def corners(self) -> list[Point]:
        """The four corners, clockwise from the top left."""
        offsets = (
            complex(a * self.half_length, b * self.half_height) * self.along
            for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        )
        return [(self.x + each.real, self.y + each.imag) for each in offsets]


def strip_for(text: str, middle: Point, size_pt: float, style: str = "regular") -> Strip:
    """The strip of a level text, with a little space around the text."""
    return Strip(*middle, (width_em(text, style) / 2 + 0.25) * size_pt, 0.55 * size_pt)


class LabelRoom:
    """The room for labels inside a frame. It remembers the strips that are taken."""

    def __init__(self, frame: Frame = (-inf, -inf, inf, inf), taken: Iterable[Strip] = ()) -> None:
        self._frame = frame
        # For each strip, as x + iy: its middle, its direction, and its half length and height.
        self._taken = np.array([*map(_as_row, taken)], np.complex128).reshape(-1, 3)

    def is_free(self, strip: Strip) -> bool:
        """Whether a strip lies inside the frame and overlaps no strip that is taken."""
        left, top, right, bottom = self._frame
        if not all(left < x < right and top < y < bottom for x, y in strip.corners):
            return False
        middle, along, half = _as_row(strip)
        middles, alongs, halves = self._taken.T
        turn = alongs / along
        cos, sin, is_apart = np.abs(turn.real), np.abs(turn.imag), np.zeros(len(turn), np.bool_)
        # Two rectangles are apart if there is a gap between them along a side of either.
        for direction, own, other in ((along, half, halves), (alongs, halves, half)):
            offset = (middles - middle) / direction
            is_apart |= np.abs(offset.real) >= own.real + other.real * cos + other.imag * sin
            is_apart |= np.abs(offset.imag) >= own.imag + other.real * sin + other.imag * cos
        return bool(is_apart.all())

    def take_first_free(self, choices: Iterable[Strip]) -> Strip | None:
        """Takes the first of these strips that is free, and returns it. None if none is free."""
        if strip := next(filter(self.is_free, choices), None):
            self._taken = np.vstack([self._taken, _as_row(strip)])
        return strip


def _as_row(strip: Strip) -> tuple[complex, complex, complex]:
    return complex(strip.x, strip.y), strip.along, complex(strip.half_length, strip.half_height)
