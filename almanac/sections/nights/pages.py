"""The pages of the nights: the Sun on the left, the Moon on the right, a month to a spread."""

from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from almanac.book import daily
from almanac.book.context import PageContext
from almanac.book.grids import monthly
from almanac.book.grids.monthly import Panel
from almanac.book.wording.legend import Legend
from almanac.layout.model import ABOVE, BELOW, Content, Page
from almanac.sections.nights import chosen, figures
from almanac.sections.nights.columns import eclipse_notes, printed
from almanac.sections.nights.figures import DAWNS, DUSKS
from almanac.sections.nights.options import NightOptions


class _Half(NamedTuple):
    columns: Panel
    legend: Legend
    caption: str = ""


def _sun_half(context: PageContext, days: slice) -> _Half:
    """The left half of a spread, with the Sun's columns.

    If two or more of the four limits are never crossed, their columns are replaced by a sentence
    and by the columns of the Sun's course.
    """
    words, found = context.words, context.calc.figures(figures.compute)
    statuses = np.concatenate([found.dusks[days].status, found.dawns[days].status])
    above, below = (
        np.flatnonzero((statuses == s).all(axis=0)).tolist() for s in ("above", "below")
    )
    limits, sentences, course, notes = [0, 1, 2, 3], [], [], []
    if len(above + below) >= 2:
        limits = [limit for limit in limits if limit not in above + below]
        sentences = [words(f"never_below.{DUSKS[limit]}") for limit in above[:1]]
        sentences += [words(f"never_above.{DUSKS[limit]}") for limit in below[-1:]]
        course = [each.printed(words) for each in context.calc.figures(daily.course).values()]
        course = course[: 2 if limits else 3]
        notes.append(words("course_key"))
    if 0 in limits:
        notes = [words("sunset_key"), context.dip_note, *notes]
    if set(limits) - {0}:
        notes.append(words("twilight_key"))
    keys = [*(DUSKS[limit] for limit in limits), *(DAWNS[limit] for limit in limits[::-1])]
    legend = Legend(
        words("subjects.sun" if limits else "subjects.course"),
        [*notes, words("night_key")],
        {ABOVE: words("sun_above"), BELOW: words("sun_below")},
        has_times=bool(limits),
    )
    columns = [*printed(context, *keys), *course, *printed(context, "night_hours")]
    return _Half(columns, legend, " ".join(sentences))


def _moon_half(context: PageContext, days: slice) -> _Half:
    """The right half of a spread, with the Moon's columns and those of midnight.

    Where the Moon mostly stays up or down, its altitude is added.
    """
    words, calc = context.words, context.calc
    found = calc.figures(figures.compute)
    has_dark = bool(found.dark_hours[days].any())
    keys = ["moonrise", "moonset", "moon_phase", "moon_illumination", "moon_age_days"]
    if has_dark:
        keys += ["dark_begin", "dark_end", "dark_hours"]
    keys += ["julian_date", "sidereal_time_hours"]
    if 2 * sum(map(bool, found.moon_stays[days])) > days.stop - days.start:
        keys.append("moon_altitude_deg")
    legend = Legend(
        words("subjects.moon" if has_dark else "subjects.moon_alone"),
        [words("moon_key"), context.dip_note, words("dark_key" if has_dark else "no_dark")],
        {
            ABOVE: words("moon_above"),
            BELOW: words("moon_below"),
            words("continues"): words("continues_key"),
        },
    )
    return _Half(printed(context, *keys), legend)


def _contents(context: PageContext, first: int, stop: int) -> list[Content]:
    days, words, clock = slice(first, stop), context.words, context.clock(by_night=True)
    stub = monthly.date_panel(context, by_night=True)
    halves = _sun_half(context, days), _moon_half(context, days)
    clock.cover(context.calc.figures(figures.compute).midnight_utc_days[days])
    sheets = ([stub, half.columns] for half in halves)
    tables = monthly.month_tables(clock, days, *sheets, notes=eclipse_notes(context, clock, days))
    tables = [replace(t, caption=half.caption) for t, half in zip(tables, halves, strict=True)]
    if context.is_brief:
        sun, moon = (half.legend for half in halves)
        symbols = {**moon.symbols, ABOVE: words("either_above"), BELOW: words("either_below")}
        legend = Legend(words("subjects.both"), [*sun.notes, *moon.notes], symbols)
        return [legend.content(clock, tables)]
    left, right = (half.legend.content(clock, [t]) for t, half in zip(tables, halves, strict=True))
    return [left._replace(facing=right), right._replace(facing=left)]


def pages(context: PageContext) -> list[Page]:
    """The nights' pages: a spread for each month; one page for chosen columns or a few dates."""
    contents = cache(partial(_contents, context))
    is_chosen = bool(context.config.options(NightOptions).printed)
    sides = 1 if context.is_brief or is_chosen else 2

    def content(days: slice, side: int) -> Content:
        if is_chosen:
            return chosen.content(context, days)
        return contents(days.start, days.stop)[side]

    return [
        Page(
            context.title(days),
            partial(content, days, side),
            context.span(days),
            0.92 * context.paper.largest_pt,
            is_left=side < sides - 1,
        )
        for days in context.months()
        for side in range(sides)
    ]
