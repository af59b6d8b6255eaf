"""The Sun's position through chosen days (Wilson 1980)."""

from dataclasses import replace
from math import ceil
from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation, midnights_days
from almanac.book.chosen_days import chosen_days
from almanac.book.fields import Field, decimal, number, sexagesimal
from almanac.book.results import DataColumn, Results
from almanac.sections.positions.options import PositionsOptions
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, view
from almanac.sky.site import Site


class SunPositions(NamedTuple):
    """The place of the Sun's centre at some instants, with azimuths from north through east."""

    zenith_deg: Floats
    altitude_deg: Floats
    azimuth_deg: Floats
    distance_au: Floats
    hour_angle_deg: Floats  # Westward from 0 to 360, as Wilson counts it.

    def fields(self) -> list[Field]:
        """A field for each quantity, under the name of its attribute."""
        angle = sexagesimal("000 00 00", "° ′ ″", modulus=360)

        def direction(key: str, angles_deg: Floats) -> Field:
            return replace(
                number(key, angles_deg, 6, angle), data=lambda: results.directions(angles_deg, 6)
            )

        return [
            number("zenith_deg", self.zenith_deg, 6, angle),
            number("altitude_deg", self.altitude_deg, 6, sexagesimal("+00 00 00", "° ′ ″")),
            direction("azimuth_deg", self.azimuth_deg),
            number("distance_au", self.distance_au, 9, decimal("0.000000", "au")),
            direction("hour_angle_deg", self.hour_angle_deg),
        ]

    def columns(self) -> dict[str, DataColumn]:
        """The values of each quantity by key, rounded as the data files have them."""
        return {field.key: field.data() for field in self.fields()}


class Day(NamedTuple):
    """The Sun's positions at some instants of one day, with that day's own calculation."""

    calc: Calculation
    utc_days: Floats
    positions: SunPositions


def locate_sun(
    site: Site, sun: Body, utc_days: Floats, *, geocentric: bool = False
) -> SunPositions:
    """The Sun's true positions, without refraction; with parallax unless `geocentric`."""
    seen = view(site, sun, utc_days, geocentric=geocentric)
    hour_angle_deg = np.degrees(sun.hour_angle_rad(site, utc_days)) % 360
    altitude_deg = seen.altitude_deg
    return SunPositions(
        90 - altitude_deg, altitude_deg, seen.azimuth_deg, seen.distance_au, hour_angle_deg
    )


def follow(calc: Calculation, step_min: float) -> Day:
    """The Sun's positions during the 24 hours centred on the first date's mean noon.

    The instants are the multiples of `step_min` on the book's clock.
    """
    noon_days, step_days = calc.days.noons_utc_days[:1], step_min / 1440
    zero_days = midnights_days(calc.dates)[0]
    first = round(float(calc.clock.reading_days(noon_days)[0] - 0.5 - zero_days) / step_days)
    readings_days = zero_days + (first + np.arange(ceil(1440 / step_min))) * step_days
    # An hour that the clock skips would repeat the hour after it.
    utc_days = calc.clock.utc_days(readings_days)
    utc_days = utc_days[np.abs(calc.clock.reading_days(utc_days) - readings_days) < 1e-6]
    positions = locate_sun(calc.site, calc.sun, utc_days)
    if not MODELS[calc.config.ephemeris].has_distance:
        positions = positions._replace(distance_au=np.full_like(utc_days, np.nan))
    return Day(calc, utc_days, positions)


def compute(calc: Calculation) -> list[Day]:
    """The Sun's positions through each chosen day, at the config's step."""
    options = calc.config.options(PositionsOptions)
    return [follow(day, options.step_min) for day in chosen_days(calc, options.dates)]


def section_results(calc: Calculation) -> Results:
    """The positions' data: a row for each step of each chosen day, with its apparent noon."""
    days = calc.figures(compute)
    # Without a chosen day in the period there are no rows, but the columns are the same.
    parts: list[dict[str, DataColumn]] = [
        {
            "date": results.dates(day.dates[:1], len(utc_days)),
            "utc": results.times(utc_days),
            "local": results.local_times(day.clock, utc_days),
            **positions.columns(),
            "apparent_noon": results.times(day.days.transits_utc_days[:1].repeat(len(utc_days))),
        }
        for day, utc_days, positions in days or [follow(calc, 1440)]
    ]
    return results.joined(parts, None if days else results.NO_ROWS)
