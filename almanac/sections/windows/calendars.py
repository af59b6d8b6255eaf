"""A calendar for each rule."""

from collections import Counter
from collections.abc import Iterator
from datetime import timedelta
from functools import partial
from urllib.parse import quote

from almanac.book.calculation import Calculation
from almanac.book.calendars import (
    CalendarContent,
    CalendarEvent,
    CalendarPlan,
    night_key,
    placeholder,
    whole_seconds,
)
from almanac.book.wording.words import Words
from almanac.config.model import Config
from almanac.events.windows import PERIOD
from almanac.sections.windows import figures
from almanac.sections.windows.options import rules_of
from almanac.sections.windows.sentences import plain_sentence


def _content(name: str, calc: Calculation) -> CalendarContent:
    """The calendar of the rule that has this name.

    An event's UID is made from its rule, its night and its number within that night. So the event
    keeps its UID when the rule's angles change.
    """
    [found] = [each for each in calc.figures(figures.compute) if each.rule.name == name]
    rule, words = found.rule, Words(calc.config.wording).of("windows")
    words = words.by_day() if rule.by_day else words
    stem, counts, events = quote(rule.file_name), Counter[int](), []
    said = plain_sentence(words, rule, calc.config)
    for window in found.windows:
        begin, end = whole_seconds(window[:2])
        night = found.lines.index(window.begin_utc_days)
        # A window that opened before the period does not count as this night's first.
        if window.opened_by != PERIOD:
            counts[night] += 1
        description = words(
            "calendar.window",
            date=words.full_date(calc.dates[night]),
            hours=f"{24 * (window.end_utc_days - window.begin_utc_days):.1f}",
            rule=said,
        )
        key = f"{stem}-{night_key(calc, night)}-{counts[night]}"
        event = CalendarEvent(key, name, begin, max(end, begin + timedelta(seconds=1)), description)
        if rule.ready_utc_days(window) < window.begin_utc_days:
            alarm = words("calendar.alarm", name=name)
            event = event._replace(alarm=alarm, alarm_before_min=rule.lead_min)
        events.append(event)
    never = words("calendar.no_window", name=name, date=words.full_date(calc.config.period.end))
    title = words("calendar.rule_name", station=calc.site.name, name=name)
    return CalendarContent(title, events or placeholder(calc, f"{stem}-none", never))


def plans(config: Config) -> Iterator[CalendarPlan]:
    """A calendar file for each of the config's rules."""
    for rule in rules_of(config):
        yield CalendarPlan(f"-{rule.file_name}", partial(_content, rule.name))
