"""The Sun's elevation when a radiosonde reaches each standard level (Woolf 1968)."""

from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation, midnights_days
from almanac.book.results import Results
from almanac.config.model import Config
from almanac.errors import SettingError
from almanac.sections.soundings.options import SoundingsOptions
from almanac.sky.fit import Floats
from almanac.sky.observer import view

# Woolf's Table 1: pressure in hPa, and its height in metres in the standard atmosphere.
LEVELS_M = {100: 16180, 70: 18442, 50: 20576, 30: 23849, 20: 26481, 10: 31055, 7: 33453, 5: 35791}


class Soundings(NamedTuple):
    """When each day's radiosondes reach each standard level, and the Sun's elevation then."""

    corrections_h: Floats  # From the synoptic hour to the arrival at each level.
    utc_days: Floats  # [day, hour, level]; the dates are those of UTC.
    elevation_deg: Floats


def check(config: Config) -> None:
    """Raises `SettingError` if the station is at or above the lowest level, that of 100 hPa."""
    if config.site.elevation_m >= LEVELS_M[100]:
        raise SettingError(
            "site.elevation",
            "is above the lowest level (100 hPa) of the section `soundings`; "
            "check the elevation, or leave out the section",
        )


def compute(calc: Calculation) -> Soundings:
    """The instant at which each sounding reaches each level, and the Sun's elevation then.

    The elevation is the true one of the Sun's centre, seen from the station on the ground.
    """
    options = calc.config.options(SoundingsOptions)
    climbs_m = np.array(list(LEVELS_M.values())) - calc.site.elevation_m
    ascent_min = climbs_m / options.ascent_rate_m_per_min
    corrections_h = (ascent_min - options.release_lead_min) / 60
    hours = np.array(options.hours_utc)[:, None] + corrections_h
    utc_days = midnights_days(calc.dates)[:, None, None] + hours / 24
    return Soundings(corrections_h, utc_days, view(calc.site, calc.sun, utc_days).altitude_deg)


def section_results(calc: Calculation) -> Results:
    """The soundings' data: a row for each date, synoptic hour and level."""
    table, hours = calc.figures(compute), calc.config.options(SoundingsOptions).hours_utc
    ascents = len(calc.dates) * len(hours)
    return Results(
        {
            "date": results.dates(calc.dates, len(hours) * len(LEVELS_M)),
            "hour_utc": results.labels(hours, len(LEVELS_M), len(calc.dates)),
            "pressure_hpa": results.labels(LEVELS_M, times=ascents),
            "height_m": results.labels(LEVELS_M.values(), times=ascents),
            "correction_hours": results.numbers(np.tile(table.corrections_h, ascents), 4),
            "utc": results.times(table.utc_days),
            "elevation_deg": results.numbers(table.elevation_deg, 4),
        }
    )
