"""The events of a book's calendars, as much as is needed to compare them and to cancel them."""

from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

from almanac.book.calculation import Calculation
from almanac.book.calendars import CalendarEvent
from almanac.book.wording.words import Words
from almanac.output.data.calendars import uid_of
from almanac.output.edition import digest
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

    @property
    def next_sequence(self) -> int:
        """One more than the highest sequence number of any event."""
        return 1 + max(event.sequence for event in self.events.values())


def _utc_s(time: date) -> int:
    if not isinstance(time, datetime):
        time = datetime(time.year, time.month, time.day, tzinfo=UTC)
    return round((time - _EPOCH).total_seconds())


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
