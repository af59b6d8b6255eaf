"""`almanac position`: where the Sun is at given times (Wilson 1980)."""

from collections.abc import Sequence
from datetime import datetime

import numpy as np

from almanac import limits
from almanac.errors import InputError
from almanac.events.days import SolarDays, mean_noons
from almanac.output.data.records import (
    Records,
    Value,
    from_columns,
    local_texts,
    numbers,
    utc_texts,
    values_of,
)
from almanac.sections.positions.figures import locate_sun
from almanac.sections.sun.figures import tabulate
from almanac.sky.atmosphere import REFRACTIONS
from almanac.sky.clock import Clock
from almanac.sky.ephemerides.newcomb import Newcomb
from almanac.sky.fit import Floats
from almanac.sky.observer import Body
from almanac.sky.site import Site
from almanac.sky.timescales import DAY_S, J2000_JD, datetime_of, days_of
from almanac.sky.zones import find_zone


def times_utc_days(first: datetime, last: datetime, step_min: float) -> Floats:
    """The instants from `first` at steps of `step_min`, with `last` if a step falls on it."""
    span_s = (days_of(last) - days_of(first)) * DAY_S
    if span_s < 0 or step_min <= 0:
        raise InputError("--to must not be before --time, and --step must be greater than zero")
    if (count := int((span_s + 1e-3) / (60 * step_min)) + 1) > limits.TIMES:
        raise InputError(
            f"--step: gives {count} times, over the limit of {limits.TIMES}; use a longer step"
        )
    return days_of(first) + np.arange(count) * step_min / 1440


def apparent_noons_utc_days(site: Site, sun: Body, utc_days: Floats) -> Floats:
    """The Sun's transit on the date that each instant has in the site's zone."""
    zone = find_zone(site.timezone)
    dates = np.array([datetime_of(at).astimezone(zone).date() for at in utc_days], "datetime64[D]")
    known, noons_days = mean_noons(site, dates.min().item(), dates.max().item())
    index = np.minimum(np.searchsorted(known, dates), len(known) - 1)
    return SolarDays(site, sun, noons_days).transits_utc_days[index]


def _details(sun: Body, utc_days: Floats) -> dict[str, Floats]:
    ut1_days, tt_days = sun.scales.ut1_and_tt_days(utc_days)
    place, table = sun.place(utc_days), tabulate(sun, tt_days)._asdict()
    sidereal_rad = place.greenwich_hour_angle_rad + place.right_ascension_rad
    details = {"julian_date_tt": tt_days + J2000_JD, "delta_t_s": sun.scales.delta_t_at_s(ut1_days)}
    if isinstance(sun.ephemeris, Newcomb):
        details |= sun.ephemeris.steps(tt_days)._asdict()
    else:
        details["ecliptic_latitude_arcsec"] = table["latitude_arcsec"]
        for name in (
            "apparent_longitude_deg",
            "nutation_longitude_arcsec",
            "nutation_obliquity_arcsec",
            "obliquity_deg",
        ):
            details[name] = table[name]
    for name in (
        "right_ascension_hours",
        "declination_deg",
        "equation_of_time_s",
        "semidiameter_arcsec",
        "parallax_arcsec",
    ):
        details[name] = table[name]
    return details | {"greenwich_sidereal_time_hours": np.degrees(sidereal_rad) / 15 % 24}


def position_records(
    site: Site, sun: Body, utc_days: Floats, *, refraction: str, geocentric: bool, detail: bool
) -> Records:
    """The rows of `almanac position`: where the Sun stands at each instant, and apparent noon.

    `geocentric` leaves out parallax, and `detail` adds the ephemeris's intermediate quantities.
    """
    true = locate_sun(site, sun, utc_days, geocentric=geocentric)
    lift_deg = REFRACTIONS[refraction](site, true.altitude_deg)
    seen = true._replace(
        zenith_deg=true.zenith_deg - lift_deg, altitude_deg=true.altitude_deg + lift_deg
    )
    clock = Clock("zone", site, sun, utc_days.min(), utc_days.max())
    columns: dict[str, Sequence[Value]] = {
        "utc": utc_texts(utc_days),
        "local": local_texts(clock, utc_days),
        **{key: values_of(column) for key, column in seen.columns().items()},
        "refraction_deg": numbers(lift_deg, 6),
        "apparent_noon": local_texts(clock, apparent_noons_utc_days(site, sun, utc_days)),
    }
    if detail:
        for name, values in _details(sun, utc_days).items():
            columns[name] = numbers(values, 3 if name.endswith(("_arcsec", "_s")) else 8)
    return from_columns(**columns)
