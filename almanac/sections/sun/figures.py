"""The Sun's ephemeris for 0h Terrestrial Time."""

from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from almanac.book.calculation import Calculation
from almanac.book.fields import Field, as_results, decimal, number, sexagesimal
from almanac.book.results import Results
from almanac.sky.ephemerides import de440
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.fit import Floats
from almanac.sky.observer import EQUATORIAL_RADIUS_KM, Body
from almanac.sky.place import AU_KM
from almanac.sky.timescales import DAY_S, J2000_JD, midnight_days, wrap_rad

ABERRATION_ARCSEC_AU = 20.4898  # Meeus, Astronomical Algorithms (1998), equation 25.10.
_ARCSEC_PER_RAD = 180 * 3600 / np.pi


class SunTable(NamedTuple):
    """The Sun's geocentric ephemeris. Its fields are the columns of the data files, in order."""

    julian_date: Floats
    longitude_deg: Floats  # Geometric, for the mean equinox of date.
    apparent_longitude_deg: Floats
    latitude_arcsec: Floats
    nutation_longitude_arcsec: Floats
    nutation_obliquity_arcsec: Floats
    obliquity_deg: Floats
    parallax_arcsec: Floats
    right_ascension_hours: Floats
    declination_deg: Floats
    distance_au: Floats
    semidiameter_arcsec: Floats
    equation_of_time_s: Floats  # Apparent less mean time.
    ephemeris_transit_hours: Floats


def tabulate(sun: Body, tt_days: Floats) -> SunTable:
    """The Sun's ephemeris at these instants, which are days of TT from J2000.

    The ephemeris transit is that of each instant's date.
    """
    ut1_days = tt_days - sun.scales.delta_t_at_s(tt_days) / DAY_S
    place, axis = sun.ephemeris(ut1_days, tt_days), de440.axis(tt_days)
    longitude_rad, latitude_rad = de440.ecliptic_rad(place, tt_days)
    aberration_rad = -ABERRATION_ARCSEC_AU / _ARCSEC_PER_RAD / place.distance_au
    # The ephemeris meridian is where Greenwich would be if the Earth kept TT.
    transit_days = np.floor(tt_days + 0.5)
    for _ in range(3):
        hour_angle_rad = sun.ephemeris(transit_days, transit_days).greenwich_hour_angle_rad
        transit_days = transit_days - wrap_rad(hour_angle_rad) / (2 * np.pi)
    equation_rad = wrap_rad(place.greenwich_hour_angle_rad - 2 * np.pi * (ut1_days % 1))
    return SunTable(
        tt_days + J2000_JD,
        np.degrees(longitude_rad - axis.nutation_longitude_rad - aberration_rad) % 360,
        np.degrees(longitude_rad),
        latitude_rad * _ARCSEC_PER_RAD,
        axis.nutation_longitude_rad * _ARCSEC_PER_RAD,
        axis.nutation_obliquity_rad * _ARCSEC_PER_RAD,
        np.degrees(axis.obliquity_rad),
        EQUATORIAL_RADIUS_KM / AU_KM / place.distance_au * _ARCSEC_PER_RAD,
        np.degrees(place.right_ascension_rad) / 15 % 24,
        np.degrees(place.declination_rad),
        place.distance_au,
        sun.semidiameter_rad(place.distance_au) * _ARCSEC_PER_RAD,
        equation_rad / (2 * np.pi) * DAY_S,
        (transit_days + 0.5) % 1 * 24,
    )


def dates(calc: Calculation) -> list[date]:
    """Every date of the period. These are dates of TT, so no time zone can skip a date."""
    period = calc.config.period
    return [period.start + timedelta(day) for day in range(period.day_count)]


def compute(calc: Calculation) -> SunTable:
    """The ephemeris for 0h TT of each date, and of one day more for the last differences."""
    period = calc.config.period
    return tabulate(calc.sun, midnight_days(period.start) + np.arange(period.day_count + 1.0))


_ARCSEC = decimal("+00.00", "″")
# For each column: its decimals in the data files, its printed form, and the head over it.
_COLUMNS = {
    "julian_date": (9, decimal("0000000.0"), ""),
    "longitude_deg": (9, sexagesimal("000 00 00.0", "° ′ ″", modulus=360), "longitude"),
    "apparent_longitude_deg": (9, sexagesimal("000 00 00.0", "° ′ ″", modulus=360), ""),
    "latitude_arcsec": (3, decimal("+0.00", "″"), ""),
    "nutation_longitude_arcsec": (3, _ARCSEC, "nutation"),
    "nutation_obliquity_arcsec": (3, _ARCSEC, "nutation"),
    "obliquity_deg": (9, sexagesimal("00 00 00.00", "° ′ ″"), ""),
    "parallax_arcsec": (3, decimal("0.00", "″"), ""),
    "right_ascension_hours": (9, sexagesimal("00 00 00.00", "h m s", modulus=24), ""),
    "declination_deg": (9, sexagesimal("+00 00 00.0", "° ′ ″"), ""),
    "distance_au": (9, decimal("0.0000000", "au"), ""),
    "semidiameter_arcsec": (3, sexagesimal("00 00.0", "′ ″", scale=1 / 60), ""),
    "equation_of_time_s": (3, sexagesimal("+00 00.00", "m s", scale=1 / 60), ""),
    "ephemeris_transit_hours": (9, sexagesimal("00 00 00.00", "h m s"), ""),
}
# All that a model without a distance can give.
SIMPLE_COLUMNS = (
    "julian_date",
    "apparent_longitude_deg",
    "right_ascension_hours",
    "declination_deg",
    "equation_of_time_s",
    "ephemeris_transit_hours",
)


def sun_fields(calc: Calculation) -> dict[str, Field]:
    """The fields of the ephemeris by key; those that the chosen model cannot give are empty."""
    is_whole = MODELS[calc.config.ephemeris].has_distance
    found = {}
    for key, values in calc.figures(compute)._asdict().items():
        is_given = is_whole or key in SIMPLE_COLUMNS
        own = values[:-1] if is_given else np.full_like(values[:-1], np.nan)
        found[key] = number(key, own, *_COLUMNS[key])
    return found


def section_results(calc: Calculation) -> Results:
    """The data of the Sun's ephemeris: a row for 0h TT of each date."""
    return as_results(sun_fields(calc).values(), dates(calc))
