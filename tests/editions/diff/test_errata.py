"""`almanac diff --errata`: the slip against the two books, and the cancellations."""

import json
import re

import icalendar
import pdfplumber
import pytest
import vobject

import almanac
from support.helpers import MUNICH, run, write_config
from support.pages import check_print, page_texts, pdf_sheet

HUT = MUNICH | {"id": "hut"}
WEEK = {"start": "2027-03-01", "end": "2027-03-07"}
CORRECTION = re.compile(
    r"On page (\d+), (\w{3} \d+–\d+), (\w+) ([\w ]+): replace (.*?) with (.*?)(?= On page| The | Settings)"
)


def two(folder, old, new, period=WEEK, **both):
    return [
        write_config(folder, **{"site": HUT, "period": period, "name": name} | both | own)
        for name, own in (("old", old), ("new", new))
    ]


def slip(folder, old, new):
    run("diff", old, new, "--errata", folder / "errata")
    [path] = (folder / "errata").glob("*-errata.pdf")
    check_print(path)
    [text] = page_texts(path)
    return text


def mark(path):
    return json.loads(run("table", path, "--format", "json").stdout)["edition"]


def test_the_slip_turns_the_old_pages_into_the_new(tmp_path):
    """The explanation comes first, so the folios depend on its length."""
    book = {"sections": ["explanation", "nights", "windows"]}
    old, new = two(
        tmp_path, *({"windows": {"w": {"depression": angle}}} for angle in (12, 12.1)), book=book
    )
    text = slip(tmp_path, old, new)
    assert f"These corrections make edition {mark(old)} agree with edition {mark(new)}." in text
    assert "more than 12° down. with w is open when the Sun is more than 12.1° down." in text
    said = CORRECTION.findall(text)
    [folio] = {int(each[0]) for each in said}
    tables = []
    for each in (old, new):
        with pdfplumber.open(almanac.build(each, tmp_path / each.stem, formats="pdf")[0]) as pdf:
            tables.append(
                {line["Night",]: line for line in pdf_sheet(pdf.pages[folio - 1]).tables[0].lines}
            )
    for _, night, *heads, was, is_now in said:
        assert tables[0][night][tuple(heads)] == was != is_now
        tables[0][night][tuple(heads)] = is_now
    assert tables[0] == tables[1] and len(said) > 8


@pytest.mark.parametrize("paper", ["a4", "a5"])
def test_too_many_changes_are_summed_up(tmp_path, paper):
    old, new = two(tmp_path, {}, {"clock": "utc"}, "2027-02", book={"paper": paper})
    text = slip(tmp_path, old, new)
    assert f"Please replace the book with edition {mark(new)}." in text and "replace 1" not in text
    assert "Twilight 112 1 h" in text and "Settings that differ: the clock." in text


def test_a_change_too_small_to_be_printed(tmp_path):
    old, new = two(
        tmp_path, {}, {"dut1": 0.01}, "2027-03-01", book={"sections": ["chart", "nights"]}
    )
    assert "No printed value has changed" in slip(tmp_path, old, new)


def test_a_wrong_figure_in_a_book_that_was_handed_out(tmp_path):
    config = write_config(tmp_path, HUT, "2027-03", book={"sections": ["nights"]})
    [path] = almanac.build(config, tmp_path, formats="json")
    document = json.loads(path.read_bytes())
    # By DE440 the Sun sets at 17:33:26 UTC on 25 March 2023, and four years later within 30 s.
    document["sections"]["nights"][24]["sunset"] = "2027-03-25T17:43:00.000Z"
    path.write_text(json.dumps(document))
    text = slip(tmp_path, path, config)
    assert (
        "Please replace the book" in text and "Nights 1 10 min" in text and ": replace " not in text
    )


def test_the_slip_of_a_spanish_book(tmp_path):
    old, new = two(
        tmp_path,
        *({"windows": {"w": {"depression": a}}} for a in (12, 12.1)),
        book={"language": "es"},
    )
    text = slip(tmp_path, old, new).lower()
    assert "concuerda con la edición" in text and "debe decir" in text and "replace" not in text


def uids(path):
    return {str(event["uid"]) for event in icalendar.Calendar.from_ical(path.read_bytes()).events}


def test_the_events_that_have_gone_are_cancelled(tmp_path):
    dark = {"depression": 12, "moon": "down"}
    old, new = two(
        tmp_path,
        {"windows": {"w": dark, "all sky": dark, "kept": dark}, "ics": {"sequence": 2}},
        {"windows": {"w": dark | {"min_length": "3 h"}, "kept": dark}},
        "2027-03",
    )
    own, w, sky, _ = map(uids, almanac.build(old, tmp_path, formats="ics"))
    with pytest.warns(almanac.AlmanacWarning) as caught:
        gone = w - uids(almanac.build(new, tmp_path, formats="ics")[1])
    [told] = [str(each.message) for each in caught if "removed" in str(each.message)]
    assert (
        told.startswith(f"hut-2027-03-w.ics: {len(gone)} events were removed")
        and "almanac diff" in told
    )
    run("diff", old, new, "--errata", tmp_path / "errata")
    files = sorted((tmp_path / "errata").glob("*.ics"))
    assert [path.name for path in files] == [
        "hut-2027-03-all-sky-cancel.ics",
        "hut-2027-03-w-cancel.ics",
    ]
    for path, expected in zip(files, (sky, gone), strict=True):
        calendar = vobject.readOne(path.read_text("utf-8"), validate=True)
        assert (
            calendar.method.value
            == icalendar.Calendar.from_ical(path.read_bytes())["method"]
            == "CANCEL"
        )
        assert {event.uid.value for event in calendar.vevent_list} == uids(path) == expected
        for event in calendar.vevent_list:  # RFC 5546, section 3.2.5.
            assert (event.status.value, event.sequence.value) == ("CANCELLED", "3")
            assert event.organizer.value.startswith("mailto:") and event.dtstamp.value.tzinfo
            assert "valarm" not in event.contents
    assert own and gone


def test_a_new_namespace_cancels_the_books_own_calendar(tmp_path):
    old, new = two(tmp_path, {}, {"ics": {"namespace": "ours"}})
    run("diff", old, new, "--errata", tmp_path / "errata")
    [path] = (tmp_path / "errata").iterdir()
    assert path.name.endswith("07-cancel.ics") and len(uids(path)) == 7


def test_nothing_is_written_for_the_same_book_or_over_another_file(tmp_path):
    old, new = two(tmp_path, {}, {"clock": "utc"}, "2027-03-01")
    assert "no errata" in run("diff", old, old, "--errata", tmp_path / "errata").stderr
    assert not (tmp_path / "errata").exists()
    (tmp_path / "hut-2027-03-01-errata.pdf").write_text("mine")
    assert "move it away" in run("diff", old, new, "--errata", tmp_path, status=2).stderr
    assert (tmp_path / "hut-2027-03-01-errata.pdf").read_text() == "mine"


def test_a_copy_under_another_name_cancels_no_event_that_is_kept(tmp_path):
    old, new = two(tmp_path, {"site": MUNICH}, {"site": MUNICH, "dut1": 0.5}, "2027-03-01")
    result = run("diff", old, new, "--errata", tmp_path / "errata")
    assert "is treated as having the id old" in result.stderr and "site.id" not in result.stdout
    assert [path.name for path in (tmp_path / "errata").iterdir()] == ["new-2027-03-01-errata.pdf"]


def test_a_second_comparison_keeps_the_first_ones_files(tmp_path):
    old, new = two(tmp_path, {}, {"ics": {"namespace": "ours"}})
    run("diff", old, new, "--errata", folder := tmp_path / "errata")
    [first] = (path.read_bytes() for path in folder.iterdir())
    assert "is kept as" in run("diff", new, old, "--errata", folder).stderr
    run("diff", new, old, "--errata", folder)
    assert [path.read_bytes() == first for path in sorted(folder.iterdir())] == [True, False]


def test_no_errata_are_promised_for_a_config_with_a_fault(tmp_path):
    old, new = two(tmp_path, {}, {"clock": "local"})
    assert "no errata" not in run("diff", old, new, "--errata", tmp_path, status=2).output


def test_another_period_is_never_cancelled(tmp_path):
    config = write_config(tmp_path, HUT, WEEK, book={"sections": ["nights"]})
    for season in (2027, 2028):
        almanac.build(config, tmp_path / "out", formats="json", season=season)
    result = run("diff", tmp_path / "out", config, "--errata", tmp_path / "errata")
    assert result.stdout == "hut: same\n" and "other periods (2028-03-01_" in result.stderr
    assert not (tmp_path / "errata").exists()


def test_a_renamed_rule_and_a_new_name_are_on_the_slip(tmp_path):
    old, new = two(
        tmp_path,
        *({"windows": {n: {"depression": 12}}} for n in ("cam", "eye")),
        book={"sections": ["windows"]},
    )
    assert "in the heading of a column: replace cam with eye" in slip(tmp_path, old, new)


def test_the_errata_of_books_that_come_stay_and_go(tmp_path):
    keys = {"period": WEEK, "book": {"sections": ["nights"], "formats": ["ics"]}}
    for side, latitudes in (
        ("old", {"stays": 48, "goes": 49}),
        ("new", {"stays": 48.5, "comes": 47}),
    ):
        (tmp_path / side).mkdir()
        for name, latitude in latitudes.items():
            site = MUNICH | {"id": name, "latitude": latitude}
            write_config(tmp_path / side, site, name=name, **keys)
    result = run("diff", tmp_path / "old", tmp_path / "new", "--errata", tmp_path / "errata")
    written = sorted(
        re.sub(r"-2027.*-", " ", path.name) for path in (tmp_path / "errata").iterdir()
    )
    assert written == ["goes cancel.ics", "stays errata.pdf"]
    assert "treated as having the id" not in result.stderr
