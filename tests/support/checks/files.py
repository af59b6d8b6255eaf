"""The data files: the CSV files and each cell of the workbook say what the JSON does."""

import csv
import re
from datetime import datetime

import openpyxl

from support.checks.judge import instant_of

INSTANT = re.compile(r"\d{4}-\d\d-\d\dT\S+")


def _text(value):
    return " ".join(value) if isinstance(value, list) else "" if value is None else str(value)


def _local(judge, utc, local):
    """The same instant, with the reading of the book's clock."""
    at = instant_of(utc)
    apart = datetime.fromisoformat(local[:23]) - judge.clock.reading(at)
    assert abs(apart.total_seconds()) < (
        0.02 if judge.clock.is_solar else 0.002
    ) or not judge.clock.is_steady(at, 1e-6)
    if len(local) > 23:
        assert (
            abs((datetime.fromisoformat(local) - datetime.fromisoformat(utc)).total_seconds())
            < 0.002
        )
    judge.count += 1


def local_times(judge):
    for rows in judge.data["sections"].values():
        for row in rows[:: len(rows) // 200 + 1]:
            for key, twin in (("utc", "local"), ("begin", "begin_local"), ("end", "end_local")):
                if row.get(twin):
                    _local(judge, row[key], row[twin])


def csv_file(judge, path, section):
    with path.open(encoding="utf-8", newline="") as file:
        lines = list(csv.DictReader(file))
    for line, row in zip(lines, judge.rows(section), strict=True):
        assert line.pop("station") == judge.site.name and list(line) == list(row)
        for key, value in row.items():
            assert (
                float(line[key]) == value
                if isinstance(value, int | float)
                else line[key] == _text(value)
            )


def _cell(cell, value):
    text = _text(value)
    if isinstance(cell.value, datetime):
        own = cell.value.isoformat(timespec="milliseconds")
        assert own[: len(text[:23])] == text[:23] and text >= "1900-03"
        assert text.endswith("Z") == ("UTC" in cell.number_format)
    elif isinstance(value, int | float):
        assert cell.value == value
    else:
        assert (cell.value or "") == text
        assert not INSTANT.fullmatch(text) or text < "1900-03"


def workbook(judge, path):
    book = openpyxl.load_workbook(path, read_only=True)
    assert book.sheetnames == list(judge.data["sections"])
    for name, rows in judge.data["sections"].items():
        heads, *lines = book[name].rows
        for line, row in zip(lines, rows, strict=True):
            cells = {head.value: cell for head, cell in zip(heads, line, strict=False)}
            assert cells["station"].value == judge.site.name
            for key, value in row.items():
                if key not in cells:  # A row ends at its last filled cell.
                    assert not _text(value)
                    continue
                _cell(cells[key], value)
                instants = [text for text in _text(value).split() if text.endswith("Z")]
                if instants and key != "utc" and f"{key}_local" not in row:
                    twin = cells[f"{key}_local"].value
                    twins = (
                        [twin.isoformat(timespec="milliseconds")]
                        if isinstance(twin, datetime)
                        else twin.split()
                    )
                    for utc, local in zip(instants, twins, strict=True):
                        _local(judge, utc, local)
    book.close()
