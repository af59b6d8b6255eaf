"""The astronomical calculation that all sections of one book share."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from almanac.config.angles import Angles
from almanac.config.model import Config
from almanac.config.period import Period
from almanac.events.days import SolarDays, mean_noons
from almanac.events.horizon import LevelHorizon
from almanac.events.nights import Nights
from almanac.events.track import Track
from almanac.sky.clock import Clock
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, moon
from almanac.sky.timescales import TimeScales, midnight_days

T = TypeVar("T")

TWILIGHTS_DEG = {"civil": -6.0, "nautical": -12.0, "astronomical": -18.0}


class Calculation:
    """One station through one period: its Sun, clock, days and nights, each computed once.

    Instants are UTC days from J2000. `dates` names both the solar days and the nights.
    """

    def __init__(self, config: Config) -> None:
        self.config, self.site = config, config.site
        self.horizon = LevelHorizon.of(self.site)
        scales = TimeScales(config.delta_t_s, config.dut1_s)
        self.sun = Body(MODELS[config.ephemeris].sun, scales)
        start, end = config.period.start, config.period.end
        self.clock = self.clock_for(start, end)
        dates, self._noons_utc_days = mean_noons(self.site, start, end)
        self.dates: list[date] = dates.tolist()
        self._figures: dict[object, Any] = {}

    def clock_for(self, start: date, end: date) -> Clock:
        """A clock of the book's kind that knows the zone's changes from `start` to `end`."""
        return Clock(
            self.config.clock, self.site, self.sun, midnight_days(start), midnight_days(end)
        )

    def indices(self, start: date, end: date) -> slice:
        """The slice of `dates` that runs from `start` to `end`, with both included."""
        return slice(bisect_left(self.dates, start), bisect_right(self.dates, end))

    def figures(self, compute: "Callable[[Calculation], T]") -> T:
        """The result of `compute(self)`, computed once and kept for all formats that need it."""
        if compute not in self._figures:
            self._figures[compute] = compute(self)
        figures: T = self._figures[compute]
        return figures

    @cached_property
    def days(self) -> SolarDays:
        """The solar days of the period, and the day after it, which ends the last night."""
        noons_days = np.append(self._noons_utc_days, self._noons_utc_days[-1] + 1)
        return SolarDays(self.site, self.sun, noons_days)

    @cached_property
    def next_dates(self) -> list[date]:
        """The date of the morning that follows each date."""
        end = self.config.period.end
        following = mean_noons(self.site, end + timedelta(1), end + timedelta(2))[0]
        return [*self.dates[1:], following[0].item()]

    @cached_property
    def mean_delta_t_s(self) -> float:
        """The mean of ΔT, which is TT less UT1, over the noons of `days`."""
        return float(self.sun.scales.delta_t_at_s(self.days.noons_utc_days).mean())

    @cached_property
    def midnights_days(self) -> Floats:
        """The 0h that begins each date, as a reading of any clock in days from J2000."""
        return midnights_days(self.dates)

    @cached_property
    def nights(self) -> Nights:
        """The nights of the period: one for each date, from its local mean noon to the next."""
        return Nights(self.days.noons_utc_days)

    @cached_property
    def sky_limits_deg(self) -> Floats:
        """The true altitudes of the Sun's centre at sunset and as the three twilights end."""
        return np.array([self.horizon.sunrise_altitude_deg, *TWILIGHTS_DEG.values()])

    @cached_property
    def sun_below_utc_days(self) -> list[Floats]:
        """For each of `sky_limits_deg`, the spans in which the Sun is below it."""
        return [self.days.track.below(altitude_deg) for altitude_deg in self.sky_limits_deg]

    @cached_property
    def moon_track(self) -> Track:
        """The Moon's track over the station, from a day before the nights to a day after them."""
        noons_days = self.days.noons_utc_days
        return Track(self.site, moon(self.sun.scales), noons_days[0] - 1, noons_days[-1] + 1)

    @cached_property
    def moon_down_utc_days(self) -> Floats:
        """Spans in which the Moon's upper limb is below the horizon."""
        return self.horizon.hidden(self.moon_track)


def midnights_days(dates: list[date]) -> Floats:
    """The 0h that begins each of these dates, as a reading of any clock in days from J2000."""
    return np.array([midnight_days(day) for day in dates])


def for_period(config: Config, period: Period) -> Calculation:
    """A calculation for the same station, but for a different period than the book's.

    The calculation has only one angle, so it cannot be used for the twilight table.
    """
    few = Angles(listed_deg=(Fraction(0),))  # So that the limit on a book's size does not apply.
    return Calculation(replace(config, period=period, angles=few))
