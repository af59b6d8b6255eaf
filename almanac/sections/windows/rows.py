"""The windows as rows of data."""

from collections.abc import Iterator

import numpy as np

from almanac.book.calculation import Calculation
from almanac.book.records import Records, Value, local_texts, numbers, utc_texts
from almanac.sections.windows import figures
from almanac.sections.windows.options import looks
from almanac.sections.windows.runs import run_nights

_COLUMNS = (
    "window", "date", "begin", "end", "hours", "opened_by", "closed_by",
    "begin_local", "end_local", "ready", "azimuth_deg", "elevation_deg", "range_km",
    "run", "run_night",
)  # fmt: skip


def _rows(calc: Calculation, found: figures.RuleWindows) -> Iterator[list[Value]]:
    rule, (begins, ends) = found.rule, found.spans_utc_days.T
    look: list[Value] = [None] * 3
    for each in looks(rule, calc.site)[:1]:
        look = [*numbers(np.array(each[1:]), 3)]
    lines = np.searchsorted(found.lines.bounds_utc_days, begins, side="right") - 1
    runs = calc.figures(run_nights)
    for day, *values in zip(
        [calc.dates[line] for line in lines.tolist()],
        utc_texts(begins),
        utc_texts(ends),
        numbers(24 * (ends - begins), 4),
        [window.opened_by for window in found.windows],
        [window.closed_by for window in found.windows],
        local_texts(calc.clock, begins),
        local_texts(calc.clock, ends),
        utc_texts(np.array([rule.ready_utc_days(window) for window in found.windows])),
        strict=True,
    ):
        run = runs.get((rule.name, day))
        numbered: list[Value] = [run.run, run.place] if run else [None, None]
        yield [rule.name, day.isoformat(), *values, *look, *numbered]


def records(calc: Calculation) -> Records:
    """The windows' data: a row for each window, by rule and then by time."""
    rows = [row for found in calc.figures(figures.compute) for row in _rows(calc, found)]
    return Records(_COLUMNS, rows, names=["window"], added=["run", "run_night"])
