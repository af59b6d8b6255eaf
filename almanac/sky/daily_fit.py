"""The Sun and the Moon at very many instants, from a small polynomial for each day that has any.

The ephemeris is asked a few times in each day, and the rest is interpolated to within 0.05″.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.sky.ephemerides import de440
from almanac.sky.fit import Floats, fitting_matrix
from almanac.sky.observer import Body, Footing
from almanac.sky.timescales import wrap_rad

_DAYS_AT_ONCE = 4000
_NODE_COUNTS = {de440.sun: 3, de440.moon: 5}
_MEAN_DISTANCES_AU = {de440.sun: 1.0, de440.moon: 0.00257}


class DaySet:
    """Some whole days from J2000, in order, and where each of them stands in a table."""

    def __init__(self, days: NDArray[np.intp]) -> None:
        self.days = days

    @cached_property
    def _rows(self) -> NDArray[np.intp] | None:
        """For each day from the first to the last, its row; None if no day between is left out."""
        if (count := self.days[-1] - self.days[0] + 1) == len(self.days):
            return None
        rows = np.zeros(count, dtype=np.intp)
        rows[self.days - self.days[0]] = np.arange(len(self.days))
        return rows

    def locate(self, utc_days: Floats) -> tuple[NDArray[np.intp], Floats]:
        """The row of each instant's day, and the share of that day that has passed."""
        whole = np.floor(utc_days)
        rows = whole.astype(np.intp)
        rows -= self.days[0]
        return rows if self._rows is None else self._rows[rows], utc_days - whole

    def runs(self, gap_days: int, most_days: int) -> list[tuple[int, int]]:
        """The first and the last day of each run, which has no longer gap and is no longer."""
        is_cut = (np.diff(self.days) > gap_days) | (np.diff(self.days // most_days) > 0)
        return [(int(r[0]), int(r[-1])) for r in np.split(self.days, np.flatnonzero(is_cut) + 1)]


class DailyFit:
    """Some smooth functions of time, each replaced by a polynomial on each of some days."""

    def __init__(
        self, days: DaySet, node_count: int, functions: Callable[[Floats], Sequence[Floats]]
    ) -> None:
        """`functions` takes UTC days as [day, node], and gives each function in that shape."""
        nodes = (1 - np.cos(np.pi * (np.arange(node_count) + 0.5) / node_count)) / 2
        fitting = fitting_matrix(nodes)
        parts = [
            np.einsum("tn,fdn->ftd", fitting, functions(own[:, None] + nodes))
            for own in np.split(days.days, range(_DAYS_AT_ONCE, len(days.days), _DAYS_AT_ONCE))
        ]
        self._terms = np.ascontiguousarray(np.concatenate(parts, axis=2))

    def __call__(self, rows: NDArray[np.intp], shares: Floats) -> list[Floats]:
        """Each function's values at the instants that `DaySet.locate` has found."""
        found = []
        for terms in self._terms:
            values = terms[-1].take(rows, mode="clip")  # The quickest mode; every row is there.
            for term in terms[-2::-1]:
                values *= shares
                values += term.take(rows, mode="clip")
            found.append(values)
        return found


class Direction(NamedTuple):
    """Vectors of any length in the observer's horizon."""

    east: Floats
    north: Floats
    up: Floats

    @property
    def altitude_deg(self) -> Floats:
        """The true altitude."""
        level = self.east * self.east
        level += self.north * self.north
        np.sqrt(level, out=level)
        angles: Floats = np.arctan2(self.up, level, out=level)
        angles *= 180 / np.pi
        return angles

    @property
    def azimuth_deg(self) -> Floats:
        """The azimuth, from north through east."""
        angles: Floats = np.arctan2(-self.east, -self.north)  # Turned by 180°, to need no modulus.
        angles *= 180 / np.pi
        angles += 180
        return angles


class FittedBody:
    """The Sun or the Moon of DE440 through some days."""

    def __init__(self, body: Body, days: DaySet) -> None:
        def parts(utc_days: Floats) -> list[Floats]:
            hour_angle_rad, declination_rad, distance_au, _ = body.place(utc_days)
            turned_rad = 2 * np.pi * (utc_days % 1)
            slow_rad = hour_angle_rad - turned_rad
            first_rad = wrap_rad(slow_rad[:, :1])
            half_rad = (first_rad + wrap_rad(slow_rad - first_rad) + turned_rad) / 2
            return [half_rad, *(distance_au * f(declination_rad) for f in (np.cos, np.sin))]

        self._fit = DailyFit(days, _NODE_COUNTS[body.ephemeris], parts)
        self._distance_au = _MEAN_DISTANCES_AU[body.ephemeris]

    def direction(self, footing: Footing, rows: NDArray[np.intp], shares: Floats) -> Direction:
        """The body's direction, as `observer.view` gives it.

        With t the tangent of half the hour angle, the sine is 2t and the cosine 1 − t², each over
        1 + t². One tangent takes half the time of both, and a direction may have any length.
        """
        tangent, equatorial_au, polar = self._fit(rows, shares)
        tangent += footing.longitude_rad / 2
        np.tan(tangent, out=tangent)
        scale = tangent * tangent
        outward = 1 - scale
        scale += 1
        outward *= equatorial_au
        outward -= footing.off_axis_au * scale
        polar -= footing.along_axis_au
        polar *= scale
        east = tangent
        east *= equatorial_au
        east *= -2
        scale *= footing.speed_c * self._distance_au  # For diurnal aberration.
        east += scale
        north = polar * footing.cos_latitude
        north -= outward * footing.sin_latitude
        polar *= footing.sin_latitude
        outward *= footing.cos_latitude
        polar += outward
        return Direction(east, north, polar)
