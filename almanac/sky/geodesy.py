"""Points on and above the WGS 84 ellipsoid, as vectors fixed to the Earth, in kilometres."""

from math import atan2, cos, degrees, hypot, radians, sin, sqrt
from typing import NamedTuple

import numpy as np

from almanac.sky.fit import Floats
from almanac.sky.observer import ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS_KM


def _normal_km(latitude_rad: float) -> float:
    """The distance from the ellipsoid's surface, along its normal, to the Earth's axis."""
    return EQUATORIAL_RADIUS_KM / sqrt(1 - ECCENTRICITY_SQUARED * sin(latitude_rad) ** 2)


class Geodetic(NamedTuple):
    """A point by its geodetic latitude, its longitude and its height over the ellipsoid."""

    latitude_deg: float
    longitude_deg: float  # Positive east.
    height_km: float

    @classmethod
    def of(cls, vector_km: Floats) -> "Geodetic":
        """The point at the end of a vector from the Earth's centre."""
        x, y, z = vector_km.tolist()
        off_axis_km = hypot(x, y)
        latitude_rad = atan2(z, off_axis_km)
        for _ in range(5):  # Each pass gains a factor of 150.
            rise_km = ECCENTRICITY_SQUARED * _normal_km(latitude_rad) * sin(latitude_rad)
            latitude_rad = atan2(z + rise_km, off_axis_km)
        along_km = off_axis_km * cos(latitude_rad) + z * sin(latitude_rad)
        height_km = along_km - EQUATORIAL_RADIUS_KM**2 / _normal_km(latitude_rad)
        return cls(degrees(latitude_rad), degrees(atan2(y, x)), height_km)

    @property
    def axes(self) -> Floats:
        """Unit vectors to the east, the north and the zenith, as rows."""
        lat, lon = radians(self.latitude_deg), radians(self.longitude_deg)
        return np.array(
            [
                [-sin(lon), cos(lon), 0],
                [-sin(lat) * cos(lon), -sin(lat) * sin(lon), cos(lat)],
                [cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)],
            ]
        )

    @property
    def vector_km(self) -> Floats:
        """The vector from the Earth's centre, with z to the north and x to longitude 0."""
        normal_km = _normal_km(radians(self.latitude_deg))
        radii_km = normal_km * np.array([1, 1, 1 - ECCENTRICITY_SQUARED]) + self.height_km
        vector_km: Floats = radii_km * self.axes[2]
        return vector_km

    def bearing(self, vector: Floats) -> tuple[float, float]:
        """The azimuth, from north through east, and the elevation of a direction, in degrees."""
        east, north, up = (self.axes @ vector).tolist()
        return degrees(atan2(round(east, 9) + 0.0, round(north, 9) + 0.0)) % 360, degrees(
            atan2(up, hypot(east, north))
        )

    def arc_deg(self, other: "Geodetic") -> float:
        """The angle between the vertical of this point and that of another."""
        ours, theirs = self.axes[2], other.axes[2]
        return degrees(atan2(float(np.linalg.norm(np.cross(ours, theirs))), float(ours @ theirs)))
