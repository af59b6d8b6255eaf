"""The data files and calendars of observing windows."""

import csv
from datetime import timedelta

import icalendar
import openpyxl
import pytest

import almanac
from support.helpers import (
    MUNICH,
    seconds_apart,
    write_config,
)
from support.rules import period

NAME = "=../../x <b>"  # A formula, a path and markup.
RULES = {NAME: {"depression": 8, "lead": "20 min"}, "2027-01-01": {"depression": 80}}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Each file by what its name adds to the book's."""
    folder = tmp_path_factory.mktemp("files")
    config = write_config(folder, MUNICH, "2027-03", windows=RULES)
    with pytest.warns(almanac.AlmanacWarning, match="never opens"):
        paths = almanac.build(config, folder / "out", formats="csv,ics,xlsx")
    return {path.name.removeprefix("station-2027-03"): path for path in paths}


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def events_of(path):
    return icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")


def test_a_rules_name_makes_a_safe_file_name(files):
    assert list(files) == [".csv", "-windows.csv", ".ics", "-x-b.ics", "-2027-01-01.ics", ".xlsx"]


def test_the_csv_file_has_its_columns_and_no_formula(files):
    [row, *_] = rows_of(files["-windows.csv"])
    assert " ".join(list(row)[:8]) == "station window date begin end hours opened_by closed_by"
    assert row["window"] == f"'{NAME}"
    assert seconds_apart(row["ready"], row["begin"]) == 1200


def test_the_workbook_holds_the_name_as_text(files):
    cell = openpyxl.load_workbook(files[".xlsx"])["windows"]["B2"]
    assert (cell.value, cell.data_type) == (NAME, "s")


def test_each_window_is_an_event_with_an_alarm_at_its_lead(files):
    events = events_of(files["-x-b.ics"])
    assert len(events) == 31
    for event, row in zip(events, rows_of(files["-windows.csv"]), strict=True):
        assert seconds_apart(event.start, row["begin"]) <= 0.5
        assert seconds_apart(event.end, row["end"]) <= 0.5
        assert event.walk("VALARM")[0]["trigger"].dt == timedelta(minutes=-20)


def test_the_calendar_of_a_rule_that_never_opens_says_so(files):
    assert b"no window" in files["-2027-01-01.ics"].read_bytes()


def test_uids_outlast_a_change_of_angle_and_period(files, tmp_path):
    rules = {NAME: {"depression": 10}}
    config = write_config(tmp_path, MUNICH, period("2027-03-20", "2027-03-31"), windows=rules)
    uids = [event["uid"] for event in events_of(almanac.build(config, tmp_path, formats="ics")[1])]
    assert uids == [event["uid"] for event in events_of(files["-x-b.ics"])[19:]]
    assert uids[0] == "station-x-b-2027-03-20-1@twilight-almanac"
