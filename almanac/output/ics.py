"""A calendar with an event for each night's observing window."""

from datetime import UTC, date, datetime, timedelta
from urllib.parse import quote

import icalendar
import numpy as np

from almanac.events import spans
from almanac.sections.common import wording
from almanac.sections.common.calculation import Calculation
from almanac.sections.nights import figures as nights
from almanac.sky.timescales import DAY_S, datetime_of
from almanac.version import __version__

# A real time of building would make each build differ.
_STAMP = datetime(2000, 1, 1, tzinfo=UTC)


def _event(calc: Calculation, key: str, summary: str, start: date, end: date) -> icalendar.Event:
    event, sequence = icalendar.Event(), calc.config.ics.sequence
    domain = f"{calc.config.ics.namespace}.twilight-almanac".lstrip(".")
    event.add("uid", f"{quote(calc.site.id)}-{key}@{domain}")
    event.add("dtstamp", _STAMP + timedelta(seconds=sequence))
    event.add("sequence", sequence)
    event.add("dtstart", start)
    event.add("dtend", end)
    event.add("summary", f"{calc.site.name}: {summary}")
    event.add("location", f"{calc.site.name}, {wording.position(calc.site)}")
    event.add("transp", "TRANSPARENT")
    return event


def calendar(calc: Calculation) -> bytes:
    depression_deg, figures = calc.config.ics.depression_deg, calc.figures(nights.compute)
    threshold = f"Sun below {wording.label(depression_deg)}°"
    book = icalendar.Calendar()
    book.add("version", "2.0")
    book.add("prodid", f"-//twilight-almanac//{__version__}//EN")
    # No METHOD: with one, RFC 5546 would ask for an organizer's address, and we have none.
    book.add("x-wr-calname", icalendar.vText(f"{calc.site.name}: observing windows"))
    # From one highest Sun to the next there is one window at the most.
    windows = spans.cut(calc.days.track.below(-float(depression_deg)), calc.days.peaks_utc_days)
    for night, (day, parts) in enumerate(zip(calc.dates, windows, strict=True)):
        seconds = np.rint(np.array(parts).ravel() * DAY_S)
        if not parts or seconds[0] == seconds[-1]:
            continue
        begin, end = (datetime_of(s / DAY_S) for s in (seconds[0], seconds[-1]))
        repeated = "-again" * (night > 0 and calc.dates[night - 1] == day)  # At the date line.
        event = _event(calc, f"{day}{repeated}", threshold, begin, end)
        event.add(
            "description",
            f"Night of {wording.full_date(day)}. {threshold} for {spans.hours(parts):.1f} h. "
            f"Moon {100 * figures.moon_illumination[night]:.0f}% lit. "
            f"Moonless and below 18° for {figures.dark_hours[night]:.1f} h.",
        )
        book.add_component(event)
    if not book.subcomponents:  # A calendar without events is not valid.
        period = calc.config.period
        summary = f"no night with the {threshold} until after {wording.full_date(period.end)}"
        book.add_component(
            _event(calc, f"none-{period.start}", summary, period.start, period.start + timedelta(1))
        )
    return bytes(book.to_ical())
