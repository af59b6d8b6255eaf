"""One summary page that replaces a run of pages with few crossings or none."""

from dataclasses import replace
from functools import partial
from math import ceil

import numpy as np

from almanac.book import daily
from almanac.book.grids.pairs import Pairs
from almanac.book.page_clock import PRECISIONS, PageClock
from almanac.layout.model import Block, Column, Content, Page, Row, Statement, Table

MOST_CROSSINGS = 12  # The most that a summary page lists.
_MOST_ROWS, _THEIR_PAGE_EM = 28, 66  # A page with fewer ems of height gets fewer rows.


def page(pairs: Pairs, days: slice) -> Page:
    """The one page for dates with few crossings or none: a list of them, and the Sun's course."""
    return Page(pairs.title(days), partial(_compose, pairs, days), pairs.context.span(days))


def _crossings(pairs: Pairs, days: slice, clock: PageClock) -> Table:
    words, events = pairs.context.words, list(pairs.events.items())
    found = sorted(
        (float(events[event][1].utc_days[days][day, angle]), events[event][0], angle)
        for event, day, angle in np.argwhere(pairs.is_crossed[:, days]).tolist()
    )
    rows = []
    for at, event, angle in found:
        day, time = clock.dated(at, pairs.precision)
        name = pairs.limits[angle].head.replace("\n", " ")
        rows.append(Row([words.full_date(day), name, words(f"heads.{event}"), time], day=day))
    notes = tuple(pairs.limits[angle].note for _, _, angle in found)
    _, unit, sample = PRECISIONS[pairs.precision]
    columns = [
        Column((words("heads.date"),)),
        Column((words("heads.limit"),), align="centre", notes=notes),
        Column((words("heads.event"),), align="centre"),
        Column((words("heads.time"),), unit, sample),
    ]
    return Table(columns, rows)


def _course(pairs: Pairs, days: slice, clock: PageClock, most_rows: int) -> Table:
    calc, words = pairs.context.calc, pairs.context.words
    step = ceil((days.stop - days.start) / most_rows)
    chosen = slice(days.start, days.stop, step)
    printed = [
        daily.transit(calc, "1s").printed(words),
        *daily.course_columns(calc, words).values(),
    ]
    lines = zip(calc.dates[chosen], *(each.cells(clock, chosen) for each in printed), strict=True)
    rows = [
        Row([words.short_month(day), str(day.day), *cells], gap=number % 4 == 0)
        for number, (day, *cells) in enumerate(lines)
    ]
    stub = [Column((words("heads.date"),), align="left"), Column((words("heads.date"),))]
    caption = words("uneventful.course_at_steps" if step > 1 else "uneventful.course", days=step)
    return Table([*stub, *(each.column for each in printed)], rows, (), caption)


def _compose(pairs: Pairs, days: slice) -> Content:
    context, words, clock = pairs.context, pairs.context.words, pairs.context.clock()
    first, last = (words.full_date(day).replace(" ", "\u00a0") for day in context.span(days))
    crossings, symbols = _crossings(pairs, days, clock), pairs.sole_symbols(days)
    above = pairs.stays_above[0, days.start]
    kind = "night" if pairs.by_night else "day"
    if first != last:
        kind += "s"
    entry = f"uneventful.{'few' if crossings.rows else 'none'}.{kind}"
    sentences = [words(entry, first=first, last=last)]
    if (is_sole := symbols != "").any():
        sentences.append(pairs.describe(is_sole & above, is_sole & ~above))
    blocks: list[Block] = [Statement(" ".join(sentences))]
    page_em = context.paper.height_pt / context.paper.table_pt
    most_rows = _MOST_ROWS - max(ceil((_THEIR_PAGE_EM - page_em) / 1.3), 0)
    if crossings.rows:
        blocks.append(crossings)
        most_rows -= len(crossings.rows) + 4
    blocks.append(_course(pairs, days, clock, max(most_rows, 4)))
    legend = replace(pairs.legend, notes=pairs.legend.notes if crossings.rows else ())
    return legend.content(clock, blocks)
