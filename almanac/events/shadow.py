"""The Earth's shadow overhead: the Sun's depression at sunrise at a height, and the reverse."""

from typing import NamedTuple

import numpy as np

from almanac.earth.sphere import MEAN_RADIUS_KM
from almanac.sky.fit import Floats

WOOLF_TOP_KM = 120
# Woolf (1968), equation 2.1, which holds from 1 km up, and his value for the surface.
_WOOLF_AT_1_KM_DEG, _WOOLF_POWER, _WOOLF_SURFACE_DEG = 1.76459, 0.40795, 0.9


class Shadow(NamedTuple):
    """A model of the edge of the Earth's shadow: geometric, or Woolf's formula."""

    model: str = "geometric"  # Or "woolf".
    screening_km: float = 0.0  # Below this height the air counts as opaque.


def depression_deg(heights_km: Floats, shadow: Shadow) -> Floats:
    """The depression of the Sun's centre when the shadow's edge is overhead at these heights.

    It is seen from the ground, and positive below the horizon. In the geometric model the ray
    touches a sphere, so cos(depression) = (R + screening) / (R + height).
    """
    if shadow.model == "woolf":
        low_deg = np.interp(heights_km, [0, 1], [_WOOLF_SURFACE_DEG, _WOOLF_AT_1_KM_DEG])
        return np.where(heights_km < 1, low_deg, _WOOLF_AT_1_KM_DEG * heights_km**_WOOLF_POWER)
    ratio = (MEAN_RADIUS_KM + shadow.screening_km) / (MEAN_RADIUS_KM + heights_km)
    return np.degrees(np.arccos(ratio))


def height_km(depressions_deg: Floats, shadow: Shadow) -> Floats:
    """The height of the shadow's edge overhead at these depressions of the Sun's centre.

    It is NaN where the Sun is up, or the height is beyond the model.
    """
    if shadow.model == "woolf":
        low_km = np.interp(depressions_deg, [_WOOLF_SURFACE_DEG, _WOOLF_AT_1_KM_DEG], [0, 1])
        km = (np.abs(depressions_deg) / _WOOLF_AT_1_KM_DEG) ** (1 / _WOOLF_POWER)
        valid = (depressions_deg >= _WOOLF_SURFACE_DEG) & (km <= WOOLF_TOP_KM)
        return np.where(valid, np.where(km < 1, low_km, km), np.nan)
    radius_km = (MEAN_RADIUS_KM + shadow.screening_km) / np.cos(np.radians(depressions_deg))
    valid = (depressions_deg >= 0) & (depressions_deg < 90)
    return np.where(valid, radius_km - MEAN_RADIUS_KM, np.nan)
