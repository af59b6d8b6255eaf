"""Dates, periods and times of day. No reading depends on the host's locale."""

import re
from calendar import monthrange
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple

from almanac import limits
from almanac.errors import InputError, quote, warn
from almanac.sky.zones import find_zone, parse_zone
from almanac.spelling import plain

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_YEAR, _DAY, _NAME = r"(?P<y>\d{4})", r"(?P<d>\d\d?)(?:st|nd|rd|th)?", r"(?P<m>[a-z]{3,9})"
_GAP = r"[ ,./-]{1,2}"
_FORMS = (
    rf"{_YEAR}(?:{_GAP}(?P<m>\d\d?|[a-z]{{3,9}})(?:{_GAP}{_DAY})?)?",
    rf"{_YEAR}(?P<m>\d\d)(?P<d>\d\d)",
    rf"(?:{_DAY}{_GAP})?{_NAME}{_GAP}{_YEAR}",
    rf"{_NAME}{_GAP}{_DAY}{_GAP}{_YEAR}",
    rf"(?P<m>\d\d?)[./-]{_YEAR}",
)
_TIME = r"(\d\d?)[: h] ?(\d\d?)(?:[: m] ?(\d\d?)(?:[.,](\d{1,9}))?s?)? ?(?:([ap])\.?m\.?)?"


class YearlyDate(NamedTuple):
    """A date without a year, which stands for that date in each year of the period."""

    month: int
    day: int

    def __str__(self) -> str:
        return f"{self.day} {MONTHS[self.month - 1]}"


def _month(word: str, text: str) -> int:
    for number, name in enumerate(MONTHS, 1):
        if name.lower().startswith(word) or word.lstrip("0") == str(number):
            return number
    raise InputError(f"{quote(text)} has no valid month; write it like 2027-01-05")


def _day(year: int, month: int, day: int, text: str) -> date:
    if not limits.FIRST_DATE.year <= year <= limits.LAST_DATE.year:
        raise InputError(f"{quote(text)} is outside the ephemeris; use a year from 1750 to 2200")
    length = monthrange(year, month)[1]
    if not 1 <= day <= length:
        raise InputError(
            f"{quote(text)} is not a valid date; {MONTHS[month - 1]} {year} has {length} days"
        )
    return date(year, month, day)


def parse_span(text: str) -> tuple[date, date]:
    """The first and last date of a year, a month or a day."""
    body = re.sub(r"[ t]0?0:00(:00)?$", "", plain(text))  # As spreadsheets write a date.
    if match := re.fullmatch(r"(\d\d?)[./-](\d\d?)[./-](\d{4})", body):
        first, second, year = map(int, match.groups())
        if first != second and max(first, second) <= 12:
            either = f"{year}-{second:02}-{first:02} or {year}-{first:02}-{second:02}"
            raise InputError(f"{quote(text)} is ambiguous; write {either}")
        body = f"{year}-{min(first, second)}-{max(first, second)}"
    for form in _FORMS:
        if match := re.fullmatch(form, body):
            year, month_word, day = int(match["y"]), match["m"], match.groupdict().get("d")
            month = _month(month_word or "1", text)
            start = _day(year, month, int(day or 1), text)
            if not month_word:
                return start, date(year, 12, 31)
            if not day:
                return start, start.replace(day=monthrange(year, month)[1])
            return start, start
    raise InputError(f"cannot read {quote(text)} as a date; write it like 2027-01-05")


def parse_date(text: str) -> date:
    """The one day that a text names; a whole month or year is refused."""
    start, end = parse_span(text)
    if start != end:
        raise InputError(f"{quote(text)} is more than one day; write it like {start}")
    return start


def parse_chosen_date(text: str) -> date | YearlyDate:
    """The date in a text, or a `YearlyDate` if it has no year, as in `21 June`."""
    for form in (rf"{_DAY}{_GAP}{_NAME}", rf"{_NAME}{_GAP}{_DAY}"):
        if match := re.fullmatch(form, plain(text)):
            in_leap_year = _day(2000, _month(match["m"], text), int(match["d"]), text)
            return YearlyDate(in_leap_year.month, in_leap_year.day)
    return parse_date(text)


def dates_within(wanted: Iterable[date | YearlyDate], start: date, end: date) -> list[date]:
    """The wanted dates from `start` to `end` inclusive, in order and each once.

    A date without a year stands for that date of each year that has it.
    """
    days = set()
    for day in wanted:
        if isinstance(day, date):
            days.add(day)
            continue
        years = range(start.year, end.year + 1)
        days |= {date(year, *day) for year in years if day.day <= monthrange(year, day.month)[1]}
    return sorted(day for day in days if start <= day <= end)


def parse_time(text: str) -> time:
    """The time of day in a text such as `18:30`, `18 30 05`, `1830` or `6:30 pm`."""
    body = re.sub(
        r"^(\d\d)(\d\d)(\d\d)?$", lambda m: ":".join(filter(None, m.groups())), plain(text)
    )
    if match := re.fullmatch(_TIME, body):
        hour, minute, second = (int(part or 0) for part in match.groups()[:3])
        if match[5] and 1 <= hour <= 12:
            hour = hour % 12 + (12 if match[5] == "p" else 0)
        elif match[5] and (hour > 12) != (match[5] == "p"):
            raise InputError(
                f"the hour of {quote(text)} contradicts its {match[5]}m; "
                f"fix the hour, or remove {match[5]}m"
            )
        with suppress(ValueError):
            return time(hour, minute, second, int((match[4] or "").ljust(6, "0")[:6]))
    raise InputError(f"cannot read {quote(text)} as a time; write it like 18:30 or 18 30 05")


def parse_moment(text: str, zone: str, day: date | None = None) -> datetime:
    """The instant in a text, as an aware datetime.

    `zone` and `day` supply the offset and the date where the text has none. A time that the zone's
    clocks skip or repeat is refused.
    """
    body = plain(text)
    offset = r"z|(?:utc?|gmt)(?:[+-][\d:]{1,8})?|[+-]\d\d?(?::?\d\d){0,2}"
    dated = r"(\d{4}[ ./-]\w+[ ./-]\d\d?|\d{8}|.*?[ ./-]\d{4}),?[ t]"
    match = re.fullmatch(rf"(?:{dated})?(\d[\d:., hms]*?(?:[ap]\.?m\.?)?) ?({offset})?", body)
    if not match:
        raise InputError(f"cannot read {quote(text)} as a time; write it like 2027-01-05 18:30:00")
    typed, leaps = re.subn(r"(?<=[: m]\d\d[: m])60(?=[.,]|s?\s*$)", "59", match[2])
    typed, ends_the_day = re.subn(r"^24(?=(?:[: ]?00){1,2}(?:[.,]0+)?\s*$)", "00", typed)
    clock = parse_time(typed)
    if match[1]:
        day = parse_date(match[1])
    if day is None:
        raise InputError(f"{quote(text)} has no date; add the date, as in 2027-01-05 18:30:00")
    zone = parse_zone(match[3]) if match[3] else zone
    moment = datetime.combine(day + timedelta(days=ends_the_day), clock, find_zone(zone))
    if moment.utcoffset() != moment.replace(fold=1).utcoffset():
        raise InputError(
            f"the clocks of {zone} skip or repeat {quote(text)} on {day}; add its offset from UTC, "
            f"as in {moment.isoformat(sep=' ')}"
        )
    if leaps:
        if f"{moment.astimezone(UTC):%m-%d %H:%M}" not in ("06-30 23:59", "12-31 23:59"):
            raise InputError(
                f"{quote(text)} has 60 seconds, but is not a leap second; fix the time"
            )
        warn(f"{quote(text)} is a leap second; it is counted as the first second of the next day")
    return moment + timedelta(seconds=leaps)
