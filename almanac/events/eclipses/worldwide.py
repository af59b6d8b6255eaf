"""Eclipses of the Sun and the Moon, for the whole Earth.

The geometry is that of the Explanatory Supplement to the Astronomical Almanac (1992), chapter 8.
The Sun's radius is 696,000 km and the Moon's 1737.4 km; its mountains are not allowed for.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from almanac.events.seasons import moon_phases
from almanac.sky.fit import Floats
from almanac.sky.observer import ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS_KM, Body, moon
from almanac.sky.place import AU_KM
from almanac.sky.timescales import TimeScales

# Chauvenet's rule, which the American Ephemeris used: the air enlarges the shadow of an Earth of
# the radius at latitude 45° by one fiftieth.
_ENLARGEMENT, _MEAN_RADIUS = 1.02, 0.998340
_VALLEYS_RADIUS = 0.272281  # The Moon's, in Earth radii, that decides on totality (Espenak).


class Eclipse(NamedTuple):
    """An eclipse of the Sun or the Moon, with its kind and its time for the whole Earth."""

    body: str  # The one that is eclipsed: "sun" or "moon".
    kind: str  # At its best: "penumbral", "partial", "annular", "hybrid" or "total".
    greatest_utc_days: float


def _vectors(body: Body, utc_days: Floats) -> Floats:
    """A body's apparent geocentric vectors, [..., axis], in Earth radii on the equator of date."""
    place = body.place(utc_days)
    ra, dec = place.right_ascension_rad, place.declination_rad
    unit = np.stack([np.cos(dec) * np.cos(ra), np.cos(dec) * np.sin(ra), np.sin(dec)], axis=-1)
    vectors: Floats = unit * (place.distance_au * AU_KM / EQUATORIAL_RADIUS_KM)[..., None]
    return vectors


def _length(vectors: Floats) -> Floats:
    lengths: Floats = np.linalg.norm(vectors, axis=-1)
    return lengths


def _least(function: Callable[[Floats], Floats], utc_days: Floats) -> Floats:
    """The instants at which a distance is least, each within hours of a given estimate.

    The square of the distance is nearly a parabola there.
    """
    for step_days in (0.05, 0.005, 0.005):
        before, at, after = (function(utc_days + k * step_days) ** 2 for k in (-1, 0, 1))
        utc_days = utc_days + step_days * (before - after) / (2 * (before - 2 * at + after))
    return utc_days


class EarthShadow(NamedTuple):
    """The Earth's shadow at the Moon, as angles in radians seen from the Earth's centre."""

    moon_from_axis_rad: Floats
    moon_radius_rad: Floats
    umbra_rad: Floats
    penumbra_rad: Floats

    def magnitude(self, radius_rad: Floats) -> Floats:
        """The share of the Moon's diameter that lies inside a circle of the shadow."""
        return (radius_rad + self.moon_radius_rad - self.moon_from_axis_rad) / (
            2 * self.moon_radius_rad
        )


def earth_shadow(scales: TimeScales, utc_days: Floats) -> EarthShadow:
    """The radii of the Earth's shadow and of the Moon, and how far apart their centres are."""
    sun, our_moon = Body(scales=scales), moon(scales)
    to_sun, to_moon = _vectors(sun, utc_days), _vectors(our_moon, utc_days)
    sun_rad, moon_rad = (
        np.arcsin(body.radius_km / EQUATORIAL_RADIUS_KM / _length(vectors))
        for body, vectors in ((sun, to_sun), (our_moon, to_moon))
    )
    parallaxes_rad = _MEAN_RADIUS * np.arcsin(1 / _length(to_moon)) + np.arcsin(1 / _length(to_sun))
    return EarthShadow(
        np.arctan2(_length(np.cross(to_sun, to_moon)), -(to_sun * to_moon).sum(axis=-1)),
        moon_rad,
        _ENLARGEMENT * (parallaxes_rad - sun_rad),
        _ENLARGEMENT * (parallaxes_rad + sun_rad),
    )


def _lunar(scales: TimeScales, full_moons_days: Floats) -> list[Eclipse]:
    at = _least(lambda days: earth_shadow(scales, days).moon_from_axis_rad, full_moons_days)
    shadow = earth_shadow(scales, at)
    umbral, penumbral = shadow.magnitude(shadow.umbra_rad), shadow.magnitude(shadow.penumbra_rad)
    kinds = np.select(
        [umbral >= 1, umbral > 0, penumbral > 0], ["total", "partial", "penumbral"], ""
    )
    return [
        Eclipse("moon", *each) for each in zip(kinds.tolist(), at.tolist(), strict=True) if each[0]
    ]


def _solar(scales: TimeScales, new_moons_days: Floats) -> list[Eclipse]:
    """The eclipses of the Sun at these new Moons.

    They are judged in the plane through the Earth's centre at right angles to the axis of the
    Moon's shadow.
    """
    sun, our_moon = Body(scales=scales), moon(scales)

    def axis(utc_days: Floats) -> tuple[Floats, Floats, Floats]:
        """The Moon-to-Sun vector, where it meets the plane, and the Moon's height above it."""
        to_moon = _vectors(our_moon, utc_days)
        line = _vectors(sun, utc_days) - to_moon
        height = (to_moon * line).sum(axis=-1) / _length(line)
        return line, to_moon - line * (height / _length(line))[:, None], height

    at = _least(lambda days: _length(axis(days)[1]), new_moons_days)
    line, foot, height = axis(at)
    gamma, sun_radius = _length(foot), sun.radius_km / EQUATORIAL_RADIUS_KM
    # The flattened Earth's outline, in the direction of the axis.
    miss = gamma - np.sqrt(1 - ECCENTRICITY_SQUARED * (foot[:, 2] / gamma) ** 2)
    moon_radius = our_moon.radius_km / EQUATORIAL_RADIUS_KM
    penumbra = moon_radius + height * (sun_radius + moon_radius) / _length(line)
    taper = (sun_radius - _VALLEYS_RADIUS) / _length(line)
    umbra = _VALLEYS_RADIUS - height * taper  # Negative beyond the tip of the cone.
    at_the_surface = umbra + taper * np.sqrt(np.maximum(1 - (1 + miss) ** 2, 0))
    # The cone falls furthest short of the Earth at the two ends of its path.
    half_days = np.sqrt(np.maximum(1 - gamma**2, 0)) * 0.01 / _length(axis(at + 0.01)[1] - foot)
    at_an_end = _VALLEYS_RADIUS - taper * np.maximum(
        *(axis(at + k * half_days)[2] for k in (-1, 1))
    )
    kinds = np.select(
        [miss > penumbra, miss > np.abs(umbra), at_an_end > 0, at_the_surface > 0],
        ["", "partial", "total", "hybrid"],
        "annular",
    )
    return [
        Eclipse("sun", *each) for each in zip(kinds.tolist(), at.tolist(), strict=True) if each[0]
    ]


def eclipses(scales: TimeScales, first_utc_days: float, last_utc_days: float) -> list[Eclipse]:
    """The eclipses whose new or full Moon falls between two instants, in order, by DE440."""
    phases = moon_phases(Body(scales=scales), first_utc_days, last_utc_days)
    new, full = (
        np.array([at for at, phase in phases if phase == name])
        for name in ("new_moon", "full_moon")
    )
    return sorted(
        _solar(scales, new) + _lunar(scales, full), key=lambda each: each.greatest_utc_days
    )
