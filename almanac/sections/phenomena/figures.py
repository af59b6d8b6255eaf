"""The year's dates: seasons, phases, polar days and nights, extreme sunrises, clock changes."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation, midnights_days
from almanac.book.results import Results
from almanac.book.wording.clock_names import Change, changes_between
from almanac.events import seasons, spans
from almanac.events.nights import Nights
from almanac.events.search import Bools
from almanac.events.seasons import Event
from almanac.events.track import Track
from almanac.sections.skyline import figures as skyline
from almanac.sky.fit import Floats

# For each of the sky's limits: the name of nights that stay above it, and of days that stay below.
SPELLS = (
    ("midnight_sun", "polar_night"),
    ("all_night_civil_twilight", "no_civil_dawn"),
    ("all_night_nautical_twilight", "no_nautical_dawn"),
    ("all_night_astronomical_twilight", "no_astronomical_dawn"),
)


class Spell(NamedTuple):
    """A run of light nights or of dark days, by the dates of the book's clock."""

    name: str
    of_nights: bool
    first: date
    last: date
    began_earlier: bool
    ends_later: bool


class Extreme(NamedTuple):
    """The earliest or latest sunrise or sunset of a year, by the book's clock."""

    name: str
    day: date
    utc_days: float


class YearPhenomena(NamedTuple):
    """The phenomena of one year of the book, from `start` to `end` inclusive."""

    start: date
    end: date
    sun_events: list[Event]
    phases: list[Event]
    spells: list[Spell]
    extremes: list[Extreme]
    clock_changes: list[Change]
    sun_returns: list[Event]  # The Sun's last and first sight around each sunless spell.


def _spells(
    name: str, of_nights: bool, holds: Bools, dates: list[date], start: date, end: date
) -> Iterator[Spell]:
    """The runs of dates on which `holds` is true, cut to `start` and `end`.

    `dates` has the date of each item of `holds`, and reaches beyond `start` and `end`.
    """
    for begin, after in np.flatnonzero(np.diff(holds, prepend=False, append=False)).reshape(-1, 2):
        first, last = dates[begin], dates[after - 1]
        if first <= end and last >= start:
            yield Spell(
                name, of_nights, max(first, start), min(last, end), first < start, last > end
            )


def _all_spells(calc: Calculation, start: date, end: date) -> list[Spell]:
    """The spells of light nights and then of dark days, for each of the sky's limits.

    A light night has the clock's date at its noon; a dark day is dark from 0h to 24h.
    """
    days = [start + timedelta(n) for n in range(-1, (end - start).days + 3)]
    midnights = calc.clock.utc_days(midnights_days(days))
    first_noon = calc.nights.noons_utc_days[calc.indices(start, end).start]
    nights = Nights(first_noon + np.arange(-2.0, len(days) + 1))
    night_dates = calc.clock.readings(nights.noons_utc_days[:-1]).astype("datetime64[D]").tolist()
    track = Track(calc.site, calc.sun, nights.noons_utc_days[0], nights.noons_utc_days[-1])
    light: list[Spell] = []
    dark: list[Spell] = []
    for limit_deg, (light_name, dark_name) in zip(calc.sky_limits_deg, SPELLS, strict=True):
        below = track.below(limit_deg)
        is_dark = np.array([not parts for parts in spans.cut(spans.complement(below), midnights)])
        light += _spells(light_name, True, nights.hours(below) == 0, night_dates, start, end)
        dark += _spells(dark_name, False, is_dark & (np.diff(midnights) > 0), days, start, end)
    return light + dark


def _extremes(
    calc: Calculation, event: str, utc_days: Floats, dates: list[date]
) -> Iterator[Extreme]:
    """The earliest and the latest of these instants, by the book's clock.

    Nothing is yielded if there is only one instant, such as the single sunrise at a pole.
    """
    time_of_day = calc.clock.reading_days(utc_days) - midnights_days(dates)
    if np.isfinite(time_of_day).sum() > 1:
        for name, pick in (("earliest", np.nanargmin), ("latest", np.nanargmax)):
            index = int(pick(time_of_day))
            yield Extreme(f"{name}_{event}", dates[index], float(utc_days[index]))


def _sun_returns(calc: Calculation) -> Iterator[Event]:
    """The last sight of the Sun over the skyline before each sunless spell, and the first after.

    A spell counts if at least one whole date of the book's clock passes without the Sun.
    """
    if not calc.site.skyline:
        return
    sights = calc.figures(skyline.compute)
    first, last = sights.midnights_utc_days[[0, -1]] + [-2.5, 2.5]
    for gone, back in spans.complement(sights.spans_utc_days).tolist():
        dates = calc.clock.readings(np.clip([gone, back], first, last)).astype("datetime64[D]")
        if dates[1] - dates[0] > np.timedelta64(1, "D"):
            yield from ((gone, "last_day_of_sun"), (back, "first_day_of_sun"))


def compute(calc: Calculation) -> list[YearPhenomena]:
    """The phenomena of each year of the period."""
    morning, evening = calc.days.crossings(calc.sky_limits_deg[:1])
    years = []
    for start, end in calc.config.period.years():
        part = calc.indices(start, end)
        low, high = calc.clock.utc_days(midnights_days([start, end + timedelta(1)]))
        extremes = [
            *_extremes(calc, "sunrise", morning.utc_days[part, 0], calc.dates[part]),
            *_extremes(calc, "sunset", evening.utc_days[part, 0], calc.dates[part]),
        ]
        sun_events = seasons.seasons(calc.sun, low, high) + seasons.apsides(calc.sun, low, high)
        years.append(
            YearPhenomena(
                start,
                end,
                sorted(sun_events),
                seasons.moon_phases(calc.sun, low, high),
                _all_spells(calc, start, end),
                extremes,
                changes_between(calc.clock, low - 1e-9, high - 1e-9),
                [event for event in _sun_returns(calc) if low <= event[0] < high],
            )
        )
    return years


def section_results(calc: Calculation) -> Results:
    """The phenomena's data, in order of date and time; the ends of a spell have no time."""
    rows: list[tuple[date, str, float]] = []
    for year in calc.figures(compute):
        timed = [*year.sun_events, *year.phases, *year.sun_returns]
        rows += [(calc.clock.moment(at).date(), name, at) for at, name in timed]
        rows += [(each.day, each.name, each.utc_days) for each in year.extremes]
        changes = (change.utc_days for change in year.clock_changes)
        rows += [(calc.clock.moment(at).date(), "clock_change", at) for at in changes]
        for spell in year.spells:
            for day, end, is_cut in (
                (spell.first, "first", spell.began_earlier),
                (spell.last, "last", spell.ends_later),
            ):
                rows.append((day, f"{spell.name}_{'continues' if is_cut else end}", np.nan))
    rows.sort(key=lambda row: (row[0], -np.inf if np.isnan(row[2]) else row[2]))
    utc_days = np.array([at for _, _, at in rows], dtype=np.float64)
    return Results(
        {
            "date": results.dates([day for day, _, _ in rows]),
            "phenomenon": results.words([name for _, name, _ in rows]),
            "utc": results.times(utc_days),
            "local": results.local_times(calc.clock, utc_days),
        }
    )
