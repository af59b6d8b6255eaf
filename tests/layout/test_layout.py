"""Page plans for every combination of options, without the cost of typesetting."""

from itertools import product

import numpy as np
import pytest

from almanac.book.calculation import Calculation, midnights_days
from almanac.book.context import PageContext
from almanac.book.wording import digits
from almanac.output.plan import Book
from support.checks.room import filled
from support.helpers import (
    EVERY_SECTION,
    MUNICH,
    POLE,
    THULE,
    TROMSO,
    read_config,
    run,
    write_config,
    write_full_config,
)

ANGLES = {
    1: {"values": [6]},
    4: {"values": [0.8333, 6, 12, 18]},
    37: {"from": 0, "to": 18, "increment": 0.5},
    181: {"from": 0, "to": 18, "increment": 0.1},
}
PAPERS = ("a4", "letter", "a5")


def plan(folder, write=write_config, **config):
    return Book(PageContext(Calculation(read_config(write(folder, **config)))))


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize("count", ANGLES)
def test_pages_are_legible_and_well_filled(tmp_path, count, paper):
    for precision, pairing, layout in product(
        ("0.1s", "1s", "1min"), ("day", "night"), ("auto", "days-across", "days-down")
    ):
        options = {"paper": paper, "pairing": pairing, "layout": layout, "sections": ["depression"]}
        book = plan(
            tmp_path,
            site=TROMSO,
            period="2027-03",
            angles=ANGLES[count],
            precision=precision,
            book=options,
        )
        pages = book.chapters[0].pages
        assert min(filled(page, book.context.paper) for page in (pages[0], pages[-1])) > 0.72, (
            options
        )


# With the months in which the Sun crosses no limit: at Thule May to July, and at Tromsø June.
@pytest.mark.parametrize(
    ("site", "paper", "quiet_months"), [(THULE, "a5", 3), (POLE, "letter", 6), (TROMSO, "a5", 1)]
)
def test_every_section_of_a_year_fits(tmp_path, site, paper, quiet_months):
    book = plan(
        tmp_path,
        write_full_config,
        site=site,
        period=2027,
        book={"paper": paper, "sections": EVERY_SECTION},
    )
    for chapter in book.chapters:
        for page in chapter.pages:
            filled(page, book.context.paper)
    assert {each.name: len(each.pages) for each in book.chapters}["nights"] == 24 - quiet_months


@pytest.mark.parametrize(("count", "head"), [(1, "Date"), (4, "Date"), (37, "Depression")])
def test_auto_chooses_the_layout_and_months_start_a_page(tmp_path, count, head):
    book = plan(
        tmp_path, site=MUNICH, period=2027, angles=ANGLES[count], book={"sections": ["depression"]}
    )
    pages = book.chapters[0].pages
    assert pages[0].compose().blocks[0].columns[0].heads == (head,)
    assert all(page.dates[0].month == page.dates[1].month for page in pages)
    assert count > 4 or len(pages) == 12


@pytest.mark.parametrize(
    ("after_midnight_s", "precision", "expected"),
    [
        (3599.96, "0.1s", "1 00 00.0"),
        (59.949, "0.1s", "0 00 59.9"),
        (86399.95, "0.1s", "0 00 00.0†"),
        (86399.5, "1s", "0 00 00†"),
        (86370, "1min", "0 00†"),
        (-0.04, "0.1s", "0 00 00.0"),
        (-31, "1min", "23 59‡"),
    ],
)
def test_rounding_carries(tmp_path, after_midnight_s, precision, expected):
    context = plan(tmp_path).context
    at = midnights_days(context.calc.dates) + after_midnight_s / 86400
    assert context.clock().cells(at, slice(0, 1), precision) == [expected]


def test_figures_are_rounded_before_they_are_split():
    assert digits.sexagesimal(23.9999999, 3, 2, modulus=24) == "0 00 00.00"
    assert digits.sexagesimal(-0.00884, 3, 1, signed=True) == "−0 00 31.8"
    assert digits.fixed(-0.004, 2, signed=True) == "0.00"
    assert digits.azimuth(359.97, 1) == "0.0"


def test_tenths_give_181_clean_labels(tmp_path):
    angles = read_config(write_config(tmp_path, angles=ANGLES[181])).angles
    assert digits.labels(angles.values_deg) == [f"{n // 10}.{n % 10}" for n in range(181)]


def test_first_differences_add_up_across_the_equinox(tmp_path):
    book = plan(
        tmp_path, period={"start": "2027-03-01", "end": "2027-03-31"}, book={"sections": ["sun"]}
    )
    rows = [row.cells for row in book.chapters[0].pages[1].compose().blocks[0].rows]
    for figure, step, modulus in ((2, 3, 86400), (4, 5, np.inf)):
        texts = [row[figure].replace("−", "-") for row in rows]
        values = [
            np.dot([abs(float(p)) for p in t.split()], [3600, 60, 1]) * (-1 if "-" in t else 1)
            for t in texts
        ]
        assert np.diff(values) % modulus == pytest.approx([float(row[step]) for row in rows[:-1]])


def test_a_quiet_run_names_both_limits(tmp_path):
    text = run(
        "table", write_config(tmp_path, POLE, "2027-04-20", {"values": [0, 6, 12, 18]})
    ).stdout
    assert "The Sun’s depression stays between 6° and 12°" in " ".join(text.split())
