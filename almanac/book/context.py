"""What every section needs to make its pages."""

from collections.abc import Iterator
from copy import copy
from datetime import date
from itertools import groupby, pairwise
from math import ceil

from almanac.book.calculation import Calculation
from almanac.book.page_clock import PageClock
from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.events.nights import DatedLines
from almanac.layout.paper import PAPERS
from almanac.sky import atmosphere

_LEAST_TITLE_SHARE = 0.72  # of its usual size; a smaller title would look like the text under it


class PageContext:
    """The calculation, with the paper and the words in which it is to be printed.

    With `marks_each_time`, a date mark (†, ‡) stays on each time and never moves to the column's
    head. This is for text that programs may read.
    """

    def __init__(
        self, calc: Calculation, words: Words | None = None, *, marks_each_time: bool = False
    ) -> None:
        self.calc, self.config, self.marks_each_time = calc, calc.config, marks_each_time
        self.paper = PAPERS[calc.config.book.paper]
        self.words = words or Words(calc.config.wording)
        self.is_by_day = False

    def of(self, section: str) -> "PageContext":
        """A copy of this context with the words of the named section."""
        own = copy(self)
        own.words = self.words.of(section)
        return own.by_day() if self.is_by_day else own

    def by_day(self) -> "PageContext":
        """A copy of this context whose `lines` are days instead of nights, with words for days."""
        own = copy(self)
        own.words, own.is_by_day = self.words.by_day(), True
        return own

    @property
    def lines(self) -> DatedLines:
        """The period's nights, or its days in a context that was made `by_day`."""
        return self.calc.nights.days if self.is_by_day else self.calc.nights

    def clock(self, *, by_night: bool = False) -> PageClock:
        """A new `PageClock`. Each page needs its own, as it remembers what it has printed."""
        return PageClock(self.calc, self.words, by_night=by_night)

    def months(self, within: slice | None = None) -> Iterator[slice]:
        """Each month's part of `calc.dates`."""
        dates = self.calc.dates
        rows = range(len(dates))[within or slice(None)]
        for _, group in groupby(rows, key=lambda row: dates[row].replace(day=1)):
            indices = list(group)
            yield slice(indices[0], indices[-1] + 1)

    @property
    def is_brief(self) -> bool:
        """Whether the period has so few dates that both halves of a spread fit on one page."""
        return self.config.period.day_count <= 10

    @property
    def coarse_precision(self) -> str:
        """The book's precision, but no finer than a second, for times that are less accurate."""
        return "1min" if self.config.precision == "1min" else "1s"

    def span(self, days: slice) -> tuple[date, date]:
        """The first and the last date of a slice of `calc.dates`."""
        return self.calc.dates[days.start], self.calc.dates[days.stop - 1]

    def title(self, days: slice) -> str:
        """The title of this section's page for a slice of `calc.dates`, naming its months."""
        return self.words.title(self.words.months(*self.span(days)))

    def period_title(self, first: date, last: date) -> str:
        """The title of a page that covers the dates from `first` to `last`.

        If the full dates would make the title's type too small, the title names only the months.
        """
        title = self.words.title(self.words.period(first, last))
        if self.paper.title_size_pt(title) >= _LEAST_TITLE_SHARE * self.paper.title_pt:
            return title
        return self.words.title(self.words.months(first, last))

    @property
    def dip_note(self) -> str:
        """The note on the horizon's dip, for pages with risings and settings; empty if no dip."""
        if not (dip_deg := self.calc.horizon.dip_deg):
            return ""
        dips = (
            digits.fixed(60 * d, 1) for d in (atmosphere.sextant_dip_deg(self.calc.site), dip_deg)
        )
        return self.words("dip", **dict(zip(("dip", "refracted"), dips, strict=True)))


def divide(whole: slice, most: int) -> list[slice]:
    """A slice cut into the fewest parts of at most `most` items, of nearly equal lengths."""
    return equal_parts(whole, ceil((whole.stop - whole.start) / most))


def equal_parts(whole: slice, count: int) -> list[slice]:
    """A slice cut into `count` consecutive parts whose lengths differ by one at the most."""
    size = whole.stop - whole.start
    if not count:
        return []
    edges = [whole.start + ceil(size * index / count) for index in range(count + 1)]
    return [slice(low, high) for low, high in pairwise(edges)]
