"""The figures that a book's formats carry outside its pages."""

from collections.abc import Collection

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation
from almanac.book.results import Results
from almanac.config.formats import FORMATS, LISTED, NEXT_CHANGES, WITH_OWN_CSV, Carried
from almanac.config.model import Config
from almanac.sections import EXPLANATION, SECTIONS, own_csv_sections
from almanac.sections.windows import figures as windows
from almanac.sections.windows.options import rules_of


def carried_by(config: Config, format_: str) -> list[Carried]:
    """What one format of a config carries, with each section by its name."""
    listed = [name for name in config.book.sections if name != EXPLANATION]
    names = {
        LISTED: listed or ["depression"],  # A workbook needs at least one sheet.
        WITH_OWN_CSV: own_csv_sections(config),
        NEXT_CHANGES: [NEXT_CHANGES] if rules_of(config) else [],
    }
    return [
        each._replace(section=name)
        for each in FORMATS[format_].carries
        for name in names.get(each.section, [each.section])
    ]


def own_sections(recorded: Collection[str], listed: Collection[str]) -> tuple[list[str], bool]:
    """Of the tables that a record keeps: those on the pages or in the data files, in order.

    The second result is whether it also has the nights, for the HTML book or the calendars alone.
    """
    has_unlisted_nights = "nights" in recorded and "nights" not in listed
    own = set(recorded) - ({"nights"} if has_unlisted_nights else set())
    return [name for name in SECTIONS if name in own], has_unlisted_nights


def _next_changes(calc: Calculation) -> Results:
    """For each rule, its first opening and its first closing after the period."""
    names, instants = [], []
    for found in calc.figures(windows.compute):
        end = float(found.lines.bounds_utc_days[-1])
        for look_ahead in (windows.next_opening_utc_days, windows.next_closing_utc_days):
            at = look_ahead(calc, found.rule, end)
            names.append(found.rule.name)
            instants.append(np.nan if at is None else at)
    return Results({"window": results.words(names), "utc": results.times(instants)})


def results_of(section: str, calc: Calculation) -> Results:
    """The figures of a section, or of `NEXT_CHANGES`."""
    return _next_changes(calc) if section == NEXT_CHANGES else SECTIONS[section].results(calc)


def row_key_of(section: str) -> tuple[str, ...]:
    """The columns that match a row with the same row of another edition."""
    return ("window",) if section == NEXT_CHANGES else SECTIONS[section].row_key
