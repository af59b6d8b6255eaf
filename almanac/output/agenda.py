"""What happens in each night, in order: for the terminal and for the screen."""

from bisect import bisect_right, insort
from collections.abc import Iterator
from itertools import pairwise
from math import isnan
from typing import NamedTuple

import numpy as np

from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.events import spans
from almanac.events.windows import PERIOD
from almanac.sections.nights.figures import DAWNS, DUSKS
from almanac.sections.windows import figures as windows


class AgendaItem(NamedTuple):
    """One event of a night: its instant, and its name in the book's words."""

    utc_days: float
    name: str


def entries(context: PageContext) -> list[list[AgendaItem]]:
    """The events of each night of the period, in order: of the Sun, the Moon and the windows."""
    calc, words, found = context.calc, context.words, []
    limits = [*zip(calc.sun_below_utc_days, DUSKS, DAWNS, strict=True)]
    for below, down, up in [*limits, (calc.moon_down_utc_days, "moonset", "moonrise")]:
        for times, key in zip(below.T.tolist(), (down, up), strict=True):
            found += [AgendaItem(at, words(f"tonight.events.{key}")) for at in times]
    for rule, own in calc.figures(windows.compute):
        for begin, end, opened_by, closed_by in own:
            for key, at, cause in (("opens", begin, opened_by), ("closes", end, closed_by)):
                if cause != PERIOD:
                    found.append(AgendaItem(at, words(f"tonight.events.{key}", name=rule.name)))
    found.sort()
    cuts = np.searchsorted([entry.utc_days for entry in found], calc.nights.noons_utc_days).tolist()
    nights = [found[first:stop] for first, stop in pairwise(cuts)]
    for night, entry in _readiness(context):
        insort(nights[night], entry)
    return nights


def _readiness(context: PageContext) -> Iterator[tuple[int, AgendaItem]]:
    """Each "be ready" item, with the index of a night in which it stands.

    It stands in its window's night, and in any earlier one that is then tonight.
    """
    calc = context.calc
    rules = [each for each in calc.figures(windows.compute) if each.rule.lead_min]
    ends_days = ends_utc_days(calc) if rules else []
    for rule, own in rules:
        name = context.words("tonight.events.ready", name=rule.name)
        for window in own:
            if not isnan(at := rule.ready_utc_days(window)):
                night = calc.nights.index(window.begin_utc_days)
                nights = range(min(bisect_right(ends_days, at), night), night + 1)
                yield from ((each, AgendaItem(at, name)) for each in nights)


def ends_utc_days(calc: Calculation) -> list[float]:
    """The instant at which each night gives way to the next as "tonight".

    That is in its second half, once the Sun is up and its last window has closed. It is at noon if
    the Sun stays down, and at 6h of mean time if it never sets and there is no window.
    """
    busy = calc.sun_below_utc_days[0]
    for each in calc.figures(windows.compute):
        busy = spans.union(busy, each.spans_utc_days)
    nights = zip(calc.nights.middles_utc_days.tolist(), calc.nights.cut(busy), strict=True)
    # Under the midnight Sun, the small hours still belong to the night before.
    return [max(middle, parts[-1][1]) if parts else middle + 0.25 for middle, parts in nights]


def states(context: PageContext) -> list[list[str]]:
    """The sentences, for each night, on what holds all through it and so has no time."""
    calc, words, found = context.calc, context.words, []
    everything = [*calc.sun_below_utc_days, calc.moon_down_utc_days]
    for hours in zip(*(calc.nights.hours(below).tolist() for below in everything), strict=True):
        *sun, moon = map(_side_all_night, hours)
        limits = list(zip(DUSKS, sun, strict=True))
        keys = [f"never_below.{key}" for key, side in limits if side == "above"][:1]
        keys += [f"never_above.{key}" for key, side in limits if side == "below"][-1:]
        if moon:
            keys.append(f"moon_{moon}")
        found.append([words(f"tonight.{key}") for key in keys])
    return found


def _side_all_night(hours_below: float) -> str:
    """The side of a limit on which a body stays all night: "above", "below", or else empty."""
    if not hours_below:
        return "above"
    return "below" if hours_below > 24 - 1e-6 else ""
