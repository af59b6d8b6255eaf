"""What every section needs to make its pages."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby, pairwise
from math import ceil

from almanac.layout.paper import PAPERS
from almanac.sections.common.calculation import Calculation
from almanac.sections.common.page_clock import PageClock, date_marks_key


class PageContext:
    def __init__(self, calc: Calculation) -> None:
        self.calc, self.config = calc, calc.config
        self.paper = PAPERS[calc.config.book.paper]
        self.dial = PageClock(calc.clock)

    def months(self) -> Iterator[slice]:
        """Each month's part of `calc.dates`."""
        dates = self.calc.dates
        for _, group in groupby(range(len(dates)), key=lambda i: dates[i].replace(day=1)):
            indices = list(group)
            yield slice(indices[0], indices[-1] + 1)

    @property
    def is_brief(self) -> bool:
        """So few dates that the two halves of a spread fit on one page."""
        return self.config.period.day_count <= 10

    @property
    def coarse_precision(self) -> str:
        """The book's, for times that cannot bear tenths of a second."""
        return "1min" if self.config.precision == "1min" else "1s"

    def span(self, days: slice) -> tuple[date, date]:
        return self.calc.dates[days.start], self.calc.dates[days.stop - 1]

    def key(self, symbols: str, marks: set[str], *notes: str) -> str:
        return " ".join(filter(None, (symbols, date_marks_key(marks), self.dial.key, *notes)))


def divide(whole: slice, most: int) -> list[slice]:
    """Into the fewest parts of at most so many, as equal as can be."""
    size = whole.stop - whole.start
    if not (count := ceil(size / most)):
        return []
    edges = [whole.start + ceil(size * index / count) for index in range(count + 1)]
    return [slice(low, high) for low, high in pairwise(edges)]
