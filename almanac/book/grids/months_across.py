"""Tables with the days of the month down the page, and several months across it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest

from almanac.book.context import PageContext, divide
from almanac.book.fields import Field
from almanac.book.page_clock import PageClock
from almanac.book.wording.legend import Legend
from almanac.layout.model import Block, Column, Content, Page, Row, Table
from almanac.layout.tables.heads import columns_em

_MOST_MONTHS = 6


@dataclass(frozen=True)
class MonthsAcross:
    """The layout of some fields with the days of the month down, and up to six months across."""

    context: PageContext
    fields: Sequence[Field]  # Each month's columns.
    legend: Legend
    by_night: bool
    above: Callable[[slice], Sequence[Block]] = lambda days: ()  # What stands over a page's table.

    def _columns(self, month: slice) -> list[Column]:
        words, (first, last) = self.context.words, self.context.span(month)
        head = words.months(first, last)
        return [field.printed(words, head).column._replace(month=first) for field in self.fields]

    def _stub(self) -> Column:
        return Column(
            (self.context.words("heads.night_of" if self.by_night else "heads.day"),), sample="00"
        )

    def _table(self, months: Sequence[slice], clock: PageClock) -> Table:
        by_column: list[dict[int, list[str]]] = []
        for month in months:
            for field in self.fields:
                lines: dict[int, list[str]] = {}
                by_column.append(lines)
                for day, cell in zip(
                    self.context.calc.dates[month], field.cells(clock, month), strict=True
                ):
                    lines.setdefault(day.day, []).extend(cell.split("\n"))
        rows = []
        for number in sorted({number for lines in by_column for number in lines}):
            first, *further = zip_longest(
                [str(number)], *(c.get(number, []) for c in by_column), fillvalue=""
            )
            rows += [Row(first, gap=number % 5 == 1 and number < 31), *map(Row, further)]
        totals = [
            field.total(month) if field.total else "" for month in months for field in self.fields
        ]
        columns = [self._stub(), *(column for month in months for column in self._columns(month))]
        return Table(
            columns, rows, [Row([self.context.words("total"), *totals])] if any(totals) else []
        )

    def _compose(self, months: Sequence[slice]) -> Content:
        clock = self.context.clock(by_night=self.by_night)
        clock.cover(self.context.calc.nights.noons_utc_days[months[0].start : months[-1].stop])
        table = self._table(months, clock)
        return self.legend.content(
            clock, [*self.above(slice(months[0].start, months[-1].stop)), table]
        )

    def _with_one_change(self, months: Sequence[slice]) -> Iterator[Sequence[slice]]:
        """The months, halved until each part is one month or has at most one change of the clock.

        A page's head names two clocks at the most.
        """
        clock = self.context.clock().cover_lines(slice(months[0].start, months[-1].stop))
        if len(clock.changes) < 2 or len(months) == 1:
            yield months
        else:
            yield from self._with_one_change(months[: len(months) // 2])
            yield from self._with_one_change(months[len(months) // 2 :])

    def pages(self, months: Sequence[slice]) -> list[Page]:
        """The pages of some consecutive months, each of which is a slice of `calc.dates`."""
        context, paper = self.context, self.context.paper
        # With room for a mark in each column.
        month_em = max(columns_em(self._columns(month)) for month in months) + 0.55 * len(
            self.fields
        )
        room_em = paper.width_pt / paper.table_pt - columns_em([self._stub()]) - 1
        parts = divide(slice(0, len(months)), min(max(int(room_em / month_em), 1), _MOST_MONTHS))
        return [
            Page(
                context.title(days),
                partial(self._compose, own),
                context.span(days),
                0.92 * paper.largest_pt,
            )
            for part in parts
            for own in self._with_one_change(months[part])
            for days in [slice(own[0].start, own[-1].stop)]
        ]
