"""`--from` and `handout.tolerance`: no needless parcel, and no change is forgotten."""

import re
from datetime import date

import pytest

import almanac
from almanac.editions.diff.excuses import is_near
from almanac.editions.records.leeway import ColumnTolerance
from support.helpers import run
from support.observer import CalendarProgram, check_the_slip, published, read_slip
from support.pages import page_texts

PAGES = {"formats": ["pdf"], "nights": {"columns": ["sunset", "sunrise"]}}


def slip_of(desk):
    return read_slip(next(desk.parcel.glob("*-errata.pdf")))[0]


def nights_on(corrections):
    return sorted({int(re.search(r"(\d+)–", where)[1]) for where, _, _ in corrections})


def test_earlier_dates_are_left_until_a_run_without_the_flag(desk):
    desk.edit(**PAGES)
    assert desk.edit(**PAGES, dut1=60, flags=["--from", "2027-03-09"]) == "nothing"
    assert desk.edit(**PAGES, dut1=60, flags=["--from", "2027-03-06"]) == "slip"
    first = slip_of(desk)
    # The morning of the 6th is in the night of the 5th.
    assert nights_on(first) == [5, 6, 7] and len(first) == 5 and "†" in first[0][1]
    assert desk.edit(**PAGES, dut1=60, flags=["--from", "2027-03-06"]) == "nothing"
    assert "no errata" not in run("diff", "editions", "configs", "--errata", "e").stderr
    assert desk.edit(**PAGES, dut1=60) == "slip"
    assert nights_on(slip_of(desk)) == [1, 2, 3, 4, 5] and len(slip_of(desk)) == 9
    assert desk.edit(**PAGES, dut1=60) == "nothing"


@pytest.mark.parametrize(
    ("section", "more", "left"),
    [
        (
            "twilight",
            {"angles": {"values": [6]}, "book": {"layout": "days-across"}},
            r"(?:DAY)(\d+)",
        ),
        ("magnetic", {}, r"^ONPAGE\d+,(?:[^,]*,)?(\d+),"),
    ],
)
def test_dates_across_the_page(desk, section, more, left):
    keys = {"formats": ["pdf"], "sections": [section], "period": "2027-03", **more}
    desk.edit(**keys, precision="1min")
    assert desk.edit(**keys, precision="1min", dut1=60, flags=["--from", "2027-03-30"]) == "slip"
    days = {int(re.search(left, where)[1]) for where, _, _ in slip_of(desk)}
    assert {30, 31} <= days <= {29, 30, 31}


def test_earlier_events_are_not_cancelled_until_a_run_without_the_flag(desk):
    calendar, rule = CalendarProgram(), {"windows": {"w": {"depression": 12}}}
    desk.edit(["ics"], **rule), calendar.take(desk.parcel)
    assert desk.edit(["ics"], flags=["--from", "2027-03-05"]) == "files"
    calendar.take(desk.parcel)
    assert sorted(uid[6:16] for uid in calendar.events if "-w-" in uid) == [
        f"2027-03-0{day}" for day in (1, 2, 3)
    ]
    assert desk.edit(["ics"], flags=["--from", "2027-03-05"]) == "nothing"
    assert desk.edit(["ics"]) == "files"
    calendar.take(desk.parcel)
    assert calendar.events == published(desk.parcel)


def test_a_change_of_earlier_rows_alone_needs_no_data_file(desk):
    """The Moon is too bright for the second rule only in the first night."""
    rules = [{"w": {"depression": 12, "moon": {"lit": {"to": lit}}}} for lit in ("99%", "35%")]
    desk.edit(["csv"], windows=rules[0])
    assert desk.edit(["csv"], windows=rules[1], flags=["--from", "2027-03-04"]) == "nothing"
    assert desk.edit(["csv"], windows=rules[1], flags=["--from", "2027-03-02"]) == "files"


def test_today_and_a_date_that_is_none(desk, monkeypatch):
    class Later(date):
        @classmethod
        def today(cls):
            return date(2027, 4, 1)

    desk.edit()
    monkeypatch.setattr("almanac.cli.handout.date", Later)
    assert desk.edit(dut1=9, flags=["--from", "today"]) == "nothing"
    assert "--from: " in desk.run("--from", "03/04/2027", status=2).stderr


def test_the_tolerance_is_no_part_of_the_edition(desk):
    [plain] = almanac.build(desk.write(["json"]), "a")
    [tolerant] = almanac.build(desk.write(["json"], handout={"tolerance": "1 min"}), "b")
    assert plain.read_bytes() == tolerant.read_bytes()
    assert "out of range" in run("check", desk.write(handout={"tolerance": -1}), status=2).stderr


def test_a_small_move_needs_nothing_in_any_format(desk):
    keys = {
        "formats": ["pdf", "html", "csv", "json", "ics", "poster"],
        "sections": ["chart", "windows", "nights", "twilight"],
        "angles": {"values": [6, 12]},
        "windows": {"w": {"depression": 12, "moon": "down"}},
        "handout": {"tolerance": "10 s"},
    }
    desk.edit(**keys)
    assert desk.edit(**keys, site={"latitude": 48.101, "longitude": 11.52}) == "nothing"


def test_small_shifts_add_up_on_paper_though_the_files_are_renewed(desk):
    keys = PAGES | {"handout": {"tolerance": "30 s"}}
    desk.edit(**keys)
    [first] = desk.parcel.glob("*.pdf")
    keys["formats"] = ["pdf", "csv"]
    assert desk.edit(**keys, dut1=20) == "files"
    assert desk.edit(**keys, dut1=29) == "nothing"
    assert desk.edit(**keys, dut1=40) == "slip"
    check_the_slip(first, desk.parcel / first.name, next(desk.parcel.glob("*errata.pdf")))
    assert desk.edit(**keys, dut1=60) == "nothing"
    assert desk.edit(**keys, dut1=0) == "slip"


def test_a_lower_tolerance_finds_what_a_higher_one_let_pass(desk):
    desk.edit(**PAGES)
    keys = PAGES | {"formats": ["pdf", "csv"], "dut1": 25}
    assert desk.edit(**keys, handout={"tolerance": 30}) == "files"
    assert desk.edit(**keys, handout={"tolerance": 30}) == "nothing"
    assert desk.edit(**keys, handout={"tolerance": 20}) == "slip"
    assert "20 s or less" in page_texts(next(desk.parcel.glob("*errata.pdf")))[0]


def test_the_tolerance_of_a_calendar(desk):
    keys = {"formats": ["ics"], "handout": {"tolerance": "100 s"}}
    desk.edit(**keys)
    assert [desk.edit(**keys, site={"longitude": 11.5 + s / 240}) for s in (97, 103)] == [
        "nothing",
        "files",
    ]


@pytest.mark.parametrize(
    ("old", "new", "unit", "tolerance_s", "is_right"),
    [
        ("19 12 08.3", "19 12 18.3", "h m s", 10, True),
        ("19 12 08.3", "19 12 18.5", "h m s", 10, False),
        ("23 59 55", "0 00 04†", "h m s", 10, True),
        ("0 00 04‡", "0 00 04", "h m s", 10, False),
        ("19 12", "19 14", "h m", 59, False),
        ("19 12", "19 12 00", "h m s", 60, False),
        ("19 12", "□", "h m", 3600, False),
        ("−0.02", "+0.02", "°", 8, True),
        ("−0.03", "+0.03", "°", 8, False),
        ("48° 06′ N", "48° 08′ 30″ N", "", 10, True),
        ("48° 06′ 00″ N", "48° 08′ 32″ N", "", 10, False),
        ("66", "67", "%", 1, True),
        ("66", "68", "%", 3600, False),
    ],
)
def test_printed_figures_are_near_in_their_own_unit(old, new, unit, tolerance_s, is_right):
    assert is_near(old, new, unit, tolerance_s) == is_right


@pytest.mark.parametrize(
    ("key", "decimals", "most", "turn"),
    [
        ("hours", 4, 1 / 60 + 1e-4, 0),
        ("sidereal_dusk_hours", 7, 1 / 60, 24),
        ("azimuth_deg", 4, 0.2501, 360),
        ("altitude_deg", 4, 0.2501, 0),
        ("equation_of_time_s", 3, 60.001, 0),
        ("julian_date", 6, 1 / 1440 + 1e-6, 0),
        ("shadow_height_km", 2, 0.01, 0),
        ("run", 0, 0, 0),
    ],
)
def test_each_column_has_its_tolerance_for_a_minute(key, decimals, most, turn):
    own = ColumnTolerance.of(key, decimals)
    assert (own.most(60), own.turn) == (pytest.approx(most, rel=2e-3), turn)


def test_a_drawing_that_moves_beyond_the_tolerance(desk):
    keys = {"formats": ["poster"], "handout": {"tolerance": "10 s"}}
    desk.edit(**keys, dut1=-60)
    assert desk.edit(**keys, dut1=-51) == "nothing"
    assert desk.edit(**keys, dut1=60) == "replace"


@pytest.mark.parametrize(("zone", "longitude"), [("UTC+10", 150), ("UTC-10", -150)])
def test_the_first_date_is_on_the_stations_clock(desk, zone, longitude):
    keys = {"formats": ["csv"], "sections": ["twilight"], "angles": {"values": [6]}}
    keys["site"] = {"timezone": zone, "longitude": longitude}
    desk.edit(**keys)
    assert desk.edit(**keys, dut1=60, flags=["--from", "2027-03-08"]) == "nothing"
    assert desk.edit(**keys, dut1=60, flags=["--from", "2027-03-07"]) == "files"


def test_a_book_that_is_over_needs_nothing(desk):
    desk.edit(["csv"])
    assert desk.edit(["csv", "json"], flags=["--from", "2027-03-09"]) == "nothing"
    assert desk.edit(["csv", "json"]) == "files"


@pytest.mark.parametrize(("zone", "longitude"), [("UTC+10", 150), ("UTC-10", -150)])
def test_an_event_is_past_if_it_ends_before_the_stations_midnight(desk, zone, longitude):
    calendar, site = CalendarProgram(), {"timezone": zone, "longitude": longitude}
    desk.edit(["ics"], site=site, windows={"w": {"depression": 12}}), calendar.take(desk.parcel)
    desk.edit(["ics"], site=site, flags=["--from", "2027-03-05"]), calendar.take(desk.parcel)
    assert max(uid[6:16] for uid in calendar.events if "-w-" in uid) == "2027-03-03"


def test_a_slip_says_which_dates_it_leaves_out(desk):
    def slip_text():
        return page_texts(next(desk.parcel.glob("*errata.pdf")))[0]

    desk.edit(**PAGES)
    desk.edit(**PAGES, dut1=60, flags=["--from", "2027-03-06"])
    assert "Dates before 6 March 2027 are not corrected." in slip_text()
    desk.edit(**PAGES, dut1=60)
    assert "not corrected" not in slip_text() and "or less" not in slip_text()
