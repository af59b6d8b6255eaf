"""Calendars that remove the events which an old edition had and the new one has not."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

import icalendar

from almanac.compare.editions import Edition
from almanac.compare.handed_out import HandedOut
from almanac.errors import warn
from almanac.output.data.calendars import calendar
from almanac.output.data.window_calendars import window_calendar
from almanac.sections.windows.options import rules_of

# RFC 5546 demands an organizer. Ours has no address, and RFC 2606 keeps this domain for that.
_ORGANIZER = "mailto:almanac@twilight-almanac.invalid"
_KEPT = ("uid", "dtstart", "dtend", "summary")


def _calendars(edition: Edition) -> Iterator[tuple[str, icalendar.Calendar]]:
    """Each calendar of a book, after what its file's name adds to the book's."""
    yield "", icalendar.Calendar.from_ical(calendar(edition.calc))
    for rule in rules_of(edition.config):
        own = window_calendar(edition.calc, rule.name)
        yield f"-{rule.file_name}", icalendar.Calendar.from_ical(own)


def _cancelled(event: icalendar.Event, station: str, least_sequence: int) -> icalendar.Event:
    cancelled, sequence = icalendar.Event(), max(event.sequence + 1, least_sequence)
    cancelled.update({key: event[key] for key in _KEPT})
    cancelled.add(
        "dtstamp", event.decoded("dtstamp") + timedelta(seconds=sequence - event.sequence)
    )
    cancelled.add("sequence", sequence)
    cancelled.add("organizer", _ORGANIZER, parameters={"cn": station})
    cancelled.add("status", "CANCELLED")
    return cancelled


def cancellations(old: Edition, new: Edition | None) -> Iterator[tuple[str, bytes]]:
    """For each old calendar that has lost events: its part of a file's name, and the file."""
    for edition in (old, new):
        if isinstance(edition, HandedOut) and not edition.is_whole:
            cause = "its JSON file does not hold its skyline or its words"
            warn(f"{edition.config.stem}: no events are cancelled, since {cause}; compare configs")
            return
    old_id = old.config.site.id
    if new and new.config.site.id != old_id and not (old.has_own_id and new.has_own_id):
        warn(f"{new.config.stem}: is taken to have the id {old_id}, as its calendars must keep")
        new = Edition(replace(new.config, site=replace(new.config.site, id=old_id)))
    kept = {event.uid for _, own in (_calendars(new) if new else ()) for event in own.events}
    sequence = new.config.ics.sequence if new else 0
    for part, own in _calendars(old):
        if gone := [event for event in own.events if event.uid not in kept]:
            own.add("method", "CANCEL")
            own.subcomponents = [_cancelled(each, old.config.site.name, sequence) for each in gone]
            yield part, own.to_ical()
