"""A key or flag that is accepted has its effect, or a warning says that it has none."""

import json
import re
import unicodedata
import warnings

import icalendar
import jsonschema
import pytest
import yaml

import almanac
from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.config.settings import settings_of
from almanac.output.plan import Book
from almanac.sections import SECTIONS
from almanac.sections.book_config import BookConfig
from support.helpers import MUNICH, ROOT, THULE, read_config, rows, run, write_config

# For every key another value than that of the config below.
CHANGES = {
    "site.latitude": 47, "site.longitude": 12, "site.elevation": 9000, "site.timezone": "UTC+3",
    "site.height_above_horizon": 400, "site.pressure": 700, "site.temperature": -30,
    "angles.refraction": "standard", "angles.limb": "upper", "angles.dip": True,
    "clock": "utc", "precision": "1min", "delta_t": 3000, "dut1": 50, "ephemeris": "woolf",
    "book.layout": "days-across", "book.pairing": "night", "depression.shadow_height": True,
    "heights.km": [100], "heights.model": "woolf", "heights.screening_km": 20, "finder.top_km": 90,
    "soundings.hours": [6], "soundings.release_lead": 10, "soundings.ascent_rate": 200,
    "positions.dates": ["2027-06-23"], "positions.step": 60, "sunpath.dates": ["2027-06-23"],
    "night-length.zenith": [100], "night-length.refraction": "hill-braun",
    "magnetic.height_km": 110, "site.skyline": [[0, 12], [180, 20]], "windows": {"w": {"depression": 3}},
    "targets": {"Vega": {"ra": "18 37", "dec": 38.8}}, "chart.planets": True, "nights.columns": ["sunset"], "nights.sidereal_at": 6,
}  # fmt: skip
# These show on the title page of every book, or are required, or belong to a format.
ALWAYS = (
    "version",
    "site.name",
    "site.id",
    "site.at_sea",
    "site.place",
    "site.language",
    "period.",
    "angles.",
    "book.",
    "ics.",
    "handout.",
)
ON_THE_TITLE_PAGE = ("site.latitude", "site.longitude", "site.elevation", "site.timezone")


def shown(folder, name, key=None):
    """A section's figures and pages, and the warnings."""
    period = {"start": "2027-06-20", "end": "2027-06-24"}
    config = {"site": dict(MUNICH), "period": period, "angles": {"values": [0, 6]}}
    config["book"] = {"sections": [name], "formats": ["pdf"]}
    if name == "windows":
        config["windows"] = {"w": {"depression": 1, "moon": "down"}}
    elif name == "targets":
        config["targets"] = {"Antares": {"ra": "16 29", "dec": -26.4, "above": 5}}
    elif name == "skyline":
        config["site"]["skyline"] = [[0, 3]]
    elif name == "eclipses":  # The Moon rises in eclipse.
        config["period"] = "2025-09-07"
    if key:
        group, _, own = key.rpartition(".")
        (config.setdefault(group, {}) if group else config)[own] = CHANGES[key]
    path = write_config(folder, **config)
    result = run("table", path, "--section", name, "--format", "csv")
    with warnings.catch_warnings(action="ignore"):
        [chapter] = Book(PageContext(Calculation(read_config(path)))).chapters
    pages = [
        (page.title, subtitle, key, [vars(block) for block in blocks])
        for page in chapter.pages
        for subtitle, key, blocks, *_ in [page.compose()]
    ]
    return [result.stdout, pages], result.stderr


def test_every_key_is_tried():
    for key, each in settings_of(BookConfig).items():
        names = (
            [f"{key}.{k}" for k in settings_of(each.kind)] if isinstance(each.kind, type) else [key]
        )
        assert all(name in CHANGES or name.startswith(ALWAYS) for name in names), key


@pytest.mark.parametrize("name", SECTIONS)
def test_every_key_against_every_section(tmp_path, name):
    plain, messages = shown(tmp_path, name)
    assert messages == ""
    wrong = []
    for key in sorted(set(CHANGES) - set(ON_THE_TITLE_PAGE)):
        changed, messages = shown(tmp_path, name, key)
        if (changed == plain) != bool(
            re.search(rf"({key}|{key.split('.')[0]}): has no effect", messages)
        ):
            wrong.append(key)
    # The Sun neither leaves nor returns in these five days; test_skyline.py has a whole year.
    assert wrong == ["site.skyline"] * (name == "phenomena")


PLACE = ("--lat", 50, "--lon", 10)
NOON = ("position", *PLACE, "--time", "2027-01-01 12:00")


@pytest.mark.parametrize(
    ("arguments", "flag"),
    [
        (("table", ROOT / "configs/thule.yaml", "--date", "2027-01-01", "--year", 2028), "--year"),
        (("table", ROOT / "configs/thule.yaml", "--date", "2027-01-01", "--season", 2028), "--season"),
        ((*NOON, "--pressure", 900), "--pressure"),
        ((*NOON, "--temperature", 0), "--temperature"),
        ((*NOON, "--step", 5), "--step"),
        ((*NOON, "--date", "2027-02-02"), "--date"),
        ((*NOON, "--geocentric", "--elevation", 5), "--elevation"),
        ((*NOON, "--ephemeris", "woolf", "--delta-t", 5), "--delta-t"),
        (("locate", "--zenith", 96, "--dusk", "2027-01-10 18:00Z", "--dawn", "2027-01-11 06:30Z", "--zone", "+1"), "--timezone"),
    ],
)  # fmt: skip
def test_a_flag_without_effect(arguments, flag):
    assert f"warning: {flag}: has no effect" in run(*arguments).stderr


def check(folder, text, status=0):
    (folder / "a.yaml").write_text("site: {lat: 47, lon: 8}\nperiod: 2027\n" + text, "utf-8")
    return run("check", folder / "a.yaml", status=status)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("angles:\n  values: 6, 12, 18", "write [6, 12, 18]"),
        ("angles:\n  values: 6 12 18", "write [6, 12, 18]"),
        ("angles:\n  values: [6 12]", "write [6, 12]"),
        ("angles:\n  values: 6,12,18", "write [6, 12, 18]"),
        ("angles: {values: [0-18]}", "write `angles: {from: 0, to: 18, increment: 1}`"),
        ("angles: {values: [6]}\nheights:\n  km: 90, 120", "write [90, 120]"),
        ("angles: {values: [6]}\nics: {depression: 12-18}", "looks like a range"),
    ],
)
def test_several_numbers_are_not_taken_for_one(tmp_path, text, message):
    assert message in check(tmp_path, text, status=2).stderr


@pytest.mark.parametrize(
    ("typed", "read"), [("0 50", "0.8333"), ("6,12", "6.12"), ("[0, 6 12]", "0, 6.2")]
)
def test_what_may_be_one_number_stays_so_with_a_warning(tmp_path, typed, read):
    result = check(tmp_path, f"angles:\n  values: {typed}")
    assert f"in degrees: {read}\n" in result.stdout and "is read as one" in result.stderr


@pytest.mark.parametrize(
    ("zone", "status", "message"),
    [
        ("CEST", 2, "'CEST' is an abbreviation"),
        ("AEST", 2, "'AEST' is an abbreviation"),
        ("EST", 0, "8° east is 5.5 hours from the time of EST"),
    ],
)
def test_a_wrong_zone_is_answered_with_those_nearby(tmp_path, zone, status, message):
    config = write_config(tmp_path, {"lat": 47, "lon": 8, "tz": zone})
    errors = run("check", config, status=status).stderr
    assert message in errors and "the nearest zones are Europe/Zurich" in errors


@pytest.mark.parametrize(
    ("period", "dates", "flags"),
    [
        (2027, "2027-06-21", ("--year", 2028)),
        ({"start": "2027-09", "end": "2028-03"}, "21 June", ()),
    ],
)
def test_no_page_for_a_date_outside_the_period(tmp_path, period, dates, flags):
    book = {"sections": ["positions", "sunpath"]}
    chosen = {"dates": [dates]}
    config = write_config(tmp_path, period=period, book=book, positions=chosen, sunpath=chosen)
    result = run("build", config, "-o", tmp_path, "--format", "html,pdf", "-j", 1, *flags)
    assert f"positions.dates: no page for {dates}, outside" in result.stderr
    assert 'class="sheet"' not in next(tmp_path.glob("station*.html")).read_text("utf-8")


def test_the_options_of_a_section_are_checked_when_it_is_asked_for(tmp_path):
    config = write_config(tmp_path, finder={"top_km": -5})
    assert "finder.top_km: -5 km" in run("table", config, "--section", "finder", status=2).stderr


def test_one_day_of_a_config_whose_book_is_too_long(tmp_path):
    config = write_config(
        tmp_path, period=2027, angles={"from": 0, "to": 18, "step": 0.01}, book={"paper": "a5"}
    )
    assert len(rows("table", config, "--date", "2027-03-01")) == 2 * 1801


def test_a_file_name_from_macos_gives_the_same_id(tmp_path):
    path = write_config(tmp_path, name=unicodedata.normalize("NFD", "Ålesund"))
    assert read_config(path).site.id == "\u00c5lesund"


@pytest.mark.parametrize(
    ("period", "season", "label"),
    [
        ({"start": "2027-09-01", "end": "2028-03-31"}, 2030, "2030-09-01_2031-03-31"),
        ({"start": "2027-11", "end": "2028-02"}, 2028, "2028-11-01_2029-02-28"),
        ("2027-02", 2028, "2028-02"),
    ],
)
def test_a_season_keeps_its_months(tmp_path, period, season, label):
    config = write_config(tmp_path, period=period)
    [path] = almanac.build(config, tmp_path, formats="csv", season=season)
    assert (
        path.name == f"station-{label}.csv"
        and label in run("check", config, "--season", season).stdout
    )
    assert (
        "give only one of them"
        in run("build", config, "--season", 2030, "--year", 2030, status=2).stderr
    )


def test_the_schema_takes_what_the_reader_takes(tmp_path):
    text = "Site: {LAT: 11, lon: 2, name: NO}\nperiod: 2027\nclock: UTC\nheights:\n"
    text += "angles: {values: 6, limb: center}\nbook: {paper: A4, pdfa: 'yes', layout: Days Down}"
    (tmp_path / "a.yaml").write_text(text)
    assert read_config(tmp_path / "a.yaml").book.pdfa
    schema = json.loads(run("schema").stdout)
    jsonschema.validate(yaml.safe_load(text), schema)
    for wrong in ({"book": {"pdfa": "maybe"}}, {"clock": "local"}, {"sight": {}}):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(wrong, schema)


def test_init_offers_zones_and_gives_each_station_its_own_events(tmp_path):
    uids = []
    for site in (MUNICH, THULE):
        path = tmp_path / site["name"] / "station.yaml"
        flags = ("--name", "Hut", "--lat", site["latitude"], "--lon", site["longitude"])
        offer = run("init", path, *flags, "--period", "2027-01-05").stderr
        assert "sections" not in yaml.safe_load(path.read_text("utf-8"))["book"]
        [calendar] = almanac.build(path, path.parent, formats="ics")
        book = icalendar.Calendar.from_ical(calendar.read_bytes())
        assert calendar.name == "station-2027-01-05.ics" and "method" not in book
        uids += [event["uid"] for event in book.walk("VEVENT")]
    assert len(set(uids)) == 2 and "the nearest zones are America/Thule" in offer
