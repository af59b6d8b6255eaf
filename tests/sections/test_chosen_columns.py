"""`nights.columns`. The read-back judges the figures of drawn choices."""

import re

import openpyxl
import pytest

import almanac
from almanac.sections.nights.fields import COLUMNS
from support.checks.room import every_page_fits
from support.helpers import MUNICH, THULE, read_config, run, write_config


def test_every_column_of_the_rows_may_be_chosen(tmp_path):
    [row] = almanac.table(write_config(tmp_path), "nights")
    assert list(row) == list(COLUMNS[: len(row)]) and len(row) == 25


@pytest.mark.parametrize("paper", ["a4", "letter", "a5"])
@pytest.mark.parametrize("order", [1, -1])
def test_columns_that_do_not_fit_are_told_what_would_and_that_does(tmp_path, paper, order):
    def config(columns):
        book = {"paper": paper, "sections": ["nights", "eclipses"]}
        site = THULE | {"timezone": "America/Thule", "height_above_horizon": 80}
        return write_config(tmp_path, site, "2025-03", nights={"columns": columns}, book=book)

    columns = list(COLUMNS[1:][::order])
    errors = run("check", config(columns), status=2).stderr
    count, others = re.search(
        r"nights.columns: 26 columns do not fit.*there is room for the first (\d+), so remove (.*)",
        errors,
    ).groups()
    assert others.split(", ") == columns[int(count) :] and int(count) > 7
    every_page_fits(read_config(config(columns[: int(count)])))
    run("check", config(columns[: int(count) + 1]), status=2)


def test_a_larger_paper_is_offered(tmp_path):
    config = write_config(tmp_path, nights={"columns": list(COLUMNS[:15])}, book={"paper": "a5"})
    assert (
        "or use `book.paper: a4`, which has room for all the columns"
        in run("check", config, status=2).stderr
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": ["sunsett"]}, "did you mean 'sunset'"),
        ({"columns": ["sunset", "sunset"]}, "listed twice"),
        ({"columns": ["sunset", "date"]}, "is always the first column"),
        ({"columns": ["date"]}, "has only the date"),
        ({"sidereal_at": 15}, "give 6, 12 or 18"),
    ],
)
def test_a_bad_choice_is_refused(tmp_path, options, message):
    assert message in run("check", write_config(tmp_path, nights=options), status=2).stderr


def test_the_workbooks_earlier_columns_keep_their_places(tmp_path):
    config = write_config(tmp_path, MUNICH, book={"sections": ["nights"]})
    [path] = almanac.build(config, tmp_path, formats="xlsx")
    heads = [cell.value for cell in next(openpyxl.load_workbook(path)["nights"].rows)]
    assert heads[20:22] == ["moon_age_days", "sunset_local"] and heads[-5:] == list(COLUMNS[20:25])
