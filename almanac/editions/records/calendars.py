"""The events of a book's calendars, as much as is needed to compare them and to cancel them."""

import re
from collections.abc import Callable, Mapping
from datetime import UTC, date, datetime, timedelta
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from almanac.book.calculation import Calculation
from almanac.book.calendars import CalendarEvent
from almanac.book.wording.words import Words
from almanac.output.data.calendars import uid_of
from almanac.output.identity import digest
from almanac.sections import calendars_of

_EPOCH = datetime(2000, 1, 1, tzinfo=UTC)


class HeldEvent(NamedTuple):
    """An event as a station's calendar holds it. A record stores these fields in this order."""

    calendar: str  # The suffix that the calendar's file name adds to the book's name.
    sequence: int
    start_utc_s: int  # From 2000-01-01 00:00.
    length_s: int
    is_all_day: bool
    alarm_before_s: int | None
    summary: str
    texts: str  # A digest of its other texts.

    def has_the_content_of(self, other: "HeldEvent") -> bool:
        """Whether a calendar program would show the two events alike."""
        return self[2:] == other[2:]

    def as_event(self) -> CalendarEvent:
        """The event with its times and its summary, to be cancelled."""
        start = _EPOCH + timedelta(seconds=self.start_utc_s)
        end = start + timedelta(seconds=self.length_s)
        if self.is_all_day:
            return CalendarEvent("", self.summary, start.date(), end.date())
        return CalendarEvent("", self.summary, start, end)


class Calendars(NamedTuple):
    """A book's calendars: the name of each by its file's suffix, and all events by their UIDs."""

    names: dict[str, str]
    events: dict[str, HeldEvent]

    @classmethod
    def of(cls, names: Mapping[str, str], events: dict[str, HeldEvent]) -> "Calendars":
        """These events, with the names of only their own calendars."""
        used = {event.calendar for event in events.values()}
        return cls({suffix: name for suffix, name in names.items() if suffix in used}, events)

    def contents_of(self, suffix: str) -> dict[str, Any]:
        """What a calendar program shows of each event of one calendar, by its UID."""
        return {uid: event[2:] for uid, event in self.events.items() if event.calendar == suffix}

    @property
    def next_sequence(self) -> int:
        """One more than the highest sequence number of any event."""
        return 1 + max(event.sequence for event in self.events.values())


def _utc_s(time: date) -> int:
    if not isinstance(time, datetime):
        time = datetime(time.year, time.month, time.day, tzinfo=UTC)
    return round((time - _EPOCH).total_seconds())


def events_before(utc_days: float) -> Callable[[HeldEvent], bool]:
    """A test of whether an event is over at an instant."""
    utc_s = (utc_days + 0.5) * 86400
    return lambda event: event.start_utc_s + event.length_s <= utc_s


def known_only_by_uids(sequences: Mapping[str, int], id_: str, name: str) -> Calendars:
    """Cancelled events as release 1.3.0 recorded them. A UID gives the calendar and the date."""
    events = {}
    for uid, sequence in sequences.items():
        key = uid.partition("@")[0].removeprefix(quote(id_))
        match = re.fullmatch(r"(.*?)(?:-none)?-(\d{4}-\d\d-\d\d)(?:-again)?(?:-(?:part)?\d+)?", key)
        suffix, day = match.groups() if match else ("", "2000-01-01")
        start_s = _utc_s(date.fromisoformat(day))
        events[uid] = HeldEvent(unquote(suffix), sequence, start_s, 86400, True, None, name, "")
    return Calendars({event.calendar: name for event in events.values()}, events)


def calendars_in(calc: Calculation) -> Calendars:
    """The calendars that a build writes for a config."""
    config, found = calc.config, Calendars({}, {})
    words = Words(config.wording)
    position = words.position(config.site)
    for suffix, fill in calendars_of(config):
        found.names[suffix], events = fill(calc)
        for event in events:
            found.events[uid_of(config, event)] = HeldEvent(
                calendar=suffix,
                sequence=config.ics.sequence,
                start_utc_s=_utc_s(event.start),
                length_s=_utc_s(event.end) - _utc_s(event.start),
                is_all_day=not isinstance(event.start, datetime),
                alarm_before_s=round(60 * event.alarm_before_min) if event.alarm else None,
                summary=words("calendar.event", station=config.site.name, summary=event.summary),
                texts=digest(event.description, event.alarm, position)[:6],
            )
    return found
