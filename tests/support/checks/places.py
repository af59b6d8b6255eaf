"""The sections that give the Sun's place: sun, positions and soundings."""

import re
from datetime import datetime, timedelta
from functools import partial

import numpy as np
from skyfield.api import wgs84
from skyfield.framelib import ecliptic_frame
from skyfield.nutationlib import iau2000a_radians, mean_obliquity

from support import oracle
from support.checks.judge import lines_of
from support.reader import days_of, number

ARCSEC = 180 * 3600 / np.pi
# The heights of the standard atmosphere, from Woolf's Table 1 (1968).
LEVELS_M = {100: 16180, 70: 18442, 50: 20576, 30: 23849, 20: 26481, 10: 31055, 7: 33453, 5: 35791}


def sun_columns(tt_days):
    """By the printed heads."""
    t, earth, sun = (
        oracle.TIMESCALE.tt_jd(2451545.0, tt_days),
        oracle.kernel()["earth"],
        oracle.kernel()["sun"],
    )
    seen = earth.at(t).observe(sun).apparent(())
    ra, declination, distance = seen.radec("date")
    latitude, longitude, _ = seen.frame_latlon(ecliptic_frame)
    nutation, nodding = (angle * ARCSEC for angle in iau2000a_radians(t))
    geometric = (sun - earth).at(t).frame_latlon(ecliptic_frame)[1].degrees - nutation / 3600
    equation_h = (t.gast - ra.hours - (t.ut1 % 1) * 24 + 12) % 24 - 12
    noon = oracle.TIMESCALE.tt_jd(2451545.0, tt_days + 0.5 - equation_h / 24)
    late_h = (
        noon.gast
        + noon.delta_t * 1.002738 / 3600
        - earth.at(noon).observe(sun).apparent(()).radec("date")[0].hours
    )
    return {
        ("Julian date",): tt_days + 2451545.0,
        ("Longitude", "Mean equinox of date"): geometric,
        ("Longitude", "To app."): ((longitude.degrees - geometric + 180) % 360 - 180) * 3600,
        ("Lat.",): latitude.arcseconds(),
        ("Nutation", "In long."): nutation,
        ("Nutation", "In obl."): nodding,
        ("Obliquity of the ecliptic",): (mean_obliquity(t.tdb) + nodding) / 3600,
        ("Hor. par.",): 6378.137 / distance.km * ARCSEC,
        ("Apparent right ascension",): ra.hours,
        ("Apparent declination",): declination.degrees,
        ("True distance",): (sun - earth).at(t).distance().au,
        ("Semidiam.",): 696_000 / distance.km * ARCSEC / 60,
        ("Equation of time",): equation_h * 60,
        ("Ephemeris transit",): 12 - equation_h - ((late_h + 12) % 24 - 12),
    }


def sun(judge, sheets):
    dates = judge.dates()
    days = np.array([days_of(datetime(d.year, d.month, d.day)) for d in dates])
    true = sun_columns(np.append(days, days[-1] + 1))
    for sheet in sheets:
        reader = judge.reader(sheet)
        for table in sheet.tables:
            for line in table.lines:
                *named, day = line.pop(("Date",)).split()
                month = named[0] if named else month  # noqa: F821
                index = dates.index(reader.dated(f"{day} {month}"))
                for heads, text in line.items():
                    if heads[0].startswith("Apparent"):
                        text, step = text.rsplit(" ", 1)
                        change = (np.diff(true[heads][index : index + 2])[0] + 12) % 24 - 12
                        assert abs(number(step)[0] - 3600 * change) < 2.3 * number(step)[1]
                    value, half = number(text)
                    # The fit is good to 0.01″, which is up to a whole unit of the last place.
                    assert (
                        abs(value - true[heads][index]) < (3 if "Lat" in heads[0] else 1.5) * half
                    ), (heads, text)
                    judge.count += 1
    assert judge.count == 14 * len(dates)


def _seen(site, index, days):
    place = oracle.kernel()["earth"] + wgs84.latlon(
        site.latitude_deg, site.longitude_deg, site.elevation_m
    )
    t = oracle.time(days)
    altitude, azimuth, distance = place.at(t).observe(oracle.kernel()["sun"]).apparent(()).altaz()
    ra = (
        oracle.kernel()["earth"].at(t).observe(oracle.kernel()["sun"]).apparent(()).radec("date")[0]
    )
    hour_angle = (t.gast - ra.hours) * 15 + site.longitude_deg
    return (90 - altitude.degrees, altitude.degrees, azimuth.degrees, hour_angle, distance.au)[
        index
    ]


def positions(judge, sheets):
    heads = ("Zenith angle", "Altitude", "Azimuth", "Hour angle", "Distance")
    functions = {(head,): partial(_seen, judge.site, index) for index, head in enumerate(heads)}
    for sheet in sheets:
        reader, [table] = judge.reader(sheet), sheet.tables
        day = reader.first.replace(day=int(re.search(r",(\d+)", sheet.title)[1]))
        for line in table.lines:
            at = reader.instant(day, line.pop(("Time",))).days
            assert abs(at - judge.noon(day)) < 0.53 and len(line) == 5
            for head, text in line.items():
                # Skyfield's distance is that of the light's path: up to 4e-8 au from the true one.
                leeway = 4e-8 if head == ("Distance",) else 0.05 / 3600
                judge.equals(functions[head], at, text, leeway=leeway, modulus=360)
        noon = reader.instant(day, table.notes[-1][1].removeprefix("Apparent noon is at "))
        judge.crosses(judge.east, noon, 0, rising=False)


def soundings(judge, sheets):
    for _, day, line in lines_of(judge, sheets):
        for heads, text in list(line.items())[1:]:
            climb_m = LEVELS_M[int(heads[1])] - judge.site.elevation_m
            at = datetime(day.year, day.month, day.day, int(heads[0][:2])) + timedelta(
                minutes=climb_m / 305 - 45
            )
            judge.equals(judge.sun, days_of(at), text, leeway=1e-5)
