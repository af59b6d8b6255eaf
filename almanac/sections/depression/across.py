"""The depression table with the angles down the page and a few days across it."""

from collections.abc import Sequence
from functools import partial
from itertools import takewhile
from math import ceil

from almanac.layout import measure
from almanac.layout.body import BLOCK_GAP_EM
from almanac.layout.model import ABOVE, Column, Page, Table
from almanac.sections.common import daily_pages as daily
from almanac.sections.common import wording
from almanac.sections.common.context import divide
from almanac.sections.common.pairs import Pairs

_FEWEST_DAYS, _MOST_DAYS = 4, 7
_AIR_EM = 0.5  # For each day, so that morning and evening do not run together.
_LEFT_OUT = " Left out: {}° to {}°, all {}."


class Across:
    """`stub` has a row for each angle, in groups of `group` rows."""

    def __init__(self, pairs: Pairs, stub: Table, group: int) -> None:
        self.pairs, self.context, self.stub, self.group = pairs, pairs.context, stub, group
        self._daily = daily.panels(self.context, pairs.precision)

    def _head(self, index: int) -> str:
        day = self.context.calc.dates[index]
        if self.context.config.book.pairing == "day":
            return f"{wording.weekday(day)} {day.day}"
        return " – ".join(
            f"{wording.weekday(d)[:3]} {d.day}" for d in (day, self.context.calc.next_dates[index])
        )

    def _table(self, days: slice, angles: slice) -> Table:
        columns: list[Column] = list(self.stub.columns)
        for index in range(days.start, days.stop):
            columns += self.pairs.columns(self._head(index), self.context.calc.dates[index])
        by_column = [
            side for day in zip(*self.pairs.cells(days, angles), strict=True) for side in day
        ]
        rows = [
            row._replace(cells=[*row.cells, *cells])
            for row, cells in zip(self.stub.rows[angles], zip(*by_column, strict=True), strict=True)
        ]
        return Table(columns, rows, daily.summary_rows(self._daily, days, len(self.stub.columns)))

    def _compose(self, bands: Sequence[slice], angles: slice) -> list[Table]:
        return [self._table(days, angles) for days in bands]

    def _needed(self, days: slice, parts: list[slice]) -> tuple[list[slice], str]:
        """Without the first and last pages if one symbol fills them, and a note that says so."""
        symbols = [self.pairs.sole_symbol(days, angles) for angles in parts]
        if all(symbols):
            return parts, ""  # Such days shrink as a whole.
        first = len(list(takewhile(lambda symbol: symbol and symbol == symbols[0], symbols)))
        last = len(list(takewhile(lambda symbol: symbol and symbol == symbols[-1], symbols[::-1])))
        stop, labels = len(parts) - last, [row.cells[0] for row in self.stub.rows]
        note = "".join(
            _LEFT_OUT.format(labels[gone[0].start], labels[gone[-1].stop - 1], symbol)
            for gone, symbol in ((parts[:first], symbols[0]), (parts[stop:], symbols[-1]))
            if gone
        )
        return parts[first:stop], note

    def leaves(self, title: str, argument: str, key: str) -> list[tuple[slice, list[Page]]]:
        """Each run of days with its pages: several if the angles need more than one."""
        context, paper = self.context, self.context.paper
        every_angle = slice(0, len(self.stub.rows))
        one_day = self._table(slice(0, 1), every_angle)
        widths_em = measure.column_widths_em(one_day, measure.column_extents(one_day))
        stub_em = sum(widths_em[:-2])
        widest_head = "Wednesday 00" if context.config.book.pairing == "day" else "Wed 00 – Thu 00"
        day_em = measure.columns_em(self.pairs.columns(widest_head))
        most_days = min(
            int((paper.width_pt / paper.table_pt - stub_em) / (day_em + _AIR_EM)), _MOST_DAYS
        )
        most_days = min(most_days, len(context.calc.dates))
        size_pt = paper.size_for(
            stub_em + most_days * day_em, len(self.stub.columns) + 2 * most_days
        )

        room_em = paper.body_pt(argument, key) / paper.table_pt
        empty = Table(one_day.columns, [], one_day.summary)
        most_rows = measure.row_capacity(empty, room_em, self.group)
        if most_rows < len(self.stub.rows):
            longest = self.stub.columns[0].sample
            noted_pt = paper.body_pt(argument, key + 2 * _LEFT_OUT.format(longest, longest, ABOVE))
            most_rows = measure.row_capacity(empty, noted_pt / paper.table_pt, self.group)
        angle_parts = divide(every_angle, most_rows)
        band_em = measure.height(one_day).at(measure.TIGHTEST_PITCH_EM) + BLOCK_GAP_EM
        most_bands = max(int((room_em + BLOCK_GAP_EM) / band_em), 1)
        leaves = []
        for month in context.months():
            for days in divide(month, most_days * most_bands):
                # As many bands as the page holds, unless they would get too few days.
                filling = ceil((days.stop - days.start) / most_bands)
                bands = divide(days, min(most_days, max(filling, _FEWEST_DAYS)))
                heading = f"{title}, {wording.months(*context.span(days))}"
                needed, note = self._needed(days, angle_parts)
                composers = [partial(self._compose, bands, angles) for angles in needed]
                pages = [
                    Page(heading, argument, key + note, compose, context.span(days), size_pt)
                    for compose in composers
                ]
                leaves.append((days, pages))
        return leaves
