"""The sections that give the Sun's place: sun, positions and soundings."""

import re
from datetime import date, datetime, timedelta
from functools import partial

import numpy as np
from skyfield.api import wgs84
from skyfield.framelib import ecliptic_frame
from skyfield.nutationlib import iau2000a_radians, mean_obliquity

from support import oracle
from support.checks.judge import instant_of, lines_of, same_number
from support.reader import days_of, number

ARCSEC = 180 * 3600 / np.pi
# The heights of the standard atmosphere, from Woolf's Table 1 (1968).
LEVELS_M = {100: 16180, 70: 18442, 50: 20576, 30: 23849, 20: 26481, 10: 31055, 7: 33453, 5: 35791}


def sun_columns(tt_days, timescale=oracle.TIMESCALE):
    """By the printed heads."""
    t, earth, sun = (
        timescale.tt_jd(2451545.0, tt_days),
        oracle.kernel()["earth"],
        oracle.kernel()["sun"],
    )
    seen = earth.at(t).observe(sun).apparent(())
    ra, declination, distance = seen.radec("date")
    latitude, longitude, _ = seen.frame_latlon(ecliptic_frame)
    nutation, nodding = (angle * ARCSEC for angle in iau2000a_radians(t))
    geometric = (sun - earth).at(t).frame_latlon(ecliptic_frame)[1].degrees - nutation / 3600
    equation_h = (t.gast - ra.hours - (t.ut1 % 1) * 24 + 12) % 24 - 12
    transit_h = 12 - equation_h
    for _ in range(2):
        noon = timescale.tt_jd(2451545.0, tt_days + transit_h / 24)
        ra_h = earth.at(noon).observe(sun).apparent(()).radec("date")[0].hours
        transit_h -= (noon.gast + noon.delta_t * 1.0027379 / 3600 - ra_h + 12) % 24 - 12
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
        ("Ephemeris transit",): transit_h,
    }


def _sun_rows(judge, true):
    columns = {
        "julian_date": (("Julian date",), 1e-6), "longitude_deg": (("Longitude", "Mean equinox of date"), 1e-5),
        "latitude_arcsec": (("Lat.",), 0.02), "nutation_longitude_arcsec": (("Nutation", "In long."), 0.01),
        "nutation_obliquity_arcsec": (("Nutation", "In obl."), 0.01), "obliquity_deg": (("Obliquity of the ecliptic",), 1e-5),
        "right_ascension_hours": (("Apparent right ascension",), 1e-6), "declination_deg": (("Apparent declination",), 1e-5),
        "distance_au": (("True distance",), 1e-7), "ephemeris_transit_hours": (("Ephemeris transit",), 3e-6),
    }  # fmt: skip
    for key, (heads, leeway) in columns.items():
        assert np.abs([row[key] for row in judge.rows("sun")] - true[heads][:-1]).max() < leeway, (
            key
        )


def sun(judge, sheets):
    dates = judge.dates
    days = np.array([days_of(datetime(d.year, d.month, d.day)) for d in dates])
    true = sun_columns(np.append(days, days[-1] + 1), oracle.timescale(judge.config.delta_t_s))
    _sun_rows(judge, true)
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


def chosen_dates(judge, section):
    """Those of the config, or else the period's solstices and equinoxes, or else its first date."""
    dates = sorted({date.fromisoformat(row["date"]) for row in judge.rows(section)})
    if typed := judge.option(section, "dates", None):
        assert [str(day) for day in dates] == typed
    elif dates != judge.dates[:1]:
        assert all(day.month % 3 == 0 and 18 < day.day < 25 for day in dates)
    return dates


def _distance(judge, days):
    """Geometric, and not along the light's path."""
    site = wgs84.latlon(*judge.site.position, judge.site.elevation_m)
    return (
        (oracle.kernel()["sun"] - (oracle.kernel()["earth"] + site))
        .at(oracle.time(days))
        .distance()
        .au
    )


def positions(judge, sheets):
    columns = {
        "Zenith angle": "zenith_deg",
        "Altitude": "altitude_deg",
        "Azimuth": "azimuth_deg",
        "Hour angle": "hour_angle_deg",
        "Distance": "distance_au",
    }
    rows, distance, shown = judge.rows("positions"), partial(_distance, judge), []
    step_min = judge.option("positions", "step", 30)
    for row in rows:
        at, leeway = instant_of(row["utc"]), 0.06 / 3600
        judge.equals(judge.sun, at, row["altitude_deg"], leeway=leeway)
        judge.equals(judge.sun, at, 90 - row["zenith_deg"], leeway=leeway)
        judge.equals(
            judge.azimuth,
            at,
            row["azimuth_deg"],
            leeway=leeway / np.cos(np.radians(row["altitude_deg"])),
            modulus=360,
        )
        judge.equals(judge.hour_angle, at, row["hour_angle_deg"], leeway=leeway, modulus=360)
        # Ours is of the apparent place, and the Sun moves up to 9 km while its light travels.
        judge.equals(distance, at, row["distance_au"], leeway=9 / 149_597_870.7)
        judge.crosses(judge.hour_angle, instant_of(row["apparent_noon"]), 0, True)
        reading = judge.clock.reading(at + 1e-6)
        assert (60 * reading.hour + reading.minute) % step_min == 0
        assert abs(at - judge.noon(date.fromisoformat(row["date"]))) < 0.56 + step_min / 2880
    assert 0 <= len(chosen_dates(judge, "positions")) * 1440 // step_min - len(rows) <= 3
    for sheet in sheets:
        reader, [table] = judge.reader(sheet), sheet.tables
        day, _ = reader.dates()
        for line in table.lines:
            row = rows[len(shown)]
            assert row["date"] == str(day) and len(line) == 6
            assert reader.instant(day, line["Time",]).is_at(instant_of(row["utc"]))
            for head, key in columns.items():
                value, half = number(line[head,])
                assert abs((value - row[key] + 180) % 360 - 180) <= half + 1e-6
            shown.append(row)
        noon = reader.instant(day, table.notes[-1][1].removeprefix("Apparent noon is at "))
        assert noon.is_at(instant_of(row["apparent_noon"]))
    assert shown == rows


def soundings(judge, sheets):
    rate, lead_min = (
        judge.option("soundings", *each) for each in (("ascent_rate", 305), ("release_lead", 45))
    )
    minutes = {hpa: (m - judge.site.elevation_m) / rate - lead_min for hpa, m in LEVELS_M.items()}
    rows = {
        (row["date"], row["hour_utc"], row["pressure_hpa"]): row for row in judge.rows("soundings")
    }
    hours = judge.option("soundings", "hours", [0, 12])
    assert list(rows) == [
        (str(day), hour, hpa) for day in judge.dates for hour in hours for hpa in LEVELS_M
    ]
    for (day, hour, hpa), row in rows.items():
        at = days_of(datetime.fromisoformat(day) + timedelta(hours=hour, minutes=minutes[hpa]))
        assert abs(instant_of(row["utc"]) - at) < 1e-7
        judge.equals(judge.sun, at, row["elevation_deg"], leeway=1e-4)
    for _, day, line in lines_of(judge, sheets):
        for heads, text in list(line.items())[1:]:
            same_number(
                text, rows.pop((str(day), int(heads[0][:2]), int(heads[1])))["elevation_deg"]
            )
    assert not rows
    release = (
        f"Release {abs(lead_min)} min {'before' if lead_min > 0 else 'after'}"
        if lead_min
        else "Release on"
    )
    for sheet in sheets:
        told = re.search(r"reaches the levels at (.*) min from", sheet.key)[1].split(", ")
        assert f"{release} the hour. Ascent at {rate} m/min" in sheet.key
        for text, value in zip(told, minutes.values(), strict=True):
            same_number(text, value)
