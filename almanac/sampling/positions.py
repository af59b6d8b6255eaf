"""Positions that change with time, for a ship, an aircraft or a balloon."""

import numpy as np
from numpy.typing import ArrayLike

from almanac import arguments
from almanac.errors import InputError
from almanac.sky.fit import Floats


def _checked(name: str, value: ArrayLike, unit: str, low: float, high: float) -> Floats:
    values: Floats = arguments.numbers(name, value, unit)
    # These two pass over NaN, and need no copy of a long track.
    least, greatest = (
        np.fmin.reduce(values, None, initial=low),
        np.fmax.reduce(values, None, initial=high),
    )
    if least < low or greatest > high:
        worst = least if least < low else greatest
        raise InputError(f"{name}: {worst:g} is out of range; give {low:g} to {high:g}")
    return values


class Positions:
    """Geodetic positions (WGS 84) for `sky_at`, as arrays that broadcast against its times.

    Latitudes are positive north, and longitudes positive east. NaN is a missing position. An
    Astropy quantity is converted to the unit in its argument's name.
    """

    def __init__(
        self, latitude_deg: ArrayLike, longitude_deg: ArrayLike, elevation_m: ArrayLike = 0
    ) -> None:
        self.latitude_deg = _checked("latitude_deg", latitude_deg, "deg", -90, 90)
        self.longitude_deg = _checked("longitude_deg", longitude_deg, "deg", -360, 360)
        self.elevation_m = _checked("elevation_m", elevation_m, "m", -11_000, 2_000_000)
        shapes = [each.shape for each in (self.latitude_deg, self.longitude_deg, self.elevation_m)]
        try:
            self.shape = np.broadcast_shapes(*shapes)
        except ValueError:
            names = "latitude_deg, longitude_deg and elevation_m"
            raise InputError(f"{names}: the shapes {shapes} cannot be broadcast together") from None

    def __repr__(self) -> str:
        return f"<Positions of the shape {self.shape}>"
