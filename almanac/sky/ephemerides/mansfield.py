"""The Sun of R. L. Mansfield, Sun Altitudes for Sextant Practice (2000): a two-body orbit."""

import numpy as np

from almanac.sky.fit import Floats
from almanac.sky.place import Place, eccentric_anomaly_rad

_GAUSS = 0.01720209895 * np.sqrt(1.00000304)
_OBLIQUITY_RAD = np.radians(23.4392911)


def _turn(u: Floats, v: Floats, angle_rad: Floats) -> tuple[Floats, Floats]:
    cos, sin = np.cos(angle_rad), np.sin(angle_rad)
    return u * cos - v * sin, u * sin + v * cos


def _equatorial_j2000_au(t: Floats) -> tuple[Floats, Floats, Floats]:
    """The Sun's vector on the equator of J2000, by Mansfield's GSUN, LTIM and ECEQ.

    `t` is in Julian centuries of TT from J2000.
    """
    a = 1.00000011 - 0.00000005 * t
    e = 0.01671022 - 0.00003804 * t
    perihelion_rad = np.radians(102.94719 + 1198.28 * t / 3600)
    inclination_rad = np.radians(0.00005 - 46.94 * t / 3600)
    longitude_rad = np.radians(100.46435 + (1293740.63 / 3600 + 99 * 360) * t)
    anomaly_rad = eccentric_anomaly_rad((longitude_rad - perihelion_rad) % (2 * np.pi), e)
    p, q = a * (np.cos(anomaly_rad) - e), a * np.sqrt(1 - e**2) * np.sin(anomaly_rad)
    r = np.hypot(p, q)
    travel_au = 0.00578 * r * _GAUSS / np.sqrt(a * (1 - e**2))
    x, y = _turn(p + travel_au * q / r, q - travel_au * (e + p / r), perihelion_rad)
    y, z = _turn(y, np.zeros_like(y), inclination_rad)
    moon_rad = np.radians(218.0 + 481268.0 * t)
    x, y = x - 0.0000312 * np.cos(moon_rad), y - 0.0000312 * np.sin(moon_rad)
    return (-x, *_turn(-y, -z, _OBLIQUITY_RAD))


def _precess(x: Floats, y: Floats, z: Floats, t: Floats) -> tuple[Floats, Floats, Floats]:
    xy = -0.02236172 * t - 0.00000677 * t**2 + 0.00000222 * t**3
    xz = -0.00971717 * t + 0.00000207 * t**2 + 0.00000096 * t**3
    yz = -0.00010865 * t**2
    return (
        (1 - 0.00029724 * t**2 - 0.00000013 * t**3) * x + xy * y + xz * z,
        -xy * x + (1 - 0.00025002 * t**2 - 0.00000015 * t**3) * y + yz * z,
        -xz * x + yz * y + (1 - 0.00004721 * t**2) * z,
    )


def _nutate(x: Floats, y: Floats, z: Floats, tt_days: Floats) -> tuple[Floats, Floats, Floats]:
    node_rad = np.radians(125.0 - 0.05295 * tt_days)
    twice_sun_rad = np.radians(200.9 + 1.97129 * tt_days)
    d_psi = np.radians(-0.0048 * np.sin(node_rad) - 0.0004 * np.sin(twice_sun_rad))
    d_epsilon = np.radians(0.0026 * np.cos(node_rad) + 0.0002 * np.cos(twice_sun_rad))
    along, across = d_psi * np.cos(_OBLIQUITY_RAD), d_psi * np.sin(_OBLIQUITY_RAD)
    return x - along * y - across * z, y + along * x - d_epsilon * z, z + across * x + d_epsilon * y


def sun(ut1_days: Floats, tt_days: Floats) -> Place:
    """The Sun's apparent geocentric place by Mansfield's orbit, with mean sidereal time."""
    t = tt_days / 36525
    x, y, z = _nutate(*_precess(*_equatorial_j2000_au(t), t), tt_days)
    ra_rad, equatorial_au = np.arctan2(y, x), np.hypot(x, y)
    # Mean sidereal time, counted from 2000 January 0.0.
    sidereal_rad = np.radians((98.98215 + 360.98564735 * (ut1_days + 1.5)) % 360)
    declination_rad = np.arctan2(z, equatorial_au)
    return Place(sidereal_rad - ra_rad, declination_rad, np.hypot(equatorial_au, z), ra_rad)
