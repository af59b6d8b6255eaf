"""When a body is behind a skyline, which it may cross any number of times.

The body's path is taken as straight over half a minute, which is right to 0.2″. The skyline is
straight between its points, so their crossings follow exactly, however narrow a notch. Only those
half minutes are looked at in which the body may be near the skyline.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from almanac.events import spans
from almanac.events.search import Bools
from almanac.events.track import Track
from almanac.sky import atmosphere
from almanac.sky.fit import Floats
from almanac.sky.site import Site
from almanac.sky.skyline import Skyline

_STEP_DAYS = 30 / 86_400
_STRIDES = (64, 8, 1)  # In steps, from the first look to the last.
_TURN_RAD_PER_DAY = 2.1 * np.pi  # No body moves faster across the sky.
_BINS = 7200  # Of azimuth, in which the skyline's extremes are kept.


class _Limb(NamedTuple):
    """Where the upper limb is, as [interval, instant]."""

    steps: Floats  # Since J2000, so that no time depends on the period asked for.
    azimuth_deg: Floats
    altitude_deg: Floats  # Without refraction.


@dataclass(frozen=True)
class SkylineHorizon:
    """The horizon that a skyline makes, with the refraction of the site's air."""

    site: Site
    skyline: Skyline

    @cached_property
    def _turns(self) -> tuple[Floats, Floats]:
        """The skyline's points repeated over five turns, so that no azimuth range has to wrap."""
        azimuths, altitudes = np.array(self.skyline.points).T
        return np.concatenate([azimuths + 360 * turn for turn in range(-2, 3)]), np.tile(
            altitudes, 5
        )

    def altitude_deg(self, azimuth_deg: Floats) -> Floats:
        """The skyline's apparent altitude at each azimuth, counted from north through east."""
        return np.interp(azimuth_deg, *self._turns)

    def is_clear(self, azimuth_deg: float, true_altitude_deg: float) -> bool:
        """Whether a point of the sky is seen over the skyline."""
        return bool(
            true_altitude_deg > self._true_deg(self.altitude_deg(np.array([azimuth_deg])))[0]
        )

    def _true_deg(self, apparent_deg: Floats) -> Floats:
        """The true altitudes of a limb that is seen at these apparent altitudes."""
        return apparent_deg - atmosphere.standard_deg(self.site, apparent_deg)

    @cached_property
    def _extremes(self) -> tuple[Floats, Floats]:
        """The least and greatest true altitude, as [k, bin], of the 2**k bins from each bin on."""
        azimuths, altitudes = np.array(self.skyline.points).T
        edges = self.altitude_deg(np.linspace(0, 360, _BINS + 1))
        bins, tables = (azimuths * _BINS / 360).astype(np.intp), []
        for pick in (np.minimum, np.maximum):
            rows = [pick(edges[:-1], edges[1:])]
            for shift in (0, -1):  # A point on an edge belongs to both bins.
                pick.at(rows[0], (bins + shift) % _BINS, altitudes)
            rows[0] = self._true_deg(rows[0])
            while 2 ** len(rows) <= _BINS:
                rows.append(pick(rows[-1], np.roll(rows[-1], -(2 ** (len(rows) - 1)))))
            tables.append(np.array(rows))
        return tables[0], tables[1]

    def _range_deg(self, from_deg: Floats, to_deg: Floats) -> tuple[Floats, Floats]:
        """Bounds on the skyline's altitude between two azimuths."""
        first = np.floor(from_deg * _BINS / 360).astype(np.intp)
        count = np.minimum(np.floor(to_deg * _BINS / 360).astype(np.intp) - first + 1, _BINS)
        level = np.log2(count).astype(np.intp)
        starts = first % _BINS, (first + count - 2**level) % _BINS
        lowest, highest = self._extremes
        return (
            np.minimum(*(lowest[level, start] for start in starts)),
            np.maximum(*(highest[level, start] for start in starts)),
        )

    def _limb(self, track: Track, steps: Floats) -> _Limb:
        seen = track.view(steps * _STEP_DAYS)
        true_deg = seen.altitude_deg + np.degrees(track.body.semidiameter_rad(seen.distance_au))
        return _Limb(steps, seen.azimuth_deg, true_deg)

    @staticmethod
    def _intervals(limb: _Limb) -> _Limb:
        """The limb's path as [interval, (begin, end)], with both azimuths within half a turn."""
        steps, azimuths, altitudes = (
            np.stack([a[:, :-1].ravel(), a[:, 1:].ravel()], 1) for a in limb
        )
        azimuths[:, 1] += 360 * np.rint((azimuths[:, 0] - azimuths[:, 1]) / 360)
        return _Limb(steps, azimuths, altitudes)

    def _may_cross(self, limb: _Limb, stride: int) -> Bools:
        """Whether the limb may cross the skyline in each interval, however its path bends."""
        arc_rad = _TURN_RAD_PER_DAY * _STEP_DAYS * stride
        low_deg, high_deg = limb.altitude_deg.min(axis=1), limb.altitude_deg.max(axis=1)
        # Near the zenith both coordinates bend without limit.
        steepest_rad = np.minimum(
            np.radians(np.maximum(-low_deg, high_deg)) + arc_rad, np.pi / 2 - 1e-6
        )
        bend_deg = np.degrees(arc_rad**2 / 4 / np.cos(steepest_rad))
        swing_deg = np.minimum(bend_deg / np.cos(steepest_rad), 180)
        bend_deg = np.minimum(bend_deg, np.degrees(arc_rad))
        lowest_deg, highest_deg = self._range_deg(
            limb.azimuth_deg.min(axis=1) - swing_deg, limb.azimuth_deg.max(axis=1) + swing_deg
        )
        is_near: Bools = (high_deg + bend_deg >= lowest_deg) & (low_deg - bend_deg <= highest_deg)
        return is_near

    def _crossings(self, limb: _Limb) -> Floats:
        """The instants, in steps since J2000, at which the limb crosses the skyline.

        Each interval is cut where it passes a point of the skyline.
        """
        azimuths, altitudes = self._turns
        begin_deg, end_deg = limb.azimuth_deg.T
        is_forward = end_deg >= begin_deg
        first = np.searchsorted(azimuths, np.minimum(begin_deg, end_deg), side="right")
        counts = np.searchsorted(azimuths, np.maximum(begin_deg, end_deg), side="right") - first
        # For each interval: its begin, the points that it passes, and its end.
        interval = np.repeat(np.arange(len(counts)), counts + 2)
        place = np.arange(len(interval)) - np.repeat(np.cumsum(counts + 2) - counts - 2, counts + 2)
        is_begin, is_end = place == 0, place == counts[interval] + 1
        point = first[interval] + np.where(
            is_forward[interval], place - 1, counts[interval] - place
        )
        with np.errstate(divide="ignore", invalid="ignore"):
            share = (azimuths[point] - begin_deg[interval]) / (end_deg - begin_deg)[interval]
        share[is_begin], share[is_end] = 0, 1
        skyline_deg = altitudes[point]
        skyline_deg[is_begin], skyline_deg[is_end] = self.altitude_deg(limb.azimuth_deg % 360).T
        low_deg, high_deg = limb.altitude_deg[interval].T
        limb_deg = (1 - share) * low_deg + share * high_deg
        is_clear = limb_deg > self._true_deg(skyline_deg)
        at = np.flatnonzero((is_clear[:-1] != is_clear[1:]) & ~is_end[:-1])
        # By bisection, since refraction has a corner at the horizon.
        part = np.full(len(at), 0.5)
        for halving in range(2, 17):
            limb_at, skyline_at = (
                a[at] + part * (a[at + 1] - a[at]) for a in (limb_deg, skyline_deg)
            )
            part += (
                np.where((limb_at > self._true_deg(skyline_at)) == is_clear[at], 1, -1) / 2**halving
            )
        steps: Floats = limb.steps[interval[at], 0] + share[at] + part * (share[at + 1] - share[at])
        return steps

    def hidden(self, track: Track) -> Floats:
        """The spans of UTC days in which a body's upper limb is behind the skyline."""
        first, last = (at / _STEP_DAYS / _STRIDES[0] for at in track.range_utc_days)
        limb = self._limb(track, _STRIDES[0] * np.arange(ceil(first), floor(last) + 1.0)[None])
        is_hidden = limb.altitude_deg[0, 0] <= self._true_deg(
            self.altitude_deg(limb.azimuth_deg[0, 0])
        )
        for stride, finer in zip(_STRIDES, [*_STRIDES[1:], 0], strict=True):
            limb = self._intervals(limb)
            is_near = self._may_cross(limb, stride)
            if not is_near.any():
                return spans.from_edges(np.empty(0), bool(is_hidden))
            limb = _Limb(*(each[is_near] for each in limb))
            if finer:
                limb = self._limb(track, limb.steps[:, :1] + np.arange(0, stride + 1, finer))
        return spans.from_edges(self._crossings(limb) * _STEP_DAYS, bool(is_hidden))
