"""`almanac tonight`."""

import json
import re
from datetime import datetime, timedelta

import numpy as np
import pytest

import almanac
from support import oracle
from support.helpers import (
    MUNICH,
    POLE,
    read_config,
    run,
    write_config,
)
from support.reader import days_of
from support.rules import SVALBARD


def tonight(folder, at, site=MUNICH, **config):
    path = write_config(folder, site, 1999, **{"windows": {"w": {"depression": 8}}} | config)
    return json.loads(run("tonight", path, "--at", at, "--format", "json").stdout)


@pytest.mark.parametrize(
    ("at", "date", "is_open"),
    [
        ("2027-03-10 14:00", "2027-03-10", False),
        ("2027-03-10 22:00", "2027-03-10", True),
        ("2027-03-11 03:00", "2027-03-10", True),
        ("2027-03-11 06:15", "2027-03-10", False),  # Twilight, before sunrise at 06:37.
        ("2027-03-11 07:00", "2027-03-11", False),
        ("2027-03-11T05:15Z", "2027-03-10", False),
    ],
)
def test_tonight(tmp_path, at, date, is_open):
    found = tonight(tmp_path, at)
    [row] = almanac.table(tmp_path / "station.yaml", "windows", date=date)
    assert (found["date"], found["night"]["date"], found["windows"]) == (
        date,
        date,
        [row | {"open": is_open}],
    )


@pytest.mark.parametrize(
    ("clock", "at", "utc"),
    [
        ("zone", "12:00", "10:00"),
        ("standard", "12:00", "11:00"),
        ("utc", "12:00", "12:00"),
        ("mean-solar", "12:00", "11:14"),
        ("standard", "12:00Z", "12:00"),
        ("mean-solar", "12:00+00:00", "12:00"),
    ],
)
def test_a_time_without_an_offset_is_on_the_books_clock(tmp_path, clock, at, utc):
    assert tonight(tmp_path, f"2027-07-01 {at}", clock=clock)["at"] == f"2027-07-01T{utc}:00.000Z"


def test_tonight_in_polar_night_has_the_whole_window(tmp_path):
    [row] = tonight(tmp_path, "2027-06-21 12:00", POLE)["windows"]
    assert row["open"] and (row["begin"][:7], row["end"][:7], row["closed_by"]) == (
        "2027-04",
        "2027-09",
        "sun",
    )
    text = run("tonight", tmp_path / "station.yaml", "--at", "2027-06-21 12:00").stdout
    assert "The Sun stays more than 18° down." in text and "w: open now, from Sat 10 Apr" in text


def test_each_event_of_tonight_has_its_name(tmp_path):
    rule = {"w": {"depression": 9, "lead": "25 min"}}
    config = write_config(tmp_path, MUNICH, clock="utc", windows=rule)
    text = run("tonight", config, "--at", "2027-02-10 12:00").stdout
    times = {name: at for at, name in re.findall(r"^  \w+ (\d+ Feb \d\d:\d\d)  (.*)", text, re.M)}
    site = read_config(config).site

    def sun(days):
        return oracle.look(site, days)[0]

    def moon(days):
        return oracle.limb_altitude(site, days, "moon")

    levels = {"Civil": -6, "Nautical": -12, "Astronomical": -18}
    pairs = [(f"{k} twilight ends", f"{k} twilight begins", sun, v) for k, v in levels.items()]
    pairs += [("Sunset", "Sunrise", sun, -50 / 60), ("Moonset", "Moonrise", moon, -34 / 60)]
    pairs += [("w: opens", "w: closes", sun, -9)]
    days = {
        name: days_of(datetime.strptime(f"2027 {at}", "%Y %d %b %H:%M"))
        for name, at in times.items()
    }
    for down, up, altitude, level in pairs:
        for name in (down, up):
            before, after = altitude(days[name] + np.array([-31, 31]) / 86400) > level
            assert (before, after) == (name == down, name == up), name
    assert 1440 * (days["w: opens"] - days["w: be ready"]) == pytest.approx(25)


def test_tonight_as_text_and_without_rules(tmp_path):
    config = write_config(tmp_path, MUNICH)
    lines = run("tonight", config, "--at", "2023-03-25 22:00").stdout.splitlines()
    # Sunset at 17:33:26 and sunrise at 05:05:31 UTC, by DE440, about a change of the clocks.
    assert lines[:2] == ["Munich. Night of 25–26 March 2023", "CET, UTC+1, then CEST, UTC+2"]
    assert {
        "  Sat 25 Mar 18:33  Sunset",
        "> Sat 25 Mar 22:00  Now",
        "  Sun 26 Mar 07:06  Sunrise",
    } <= set(lines)
    assert json.loads(run("tonight", config, "--format", "json").stdout)["windows"] == []
    assert "skip or repeat" in run("tonight", config, "--at", "2023-03-26 02:30", status=2).stderr


@pytest.mark.parametrize(
    ("lead", "at", "ready"), [("6 h", "09:00", "09:56"), ("14 h", "01:00", "01:56")]
)
def test_a_long_lead_is_shown_before_its_time(tmp_path, lead, at, ready):
    site = {"lat": 69.29, "lon": 16.02, "timezone": "Europe/Oslo"}
    config = write_config(tmp_path, site, "2027-11", windows={"w": {"depression": 6, "lead": lead}})
    assert (
        f"Fri 5 Nov {ready}  w: be ready"
        in run("tonight", config, "--at", f"2027-11-05 {at}").stdout
    )
    [html] = almanac.build(config, tmp_path, formats="html")
    data = json.loads(re.search(r'id="nights-data">(.*?)</script>', html.read_text("utf-8"))[1])
    night = dict(zip(data["keys"], data["nights"][data["first"] + 4], strict=True))
    assert (night["events"][0][2].zfill(5), data["texts"][night["events"][0][3]]) == (
        ready,
        "w: be ready",
    )


def test_tonight_says_that_a_window_does_not_close(tmp_path):
    config = write_config(tmp_path, MUNICH, windows={"w": {"moon": {"below": 80}}})
    said = run("tonight", config, "--at", "2027-03-01 22:00").stdout
    assert said.splitlines()[-1] == "w: open now, and does not close within a year."


def test_tonight_says_when_a_rule_next_opens_and_on_which_clock(tmp_path):
    config = write_config(tmp_path, SVALBARD, windows={"w": {"depression": 18}})
    found = tonight(tmp_path, "2027-06-21 22:00", SVALBARD, windows={"w": {"depression": 18}})
    [row] = found["next_windows"]
    at, site = oracle.days([row["begin"]])[0], read_config(config).site
    assert oracle.look(site, at + np.array([-1, 1]) / 86400)[0] == pytest.approx(-18, abs=0.001)
    assert oracle.turning_points(site, oracle.days([found["at"]])[0], at - 0.01)[1].min() > -18
    text = run("tonight", config, "--at", "2027-06-21 22:00").stdout
    then = datetime.fromisoformat(row["begin_local"]) + timedelta(seconds=30)
    assert f"The next window opens on {then:%a} {then.day} {then:%b %H:%M}." in text
    assert "(CEST, UTC+2)." in run("tonight", config, "--at", "2027-03-20 22:00").stdout


def test_a_rule_of_the_day_shows_the_day_in_progress(tmp_path):
    rules = {"umkehr": {"zenith": {"from": 60, "to": 90}, "pairing": "day"}}
    for at, night, day in (("03:00", "09", "10"), ("08:00", "10", "10"), ("23:00", "10", "10")):
        found = tonight(tmp_path, f"2027-05-10 {at}", windows=rules)
        assert found["date"] == f"2027-05-{night}"
        assert [(row["date"], row["open"]) for row in found["windows"]] == [
            (f"2027-05-{day}", at == "08:00"),
            (f"2027-05-{day}", False),
        ]
        assert bool(found["next_windows"]) == (at == "23:00")


def test_tonight_before_the_first_night_of_the_ephemeris(tmp_path):
    config = write_config(tmp_path, SVALBARD, windows={"w": {"depression": 6}})
    text = run("tonight", config, "--at", "1750-01-01 06:00").stdout
    assert re.search(r"w: will be open when the night begins, until \w+ \d+ Jan", text)


@pytest.mark.parametrize(("year", "is_known"), [(2199, True), (2200, False)])
def test_tonight_does_not_speak_of_a_year_beyond_the_ephemeris(tmp_path, year, is_known):
    config = write_config(tmp_path, MUNICH, windows={"w": {"depression": 80}})
    said = run("tonight", config, "--at", f"{year}-03-01 22:00").stdout
    assert ("No window opens within a year" in said) == is_known
