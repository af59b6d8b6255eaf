"""The one definition of a night, and of a day that is listed from midnight to midnight."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from almanac.events import spans
from almanac.events.search import Indices
from almanac.sky.fit import Floats


@dataclass(frozen=True)
class SharedOut:
    """Ordered instants, grouped by the line of a table (a night or a day) that they fall in.

    They are kept in one array, since lists for every night of many years would fill the memory.
    """

    utc_days: Floats
    cuts: Indices  # Where each line's instants begin, and where those of the last line end.

    @classmethod
    def of(cls, lines: Sequence[Sequence[float]]) -> "SharedOut":
        """A `SharedOut` made from one list of instants for each line."""
        utc_days = np.array(list(chain.from_iterable(lines)), dtype=np.float64)
        return cls(utc_days, np.cumsum([0, *map(len, lines)]))

    @property
    def counts(self) -> Indices:
        """The number of instants in each line."""
        return np.diff(self.cuts)

    def __getitem__(self, lines: slice) -> list[list[float]]:
        bounds = zip(self.cuts[:-1][lines].tolist(), self.cuts[1:][lines].tolist(), strict=True)
        return [self.utc_days[first:stop].tolist() for first, stop in bounds]


@dataclass(frozen=True)
class DatedLines:
    """Consecutive nights or days of 24 hours, as the lines of a table list them."""

    bounds_utc_days: Floats  # One more than there are lines.

    @property
    def middles_utc_days(self) -> Floats:
        """The middle of each line: local mean midnight for a night, and noon for a day."""
        return self.bounds_utc_days[:-1] + 0.5

    def index(self, utc_days: float) -> int:
        """The index of the line that holds an instant; −1 before the first."""
        return int(np.searchsorted(self.bounds_utc_days, utc_days, side="right")) - 1

    def part(self, lines: slice) -> "DatedLines":
        """A slice of the lines, so that the work for one year does not grow with the book."""
        return DatedLines(self.bounds_utc_days[lines.start : lines.stop + 1])

    def share_out(self, utc_days: Floats) -> SharedOut:
        """The ordered instants, grouped by the line in which each falls."""
        return SharedOut(utc_days, np.searchsorted(utc_days, self.bounds_utc_days))

    def cut(self, spans_utc_days: Floats) -> list[list[spans.Span]]:
        """For each line, a list of the parts of the spans that fall in that line."""
        return spans.cut(spans_utc_days, self.bounds_utc_days)

    def hours(self, spans_utc_days: Floats) -> Floats:
        """The hours of each line that lie within some spans."""
        return np.array([spans.hours(parts) for parts in self.cut(spans_utc_days)])


class Nights(DatedLines):
    """Consecutive nights, each from one local mean noon to the next.

    The Sun's altitude and changes of the clock do not affect a night's bounds. A night has the date
    of the noon with which it begins.
    """

    @property
    def noons_utc_days(self) -> Floats:
        """The mean noons that bound the nights."""
        return self.bounds_utc_days

    @property
    def days(self) -> DatedLines:
        """The days of the same dates, each from one local mean midnight to the next."""
        return DatedLines(self.bounds_utc_days - 0.5)
