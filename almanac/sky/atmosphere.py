"""Refraction and the dip of the horizon."""

from math import sqrt

import numpy as np

from almanac.sky.fit import Floats
from almanac.sky.site import Site

HORIZON_REFRACTION_DEG = 34 / 60
_FADE_DEG = 6.0

# Allen, Astrophysical Quantities (1973), as tabulated by Mansfield: 760 mm Hg, 10 °C.
_TABLE_APPARENT_ZENITH_DEG = np.array(
    [0, 10, 20, 30, 40, 45, 50, 55, 60, 65, 70, 75, *range(80, 90), 90 - 1760 / 3600, 90]
)
_TABLE_DEG = np.array([
    0, 10, 21, 34, 49, 59, 70, 84, 101, 125, 159, 215,
    319, 353, 394, 444, 509, 593, 706, 865, 1103, 1481, 1760, 2123,
]) / 3600  # fmt: skip


def dip_deg(site: Site) -> float:
    """How much lower the Sun is at its rising when it is seen from the site's height.

    This is Zeiner's 1.17′ √(feet), which holds the dip and its extra refraction.
    """
    return 1.17 / 60 * sqrt(site.height_above_horizon_m / 0.3048)


def sextant_dip_deg(site: Site) -> float:
    """The dip of the sea horizon alone, 1.76′ √(metres), as in the Nautical Almanac."""
    return 1.76 / 60 * sqrt(site.height_above_horizon_m)


def _bennett_deg(apparent_deg: Floats) -> Floats:
    """The refraction at apparent altitudes h, as cot(h + 7.31 / (h + 4.4)) arcminutes.

    The formula is from G. G. Bennett, Journal of Navigation 35 (1982).
    """
    return 1 / np.tan(np.radians(apparent_deg + 7.31 / (apparent_deg + 4.4))) / 60


def _density(site: Site) -> float:
    """The density of the site's air, as a share of that at 1010 hPa and 10 °C."""
    return site.pressure_hpa / 1010 * 283 / (273 + site.temperature_c)


def standard_deg(site: Site, apparent_deg: Floats) -> Floats:
    """The refraction at apparent altitudes: Bennett's, scaled to the almanacs' 34′ at the horizon.

    Below the horizon there is nothing to see, so it fades to zero at 6°: the angles keep their
    order and the three twilights their geometric definitions.
    """
    scale = _density(site) * HORIZON_REFRACTION_DEG / _bennett_deg(np.zeros(1))[0]
    above_deg = np.maximum(_bennett_deg(np.maximum(apparent_deg, 0)), 0)
    refraction_deg: Floats = scale * above_deg * np.clip(1 + apparent_deg / _FADE_DEG, 0, 1)
    return refraction_deg


def standard_from_true_deg(site: Site, true_deg: Floats) -> Floats:
    """The refraction of `standard_deg`, for true altitudes instead of apparent ones.

    It is found by bisection, since `standard_deg` has a corner at the horizon.
    """
    low_deg, high_deg = np.zeros_like(true_deg), np.full_like(true_deg, 2.0)
    for _ in range(40):
        middle_deg = (low_deg + high_deg) / 2
        too_small = standard_deg(site, true_deg + middle_deg) > middle_deg
        low_deg = np.where(too_small, middle_deg, low_deg)
        high_deg = np.where(too_small, high_deg, middle_deg)
    return low_deg


def wilson_deg(site: Site, true_deg: Floats) -> Floats:
    """The refraction at true altitudes by Wilson's equation 14; zero below −1°, out of sight.

    He enters it with the true zenith angle, and so do we, though it was fitted to the observed one:
    it is 0.2′ too large at 5° of altitude and 6′ at the horizon.
    """
    z = 90 - true_deg
    bent = np.degrees(np.arcsin(0.9986047 * np.sin(np.radians(0.9967614 * z))))
    unit_arcmin = 3.430289 * (z - bent) - 0.01115929 * z
    arcmin = site.pressure_hpa / (273 + site.temperature_c) * unit_arcmin
    return np.where(true_deg >= -1, np.maximum(arcmin, 0) / 60, 0.0)


def mansfield_deg(site: Site, true_deg: Floats) -> Floats:
    """The refraction at true altitudes from Mansfield's table, interpolated as he does.

    It is scaled for air other than the default.
    """
    true_zenith_deg = _TABLE_APPARENT_ZENITH_DEG + _TABLE_DEG
    return _density(site) * np.interp(90 - true_deg, true_zenith_deg, _TABLE_DEG, right=0)


def hill_braun_deg(zenith_deg: Floats) -> Floats:
    """What Hill and Braun add to a zenith angle, with their arcminutes taken for degrees."""
    bennett_deg = _bennett_deg(90 - np.minimum(zenith_deg, 90))
    return bennett_deg - 0.06 * np.sin(np.radians(14.7 * bennett_deg + 13))


# Each takes the true altitude and gives what the air adds to it.
REFRACTIONS = {
    "none": lambda site, true_deg: np.zeros_like(true_deg),
    "standard": standard_from_true_deg,
    "wilson": wilson_deg,
    "mansfield": mansfield_deg,
}
