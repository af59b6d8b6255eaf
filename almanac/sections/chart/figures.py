"""The bands of the year's chart: for each night, when the sky is darker than each limit."""

from datetime import date
from typing import NamedTuple

import numpy as np

from almanac.book.calculation import Calculation
from almanac.book.records import Records, Value, utc_texts
from almanac.events import spans
from almanac.events.days import mean_noons
from almanac.events.seasons import Event, moon_illumination, moon_phases
from almanac.limits import LAST_DATE
from almanac.sky.fit import Floats

# Each band lies within those before it.
BANDS = ("sun_down", "below_civil", "below_nautical", "below_astronomical", "moonlit_night")


class Chart(NamedTuple):
    """The figures of the year's chart: each night's frame and bands, and the Moon's phases."""

    centres_h: list[int]  # For each night, the whole hour of the clock nearest to its middle.
    zeros_days: Floats  # For each night, the clock's reading from which its hours are counted.
    edges_utc_days: Floats  # Where the frame cuts the lines: twelve hours off the centre.
    bands: dict[str, list[list[spans.Span]]]  # Spans of UTC days for each night.
    moon_illumination: Floats
    phases: list[Event]


def _centre_h(calc: Calculation, year: int) -> int:
    """The whole hour of the clock nearest to the middle of the nights, from −12 to 12.

    It is judged over the whole year, so that no night's edges depend on the period asked for.
    """
    start, end = date(year, 1, 1), date(year, 12, 31)
    middles_days = mean_noons(calc.site, start, end)[1] + 0.5
    turns = calc.clock_for(start, end).reading_days(middles_days) + 0.5
    return round(float(np.angle(np.exp(2j * np.pi * turns).mean())) * 12 / np.pi)


def compute(calc: Calculation) -> Chart:
    """The chart's bands for each night, cut twelve hours either side of its central hour."""
    middles_days = calc.days.noons_utc_days + 0.5
    years = [min(day.year, LAST_DATE.year) for day in (*calc.dates, calc.next_dates[-1])]
    centres_h = np.array([*map({year: _centre_h(calc, year) for year in {*years}}.get, years)])
    # From the readings, not the dates, which may skip at the date line.
    zeros_days = np.rint(calc.clock.reading_days(middles_days) - centres_h / 24 - 0.5) + 0.5
    edges_days = calc.clock.utc_days(zeros_days + centres_h / 24 - 0.5)
    darker = calc.sun_below_utc_days
    moonlit = spans.overlap(darker[-1], spans.complement(calc.moon_down_utc_days))
    return Chart(
        centres_h[:-1].tolist(),
        zeros_days[:-1],
        edges_days,
        {name: spans.cut(s, edges_days) for name, s in zip(BANDS, [*darker, moonlit], strict=True)},
        moon_illumination(calc.sun, middles_days[:-1]),
        moon_phases(calc.sun, edges_days[0], edges_days[-1]),
    )


def records(calc: Calculation) -> Records:
    """The chart's data: a row for each span of each band in each night, with times in UTC."""
    chart = calc.figures(compute)
    rows: list[list[Value]] = [
        [day.isoformat(), band, *utc_texts(np.array(span)), round(spans.hours([span]), 4)]
        for night, day in enumerate(calc.dates)
        for band in BANDS
        for span in chart.bands[band][night]
    ]
    return Records(["date", "band", "begin", "end", "hours"], rows)
