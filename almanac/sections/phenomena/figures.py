"""The year's dates: seasons, phases, polar days and nights, extreme sunrises, clock changes."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from almanac.events import seasons
from almanac.events.days import SolarDays
from almanac.events.search import Bools
from almanac.events.seasons import Event
from almanac.sections.common.calculation import Calculation, midnights_days
from almanac.sections.common.records import Records, Value, local_texts, utc_texts
from almanac.sky.clock import Regime
from almanac.sky.fit import Floats

# For each of the sky's limits: the name of nights that stay above it, and of days that stay below.
SPELLS = (
    ("midnight_sun", "polar_night"),
    ("all_night_civil_twilight", "no_civil_dawn"),
    ("all_night_nautical_twilight", "no_nautical_dawn"),
    ("all_night_astronomical_twilight", "no_astronomical_dawn"),
)


class Spell(NamedTuple):
    """A run of nights or days, by their indices in the period."""

    name: str
    of_nights: bool
    first: int
    last: int
    began_earlier: bool
    ends_later: bool


class Extreme(NamedTuple):
    name: str
    day: date
    utc_days: float


class Year(NamedTuple):
    start: date
    end: date
    sun_events: list[Event]
    phases: list[Event]
    spells: list[Spell]
    extremes: list[Extreme]
    clock_changes: list[tuple[Regime, Regime]]


def _spells(name: str, of_nights: bool, holds: Bools, first: int, last: int) -> Iterator[Spell]:
    """`holds` begins the day before the period."""
    edges = np.flatnonzero(np.diff(holds, prepend=False, append=False)) - 1
    for begin, after in edges.reshape(-1, 2).tolist():
        low, high = max(begin, first), min(after - 1, last)
        if low <= high:
            yield Spell(name, of_nights, low, high, begin < low, after - 1 > high)


def _extremes(
    calc: Calculation, event: str, utc_days: Floats, dates: list[date]
) -> Iterator[Extreme]:
    """By the book's clock. One sunrise alone, as at a pole, is neither early nor late."""
    time_of_day = calc.clock.reading_days(utc_days) - midnights_days(dates)
    if np.isfinite(time_of_day).sum() > 1:
        for name, pick in (("earliest", np.nanargmin), ("latest", np.nanargmax)):
            index = int(pick(time_of_day))
            yield Extreme(f"{name}_{event}", dates[index], float(utc_days[index]))


def compute(calc: Calculation) -> list[Year]:
    noons_days = calc.days.noons_utc_days
    wider = np.concatenate([[noons_days[0] - 1], noons_days, [noons_days[-1] + 1]])
    morning, evening = SolarDays(calc.site, calc.sun, wider).crossings(calc.sky_limits_deg)
    light_nights = (evening.status[:-1] == "above") & (morning.status[1:] == "above")
    dark_days = (morning.status == "below") & (evening.status == "below")
    years = []
    for start, end in calc.config.period.years():
        part = calc.indices(start, end)
        first, last = part.start, part.stop - 1
        low, high = calc.clock.utc_days(midnights_days([start, end + timedelta(1)]))
        spells = [
            spell
            for of_nights, holds in ((True, light_nights), (False, dark_days))
            for limit, names in enumerate(SPELLS)
            for spell in _spells(names[not of_nights], of_nights, holds[:, limit], first, last)
        ]
        extremes = [
            *_extremes(calc, "sunrise", morning.utc_days[1:, 0][part], calc.dates[part]),
            *_extremes(calc, "sunset", evening.utc_days[1:, 0][part], calc.dates[part]),
        ]
        changes = [
            (before, after)
            for before, after in pairwise(calc.clock.regimes)
            if before.offset_s != after.offset_s and low <= after.from_utc_days < high
        ]
        sun_events = seasons.seasons(calc.sun, low, high) + seasons.apsides(calc.sun, low, high)
        phases = seasons.moon_phases(calc.sun, low, high)
        years.append(Year(start, end, sorted(sun_events), phases, spells, extremes, changes))
    return years


def records(calc: Calculation) -> Records:
    def timed(name: str, utc_days: float, day: date | None = None) -> list[Value]:
        at = np.array([utc_days])
        day = day or calc.clock.moment(utc_days).date()
        return [day.isoformat(), name, *utc_texts(at), *local_texts(calc.clock, at)]

    rows = []
    for year in calc.figures(compute):
        rows += [timed(name, at) for at, name in year.sun_events + year.phases]
        rows += [timed(each.name, each.utc_days, each.day) for each in year.extremes]
        rows += [timed("clock_change", after.from_utc_days) for _, after in year.clock_changes]
        for spell in year.spells:
            for index, end, is_cut in (
                (spell.first, "first", spell.began_earlier),
                (spell.last, "last", spell.ends_later),
            ):
                name = f"{spell.name}_{'continues' if is_cut else end}"
                rows.append([calc.dates[index].isoformat(), name, None, None])
    rows.sort(key=lambda row: (row[0], row[2] or ""))
    return Records(["date", "phenomenon", "utc", "local"], rows)
