"""Morning and evening crossings side by side, paired by the day or by the night."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from almanac.events.days import Passages
from almanac.events.search import Bools
from almanac.layout.model import ABOVE, BELOW, Column
from almanac.sections.common.context import PageContext
from almanac.sections.common.monthly import Panel
from almanac.sections.common.page_clock import PRECISIONS, sample


class Side(NamedTuple):
    head: str
    passages: Passages  # A row for each date of the period.
    dates: Sequence[date]  # From which the marks count.


class Pairs:
    def __init__(self, context: PageContext, sides: tuple[Side, Side], precision: str) -> None:
        self.context, self.sides, self.precision = context, sides, precision
        self._marks = [context.dial.marks(s.passages.utc_days, s.dates, precision) for s in sides]

    @classmethod
    def of(
        cls,
        context: PageContext,
        morning: Passages,
        evening: Passages,
        heads: tuple[str, str],
        precision: str,
    ) -> "Pairs":
        """From passages that include the day after the period, as `book.pairing` asks."""
        calc = context.calc
        dusk = Side(heads[1], evening[:-1], calc.dates)
        if context.config.book.pairing == "night":
            return cls(context, (dusk, Side(heads[0], morning[1:], calc.next_dates)), precision)
        return cls(context, (Side(heads[0], morning[:-1], calc.dates), dusk), precision)

    @property
    def marks(self) -> set[str]:
        return self._marks[0] | self._marks[1]

    @property
    def eventful(self) -> Bools:
        """For each date, whether it has any crossing."""
        found = np.hstack([~np.isnan(side.passages.utc_days) for side in self.sides])
        return np.asarray(found.any(axis=1))

    def sole_symbol(self, days: slice, angles: slice) -> str:
        """The symbol that fills this part of the table; empty if anything else stands in it."""
        parts = [side.passages[days, angles] for side in self.sides]
        if not all(np.isnan(part.utc_days).all() for part in parts):
            return ""
        above = np.stack([part.stays_above for part in parts])
        return ABOVE if above.all() else "" if above.any() else BELOW

    def columns(self, head: str, day: date | None = None) -> list[Column]:
        unit = PRECISIONS[self.precision][1]
        return [
            Column((head, side.head), unit, sample(self.precision, marks), day=day)
            for side, marks in zip(self.sides, self._marks, strict=True)
        ]

    def cells(self, days: slice, angles: slice) -> list[list[list[str]]]:
        """As [side][day][angle]."""
        return [
            self.context.dial.passage_cells(s.passages[days, angles], s.dates[days], self.precision)
            for s in self.sides
        ]

    def panel(self, head: str, angle: int) -> Panel:
        def cells(days: slice) -> list[list[str]]:
            return [[day[0] for day in side] for side in self.cells(days, slice(angle, angle + 1))]

        return Panel(self.columns(head), cells)
