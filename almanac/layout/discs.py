"""Discs and parts of discs, as polygons."""

from math import cos, pi, sin

from almanac.layout.drawing import Point

_STEPS = 10  # To half a turn: smooth at the size of a letter.


def _half(width: float) -> list[Point]:
    """Half an ellipse in the unit square, from the top down. A negative width bends to the left."""
    angles = (pi * step / _STEPS for step in range(_STEPS + 1))
    return [(0.5 + width * sin(angle) / 2, 0.5 - cos(angle) / 2) for angle in angles]


DISC = _half(1) + _half(-1)[-2:0:-1]


def dark_part(lit_fraction: float, is_lit_on_the_right: bool) -> list[Point]:
    """Of a ball that is lit from the side."""
    side = 1 if is_lit_on_the_right else -1
    return _half(-side) + _half(side * (1 - 2 * lit_fraction))[-2:0:-1]
