"""Two crossings of each of several angles, side by side: by the day or by the night."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.book import fields
from almanac.book.context import PageContext
from almanac.book.fields import Printed
from almanac.book.grids.monthly import Panel
from almanac.book.page_clock import PRECISIONS, PageClock
from almanac.book.wording.legend import Legend
from almanac.events.days import Passages
from almanac.events.search import Bools
from almanac.layout.model import ABOVE, BELOW, MARKS, Column

_AIR_EM = 0.4  # So that the gap between two times is about four times the gap inside one time.
_MOST_RUNS = 3  # Of angles, in a title.


class Limit(NamedTuple):
    """An angle or a height that the Sun crosses, with its words."""

    size: float
    label: str  # For a page's title, such as `6.5°`.
    head: str
    note: str = ""  # For the key of each page that has this limit.


def paired(context: PageContext, events: dict[str, Passages]) -> dict[str, Passages]:
    """The two crossings of each line: a date's own, or its evening and the next morning.

    `book.pairing` chooses. The mornings and evenings given must include the day after the period.
    """
    if context.config.book.pairing == "night":
        return {"evening": events["evening"][:-1], "morning": events["morning"][1:]}
    return {name: passages[:-1] for name, passages in events.items()}


@dataclass(frozen=True)
class Pairs:
    """Two crossings of each angle on each date, with the words and the precision to print them."""

    context: PageContext
    events: dict[str, Passages]  # By the keys of their heads, with a row for each date.
    by_night: bool
    precision: str
    limits: Sequence[Limit]
    legend: Legend
    # Describes where the Sun is, given the angles that it stays above and those it stays below.
    describe: Callable[[Bools, Bools], str]

    def clock(self) -> PageClock:
        """A new clock for one page, whose lines are days or nights as these pairs are."""
        return self.context.clock(by_night=self.by_night)

    def title(self, days: slice, angles: Iterable[int] = ()) -> str:
        """The title of a page with these dates, and with these angles if it has only some."""
        words, own = self.context.words, set(angles)
        by_size = sorted(range(len(self.limits)), key=self.limits.__getitem__)
        runs = [[*run] for is_own, run in groupby(by_size, key=own.__contains__) if is_own]
        if len(runs) > _MOST_RUNS:
            runs = [[runs[0][0], runs[-1][-1]]]
        names = [
            words("range", first=first, last=last) if first != last else first
            for first, last in ((self.limits[r[0]].label, self.limits[r[-1]].label) for r in runs)
        ]
        return self.context.dated_title(*self.context.span(days), *names)

    @cached_property
    def is_crossed(self) -> Bools:
        """Whether there is a crossing, as [event, date, angle]."""
        return np.stack([~np.isnan(passages.utc_days) for passages in self.events.values()])

    @cached_property
    def stays_above(self) -> Bools:
        """Whether the Sun stays above an angle that it does not cross, as [event, date, angle].

        It has no meaning where there is a crossing.
        """
        return np.stack([passages.stays_above for passages in self.events.values()])

    def sole_symbols(self, days: slice) -> NDArray[np.str_]:
        """For each angle, the symbol `ABOVE` or `BELOW` if it fills all cells of these dates.

        The text is empty for an angle that is crossed, or that needs both symbols.
        """
        above = self.stays_above[:, days]
        symbols = np.where(
            above.all(axis=(0, 1)), ABOVE, np.where(above.any(axis=(0, 1)), "", BELOW)
        )
        return np.where(self.is_crossed[:, days].any(axis=(0, 1)), "", symbols)

    def signs(self, days: slice) -> set[str]:
        """The symbols and the marks that the cells of these dates have."""
        clock, missing = self.clock(), ~self.is_crossed[:, days]
        found = {
            ABOVE if is_above else BELOW
            for is_above in np.unique(self.stays_above[:, days][missing])
        }
        return found.union(
            *(clock.marks(p.utc_days[days], days, self.precision) for p in self.events.values())
        )

    def samples(self, days: slice) -> list[str]:
        """A text for each event that is as wide as its widest time on these dates."""
        clock = self.clock()
        return [clock.sample(p.utc_days[days], days, self.precision) for p in self.events.values()]

    @cached_property
    def _samples(self) -> list[str]:
        return self.samples(slice(0, len(self.context.calc.dates)))

    def columns(self, head: str, samples: Sequence[str]) -> list[Column]:
        """A column for each of the two events under one upper head, as wide as its sample."""
        first, second = (
            Column(
                (head, self.context.words(f"heads.{event}")),
                PRECISIONS[self.precision].unit,
                sample,
            )
            for event, sample in zip(self.events, samples, strict=True)
        )
        # The room for a mark after the first time keeps the two times apart as well.
        return [first, second._replace(air_em=0 if first.sample[-1] in MARKS else _AIR_EM)]

    def panel(self, angle: int) -> Panel:
        """The two columns of the angle with this index, under the angle's name."""
        found = (
            fields.crossing(event, passages[:, angle : angle + 1], self.precision)
            for event, passages in self.events.items()
        )
        limit = self.limits[angle]
        return [
            Printed(column, each.cells).with_notes(limit.note)
            for each, column in zip(found, self.columns(limit.head, self._samples), strict=True)
        ]
