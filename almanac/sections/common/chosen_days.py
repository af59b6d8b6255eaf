"""Single days, for the sections that follow the Sun through chosen dates."""

from dataclasses import replace
from datetime import date, timedelta

from almanac.config.dates import YearlyDate, dates_within
from almanac.config.period import Period
from almanac.events.seasons import seasons
from almanac.sections.common.calculation import Calculation, midnights_days


def chosen_days(calc: Calculation, wanted: tuple[date | YearlyDate, ...]) -> list[Calculation]:
    """A calculation for each date in the period: by default its seasons, or else its first date."""
    start, end = calc.config.period.start, calc.config.period.end
    days = dates_within(wanted, start, end)
    if not wanted:
        low, high = calc.clock.utc_days(midnights_days([start, end + timedelta(1)]))
        days = [calc.clock.moment(at).date() for at, _ in seasons(calc.sun, low, high)] or [start]
    return [Calculation(replace(calc.config, period=Period(day, day))) for day in days]
