"""Calendars as iCalendar files."""

from collections.abc import Iterable, Mapping
from datetime import UTC, datetime, timedelta
from urllib.parse import quote

from almanac.book.calendars import CalendarContent, CalendarEvent
from almanac.book.wording.words import Words
from almanac.config.model import Config
from almanac.version import __version__

# The real build time would make each build differ.
_STAMP = datetime(2000, 1, 1, tzinfo=UTC)
# RFC 5546 demands an organizer. Ours has no address, and RFC 2606 keeps this domain for that.
_ORGANIZER = "mailto:almanac@twilight-almanac.invalid"


def uid_of(config: Config, event: CalendarEvent) -> str:
    """The UID of an event of this station, which is the same in every build."""
    domain = f"{config.ics.namespace}.twilight-almanac".lstrip(".")
    return f"{quote(config.site.id)}-{event.key}@{domain}"


def _file(name: str, events: Iterable[dict[str, object]], station: str = "") -> bytes:
    """The iCalendar file of some events, each given as a dict of its properties.

    If `station` is given, the file cancels the events and names the station as their organizer.
    """
    import icalendar  # Slow to import, and seldom needed.

    book = icalendar.Calendar()
    book.add("version", "2.0")
    book.add("prodid", f"-//twilight-almanac//{__version__}//EN")
    book.add("x-wr-calname", icalendar.vText(name))
    if station:  # Otherwise no METHOD, for which RFC 5546 would ask for an organizer.
        book.add("method", "CANCEL")
    for properties in events:
        book.add_component(event := icalendar.Event())
        alarm = properties.pop("alarm", None)
        for key, value in properties.items():
            event.add(key, value)
        if station:
            event.add("organizer", _ORGANIZER, parameters={"cn": station})
        if isinstance(alarm, dict):
            event.add_component(part := icalendar.Alarm())
            for key, value in alarm.items():
                part.add(key, value)
    return bytes(book.to_ical())


def _identity(uid: str, sequence: int, event: CalendarEvent) -> dict[str, object]:
    stamp = _STAMP + timedelta(seconds=sequence)
    times = {"dtstart": event.start, "dtend": event.end}
    return {"uid": uid, "dtstamp": stamp, "sequence": sequence, **times}


def calendar_file(config: Config, content: CalendarContent, sequences: Mapping[str, int]) -> bytes:
    """The iCalendar file of a calendar.

    `sequences` has sequence numbers by UID. Any other event gets the number `ics.sequence` of the
    config.
    """
    words, site = Words(config.wording), config.site
    location = f"{site.name}, {words.position(site)}"

    def properties(event: CalendarEvent) -> dict[str, object]:
        uid = uid_of(config, event)
        own = _identity(uid, sequences.get(uid, config.ics.sequence), event)
        own["summary"] = words("calendar.event", station=site.name, summary=event.summary)
        own |= {"location": location, "transp": "TRANSPARENT"}
        if event.description:
            own["description"] = event.description
        if event.alarm:
            trigger = -timedelta(minutes=event.alarm_before_min)
            own["alarm"] = {"action": "DISPLAY", "description": event.alarm, "trigger": trigger}
        return own

    return _file(content.name, map(properties, content.events))


def cancellation_file(
    name: str, station: str, events: Iterable[tuple[str, int, CalendarEvent]]
) -> bytes:
    """The iCalendar file that cancels some events, each given with its UID and sequence number."""
    cancelled = (
        _identity(uid, sequence, event) | {"summary": event.summary, "status": "CANCELLED"}
        for uid, sequence, event in events
    )
    return _file(name, cancelled, station)
