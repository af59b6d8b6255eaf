"""Discs and parts of discs, as polygons."""

from functools import cache
from math import atan2, cos, dist, hypot, pi, sin

from almanac.layout.drawing import Point

_STEPS = 10  # Per half turn, which looks smooth at the size of a letter.
_SHAPES = 200  # Steps from dark to full, too fine to see at the size of a letter.


def _half(width: float) -> list[Point]:
    """Half an ellipse in the unit square, from the top down. A negative width bends to the left."""
    angles = (pi * step / _STEPS for step in range(_STEPS + 1))
    return [(0.5 + width * sin(angle) / 2, 0.5 - cos(angle) / 2) for angle in angles]


DISC = _half(1) + _half(-1)[-2:0:-1]


def dark_part(lit_fraction: float, is_lit_on_the_right: bool) -> list[Point]:
    """The dark part of a ball that is lit from the side, as a polygon in the unit square.

    The list is cached, so the caller must not change it.
    """
    return _dark_part(round(lit_fraction * _SHAPES), 1 if is_lit_on_the_right else -1)


@cache
def _dark_part(lit_steps: int, side: int) -> list[Point]:
    return _half(-side) + _half(side * (1 - 2 * lit_steps / _SHAPES))[-2:0:-1]


def overlap(x: float, y: float, radius: float) -> list[Point]:
    """The part of the unit circle that lies inside another circle; empty if there is none."""
    turn = [(cos(pi * step / 90), sin(pi * step / 90)) for step in range(180)]
    others = [(x + radius * across, y + radius * up) for across, up in turn]
    points = [p for p in turn if dist(p, (x, y)) <= radius] + [p for p in others if hypot(*p) < 1]
    if len(points) < 3:
        return []
    # The shape is convex, so its points go round their middle.
    middle_x, middle_y = (sum(axis) / len(points) for axis in zip(*points, strict=True))
    return sorted(points, key=lambda p: atan2(p[1] - middle_y, p[0] - middle_x))
