"""The Sun and the Moon at very many instants, from a small polynomial for each day needed.

The ephemeris is evaluated a few times a day. Other instants are interpolated to within 0.05″.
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
    """An ordered set of whole days from J2000, with the row that each day has in a table."""

    def __init__(self, days: NDArray[np.intp]) -> None:
        self.days = days

    @cached_property
    def _rows(self) -> NDArray[np.intp] | None:
        """The row of each day from the first to the last; None if the days have no gaps."""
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
        """The first and last day of each run of days.

        A run has no gap longer than `gap_days`, and is at most `most_days` long.
        """
        is_cut = (np.diff(self.days) > gap_days) | (np.diff(self.days // most_days) > 0)
        return [(int(r[0]), int(r[-1])) for r in np.split(self.days, np.flatnonzero(is_cut) + 1)]


class DailyFit:
    """Smooth functions of time, each approximated by one polynomial for each day of a `DaySet`."""

    def __init__(
        self, days: DaySet, node_count: int, functions: Callable[[Floats], Sequence[Floats]]
    ) -> None:
        """Fits `functions`, which maps UTC days as [day, node] to arrays of that shape."""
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
    """Directions as east, north and up components at the observer. They may have any length."""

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
    """The Sun or the Moon of DE440, fitted by polynomials on the days of a `DaySet`."""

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

        With t the tangent of half the hour angle, the sine is 2t / (1 + t²) and the cosine is (1 −
        t²) / (1 + t²). One tangent takes half the time of a sine and a cosine. The division is not
        needed, because a direction may have any length.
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
