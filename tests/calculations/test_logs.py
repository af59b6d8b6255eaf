"""Logs for `sights` and `locate`, as navigators and geolocator programs write them."""

import csv
import io
from datetime import datetime, timedelta

import pytest

from support.helpers import run

PLACE = ("--lat", "47 N", "--lon", "5 W")


def work(folder, command, text, *flags, status=0):
    (folder / "log.csv").write_text(text.replace(" / ", "\n"), "utf-8")
    own = PLACE if command == "sights" else ("--zenith", 96)
    result = run(command, folder / "log.csv", *own, *flags, "--format", "csv", status=status)
    return list(csv.DictReader(io.StringIO(result.stdout))), result.stderr


@pytest.mark.parametrize(
    "text",
    [
        "date,time,Hs deg,Hs min / 2012-07-06,12:33:22,65,05.3",
        "date,time,Hs, / 2012-07-06,12:33:22,65,05.3",
        "Date,Time,Zone,Hs / 2012-07-06,13:33:22,+01:00,65 05.3",
        "Date,Zone time,UTC offset,Hs / 2012-07-06,13:33:22,1,65-05.3",
        "Date,Time (UTC+1),Sextant altitude / 2012-07-06,1:33:22 PM,65°05.3'",
        "Date (UTC),Time,Hs,Hc / 2012-07-06,12:33:22,65 05.3,65 10",
        "Year,Month,Day,Hour,Min,Sec,Hs,Min / 2012,7,6,12,33,22,65,5.3",
        "Date        GMT       Hs / 2012-07-06  12 33 22  65 05.3",
        "| Date | UT | Hs | / |--|--|--| / | 6 Jul 2012 | 12:33:22 | 65 05.3 |",
    ],
)
def test_a_sight(tmp_path, text):
    [row], messages = work(tmp_path, "sights", text)
    assert (row["utc"], row["measured_deg"], messages) == (
        "2012-07-06T12:33:22.000Z",
        "65.088333",
        "",
    )


@pytest.mark.parametrize(("heading", "cell"), [("ZD", "-1"), ("Zone", "-1"), ("Zone", "1")])
def test_a_zone_that_may_have_the_navigators_sign_is_asked_about(tmp_path, heading, cell):
    text = f"Date,Time,{heading},Hs / 2012-07-06,13:33:22,{cell},65 05.3"
    assert "zone description" in work(tmp_path, "sights", text, status=2)[1]
    [row], _ = work(tmp_path, "sights", text, "--timezone", "+1")
    assert row["utc"] == "2012-07-06T12:33:22.000Z"


def test_bodies_and_limbs(tmp_path):
    lines = [f"2012-07-06 12:33:22,{body}" for body in ("SunUL", "Moon", "Sun (LL)", "Sun")]
    found, messages = work(
        tmp_path, "sights", " / ".join(["Time,Body", *lines]), "--limb", "centre"
    )
    assert [(row["shot"], row["limb"]) for row in found] == [
        ("1", "upper"),
        ("3", "lower"),
        ("4", "centre"),
    ]
    upper, lower, centre = (60 * float(row["altitude_deg"]) for row in found)
    # The Nautical Almanac's semi-diameter in July.
    assert (upper - centre, centre - lower) == pytest.approx((15.75, 15.75), abs=0.05)
    assert "log.csv:3: body: 'Moon' is not the Sun" in messages


@pytest.mark.parametrize("heading", ["IC", "Watch error", "Height of eye", "DR Lat", "Ho"])
def test_a_column_that_sights_cannot_use_is_named(tmp_path, heading):
    text = f"Time,{heading} / 2012-07-06 12:33:22,2"
    assert f"'{heading}': is ignored" in work(tmp_path, "sights", text)[1]


def test_a_leap_second(tmp_path):
    [row], messages = work(tmp_path, "sights", "2012-06-30T23:59:60.62")
    assert row["utc"] == "2012-07-01T00:00:00.620Z" and "leap second" in messages
    assert "not a leap second" in work(tmp_path, "sights", "2012-06-30T12:59:60", status=2)[1]


DUSK, DAWN = "2027-01-10 18:00:00", "2027-01-11 06:30:00"


@pytest.mark.parametrize(
    "text",
    [
        f"Twilight,Rise,Deleted / {DUSK},FALSE,FALSE / 2027-01-11 02:00:00,TRUE,TRUE / {DAWN},TRUE,FALSE",
        f'"","Twilight","Rise","Deleted","Marker","Inserted","Twilight3","Marker3" / "1",{DUSK},FALSE,FALSE,0,FALSE,2027-01-10 17:00:00,0 / "2",{DAWN},TRUE,FALSE,0,FALSE,{DAWN},0',
        f"tFirst,tSecond,type / {DUSK},{DAWN},2",
        f'"tFirst" "tSecond" "type" / "1" "{DUSK}" "{DAWN}" 2',
        "datetime,light,twilight,interp,excluded / 2027-01-10T17:00:00.000Z,9,2,FALSE,TRUE / 2027-01-10T18:00:00.000Z,2,2,TRUE,FALSE / 2027-01-10T22:00:00.000Z,0,0,FALSE,FALSE / 2027-01-11T06:30:00.000Z,2,1,FALSE,FALSE",
        "Sunset time,Sunrise time,TZ / 2027-01-10 19:00,2027-01-11 07:30,UTC+1",
    ],
)  # fmt: skip
def test_the_files_of_geolocator_programs(tmp_path, text):
    [fix], messages = work(tmp_path, "locate", text)
    found = [fix[key] for key in ("date", "latitude_deg", "longitude_deg")]
    assert (found, messages) == (["2027-01-10", "25.2669", "-1.8629"], "")


def test_a_geolight_day_begins_with_its_sunrise(tmp_path):
    [fix], _ = work(tmp_path, "locate", f"tFirst,tSecond,type / {DAWN},2027-01-11 18:00:40,1")
    assert (fix["dawn"][:16], fix["date"]) == ("2027-01-11T06:30", "2027-01-11")
    assert float(fix["latitude_deg"]) == pytest.approx(25.3, abs=0.3)


def test_a_date_is_that_of_the_evening_at_the_place(tmp_path):
    [fix], _ = work(tmp_path, "locate", "dusk,dawn / 2027-01-11 02:00,2027-01-11 14:30")
    assert (fix["date"], round(float(fix["longitude_deg"]))) == ("2027-01-10", -122)


def test_a_tags_file_over_the_limit_of_other_files(tmp_path):
    start, lines = datetime(2027, 1, 10), ["datetime,light,twilight,interp,excluded"]
    for step in range(72 * 720):
        moment = start + timedelta(minutes=2 * step)
        kind = {"06:30": 1, "18:00": 2}.get(f"{moment:%H:%M}", 0) * (step < 3 * 720)
        lines.append(f"{moment.isoformat()}.000Z,64,{kind},FALSE,FALSE")
    fixes, _ = work(tmp_path, "locate", "\n".join(lines))
    assert (tmp_path / "log.csv").stat().st_size > 2_000_000
    assert [fix["date"][-2:] for fix in fixes] == ["10", "10", "11", "12"]


@pytest.mark.parametrize("gap", ["NA", ""])
def test_a_row_with_a_gap_is_reported_and_the_rest_solved(tmp_path, gap):
    [fix], messages = work(
        tmp_path, "locate", f"dusk,dawn / 2027-01-09 18:00,{gap} / {DUSK},{DAWN}"
    )
    assert fix["latitude_deg"] == "25.2669" and "log.csv:2: dawn: missing" in messages


def test_a_swapped_pair_is_warned_of(tmp_path):
    text = "dusk,dawn / 2027-01-10 16:33,2027-01-11 06:37 / 2027-01-12 06:37,2027-01-11 16:34"
    fixes, messages = work(tmp_path, "locate", text)
    assert [round(float(fix["longitude_deg"])) for fix in fixes] == [8, -172]
    assert "whether dusk and dawn are swapped" in messages


@pytest.mark.parametrize(
    "text",
    [
        "date,sunrise,sunset / 2027-06-20,03:28,21:27",
        "Date (UTC);Dawn;Dusk / 20 June 2027;03:28;21:27",
    ],
)
def test_a_column_of_dates_serves_the_times_of_its_row(tmp_path, text):
    [fix], messages = work(tmp_path, "locate", text)
    assert (fix["dawn"][:16], fix["dusk"][:16], messages) == (
        "2027-06-20T03:28",
        "2027-06-20T21:27",
        "",
    )


def test_a_second_time_that_may_be_of_the_next_date_is_refused(tmp_path):
    messages = work(tmp_path, "locate", "date,dusk,dawn / 2027-06-20,21:27,03:28", status=2)[1]
    assert "log.csv:2: dawn: is '03:28' on the row's date, or on the next day?" in messages
    [fix], _ = work(
        tmp_path, "locate", "date,dusk,dawn / 2027-06-20,2027-06-20 21:27,2027-06-21 03:28"
    )
    assert fix["dawn"][:16] == "2027-06-21T03:28"


@pytest.mark.parametrize(
    ("command", "text"),
    [
        ("locate", f"Times in CET / dusk,dawn / {DUSK},{DAWN}"),
        ("sights", "# UTC+1 / 2012-07-06 13:33:22"),
    ],
)
def test_a_zone_in_a_title_or_comment_is_named(tmp_path, command, text):
    assert "give their zone with --timezone" in work(tmp_path, command, text)[1]
    assert work(tmp_path, command, text, "--timezone", "+1")[1] == ""


def test_a_row_above_the_header_is_named(tmp_path):
    text = f"2027-01-09 18:00,2027-01-10 06:30 / dusk,dawn / {DUSK},{DAWN}"
    assert "log.csv:1: looks like a row" in work(tmp_path, "locate", text)[1]
