"""The one definition of a night, and of a day that is listed from midnight to midnight."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from almanac.events import spans
from almanac.sky.fit import Floats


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

    def share_out(self, utc_days: Floats) -> list[list[float]]:
        """Some ordered instants, as a list for each line of those that fall in it."""
        cuts, listed = np.searchsorted(utc_days, self.bounds_utc_days).tolist(), utc_days.tolist()
        return [listed[first:stop] for first, stop in pairwise(cuts)]

    def cut(self, spans_utc_days: Floats) -> list[list[spans.Span]]:
        """Some spans cut at the bounds, as a list for each line of the parts that fall in it."""
        return spans.cut(spans_utc_days, self.bounds_utc_days)

    def hours(self, spans_utc_days: Floats) -> Floats:
        """The hours of each line that lie within some spans."""
        return np.array([spans.hours(parts) for parts in self.cut(spans_utc_days)])


class Nights(DatedLines):
    """Consecutive nights. A night runs from one local mean noon to the next, whatever the Sun
    and the clocks do meanwhile, and has the date of the noon with which it begins.
    """

    @property
    def noons_utc_days(self) -> Floats:
        """The mean noons that bound the nights."""
        return self.bounds_utc_days

    @property
    def days(self) -> DatedLines:
        """The days of the same dates, each from one local mean midnight to the next."""
        return DatedLines(self.bounds_utc_days - 0.5)
