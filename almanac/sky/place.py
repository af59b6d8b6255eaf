"""What an ephemeris is: a function from time to an apparent geocentric place."""

from typing import NamedTuple, Protocol

import numpy as np

from almanac.sky.fit import Floats

AU_KM = 149_597_870.7


class Place(NamedTuple):
    """A body's apparent geocentric place, on the true equator and equinox of date.

    Each model applies its own sidereal time to give the hour angle.
    """

    greenwich_hour_angle_rad: Floats
    declination_rad: Floats
    distance_au: Floats
    right_ascension_rad: Floats


class Ephemeris(Protocol):
    """A model of one body's motion: a function from time to its place."""

    def __call__(self, ut1_days: Floats, tt_days: Floats) -> Place:
        """The body's place at instants that are given both in UT1 and in TT days from J2000."""
        ...


def tilt(longitude_rad: Floats, latitude_rad: Floats, tilt_rad: Floats) -> tuple[Floats, Floats]:
    """The right ascension and declination of an ecliptic place, if `tilt_rad` is the obliquity.

    The obliquity's negative turns equatorial coordinates back into ecliptic ones.
    """
    across, z = np.cos(latitude_rad), np.sin(latitude_rad)
    x, y = across * np.cos(longitude_rad), across * np.sin(longitude_rad)
    cos, sin = np.cos(tilt_rad), np.sin(tilt_rad)
    return np.arctan2(y * cos - z * sin, x) % (2 * np.pi), np.arcsin(y * sin + z * cos)


def eccentric_anomaly_rad(mean_anomaly_rad: Floats, eccentricity: Floats) -> Floats:
    """The solution of Kepler's equation for the Earth's orbit; each pass gains a factor of 60."""
    anomaly_rad = mean_anomaly_rad
    for _ in range(7):
        anomaly_rad = mean_anomaly_rad + eccentricity * np.sin(anomaly_rad)
    return anomaly_rad
