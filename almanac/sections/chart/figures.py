"""The bands of the year's chart: for each night, when the sky is darker than each limit."""

from datetime import date
from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation
from almanac.book.results import Results
from almanac.events import spans
from almanac.events.days import mean_noons
from almanac.limits import LAST_DATE
from almanac.sky.fit import Floats

# Each band lies within those before it.
BANDS = ("sun_down", "below_civil", "below_nautical", "below_astronomical", "moonlit_night")


class Frame(NamedTuple):
    """The position of a chart's rows, which are nights or days, on the book's clock."""

    centres_h: list[int]  # For each line, the whole hour of the clock nearest to its middle.
    zeros_days: Floats  # For each line, the clock's reading from which its hours are counted.
    edges_utc_days: Floats  # Where the frame cuts the lines: twelve hours off the centre.


def _centre_h(calc: Calculation, year: int) -> int:
    """The whole hour of the clock nearest to the middle of the nights, from −12 to 12.

    The mean is taken over the whole year, so that a night's edges do not depend on the period.
    """
    start, end = date(year, 1, 1), date(year, 12, 31)
    middles_days = mean_noons(calc.site, start, end)[1] + 0.5
    turns = calc.clock_for(start, end).reading_days(middles_days) + 0.5
    return round(float(np.angle(np.exp(2j * np.pi * turns).mean())) * 12 / np.pi)


def _frame(calc: Calculation, later_h: int) -> Frame:
    middles_days = calc.days.noons_utc_days + 0.5
    years = [min(day.year, LAST_DATE.year) for day in (*calc.dates, calc.next_dates[-1])]
    centres_h = np.array([*map({year: _centre_h(calc, year) for year in {*years}}.get, years)])
    # From the readings, not the dates, which may skip at the date line.
    zeros_days = np.rint(calc.clock.reading_days(middles_days) - centres_h / 24 - 0.5) + 0.5
    centres_h += later_h
    edges_days = calc.clock.utc_days(zeros_days + centres_h / 24 - 0.5)
    return Frame(centres_h[:-1].tolist(), zeros_days[:-1], edges_days)


def night_frame(calc: Calculation) -> Frame:
    """The frame whose lines are the period's nights."""
    return _frame(calc, 0)


def day_frame(calc: Calculation) -> Frame:
    """The frame whose lines are the period's days."""
    return _frame(calc, -12)


def moonlit_utc_days(calc: Calculation) -> Floats:
    """The spans of full night in which the Moon is up."""
    return spans.overlap(calc.sun_below_utc_days[-1], spans.complement(calc.moon_down_utc_days))


def section_results(calc: Calculation) -> Results:
    """The chart's data: a row for each span of each band in each night, with times in UTC."""
    edges_days = calc.figures(night_frame).edges_utc_days
    bands = [spans.cut(s, edges_days) for s in (*calc.sun_below_utc_days, moonlit_utc_days(calc))]
    rows = [
        (night, number, *span)
        for night in range(len(calc.dates))
        for number, parts in enumerate(bands)
        for span in parts[night]
    ]
    nights, numbers, begins, ends = np.array(rows).reshape(-1, 4).T
    return Results(
        {
            "date": results.dates([calc.dates[int(night)] for night in nights]),
            "band": results.WordColumn(numbers.astype(np.intp), BANDS),
            "begin": results.times(begins),
            "end": results.times(ends),
            "hours": results.numbers(24 * (ends - begins), 4),
        }
    )
