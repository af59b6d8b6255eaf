"""The length of the night for chosen zenith angles (Hill and Braun)."""

from typing import NamedTuple

import numpy as np

from almanac.events import spans
from almanac.events.days import Passages
from almanac.sections.common.calculation import Calculation
from almanac.sections.common.records import (
    Records,
    from_columns,
    label_number,
    numbers,
    texts_or_status,
)
from almanac.sections.night_length.options import NightLengthOptions
from almanac.sky.atmosphere import hill_braun_deg
from almanac.sky.fit import Floats


class NightLength(NamedTuple):
    """All as [night, angle]."""

    set: Passages
    rise: Passages  # On the morning after.
    night_hours: Floats
    same_date_hours: Floats  # Hill and Braun's: the date's own rise less its set, modulo 24.


def compute(calc: Calculation) -> NightLength:
    options = calc.config.options(NightLengthOptions)
    zeniths_deg = np.array(options.zeniths_deg, dtype=np.float64)
    if options.refraction == "hill-braun":
        zeniths_deg = zeniths_deg + hill_braun_deg(zeniths_deg)
    morning, evening = calc.days.crossings(90 - zeniths_deg)
    set_, rise = evening[:-1], morning[1:]
    # Without both ends, the night is what lies below the angle from noon to noon.
    below = [
        spans.cut(calc.days.track.below(90 - z), calc.days.noons_utc_days) for z in zeniths_deg
    ]
    open_hours = np.array([[spans.hours(parts) for parts in nights] for nights in below]).T
    hours = 24 * (rise.utc_days - set_.utc_days)
    same_date_hours = 24 * (morning.utc_days[:-1] - set_.utc_days) % 24
    return NightLength(set_, rise, np.where(np.isnan(hours), open_hours, hours), same_date_hours)


def records(calc: Calculation) -> Records:
    table, zeniths_deg = calc.figures(compute), calc.config.options(NightLengthOptions).zeniths_deg
    return from_columns(
        date=[day.isoformat() for day in calc.dates for _ in zeniths_deg],
        zenith_deg=[label_number(zenith_deg) for zenith_deg in zeniths_deg] * len(calc.dates),
        set=texts_or_status(table.set),
        rise=texts_or_status(table.rise),
        night_hours=numbers(table.night_hours, 5),
        same_date_hours=numbers(table.same_date_hours, 5),
    )
