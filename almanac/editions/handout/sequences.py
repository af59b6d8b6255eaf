"""A station's calendars after a parcel: which events they hold or lose, and their sequence numbers.

By its sequence number, a calendar program knows the newer of two events with one UID.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from almanac.editions.records.calendars import Calendars, HeldEvent
from almanac.editions.records.record import Record


class Numbered(NamedTuple):
    """The events that a book's calendars hold, and all that were ever sent and are now gone."""

    held: Calendars | None
    gone: Calendars


class History(NamedTuple):
    """The records that bear on a book's next calendars."""

    earlier: Sequence[
        Record
    ]  # The book's own last record, and those of the books that it replaces.
    in_use: Sequence[Record]  # Those of the station's other books that stay in use.
    every: Sequence[Record]


def _latest_states(records: Sequence[Record]) -> dict[str, tuple[int, HeldEvent | None]]:
    """For each UID, its highest sequence number, and its event; None if that number cancelled it.

    A night that lies in two periods has one UID in both.
    """
    states: dict[str, tuple[int, HeldEvent | None]] = {}
    for record in records:
        own = [(uid, event.sequence, None) for uid, event in record.gone.events.items()]
        for uid, sequence, event in (*own, *((u, e.sequence, e) for u, e in record.events.items())):
            known = states.get(uid, (-1, None))
            # Records of two branches or two periods may give one number to different events.
            is_in_doubt = sequence == known[0] and not (
                event and known[1] and event.has_the_content_of(known[1])
            )
            if sequence >= known[0]:
                states[uid] = sequence, None if is_in_doubt else event
    return states


def numbered(
    new: Calendars | None,
    history: History,
    lowest: int,
    is_past: Callable[[HeldEvent], bool],
    *,
    renews_all: bool = False,
) -> Numbered:
    """The calendars that follow the earlier books. `lowest` is the config's own number.

    An event for which `is_past` holds is not cancelled, so the station goes on holding it.
    """
    states = _latest_states(history.every)
    sequence = max(lowest, 1 + max((number for number, _ in states.values()), default=-1))

    def number_of(uid: str, event: HeldEvent) -> int:
        if uid not in states:
            return sequence if history.earlier else lowest
        number, was = states[uid]
        is_same = was and was.has_the_content_of(event) and not renews_all
        return max(number, lowest) if is_same else sequence

    events = {
        u: e._replace(sequence=number_of(u, e)) for u, e in (new.events if new else {}).items()
    }
    alive = {*events, *(uid for record in history.in_use for uid in record.events)}
    names, gone = dict[str, str](), dict[str, HeldEvent]()
    for record in history.earlier:
        names |= record.gone.names | (record.calendars.names if record.calendars else {})
        for uid, event in (record.gone.events | record.events).items():
            number, held = states[uid]
            if uid in alive:
                continue
            if held and is_past(held):
                events[uid] = held
            else:
                is_cancelled = uid in record.gone.events and number == event.sequence
                gone[uid] = (
                    event if is_cancelled and not renews_all else event._replace(sequence=sequence)
                )
    names |= new.names if new else {}
    return Numbered(Calendars.of(names, events) if events else None, Calendars.of(names, gone))
