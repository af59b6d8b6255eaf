"""The one definition of a night."""

from dataclasses import dataclass

import numpy as np

from almanac.events import spans
from almanac.sky.fit import Floats


@dataclass(frozen=True)
class Nights:
    """Consecutive nights. A night runs from one local mean noon to the next, whatever the Sun
    and the clocks do meanwhile, and has the date of the noon with which it begins.
    """

    noons_utc_days: Floats  # One more than there are nights.

    @property
    def middles_utc_days(self) -> Floats:
        """The middle of each night, which is local mean midnight."""
        return self.noons_utc_days[:-1] + 0.5

    def index(self, utc_days: float) -> int:
        """The index of the night that holds an instant; −1 before the first."""
        return int(np.searchsorted(self.noons_utc_days, utc_days, side="right")) - 1

    def share_out(self, utc_days: Floats) -> list[list[float]]:
        """Some ordered instants, as a list for each night of those that fall in it."""
        parts = np.split(utc_days, np.searchsorted(utc_days, self.noons_utc_days))
        return [part.tolist() for part in parts[1:-1]]

    def cut(self, spans_utc_days: Floats) -> list[list[spans.Span]]:
        """Some spans cut at the noons, as a list for each night of the parts that fall in it."""
        return spans.cut(spans_utc_days, self.noons_utc_days)

    def hours(self, spans_utc_days: Floats) -> Floats:
        """The hours of each night that lie within some spans."""
        return np.array([spans.hours(parts) for parts in self.cut(spans_utc_days)])
