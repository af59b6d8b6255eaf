"""Observing windows, against Skyfield and by their properties."""

import csv
import json
import re
from datetime import datetime, timedelta

import icalendar
import jsonschema
import numpy as np
import openpyxl
import pytest
import yaml

import almanac
from support import oracle
from support.helpers import (
    MUNICH,
    POLE,
    THULE,
    TROMSO,
    read_config,
    run,
    seconds_apart,
    write_config,
)
from support.oracle import lit_percent
from support.reader import days_of

SVALBARD = {"name": "Svalbard", "latitude": 78.148, "longitude": 16.043, "timezone": "Europe/Oslo"}
APIA = {"name": "Apia", "latitude": -13.8, "longitude": -171.78, "timezone": "Pacific/Apia"}
BALTIC = {"name": "Baltic", "latitude": 54.1, "longitude": 11.8, "timezone": "Europe/Berlin"}
WALLOPS = {
    "name": "Wallops",
    "latitude": 37.85,
    "longitude": -75.48,
    "timezone": "America/New_York",
}
DUCK = {"name": "Duck", "latitude": 36.18, "longitude": -75.75}
POINT = {"latitude": 37.5, "longitude": -74.6, "height_km": 160, "screening_km": 20}
CHERENKOV = {
    "depression": {"evening": 16.5, "morning": 15},
    "moon": {"below": 0, "or_lit_under": "30%"},
    "min_length": "2 h",
}
STEP_DAYS = 1 / 720


def period(start, end):
    return {"start": start, "end": end}


def windows(folder, rule, site=MUNICH, dates="2027-03"):
    return almanac.table(write_config(folder, site, dates, windows={"w": rule}), "windows")


def edges(table):
    return oracle.days([row[key] for row in table for key in ("begin", "end")]).reshape(-1, 2)


def place(site):
    return almanac.Site(latitude_deg=site["latitude"], longitude_deg=site["longitude"])


def margins(rule, site, days):
    """For each condition its cause, and by how many degrees or per cent it holds."""
    for each in map(place, [site, *rule.get("also_at", [])]):
        down = -oracle.look(each, days)[0]
        wanted, moon = rule.get("depression"), rule.get("moon")
        if isinstance(wanted, dict) and "to" in wanted:
            yield "sun", np.minimum(down - wanted["from"], wanted["to"] - down)
        elif isinstance(wanted, dict):
            is_evening = oracle.look(each, days)[1] > 180
            yield "sun", down - np.where(is_evening, wanted["evening"], wanted["morning"])
        elif wanted is not None:
            yield "sun", down - wanted
        if moon == "down":
            yield "moon", -oracle.limb_altitude(each, days, "moon") - 34 / 60
        elif moon:
            low = moon["below"] - oracle.look(each, days, "moon")[0]
            thin = (
                float(moon["or_lit_under"][:-1]) - lit_percent(days)
                if "or_lit_under" in moon
                else -99
            )
            yield "moon", np.maximum(low, thin)
    if point := rule.get("sunlit"):
        limit_deg = np.degrees(
            np.arccos((6371 + point["screening_km"]) / (6371 + point["height_km"]))
        )
        yield "sunlit", oracle.look(place(point), days)[0] + limit_deg


@pytest.mark.parametrize(
    ("site", "dates", "rule", "count"),
    [
        (SVALBARD, period("2027-10-20", "2027-11-10"), {"depression": 12, "moon": {"below": 1}}, 16),
        # Twelve days without a break, in polar night.
        (SVALBARD, period("2027-12-15", "2028-01-05"), {"depression": 8, "moon": {"below": 0}}, 4),
        # Two bands that merge as summer comes.
        (BALTIC, period("2027-05-15", "2027-05-23"), {"depression": {"from": 6, "to": 16}}, 13),
        (BALTIC, period("2027-03-25", "2027-03-29"), {"depression": {"from": 6, "to": 6.3}}, 10),
        (MUNICH, period("2027-10-22", "2027-11-05"), CHERENKOV, 15),
        (POLE, period("2027-05-05", "2027-05-25"), {"depression": 18, "moon": "down"}, 1),
        (APIA, period("2011-12-27", "2012-01-02"), {"depression": -10, "moon": "down"}, 6),
        (WALLOPS, period("2027-03-08", "2027-03-16"), {"depression": 9, "moon": "down", "sunlit": POINT, "also_at": [DUCK]}, 9),
        (THULE, period("2027-06-10", "2027-06-12"), {"depression": 6}, 0),
    ],
)  # fmt: skip
@pytest.mark.filterwarnings("ignore:.*a negative depression")
def test_against_skyfield(tmp_path, site, dates, rule, count):
    table = windows(tmp_path, rule, site, dates)
    found = edges(table)
    assert len(table) >= count and (count or not table)
    nights = almanac.table(tmp_path / "station.yaml", "nights")
    first = (
        np.floor(oracle.days([nights[0]["midnight"]])[0] + site["longitude"] / 360)
        - site["longitude"] / 360
    )
    grid = np.arange(first + STEP_DAYS / 2, first + len(nights), STEP_DAYS)
    holds = np.min([margin for _, margin in margins(rule, site, grid)], axis=0) > 0
    for begin, end in np.flatnonzero(np.diff(holds, prepend=False, append=False)).reshape(-1, 2):
        if "min_length" in rule and (end - begin) * STEP_DAYS < 2 / 24:
            holds[begin:end] = False
    # None is missed or invented.
    assert (holds == (np.searchsorted(found.ravel(), grid) % 2 == 1)).all()
    causes = np.array([row[key] for row in table for key in ("opened_by", "closed_by")])
    for cause in set(causes) - {"period"}:
        at, inward = found.ravel()[causes == cause], np.tile([1, -1], len(table))[causes == cause]
        # A second; ten where the lit fraction may decide; and at the pole, where the Sun grazes, 1″.
        step_s = 10 if rule is CHERENKOV and cause == "moon" else 60 if site is POLE else 1
        inside, outside = (
            np.min(
                [m for c, m in margins(rule, site, at + k * inward * step_s / 86400) if c == cause],
                axis=0,
            )
            for k in (1, -1)
        )
        assert (inside > 0).all() and (outside < 0).all()
    for at in found.ravel()[causes == "period"]:
        assert min(abs(at - first), abs(at - first - len(nights))) < 1e-8
    for row, (begin, end) in zip(table, found, strict=True):
        assert row["date"] == nights[int(begin - first + 1e-8)]["date"]
        assert row["hours"] == pytest.approx(24 * (end - begin), abs=6e-5)


def test_the_hard_cases_are_as_hard_as_meant(tmp_path):
    short = windows(tmp_path, {"depression": {"from": 6, "to": 6.3}}, BALTIC, "2027-03-25")
    long = windows(
        tmp_path,
        {"depression": 8, "moon": {"below": 0}},
        SVALBARD,
        period("2027-12-15", "2028-01-05"),
    )
    assert (
        all(1.9 < 60 * row["hours"] < 2.3 for row in short)
        and max(row["hours"] for row in long) > 8 * 24
    )


def test_the_evening_angle_may_have_been_passed_months_before(tmp_path):
    """At the pole the Sun is 23° down in June, and rises through 16.5° and 15° in August."""
    rule = {"depression": {"evening": 16.5, "morning": 15}}
    [row] = windows(tmp_path, rule, POLE, period("2027-08-10", "2027-08-20"))
    assert (row["opened_by"], row["closed_by"]) == ("period", "sun")
    assert oracle.look(place(POLE), edges([row])[0])[0] == pytest.approx([-15.6, -15], abs=0.06)
    # A stretch that never reaches the deeper angle is no window.
    assert windows(tmp_path, rule, BALTIC | {"latitude": 51}, "2027-06-21") == []


def test_a_window_is_measured_before_the_period_cuts_it(tmp_path):
    [row] = windows(tmp_path, {"depression": 12, "min_length": "20 d"}, POLE, "2027-06-21")
    assert (
        row["hours"] == 24
        and windows(tmp_path, {"depression": 23.4, "min_length": "20 d"}, POLE, "2027-06-21") == []
    )


@pytest.mark.parametrize("site", [THULE, TROMSO | {"height_above_horizon": 300}, POLE])
def test_properties(tmp_path, site):
    rules = {
        "dark": {"depression": 18, "moon": "down"},
        "lax": {"depression": 15},
        "strict": CHERENKOV,
    }
    config = write_config(tmp_path, site, 2027, windows=rules)
    table = almanac.table(config, "windows")
    year = {name: edges([row for row in table if row["window"] == name]) for name in rules}
    nights = almanac.table(config, "nights")
    assert 24 * np.diff(year["dark"]).sum() == pytest.approx(
        sum(n["dark_hours"] for n in nights), abs=0.01
    )
    assert {row["begin"] for row in table if row["window"] == "dark"} <= {
        t for n in nights for t in n["dark_begin"]
    }
    for begin, end in year["strict"]:
        assert ((year["lax"][:, 0] <= begin) & (end <= year["lax"][:, 1])).any()
    for month in ("2027-02", "2027-08", "2027-11"):
        own = edges(
            [
                row
                for row in almanac.table(config, "windows", date=month)
                if row["window"] == "strict"
            ]
        )
        first = oracle.days([f"{month}-01T12:00"])[0] - site["longitude"] / 360
        cut = np.clip(year["strict"], first, first + {"02": 28, "08": 31, "11": 30}[month[-2:]])
        assert own == pytest.approx(cut[cut[:, 0] < cut[:, 1]], abs=2e-8)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ({}, "has no condition"),
        ({"lead": 5}, "has no condition"),
        ({"depression": {"from": 16, "to": 6}}, "no depression lies in this range"),
        ({"depression": {"from": 6, "morning": 6}}, "give one angle, or"),
        ({"depression": {"evening": 6}}, "give one angle, or"),
        ({"depression": "6-16"}, "write a band like {from: 6, to: 16}"),
        ({"depression": [6, 16]}, "write a band like {from: 6, to: 16}"),
        ({"depression": 95}, "out of range"),
        ({"depresion": 6}, "did you mean 'depression'"),
        ({"moon": "up"}, "give down, hidden"),
        ({"moon": "hidden"}, "no site.skyline"),
        ({"moon": {"below": 0, "or_lit_under": 1}}, "write 1% or 100%"),
        ({"moon": {"or_lit_under": "130%"}}, "out of range"),
        ({"depression": 6, "min_length": 2}, "has no unit"),
        ({"depression": 6, "lead": -5}, "out of range"),
        (
            {"depression": 12, "sunlit": {"height_km": 83}},
            "in shadow once the Sun is 9.2° down at Munich",
        ),
        ({"sunlit": {"height_km": 10, "screening_km": 20}}, "never sunlit"),
        ({"sunlit": {"height_km": 90, "latitude": 50}}, "both latitude and longitude"),
        (
            {"depression": 18, "also_at": [{"name": "Far", "lat": -40, "lon": -175}]},
            "never both so dark",
        ),
        ({"depression": 6, "also_at": ["nowhere.yaml"]}, "there is no config"),
    ],
)
def test_a_bad_rule_is_refused(tmp_path, rule, message):
    errors = run("check", write_config(tmp_path, MUNICH, windows={"w": rule}), status=2).stderr
    assert message in errors and "station.yaml:" in errors and "windows.w" in errors


def test_limits_and_names(tmp_path):
    def refusal(rules):
        return run("check", write_config(tmp_path, windows=rules), status=2).stderr

    assert "limit of 20" in refusal({f"r{n}": {"depression": n} for n in range(21)})
    assert "limit of 20" in refusal({"w": {"depression": 6, "also_at": [DUCK] * 21}})
    assert "expected named rules" in refusal({"depression": 12})
    assert "would share a file" in refusal(
        {"all sky": {"depression": 6}, "All-Sky": {"depression": 8}}
    )
    assert (
        "windows: missing"
        in run("table", write_config(tmp_path), "--section", "windows", status=2).stderr
    )
    config = write_config(tmp_path, MUNICH, 2027, windows={"03": {"depression": 6}})
    run("build", config, "-o", tmp_path / "out", "--format", "ics")
    errors = run(
        "build",
        write_config(tmp_path, MUNICH, "2027-03"),
        "-o",
        tmp_path / "out",
        "--format",
        "ics",
        status=2,
    )
    assert "station-2027-03.ics is a file of another book" in errors.stderr


def test_the_point_is_looked_at_from_each_station(tmp_path):
    [row, *_] = windows(tmp_path, {"depression": 9, "sunlit": POINT}, WALLOPS)
    seen = (oracle.wgs84.latlon(37.5, -74.6, 160_000) - oracle.wgs84.latlon(37.85, -75.48)).at(
        oracle.time(np.zeros(1))
    )
    altitude, azimuth, distance = seen.altaz()
    assert [row["azimuth_deg"], row["elevation_deg"], row["range_km"]] == pytest.approx(
        [azimuth.degrees[0], altitude.degrees[0], distance.km[0]], abs=0.001
    )
    with pytest.warns(almanac.AlmanacWarning, match="below the horizon of Munich"):
        windows(tmp_path, {"sunlit": POINT})


def test_rules_are_inherited_and_hold_for_each_station(tmp_path):
    parent = {
        "a": {"depression": {"from": 6, "to": 16}, "lead": 5},
        "b": {"depression": 6},
        "c": {"depression": 9},
    }
    write_config(tmp_path, DUCK, name="duck", windows=parent)
    own = {"a": {"depression": 12, "also_at": "duck.yaml"}, "b": "off"}
    config = tmp_path / "net.yaml"
    config.write_text(
        yaml.safe_dump({"extends": "duck.yaml", "stations": [WALLOPS, DUCK], "windows": own})
    )
    for station in ("Wallops", "Duck"):
        document = json.loads(
            run(
                "table", config, "--section", "windows", "--station", station, "--format", "json"
            ).stdout
        )
        assert [row["window"] for row in document["sections"]["windows"]] == ["a", "c"]
        assert document["config"]["windows"]["a"] == {
            "depression": 12,
            "also_at": [DUCK],
            "lead": 5,
        }


def test_the_resolved_rules_read_back_and_fit_the_schema(tmp_path):
    rules = {
        "a": CHERENKOV,
        "b": {
            "depression": 9,
            "moon": "down",
            "sunlit": POINT,
            "also_at": [DUCK],
            "min_length": "1 h 30 min",
        },
    }
    config = write_config(tmp_path, WALLOPS, windows=rules, magnetic={})
    jsonschema.validate(yaml.safe_load(config.read_text()), json.loads(run("schema").stdout))
    (tmp_path / "again.yaml").write_text(
        yaml.safe_dump(json.loads(run("table", config, "--format", "json").stdout)["config"])
    )
    with pytest.warns(almanac.AlmanacWarning, match="has no effect"):  # It holds every default.
        assert read_config(tmp_path / "again.yaml") == read_config(config)
    assert read_config(config).windows.rules[1].min_length_min == 90


def test_the_files(tmp_path):
    name = "=../../x <b>"
    rules = {name: {"depression": 8, "lead": "20 min"}, "2027-01-01": {"depression": 80}}
    config, out = write_config(tmp_path, MUNICH, "2027-03", windows=rules), tmp_path / "out"
    paths = almanac.build(config, out, formats="csv,ics,xlsx")
    assert [path.name.removeprefix("station-2027-03") for path in paths] == [
        ".csv",
        "-windows.csv",
        ".ics",
        "-x-b.ics",
        "-2027-01-01.ics",
        ".xlsx",
    ]
    table = list(csv.DictReader(paths[1].read_text("utf-8").splitlines()))
    assert list(table[0])[:8] == [
        "station",
        "window",
        "date",
        "begin",
        "end",
        "hours",
        "opened_by",
        "closed_by",
    ]
    assert (
        table[0]["window"] == f"'{name}"
        and seconds_apart(table[0]["ready"], table[0]["begin"]) == 1200
    )
    cell = openpyxl.load_workbook(paths[-1])["windows"]["B2"]
    assert (cell.value, cell.data_type) == (name, "s")
    events = icalendar.Calendar.from_ical(paths[3].read_bytes()).walk("VEVENT")
    for event, row in zip(events, table, strict=True):
        assert (
            seconds_apart(event.start, row["begin"]) <= 0.5 >= seconds_apart(event.end, row["end"])
        )
        assert event.walk("VALARM")[0]["trigger"].dt == timedelta(minutes=-20)
    assert b"no window" in paths[4].read_bytes()
    rules[name]["depression"] = 10
    changed = almanac.build(
        write_config(tmp_path, MUNICH, period("2027-03-20", "2027-03-31"), windows=rules),
        out,
        formats="ics",
    )
    uids = [
        event["uid"]
        for event in icalendar.Calendar.from_ical(changed[1].read_bytes()).walk("VEVENT")
    ]
    assert (
        uids == [event["uid"] for event in events[19:]]
        and uids[0] == "station-x-b-2027-03-20-1@twilight-almanac"
    )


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
    [("zone", "12:00", "10:00"), ("standard", "12:00", "11:00"), ("utc", "12:00", "12:00"), ("mean-solar", "12:00", "11:14"), ("standard", "12:00Z", "12:00"), ("mean-solar", "12:00+00:00", "12:00")],
)  # fmt: skip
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
    pairs += [("w opens", "w closes", sun, -9)]
    days = {
        name: days_of(datetime.strptime(f"2027 {at}", "%Y %d %b %H:%M"))
        for name, at in times.items()
    }
    for down, up, altitude, level in pairs:
        for name in (down, up):
            before, after = altitude(days[name] + np.array([-31, 31]) / 86400) > level
            assert (before, after) == (name == down, name == up), name
    assert 1440 * (days["w opens"] - days["w: be ready"]) == pytest.approx(25)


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
    ("depression", "meant"),
    [(-12, "12"), ({"evening": -16.5, "morning": -15}, "{evening: 16.5, morning: 15}"), ({"from": -18, "to": -12}, "{from: 12, to: 18}")],
)  # fmt: skip
def test_a_negative_depression_is_warned_of_and_the_advice_works(tmp_path, depression, meant):
    result = run("check", write_config(tmp_path, windows={"camera": {"depression": depression}}))
    assert f"open in daylight; for a Sun below the horizon, write {meant}\n" in result.stderr
    assert "down" not in result.stdout
    mended = {"camera": {"depression": yaml.safe_load(meant)}}
    assert run("check", write_config(tmp_path, windows=mended)).stderr == ""


def test_a_rule_above_the_horizon_is_stated_in_altitudes(tmp_path):
    config = write_config(tmp_path, windows={"w": {"depression": {"evening": -16.5, "morning": 2}}})
    assert "from altitude 16.5° in the evening to −2° in the morning" in run("check", config).stdout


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
    night = dict(zip(data["keys"], data["nights"][4], strict=True))
    assert (night["events"][0][2].zfill(5), data["texts"][night["events"][0][3]]) == (
        ready,
        "w: be ready",
    )


def test_nobody_gets_ready_for_a_window_that_is_open_already(tmp_path):
    [row] = windows(tmp_path, {"depression": 12, "lead": "20 min"}, POLE, "2027-06")
    assert (row["opened_by"], row["ready"]) == ("period", None)


def test_tonight_says_that_a_window_does_not_close(tmp_path):
    config = write_config(tmp_path, MUNICH, windows={"w": {"moon": {"below": 80}}})
    said = run("tonight", config, "--at", "2027-03-01 22:00").stdout
    assert said.splitlines()[-1] == "w: open now, and does not close within a year."


@pytest.mark.parametrize("book", [2027, {"start": "2027-09-01", "end": "2028-03-31"}])
def test_an_extract_keeps_the_books_runs_and_speaks_of_its_own_dates(tmp_path, book):
    def runs(text):
        lines = text.partition("Runs from")[2].split("\n\n")[0].splitlines()
        return [line.split()[:5] for line in lines if re.match(r" *\d", line)]

    rules = {"imager": {"depression": 6, "moon": {"below": 30}}, "noon": {"depression": {"from": 0, "to": 1}}}  # fmt: skip
    config = write_config(tmp_path, THULE, book, windows=rules)
    whole = run("table", config, "--section", "windows").stdout
    extract = run("table", config, "--section", "windows", "--date", "2027-12-10").stdout
    [number] = [n for n, first, m, last, then in runs(whole) if (m, then) == ("Nov", "Dec")]
    assert runs(extract) == [[number, "10", "Dec", "10", "Dec"]] and number != "1"
    assert "beyond the dates shown" in " ".join(extract.split()) and "this book" not in extract
    assert "noon: no window in 10 December 2027." in extract
