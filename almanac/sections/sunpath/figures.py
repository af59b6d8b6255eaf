"""The Sun's path across the sky on chosen dates (Wilson 1980)."""

from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation
from almanac.book.chosen_days import chosen_days
from almanac.book.results import DataColumn, Results
from almanac.events.days import Passages
from almanac.sections.positions.figures import Day, follow, locate_sun
from almanac.sections.sunpath.options import SunPathOptions
from almanac.sky.fit import Floats


class SunPath(NamedTuple):
    """The Sun's path on one date: at each whole hour, as a fine curve, and at its three events."""

    hours: Day
    curve: Day
    noon_utc_days: Floats  # One instant.
    sunrise: Passages  # One day, one angle.
    sunset: Passages

    @property
    def events(self) -> dict[str, Floats]:
        """The UTC days of sunrise, noon and sunset, each an array of one; NaN if there is none."""
        rise, set_ = self.sunrise.utc_days[0], self.sunset.utc_days[0]
        return {"sunrise": rise, "noon": self.noon_utc_days, "sunset": set_}


def _path(day: Calculation) -> SunPath:
    rise, set_ = day.days.crossings(np.array([day.horizon.sunrise_altitude_deg]))
    noon_days = day.days.transits_utc_days[:1]
    curve_days = noon_days + np.linspace(-0.5, 0.5, 289)
    curve = Day(day, curve_days, locate_sun(day.site, day.sun, curve_days))
    return SunPath(follow(day, 60), curve, noon_days, rise[:1], set_[:1])


def compute(calc: Calculation) -> list[SunPath]:
    """The Sun's path on each chosen date, with a point of its curve every five minutes."""
    return [_path(day) for day in chosen_days(calc, calc.config.options(SunPathOptions).dates)]


def _rows(path: SunPath) -> dict[str, DataColumn]:
    day = path.hours.calc
    marks = [(at, "hour") for at in path.hours.utc_days]
    marks += [(at[0], name) for name, at in path.events.items() if np.isfinite(at[0])]
    utc_days = np.array([at for at, _ in sorted(marks)])
    seen = locate_sun(day.site, day.sun, utc_days)
    return {
        "date": results.dates(day.dates[:1], len(marks)),
        "mark": results.words([name for _, name in sorted(marks)]),
        "utc": results.times(utc_days),
        "local": results.local_times(day.clock, utc_days),
        "altitude_deg": results.numbers(seen.altitude_deg, 4),
        "azimuth_deg": results.directions(seen.azimuth_deg, 4),
    }


def section_results(calc: Calculation) -> Results:
    """The paths' data: a row for each whole hour, sunrise, noon and sunset of each chosen date."""
    if paths := calc.figures(compute):
        return results.joined([_rows(path) for path in paths])
    return results.joined([_rows(_path(calc))], results.NO_ROWS)  # The columns are the same.
