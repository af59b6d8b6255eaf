"""Compares the calendars of two editions, and cancels the events that have gone."""

from collections.abc import Callable, Iterator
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


def _has_moved(old: HeldEvent, new: HeldEvent, tolerance_s: float) -> bool:
    """Whether a begin, an end or an alarm moves by a minute or more, and beyond the tolerance."""
    if (old.alarm_before_s is None) != (new.alarm_before_s is None):
        return True
    start_s = new.start_utc_s - old.start_utc_s
    end_s = start_s + new.length_s - old.length_s
    alarm_s = start_s - (new.alarm_before_s or 0) + (old.alarm_before_s or 0)
    shift_s = max(abs(start_s), abs(end_s), abs(alarm_s))
    return shift_s >= _NOTICEABLE_SHIFT_S and shift_s > tolerance_s


def compare_calendars(
    old: Calendars,
    new: Calendars,
    *,
    do_titles_count: bool,
    tolerance_s: float = 0,
    is_past: Callable[[HeldEvent], bool] = lambda event: False,
) -> CalendarDiff:
    """What differs between the events of two editions, except those that are past in both."""
    found = CalendarDiff()
    for uid in new.events | old.events:
        was, is_now = old.events.get(uid), new.events.get(uid)
        if all(is_past(each) for each in (was, is_now) if each):
            continue
        if not (was and is_now):
            (found.gone if was else found.come).append(uid)
        elif _has_moved(was, is_now, tolerance_s) or (
            do_titles_count and was.summary != is_now.summary
        ):
            found.changed.append(uid)
    return found


def cancellations(gone: Calendars, station: str) -> Iterator[tuple[str, bytes]]:
    """For each calendar of some events: its suffix, and the file that cancels the events."""
    for suffix, name in gone.names.items():
        own = [
            (uid, e.sequence, e.as_event())
            for uid, e in gone.events.items()
            if e.calendar == suffix
        ]
        yield suffix, cancellation_file(name, station, own)
