"""Tables with a line for each date and a month to a page, over as many pages as it takes."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

from almanac.layout.measure import columns_em
from almanac.layout.model import Column, Page, Row, Table
from almanac.sections.common import wording
from almanac.sections.common.context import PageContext, divide


class Panel(NamedTuple):
    """Columns that stay together, and a way to get their cells as [column][day]."""

    columns: list[Column]
    cells: Callable[[slice], Sequence[Sequence[str]]]


def date_panel(context: PageContext, *, nights: bool) -> Panel:
    dates, next_dates = context.calc.dates, context.calc.next_dates
    head = "Night" if nights else "Date"

    def cells(days: slice) -> list[list[str]]:
        numbers = [str(day.day) for day in dates[days]]
        if nights:
            ends = [f"{day.day:\u2007<2}" for day in next_dates[days]]
            numbers = [f"{first}–{end}" for first, end in zip(numbers, ends, strict=True)]
        return [[wording.weekday(day)[:3] for day in dates[days]], numbers]

    weekdays = Column((head,), sample="Wed", align="left")
    return Panel([weekdays, Column((head,), sample="00–00" if nights else "00")], cells)


def begins_group(day: date) -> bool:
    return day.day % 5 == 1 and day.day < 31


def month_table(context: PageContext, panels: Sequence[Panel], days: slice) -> list[Table]:
    lines = zip(*(cells for panel in panels for cells in panel.cells(days)), strict=True)
    rows = [
        Row(cells, gap=begins_group(day), day=day)
        for day, cells in zip(context.calc.dates[days], lines, strict=True)
    ]
    return [Table([column for panel in panels for column in panel.columns], rows)]


def arrange(
    context: PageContext, stub: Panel, panels: Sequence[Panel], extras: Sequence[Panel] = ()
) -> list[list[Panel]]:
    """The panels of each of a month's pages. `extras` fill what room is left."""
    room_em = context.paper.width_pt / context.paper.table_pt - columns_em(stub.columns)
    widest_em = max(columns_em(panel.columns) for panel in panels)
    parts = divide(slice(0, len(panels)), max(int(room_em / widest_em), 1))
    room_em -= widest_em * len(panels[parts[0]])
    fitting = []
    for extra in extras:
        room_em -= columns_em(extra.columns)
        if room_em >= 0:
            fitting.append(extra)
    return [[stub, *panels[part], *fitting] for part in parts]


def month_pages(
    context: PageContext, title: str, argument: str, key: str, arranged: list[list[Panel]]
) -> list[tuple[slice, list[Page]]]:
    """Each month's days with its pages."""
    sheets = [[column for panel in panels for column in panel.columns] for panels in arranged]
    size_pt = min(context.paper.size_for(columns_em(columns), len(columns)) for columns in sheets)
    return [
        (
            days,
            [
                Page(
                    f"{title}, {wording.months(*context.span(days))}",
                    argument,
                    key,
                    partial(month_table, context, panels, days),
                    context.span(days),
                    size_pt,
                )
                for panels in arranged
            ],
        )
        for days in context.months()
    ]
