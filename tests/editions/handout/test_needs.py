"""`almanac handout`: who needs what, and what the parcel tells them."""

import os
import shutil
from datetime import date, timedelta
from pathlib import Path

import ephem
import pytest
import tzdata

import almanac
from support.helpers import ROOT, run, run_process
from support.observer import MARK, CalendarProgram, check_the_slip, events_in, published, read_slip
from support.pages import check_print, page_texts

STEM = "hut-2027-03-01_2027-03-07"
DARK = {"depression": 12, "moon": "down"}


def east(seconds):
    """The Earth turns through a degree in 240 s."""
    return {"longitude": 11.5 + seconds / 240}


def sunset(latitude, longitude, day, ahead_min):
    """By PyEphem, to the nearest minute, on a clock that is so far ahead of UTC."""
    place = ephem.Observer()
    place.lat, place.lon, place.pressure, place.horizon = str(latitude), str(longitude), 0, "-0:50"
    time = place.next_setting(ephem.Sun(), day, use_center=True).datetime()
    return f"{time + timedelta(minutes=ahead_min + 0.5):%H %M}"


def slip_text(desk):
    [path] = desk.parcel.glob("*-errata.pdf")
    check_print(path)
    return page_texts(path)[0]


def test_the_first_parcel_has_the_files_of_a_build(desk):
    path = desk.write(["html", "csv", "ics", "json"])
    assert desk.run("--dry-run").stdout.endswith("1 parcel would be made. Nothing was written.\n")
    assert sorted(os.listdir()) == ["configs"]
    lines = desk.run().stdout.splitlines()
    assert lines[1].split()[:4] == ["hut", STEM[4:], "first", str(Path(f"handout/{STEM}-v1"))]
    assert lines[1].split()[4] == "1" and MARK.fullmatch(lines[1].split()[5])
    assert lines[2] == "1 parcel to send. Commit the new records first."
    built = {f"handout/{STEM}-v1/{p.name}": p.read_bytes() for p in almanac.build(path, "out")}
    before = desk.files()
    assert len(built) == 4 and built.items() < before.items() and len(before) == 6
    assert f"editions/{STEM}-v1.json.gz" in before
    [book] = desk.books()
    assert (book["action"], book["number"], book["parcel"], book["files"]) == (
        "nothing",
        1,
        None,
        [],
    )
    assert desk.files() == before


def test_the_formats_are_no_part_of_the_edition(desk):
    [plain] = almanac.build(desk.write(["pdf"]), "a", formats="json")
    [chosen] = almanac.build(desk.write(["json"]), "b")
    assert plain.read_bytes() == chosen.read_bytes()
    assert run("build", "configs", "--format", "ics").stderr.endswith(".ics\n")
    assert "unknown value 'pdff'" in run("check", desk.write(["pdff"]), status=2).stderr


def test_small_shifts_count_once_they_add_up(desk):
    assert desk.edit(["csv"], precision="1s") == "first"
    assert desk.edit(["csv"], precision="1s", site=east(0.9)) == "nothing"
    assert desk.edit(["csv"], precision="1s", site=east(1.1)) == "files"
    assert "Times move by up to 1." in desk.readme() and "printed book" not in desk.readme()
    assert "What has changed: the station’s position." in desk.readme()
    assert desk.edit(["csv"], precision="1s", site=east(1.1), clock="utc") == "files"
    more = {"site": east(1.1), "clock": "utc", "angles": {"values": [3]}}
    assert desk.edit(["csv"], precision="1s", **more) == "files"


def test_a_new_column_or_another_figure_in_a_data_file(desk):
    keys = {"formats": ["csv"], "sections": ["depression"], "angles": {"values": [6]}}
    desk.edit(**keys)
    assert desk.edit(**keys, depression={"shadow_height": True}) == "files"
    more = {"depression": {"shadow_height": True}, "heights": {"screening_km": 0.2}}
    assert desk.edit(**keys, **more) == "files"


def test_a_calendar_counts_from_a_minute(desk):
    calendar = CalendarProgram()
    for keys, action in [
        ({}, "first"),
        ({"site": east(57)}, "nothing"),
        ({"ics": {"sequence": 1}}, "nothing"),
        ({"site": east(63)}, "files"),
        ({"site": east(63), "windows": {"w": DARK | {"lead": "20 min"}}}, "files"),
        ({"site": east(63), "windows": {"w": DARK | {"lead": "21 min"}}}, "files"),
        ({"site": east(63), "windows": {"w": DARK}}, "files"),
        ({"site": east(63) | {"name": "Shed"}, "windows": {"w": DARK}}, "files"),
    ]:
        assert desk.edit(["ics"], **keys) == action, keys
        if desk.parcel:
            calendar.take(desk.parcel)
            assert calendar.events == published(desk.parcel)


def sequences(desk, ending):
    return {sequence for sequence, _ in events_in(desk.parcel / f"{STEM}{ending}.ics")[1].values()}


def test_an_event_that_was_cancelled_comes_back(desk):
    desk.edit(windows={"w": DARK}, ics={"sequence": 4})
    first = published(desk.parcel)
    assert sequences(desk, "-w") == {4}
    assert desk.edit(ics={"sequence": 4}) == "files" and "events: 7 gone" in desk.reason
    assert (sequences(desk, "-w-cancel"), sequences(desk, "")) == ({5}, {4})
    assert f"{STEM}-w-cancel.ics Cancels the events that your calendars" in desk.readme()
    assert "Calendar events that are changed, added or removed: 7." in desk.readme()
    desk.edit(ics={"depression": 17})
    assert sequences(desk, "") == {6}
    desk.edit(["csv", "ics", "json"], ics={"depression": 17})
    assert sequences(desk, "") == {6}, "an event that is unchanged keeps its number"
    desk.edit(windows={"w": DARK})
    assert sequences(desk, "-w") == sequences(desk, "") == {7} and published(desk.parcel) == first
    assert desk.edit(["csv"], windows={"w": DARK}) == "files" and sequences(desk, "-cancel") == {8}


def test_two_configs_of_one_station_that_share_nights(desk):
    calendar, later = CalendarProgram(), {"start": "2027-03-06", "end": "2027-03-09"}
    desk.edit(["ics"], windows={"w": DARK})
    calendar.take(desk.parcel)
    Path("configs/hut.yaml").rename("configs/first.yaml")
    desk.write(["ics"], period=later, site=east(300), windows={"w": DARK})
    result = desk.run()
    assert "shares dates with the book of 2027-03-01_2027-03-07" in result.stderr
    calendar.take(parcel := Path("handout/hut-2027-03-06_2027-03-09-v1"))
    assert published(parcel).items() < calendar.events.items() and "replaces" not in result.stdout
    desk.write(["ics"], period=later, site=east(300))
    first, second = desk.books()
    assert (first["action"], second["replaces"]) == ("nothing", [])
    cancelled = events_in(next(Path(second["parcel"]).glob("*-cancel.ics")))[1]
    assert [uid[6:16] for uid in cancelled] == ["2027-03-08", "2027-03-09"]


def test_texts_from_the_config_go_on_the_slip(desk):
    keys = {"formats": ["pdf"], "sections": ["nights", "explanation"], "period": "2027-03-01"}
    desk.edit(**keys, site={"elevation": 500}, book={"notes": "Mind the ice. Ring twice."})
    assert (
        desk.edit(**keys, site={"elevation": 501}, book={"notes": "Mind the ice. Knock."}) == "slip"
    )
    text = slip_text(desk)
    assert (
        "On the title page: replace 48° 06′ N, 11° 30′ E, 500 m with 48° 06′ N, 11° 30′ E, 501 m"
        in text
    )
    assert "In the notes for this station: replace Ring twice. with Knock." in text
    assert (
        "You do not need to print it." in desk.readme() and "make its corrections" in desk.readme()
    )
    site = {"elevation": 501, "name": "Shed"}
    assert desk.edit(**keys, site=site, book={"notes": "Mind the ice. Knock."}) == "slip"
    assert "and at the top of each page: replace Hut with Shed" in slip_text(desk)
    assert "or for an older edition" in slip_text(desk)
    assert len(MARK.findall(slip_text(desk))) == 2
    title = {"notes": "Mind the ice. Knock.", "title": "Dusk"}
    assert desk.edit(**keys, site=site, book=title) == "slip"
    assert "and at the foot of each page: replace Twilight Almanac with Dusk" in slip_text(desk)
    assert desk.edit(**keys, site=site, book={"paper": "letter", "language": "es"}) == "replace"
    assert "ya no es válido" in desk.readme() and not list(desk.parcel.glob("*errata*"))


def test_a_page_is_either_corrected_or_printed_again(desk):
    keys = {
        "formats": ["pdf"],
        "sections": ["windows"],
        "period": {"start": "2027-03-12", "end": "2027-03-16"},
    }
    desk.edit(**keys, windows={"w": DARK})
    [old] = desk.parcel.glob("*.pdf")
    hours = sorted(row["hours"] for row in almanac.table("configs/hut.yaml", "windows"))
    assert desk.edit(**keys, windows={"w": DARK | {"min_length": f"{hours[0] + 0.1} h"}}) == "slip"
    corrections, again = read_slip(slip := next(desk.parcel.glob("*errata.pdf")))
    corrected = {int(where[6]) for where, _, _ in corrections}
    assert corrected and again and corrected.isdisjoint(again)
    assert f"Pages to print again: {min(again)}" in desk.readme()
    assert "w: insert Windows shorter than" in slip_text(desk)
    assert "1 window lost" in desk.reason
    check_the_slip(old, desk.parcel / old.name, slip)


def test_a_drawing_counts_when_it_moves_visibly(desk):
    """The chart has about 25 pt for each hour, and the poster about 60."""
    keys = {"formats": ["html"], "sections": ["chart"], "precision": "1min"}
    desk.edit(**keys)
    assert desk.edit(**keys, dut1=10) == "nothing"
    assert desk.edit(**keys, site={"timezone": "UTC+01:03"}) == "files"
    assert desk.edit(["poster"]) == "replace" and "Print it on A2" in desk.readme()
    assert desk.edit(["poster"], dut1=0.1) == "nothing"
    assert desk.edit(["poster"], windows={"w": DARK}) == "replace"


def test_a_change_of_zone_law(desk, tmp_path):
    """Kazakhstan went from UTC+6 to UTC+5 in March 2024. The zone file is that of tzdata 2023d."""
    old = Path(shutil.copytree(Path(tzdata.__file__).parent, tmp_path / "old/tzdata"))
    shutil.copy(
        ROOT / "tests/editions/handout/tzdata-2023d/Almaty.bin", old / "zoneinfo/Asia/Almaty"
    )
    (old / "__init__.py").write_text('IANA_VERSION = "2023d"')
    almaty = {"latitude": 43.25, "longitude": 76.9, "timezone": "Asia/Almaty", "id": "almaty"}
    for site in ({}, almaty):
        desk.write(["pdf", "ics"], period="2027-03-01", site=site, nights={"columns": ["sunset"]})
    run_process("handout", "configs", "-j", 1, PYTHONPATH=f"{old.parent}{os.pathsep}{ROOT}")
    assert "tzdata: 2023d → " in run("diff", "editions", "configs").stdout
    books = {book["id"]: book for book in desk.books()}
    assert (books["almaty"]["action"], books["hut"]["action"]) == ("slip", "nothing")
    desk.parcel, name = Path(books["almaty"]["parcel"]), "almaty-2027-03-01"
    was, is_now = (sunset(43.25, 76.9, date(2027, 3, 1), 60 * hours) for hours in (6, 5))
    assert (
        f"replace {was} with {is_now}" in slip_text(desk)
        and "time zone data have changed" in desk.readme()
    )
    was = Path(f"handout/{name}-v1")
    check_the_slip(
        was / f"{name}.pdf", desk.parcel / f"{name}.pdf", desk.parcel / f"{name}-errata.pdf"
    )
    assert events_in(was / f"{name}.ics")[1].keys() == published(desk.parcel).keys()


def hand_out_by_another_release(tmp_path, *edits):
    """Runs a copy of the program in which some texts are replaced."""
    for name in ("almanac", "templates"):
        shutil.copytree(ROOT / name, tmp_path / "release" / name)
    for file, old, new in edits:
        text = (path := tmp_path / "release" / file).read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new), "utf-8")
    run_process("handout", "configs", "-j", 1, PYTHONPATH=str(tmp_path / "release"))


def test_a_new_releases_words_and_layout_are_no_reason(desk, tmp_path):
    desk.write(["html", "csv", "ics"], ["chart", "nights", "windows"], windows={"w": DARK})
    hand_out_by_another_release(
        tmp_path,
        ("templates/words/nights.yaml", "Moon", "Luna"),
        ("templates/words/common.yaml", "{station}: {summary}", "{summary} at {station}"),
        ("almanac/layout/drawing.py", "0.35 * self.size_pt", "0.9 * self.size_pt"),
    )
    assert "Luna" in next(Path("handout").glob("*/*.html")).read_text("utf-8")
    assert [book["action"] for book in desk.books()] == ["nothing"]


def test_a_figure_that_a_new_release_corrects_is_on_the_slip(desk, tmp_path):
    desk.write(["pdf"], period="2027-03-25", nights={"columns": ["sunset"]})
    hand_out_by_another_release(
        tmp_path,
        (
            "almanac/config/model.py",
            '"UT1 − UTC, in seconds", 0.0)',
            '"UT1 − UTC, in seconds", 60.0)',
        ),
        ("templates/words/common.yaml", "Edition", "Printing"),
    )
    [book] = desk.books()
    desk.parcel = Path(book["parcel"])
    was, is_now = (sunset(48.1, 11.5, date(2027, 3, 25), ahead_min) for ahead_min in (59, 60))
    assert f"Sunset: replace {was} with {is_now}" in slip_text(desk)
    assert slip_text(desk).count(": replace ") == 1


def test_a_closed_station(desk):
    desk.edit(site={"language": "es"})
    (calendar := CalendarProgram()).take(desk.parcel)
    assert "still has a config" in desk.run("--retire", "hut", status=2).stderr
    Path("configs/hut.yaml").unlink()
    desk.write(site={"id": "shed", "latitude": 49})
    assert [(b["id"], b["action"]) for b in desk.books()] == [("hut", "missing"), ("shed", "first")]
    assert [b["id"] for b in desk.books("--station", "shed")] == ["shed"]
    assert "no record of 'hat'" in desk.run("--retire", "hat", status=2).stderr
    assert (
        "no book that begins in 2028"
        in desk.run("--retire", "hut", "--season", 2028, "--dry-run", status=2).stderr
    )
    book, _ = desk.books("--retire", "hut")
    assert (book["action"], book["number"]) == ("retired", 2)
    calendar.take(parcel := Path(book["parcel"]))
    assert calendar.events == {} and "está cerrada" in (parcel / "README.txt").read_text("utf-8")
    assert [b["action"] for b in desk.books() + desk.books("--retire", "hut")] == ["nothing"] * 3
    desk.write(site={"language": "es"})
    calendar.take(parcel := Path(desk.books()[0]["parcel"]))
    assert calendar.events == published(parcel) != {}


def test_a_renamed_station(desk):
    desk.edit()
    Path("configs/hut.yaml").unlink()
    desk.write(site={"id": "shed"})
    told = desk.run().stderr
    assert (
        "shed: has the same position as hut, so the station was probably renamed" in told
        and "`id: hut`" in told
    )
    assert "delete the record and the parcel of shed" in told


def test_a_station_with_a_fault_is_not_missing_and_stops_no_other(desk):
    desk.edit()
    desk.write(site={"latitude": 91})
    desk.write(site={"id": "shed"})
    result = desk.run(status=2)
    assert "missing" not in result.stdout and "shed" in result.stdout and "91" in result.stderr
    assert "cannot be retired while" in desk.run("--retire", "hut", status=2).stderr


def test_a_station_that_gets_a_pdf_for_the_first_time_prints_it(desk):
    desk.edit(["html"], period="2027-03-01")
    assert desk.edit(["html", "pdf"], period="2027-03-01") == "replace"
    assert "The book. Print it." in desk.readme() and "printed book" not in desk.readme()


def test_the_notes_count_in_a_book_without_an_explanation(desk):
    desk.edit(["html"], period="2027-03-01")
    assert desk.edit(["html"], period="2027-03-01", book={"notes": "Mind the ice."}) == "files"


def test_the_stations_own_style_counts(desk):
    (look := Path("look")).mkdir()
    keys = {"formats": ["html"], "period": "2027-03-01", "book": {"templates": "../look"}}
    desk.edit(**keys)
    (look / "custom.css").write_text("h1 { color: gray }")
    assert desk.edit(**keys) == "files" and "book.templates" in desk.reason
    assert desk.edit(**keys) == "nothing"


def test_another_layout_of_an_older_release_is_judged_by_its_rows(desk, tmp_path):
    desk.write(["html"], period="2027-03-25")
    hand_out_by_another_release(
        tmp_path,
        (
            "almanac/editions/records/printing.py",
            "len(table.boxes()[0])",
            "len(table.boxes()[0]) + 1",
        ),
    )
    assert [book["action"] for book in desk.books()] == ["nothing"]


@pytest.mark.parametrize("has_defaults", [False, True])
def test_the_last_station_can_be_retired(desk, has_defaults):
    desk.edit()
    Path("configs/hut.yaml").unlink()
    if has_defaults:
        Path("configs/base.yaml").write_text("period: 2027")
    assert [book["action"] for book in desk.books("--retire", "hut")] == ["retired"]


@pytest.mark.parametrize("site", [{"latitude": 49}, {"longitude": 12}])
def test_another_place_on_the_same_line_is_no_renaming(desk, site):
    desk.edit()
    Path("configs/hut.yaml").unlink()
    desk.write(site={"id": "shed"} | site)
    assert "renamed" not in desk.run().stderr
