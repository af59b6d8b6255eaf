"""The courses of stars, planets and fixed directions over one site, and their nearness to the Moon.

All are sampled where the Moon's track is, so that the Earth and the Moon are computed once for
any number of them.
"""

from functools import cached_property
from math import cos, radians, sin
from typing import NamedTuple, TypeAlias

import numpy as np

from almanac.events import spans
from almanac.events.horizon import LevelHorizon
from almanac.events.search import Curve
from almanac.events.skyline import SkylineHorizon
from almanac.events.track import Track
from almanac.sky import atmosphere
from almanac.sky.ephemerides.distant import Distant, DistantEphemeris, MovingEarth
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, View, view_of

_SIDEREAL_DAY_DAYS = 0.99727
# A piece of the Moon's track may hold two of a star's culminations.
_PARTS_FOR_ALTITUDE = 2
# Parallax makes the Moon's distance from a star turn at any hour. Two turns that are less than
# such a part apart differ by under 10″.
_PARTS_FOR_THE_MOON = 12


class Bearing(NamedTuple):
    """A fixed direction of view: its azimuth from north through east, and its true altitude."""

    azimuth_deg: float
    altitude_deg: float

    def view(self, utc_days: Floats) -> View:
        """The bearing as a `View`, repeated for each instant."""
        azimuth_rad, altitude_rad = map(radians, self)
        level, ones = cos(altitude_rad), np.ones_like(utc_days)
        east, north = level * sin(azimuth_rad), level * cos(azimuth_rad)
        return View(east * ones, north * ones, sin(altitude_rad) * ones, np.inf * ones)


Aim: TypeAlias = Distant | Bearing


class SkyAt:
    """The sky at some instants, seen from the site of the given Moon's track."""

    def __init__(self, moon: Track, utc_days: Floats) -> None:
        self._moon, self._utc_days = moon, utc_days

    @cached_property
    def _earth(self) -> MovingEarth:
        return MovingEarth(*self._moon.body.scales.ut1_and_tt_days(self._utc_days))

    def view(self, aim: Aim) -> View:
        """The direction of a star, planet or bearing at each instant, without refraction."""
        if not isinstance(aim, Bearing):
            return view_of(self._moon.site, self._earth.place(aim))
        return aim.view(self._utc_days)


class Course:
    """The path of one star, planet or bearing across a site's sky.

    It covers the same time as the Moon's track. Instants are UTC days.
    """

    def __init__(self, aim: Aim, moon: Track, at_nodes: View) -> None:
        self.aim, self._moon, self._at_nodes = aim, moon, at_nodes

    @cached_property
    def _sine_altitude(self) -> Curve:
        return Curve(self._moon.pieces, self._at_nodes.up).finer(_PARTS_FOR_ALTITUDE)

    def above(self, altitude_deg: float) -> Floats:
        """The spans in which the target's true altitude is above `altitude_deg`."""
        if isinstance(self.aim, Bearing):
            return spans.from_edges(np.empty(0), self.aim.altitude_deg > altitude_deg)
        return self._sine_altitude.spans_over(sin(radians(altitude_deg)))

    @cached_property
    def up(self) -> Floats:
        """The spans in which the target is above the level horizon, with refraction."""
        dip_deg = LevelHorizon.of(self._moon.site).dip_deg
        return self.above(-atmosphere.HORIZON_REFRACTION_DEG - dip_deg)

    def transits(self) -> tuple[Floats, Floats]:
        """The instants of the target's upper transits, and its true altitudes then, in degrees."""
        if isinstance(self.aim, Bearing):
            return np.empty(0), np.empty(0)
        pieces = self._moon.pieces
        roots = Curve(pieces, self._at_nodes.east).finer(_PARTS_FOR_ALTITUDE).roots(np.zeros(1))
        at = roots.at[~roots.rising]
        north = Curve(pieces, self._at_nodes.north)(at)
        return at, np.degrees(np.arctan2(self._sine_altitude(at), np.abs(north)))

    def over_the_skyline(self, lowest_deg: float) -> Floats:
        """The spans in which the target is above the site's skyline.

        The result is all time if the site has no skyline, or if no point of the skyline is above
        `lowest_deg`.
        """
        site, moon = self._moon.site, self._moon
        if not site.skyline or max(altitude for _, altitude in site.skyline.points) <= lowest_deg:
            return spans.ALWAYS
        horizon = SkylineHorizon(site, site.skyline)
        if isinstance(self.aim, Bearing):
            return spans.from_edges(np.empty(0), horizon.is_clear(*self.aim))
        body = Body(DistantEphemeris(self.aim), moon.body.scales, 0, _SIDEREAL_DAY_DAYS)
        return spans.complement(horizon.hidden(Track(site, body, *moon.range_utc_days)))

    def away_from_the_moon(self, least_deg: float) -> Floats:
        """The spans in which the Moon's centre is more than `least_deg` from the target."""
        cosine = Curve(self._moon.pieces, self._at_nodes.cosine_to(self._moon.at_nodes))
        near = cosine.finer(_PARTS_FOR_THE_MOON).spans_over(cos(radians(least_deg)))
        return spans.complement(near)


class Courses:
    """Makes the `Course` of any target, for the site and the time of the Moon's track."""

    def __init__(self, moon: Track) -> None:
        self._moon, self._at_nodes = moon, SkyAt(moon, moon.pieces.nodes)

    def of(self, aim: Aim) -> Course:
        """The course of one star, planet or bearing."""
        return Course(aim, self._moon, self._at_nodes.view(aim))


def placed_and_clear(
    course: Course, lowest_deg: float, moon_away_deg: float, moon_down: Floats
) -> tuple[Floats, Floats]:
    """Two sets of spans: when a target is high enough, and when the Moon is down or far from it.

    "High enough" means above both `lowest_deg` and the skyline. The target is observable where the
    two sets overlap. The Sun is not considered.
    """
    placed = spans.overlap(course.above(lowest_deg), course.over_the_skyline(lowest_deg))
    if not moon_away_deg:
        return placed, spans.ALWAYS
    return placed, spans.union(moon_down, course.away_from_the_moon(moon_away_deg))
