"""The Sun's path across the sky on chosen dates (Wilson 1980)."""

from typing import NamedTuple

import numpy as np

from almanac.book.calculation import Calculation
from almanac.book.chosen_days import chosen_days
from almanac.book.records import Records, Value, directions, local_texts, numbers, utc_texts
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


def compute(calc: Calculation) -> list[SunPath]:
    """The Sun's path on each chosen date, with a point of its curve every five minutes."""
    paths = []
    for day in chosen_days(calc, calc.config.options(SunPathOptions).dates):
        rise, set_ = day.days.crossings(np.array([day.horizon.sunrise_altitude_deg]))
        noon_days = day.days.transits_utc_days[:1]
        curve_days = noon_days + np.linspace(-0.5, 0.5, 289)
        curve = Day(day, curve_days, locate_sun(day.site, day.sun, curve_days))
        paths.append(SunPath(follow(day, 60), curve, noon_days, rise[:1], set_[:1]))
    return paths


def records(calc: Calculation) -> Records:
    """The paths' data: a row for each whole hour, sunrise, noon and sunset of each chosen date."""
    rows: list[list[Value]] = []
    for path in calc.figures(compute):
        day = path.hours.calc
        marks = [(at, "hour") for at in path.hours.utc_days]
        marks += [(at[0], name) for name, at in path.events.items() if np.isfinite(at[0])]
        utc_days = np.array([at for at, _ in sorted(marks)])
        seen = locate_sun(day.site, day.sun, utc_days)
        lines = zip(
            [name for _, name in sorted(marks)],
            utc_texts(utc_days),
            local_texts(day.clock, utc_days),
            numbers(seen.altitude_deg, 4),
            directions(seen.azimuth_deg, 4),
            strict=True,
        )
        rows += [[day.dates[0].isoformat(), *line] for line in lines]
    return Records(["date", "mark", "utc", "local", "altitude_deg", "azimuth_deg"], rows)
