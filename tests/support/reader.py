"""What an observer makes of a sheet: its dates, and the instant of each time, from its words."""

import re
from datetime import date, datetime, timedelta
from typing import NamedTuple

TIME = re.compile(r"(\d+) (\d\d)(?: (\d\d(?:\.\d)?))?([†‡]*)(\*?)")
MINUTES = re.compile(r"cont\.|[□■]|\d+ \d\d[†‡]*\*?")
MONTHS = "JANUARY|FEBRUARY|MARCH|APRIL|MAY|JUNE|JULY|AUGUST|SEPTEMBER|OCTOBER|NOVEMBER|DECEMBER"
CHANGE = re.compile(
    r"On (\d+ \w+), (\d+ \d\d) becomes (\d+ \d\d)[^.]*\. From then on, .*?UTC([+−][\d:]+|)"
)
DATING = re.compile(r"A time is on (the (?:first )?date of \w+ \w+), but (.*?)\.")
SHIFT = re.compile(r"(one|two) days? (later|earlier) if it has ([†‡]+)")
TITLE_DATES = re.compile(r"(\d{1,2}(?!\d))?([A-Z]*)(\d{4})?")
J2000 = datetime(2000, 1, 1, 12)


class Instant(NamedTuple):
    days: float  # Of UT, from J2000.
    half_step: float  # How far the truth may lie from it, in days.

    def is_at(self, days):
        """Whether this is how an instant of the data files, which have milliseconds, is rounded."""
        return abs(self.days - days) <= self.half_step + 0.002 / 86400


def days_of(moment):
    return (moment - J2000) / timedelta(1)


def number(text):
    """A decimal or sexagesimal figure, and half a unit of its last place."""
    parts = re.sub(r"[°′″+−]", "", text).split()
    size = sum(float(part) / 60**place for place, part in enumerate(parts))
    half = 0.5 * 10 ** -len(parts[-1].partition(".")[2]) / 60 ** (len(parts) - 1)
    return -size if text.startswith("−") else size, half


def offset_days(text):
    """Of a text such as `+5:30`."""
    hours, _, minutes = text[1:].partition(":")
    return (int(hours or 0) + int(minutes or 0) / 60) / (-24 if text[:1] == "−" else 24)


def title_dates(title):
    """The first and the last date that a title names, which has no spaces. None if it has none."""
    dates = [*title.split(","), ""][1]
    ends = [TITLE_DATES.fullmatch(text) for text in dates.split("–")]
    if not (dates and all(ends)):
        return None
    (day, month, year), (last_day, last_month, last_year) = ends[0].groups(), ends[-1].groups()
    names = [name[:3] for name in MONTHS.split("|")]
    month = names.index((month or last_month or "JAN")[:3]) + 1
    last_month, last_year = names.index((last_month or "DEC")[:3]) + 1, int(last_year)
    end = date(last_year + last_month // 12, last_month % 12 + 1, 1) - timedelta(1)
    return date(int(year or last_year), month, int(day or 1)), end.replace(
        day=int(last_day or end.day)
    )


def shifts_of(key):
    """The days that each mark adds, by the key's sentence on dates."""
    rule = DATING.search(key)
    return {
        mark: {"one": 1, "two": 2}[count] * (1 if way == "later" else -1)
        for count, way, mark in SHIFT.findall(rule[2] if rule else "")
    }


class Reader:
    """`clock` turns readings into instants. The sheet must name each offset that this uses."""

    def __init__(self, sheet, clock):
        self.sheet, self.clock = sheet, clock
        self.span, self.shifts = title_dates(sheet.title), shifts_of(sheet.key)
        self.has_nights = False
        self.offsets = [
            offset_days(t) for t in re.findall(r"UTC([+−][\d:]+|(?![+−]))", sheet.subtitle)
        ]
        self.offsets += [0] * ("UNIVERSALTIME" in sheet.subtitle)
        self.used_offsets = set()
        text = " ".join([sheet.key, *(note for table in sheet.tables for _, note in table.notes)])
        # Each as the old reading, the new time, and the new offset.
        self.changes = sorted(
            {
                (datetime.strptime(f"{self.dated(day)} {old}", "%Y-%m-%d %H %M"), new, offset)
                for day, old, new, offset in CHANGE.findall(text)
            }
        )

    def dates(self):
        """The first and the last date that the title can mean."""
        return self.span

    def dated(self, text):
        """Such as `3 Jan` or `28 March 2027`. Without a year, it is that nearest to the sheet's."""
        day, month, *year = text.strip("()").split()
        month = [name[:3] for name in MONTHS.split("|")].index(month[:3].upper()) + 1
        if year:
            return date(int(year[0]), month, int(day))
        first, last = self.dates()
        years = range(first.year - 1, last.year + 2)
        near = min(
            years,
            key=lambda y: max(first - date(y, month, 15), date(y, month, 15) - last, timedelta()),
        )
        return date(near, month, int(day))

    def day(self, text):
        """Of a stub or head such as `Mon 1–2`, `Monday 19` or `Sun 28 – Mon 29`."""
        weekday, day = re.match(r"(\w{3})\w* (\d+)", text).groups()
        found = self.span[0].replace(day=int(day))
        assert f"{found:%a}" == weekday and self.span[0] <= found <= self.span[1]
        if "–" in text:
            self.has_nights = True
            assert int(text.split("–")[1].split()[-1]) == (found + timedelta(1)).day
        return found

    def instant(self, day, text, *, has_own_date=False):
        """None for a symbol or a blank."""
        if not (match := TIME.fullmatch(text)):
            assert text in ("", "□", "■", "cont."), text
            return None
        hours, minutes, seconds, daggers, star = match.groups()
        midnight = datetime(day.year, day.month, day.day)
        time = timedelta(hours=int(hours), minutes=int(minutes), seconds=float(seconds or 0))
        assert not star or "* The clock shows this time twice" in self.sheet.key
        if self.has_nights and not has_own_date:
            assert "on the first date of its night" in self.sheet.key
        later = self.shifts[daggers] if daggers else 0
        reading = days_of(midnight + timedelta(later) + time)
        at = self.clock.instant(reading, is_second=bool(star))
        self.used_offsets.add(round((reading - at) * 1440))
        step_s = 60 if seconds is None else 0.1 if "." in seconds else 1
        # Skyfield's equation of time and ours may differ by so much.
        unsure_s = 0.005 if self.clock.kind == "apparent-solar" else 0
        return Instant(at, (step_s / 2 + unsure_s) / 86400)

    def instants(self, day, text):
        """Of a cell with any number of times to the minute."""
        assert " ".join(MINUTES.findall(text)) == text
        return [self.instant(day, each) for each in MINUTES.findall(text)]

    def dated_instant(self, text, *, is_universal=False):
        """Of a cell such as `3 Jan 2 33`."""
        day, time = re.fullmatch(r"(\d+ \w+(?: \d{4})?) (.*)", text).groups()
        if not is_universal:
            return self.instant(self.dated(day), time, has_own_date=True)
        moment = datetime.strptime(f"{self.dated(day)} {time}", "%Y-%m-%d %H %M")
        return Instant(days_of(moment), 30 / 86400)
