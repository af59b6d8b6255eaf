"""A body's altitude at one site through a stretch of time, ready to be searched."""

from collections.abc import Iterator
from functools import cached_property
from math import ceil

import numpy as np

from almanac.events import spans
from almanac.events.search import Curve, Pieces, Roots, at_all_nodes
from almanac.sky.ephemerides import de440
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, View, view, view_of
from almanac.sky.place import Place
from almanac.sky.site import Site

# The least that the fit can tell from ±1: the zenith and the nadir are touched, never crossed.
_SINE_LIMIT = 1 + 1e-9


class Track:
    """A body's altitude at one site through a stretch of time, ready to be searched.

    Altitudes are true ones, in degrees, seen from the site. Instants are UTC days.
    """

    def __init__(self, site: Site, body: Body, first_utc_days: float, last_utc_days: float) -> None:
        self.site, self.body = site, body
        # Pieces join where the body is six hours from the meridian. There the daily motion in
        # altitude is fastest, so if there is a daily extreme at all, it lies between two joins.
        length_days = body.day_length_days / 2
        start_days = first_utc_days - length_days
        hour_angle_rad = body.hour_angle_rad(site, np.array([start_days]))[0]
        start_days -= (hour_angle_rad / np.pi - 0.5) % 1 * length_days
        count = ceil((last_utc_days - start_days) / length_days) + 1
        self.pieces = Pieces(float(start_days), length_days, count)
        self.at_nodes = _view_at_nodes(site, body, self.pieces)

    @property
    def range_utc_days(self) -> tuple[float, float]:
        """The first and the last instant of the track, which reach beyond those asked for."""
        return self.pieces.start, self.pieces.start + self.pieces.count * self.pieces.length

    def view(self, utc_days: Floats) -> View:
        """The body's direction and distance from the site at each instant."""
        return view(self.site, self.body, utc_days)

    @cached_property
    def sine_altitude(self) -> Curve:
        """The curve of the altitude's sine; the altitude itself has a corner at the zenith."""
        return Curve(self.pieces, self.at_nodes.up)

    def _curves(self, altitudes_deg: Floats, limb: int) -> Iterator[tuple[Curve, Floats]]:
        """The curves to search, each with its levels.

        A limb's level moves with the distance, so then each altitude has a curve of its own.
        """
        if not limb:
            yield self.sine_altitude, _sine(np.radians(altitudes_deg))
            return
        limb_rad = limb * self.body.semidiameter_rad(self.at_nodes.distance_au)
        for altitude_rad in np.radians(altitudes_deg):
            yield Curve(self.pieces, self.at_nodes.up - _sine(altitude_rad - limb_rad)), np.zeros(1)

    def search(self, altitudes_deg: Floats, limb: int = 0) -> tuple[Roots, Floats]:
        """All crossings, and the body's excess over each altitude's sine at the track's start.

        `limb` is 1 for the upper limb, 0 for the centre and −1 for the lower limb.
        """
        found, excess = [], []
        for index, (curve, levels) in enumerate(self._curves(altitudes_deg, limb)):
            roots = curve.roots(levels)
            found.append(roots._replace(level=roots.level + index))
            excess.append(curve(np.array([self.pieces.start])) - levels)
        return Roots(*map(np.concatenate, zip(*found, strict=True))), np.concatenate(excess)

    def below(self, altitude_deg: float, limb: int = 0) -> Floats:
        """The spans of UTC days in which the body is below an altitude."""
        roots, excess = self.search(np.array([altitude_deg]), limb)
        return spans.from_edges(roots.at, inside_at_first=bool(excess[0] <= 0))


def _view_at_nodes(site: Site, body: Body, pieces: Pieces) -> View:
    """A body's view at the nodes of pieces that are half its day long.

    DE440's places change so smoothly that a few samples give the other nodes, to some microseconds.
    The old reports' models may jump, so they are evaluated at every node.
    """
    if body.ephemeris not in (de440.sun, de440.moon):
        return view(site, body, pieces.nodes)
    hour_angle_rad, declination_rad, distance_au, _ = body.place(pieces.few_nodes)
    # In a piece the hour angle grows by half a turn. Whole turns must not come between.
    turns = np.rint((hour_angle_rad - hour_angle_rad[:, 2:3]) / (2 * np.pi))
    slow = (hour_angle_rad - 2 * np.pi * turns, declination_rad, distance_au)
    hour_angle_rad, declination_rad, distance_au = map(at_all_nodes, slow)
    no_ra = np.full_like(distance_au, np.nan)  # A view does not need it.
    return view_of(site, Place(hour_angle_rad, declination_rad, distance_au, no_ra))


def _sine(altitude_rad: Floats) -> Floats:
    beyond = np.abs(altitude_rad) >= np.pi / 2
    return np.where(beyond, np.sign(altitude_rad) * _SINE_LIMIT, np.sin(altitude_rad))
