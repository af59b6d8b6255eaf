"""The observing windows of each rule."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from almanac.book.calculation import Calculation
from almanac.book.records import Records, Value, local_texts, numbers, utc_texts
from almanac.events.windows import Window
from almanac.sections.windows.options import check, looks, rules_of
from almanac.sections.windows.rule import Rule
from almanac.sections.windows.search import Search
from almanac.sky.fit import Floats

_COLUMNS = (
    "window", "date", "begin", "end", "hours", "opened_by", "closed_by",
    "begin_local", "end_local", "ready", "azimuth_deg", "elevation_deg", "range_km",
)  # fmt: skip


class RuleWindows(NamedTuple):
    """A rule with the windows in which it is met, in order of time."""

    rule: Rule
    windows: list[Window]

    @property
    def spans_utc_days(self) -> Floats:
        """The beginning and the end of each window, as [window, 2]."""
        return np.array([window[:2] for window in self.windows]).reshape(-1, 2)


def beyond(calc: Calculation, further_days: float) -> list[RuleWindows]:
    """Each rule's windows in the period's nights and `further_days` on each side of them."""
    if not (rules := rules_of(calc.config)):
        return []
    check(calc.config)  # The data files have the windows even if the book has not.
    noons_days = calc.nights.noons_utc_days
    search = Search(
        calc.site, calc.sun, rules, noons_days[0] - further_days, noons_days[-1] + further_days
    )
    return [RuleWindows(rule, search.windows(rule)) for rule in rules]


def compute(calc: Calculation) -> list[RuleWindows]:
    """Each rule's windows, cut to the nights of the period; empty if the config has no rules."""
    return beyond(calc, 0)


def _rows(calc: Calculation, found: RuleWindows) -> Iterator[list[Value]]:
    rule, (begins, ends) = found.rule, found.spans_utc_days.T
    look: list[Value] = [None] * 3
    for each in looks(rule, calc.site)[:1]:
        look = [*numbers(np.array(each[1:]), 3)]
    nights = np.searchsorted(calc.nights.noons_utc_days, begins, side="right") - 1
    for values in zip(
        [calc.dates[night].isoformat() for night in nights.tolist()],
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
        yield [rule.name, *values, *look]


def records(calc: Calculation) -> Records:
    """The windows' data: a row for each window, by rule and then by time."""
    rows = [row for found in calc.figures(compute) for row in _rows(calc, found)]
    return Records(_COLUMNS, rows, names=["window"])
