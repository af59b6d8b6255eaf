"""An eclipse as seen from one station: its contacts, and the positions of the discs."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from almanac.events import spans
from almanac.events.eclipses.worldwide import Eclipse, earth_shadow
from almanac.events.horizon import Horizon, LevelHorizon
from almanac.events.search import Curve, Pieces
from almanac.events.track import Track
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, View, moon, view
from almanac.sky.site import Site
from almanac.sky.timescales import TimeScales

_HOURS = 12  # About the greatest phase; no eclipse lasts half so long on either side.
_WELL_UP_DAYS = 5 / 1440


class Discs(NamedTuple):
    """The eclipsed disc and what covers it, the Moon or the umbra. Angles are in radians."""

    right_rad: Floats  # Of the cover's centre from the disc's, with the zenith up.
    up_rad: Floats
    radius_rad: Floats
    cover_rad: Floats
    penumbra_rad: Floats  # NaN for the Sun.

    @property
    def apart_rad(self) -> Floats:
        """The angle between the centres of the eclipsed disc and of its cover."""
        return np.hypot(self.right_rad, self.up_rad)

    def magnitude(self, cover_rad: Floats) -> Floats:
        """The share of the diameter that is covered: over 1 in totality, under 0 if none."""
        return (self.radius_rad + cover_rad - self.apart_rad) / (2 * self.radius_rad)

    @property
    def obscuration(self) -> Floats:
        """The share of the area that is covered: the lens of two circles."""
        apart, ratio = (
            np.maximum(self.apart_rad / self.radius_rad, 1e-9),
            self.cover_rad / self.radius_rad,
        )
        own = np.arccos(np.clip((apart**2 + 1 - ratio**2) / (2 * apart), -1, 1))
        other = np.arccos(np.clip((apart**2 + ratio**2 - 1) / (2 * apart * ratio), -1, 1))
        lens: Floats = own - np.sin(2 * own) / 2 + ratio**2 * (other - np.sin(2 * other) / 2)
        return lens / np.pi


def _offsets_rad(disc: View, cover: View, sign: int = 1) -> tuple[Floats, Floats]:
    """How far the cover's centre lies to the right of the disc's, and how far above it.

    A negative `sign` takes the point opposite to the cover.
    """
    ours, theirs = np.stack(disc[:3], axis=-1), sign * np.stack(cover[:3], axis=-1)
    right = np.cross(ours, [0, 0, 1])
    right /= np.linalg.norm(right, axis=-1, keepdims=True)
    x, y = ((theirs * axis).sum(axis=-1) for axis in (right, np.cross(right, ours)))
    to_angle = 1 / np.sinc(np.arcsin(np.hypot(x, y)) / np.pi)
    return x * to_angle, y * to_angle


class LocalEclipse:
    """An eclipse as seen from one station: its contacts, and how much of it is visible."""

    def __init__(self, site: Site, scales: TimeScales, eclipse: Eclipse) -> None:
        self.site, self.eclipse, self.is_solar = site, eclipse, eclipse.body == "sun"
        self._sun, self._moon = Body(scales=scales), moon(scales)
        self.body = self._sun if self.is_solar else self._moon
        self._pieces = Pieces(eclipse.greatest_utc_days - _HOURS / 48, 1 / 24, _HOURS)

    def discs(self, utc_days: Floats) -> Discs:
        """The eclipsed disc and its cover at each instant; geocentric for a lunar eclipse."""
        sun, our_moon = (
            view(self.site, b, utc_days, geocentric=not self.is_solar)
            for b in (self._sun, self._moon)
        )
        moon_rad = self._moon.semidiameter_rad(our_moon.distance_au)
        if self.is_solar:
            sun_rad = self._sun.semidiameter_rad(sun.distance_au)
            return Discs(*_offsets_rad(sun, our_moon), sun_rad, moon_rad, np.nan * sun_rad)
        shadow = earth_shadow(self._sun.scales, utc_days)
        return Discs(
            *_offsets_rad(our_moon, sun, -1), moon_rad, shadow.umbra_rad, shadow.penumbra_rad
        )

    @cached_property
    def contacts(self) -> dict[str, float]:
        """The UTC days of the contacts and of "max", by name and in order of time.

        They are given whether the body is up or not. There are none if the discs miss.
        """
        discs = self.discs(self._pieces.nodes)
        outer, inner = discs.cover_rad + discs.radius_rad, discs.cover_rad - discs.radius_rad
        limits = {("c1", "c4"): outer, ("c2", "c3"): inner}
        if not self.is_solar:
            limits = {
                ("p1", "p4"): discs.penumbra_rad + discs.radius_rad,
                ("u1", "u4"): outer,
                ("u2", "u3"): inner,
            }
        found: dict[str, float] = {}
        for names, limit_rad in limits.items():
            # Squares, since the distance itself has a corner in a central eclipse.
            times = Curve(self._pieces, discs.apart_rad**2 - limit_rad**2).roots(np.zeros(1)).at
            if times.size:
                found |= dict(zip(names, times[[0, -1]].tolist(), strict=True))
        if found:
            curve = Curve(self._pieces, discs.apart_rad**2)
            times = curve.extremes().at
            found["max"] = self._nearest_utc_days(float(times[curve(times).argmin()]))
        return dict(sorted(found.items(), key=lambda contact: contact[1]))

    def _nearest_utc_days(self, roughly_utc_days: float) -> float:
        """The instant at which the discs' centres are nearest, from an estimate of it.

        The extreme is so flat that rounding errors move it by a millisecond at the end of a piece.
        In the middle of a piece they move it by a microsecond.
        """
        piece = Pieces(roughly_utc_days - 1 / 48, 1 / 24, 1)
        return float(Curve(piece, self.discs(piece.nodes).apart_rad ** 2).extremes().at[0])

    def in_view(self, horizon: Horizon) -> Floats:
        """The spans of the eclipse in which the body is over this horizon."""
        if not self.contacts:
            return np.empty((0, 2))
        first, *_, last = self.contacts.values()
        hidden = horizon.hidden(Track(self.site, self.body, first, last))
        return spans.overlap(spans.complement(hidden), np.array([[first, last]]))

    @cached_property
    def seen_utc_days(self) -> Floats:
        """The spans of the eclipse in which the body is over the station's level horizon."""
        return self.in_view(LevelHorizon.of(self.site))

    @property
    def is_seen(self) -> bool:
        """Whether any of the eclipse happens over the station's level horizon."""
        return bool(self.seen_utc_days.size)

    @property
    def greatest_utc_days(self) -> float:
        """The instant of greatest eclipse at the station; if none is visible, for the Earth."""
        return self.contacts["max"] if self.is_seen else self.eclipse.greatest_utc_days

    @property
    def is_annular(self) -> bool:
        """Whether the Moon is too small to cover the Sun, as seen from here."""
        discs = self.discs(np.array([self.greatest_utc_days]))
        return self.is_solar and bool(discs.cover_rad[0] < discs.radius_rad[0])

    @property
    def kind(self) -> str:
        """The deepest phase that is above the station's horizon."""
        if self.shows("c2", "c3") or self.shows("u2", "u3"):
            return "annular" if self.is_annular else "total"
        if self.shows("c1", "c4") or self.shows("u1", "u4"):
            return "partial"
        return "penumbral" if self.is_seen else "not-visible"

    @property
    def best_seen_utc_days(self) -> float:
        """The greatest phase, or the nearest instant to it at which the body is well up."""
        first, last = min(
            self.seen_utc_days.tolist(),
            key=lambda span: max(
                span[0] - self.greatest_utc_days, self.greatest_utc_days - span[1]
            ),
        )
        inset_days = min(_WELL_UP_DAYS, (last - first) / 2)
        return float(np.clip(self.greatest_utc_days, first + inset_days, last - inset_days))

    def shows(self, begin: str, end: str) -> bool:
        """Whether any of the phase between two contacts is above the horizon."""
        if begin not in self.contacts:
            return False
        phase = np.array([[self.contacts[begin], self.contacts[end]]])
        return bool(spans.overlap(self.seen_utc_days, phase).size)
