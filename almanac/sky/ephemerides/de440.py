"""The Sun, the Moon and the Earth's axis from the bundled fit to JPL DE440.

The series, apparent and of date, in radians and au:
sun.npy   right ascension, declination, distance, sidereal time less the Earth rotation angle
axis.npy  nutation in longitude, nutation in obliquity, true obliquity
moon.npy  ecliptic longitude, ecliptic latitude, distance
"""

from typing import NamedTuple

import numpy as np

from almanac.sky.fit import Floats, evaluate
from almanac.sky.place import Place, tilt


class Axis(NamedTuple):
    """The nutation of the Earth's axis, and the true obliquity of the ecliptic."""

    nutation_longitude_rad: Floats
    nutation_obliquity_rad: Floats
    obliquity_rad: Floats


def _rotation_angle_rad(ut1_days: Floats) -> Floats:
    """The Earth rotation angle, by equation 5.15 of the IERS Conventions (2010).

    Whole turns are dropped to keep the precision.
    """
    turns = ut1_days - np.floor(ut1_days) + 0.7790572732640 + 0.00273781191135448 * ut1_days
    angle_rad: Floats = 2 * np.pi * (turns - np.floor(turns))
    return angle_rad


def sidereal_time_rad(ut1_days: Floats, tt_days: Floats) -> Floats:
    """Greenwich apparent sidereal time."""
    angle_rad: Floats = _rotation_angle_rad(ut1_days) + evaluate("sun", tt_days, slice(3, 4))[0]
    return angle_rad


def axis(tt_days: Floats) -> Axis:
    """The nutation and the true obliquity at each instant."""
    return Axis(*evaluate("axis", tt_days))


def sun(ut1_days: Floats, tt_days: Floats) -> Place:
    """The Sun's apparent geocentric place, from the fit to DE440."""
    ra_rad, declination_rad, distance_au, origins_rad = evaluate("sun", tt_days)
    hour_angle_rad = _rotation_angle_rad(ut1_days) + origins_rad - ra_rad
    return Place(hour_angle_rad, declination_rad, distance_au, ra_rad)


def moon(ut1_days: Floats, tt_days: Floats) -> Place:
    """The Moon's apparent geocentric place, from the fit to DE440."""
    longitude_rad, latitude_rad, distance_au = evaluate("moon", tt_days)
    [obliquity_rad] = evaluate("axis", tt_days, slice(2, 3))
    ra_rad, declination_rad = tilt(longitude_rad, latitude_rad, obliquity_rad)
    hour_angle_rad = sidereal_time_rad(ut1_days, tt_days) - ra_rad
    return Place(hour_angle_rad, declination_rad, distance_au, ra_rad)


def ecliptic_rad(place: Place, tt_days: Floats) -> tuple[Floats, Floats]:
    """Apparent ecliptic longitude and latitude of any model's place."""
    return tilt(place.right_ascension_rad, place.declination_rad, -axis(tt_days).obliquity_rad)
