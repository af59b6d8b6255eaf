"""The observing windows of each rule."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from almanac.book.calculation import Calculation
from almanac.events.conditions import Search
from almanac.events.nights import DatedLines
from almanac.events.windows import PERIOD, Window
from almanac.limits import LAST_DATE
from almanac.sections.windows.options import check, rules_of
from almanac.sections.windows.rule import Rule
from almanac.sky.fit import Floats
from almanac.sky.timescales import midnight_days

_LOOKS_AHEAD_DAYS = (35, 367)  # First a lunar month, then a whole year.


@dataclass(frozen=True, eq=False)
class RuleWindows:
    """A rule with the windows in which it is met, in order of time."""

    rule: Rule
    windows: list[Window]
    lines: DatedLines  # The nights or the days by which they are listed.

    @cached_property
    def spans_utc_days(self) -> Floats:
        """The beginning and the end of each window, as [window, 2]."""
        return np.array([window[:2] for window in self.windows]).reshape(-1, 2)

    @cached_property
    def hours(self) -> Floats:
        """The hours of each night or day that lie within a window."""
        return self.lines.hours(self.spans_utc_days)


def lines_of(calc: Calculation, rule: Rule) -> DatedLines:
    """The period's nights, or its days if the rule has `pairing: day`."""
    return calc.nights.days if rule.by_day else calc.nights


def beyond(calc: Calculation, further_days: int) -> list[RuleWindows]:
    """Each rule's windows in the period, extended by `further_days` at both ends."""
    if not (rules := rules_of(calc.config)):
        return []
    check(calc.config)  # The data files have the windows even if the book has not.
    steps = np.arange(1, further_days + 1)
    bounds = [
        np.concatenate([own[0] - steps[::-1], own, own[-1] + steps])
        for own in (lines_of(calc, rule).bounds_utc_days for rule in rules)
    ]
    first, last = min(own[0] for own in bounds), max(own[-1] for own in bounds)
    search = Search(calc.sun, first, last, max(rule.least_days for rule in rules))
    return [
        RuleWindows(rule, rule.windows(calc.config, search, own[0], own[-1]), DatedLines(own))
        for rule, own in zip(rules, bounds, strict=True)
    ]


def compute(calc: Calculation) -> list[RuleWindows]:
    """Each rule's windows, cut to the period's nights or days; empty if the config has no rules."""
    return beyond(calc, 0)


def listed_by(calc: Calculation, *, by_day: bool) -> list[RuleWindows]:
    """The windows of the rules that are listed by day, or of those that are listed by night."""
    return [each for each in calc.figures(compute) if each.rule.by_day == by_day]


def _ahead(calc: Calculation, rule: Rule, after_utc_days: float) -> Iterator[Window]:
    """The rule's windows in the month after an instant, and then again in the year after it."""
    for ahead_days in _LOOKS_AHEAD_DAYS:
        period = after_utc_days, min(after_utc_days + ahead_days, midnight_days(LAST_DATE) + 2)
        if period[1] > period[0]:
            search = Search(calc.sun, *period, rule.least_days)
            yield from rule.windows(calc.config, search, *period)


def next_opening_utc_days(calc: Calculation, rule: Rule, after_utc_days: float) -> float | None:
    """When a rule next opens, even beyond the period; None if that is not within a year."""
    found = _ahead(calc, rule, after_utc_days)
    return next((each.begin_utc_days for each in found if each.opened_by != PERIOD), None)


def next_closing_utc_days(calc: Calculation, rule: Rule, after_utc_days: float) -> float | None:
    """When a rule next closes, even beyond the period; None if that is not within a year."""
    found = _ahead(calc, rule, after_utc_days)
    return next((each.end_utc_days for each in found if each.closed_by != PERIOD), None)
