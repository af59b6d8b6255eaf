"""What helps a reader to the right time: titles, spreads, space, keys, and no empty rows."""

import re
from itertools import groupby, pairwise

import pdfplumber
import pytest

import almanac
from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.output.plan import Book
from support.helpers import MUNICH, POLE, THULE, read_config, write_config
from support.pages import html_sheets, page_texts, phrases

SODANKYLA = {
    "name": "Sodankylä",
    "latitude": 67.37,
    "longitude": 26.63,
    "timezone": "Europe/Helsinki",
}
TENTHS = {"from": 6, "to": 12, "increment": 0.1}


def sheets(folder, section, site, period, angles=None, book=(), **more):
    book = {"sections": [section], **dict(book)}
    config = write_config(folder, site, period, angles, book=book, **more)
    return html_sheets(almanac.build(config, folder, formats="html")[0])[section]


@pytest.mark.parametrize(
    ("site", "angles", "book"),
    [
        (SODANKYLA, TENTHS, {}),
        (THULE, {"from": 0, "to": 18, "increment": 0.125}, {"pairing": "night", "paper": "a5"}),
        (SODANKYLA, {"from": 0, "to": 18, "increment": 1.5}, {"layout": "days-down"}),
        (MUNICH, TENTHS, {"type_size": "large", "sections": ["chart", "twilight"]}),
    ],
)
def test_the_parts_of_a_group_of_days_face_each_other_all_year(tmp_path, site, angles, book):
    period = "2027-06" if "type_size" in book else 2027
    config = read_config(
        write_config(tmp_path, site, period, angles, book={"sections": ["twilight"]} | book)
    )
    pages = Book(PageContext(Calculation(config))).paginate(0).pages
    own = [folio for folio, page in pages.items() if page.title.startswith("Twilight")]
    groups = [[*folios] for _, folios in groupby(own, key=lambda folio: pages[folio].dates)]
    assert any(len(group) > 1 for group in groups)
    for group in (group for group in groups if len(group) > 1):
        assert group[0] % 2 == 0 and len(group) % 2 == 0 and group[-1] == group[0] + len(group) - 1
        assert len({pages[folio].title for folio in group}) == len(group)
    assert len(pages) - len(own) <= 3  # Few pages for notes are needed.


def test_a_page_for_notes_does_not_mislead_the_contents_or_the_bookmarks(tmp_path):
    period = {"start": "2027-03-27", "end": "2027-09-04"}
    site = {"name": "Fiord", "latitude": 79, "longitude": -80}
    config = write_config(tmp_path, site, period, book={"sections": ["nights"]}, nights={})
    [pdf] = almanac.build(config, tmp_path, formats="pdf")
    texts = [text.replace(" ", "") for text in page_texts(pdf)]
    assert any("NOTES" in text for text in texts[5:-1])
    months = re.findall(r"([A-Z][a-z]+) 2027 (\d+)", page_texts(pdf)[2].partition("Page for")[2])
    assert len(months) == 7
    for month, folio in months:
        title = f"NIGHTS,{month.upper()}"
        assert title in texts[int(folio) - 1] and title not in texts[int(folio) - 2]


def test_the_front_pages_and_the_heads_give_the_angles_and_the_times_stand_apart(tmp_path):
    period = {"start": "2027-01-01", "end": "2027-01-05"}
    config = write_config(tmp_path, SODANKYLA, period, TENTHS, book={"sections": ["twilight"]})
    [path] = almanac.build(config, tmp_path, formats="pdf")
    title, _, contents, left, right, _ = page_texts(path)
    assert "The Sun’s depression: 6° to 12° in steps of 0.1°." in title
    assert "Twilight: depression 6° to 12°" in contents
    assert "TWILIGHT,1–5JANUARY2027,6.0°TO9.0°" in left.replace(" ", "")
    assert "TWILIGHT,1–5JANUARY2027,9.1°TO12.0°" in right.replace(" ", "")
    assert "Bold: the limit of civil twilight." in left
    assert "Bold: the limit of nautical twilight." in right
    with pdfplumber.open(path) as pdf:
        words = phrases(pdf.pages[3])
    [y] = [word.y for word in words if word.text == "6.1"]
    times = [word for word in words if word.y == y][1:]
    gaps_em = [(b.left - a.right) / a.size for a, b in pairwise(times)]
    # A space inside a time is 0.28 em wide. A rule stands between two days.
    assert len(times) == 10 and min(gaps_em[::2]) > 4 * 0.28 and min(gaps_em[1::2]) > 0.7


def test_a_title_names_each_run_of_angles_that_are_out_of_order(tmp_path):
    ranges = [{"from": a, "to": b, "increment": 0.1} for a, b in ((12, 13), (0, 5), (16, 17))]
    found = sheets(tmp_path, "depression", MUNICH, "2027-03-01", {"ranges": ranges})
    assert [sheet.title.split(",")[2:] for sheet in found] == [
        ["0.0°TO2.5°", "12.0°TO13.0°"],
        ["2.6°TO5.0°", "16.0°TO17.0°"],
    ]


def test_a_folded_line_covers_listed_angles_in_any_order(tmp_path):
    angles = {"values": [0, 1, 2, 14, 18, 10, 12, 16, 15]}
    [sheet] = sheets(tmp_path, "depression", SODANKYLA, "2027-05-05", angles)
    assert sheet.tables[0].notes == [(3, "18° to 10°: the Sun stays higher in the sky")]


def test_heads_are_in_the_order_of_their_columns(tmp_path):
    for pairing, heads in (
        ("day", ("Sunrise and sunset", "Morning")),
        ("night", ("Sunset and sunrise", "Evening")),
    ):
        book = {"pairing": pairing}
        [sheet] = sheets(tmp_path, "depression", MUNICH, "2027-03-01", {"values": [0.8333]}, book)
        assert sheet.tables[0].columns[2] == heads


def test_at_the_pole_the_sun_goes_down_and_has_no_evening(tmp_path):
    [sheet] = sheets(tmp_path, "depression", POLE, "2027-04", {"values": [6]})
    assert [line["Event",] for line in sheet.tables[0].lines] == ["Going down"]


def test_long_runs_of_empty_rows_are_one_line(tmp_path):
    rules = {"interferometer": {"depression": 8}}
    *_, april = sheets(tmp_path, "windows", THULE, "2027-04", windows=rules)
    assert [line["Night",] for line in april.tables[0].lines] == ["Thu 1–2", "Fri 2–3"]
    assert april.tables[0].notes == [(2, "Nights of 3 to 30 April: no window")]
    assert april.tables[0].lines[0]["interferometer", "Ended by"] == "twilight"

    [april] = sheets(
        tmp_path, "nights", THULE, "2027-04", nights={"columns": ["sunset", "sunrise"]}
    )
    [(above, note)] = april.tables[0].notes
    assert note.startswith(f"Nights of {above + 1} to 30 April: none") and above == 22
    assert note.endswith("The Sun does not set in these nights.")

    [may] = sheets(tmp_path, "nights", THULE, "2027-05")
    assert may.tables[0].caption == "The Sun does not set in these nights."
    assert ("Moon", "Rise") in may.tables[0].columns


def test_a_night_without_marks_still_says_which_date_is_meant(tmp_path):
    site = {"name": "East", "latitude": -44, "longitude": 170.5}
    [sheet] = sheets(tmp_path, "depression", site, "2027-01-09", book={"pairing": "night"})
    assert "†" not in sheet.key and "Each time is on the first date of its night." in sheet.key
