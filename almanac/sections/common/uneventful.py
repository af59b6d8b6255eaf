"""Shrinks a run of pages on which nothing happens to one page with a plain statement."""

from collections.abc import Callable
from functools import partial
from itertools import groupby
from math import ceil

from almanac.events.search import Bools
from almanac.layout.model import Block, Column, Page, Row, Statement, Table
from almanac.sections.common import daily_pages as daily
from almanac.sections.common import wording
from almanac.sections.common.context import PageContext
from almanac.sections.common.pairs import Pairs

_MOST_ROWS = 28


def shrink(
    pairs: Pairs,
    title: str,
    leaves: list[tuple[slice, list[Page]]],
    describe: Callable[[Bools], str],
) -> list[Page]:
    """`leaves` are days with their pages. `describe` says where the Sun is, given which angles
    it stays above.
    """
    context, eventful = pairs.context, pairs.eventful
    pages: list[Page] = []
    for busy, group in groupby(leaves, key=lambda leaf: eventful[leaf[0]].any()):
        run = list(group)
        run_pages = [page for _, own in run for page in own]
        if busy or (len(run_pages) == 1 and len(leaves) > 1):
            pages += run_pages
            continue
        days = slice(run[0][0].start, run[-1][0].stop)
        state = describe(pairs.sides[0].passages.stays_above[days.start])
        pages.append(
            Page(
                f"{title}, {wording.months(*context.span(days))}",
                f"No crossings. Transits in {context.dial.name}",
                context.key("", daily.transit_marks(context, "1s"), daily.KEY),
                partial(_compose, context, days, state),
                context.span(days),
            )
        )
    return pages


def _compose(context: PageContext, days: slice, state: str) -> list[Block]:
    first, last = (wording.full_date(day).replace(" ", "\u00a0") for day in context.span(days))
    dates = f"On {first}" if first == last else f"From {first} to {last}"
    if context.config.book.pairing == "night":
        dates = (
            f"In the night of {first}" if first == last else f"In the nights of {first} to {last}"
        )
    step = ceil((days.stop - days.start) / _MOST_ROWS)
    panels = daily.panels(context, "1s").values()
    chosen = slice(days.start, days.stop, step)
    lines = zip(*(cells for panel in panels for cells in panel.cells(chosen)), strict=True)
    rows = [
        Row([wording.short_month(day), str(day.day), *cells], gap=number % 4 == 0)
        for number, (day, cells) in enumerate(zip(context.calc.dates[chosen], lines, strict=True))
    ]
    stub = [Column(("Date",), align="left"), Column(("Date",))]
    caption = "The Sun’s course" + (f", at intervals of {step} days" if step > 1 else "")
    table = Table(
        stub + [column for panel in panels for column in panel.columns], rows, (), caption
    )
    return [Statement(f"{dates} {state}."), table]
