"""Single days, for the sections that follow the Sun through chosen dates."""

from dataclasses import replace
from datetime import date, timedelta

from almanac.config.dates import YearlyDate, dates_within
from almanac.config.period import Period
from almanac.events.seasons import seasons
from almanac.sections.job import Job, midnights_days


def chosen_days(job: Job, wanted: tuple[date | YearlyDate, ...]) -> list[Job]:
    """A job for each date in the period: by default its seasons, or else its first date."""
    start, end = job.config.period.start, job.config.period.end
    days = dates_within(wanted, start, end)
    if not wanted:
        low, high = job.clock.utc_days(midnights_days([start, end + timedelta(1)]))
        days = [job.clock.moment(at).date() for at, _ in seasons(job.sun, low, high)] or [start]
    return [Job(replace(job.config, period=Period(day, day))) for day in days]
