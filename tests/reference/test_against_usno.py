"""The U.S. Naval Observatory's tables, compared in both directions."""

import csv
import re
from datetime import UTC, date, datetime, timedelta

import numpy as np
import pytest

import almanac
from almanac.events import seasons
from almanac.sky.observer import Body, moon
from almanac.sky.timescales import TimeScales
from support import oracle
from support.helpers import rows, seconds_apart, section, sexagesimal, shared, write_config

TOWNS = ("anchorage", "auckland", "brasilia", "longyearbyen", "mcmurdo", "singapore")
SUN_TABLES = [
    "1750_E075_N15", "2019_E000_N60", "2019_W081_N29", "2019_W150_S60", "2022_E0_N90",
    "2022_E0_S90", "2022_E30_N89", "2022_E45_S88", *TOWNS, *(f"{town}-civil" for town in TOWNS),
]  # fmt: skip
MOON_TABLES = [
    "1944_E103_S61", "2019_W081_N29", "2022_E140_N85", "2023_E140_N85", "2026_E135_N85",
    "2030_E105_N83", "2034_E130_N80", "2037_E125_N84", "2050_E150_S45",
]  # fmt: skip
SYMBOLS = {"****": True, "////": True, "----": False, "====": False}
MINUTE = 1 / 1440


def read_year(name):
    """The site, the year, its rises and sets in days, and for quiet dates whether it is above."""
    text = shared(f"reference/usno-year/{name}.txt").read_text()
    head = re.search(r"Location: ([EW ])(\d+) (\d+), ([NS ])(\d+) (\d+).* for (\d{4})", text)
    longitude = sexagesimal(f"{head[2]} {head[3]}") * (-1 if head[1] == "W" else 1)
    latitude = sexagesimal(f"{head[5]} {head[6]}") * (-1 if head[4] == "S" else 1)
    events, quiet = ([], []), {}
    for line in re.findall(r"^\d\d  .*", text, re.MULTILINE):
        for month in range(12):
            cells = line[4 + 11 * month : 8 + 11 * month], line[9 + 11 * month : 13 + 11 * month]
            day = f"{head[7]}-{month + 1:02}-{line[:2]}"
            for found, cell in zip(events, cells, strict=True):
                if cell.isdigit():
                    found.append(f"{day}T{cell[:2]}:{cell[2:]}")
            if cells[0] == cells[1] and cells[0] in SYMBOLS:
                quiet[day + "T12:00"] = SYMBOLS[cells[0]]
    site = almanac.Site(latitude_deg=latitude, longitude_deg=longitude)
    return site, int(head[7]), [np.sort(oracle.days(found)) for found in events], quiet


def compare(year, ours, theirs, quiet, excess_deg, grazing_arcsec):
    first, last = oracle.days([f"{year}-01-01", f"{year + 1}-01-01"]) - MINUTE / 2
    for mine, printed in zip(ours, theirs, strict=True):
        mine = np.sort(mine[(mine >= first) & (mine < last)])
        assert len(mine) == len(printed) > 0
        far = np.abs(mine - printed) > MINUTE
        if far.any():
            assert np.abs(excess_deg(printed[far])).max() * 3600 < grazing_arcsec
    # On a date with a symbol we have no event, and our last one left the body on that side.
    rises, sets = (np.sort(times[~np.isnan(times)]) for times in ours)
    for noon, above in zip(oracle.days(list(quiet)), quiet.values(), strict=True):
        assert not (np.abs(np.concatenate([rises, sets]) - noon) < 0.5 - MINUTE).any()
        if (rises < noon).any() and (sets < noon).any():
            assert (rises[rises < noon][-1] > sets[sets < noon][-1]) == above


def test_no_table_is_left_out():
    names = {path.stem for path in shared("reference/usno-year").iterdir()}
    assert names == {f"sun_{n}" for n in SUN_TABLES} | {f"moon_{n}" for n in MOON_TABLES}


@pytest.mark.parametrize("name", SUN_TABLES)
def test_sun_and_twilight_tables(name):
    site, year, theirs, quiet = read_year(f"sun_{name}")
    level = -6 if name.endswith("civil") else -50 / 60
    start = max(date(year - 1, 12, 30), date(1750, 1, 1))
    table = almanac.crossings(site, start, date(year + 1, 1, 2), [level])
    ours = [oracle.days(times[:, 0]) for times in (table.morning, table.evening)]
    # The header rounds the site to 1′, which may move the altitude by 30″.
    compare(year, ours, theirs, quiet, lambda t: oracle.look(site, t)[0] - level, 30)


@pytest.mark.parametrize("name", MOON_TABLES)
def test_moon_tables(tmp_path, name):
    site, year, theirs, quiet = read_year(f"moon_{name}")
    nights = section(
        tmp_path,
        "nights",
        site={"latitude": site.latitude_deg, "longitude": site.longitude_deg},
        period={"start": f"{year - 1}-12-30", "end": f"{year + 1}-01-02"},
    )
    ours = [
        oracle.days([text for row in nights for text in row[key].split() if "T" in text])
        for key in ("moonrise", "moonset")
    ]
    compare(
        year, ours, theirs, quiet, lambda t: oracle.limb_altitude(site, t, "moon") + 34 / 60, 30
    )


def test_every_hard_day(tmp_path):
    cases = list(csv.DictReader(shared("cases/hard-days.csv").read_text().splitlines()))
    assert len(cases) == 58
    for case in cases:
        place = {key: case[key] for key in ("latitude", "longitude", "timezone")}
        angles = {"values": [case["altitude_deg"]], "measure": "altitude"}
        found = rows("table", write_config(tmp_path, place, case["date"], angles))
        [row] = [row for row in found if row["event"] == case["event"]]
        assert (row["date"], row["altitude_deg"], row["status"]) == (
            case["date"],
            case["altitude_deg"],
            case["status"],
        )
        for key in ("utc", "local"):
            assert row[key] == case[key] == "" or seconds_apart(row[key], case[key]) <= 0.03, case
        assert row["local"][-6:] == case["local"][-6:]


def tolerance_days(at_days):
    """Half a minute of USNO's rounding, and the gap between two reckonings of ΔT: up to 15 s
    in the past, and 35 s between the forecasts.
    """
    return np.where(at_days < oracle.days(["2020-01-01"]), 45, 65) / 86400


def test_seasons_and_apsides():
    listed = [line.split() for line in shared("reference/seasons.txt").read_text().splitlines()]
    first, last = oracle.days(["1800-01-01", "2101-01-01"])
    found = sorted(seasons.seasons(Body(), first, last) + seasons.apsides(Body(), first, last))
    assert len(found) == len(listed) == 1806
    assert [name.split("_")[-1] for _, name in found] == [name.lower() for _, name in listed]
    theirs = oracle.days([text for text, _ in listed])
    ours, is_apsis = np.array([at for at, _ in found]), np.array(["helion" in n for _, n in found])
    assert (np.abs(ours - theirs) <= tolerance_days(theirs)).all()
    # The distance is very flat at an apsis, so JPL's own radial velocity judges too.
    sun = oracle.kernel()["sun"] - oracle.kernel()["earth"]
    before, after = (sun.at(oracle.time(ours[is_apsis] + shift / 86400)) for shift in (-5, 5))
    rates = [(at.position.km * at.velocity.km_per_s).sum(axis=0) for at in (before, after)]
    assert (rates[0] * rates[1] < 0).all()


def test_moon_phases():
    listed = [line.split() for line in shared("reference/moonphases.txt").read_text().splitlines()]
    found = [
        event
        for year in range(1800, 2101, 10)
        for event in seasons.moon_phases(
            Body(), *oracle.days([f"{year}-01-01", f"{year + 1}-01-01"])
        )
    ]
    assert len(found) == len(listed) == 1534
    assert [seasons.PHASES.index(name) for _, name in found] == [int(n) for n, _ in listed]
    theirs = oracle.days([text for _, text in listed])
    assert (np.abs([at for at, _ in found] - theirs) <= tolerance_days(theirs)).all()


def read_positions(name):
    text = shared(f"reference/usno-positions/{name}.txt").read_text()
    pattern = r"^(\d{4} \w+ \d\d) \S+ +(\d+ +\d+ +\S+) +([+-] +\d+ +\d+ +\S+) +(\S+) *(.*)"
    found = [
        (
            datetime.strptime(day, "%Y %b %d").replace(tzinfo=UTC),
            sexagesimal(ra),
            sexagesimal(dec),
            float(distance),
            rest,
        )
        for day, ra, dec, distance, rest in re.findall(pattern, text, re.MULTILINE)
    ]
    assert len(found) == 12
    return found


def test_apparent_places_of_the_sun():
    for day, ra_h, dec_deg, distance_au, equation in read_positions("appgeo_sun"):
        [row] = rows(
            "position",
            "--lat",
            0,
            "--lon",
            0,
            "--time",
            day.isoformat(),
            "--detail",
            "--geocentric",
        )
        # As for MICA's table; the other two are to USNO's last figure.
        assert float(row["right_ascension_hours"]) == pytest.approx(ra_h, abs=0.01 / 3600)
        assert float(row["declination_deg"]) == pytest.approx(dec_deg, abs=0.05 / 3600)
        assert float(row["distance_au"]) == pytest.approx(distance_au, abs=1e-8)
        assert float(row["equation_of_time_s"]) == pytest.approx(
            sexagesimal(equation) * 60, abs=0.1
        )


def test_topocentric_places_of_the_sun():
    latitude = np.radians(33.76)
    for day, ra_h, dec_deg, distance_au, _ in read_positions("apptopo_sun"):
        place = ("--lat", "33 45 36 N", "--lon", "84 24 36 W", "--elevation", 322)
        [row] = rows("position", *place, "--time", day.isoformat(), "--detail")
        hour_angle = np.radians((float(row["greenwich_sidereal_time_hours"]) - ra_h) * 15 - 84.41)
        dec = np.radians(dec_deg)
        sine = np.sin(latitude) * np.sin(dec) + np.cos(latitude) * np.cos(dec) * np.cos(hour_angle)
        assert float(row["altitude_deg"]) == pytest.approx(
            np.degrees(np.arcsin(sine)), abs=0.05 / 3600
        )
        assert float(row["distance_au"]) == pytest.approx(distance_au, abs=1e-8)


def test_apparent_places_of_the_moon():
    for day, ra_h, dec_deg, distance_km, _ in read_positions("appgeo_moon"):
        at = np.array([(day - datetime(2000, 1, 1, 12, tzinfo=UTC)) / timedelta(1)])
        place = moon(TimeScales()).place(at)
        assert np.degrees(place.right_ascension_rad[0]) == pytest.approx(ra_h * 15, abs=1 / 3600)
        assert np.degrees(place.declination_rad[0]) == pytest.approx(dec_deg, abs=1 / 3600)
        assert place.distance_au[0] * 149_597_870.7 == pytest.approx(distance_km, abs=0.5)
