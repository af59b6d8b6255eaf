"""A line for each night: twilights, the Moon and the hours of darkness."""

from typing import NamedTuple

import numpy as np

from almanac.events import spans
from almanac.events.days import Passages
from almanac.events.seasons import moon_illumination
from almanac.sections.common.calculation import TWILIGHTS_DEG, Calculation, midnights_days
from almanac.sections.common.records import (
    Records,
    Value,
    from_columns,
    numbers,
    texts_or_status,
    utc_texts,
)
from almanac.sky import de440
from almanac.sky.fit import Floats
from almanac.sky.timescales import J2000_JD

Times = list[list[float]]  # UTC days; any number for each night.


class Nights(NamedTuple):
    dusks: Passages  # [night, (sunset, civil, nautical, astronomical)]
    dawns: Passages  # The same, for the morning after.
    moonrises: Times
    moonsets: Times
    moon_stays: list[str]  # "above" or "below" if it neither rises nor sets, else empty.
    moon_illumination: Floats
    night_hours: Floats
    dark_hours: Floats
    dark_begins: Times
    dark_ends: Times
    midnight_utc_days: Floats  # 0h of the second date on the book's clock.
    sidereal_time_h: Floats


def _by_night(edges: Floats, noons_days: Floats) -> Times:
    return [part.tolist() for part in np.split(edges, np.searchsorted(edges, noons_days))[1:-1]]


def compute(calc: Calculation) -> Nights:
    morning, evening = calc.days.crossings(calc.sky_limits_deg)
    noons_days, moon_down = calc.days.noons_utc_days, calc.moon_down_utc_days
    rises, sets = _by_night(moon_down[:, 1], noons_days), _by_night(moon_down[:, 0], noons_days)
    downs = spans.cut(moon_down, noons_days)
    night = calc.days.track.below(TWILIGHTS_DEG["astronomical"])
    dark = spans.cut(spans.overlap(night, moon_down), noons_days)
    midnight_days = calc.clock.utc_days(midnights_days(calc.next_dates))
    sidereal_rad = de440.sidereal_time_rad(*calc.sun.scales.ut1_and_tt_days(midnight_days))
    return Nights(
        dusks=evening[:-1],
        dawns=morning[1:],
        moonrises=rises,
        moonsets=sets,
        moon_stays=[
            "" if rise or set_ else "below" if down else "above"
            for rise, set_, down in zip(rises, sets, downs, strict=True)
        ],
        moon_illumination=moon_illumination(calc.sun, noons_days[:-1] + 0.5),
        night_hours=np.array([spans.hours(parts) for parts in spans.cut(night, noons_days)]),
        dark_hours=np.array([spans.hours(parts) for parts in dark]),
        dark_begins=[[begin for begin, _ in parts] for parts in dark],
        dark_ends=[[end for _, end in parts] for parts in dark],
        midnight_utc_days=midnight_days,
        sidereal_time_h=(np.degrees(sidereal_rad) + calc.site.longitude_deg) / 15 % 24,
    )


def records(calc: Calculation) -> Records:
    nights = calc.figures(compute)
    dusks, dawns = texts_or_status(nights.dusks), texts_or_status(nights.dawns)

    def listed(times: Times, stays: list[str] | None = None) -> list[Value]:
        texts = [[text for text in utc_texts(np.array(each)) if text] for each in times]
        return [each or ([stays[i]] if stays and stays[i] else []) for i, each in enumerate(texts)]

    return from_columns(
        date=[day.isoformat() for day in calc.dates],
        sunset=dusks[0::4],
        civil_dusk=dusks[1::4],
        nautical_dusk=dusks[2::4],
        astronomical_dusk=dusks[3::4],
        astronomical_dawn=dawns[3::4],
        nautical_dawn=dawns[2::4],
        civil_dawn=dawns[1::4],
        sunrise=dawns[0::4],
        moonrise=listed(nights.moonrises, nights.moon_stays),
        moonset=listed(nights.moonsets, nights.moon_stays),
        moon_illumination=numbers(nights.moon_illumination, 4),
        night_hours=numbers(nights.night_hours, 4),
        dark_hours=numbers(nights.dark_hours, 4),
        dark_begin=listed(nights.dark_begins),
        dark_end=listed(nights.dark_ends),
        midnight=utc_texts(nights.midnight_utc_days),
        julian_date=numbers(nights.midnight_utc_days + J2000_JD, 6),
        sidereal_time_hours=numbers(nights.sidereal_time_h, 6),
    )
