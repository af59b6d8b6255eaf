"""Compares the calendars of two editions, and cancels the events that have gone."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from almanac.editions.records.calendars import Calendars, HeldEvent
from almanac.output.data.calendars import cancellation_file

_NOTICEABLE_SHIFT_S = 60


@dataclass
class CalendarDiff:
    """The UIDs of the events that are added, removed, or noticeably changed."""

    come: list[str] = field(default_factory=list)
    gone: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.come or self.gone or self.changed)


def _has_moved(old: HeldEvent, new: HeldEvent) -> bool:
    """Whether an event's begin, end or alarm moves by a minute or more."""
    if (old.alarm_before_s is None) != (new.alarm_before_s is None):
        return True
    start_s = new.start_utc_s - old.start_utc_s
    end_s = start_s + new.length_s - old.length_s
    alarm_s = start_s - (new.alarm_before_s or 0) + (old.alarm_before_s or 0)
    return max(abs(start_s), abs(end_s), abs(alarm_s)) >= _NOTICEABLE_SHIFT_S


def compare_calendars(old: Calendars, new: Calendars, *, do_titles_count: bool) -> CalendarDiff:
    """What differs between the events of two editions."""

    def is_changed(was: HeldEvent, is_now: HeldEvent) -> bool:
        return _has_moved(was, is_now) or (do_titles_count and was.summary != is_now.summary)

    return CalendarDiff(
        come=[uid for uid in new.events if uid not in old.events],
        gone=[uid for uid in old.events if uid not in new.events],
        changed=[
            u for u, e in new.events.items() if u in old.events and is_changed(old.events[u], e)
        ],
    )


def cancellations(
    old: Calendars, uids: Collection[str], station: str, sequence: int
) -> Iterator[tuple[str, bytes]]:
    """For each calendar that has some of these events: its suffix, and the file to cancel them."""
    for suffix, name in old.names.items():
        own = [uid for uid in uids if old.events[uid].calendar == suffix]
        if own:
            events = [(uid, sequence, old.events[uid].as_event()) for uid in own]
            yield suffix, cancellation_file(name, station, events)
