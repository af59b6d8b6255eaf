"""Single days, for the sections that follow the Sun through chosen dates."""

from calendar import monthrange
from dataclasses import replace
from datetime import date, timedelta

from almanac.config.dates import YearlyDate
from almanac.config.period import Period
from almanac.events.seasons import seasons
from almanac.sections.job import Job, midnights_days


def chosen_days(job: Job, wanted: tuple[date | YearlyDate, ...]) -> list[Job]:
    """A job for each date. Without any in the period, its first date stands in."""
    start, end = job.config.period.start, job.config.period.end
    days = {day for day in wanted if isinstance(day, date)}
    yearly = {
        date(year, *day)
        for day in wanted
        for year in range(start.year, end.year + 1)
        if isinstance(day, YearlyDate) and day.day <= monthrange(year, day.month)[1]
    }
    days |= {day for day in yearly if start <= day <= end}
    if not wanted:
        low, high = job.clock.utc_days(midnights_days([start, end + timedelta(1)]))
        days = {job.clock.moment(at).date() for at, _ in seasons(job.sun, low, high)}
    return [Job(replace(job.config, period=Period(day, day))) for day in sorted(days or {start})]
