"""Calendars that remove the events which an old edition had and the new one has not."""

from collections.abc import Iterator
from dataclasses import replace

from almanac.book.wording.words import Words
from almanac.compare.editions import Edition
from almanac.compare.handed_out import HandedOut
from almanac.errors import warn
from almanac.output.data.calendars import cancellation_file, uid_of
from almanac.sections import calendars_of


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
    kept = {
        uid_of(each.config, event)
        for each in filter(None, [new])
        for plan in calendars_of(each.config)
        for event in plan.fill(each.calc).events
    }
    sequence = max(old.config.ics.sequence + 1, new.config.ics.sequence if new else 0)
    station, words = old.config.site.name, Words(old.config.wording)
    for suffix, fill in calendars_of(old.config):
        name, events = fill(old.calc)
        gone = [
            (uid, sequence, event._replace(summary=summary))
            for event in events
            if (uid := uid_of(old.config, event)) not in kept
            for summary in [words("calendar.event", station=station, summary=event.summary)]
        ]
        if gone:
            yield suffix, cancellation_file(name, station, gone)
