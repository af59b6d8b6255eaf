"""Observing windows, against Skyfield and by their properties."""

import re

import numpy as np
import pytest
import yaml

import almanac
from almanac.sections.windows.patterns import BarStyle
from support import oracle
from support.checks import read_back
from support.helpers import (
    MUNICH,
    POLE,
    THULE,
    TROMSO,
    run,
    write_config,
)
from support.pages import html_sheets, shapes_in
from support.rules import APIA, BALTIC, CHERENKOV, DUCK, POINT, SVALBARD, WALLOPS, period, windows

STEP_DAYS = 1 / 720
pytestmark = pytest.mark.filterwarnings("ignore:.*never opens")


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
                float(moon["or_lit_under"][:-1]) - oracle.apparent_lit_percent(days)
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
        # A second; and at the pole, where the Sun grazes, 1″.
        step_s = 60 if site is POLE else 1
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


def test_nobody_gets_ready_for_a_window_that_is_open_already(tmp_path):
    [row] = windows(tmp_path, {"depression": 12, "lead": "20 min"}, POLE, "2027-06")
    assert (row["opened_by"], row["ready"]) == ("period", None)


@pytest.mark.parametrize("book", [2027, {"start": "2027-09-01", "end": "2028-03-31"}])
def test_an_extract_keeps_the_books_runs_and_speaks_of_its_own_dates(tmp_path, book):
    def runs(text):
        lines = text.partition("Runs from")[2].split("\n\n")[0].splitlines()
        return [line.split()[:5] for line in lines if re.match(r" *\d", line)]

    rules = {
        "imager": {"depression": 6, "moon": {"below": 30}},
        "noon": {"depression": {"from": 0, "to": 1}},
    }
    config = write_config(tmp_path, THULE, book, windows=rules)
    whole = run("table", config, "--section", "windows").stdout
    extract = run("table", config, "--section", "windows", "--date", "2027-12-10").stdout
    [number] = [n for n, first, m, last, then in runs(whole) if (m, then) == ("Nov", "Dec")]
    assert runs(extract) == [[number, "10", "Dec", "10", "Dec"]] and number != "1"
    assert "beyond the dates shown" in " ".join(extract.split()) and "this book" not in extract
    assert "“noon”: no window in 10 December 2027." in extract


def test_rules_with_names_of_any_length_share_the_years_tables(tmp_path):
    names = ["a", "b", "W" * 22, "M" * 22, "c"]
    typed = {
        "version": 1,
        "site": {"name": "Hut", "latitude": 48.1, "longitude": 11.5},
        "period": {"start": "2027-03-01", "end": "2027-03-03"},
        "windows": {name: {"depression": 12, "moon": "down"} for name in names},
        "book": {"sections": ["windows"], "paper": "a5"},
    }
    assert read_back(tmp_path, typed, with_pdf=True)["windows"] > 50


def test_many_rules_are_spread_over_several_charts(tmp_path):
    rules = {f"rule-{angle}": {"depression": angle} for angle in range(1, 13)}
    config = write_config(
        tmp_path, MUNICH, "2027-03-01", windows=rules, book={"sections": ["windows"]}
    )
    sheets = html_sheets(almanac.build(config, tmp_path, formats="html")[0])["windows"]
    charts = [
        [text for svg in sheet.drawings for text in svg.xpath(".//text/text()") if text in rules]
        for sheet in sheets
        if sheet.drawings
    ]
    assert len(charts) > 1 and [name for chart in charts for name in chart] == list(rules)


def _monthly_sheets(tmp_path, rules, last_day):
    """The monthly pages of the windows for March 2027 at Munich, read back and judged."""
    typed = {
        "site": {"name": "Hut", "latitude": 48.1, "longitude": 11.5},
        "period": {"start": "2027-03-01", "end": f"2027-03-{last_day:02}"},
        "windows": rules,
        "book": {"sections": ["windows"]},
    }
    read_back(tmp_path, typed, with_pdf=True)
    [html] = (tmp_path / "out").glob("*-*.html")
    return [sheet for sheet in html_sheets(html)["windows"] if "WHENEACH" in sheet.subtitle]


def test_four_rules_share_a_month_of_one_page_and_one_time_line(tmp_path):
    rules = {
        "dark": {"depression": 16, "moon": "down"},
        "thin Moon": {"depression": 16, "moon": {"above": "up", "lit": {"to": "50%"}}},
        "bright Moon": {"depression": 16, "moon": {"above": "up", "lit": {"from": "50%"}}},
        "lidar": {"depression": 6},
    }
    [sheet] = _monthly_sheets(tmp_path, rules, 31)
    [table] = sheet.tables
    assert list(table.swatches) == list(rules) and len(table.pictures) == 31
    # The first three take turns, so they share a lane. The lidar runs beside them.
    bars = [bar for _, _, svg in table.pictures for bar in shapes_in(svg, "window")]
    upper, lower = sorted({(bar[0][1], bar[2][1]) for bar in bars})
    # The two lanes fill most of the row, and stand in its middle.
    assert upper[0] < 0.2 and upper[0] + lower[1] == pytest.approx(1, abs=0.002)


def test_rules_that_do_not_fit_one_page_are_shared_evenly(tmp_path):
    rules = {name: {"depression": 12, "lead": "20 min"} for name in "abcd"}
    sheets = _monthly_sheets(tmp_path, rules, 2)
    assert [list(sheet.tables[0].swatches) for sheet in sheets] == [["a", "b"], ["c", "d"]]


@pytest.mark.parametrize(
    "own, said",
    [
        (
            {"open": "{name}: åpen når {conditions}.", "moon_horizon": "månen er nede"},
            "“w”: åpen når the Sun is more than 12° down and månen er nede.",
        ),
        (
            {
                "open": "{name}: åpen når {conditions}.",
                "open_both": "{name} trenger: {conditions}.",
            },
            "“w” trenger: the Sun is more than 12° down; the Moon is down.",
        ),
    ],
)
def test_a_stations_own_sentence_is_not_replaced_by_a_list_in_english(tmp_path, own, said):
    (tmp_path / "own/words").mkdir(parents=True)
    (tmp_path / "own/words/windows.yaml").write_text(yaml.safe_dump({"rule": own}), "utf-8")
    rules = {"w": {"depression": 12, "moon": "down"}}
    config = write_config(tmp_path, MUNICH, "2027-03-01", windows=rules, book={"templates": "own"})
    assert said in " ".join(run("table", config, "--section", "windows").stdout.split())


def test_a_short_window_keeps_its_white_pattern():
    """Or a few minutes of one rule would look like the black bar of another."""
    xs = [x for x, _ in BarStyle("hollow", 0.3, 0.7).white_part(0.5, 0.508)]
    assert 0.5 < min(xs) < max(xs) < 0.508 and max(xs) - min(xs) > 0.003


def test_a_rule_named_like_the_head_beside_it_keeps_its_own_heads(tmp_path):
    rules = {"Night": {"depression": 12}, "Hour": {"depression": 6}}
    [sheet] = _monthly_sheets(tmp_path, rules, 2)
    assert {("Night", "Opens"), ("Hour", "Closes"), ("Hour",)} <= set(sheet.tables[0].columns)
