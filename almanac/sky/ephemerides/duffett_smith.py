"""Duffett-Smith's Sun, as in Hill and Braun, Geolocation by Light Level, Appendix B."""

import numpy as np

from almanac.sky.fit import Floats
from almanac.sky.place import Place, tilt

_EPOCH_DAYS = -3653.5  # 1989 December 31, 0h
_LONGITUDE_RAD = np.radians(279.403303)
_PERIGEE_RAD = np.radians(282.768422)
_ECCENTRICITY = 0.016713
_OBLIQUITY_RAD = np.radians(23.441884)


def sun(ut1_days: Floats, tt_days: Floats) -> Place:
    """The Sun's place by Hill and Braun's getRAD and UT_to_GST, for any instant.

    They know neither ΔT nor a distance, so `tt_days` is not used and the distance is 1 au.
    """
    mean_rad = 2 * np.pi * (ut1_days - _EPOCH_DAYS) / 365.242191 + _LONGITUDE_RAD
    longitude_rad = mean_rad + 2 * _ECCENTRICITY * np.sin(mean_rad - _PERIGEE_RAD)
    ra_rad, declination_rad = tilt(longitude_rad, np.zeros_like(mean_rad), _OBLIQUITY_RAD)
    t = ut1_days / 36525
    sidereal_h = 6.697374558 + 2400.051336 * t + 0.000025862 * t**2 + 24 * ((ut1_days + 0.5) % 1)
    hour_angle_rad = np.radians(15 * (sidereal_h % 24)) - ra_rad
    return Place(hour_angle_rad, declination_rad, np.ones_like(t), ra_rad)
