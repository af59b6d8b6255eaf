"""When each rule opens and closes, for the status lines and the time line of the HTML book."""

from datetime import timedelta
from typing import Any

import numpy as np

from almanac.book.context import PageContext
from almanac.book.page_clock import PageClock
from almanac.book.wording.clock_names import clock_name
from almanac.events.windows import PERIOD
from almanac.limits import LAST_DATE
from almanac.output import agenda
from almanac.sections.windows import figures as windows
from almanac.sky.timescales import datetime_of, instants_of, midnight_days

# With this margin, the status is known all through the book's first and last day, on any clock.
_MARGIN_DAYS = 2


def unix_ms(utc_days: float) -> int:
    """An instant in milliseconds since 1970, rounded as in the data files."""
    return int(instants_of(np.array([utc_days])).astype(np.int64)[0])


def _changes_utc_days(context: PageContext, found: windows.RuleWindows) -> list[float]:
    """The instants at which a rule opens or closes, with the first one after the dates searched."""
    changes = [
        at
        for begin, end, opened_by, closed_by in found.windows
        for at, cause in ((begin, opened_by), (end, closed_by))
        if cause != PERIOD
    ]
    is_open = bool(found.windows) and found.windows[-1].closed_by == PERIOD
    look_ahead = windows.next_closing_utc_days if is_open else windows.next_opening_utc_days
    later = look_ahead(context.calc, found.rule, float(found.lines.bounds_utc_days[-1]))
    return changes if later is None else [*changes, later]


def _times(context: PageContext, since_utc_days: float, changes_utc_days: list[float]) -> list[str]:
    """The text of each change. It is read at any time after the change before it.

    So it has its year if that wait is long, and its clock's name if the clocks change meanwhile.
    """
    if not changes_utc_days:
        return []
    first, last = (datetime_of(at).date() for at in (since_utc_days, changes_utc_days[-1]))
    clock = context.calc.clock_for(first - timedelta(2), last + timedelta(2))
    words, texts = context.words, []
    readings = PageClock(context.calc, words, clock=clock).all_dated(changes_utc_days)
    befores = [since_utc_days, *changes_utc_days]
    for before, at, (day, time) in zip(befores, changes_utc_days, readings, strict=False):
        text = agenda.with_date(words, day, time, at - before)
        if (name := clock_name(clock, words, at, at)) != clock_name(clock, words, before, at):
            text += f" ({name})"
        texts.append(text)
    return texts


def screen_rules(context: PageContext) -> dict[str, Any]:
    """Each rule's changes of state, as plain data for the HTML book's script.

    The states are known from `from_ms` to `to_ms`, in milliseconds since 1970. A rule's `waits_ms`
    has the time from each change to the next, beginning at `start_ms`. `times` has their texts.
    """
    if not (everything := windows.beyond(context.calc, _MARGIN_DAYS)):
        return {"from_ms": 0, "to_ms": 0, "rules": []}
    first = min(float(each.lines.bounds_utc_days[0]) for each in everything)
    last = min(float(each.lines.bounds_utc_days[-1]) for each in everything)
    rules = []
    for found in everything:
        changes = _changes_utc_days(context, found)
        instants_ms = instants_of(np.array([first, *changes])).astype(np.int64)
        rules.append(
            {
                "name": found.rule.name,
                "by_day": found.rule.by_day,
                "is_open": bool(found.windows) and found.windows[0].opened_by == PERIOD,
                "waits_ms": np.diff(instants_ms).tolist(),
                "times": _times(context, first, changes),
            }
        )
    return {
        "start_ms": unix_ms(first),
        "from_ms": unix_ms(max(float(each.lines.bounds_utc_days[0]) for each in everything)),
        "to_ms": unix_ms(last),
        "knows_a_year": last + 366 < midnight_days(LAST_DATE),
        "rules": rules,
    }
