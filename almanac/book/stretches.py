"""The fields of spans that are cut into nights or days: their edges, and their hours."""

from dataclasses import dataclass, replace
from math import floor

import numpy as np

from almanac.book import fields
from almanac.book.fields import Field
from almanac.book.page_clock import PageClock
from almanac.events import spans
from almanac.events.nights import SharedOut
from almanac.events.spans import Span
from almanac.sky.fit import Floats


def printed_hours(parts: list[Span]) -> float:
    """The total hours of some spans of UTC days, from their ends rounded to the minute.

    Rounding the ends first makes a printed length agree with the printed times beside it.
    """
    return sum(floor(end * 1440 + 0.5) - floor(begin * 1440 + 0.5) for begin, end in parts) / 60


@dataclass(frozen=True)
class Stretches:
    """Spans of UTC days that are cut into the lines of a table, which are nights or days."""

    parts: list[list[Span]]  # For each line.
    bounds_utc_days: Floats  # Where they were cut; one more than there are lines.

    def hours(self, key: str, group: str = "") -> Field:
        """The field of each line's hours, which in print agree with the rounded times.

        The data files and the totals have the exact hours.
        """
        exact = np.array([spans.hours(own) for own in self.parts])
        field = fields.number(key, exact, 4, fields.HOURS, group, is_summed=True)

        def cells(clock: PageClock, rows: slice) -> list[str]:
            return [fields.HOURS.text(printed_hours(own)) for own in self.parts[rows]]

        return replace(field, cells=cells)

    def edges(self, key: str, end: int, group: str = "") -> Field:
        """The field of the spans' beginnings if `end` is 0, or of their ends if it is 1.

        Where a span continues into the previous or next row, a word is printed instead of a time.
        """
        times = SharedOut.of([[span[end] for span in own] for own in self.parts])
        cuts = np.repeat(self.bounds_utc_days[end:][: len(self.parts)], times.counts)
        real = replace(times, utc_days=np.where(times.utc_days == cuts, np.nan, times.utc_days))

        def cells(clock: PageClock, rows: slice) -> list[str]:
            return [
                "\n".join(text or clock.words("continues") for text in texts)
                for texts in fields.time_lines(clock, real[rows], rows)
            ]

        return replace(fields.events(key, times, group=group, most=3), cells=cells)
