"""A body as seen from a point on the WGS 84 ellipsoid, without refraction."""

from dataclasses import dataclass
from math import cos, radians, sin
from typing import Any, NamedTuple

import numpy as np

from almanac.sky.ephemerides import de440
from almanac.sky.fit import Floats
from almanac.sky.place import AU_KM, Ephemeris, Place
from almanac.sky.site import Site
from almanac.sky.timescales import TimeScales, wrap_rad

EQUATORIAL_RADIUS_KM = 6378.137  # This and the next two define WGS 84.
ECCENTRICITY_SQUARED = 6.69437999014e-3
_ROTATION_RAD_PER_S = 7.292115e-5
_LIGHT_KM_PER_S = 299_792.458


@dataclass(frozen=True)
class Body:
    """The Sun, the Moon, a planet or a star: where it is, on which time scales, and how large."""

    ephemeris: Ephemeris = de440.sun
    scales: TimeScales = TimeScales()
    radius_km: float = 696_000.0  # The almanacs' 959.6″ at 1 au.
    day_length_days: float = 1.0  # Mean time from one transit to the next.

    def place(self, utc_days: Floats) -> Place:
        """The body's apparent geocentric place at each instant."""
        return self.ephemeris(*self.scales.ut1_and_tt_days(utc_days))

    def semidiameter_rad(self, distance_au: Floats) -> Floats:
        """The angular radius of the body's disc, seen from these distances."""
        return np.arcsin(self.radius_km / AU_KM / distance_au)

    def hour_angle_rad(self, site: Site, utc_days: Floats) -> Floats:
        """The body's local geocentric hour angle, from −π to π and positive west."""
        return wrap_rad(self.place(utc_days).greenwich_hour_angle_rad + radians(site.longitude_deg))


def moon(scales: TimeScales) -> Body:
    """The Moon by DE440, on these time scales."""
    return Body(de440.moon, scales, radius_km=1737.4, day_length_days=1.03505)


class View(NamedTuple):
    """A unit vector in the observer's horizon, and the distance along it."""

    east: Floats
    north: Floats
    up: Floats
    distance_au: Floats

    @property
    def altitude_deg(self) -> Floats:
        """The true altitude: without refraction, and negative below the horizon."""
        return np.degrees(np.arctan2(self.up, np.hypot(self.east, self.north)))

    @property
    def azimuth_deg(self) -> Floats:
        """The azimuth, from north through east; at a pole, by the site's meridian."""
        return np.degrees(np.arctan2(self.east, self.north)) % 360

    def cosine_to(self, other: "View") -> Floats:
        """The cosine of the angle between this direction and another."""
        return self.east * other.east + self.north * other.north + self.up * other.up

    def separation_deg(self, other: "View") -> Floats:
        """The angle between this direction and another."""
        chord = np.linalg.norm(np.subtract(self[:3], other[:3]), axis=0)
        angle_deg: Floats = np.degrees(2 * np.arcsin(np.minimum(chord / 2, 1)))
        return angle_deg

    def ra_hours_and_dec_deg(self, site: Site, sidereal_hours: Floats) -> tuple[Floats, Floats]:
        """The topocentric right ascension and declination of date, at this local sidereal time."""
        sin_lat, cos_lat = sin(radians(site.latitude_deg)), cos(radians(site.latitude_deg))
        outward = self.up * cos_lat - self.north * sin_lat
        polar = self.up * sin_lat + self.north * cos_lat
        ra_hours = (sidereal_hours + np.degrees(np.arctan2(self.east, outward)) / 15) % 24
        return ra_hours, np.degrees(np.arctan2(polar, np.hypot(self.east, outward)))


class Footing(NamedTuple):
    """An observer's position on the Earth. Each field is a number, or an array by instant."""

    longitude_rad: Any
    sin_latitude: Any
    cos_latitude: Any
    off_axis_au: Any
    along_axis_au: Any

    @classmethod
    def at(cls, latitude_deg: Any, longitude_deg: Any, elevation_m: Any) -> "Footing":
        """The footing of a geodetic position on WGS 84."""
        sin_lat, cos_lat = np.sin(np.radians(latitude_deg)), np.cos(np.radians(latitude_deg))
        normal_km = EQUATORIAL_RADIUS_KM / np.sqrt(1 - ECCENTRICITY_SQUARED * sin_lat**2)
        off_axis_km = (normal_km + elevation_m / 1000) * cos_lat
        along_axis_km = (normal_km * (1 - ECCENTRICITY_SQUARED) + elevation_m / 1000) * sin_lat
        longitude_rad = np.radians(longitude_deg)
        return cls(longitude_rad, sin_lat, cos_lat, off_axis_km / AU_KM, along_axis_km / AU_KM)

    @property
    def speed_c(self) -> Any:
        """The observer's speed from the Earth's rotation, as a fraction of the speed of light."""
        return self.off_axis_au * (AU_KM * _ROTATION_RAD_PER_S / _LIGHT_KM_PER_S)


def view(site: Site, body: Body, utc_days: Floats, *, geocentric: bool = False) -> View:
    """The direction and distance of a body from a site, without refraction.

    Parallax and diurnal aberration are allowed for, unless `geocentric`.
    """
    return view_of(site, body.place(utc_days), geocentric=geocentric)


def view_of(site: Site, place: Place, *, geocentric: bool = False) -> View:
    """The direction and distance of a body from a site, given the body's geocentric place.

    The corrections are the same as in `view`.
    """
    footing = Footing.at(site.latitude_deg, site.longitude_deg, site.elevation_m)
    if geocentric:
        footing = footing._replace(off_axis_au=0.0, along_axis_au=0.0)
    longitude_rad, sin_lat, cos_lat, off_axis_au, along_axis_au = footing

    hour_angle_rad = place.greenwich_hour_angle_rad + longitude_rad
    equatorial_au = place.distance_au * np.cos(place.declination_rad)
    outward = equatorial_au * np.cos(hour_angle_rad) - off_axis_au
    polar = place.distance_au * np.sin(place.declination_rad) - along_axis_au
    east = -equatorial_au * np.sin(hour_angle_rad)
    distance_au = np.sqrt(outward**2 + polar**2 + east**2)
    # Aberration turns the direction, and must not lengthen the distance.
    east += distance_au * footing.speed_c
    length_au = np.sqrt(outward**2 + polar**2 + east**2)
    north, up = polar * cos_lat - outward * sin_lat, polar * sin_lat + outward * cos_lat
    return View(east / length_au, north / length_au, up / length_au, distance_au)
