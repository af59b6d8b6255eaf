"""Runs: the nights of one lunation, numbered through a book's year.

A run goes from one full Moon to the next. For a rule that needs a bright Moon, it goes from one new
Moon to the next. Rules with the same phase and the same pairing share their run numbers.
"""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from almanac.book.calculation import Calculation, for_period
from almanac.config.period import Period
from almanac.events.seasons import moon_phases
from almanac.sections.windows import figures
from almanac.sections.windows.options import rules_of
from almanac.sections.windows.rule import Rule


class RunNight(NamedTuple):
    """The number of the run that a night with a window belongs to, and the night's place in it."""

    year_start: date  # Of the year through which the runs are numbered.
    run: int
    place: int  # Among that run's nights with a window of this rule, from 1.


def parting_phase(rule: Rule) -> str:
    """The Moon's phase that separates a rule's runs; empty if the rule has no Moon condition."""
    if not rule.moon:
        return ""
    return "new_moon" if rule.moon.wants_it_bright else "full_moon"


def _run_nights_of_year(calc: Calculation, nights: slice) -> Iterator[tuple[str, date, RunNight]]:
    kinds: dict[tuple[str, str], list[figures.RuleWindows]] = {}
    for each in calc.figures(figures.compute):
        if phase := parting_phase(each.rule):
            kinds.setdefault((phase, each.rule.pairing), []).append(each)
    middles_days, dates = calc.nights.middles_utc_days[nights], calc.dates[nights]
    phases = moon_phases(calc.sun, middles_days[0], middles_days[-1])
    for (parting, _), found in kinds.items():
        cuts = np.searchsorted(middles_days, [at for at, phase in phases if phase == parting])
        is_open = np.array([each.hours[nights] > 0 for each in found])
        edges = pairwise([0, *cuts.tolist(), len(dates)])
        lunations = [(first, stop) for first, stop in edges if is_open[:, first:stop].any()]
        for number, (first, stop) in enumerate(lunations, 1):
            for each, own in zip(found, is_open, strict=True):
                for place, night in enumerate(np.flatnonzero(own[first:stop]).tolist(), 1):
                    yield each.rule.name, dates[first + night], RunNight(dates[0], number, place)


def _years(calc: Calculation) -> Iterator[tuple[Calculation, slice]]:
    """The years through which runs are numbered, each as a calculation and its nights.

    An extract uses the years of its book, and calendar years for dates outside the book. Where two
    years overlap, the one that is yielded later takes precedence.
    """
    period, book = calc.config.period, calc.config.book_period
    if not calc.config.is_extract:
        yield from ((calc, calc.indices(*year)) for year in period.years())
        return
    years = []
    if not (book and book.start <= period.start and period.end <= book.end):
        numbers = range(period.start.year, period.end.year + 1)
        years += [(date(year, 1, 1), date(year, 12, 31)) for year in numbers]
    if book:
        years += [(a, b) for a, b in book.years() if a <= period.end and period.start <= b]
    for year in years:
        whole = for_period(calc.config, Period(*year))
        yield whole, slice(0, len(whole.dates))


def run_nights(calc: Calculation) -> dict[tuple[str, date], RunNight]:
    """The run of each night with a window, by rule name and date, numbered as in the whole book."""
    if not any(map(parting_phase, rules_of(calc.config))):
        return {}
    return {
        (name, day): run for year in _years(calc) for name, day, run in _run_nights_of_year(*year)
    }
