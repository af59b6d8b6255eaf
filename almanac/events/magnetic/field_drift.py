"""A station's field line as it drifts through the years: magnetic time, and the conjugate Sun."""

from collections.abc import Iterable
from datetime import date
from functools import lru_cache

import numpy as np

from almanac.earth.sphere import MEAN_RADIUS_KM
from almanac.events.magnetic.field_line import FieldLine, trace
from almanac.sky import igrf
from almanac.sky.fit import Floats
from almanac.sky.geodesy import Geodetic
from almanac.sky.observer import EQUATORIAL_RADIUS_KM, Body
from almanac.sky.place import AU_KM
from almanac.sky.site import Site
from almanac.sky.timescales import midnight_days

OPEN_BEYOND_DEG = 80  # Of magnetic latitude: there the real lines open into the solar wind.


def to_sun(sun: Body, utc_days: Floats) -> Floats:
    """The unit vector toward the Sun at each instant, as [..., axis], fixed to the Earth."""
    place = sun.place(utc_days)
    west, dec = place.greenwich_hour_angle_rad, place.declination_rad
    return np.stack([np.cos(dec) * np.cos(west), -np.cos(dec) * np.sin(west), np.sin(dec)], axis=-1)


def _unit(vectors: Floats) -> Floats:
    units: Floats = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return units


@lru_cache(maxsize=64)
def _traced(utc_days: float, start: Geodetic) -> tuple[igrf.MagneticField, FieldLine]:
    field = igrf.MagneticField(utc_days)
    return field, trace(field, start)


class Drift:
    """The station's field line as it drifts through the years.

    The line is traced for each 1 January and interpolated, so that no result depends on the period
    asked for.
    """

    def __init__(self, site: Site, height_km: float, years: Iterable[int]) -> None:
        """Traces the line for these calendar years, which need not follow each other."""
        self.height_km = height_km
        start = Geodetic(site.latitude_deg, site.longitude_deg, height_km)
        ends = sorted({end for year in years for end in (year, year + 1)})
        self._epochs_days = [midnight_days(date(year, 1, 1)) for year in ends]
        self._fields, self._lines = zip(
            *(_traced(at, start) for at in self._epochs_days), strict=True
        )

    def _between(self, values: list[Floats], utc_days: Floats) -> Floats:
        """Unit vectors at these instants, interpolated from one for each year, as [..., axis]."""
        columns = _unit(np.array(values)).T
        return _unit(
            np.stack([np.interp(utc_days, self._epochs_days, c) for c in columns], axis=-1)
        )

    def latitude_deg(self, utc_days: Floats) -> Floats:
        """The quasi-dipole latitude of the line over the station, positive to the north."""
        latitudes_deg = np.array([line.latitude_deg for line in self._lines], dtype=np.float64)
        return np.interp(utc_days, self._epochs_days, latitudes_deg)

    def l_value(self, utc_days: Floats) -> Floats:
        """The distance of the line's apex from the Earth's centre, in the Earth's mean radii."""
        return (1 + self.height_km / MEAN_RADIUS_KM) / np.cos(
            np.radians(self.latitude_deg(utc_days))
        ) ** 2

    def hours(self, utc_days: Floats, to_sun: Floats) -> Floats:
        """The magnetic local time: 12 h, plus the apex's centred-dipole longitude less the Sun's.

        `to_sun` holds a unit vector for each instant, in axes fixed to the Earth.
        """
        pole = self._between([field.dipole_north for field in self._fields], utc_days)
        apex = self._between([line.apex_km for line in self._lines], utc_days)
        sine = (np.cross(to_sun, apex) * pole).sum(axis=-1)
        cosine = (np.cross(pole, to_sun) * np.cross(pole, apex)).sum(axis=-1)
        hours: Floats = 12 + np.degrees(np.arctan2(sine, cosine)) / 15
        return hours

    def conjugate_up(self, utc_days: Floats) -> Floats:
        """The unit vector of the vertical at the conjugate point; NaN where the line has none."""
        ups = [
            line.conjugate.axes[2] if line.conjugate else np.full(3, np.nan) for line in self._lines
        ]
        return self._between(ups, utc_days)

    def conjugate_sine(self, sun: Body, utc_days: Floats) -> Floats:
        """The sine of the Sun's true altitude at the conjugate point, with its parallax."""
        sine: Floats = (self.conjugate_up(utc_days) * to_sun(sun, utc_days)).sum(axis=-1)
        return sine - EQUATORIAL_RADIUS_KM / AU_KM * (1 - sine**2)
