"""The line of the magnetic field through a point: its apex, and its far end.

The coordinates are those of Laundal and Richmond, Magnetic Coordinate Systems, Space Science
Reviews 206 (2017).
"""

from collections.abc import Callable, Iterator
from math import acos, copysign, degrees, sqrt
from typing import NamedTuple

import numpy as np

from almanac.earth.sphere import MEAN_RADIUS_KM
from almanac.sky.fit import Floats
from almanac.sky.geodesy import Geodetic
from almanac.sky.igrf import MagneticField

_STEP = 0.03  # Of the distance from the Earth's centre. The far end is then good to 0.001°.
_FARTHEST_KM = 1e4 * MEAN_RADIUS_KM  # From there on the field is a dipole's.


class FieldLine(NamedTuple):
    """A line of the magnetic field: its apex, its magnetic latitude and its far end."""

    apex_km: Floats  # Its highest point over the ellipsoid.
    latitude_deg: float  # Quasi-dipole.
    conjugate: Geodetic | None  # At the height of the start; none for a line that hardly returns.


class _Step(NamedTuple):
    """One step along a field line: each end with its tangent, which is as long as the step."""

    begin: Floats
    begin_tangent: Floats
    end: Floats
    end_tangent: Floats

    def point(self, t: float) -> Floats:
        """The point at `t`, from 0 to 1, of the step, by Hermite's cubic."""
        s = 1 - t
        ends = s * s * (1 + 2 * t) * self.begin + t * t * (1 + 2 * s) * self.end
        return ends + s * t * (s * self.begin_tangent - t * self.end_tangent)

    def last(self, holds: Callable[[Floats], bool]) -> Floats:
        """The point of this step at which `holds` becomes false, found by bisection."""
        low, high = 0.0, 1.0
        for _ in range(24):
            middle = (low + high) / 2
            low, high = (middle, high) if holds(self.point(middle)) else (low, middle)
        return self.point(high)


def _steps(direction: Callable[[Floats], Floats], position_km: Floats) -> Iterator[_Step]:
    """The endless steps along a field of directions, by the classical rule of Runge and Kutta."""
    first = direction(position_km)
    while True:
        length_km = _STEP * float(np.linalg.norm(position_km))
        second = direction(position_km + length_km / 2 * first)
        third = direction(position_km + length_km / 2 * second)
        fourth = direction(position_km + length_km * third)
        end_km = position_km + length_km / 6 * (first + 2 * second + 2 * third + fourth)
        last = direction(end_km)
        yield _Step(position_km, length_km * first, end_km, length_km * last)
        position_km, first = end_km, last


def _dipole_apex_km(field: MagneticField, position_km: Floats) -> Floats:
    """The apex of a dipole's field line through a point.

    Along such a line, the longitude and r / cos²(latitude) are constant.
    """
    level_km = position_km - (position_km @ field.dipole_north) * field.dipole_north
    apex_km: Floats = level_km * (np.linalg.norm(position_km) / np.linalg.norm(level_km)) ** 3
    return apex_km


def trace(field: MagneticField, start: Geodetic) -> FieldLine:
    """The field line through a point, followed up over its apex and down to the same height."""
    sign = copysign(1, field.at(start.vector_km) @ start.axes[2])

    def direction(position_km: Floats) -> Floats:
        field_nt = field.at(position_km)
        unit: Floats = sign * field_nt / np.linalg.norm(field_nt)
        return unit

    def is_rising(position_km: Floats) -> bool:
        return bool(direction(position_km) @ Geodetic.of(position_km).axes[2] > 0)

    def is_above(position_km: Floats) -> bool:
        return Geodetic.of(position_km).height_km > start.height_km

    apex_km, conjugate = None, None
    for step in _steps(direction, start.vector_km):
        if apex_km is None and step.end_tangent @ Geodetic.of(step.end).axes[2] <= 0:
            apex_km = step.last(is_rising)
        if apex_km is None and np.linalg.norm(step.end) > _FARTHEST_KM:
            apex_km = _dipole_apex_km(field, step.end)
            break
        if apex_km is not None and not is_above(step.end):
            conjugate = Geodetic.of(step.last(is_above))
            break
    assert apex_km is not None
    ratio = (MEAN_RADIUS_KM + start.height_km) / (MEAN_RADIUS_KM + Geodetic.of(apex_km).height_km)
    # In the north the field points down.
    return FieldLine(apex_km, -sign * degrees(acos(sqrt(min(ratio, 1)))), conjugate)
