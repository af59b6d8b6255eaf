"""The station's own dates, the calendar and the JSON book."""

import json
from datetime import timedelta
from itertools import pairwise

import icalendar
import pytest

import almanac
from almanac.sections import SECTIONS
from support.helpers import (
    EVERY_SECTION,
    MUNICH,
    POLE,
    QUITO,
    THULE,
    rows,
    run,
    seconds_apart,
    section,
    write_config,
    write_full_config,
)


def dates_by_name(table):
    found = {}
    for row in table:
        found.setdefault(row["phenomenon"], []).append(row["date"])
    return found


@pytest.mark.parametrize(
    ("site", "year", "name", "day"),
    [
        # From the cases that DE440 settled: the first night without a sunset or a dusk, and so on.
        ({"latitude": 76, "longitude": 45}, 2021, "midnight_sun_first", "2021-04-25"),
        ({"latitude": 72, "longitude": 0}, 1970, "polar_night_last", "1970-01-25"),
        ({"latitude": 74.6973, "longitude": -94.8297}, 2016, "polar_night_first", "2016-11-06"),
        (
            {"latitude": 56.1629, "longitude": 0},
            2017,
            "all_night_astronomical_twilight_first",
            "2017-05-03",
        ),
        # USNO's table for McMurdo, in UT: the last civil dawn is at 00:15 on 12 May.
        (
            {"latitude": "77 51 S", "longitude": "166 40 E"},
            2023,
            "no_civil_dawn_first",
            "2023-05-13",
        ),
    ],
)
def test_first_and_last_dates(tmp_path, site, year, name, day):
    assert dates_by_name(section(tmp_path, "phenomena", site=site, period=year))[name] == [day]


def test_a_spell_that_the_period_cuts_has_no_false_first_date(tmp_path):
    found = dates_by_name(section(tmp_path, "phenomena", site=THULE, period="2027-12"))
    assert found["polar_night_continues"] == ["2027-12-01", "2027-12-31"]
    assert "polar_night_first" not in found and "earliest_sunrise" not in found


def test_a_mid_latitude_year(tmp_path):
    table = section(tmp_path, "phenomena", site=MUNICH, period=2023)
    changes = [row["local"] for row in table if row["phenomenon"] == "clock_change"]
    assert changes == ["2023-03-26T03:00:00.000+02:00", "2023-10-29T02:00:00.000+01:00"]
    angles = {"values": ["0°50'"]}
    crossings = section(tmp_path, "depression", site=MUNICH, period=2023, angles=angles)
    for event, name in (("morning", "sunrise"), ("evening", "sunset")):
        by_time = sorted(
            (row["local"][11:], row["date"]) for row in crossings if row["event"] == event
        )
        assert dates_by_name(table)[f"earliest_{name}"] == [by_time[0][1]]
        assert dates_by_name(table)[f"latest_{name}"] == [by_time[-1][1]]
    assert dates_by_name(table)["march_equinox"] == ["2023-03-20"]
    assert len(dates_by_name(table)["full_moon"]) == 13


def test_the_night_on_which_the_clocks_change(tmp_path):
    [night] = section(tmp_path, "nights", site=MUNICH, period="2023-03-25")
    assert list(night)[:15] == [
        "station",
        "date",
        "sunset",
        "civil_dusk",
        "nautical_dusk",
        "astronomical_dusk",
        "astronomical_dawn",
        "nautical_dawn",
        "civil_dawn",
        "sunrise",
        "moonrise",
        "moonset",
        "moon_illumination",
        "night_hours",
        "dark_hours",
    ]
    # DE440 at −0.8333°, which is 0.12″ from −50′.
    assert seconds_apart(night["sunset"], "2023-03-25T17:33:25.550Z") < 0.05
    assert seconds_apart(night["sunrise"], "2023-03-26T05:05:30.959Z") < 0.05
    elapsed_s = seconds_apart(night["astronomical_dusk"], night["astronomical_dawn"])
    assert float(night["night_hours"]) * 3600 == pytest.approx(elapsed_s, abs=0.2)
    assert night["midnight"] == "2023-03-25T23:00:00.000Z"


def test_eye_height_moves_sunset_and_moonset_but_not_twilight(tmp_path):
    [level], [high] = (
        section(tmp_path, "nights", site=QUITO | {"height_above_horizon": h}, period="2027-03-20")
        for h in (0, "100 ft")
    )
    # 11.7′ at 15′ a minute; the Moon is 4 % slower, and 13° from the equator.
    assert seconds_apart(level["sunset"], high["sunset"]) == pytest.approx(46.8, abs=0.1)
    assert seconds_apart(level["moonset"], high["moonset"]) == pytest.approx(49, abs=1.5)
    assert level["civil_dusk"] == high["civil_dusk"]


def events(folder, **config):
    [path] = almanac.build(write_config(folder, **config), folder, formats=["ics"])
    lines = path.read_bytes().split(b"\r\n")
    assert max(map(len, lines)) <= 75 and b"VERSION:2.0" in lines
    return icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")


def test_the_calendar_has_each_nights_window_under_a_stable_uid(tmp_path):
    site = MUNICH | {"name": "A, b; c\\d"}
    dark = events(tmp_path, site=site, period="2027-10")
    nautical = events(tmp_path, site=site, period="2027-10", ics={"depression": 12, "sequence": 1})
    nights = rows("table", tmp_path / "station.yaml", "--section", "nights")
    for calendar, kind in ((dark, "astronomical"), (nautical, "nautical")):
        for event, night in zip(calendar, nights, strict=True):
            assert seconds_apart(event.start, night[f"{kind}_dusk"]) <= 0.5
            assert seconds_apart(event.end, night[f"{kind}_dawn"]) <= 0.5
    assert [e["uid"] for e in dark] == [e["uid"] for e in nautical]
    assert len({e["uid"] for e in dark}) == 31
    assert nautical[0]["sequence"] == 1 and nautical[0]["dtstamp"].dt > dark[0]["dtstamp"].dt
    assert str(dark[0]["summary"]) == "A, b; c\\d: Sun below 18°"


def test_the_calendar_in_polar_night_and_day(tmp_path):
    winter = events(tmp_path, site=POLE, period={"start": "2027-05-05", "end": "2027-08-10"})
    assert all(a.end == b.start for a, b in pairwise(winter))
    assert timedelta(79) < winter[-1].end - winter[0].start < timedelta(83)
    [summer] = events(tmp_path, site=THULE, period="2027-06")
    assert "no night" in summer["summary"]


@pytest.mark.parametrize("name", SECTIONS)
def test_each_section_gives_the_same_figures_in_every_format(tmp_path, name):
    config = write_full_config(tmp_path, MUNICH, "2025-03", book={"sections": EVERY_SECTION})
    table = rows("table", config, "--section", name)
    document = json.loads(run("table", config, "--section", name, "--format", "json").stdout)
    assert len(table) == len(document["sections"][name]) > 5
    for row, record in zip(table, document["sections"][name], strict=True):
        assert row.pop("station") == document["station"] == "Munich"
        for text, value in zip(row.values(), record.values(), strict=True):
            is_number = isinstance(value, int | float)
            assert (
                float(text) == value
                if is_number
                else text == (" ".join(value) if isinstance(value, list) else value or "")
            )
    text = run("table", config, "--section", name).stdout
    assert text.startswith("Munich, 48° 00′ N, 11° 30′ E") and text.count("\n") > 10


def test_the_json_book(tmp_path):
    [path] = almanac.build(write_config(tmp_path, ephemeris="newcomb"), tmp_path, formats="json")
    document = json.loads(path.read_text("utf-8"))
    assert list(document["sections"]) == [
        "chart",
        "phenomena",
        "nights",
        "depression",
        "eclipses",
        "sun",
    ]
    assert document["conventions"]["ephemeris"] == "Newcomb (Wilson 1980)"
    assert document["conventions"]["moon_ephemeris"] == "JPL DE440"
    assert document["config"]["site"]["longitude"] == -68.6667
