"""The events of each night or day in order of time, for the terminal and the HTML book.

A "line" here is one night, with the rules that are listed by night. If the context is `by_day`, a
line is one day, with the rules that are listed by day.
"""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator
from datetime import date, timedelta
from functools import cache, cached_property
from itertools import pairwise
from math import isnan
from typing import NamedTuple

import numpy as np

from almanac.book.context import PageContext
from almanac.book.page_clock import PageClock
from almanac.book.wording.words import Words
from almanac.events import spans
from almanac.events.windows import PERIOD
from almanac.limits import LAST_DATE
from almanac.sections.nights.figures import DAWNS, DUSKS
from almanac.sections.targets import figures as targets
from almanac.sections.windows import figures as windows
from almanac.sky.clock import Clock
from almanac.sky.timescales import datetime_of, midnight_days

_WITHOUT_A_YEAR_DAYS = 150


class AgendaItem(NamedTuple):
    """One event of a night: its instant, and its name in the book's words."""

    utc_days: float
    name: str


class Observable(NamedTuple):
    """When a target is observable in one night: as spans of UTC days, and as text."""

    name: str
    parts: list[spans.Span]
    times: str


def rules_in(context: PageContext) -> list[windows.RuleWindows]:
    """The windows of each rule that is listed by night, or by day if the context is `by_day`."""
    return windows.listed_by(context.calc, by_day=context.is_by_day)


def entries(context: PageContext) -> list[list[AgendaItem]]:
    """The events of each line, in order: of the windows, the Sun and, by night, the Moon."""
    calc, words, found = context.calc, context.words, []
    limits = [*zip(calc.sun_below_utc_days, DUSKS, DAWNS, strict=True)]
    limits.append((calc.moon_down_utc_days, "moonset", "moonrise"))
    for below, down, up in limits[:1] if context.is_by_day else limits:
        for times, key in zip(below.T.tolist(), (down, up), strict=True):
            found += [AgendaItem(at, words(f"tonight.events.{key}")) for at in times]
    for each in rules_in(context):
        for begin, end, opened_by, closed_by in each.windows:
            for key, at, cause in (("opens", begin, opened_by), ("closes", end, closed_by)):
                if cause != PERIOD:
                    found.append(
                        AgendaItem(at, words(f"tonight.events.{key}", name=each.rule.name))
                    )
    found.sort()
    cuts = np.searchsorted([item.utc_days for item in found], context.lines.bounds_utc_days)
    lines = [found[first:stop] for first, stop in pairwise(cuts.tolist())]
    for line, item in _readiness(context):
        insort(lines[line], item)
    return lines


def _readiness(context: PageContext) -> Iterator[tuple[int, AgendaItem]]:
    """Each "be ready" item, with the index of a night or day that lists it.

    The item is listed in the night or day in which its window opens. It is also listed in earlier
    ones, back to the night or day that is on display at the time of the item.
    """
    rules = [each for each in rules_in(context) if each.rule.lead_min]
    ends_days = ends_utc_days(context) if rules else []
    for each in rules:
        name = context.words("tonight.events.ready", name=each.rule.name)
        for window in each.windows:
            if not isnan(at := each.rule.ready_utc_days(window)):
                own = each.lines.index(window.begin_utc_days)
                lines = range(min(bisect_right(ends_days, at), own), own + 1)
                yield from ((line, AgendaItem(at, name)) for line in lines)


def ends_utc_days(context: PageContext) -> list[float]:
    """For each night or day, the instant at which the display moves on to the next.

    A day is shown until its end. A night is shown at least until its middle, and then until the Sun
    is up and the night's last window has closed. If the Sun stays down, that is noon. If the Sun
    never sets and there is no window, it is 6h of mean time.
    """
    if context.is_by_day:
        return list(context.lines.bounds_utc_days[1:].tolist())
    calc = context.calc
    busy = calc.sun_below_utc_days[0]
    for each in rules_in(context):
        busy = spans.union(busy, each.spans_utc_days)
    nights = zip(calc.nights.middles_utc_days.tolist(), calc.nights.cut(busy), strict=True)
    # Under the midnight Sun, the small hours still belong to the night before.
    return [max(middle, parts[-1][1]) if parts else middle + 0.25 for middle, parts in nights]


def states(context: PageContext) -> list[list[str]]:
    """For each night or day, the sentences about states that last all through it.

    An example is that the Moon stays below the horizon. Such a state has no event with a time.
    """
    calc, words, found = context.calc, context.words, []
    everything = [*calc.sun_below_utc_days, calc.moon_down_utc_days]
    for hours in zip(*(context.lines.hours(below).tolist() for below in everything), strict=True):
        *sun, moon = map(_side_all_night, hours)
        limits = list(zip(DUSKS, sun, strict=True))
        keys = [f"never_below.{key}" for key, side in limits if side == "above"][:1]
        keys += [f"never_above.{key}" for key, side in limits if side == "below"][-1:]
        if moon and not context.is_by_day:
            keys.append(f"moon_{moon}")
        found.append([words(f"tonight.{key}") for key in keys])
    return found


def _side_all_night(hours_below: float) -> str:
    """The side of a limit on which a body stays all night: "above", "below", or else empty."""
    if not hours_below:
        return "above"
    return "below" if hours_below > 24 - 1e-6 else ""


def with_colon(time: str) -> str:
    """A printed time as a screen shows it: `6 05` becomes `06:05`."""
    return time.replace(" ", ":").zfill(6 if "*" in time else 5)


def with_date(words: Words, day: date, time: str, wait_days: float) -> str:
    """A printed time as `Sat 25 Mar 18:33`, with its year if the wait for it is long."""
    is_far = abs(wait_days) > _WITHOUT_A_YEAR_DAYS
    dated = f"{words.short_weekday(day)} {words.short_date(day, with_year=is_far)}"
    return words("dates.with_time", date=dated, time=with_colon(time))


def dated_time(clock: PageClock, utc_days: float, now_utc_days: float) -> str:
    """An instant as `Sat 25 Mar 18:33`, with its year if it is far from now."""
    return with_date(clock.words, *clock.dated(utc_days), utc_days - now_utc_days)


class NextOpenings:
    """When one rule next opens after each line, within the period or beyond it."""

    def __init__(self, context: PageContext, found: windows.RuleWindows) -> None:
        self._context, self._found = context, found
        self._begins = [w.begin_utc_days for w in found.windows if w.opened_by != PERIOD]
        self._clock = cache(
            lambda day: context.calc.clock_for(day - timedelta(2), day + timedelta(2))
        )

    @cached_property
    def _beyond_utc_days(self) -> float | None:
        last = float(self._found.lines.bounds_utc_days[-1])
        return windows.next_opening_utc_days(self._context.calc, self._found.rule, last)

    def utc_days(self, line: int) -> float | None:
        """The first opening after this line; None if there is none within a year of the period."""
        later = bisect_left(self._begins, self._found.lines.bounds_utc_days[line + 1])
        return self._begins[later] if later < len(self._begins) else self._beyond_utc_days

    def clock_at(self, utc_days: float) -> Clock:
        """The book's clock for the days around an instant, which may lie beyond the period."""
        return self._clock(datetime_of(utc_days).date())

    def sentence(self, line: int, clock_name: str) -> str:
        """The sentence that says when the rule next opens after this night or day.

        The sentence names the clock of that time if its name differs from `clock_name`.
        """
        context, name = self._context, self._found.rule.name
        end = float(self._found.lines.bounds_utc_days[line + 1])
        if (at := self.utc_days(line)) is None:
            is_known = end + 366 < midnight_days(LAST_DATE)
            return context.words("tonight.windows.not_within_a_year", name=name) if is_known else ""
        clock = PageClock(context.calc, context.words, clock=self.clock_at(at))
        time = dated_time(clock, at, end)
        if clock.name != clock_name:
            time += f" ({clock.name})"
        return context.words("tonight.windows.next", name=name, time=time)


def observable(context: PageContext) -> list[list[Observable]]:
    """For each night, the targets that are observable in it while the Sun is below 18°."""
    calc, clock = context.calc, context.clock()
    noons_days = set(calc.nights.noons_utc_days.tolist())
    nights: list[list[Observable]] = [[] for _ in calc.dates]
    for found in calc.figures(targets.compute):
        by_night = calc.nights.cut(found.observable)
        edges = [at for own in by_night for span in own for at in span if at not in noons_days]
        times = {
            at: with_colon(t) for at, (_, t) in zip(edges, clock.all_dated(edges), strict=True)
        }
        for night, parts in zip(nights, by_night, strict=True):
            if parts:
                texts = (_span_text(context.words, *map(times.get, span)) for span in parts)
                night.append(Observable(found.target.name, parts, ", ".join(texts)))
    return nights


def _span_text(words: Words, begin: str | None, end: str | None) -> str:
    """A target's span in words. An end has no time if the span continues past noon there."""
    if begin and end:
        return words("tonight.targets.span", begin=begin, end=end)
    if begin or end:
        return words(f"tonight.targets.{'from' if begin else 'until'}", time=begin or end)
    return words("tonight.targets.throughout")
