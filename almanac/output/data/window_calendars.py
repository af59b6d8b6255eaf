"""A calendar for each rule of `windows`."""

from collections import Counter
from datetime import timedelta
from urllib.parse import quote

import icalendar

from almanac.book.calculation import Calculation
from almanac.book.wording.words import Words
from almanac.events.windows import PERIOD
from almanac.output.data.calendars import CalendarFile, night_key, whole_seconds
from almanac.sections.windows import figures
from almanac.sections.windows.sentences import sentence


def window_calendar(calc: Calculation, name: str) -> bytes:
    """The iCalendar file of the windows of the rule that has this name.

    An event is known by its rule, its night and its place in that night, so that it keeps its UID
    when the rule's angles change.
    """
    [found] = [each for each in calc.figures(figures.compute) if each.rule.name == name]
    rule, words = found.rule, Words(calc.config.wording).of("windows")
    words = words.by_day() if rule.by_day else words
    book = CalendarFile(calc, words, words("calendar.rule_name", station=calc.site.name, name=name))
    stem, counts = quote(rule.file_name), Counter[int]()
    for window in found.windows:
        begin, end = whole_seconds(window[:2])
        night = found.lines.index(window.begin_utc_days)
        # The rest of a window that an earlier book holds is not this night's first.
        if window.opened_by != PERIOD:
            counts[night] += 1
        key = f"{stem}-{night_key(calc, night)}-{counts[night]}"
        event = book.add(key, name, begin, max(end, begin + timedelta(seconds=1)))
        description = words(
            "calendar.window",
            date=words.full_date(calc.dates[night]),
            hours=f"{24 * (window.end_utc_days - window.begin_utc_days):.1f}",
            rule=sentence(words, rule, calc.config),
        )
        event.add("description", description)
        if rule.ready_utc_days(window) < window.begin_utc_days:
            alarm = icalendar.Alarm()
            alarm.add("action", "DISPLAY")
            alarm.add("description", words("calendar.alarm", name=name))
            alarm.add("trigger", -timedelta(minutes=rule.lead_min))
            event.add_component(alarm)
    last_date = words.full_date(calc.config.period.end)
    return book.finish(f"{stem}-none", words("calendar.no_window", name=name, date=last_date))
