"""A calendar with an event for each night's observing window."""

from datetime import UTC, date, datetime, timedelta
from urllib.parse import quote

import icalendar

from almanac.book.calculation import Calculation
from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.events import spans
from almanac.events.spans import Span
from almanac.sections.nights import figures as nights
from almanac.sky.timescales import DAY_S, datetime_of
from almanac.version import __version__

# A real time of building would make each build differ.
_STAMP = datetime(2000, 1, 1, tzinfo=UTC)


def whole_seconds(span: Span) -> tuple[datetime, datetime]:
    """The begin and the end of a span of UTC days, as aware datetimes to the nearest second."""
    begin, end = (datetime_of(round(at * DAY_S) / DAY_S) for at in span)
    return begin, end


class CalendarFile:
    """An iCalendar file of one station's events, while it is being filled."""

    def __init__(self, calc: Calculation, words: Words, name: str) -> None:
        self._calc, self._words, self._book = calc, words, icalendar.Calendar()
        self._book.add("version", "2.0")
        self._book.add("prodid", f"-//twilight-almanac//{__version__}//EN")
        # No METHOD: with one, RFC 5546 would ask for an organizer's address, and we have none.
        self._book.add("x-wr-calname", icalendar.vText(name))

    def add(self, key: str, summary: str, start: date, end: date) -> icalendar.Event:
        """Adds an event, and returns it so that more can be put in it.

        `key` tells the event from all others of the station, in any build.
        """
        event, site, options = icalendar.Event(), self._calc.site, self._calc.config.ics
        domain = f"{options.namespace}.twilight-almanac".lstrip(".")
        event.add("uid", f"{quote(site.id)}-{key}@{domain}")
        event.add("dtstamp", _STAMP + timedelta(seconds=options.sequence))
        event.add("sequence", options.sequence)
        event.add("dtstart", start)
        event.add("dtend", end)
        event.add("summary", self._words("calendar.event", station=site.name, summary=summary))
        event.add("location", f"{site.name}, {self._words.position(site)}")
        event.add("transp", "TRANSPARENT")
        self._book.add_component(event)
        return event

    def finish(self, key: str, if_empty: str) -> bytes:
        """The bytes of the finished file.

        A calendar without events is not valid, so it gets one that says why: `if_empty`.
        """
        if not self._book.subcomponents:
            start = self._calc.config.period.start
            self.add(f"{key}-{start}", if_empty, start, start + timedelta(1))
        return bytes(self._book.to_ical())


def night_key(calc: Calculation, night: int) -> str:
    """A night's part of a UID: its date, with "-again" where the date line repeats that."""
    day = calc.dates[night]
    return f"{day}-again" if night > 0 and calc.dates[night - 1] == day else str(day)


def calendar(calc: Calculation) -> bytes:
    """The iCalendar file of each night's time with the Sun below the depression set in `ics`."""
    words, figures = Words(calc.config.wording), calc.figures(nights.compute)
    depression_deg = calc.config.ics.depression_deg
    depression = digits.label(depression_deg)
    book = CalendarFile(calc, words, words("calendar.name", station=calc.site.name))
    for night, parts in enumerate(calc.nights.cut(calc.days.track.below(-float(depression_deg)))):
        description = words(
            "calendar.night",
            date=words.full_date(calc.dates[night]),
            depression=depression,
            hours=f"{spans.hours(parts):.1f}",
            lit=f"{100 * figures.moon_illumination[night]:.0f}",
            dark_hours=f"{figures.dark_hours[night]:.1f}",
        )
        # At the edge of polar night a second part may be left over, just before or after noon.
        longest = max(parts, key=lambda span: span[1] - span[0], default=None)
        for number, part in enumerate(parts, 1):
            begin, end = whole_seconds(part)
            if begin < end:
                key = night_key(calc, night) + ("" if part is longest else f"-part{number}")
                event = book.add(key, words("calendar.dark", depression=depression), begin, end)
                event.add("description", description)
    end_date = words.full_date(calc.config.period.end)
    return book.finish("none", words("calendar.never", depression=depression, date=end_date))
