"""A station holds one book for each date, and its latest parcel is always enough."""

import gzip
import json
import os
import shutil
from pathlib import Path

import pytest
import tzdata

from almanac.version import __version__
from support.helpers import ROOT, run, run_process
from support.observer import MARK, events_in, published
from support.station import Station

WEEK, LONGER = "2027-03-01_2027-03-07", "2027-03-01_2027-03-08"
STEM = f"hut-{WEEK}"
KEYS = {"formats": ["csv", "ics"], "sections": ["windows"], "windows": {"w": {"depression": 12}}}


def until(day):
    return {"period": {"start": "2027-03-01", "end": f"2027-03-{day:02}"}}


def followed(desk, station):
    station.follow(desk.parcel)
    assert station.obedient.events == published(desk.parcel)


def test_a_changed_period_replaces_the_book_and_so_does_changing_it_back(desk):
    station = Station()
    desk.edit(**KEYS), followed(desk, station)
    assert desk.edit(**KEYS | until(8) | {"windows": {"v": {"depression": 18}}}) == "first"
    assert desk.book["replaces"] == [WEEK] and f"replaces the book of {WEEK}" in desk.reason
    assert "This book replaces the book for 1–7 March 2027." in desk.readme()
    followed(desk, station)
    assert run("diff", "editions", "configs").stdout == "hut: same\n"
    assert (desk.edit(**KEYS), desk.book["replaces"]) == ("replace", [LONGER])
    assert "1–8 March 2027" in desk.readme() and "book for 1–7" not in desk.readme()
    followed(desk, station)
    assert sorted(station.stubborn) == [f"{STEM}-w.ics", f"{STEM}.ics"]
    assert desk.edit(**KEYS) == "nothing"
    assert (desk.edit(**KEYS, dut1=30), desk.book["replaces"]) == ("files", [])
    assert "replaces the book for 1–8 March 2027" in desk.readme(), "parcel 2 may be lost"


@pytest.mark.parametrize(
    ("first", "last", "replaces"),
    [
        ("02-20", "02-28", []),
        ("02-20", "03-01", [WEEK]),
        ("03-07", "03-09", [WEEK]),
        ("03-08", "03-09", []),
    ],
)
def test_one_shared_date_is_enough(desk, first, last, replaces):
    desk.edit(["csv"])
    desk.write(["csv"], period={"start": f"2027-{first}", "end": f"2027-{last}"})
    assert desk.books()[0]["replaces"] == replaces


def test_a_long_season_does_not_replace_the_season_before(desk):
    desk.edit(["csv"], period={"start": "2027-03-01", "end": "2028-03-01"})
    result = desk.run("--season", 2028)
    assert "shares dates" in result.stderr and "replaces" not in result.stdout
    assert desk.books()[0]["action"] == "nothing"


def test_the_latest_parcel_cancels_all_that_was_ever_sent(desk):
    station = Station()
    desk.edit(**KEYS), followed(desk, station)
    desk.edit(**KEYS | {"windows": {"v": {"depression": 12}}})
    desk.edit(**KEYS | {"windows": {"v": {"depression": 12}}}, site={"name": "Shed"})
    followed(desk, station)
    assert sorted(station.stubborn) == [f"{STEM}-v.ics", f"{STEM}.ics"]
    assert "If you have not followed parcel 2, replace every file" in desk.readme()


def test_the_note_says_which_files_have_changed(desk):
    desk.edit(**KEYS)
    desk.edit(**KEYS | {"formats": ["csv", "ics", "json"], "windows": {"w": {"depression": 13}}})
    data = "Data for a spreadsheet or a program."
    for said in (
        f"{STEM}.ics A calendar. It has not changed since parcel 1.",
        f"{STEM}-w.ics A calendar. It has changed since parcel 1, so replace it.",
        f"{STEM}.csv {data} It has not changed since parcel 1.",
        f"{STEM}-windows.csv {data} It has changed",
        f"{STEM}.json {data} It is new.",
        "What has changed: the rules for observing.",
    ):
        assert said in desk.readme()
    assert "printed pages" not in desk.readme() and "windows.w" not in desk.readme()


def test_a_slip_names_the_last_parcel_that_had_anything_to_print(desk):
    keys = {"period": "2027-03-01", "nights": {"columns": ["sunset"]}}
    desk.edit(["pdf"], **keys)
    assert desk.edit(["pdf", "csv"], **keys) == "files"
    assert "neither parcel 1 nor a later parcel, your printed pages" in desk.readme()
    assert desk.edit(["pdf", "csv"], **keys, site={"name": "Shed"}) == "slip"
    assert "The slip builds on parcel 1." in desk.readme()
    assert desk.edit(["pdf"], **keys, site={"name": "Shed"}) == "files"
    assert "neither parcel 3" in desk.readme() and "dropped: hut-2027-03-01.csv" in desk.reason
    assert "not followed parcel" not in desk.readme()
    assert desk.edit(["pdf"], **keys, book={"paper": "a5"}) == "replace"
    assert "no slip, since the paper" in desk.reason and "neither parcel" not in desk.readme()


def test_again_and_a_note(desk):
    desk.edit(**KEYS)
    before = events_in(desk.parcel / f"{STEM}.ics")[1]
    assert "--note has no effect" in desk.run("--note", "Hello").stderr
    [book] = desk.books("--again", "--note", "Dear all,\n\nthe ship is late.")
    note = Path(book["parcel"], "README.txt").read_text("utf-8")
    assert (book["action"], book["number"]) == ("replace", 2) and "out of date" not in note
    assert note.startswith("Dear all,\n\nthe ship is late.\n\nHut, 1–7 March 2027: parcel 2\n")
    after = events_in(Path(book["parcel"], f"{STEM}.ics"))[1]
    assert all(after[uid][0] > number for uid, (number, _) in before.items())
    Path(f"editions/{STEM}-v2.json.gz").unlink()
    assert f"{STEM}-v2 (it has no record)" in desk.run().stdout
    assert desk.books("--again")[0]["number"] == 3
    assert "--note: " in desk.run("--note", "\x07", status=2).stderr


def test_the_report_says_what_it_has_not_done(desk):
    desk.write(["csv"])
    desk.write(["csv"], site={"id": "shed", "latitude": 49})
    assert "found no records in" in desk.run().stderr
    assert "later books" not in desk.run("--season", 2028).stdout
    [mark] = {book["edition"] for book in desk.books() if book["id"] == "hut"}
    desk.write(["csv"], dut1=0.001)
    result = run("handout", "configs/hut.yaml")
    lines = result.stdout.splitlines()
    assert lines[1].split() == ["hut", WEEK, "nothing", "1", mark] and MARK.fullmatch(mark)
    assert lines[2] == "Not in this run: shed." and result.stderr == ""
    assert "not checked" in lines[3] and lines[4] == "  hut-2028-03-01_2028-03-07"
    assert "may be unsent" in lines[5] and lines[6] == f"  {Path('handout', f'{STEM}-v1')}"
    assert lines[-1] == "No new parcel needs to be sent for the books in the table."
    shutil.rmtree("handout")
    assert desk.run("--season", 2028).stdout.endswith("\nNothing needs to be sent.\n")


@pytest.mark.parametrize(
    ("formats", "sections", "change"),
    [
        (["html"], ["twilight"], {"site": {"height_above_horizon": 2000}}),
        (["ics"], ["twilight"], {"site": {"height_above_horizon": 2000}, "period": "2027-03"}),
        (["json"], ["nights"], {"nights": {"sidereal_at": 12}, "site": {"longitude": 11.5001}}),
        (["csv"], ["twilight"], {"site": {"name": "Shed"}}),
        (["html"], ["twilight"], {"windows": {"w": {"moon": {"lit": {"from": "95%"}}}}}),
    ],
)
def test_a_change_that_shows_in_one_format_alone(desk, formats, sections, change):
    """The rule opens only after the period, and the HTML book says when."""
    rule = {"w": {"moon": {"lit": {"from": "90%"}}}}
    keys = {"formats": formats, "sections": sections, "angles": {"values": [6]}}
    keys |= {
        key: rule if key == "windows" else change[key]
        for key in change.keys() & {"windows", "period"}
    }
    desk.edit(**keys, site={"elevation": 3000})
    desk.write(**keys | change | {"site": {"elevation": 3000} | change.get("site", {})})
    result = desk.run()
    assert " files " in result.stdout and "height_above_horizon: has no" not in result.stderr


def test_diff_sees_a_change_of_the_nights_view(desk):
    keys = {"sections": ["twilight"], "angles": {"values": [6]}}
    desk.edit(["html"], **keys, site={"elevation": 3000})
    desk.write(["html"], **keys, site={"elevation": 3000, "height_above_horizon": 2000})
    assert "rows: nights 7 changed" in run("diff", "editions", "configs").stdout


def test_diff_refuses_a_record_under_another_name(desk):
    desk.edit()
    shutil.copy(f"editions/{STEM}-v1.json.gz", f"editions/{STEM}-v2.json.gz")
    assert "contains the record" in run("diff", "editions", "configs", status=2).stderr


def test_older_zone_data_stop_the_station(desk, tmp_path):
    desk.edit()
    old = Path(shutil.copytree(Path(tzdata.__file__).parent, tmp_path / "old/tzdata"))
    (old / "__init__.py").write_text('IANA_VERSION = "2024a"')
    desk.write(site={"id": "shed"})
    paths = f"{old.parent}{os.pathsep}{ROOT}"
    result = run_process("handout", "configs", "-j", 1, PYTHONPATH=paths, status=2)
    assert f"{STEM}-v1: was made with the time zone data {tzdata.IANA_VERSION}" in result.stderr
    assert "`pip install --upgrade tzdata`" in result.stderr and "shed " in result.stdout


@pytest.mark.parametrize("flags", [(), ("--again",), ("--season", 2028)])
def test_an_older_program_stops_the_station(desk, flags):
    desk.edit()
    path = Path(f"editions/{STEM}-v1.json.gz")
    text = gzip.decompress(path.read_bytes()).replace(__version__.encode(), b"1.30.0", 1)
    path.write_bytes(gzip.compress(text))
    told = desk.run(*flags, status=2).stderr
    assert f"was made with twilight-almanac 1.30.0, but this is {__version__}" in told


def test_records_of_1_3_that_share_dates_get_a_complete_parcel(desk):
    """Such records have no order. Without `replaced`, ours say as little."""
    desk.edit(**KEYS)
    shutil.move("editions", "aside")
    desk.edit(**KEYS | until(8))
    shutil.copytree("aside", "editions", dirs_exist_ok=True)
    assert (desk.edit(**KEYS), desk.book["replaces"]) == ("replace", [LONGER])


def test_the_cancellations_of_1_3_are_sent_again(desk):
    released = ROOT / "tests/released/1.3.0/handout"
    shutil.copytree(released, desk.folder, dirs_exist_ok=True)
    books, count = json.loads(desk.run("--again", "--format", "json").stdout)["books"], 0
    for old in released.glob("parcels/*/*-cancel.ics"):
        [new] = [path for book in books if (path := Path(book["parcel"], old.name)).exists()]
        was, is_now = events_in(old)[1], events_in(new)[1]
        assert was.keys() == is_now.keys()
        assert all(str(content[0]) in uid for uid, (_, content) in is_now.items())
        count += len(was)
    assert count


@pytest.mark.parametrize("formats", [["pdf", "booklet"], ["booklet", "csv"]])
def test_a_booklet_is_to_be_printed_only_without_the_plain_pdf(desk, formats):
    desk.edit(formats)
    said = desk.readme().partition("-booklet.pdf ")[2]
    assert said.startswith("The same book, arranged") == ("pdf" in formats)
    assert desk.readme().count("Print it.") == 1


def test_a_book_that_is_in_use_again_is_not_called_replaced(desk):
    desk.edit(["csv"])
    desk.edit(["csv"], **until(8))
    desk.write(["csv"], **until(8)).rename("configs/longer.yaml")
    desk.write(["csv"])
    desk.books()
    [longer] = (book for book in desk.books("--again") if book["period"] == LONGER)
    assert "replaces the book" not in (Path(longer["parcel"]) / "README.txt").read_text("utf-8")
