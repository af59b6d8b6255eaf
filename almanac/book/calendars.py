"""A section's calendars as plain events, before they are written as files."""

from collections.abc import Callable
from datetime import date, datetime, timedelta
from typing import NamedTuple

from almanac.book.calculation import Calculation
from almanac.events.spans import Span
from almanac.sky.timescales import DAY_S, datetime_of


class CalendarEvent(NamedTuple):
    """One event, in the book's words. `key` tells it from all others of the station."""

    key: str
    summary: str
    start: date  # A datetime in UTC, or a date for an event that lasts all day.
    end: date
    description: str = ""
    alarm: str = ""
    alarm_before_min: float = 0


class CalendarContent(NamedTuple):
    """A calendar's name and its events, of which there is at least one."""

    name: str
    events: list[CalendarEvent]


class CalendarPlan(NamedTuple):
    """A planned calendar file: the suffix of its name, and the function that gives its events."""

    suffix: str
    fill: Callable[[Calculation], CalendarContent]


def whole_seconds(span: Span) -> tuple[datetime, datetime]:
    """The begin and the end of a span of UTC days, as aware datetimes to the nearest second."""
    begin, end = (datetime_of(round(at * DAY_S) / DAY_S) for at in span)
    return begin, end


def night_key(calc: Calculation, night: int) -> str:
    """The part of an event's UID that identifies a night.

    It is the night's date. If a move of the date line repeats a date, the second night with that
    date gets the suffix "-again".
    """
    day = calc.dates[night]
    return f"{day}-again" if night > 0 and calc.dates[night - 1] == day else str(day)


def placeholder(calc: Calculation, key: str, summary: str) -> list[CalendarEvent]:
    """The one event that says why a calendar has no others. An empty calendar is not valid."""
    start = calc.config.period.start
    return [CalendarEvent(f"{key}-{start}", summary, start, start + timedelta(1))]
