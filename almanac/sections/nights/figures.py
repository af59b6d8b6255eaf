"""A line for each night: twilights, the Moon and the hours of darkness."""

from typing import NamedTuple

import numpy as np

from almanac.book.calculation import Calculation, midnights_days
from almanac.book.results import Texts
from almanac.events import spans
from almanac.events.days import Passages
from almanac.events.nights import SharedOut
from almanac.events.seasons import moon_illumination, moon_phases
from almanac.events.spans import Span
from almanac.sky.ephemerides import de440
from almanac.sky.fit import Floats
from almanac.sky.observer import View, view

# By the order of `Calculation.sky_limits_deg`.
DUSKS = ("sunset", "civil_dusk", "nautical_dusk", "astronomical_dusk")
DAWNS = ("sunrise", "civil_dawn", "nautical_dawn", "astronomical_dawn")


class NightFigures(NamedTuple):
    """The twilights, the Moon, the dark hours and the midnight of each night of the period."""

    dusks: Passages  # [night, limit]
    dawns: Passages  # [night, limit], for the morning after.
    moonrises: SharedOut
    moonsets: SharedOut
    moon_stays: Texts  # "above" or "below" if it neither rises nor sets, else empty.
    moon_illumination: Floats  # This and the next two are for the middle of the night.
    moon_age_days: Floats
    is_waxing: list[bool]
    night_hours: Floats
    dark_hours: Floats
    dark: list[list[Span]]
    midnight_utc_days: Floats
    sidereal_time_h: Floats


def midnights(calc: Calculation) -> Floats:
    """The instant in each night when the book's clock shows 0h: as a rule, on the second date."""
    readings_days, noons_days = midnights_days(calc.next_dates), calc.nights.noons_utc_days
    at = calc.clock.utc_days(readings_days)
    return calc.clock.utc_days(readings_days + (at < noons_days[:-1]) - (at >= noons_days[1:]))


def sidereal_hours(calc: Calculation, utc_days: Floats) -> Floats:
    """The station's apparent sidereal time at each instant, in hours; NaN where that is NaN."""
    found, is_known = np.full_like(utc_days, np.nan), ~np.isnan(utc_days)
    angle_rad = de440.sidereal_time_rad(*calc.sun.scales.ut1_and_tt_days(utc_days[is_known]))
    found[is_known] = (np.degrees(angle_rad) + calc.site.longitude_deg) / 15 % 24
    return found


def moon_at_midnight(calc: Calculation) -> View:
    """The Moon's direction from the station at each of the `midnights`."""
    return view(calc.site, calc.moon_track.body, calc.figures(midnights))


def _moon_ages(calc: Calculation) -> tuple[Floats, list[bool]]:
    middles_days = calc.nights.middles_utc_days
    phases = moon_phases(calc.sun, middles_days[0] - 31, middles_days[-1])
    new, full = (
        times[np.searchsorted(times, middles_days) - 1]
        for name in ("new_moon", "full_moon")
        for times in [np.array([at for at, phase in phases if phase == name])]
    )
    return middles_days - new, (new > full).tolist()


def compute(calc: Calculation) -> NightFigures:
    """The figures of each night.

    "Night" means that the Sun is more than 18° down. "Dark" means that the Moon is down as well.
    """
    morning, evening = calc.days.crossings(calc.sky_limits_deg)
    nights, moon_down, night = calc.nights, calc.moon_down_utc_days, calc.sun_below_utc_days[-1]
    rises, sets = nights.share_out(moon_down[:, 1]), nights.share_out(moon_down[:, 0])
    dark, midnight_days = spans.overlap(night, moon_down), calc.figures(midnights)
    ages_days, is_waxing = _moon_ages(calc)
    is_down = spans.holds(moon_down, nights.middles_utc_days)
    return NightFigures(
        dusks=evening[:-1],
        dawns=morning[1:],
        moonrises=rises,
        moonsets=sets,
        moon_stays=np.where(rises.counts + sets.counts, "", np.where(is_down, "below", "above")),
        moon_illumination=moon_illumination(calc.sun, nights.middles_utc_days),
        moon_age_days=ages_days,
        is_waxing=is_waxing,
        night_hours=nights.hours(night),
        dark_hours=nights.hours(dark),
        dark=nights.cut(dark),
        midnight_utc_days=midnight_days,
        sidereal_time_h=sidereal_hours(calc, midnight_days),
    )
