"""Large print and a binding margin, on each paper, in the booklet and on an errata slip.

The drawn books compare the figures of divided tables.
"""

import re

import pdfplumber
import pytest

import almanac
from support.helpers import EVERY_SECTION, MUNICH, TROMSO, run, write_config, write_full_config
from support.observer import check_the_slip
from support.pages import check_room, least_sizes_pt, page_texts, read_book

LARGE = {"type_size": "large", "binding_margin": "30 mm"}


@pytest.mark.filterwarnings("ignore:.*never opens")
def test_every_section_on_the_smallest_page(tmp_path):
    book = LARGE | {"paper": "a5", "sections": EVERY_SECTION}
    period = {"start": "2025-09-06", "end": "2025-09-08"}  # With an eclipse of the Moon.
    config = write_full_config(tmp_path, TROMSO, period, book=book)
    pdf, html, booklet = almanac.build(config, tmp_path, formats="pdf,html,booklet")
    assert set(read_book(pdf, html, book)) == set(EVERY_SECTION) - {"explanation"}
    with pdfplumber.open(booklet) as sheets:
        side = sheets.pages[len(sheets.pages) // 2]
        chars = [char for char in side.chars if char["upright"] and char["text"].strip()]
        assert min(char["size"] for char in chars) > 8.49
        assert min(abs(char["x0"] - side.width / 2) for char in chars) > 29.8 * 72 / 25.4


def test_a_month_that_is_divided_has_its_days_in_each_title(tmp_path):
    book = LARGE | {"paper": "a5", "sections": ["nights"]}
    pdf, html = almanac.build(
        write_config(tmp_path, MUNICH, "2027-10", book=book), tmp_path, formats="pdf,html"
    )
    sheets = read_book(pdf, html, book)["nights"]
    assert len(sheets) > 2
    for sheet in sheets:
        for table in sheet.tables:
            first, *_, last = (line["Night",].split()[1].split("–")[0] for line in table.lines)
            assert sheet.title.startswith(f"NIGHTS,{first}–{last}OCT")
        has_total = any(table.foot for table in sheet.tables)
        assert has_total == ("The total is for the whole month" in sheet.key)


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_a_slip_is_in_large_print_and_fits_the_large_book(tmp_path, paper):
    book = LARGE | {"paper": paper, "sections": ["nights"]}
    period, paths = {"start": "2027-03-01", "end": "2027-03-03"}, []
    for name, longitude in (("old", 11.5), ("new", 11.503)):
        site = MUNICH | {"longitude": longitude, "id": "hut"}
        paths.append(write_config(tmp_path, site, period, name=name, book=book))
    run("diff", *paths, "--errata", tmp_path)
    [slip] = tmp_path.glob("*-errata.pdf")
    old, new = (almanac.build(path, tmp_path / path.stem, formats="pdf")[0] for path in paths)
    assert "On page 4" in page_texts(slip)[0] or "On page 5" in page_texts(slip)[0]
    check_the_slip(old, new, slip)
    with pdfplumber.open(slip) as printed, pdfplumber.open(new) as pages:
        for page in (*printed.pages, *pages.pages):
            check_room(page, book)
        corrections = printed.pages[0].search("replace")[0]["chars"]
        assert corrections[0]["size"] >= least_sizes_pt(book)[1]


@pytest.mark.parametrize("key", LARGE)
def test_a_station_that_asks_for_another_page_gets_a_new_book(tmp_path, monkeypatch, key):
    monkeypatch.chdir(tmp_path)
    for book, action in (({}, "first"), ({key: LARGE[key]}, "replace")):
        book = book | {"sections": ["twilight"], "formats": ["pdf"]}
        assert action in run("handout", write_config(tmp_path, book=book), "-j", 1).stdout


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        (25, "'25' has no unit; write it like 25 mm"),
        ("25 px", "unknown unit"),
        ("-1 mm", "out of range; give 0 mm to 30 mm"),
        ("2 in", "50.8 mm is out of range"),
    ],
)
def test_a_bad_binding_margin(tmp_path, typed, message):
    config = write_config(tmp_path, book={"binding_margin": typed, "paper": "a5"})
    assert message in run("check", config, status=2).stderr


def test_a_long_index_has_its_own_page_and_leads_to_the_right_pages(tmp_path):
    book = LARGE | {"paper": "a5", "sections": ["phenomena", "twilight", "night-length"]}
    period = {"start": "2027-01-01", "end": "2028-06-30"}
    config = write_config(tmp_path, MUNICH, period, {"values": [6]}, book=book)
    texts = page_texts(almanac.build(config, tmp_path, formats="pdf")[0])
    [index] = [text for text in texts[2:4] if "Page for" in text]
    rows = re.findall(r"([A-Z][a-z]{2})\w*\.? (202\d) (\d+) \d+", index.partition("Page for")[2])
    assert len(rows) == 18
    for month, year, folio in rows:
        head = texts[int(folio) - 1].replace(" ", "")
        assert re.search(rf"TWILIGHT,(1–\d+)?{month.upper()}\w*\.?{year}", head)
