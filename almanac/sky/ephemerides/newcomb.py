"""Newcomb's Sun, as abridged by W. H. Wilson, Solar Ephemeris Algorithm (SIO Ref. 80-13, 1980).

Equation numbers are his. Where the text and the two listings disagree, the HPL listing is
followed: it is the one that gives his Tables 10 to 13.
"""

from typing import NamedTuple

import numpy as np

from almanac.sky.fit import Floats
from almanac.sky.place import Place, eccentric_anomaly_rad, tilt

_EPOCH_DAYS = -36525.0  # 1900 January 0, 12h

# Mean anomalies, equations 50 to 53: degrees, in powers of centuries.
_PLANETS = {
    "venus": (212.603222, 162 * 360 + 197.803875, 1.286e-3),
    "mars": (319.529022, 53 * 360 + 59.8592194, 1.8083e-4),
    "jupiter": (225.3225, 8 * 360 + 154.583),
    "saturn": (175.613, 3 * 360 + 141.794),
}
# Equation 54, s cos(K − j g − i M), as (planet, j, i, s in arcseconds, K in degrees).
_LONGITUDE_TERMS = (
    ("venus", -1, 1, 4.838, 299.171),
    ("venus", -2, 2, 5.526, 148.5259),
    ("venus", -2, 3, 2.497, 316.5759),
    ("venus", -3, 3, 0.666, 177.71),
    ("venus", -3, 4, 1.559, 345.4559),
    ("venus", -3, 5, 1.024, 318.15),
    ("mars", 1, -1, 0.273, 217.7),
    ("mars", 2, -2, 2.043, 344.4898),
    ("mars", 2, -1, 1.77, 200.6713),
    ("mars", 3, -2, 0.425, 338.88),
    ("mars", 4, -3, 0.5, 105.18),
    ("mars", 4, -2, 0.585, 334.06),
    ("jupiter", 1, -1, 7.208, 179.888),
    ("jupiter", 1, 0, 2.6, 263.3685),
    ("jupiter", 2, -2, 2.731, 87.2472),
    ("jupiter", 2, -1, 1.61, 109.8259),
    ("jupiter", 3, -2, 0.556, 82.65),
    ("saturn", 1, -1, 0.419, 100.58),
    ("saturn", 1, 0, 0.32, 269.46),
)
_LATITUDE_TERMS = (
    ("venus", -3, 4, 0.21, 151.8),
    ("venus", -1, 2, 0.092, 93.7),
    ("venus", -2, 3, 0.067, 123.0),
    ("jupiter", 2, -1, 0.166, 265.5),
)


class Steps(NamedTuple):
    """The intermediate quantities of Newcomb's theory that Wilson's Figure 9 prints."""

    centuries_since_1900: Floats
    mean_longitude_deg: Floats
    mean_anomaly_deg: Floats
    eccentricity: Floats
    equation_of_centre_deg: Floats
    radius_vector_au: Floats
    aberration_arcsec: Floats
    mean_obliquity_deg: Floats
    mean_ascension_deg: Floats
    perturbations_arcsec: Floats
    long_period_arcsec: Floats
    nutation_longitude_arcsec: Floats
    nutation_obliquity_arcsec: Floats
    precession_arcsec: Floats
    apparent_longitude_deg: Floats
    ecliptic_latitude_arcsec: Floats
    obliquity_deg: Floats


def _series(t: Floats, *coefficients: float) -> Floats:
    return np.asarray(np.polyval(coefficients[::-1], t), np.float64)


def _sin(angle_deg: Floats) -> Floats:
    return np.sin(np.radians(angle_deg))


def _cos(angle_deg: Floats) -> Floats:
    return np.cos(np.radians(angle_deg))


def _mean_ascension_deg(days: Floats) -> Floats:
    """The right ascension of the mean Sun, by Wilson's equation 39."""
    d = days - _EPOCH_DAYS
    return (279.6909832 + 0.98564734 * d + 3.8708e-4 * (d / 36525) ** 2) % 360


def _lunar_arcsec(t: Floats, sun_longitude: Floats, m: Floats) -> Floats:
    """The perturbations in longitude and latitude, both nutations, and the long-period terms.

    They are Wilson's step 6.
    """
    anomaly = _series(t, 296.104608, 1325 * 360 + 198.8491083, 0.00919167, 1.4388e-5)
    d = _series(t, 350.737486, 1236 * 360 + 307.1142167, -1.436e-3)
    node = _series(t, 259.183275, -5 * 360 - 134.142008, 2.0778e-3)
    moon = _series(t, 270.434164, 1336 * 360 + 307.8831417, -1.1333e-3)
    longitude = (
        6.454 * _sin(d) + 0.013 * _sin(3 * d) + 0.177 * _sin(d + anomaly)
        - 0.424 * _sin(d - anomaly) + 0.039 * _sin(3 * d - anomaly)
        - 0.064 * _sin(d + m) + 0.172 * _sin(d - m)
    )  # fmt: skip
    latitude = 0.576 * _sin(_series(t, 11.250889, 1342 * 360 + 82.02515, 0.003211))
    d_psi = (
        -(17.234 - 0.017 * t) * _sin(node) + 0.209 * _sin(2 * node) - 0.204 * _sin(2 * moon)
        - 1.257 * _sin(2 * sun_longitude) + 0.127 * _sin(anomaly)
    )  # fmt: skip
    d_epsilon = (
        9.214 * _cos(node) + 0.546 * _cos(2 * sun_longitude)
        - 0.09 * _cos(2 * node) + 0.088 * _cos(2 * moon)
    )  # fmt: skip
    long_period = (
        0.266 * _sin(31.8 + 119 * t) + (1.882 - 0.016 * t) * _sin(57.24 + 150.27 * t)
        + 0.202 * _sin(315.6 + 893.3 * t) + 1.089 * t**2 + 6.4 * _sin(231.19 + 20.2 * t)
    )  # fmt: skip
    return np.array([longitude, latitude, d_psi, d_epsilon, long_period])


def _planetary_arcsec(t: Floats, m: Floats) -> Floats:
    """The planets' perturbations in longitude and latitude, by Wilson's step 7."""
    g = {name: _series(t, *coefficients) for name, coefficients in _PLANETS.items()}
    return np.array(
        [
            sum(s * _cos(k - j * g[planet] - i * m) for planet, j, i, s, k in terms)
            for terms in (_LONGITUDE_TERMS, _LATITUDE_TERMS)
        ]
    )


class Newcomb(NamedTuple):
    """Newcomb's Sun as an ephemeris: the full theory, or one of Wilson's two cheaper levels."""

    planets: bool = True
    moon: bool = True

    def steps(self, tt_days: Floats) -> Steps:
        """The theory's intermediate quantities at each instant."""
        d = tt_days - _EPOCH_DAYS
        t = d / 36525
        longitude = (279.69668 + 0.9856473354 * d + 3.03e-4 * t**2) % 360
        m = (358.47583 + 0.985600267 * d - 1.5e-4 * t**2 - 3e-6 * t**3) % 360
        e = _series(t, 0.01675104, -4.18e-5, -1.26e-7)
        half_rad = eccentric_anomaly_rad(np.radians(m), e) / 2
        true_rad = 2 * np.arctan2(np.sqrt((1 + e) / (1 - e)) * np.sin(half_rad), np.cos(half_rad))
        centre = np.degrees(true_rad) - m
        radius_au = 1 - e * np.cos(2 * half_rad)
        aberration = -20.47 / radius_au
        obliquity = _series(t, 23.452294, -0.0130125, -1.64e-6, 5.03e-7)
        small = _lunar_arcsec(t, longitude, m) if self.moon else np.zeros((5, *t.shape))
        if self.planets:
            small[:2] += _planetary_arcsec(t, m)
        perturbations, latitude, d_psi, d_epsilon, long_period = small
        corrections = (aberration + perturbations + long_period + d_psi) / 3600
        precession = (50.2564 + 0.0222 * t) * (100 * t % 1)
        return Steps(
            t, longitude, m, e, centre, radius_au, aberration, obliquity,
            _mean_ascension_deg(tt_days), perturbations, long_period, d_psi, d_epsilon, precession,
            (longitude + centre + corrections) % 360, latitude, obliquity + d_epsilon / 3600,
        )  # fmt: skip

    def __call__(self, ut1_days: Floats, tt_days: Floats) -> Place:
        """The Sun's apparent geocentric place, with mean sidereal time as Wilson has it."""
        steps = self.steps(tt_days)
        longitude_rad = np.radians(steps.apparent_longitude_deg)
        latitude_rad = np.radians(steps.ecliptic_latitude_arcsec / 3600)
        obliquity_rad = np.radians(steps.obliquity_deg)
        # He allows for the latitude in the declination (equation 65), but not here (59).
        ra_rad = tilt(longitude_rad, np.zeros_like(latitude_rad), obliquity_rad)[0]
        declination_rad = tilt(longitude_rad, latitude_rad, obliquity_rad)[1]
        # Equations 61 to 64. Like him, we leave out the equation of the equinoxes.
        sidereal_rad = 2 * np.pi * (ut1_days % 1) + np.radians(_mean_ascension_deg(ut1_days))
        return Place(sidereal_rad - ra_rad, declination_rad, steps.radius_vector_au, ra_rad)
