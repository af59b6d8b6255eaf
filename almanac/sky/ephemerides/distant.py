"""The apparent places of the planets and of fixed stars, from the bundled fit to JPL DE440.

`data/planets/NAME.npy` has the series of x, y and z: the planet's barycentre from the Sun, in au,
on the axes of the ICRS. Each file is opened when its planet is first asked for. The Earth's own
place and speed follow from the apparent Sun.
"""

from math import cos, radians, sin
from typing import NamedTuple, TypeAlias

import numpy as np

from almanac.sky.ephemerides import de440
from almanac.sky.fit import Floats, evaluate
from almanac.sky.place import Place

PLANETS = ("mercury", "venus", "mars", "jupiter", "saturn", "uranus", "neptune")

_LIGHT_AU_PER_DAY = 173.144632674
_SUN_GRAVITY_AU = 1.97412574e-8  # 2GM/c².
_STAR_AU = 1e12  # Too far for any parallax.
# The angles γ, φ and ψ of Fukushima and Williams, with the frame bias, in arcseconds by powers
# of Julian centuries. IERS Conventions (2010), equation 5.40.
_PRECESSION_ARCSEC = np.array([
    [-0.052928, 10.556378, 0.4932044, -0.00031238, -0.000002788, 0.0000000260],
    [84381.412819, -46.811016, 0.0511268, 0.00053289, -0.000000440, -0.0000000176],
    [-0.041775, 5038.481484, 1.5584175, -0.00018522, -0.000026452, -0.0000000148],
])  # fmt: skip


class Star(NamedTuple):
    """A fixed point of the sky, by its ICRS coordinates. It has no proper motion."""

    ra_deg: float
    dec_deg: float


class Planet(NamedTuple):
    """A planet, given by its name in `PLANETS`."""

    name: str


Distant: TypeAlias = Star | Planet


def _dot(first: Floats, second: Floats) -> Floats:
    product: Floats = first[0] * second[0] + first[1] * second[1] + first[2] * second[2]
    return product


def _sun_au(tt_days: Floats) -> Floats:
    """The apparent Sun as a vector on the true equator of date, with its true distance."""
    ra_rad, dec_rad, distance_au, _ = evaluate("sun", tt_days)
    level_au = distance_au * np.cos(dec_rad)
    return np.array(
        [level_au * np.cos(ra_rad), level_au * np.sin(ra_rad), distance_au * np.sin(dec_rad)]
    )


def _to_date(tt_days: Floats) -> Floats:
    """The matrices, as [row, column, *instants], from the ICRS to the true equator of date."""
    powers = np.polynomial.polynomial.polyval(tt_days / 36_525, _PRECESSION_ARCSEC.T)
    gamma_rad, phi_rad, psi_rad = np.radians(powers / 3600)
    axis = de440.axis(tt_days)
    matrix = np.multiply.outer(np.eye(3), np.ones_like(tt_days))
    for (a, b), angle_rad in (
        ((0, 1), gamma_rad),
        ((1, 2), phi_rad),
        ((0, 1), -psi_rad - axis.nutation_longitude_rad),
        ((1, 2), -axis.obliquity_rad),
    ):
        c, s = np.cos(angle_rad), np.sin(angle_rad)
        matrix[a], matrix[b] = c * matrix[a] + s * matrix[b], c * matrix[b] - s * matrix[a]
    return matrix


class MovingEarth:
    """The Earth at some instants, from which any number of stars and planets can be seen."""

    def __init__(self, ut1_days: Floats, tt_days: Floats) -> None:
        self._tt_days, self._to_date = tt_days, _to_date(tt_days)
        self.sidereal_time_rad = de440.sidereal_time_rad(ut1_days, tt_days)
        # The Sun appears where it was one light time before, so its true place appears so much
        # later, and the step between the two gives the Earth's velocity.
        seen_au = _sun_au(tt_days)
        self._sun_distance_au = np.sqrt(_dot(seen_au, seen_au))
        later_au = _sun_au(tt_days + self._sun_distance_au / _LIGHT_AU_PER_DAY)
        self._from_sun = -later_au / np.sqrt(_dot(later_au, later_au))  # A unit vector.
        self._velocity_c = (seen_au - later_au) / self._sun_distance_au

    def _of_date(self, icrs: Floats) -> Floats:
        return _dot(self._to_date.swapaxes(0, 1), icrs)

    def _from_sun_au(self, body: Distant) -> Floats:
        """A body's position relative to the Sun, when the light now arriving left the body."""
        if isinstance(body, Star):
            ra_rad, dec_rad = radians(body.ra_deg), radians(body.dec_deg)
            unit = [cos(dec_rad) * cos(ra_rad), cos(dec_rad) * sin(ra_rad), sin(dec_rad)]
            return self._of_date(_STAR_AU * np.array(unit))
        file, earth_au = f"planets/{body.name}", self._from_sun * self._sun_distance_au
        line_au = self._of_date(evaluate(file, self._tt_days)) - earth_au
        light_days = np.sqrt(_dot(line_au, line_au)) / _LIGHT_AU_PER_DAY
        return self._of_date(evaluate(file, self._tt_days - light_days))

    def place(self, body: Distant) -> Place:
        """A body's apparent geocentric place, with the Sun's bending of light and aberration.

        The formulas are those of the Astronomical Almanac, section B; aberration is to the first
        order, which is right to 0.001″.
        """
        body_au, earth = self._from_sun_au(body), self._from_sun
        line_au = body_au - earth * self._sun_distance_au
        distance_au = np.sqrt(_dot(line_au, line_au))
        line, outward = line_au / distance_au, body_au / np.sqrt(_dot(body_au, body_au))
        bend = _SUN_GRAVITY_AU / self._sun_distance_au / np.maximum(1 + _dot(outward, earth), 1e-11)
        line += bend * (earth * _dot(line, outward) - outward * _dot(earth, line))
        x, y, z = line + self._velocity_c
        ra_rad = np.arctan2(y, x)
        dec_rad = np.arctan2(z, np.sqrt(x * x + y * y))
        return Place(self.sidereal_time_rad - ra_rad, dec_rad, distance_au, ra_rad)


class DistantEphemeris(NamedTuple):
    """The `Ephemeris` of one star or planet."""

    body: Distant

    def __call__(self, ut1_days: Floats, tt_days: Floats) -> Place:
        """The body's place at these instants."""
        return MovingEarth(ut1_days, tt_days).place(self.body)
