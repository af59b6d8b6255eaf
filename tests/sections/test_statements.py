"""What the book says in words is true of its figures, under unusual settings too."""

import re
from datetime import datetime

import icalendar
import lxml.html
import pdfplumber
import pytest

import almanac
from support import oracle
from support.helpers import MUNICH, POLE, THULE, run, section, write_config
from support.pages import html_sheets, tidy

NEW_ZEALAND = POLE | {"timezone": "Antarctica/South_Pole"}


def said(folder, sections, site=MUNICH, period="2027-04-10", book=None, **config):
    """All the text of an HTML book."""
    book = {"sections": [*sections.split(), "explanation"]} | (book or {})
    path = write_config(folder, site, period, book=book, **config)
    [html] = almanac.build(path, folder, formats="html")
    return tidy(lxml.html.fromstring(html.read_text("utf-8")).xpath("//main")[0].text_content())


@pytest.mark.filterwarnings("ignore:.*mean noon is near")
@pytest.mark.parametrize("site", [POLE, NEW_ZEALAND])
def test_the_polar_night_ends_on_a_date_of_the_clock_named(tmp_path, site):
    found = {
        r["phenomenon"]: r["date"]
        for r in section(tmp_path, "phenomena", site=site, period=2027, clock="utc")
    }
    # The Sun rises on 21 September before 03:00 UT.
    pole = almanac.Site(latitude_deg=-90, longitude_deg=0)
    before, after = oracle.look(pole, oracle.days(["2027-09-21T00:00", "2027-09-21T03:00"]))[0]
    assert before < -50 / 60 < after and found["polar_night_last"] == "2027-09-20"


def test_a_zone_whose_midnight_is_near_noon_is_warned_of(tmp_path):
    assert (
        "mean noon is near midnight on the clock"
        in run("check", write_config(tmp_path, NEW_ZEALAND)).stderr
    )


@pytest.mark.filterwarnings("ignore:.*mean noon is near")
def test_sidereal_time_is_for_an_instant_within_the_night(tmp_path):
    [night] = section(tmp_path, "nights", site=NEW_ZEALAND, period="2027-06-21", clock="utc")
    # New Zealand's 21 June has its mean noon, on the meridian of Greenwich, at 12:00 UT on the 20th.
    assert night["midnight"] == "2027-06-21T00:00:00.000Z"


def test_the_calendar_has_one_meaning_of_a_night(tmp_path):
    config = write_config(tmp_path, POLE, {"start": "2027-05-08", "end": "2027-08-05"})
    [path] = almanac.build(config, tmp_path, formats="ics")
    events = icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")
    for event in events:
        below_h, moonless_h = map(
            float, re.findall(r"(?:for|lasts) ([\d.]+) h", event["description"])
        )
        assert moonless_h <= below_h <= 24
        assert (event.end - event.start).total_seconds() / 3600 == pytest.approx(below_h, abs=0.051)
    assert len(events) > 80


@pytest.mark.parametrize("name", ["depression", "nights", "sunpath", "phenomena"])
@pytest.mark.filterwarnings("ignore:.*does not print your")
def test_the_dip_is_told_from_its_refraction(tmp_path, name):
    angles = {"from": 0, "to": 18, "increment": 1} | ({"dip": True} if name == "depression" else {})
    site, period = (
        MUNICH | {"height_above_horizon": 100},
        {"start": "2027-04-10", "end": "2027-04-12"},
    )
    said(tmp_path, name, site, period, angles=angles)
    [sheet] = html_sheets(next(tmp_path.glob("station*.html")))[name]
    # 1.76′ √100, and 1.17′ √328 feet.
    assert re.search("(dips by|dip of the horizon of) 17.6′", sheet.key) and "21.2′" in sheet.key
    assert (
        '<tr class="b'
        not in next(tmp_path.glob("station*.html")).read_text("utf-8").partition("<main>")[2]
    )


@pytest.mark.parametrize(
    ("sections", "config", "true", "false"),
    [
        ("depression nights", {"site": MUNICH | {"pressure": 700}, "angles": {"values": [0], "refraction": "standard"}}, "700 hPa and 10 °C. Sunrise and sunset in other sections use", "geometric (without"),
        ("chart", {"period": "2027-04"}, "CEST, UTC+2", "clocks change"),
        ("chart", {"period": "2027-03"}, "where the clocks change", "Universal"),
        ("depression", {"angles": {"values": [18, 0, 6]}}, "from 0° to 18°", "from 18°"),
        ("depression", {"angles": {"values": [0.8333, 6]}}, "Sunrise and sunset", "you see the Sun set after"),
        ("depression", {"angles": {"values": [0.8333], "limb": "upper"}}, "upper limb reaches", "Sunrise and sunset"),
        ("sun positions", {"ephemeris": "woolf"}, "has no distance", "1.000000"),
        ("sun", {"ephemeris": "mansfield"}, "ecliptic come from modern theory", "has no distance"),
        ("sun", {"period": "1800-04-10", "site": THULE}, "The clocks of those years", "0.9 s"),
        ("sun", {"period": "1890-04-10", "site": THULE}, "s behind Universal Time", "ahead"),
        ("sun", {"period": "2100-04-10"}, "allowed to drift", "0.9 s"),
        ("nights", {"dut1": -0.3}, "0.30 s behind the broadcast time", "−0.30"),
        ("nights", {"site": MUNICH | {"elevation": -28}}, "28 m below sea level", "above sea level"),
        ("nights", {"clock": "standard"}, "Standard time, UTC+1", "CEST"),
        ("nights", {"clock": "apparent-solar"}, "one day later if it has †", "UTC+"),
        ("nights", {"site": POLE, "period": "2027-06-04"}, "The dark time continues through noon", "12 00‡"),
        ("soundings", {"soundings": {"release_lead": -10}}, "Release 10 min after the hour", "−10 min"),
        ("depression", {"site": THULE, "period": "2027-06-10", "angles": {"values": [90, 96], "measure": "zenith"}}, "zenith angle stays less than 90°", "above zenith"),
    ],
)  # fmt: skip
def test_sentences(tmp_path, sections, config, true, false):
    text = said(tmp_path, sections, **config)
    assert true in text and false not in text


def test_a_sonde_rises_from_the_station(tmp_path):
    first = section(tmp_path, "soundings", site=POLE | {"elevation": 2835})[0]
    # (16180 − 2835) m at 305 m/min is 43.754 min, from 45 min before the hour.
    assert datetime.fromisoformat(first["utc"]).strftime("%d %H:%M:%S") == "09 23:58:45"


def test_an_old_ephemeris_gives_only_what_it_has(tmp_path):
    [row] = section(tmp_path, "sun", ephemeris="duffett-smith")
    assert [key for key, text in row.items() if text] == [
        "station",
        "date",
        "julian_date",
        "apparent_longitude_deg",
        "right_ascension_hours",
        "declination_deg",
        "equation_of_time_s",
        "ephemeris_transit_hours",
    ]


def test_no_word_of_the_explanation_stands_alone_in_its_paragraph(tmp_path):
    config = write_config(tmp_path, POLE | {"timezone": "UTC"}, book={"sections": ["explanation"]})
    with pdfplumber.open(almanac.build(config, tmp_path, formats="pdf")[0]) as pdf:
        lines = pdf.pages[3].extract_text().splitlines()
    assert "than on the hour" in " ".join(lines)
    assert [line for line in lines if re.fullmatch("[a-z]+", line)] == []
