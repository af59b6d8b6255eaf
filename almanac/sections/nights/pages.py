"""The pages of the nights: the Sun on the left, the Moon on the right, a month to a spread."""

from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from almanac.book import daily
from almanac.book.context import PageContext
from almanac.book.grids import monthly
from almanac.book.grids.monthly import Panel
from almanac.book.wording.legend import Legend
from almanac.layout.model import ABOVE, BELOW, Content, Page
from almanac.sections.nights import chosen, figures
from almanac.sections.nights.columns import eclipse_notes, printed, uncrossed
from almanac.sections.nights.figures import DAWNS, DUSKS
from almanac.sections.nights.options import NightOptions

_POLAR_DEG = 60  # Nearer the equator than this, the Sun rises and sets in every month.


class _Half(NamedTuple):
    columns: Panel
    legend: Legend
    caption: str = ""


def _sun_half(context: PageContext, days: slice) -> _Half:
    """The left half of a spread, with the Sun's columns.

    If two or more of the four limits are never crossed, their columns are replaced by a sentence
    and by the columns of the Sun's course.
    """
    words, idle = context.words, uncrossed(context, days)
    limits, caption, course = [0, 1, 2, 3], "", []
    if len(idle.limits) >= 2:
        limits = [limit for limit in limits if limit not in idle.limits]
        caption = " ".join(idle.sentences)
        course = list(daily.course_columns(context.calc, words).values())[: 2 if limits else 3]
    keys = [*(DUSKS[limit] for limit in limits), *(DAWNS[limit] for limit in limits[::-1])]
    legend = Legend(
        words("subjects.sun" if limits else "subjects.course"),
        symbols={ABOVE: words("sun_above"), BELOW: words("sun_below")},
    )
    columns = [*printed(context, *keys), *course, *printed(context, "night_hours")]
    return _Half(columns, legend, caption)


def _has_only_the_moon(context: PageContext, days: slice) -> bool:
    """Whether the Sun crosses no limit in these nights, so that one sentence says all of it."""
    is_polar = abs(context.calc.site.latitude_deg) > _POLAR_DEG
    return is_polar and len(uncrossed(context, days).limits) == len(DUSKS)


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
        [] if has_dark else [words("no_dark")],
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
    halves = [_sun_half(context, days), _moon_half(context, days)]
    if _has_only_the_moon(context, days):
        halves = [halves[1]._replace(caption=halves[0].caption)]
    clock.cover(context.calc.figures(figures.compute).midnight_utc_days[days])
    sheets = ([stub, half.columns] for half in halves)
    tables = monthly.month_tables(clock, days, *sheets, notes=eclipse_notes(context, clock, days))
    tables = [replace(t, caption=half.caption) for t, half in zip(tables, halves, strict=True)]
    if len(halves) == 1:
        return [halves[0].legend.content(clock, tables)]
    if context.is_brief:
        sun, moon = (half.legend for half in halves)
        symbols = {**moon.symbols, ABOVE: words("either_above"), BELOW: words("either_below")}
        legend = Legend(words("subjects.both"), [*sun.notes, *moon.notes], symbols)
        return [legend.content(clock, tables)]
    left, right = (half.legend.content(clock, [t]) for t, half in zip(tables, halves, strict=True))
    return [left._replace(facing=right), right._replace(facing=left)]


def pages(context: PageContext) -> list[Page]:
    """The nights' pages: a spread for each month.

    Chosen columns, a few dates, and a month in which the Sun crosses no limit get one page.
    """
    contents = cache(partial(_contents, context))
    is_chosen = bool(context.config.options(NightOptions).printed)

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
        for sides in [
            1 if context.is_brief or is_chosen or _has_only_the_moon(context, days) else 2
        ]
        for side in range(sides)
    ]
