"""The fields of spans that are cut into nights or days: their edges, and their hours."""

from dataclasses import dataclass, replace
from math import floor

import numpy as np

from almanac.book import fields
from almanac.book.fields import Field
from almanac.book.page_clock import PageClock
from almanac.events import spans
from almanac.events.spans import Span
from almanac.sky.fit import Floats


def printed_hours(parts: list[Span]) -> float:
    """From the rounded ends, so that a length agrees with the times beside it."""
    return sum(floor(end * 1440 + 0.5) - floor(begin * 1440 + 0.5) for begin, end in parts) / 60


@dataclass(frozen=True)
class Stretches:
    parts: list[list[Span]]  # For each line.
    bounds_utc_days: Floats  # Where they were cut; one more than there are lines.

    def hours(self, key: str, group: str = "") -> Field:
        exact = np.array([spans.hours(own) for own in self.parts])
        field = fields.number(key, exact, 4, fields.HOURS, group, is_summed=True)

        def cells(clock: PageClock, rows: slice) -> list[str]:
            return [fields.HOURS.text(printed_hours(own)) for own in self.parts[rows]]

        return replace(field, cells=cells)

    def edges(self, key: str, end: int, group: str = "") -> Field:
        """`end` is 0 for the beginnings and 1 for the ends. A cut is printed as a word."""
        times = [[span[end] for span in own] for own in self.parts]
        cuts = self.bounds_utc_days[end:].tolist()
        real = [
            [np.nan if at == cut else at for at in own]
            for own, cut in zip(times, cuts, strict=False)
        ]

        def cells(clock: PageClock, rows: slice) -> list[str]:
            return [
                "\n".join(text or clock.words("continues") for text in texts)
                for texts in fields.time_lines(clock, real, rows)
            ]

        return replace(fields.events(key, times, group=group), cells=cells)
