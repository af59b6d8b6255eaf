"""Solar days: which date each belongs to, where it begins and ends, and its crossings."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from almanac.errors import InputError
from almanac.events.search import Bools
from almanac.events.track import Track
from almanac.sky.clock import Clock
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, view
from almanac.sky.site import Site
from almanac.sky.timescales import instants_of, midnight_days

_VIEWS_AT_ONCE = 4000  # Their arrays then stay in the processor's cache.


def mean_noons(site: Site, start: date, end: date) -> tuple[NDArray[np.datetime64], Floats]:
    """The dates of a period with their local mean noons, in UTC days.

    A date that the zone skipped at the date line is left out. A date that it repeated appears
    twice. Dates follow standard time, so that summer time cannot skip or repeat a date.
    """
    first_days, last_days = midnight_days(start), midnight_days(end)
    noons_days = np.arange(first_days - 1.5, last_days + 3) - site.longitude_deg / 360
    clock = Clock("standard", site, Body(), first_days, last_days)
    dates = clock.readings(noons_days).astype("datetime64[D]")
    inside = (dates >= np.datetime64(start)) & (dates <= np.datetime64(end))
    if not inside.any():
        raise InputError(
            f"the time zone {site.timezone} skipped the date {start}; choose another date"
        )
    return dates[inside], noons_days[inside]


@dataclass(frozen=True)
class Passages:
    """The Sun's crossings of some altitudes in one direction, as arrays [day, angle]."""

    utc_days: Floats  # NaN where there is none.
    stays_above: Bools  # Where there is no crossing: whether the Sun stays above.

    def __getitem__(self, index: slice | tuple[slice, slice]) -> "Passages":
        return Passages(self.utc_days[index], self.stays_above[index])

    @property
    def instants(self) -> NDArray[np.datetime64]:
        """The crossings as datetime64[ms] in UTC; NaT where there is none."""
        return instants_of(self.utc_days)

    @property
    def status(self) -> NDArray[np.str_]:
        """Each crossing's status: "ok", or "above" or "below" if the Sun stays on that side."""
        missing = np.isnan(self.utc_days)
        return np.where(missing, np.where(self.stays_above, "above", "below"), "ok")

    def azimuth_deg(self, site: Site, sun: Body) -> Floats:
        """The Sun's azimuth at each crossing, from north through east; NaN if there is none."""
        utc_days = self.utc_days.ravel()
        found, azimuth_deg = np.flatnonzero(~np.isnan(utc_days)), np.full_like(utc_days, np.nan)
        for first in range(0, len(found), _VIEWS_AT_ONCE):
            block = found[first : first + _VIEWS_AT_ONCE]
            azimuth_deg[block] = view(site, sun, utc_days[block]).azimuth_deg
        return azimuth_deg.reshape(self.utc_days.shape)


class SolarDays:
    """Consecutive days, given by their mean noons. Each runs from one lowest Sun to the next."""

    def __init__(self, site: Site, sun: Body, noons_utc_days: Floats) -> None:
        self.site, self.sun, self.noons_utc_days = site, sun, noons_utc_days

    @cached_property
    def track(self) -> Track:
        """The Sun's track, from a day before the first noon to a day after the last."""
        return Track(self.site, self.sun, self.noons_utc_days[0] - 1, self.noons_utc_days[-1] + 1)

    def _transits(self, near_days: Floats, hour_angle_rad: float) -> Floats:
        # The day is within 0.04 % of 24 hours, so each pass gains a factor of 2500.
        for _ in range(3):
            turns = (self.sun.hour_angle_rad(self.site, near_days) - hour_angle_rad) / (2 * np.pi)
            near_days = near_days - (turns - np.rint(turns))
        return near_days

    @cached_property
    def transits_utc_days(self) -> Floats:
        """The Sun's upper transit, or apparent noon, of each day."""
        return self._transits(self.noons_utc_days, 0)

    @cached_property
    def bounds_utc_days(self) -> Floats:
        """The instants that bound the days, one more than there are days.

        Each is the instant of the Sun's lowest altitude. Where the altitude has no minimum, it is
        the lower transit.
        """
        midnights_days = np.append(self.noons_utc_days - 0.5, self.noons_utc_days[-1] + 0.5)
        extremes = self.track.sine_altitude.extremes()
        lowest_days = extremes.at[extremes.is_minimum]
        nearest = np.rint(lowest_days - midnights_days[0]).astype(np.intp)
        inside = (nearest >= 0) & (nearest < len(midnights_days))
        bounds_days = np.full_like(midnights_days, np.nan)
        bounds_days[nearest[inside]] = lowest_days[inside]
        if (flat := np.isnan(bounds_days)).any():
            bounds_days[flat] = self._transits(midnights_days[flat], np.pi)
        return bounds_days

    @cached_property
    def peaks_utc_days(self) -> Floats:
        """The instant of each day's highest Sun. Near a pole it may be the day's start or end."""
        curve, bounds_days = self.track.sine_altitude, self.bounds_utc_days
        heights = curve(bounds_days)
        peaks_days = np.where(heights[1:] > heights[:-1], bounds_days[1:], bounds_days[:-1])
        extremes = curve.extremes()
        highest_days = extremes.at[~extremes.is_minimum]
        day = np.searchsorted(bounds_days, highest_days) - 1
        inside = (day >= 0) & (day < len(peaks_days))
        peaks_days[day[inside]] = highest_days[inside]
        return peaks_days

    def altitude_deg(self, utc_days: Floats) -> Floats:
        """The true altitude of the Sun's centre at each instant, seen from the site."""
        return view(self.site, self.sun, utc_days).altitude_deg

    def crossings(self, altitudes_deg: Floats, limb: int = 0) -> tuple[Passages, Passages]:
        """Each day's morning (upward) and evening (downward) crossings of true altitudes.

        `limb` is 1 for the upper limb, 0 for the centre and −1 for the lower limb.
        """
        roots, excess = self.track.search(altitudes_deg, limb)
        count = len(self.noons_utc_days)
        # Row 0 takes what precedes the first day, the last row what follows the last.
        row = np.searchsorted(self.bounds_utc_days, roots.at)
        cell = (row * 2 + ~roots.rising) * len(altitudes_deg) + roots.level
        shape = (count + 2, 2, len(altitudes_deg))
        times = np.full(shape, np.nan)
        times.ravel()[cell] = roots.at
        # Counting crossings, not comparing altitudes, keeps the symbols true to the times.
        is_odd = np.bincount(cell, minlength=times.size).astype(np.uint8) & 1
        passed = np.bitwise_xor.accumulate(is_odd.reshape(-1, shape[2]), axis=0)
        above = (passed != (excess > 0)).reshape(shape)
        return Passages(times[1:-1, 0], above[1:-1, 0]), Passages(times[1:-1, 1], above[1:-1, 1])
