"""The length of the night for chosen zenith angles (Hill and Braun)."""

from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation
from almanac.book.results import Results
from almanac.events.days import Passages
from almanac.sections.night_length.options import NightLengthOptions
from almanac.sky.atmosphere import hill_braun_deg
from almanac.sky.fit import Floats


class NightLength(NamedTuple):
    """The Sun's setting and rising through each zenith angle, and the hours between them.

    All are indexed as [night, angle].
    """

    events: dict[str, Passages]  # The setting, and the rising on the morning after.
    night_hours: Floats
    same_date_hours: Floats  # Hill and Braun's: the date's own rise less its set, modulo 24.


def compute(calc: Calculation) -> NightLength:
    """The ends and the length of each night, for each zenith angle of the Sun's centre."""
    options = calc.config.options(NightLengthOptions)
    zeniths_deg = np.array(options.zeniths_deg, dtype=np.float64)
    if options.refraction == "hill-braun":
        zeniths_deg = zeniths_deg + hill_braun_deg(zeniths_deg)
    morning, evening = calc.days.crossings(90 - zeniths_deg)
    set_, rise = evening[:-1], morning[1:]
    # Without both ends, the night is what lies below the angle from noon to noon.
    open_hours = np.stack(
        [calc.nights.hours(calc.days.track.below(90 - z)) for z in zeniths_deg], 1
    )
    hours = 24 * (rise.utc_days - set_.utc_days)
    same_date_hours = 24 * (morning.utc_days[:-1] - set_.utc_days) % 24
    events = {"set": set_, "rise": rise}
    return NightLength(events, np.where(np.isnan(hours), open_hours, hours), same_date_hours)


def section_results(calc: Calculation) -> Results:
    """The data of the night's length: a row for each night and zenith angle."""
    table, zeniths_deg = calc.figures(compute), calc.config.options(NightLengthOptions).zeniths_deg
    return Results(
        {
            "date": results.dates(calc.dates, len(zeniths_deg)),
            "zenith_deg": results.labels(zeniths_deg, times=len(calc.dates)),
            **{event: results.times_or_stays(own) for event, own in table.events.items()},
            "night_hours": results.numbers(table.night_hours, 5),
            "same_date_hours": results.numbers(table.same_date_hours, 5),
        }
    )
