"""The pages of the Sun's position through chosen days."""

from functools import partial

import numpy as np

from almanac.book.context import PageContext, divide
from almanac.book.wording.legend import Legend
from almanac.layout.model import Column, Content, Page, Row, Table
from almanac.layout.tables import measure
from almanac.layout.tables.heads import with_broken_heads
from almanac.sections.positions import figures

_GROUP = 4
_THE_DATE = slice(0, 1)


def _compose(context: PageContext, day: figures.Day, legend: Legend, lines: slice) -> Content:
    words, clock = context.words, context.clock()
    has_distance = np.isfinite(day.positions.distance_au).all()
    printed = [f.printed(words) for f in day.positions.fields() if has_distance or f.unit != "au"]
    times = clock.cells(day.utc_days[None, lines], _THE_DATE, "1min")
    by_line = zip(times, *(each.cells(clock, lines) for each in printed), strict=True)
    rows = [Row(cells, gap=number % _GROUP == 0) for number, cells in enumerate(by_line)]
    [noon] = clock.cells(context.calc.days.transits_utc_days[:1], _THE_DATE, "1s")
    columns = [Column((words("heads.time"),), "h m", "00 00"), *(each.column for each in printed)]
    foot = Row([words("noon", time=noon), *[None] * len(printed)])
    return legend.content(clock, [Table(columns, rows, [foot], day=context.calc.dates[0])])


def pages(context: PageContext) -> list[Page]:
    """The pages of the Sun's positions: for each chosen day, as many as its lines need."""
    words, paper, found = context.words, context.paper, []
    legend = Legend(words("subject"), [words("key")], dated_by="page")
    for day in context.calc.figures(figures.compute):
        own = PageContext(day.calc, words)
        whole = _compose(own, day, legend, slice(None))
        room_pt = paper.body_pt(whole.subtitle, whole.key)
        [empty] = _compose(own, day, legend, slice(0, 0)).blocks
        assert isinstance(empty, Table)
        capacity = measure.row_capacity(with_broken_heads(empty), room_pt / paper.table_pt, _GROUP)
        found += [
            Page(
                words.title(words.full_date(day.calc.dates[0])),
                partial(_compose, own, day, legend, lines),
            )
            for lines in divide(slice(0, len(day.utc_days)), capacity)
        ]
    return found
