"""Runs: the nights from one full Moon to the next, numbered through a book's year."""

from datetime import date
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from almanac.book.calculation import Calculation, for_period
from almanac.config.period import Period
from almanac.events.seasons import moon_phases
from almanac.sections.windows import figures


class MoonRun(NamedTuple):
    """The nights of one lunation in which some rule that heeds the Moon has a window."""

    number: int
    first: date
    last: date


def _runs_of_a_year(calc: Calculation, nights: slice) -> list[MoonRun]:
    found = [each for each in calc.figures(figures.compute) if each.rule.moon]
    hours = sum(
        (calc.nights.hours(each.spans_utc_days) for each in found), np.zeros(len(calc.dates))
    )
    middles_days = calc.nights.middles_utc_days[nights]
    phases = moon_phases(calc.sun, middles_days[0], middles_days[-1])
    cuts = np.searchsorted(middles_days, [at for at, phase in phases if phase == "full_moon"])
    edges = [nights.start, *(cuts + nights.start).tolist(), nights.stop]
    lunations = [(first, stop) for first, stop in pairwise(edges) if hours[first:stop].any()]
    return [
        MoonRun(number, calc.dates[first], calc.dates[stop - 1])
        for number, (first, stop) in enumerate(lunations, 1)
    ]


def _books_years(calc: Calculation) -> list[tuple[date, date]]:
    """The years of the book from which an extract is made; beyond that book, calendar years."""
    period, book = calc.config.period, calc.config.book_period
    if book and book.start <= period.start and period.end <= book.end:
        return [(a, b) for a, b in book.years() if a <= period.end and period.start <= b]
    years = range(period.start.year, period.end.year + 1)
    return [(date(year, 1, 1), date(year, 12, 31)) for year in years]


def numbered_runs(calc: Calculation) -> list[MoonRun]:
    """The runs that touch the period, with the numbers that they have in the book."""
    if not any(each.rule.moon for each in calc.figures(figures.compute)):
        return []
    if not calc.config.is_extract:
        years = calc.config.period.years()
        return [run for year in years for run in _runs_of_a_year(calc, calc.indices(*year))]
    books = (for_period(calc.config, Period(*year)) for year in _books_years(calc))
    return [run for book in books for run in _runs_of_a_year(book, slice(0, len(book.dates)))]
