"""The sequence numbers of a station's events, by which calendar programs know the newer of two."""

from collections.abc import Sequence
from typing import NamedTuple

from almanac.editions.records.calendars import Calendars, HeldEvent
from almanac.editions.records.record import Record


class Numbered(NamedTuple):
    """A book's new calendars with their numbers, and the events that are to be cancelled."""

    calendars: Calendars | None
    gone: list[str]
    sequence: int  # Of all that changes or goes: higher than any that the station has had.


def numbered(
    new: Calendars | None, old: Record | None, others: Sequence[Record], lowest: int
) -> Numbered:
    """The numbers for the book that follows `old`. `lowest` is the config's own number.

    `others` are the station's latest records of other periods. A night that lies in two periods
    has one UID in both, and the calendar program keeps the event with the higher number.
    """
    records = [*others, old] if old else others
    held: dict[str, tuple[int, HeldEvent | None]] = {}
    for record in records:
        events = record.calendars.events if record.calendars else {}
        states: dict[str, tuple[int, HeldEvent | None]] = {
            uid: (sequence, None) for uid, sequence in record.cancelled.items()
        }
        states |= {uid: (event.sequence, event) for uid, event in events.items()}
        held |= {uid: own for uid, own in states.items() if own[0] >= held.get(uid, own)[0]}
    sequence = max(lowest, 1 + max((number for number, _ in held.values()), default=-1))

    def number_of(uid: str, event: HeldEvent) -> int:
        if uid not in held:
            return sequence if old else lowest
        number, was = held[uid]
        return max(number, lowest) if was and was.has_the_content_of(event) else sequence

    events = {
        uid: event._replace(sequence=number_of(uid, event))
        for uid, event in (new.events.items() if new else ())
    }
    kept = {*events, *(uid for each in others if each.calendars for uid in each.calendars.events)}
    gone = [uid for uid in old.calendars.events if uid not in kept] if old and old.calendars else []
    return Numbered(Calendars(new.names, events) if new else None, gone, sequence)
