"""The station's own calendar, with an event for the dark part of each night."""

from almanac.book.calculation import Calculation
from almanac.book.calendars import (
    CalendarContent,
    CalendarEvent,
    night_key,
    placeholder,
    whole_seconds,
)
from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.events import spans
from almanac.sections.nights.figures import compute


def dark_nights(calc: Calculation) -> CalendarContent:
    """The calendar of each night's time with the Sun below the depression that `ics` sets."""
    words, figures = Words(calc.config.wording), calc.figures(compute)
    depression_deg = calc.config.ics.depression_deg
    depression, events = digits.label(depression_deg), []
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
                summary = words("calendar.dark", depression=depression)
                events.append(CalendarEvent(key, summary, begin, end, description))
    end_date = words.full_date(calc.config.period.end)
    never = words("calendar.never", depression=depression, date=end_date)
    name = words("calendar.name", station=calc.site.name)
    return CalendarContent(name, events or placeholder(calc, "none", never))
