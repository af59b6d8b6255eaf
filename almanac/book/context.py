"""What every section needs to make its pages."""

from collections.abc import Iterable, Iterator
from copy import copy
from datetime import date
from itertools import groupby, pairwise
from math import ceil

from almanac.book.calculation import Calculation
from almanac.book.page_clock import PageClock
from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.events.nights import DatedLines
from almanac.layout.paper import PAPERS, paper_of
from almanac.sky import atmosphere

_NEAR_POLE_DEG = 85  # Beyond this latitude, "morning" and "evening" say little about the Sun.
_LEAST_TITLE_SHARE = 0.72  # of its usual size; a smaller title would look like the text under it


class PageContext:
    """The calculation, with the paper and the words in which it is to be printed."""

    def __init__(self, calc: Calculation, words: Words | None = None) -> None:
        self.calc, self.config, book = calc, calc.config, calc.config.book
        self.paper = paper_of(book.paper, book.type_size, book.binding_margin_mm or 0)
        self.words = words or Words(calc.config.wording)
        self.is_by_day = False

    @property
    def has_usual_room(self) -> bool:
        """Whether the pages have the type and the margins for which the sections plan them."""
        return self.paper == PAPERS[self.config.book.paper]

    @property
    def is_near_a_pole(self) -> bool:
        """Whether the heads say that the Sun goes up and down, in place of morning and evening."""
        return abs(self.config.site.latitude_deg) > _NEAR_POLE_DEG

    def of(self, section: str) -> "PageContext":
        """A copy of this context with the words of the named section."""
        own = copy(self)
        own.words = self.words.of(section)
        if self.is_near_a_pole:
            own.words = own.words.variant("near_pole")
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
        return self.months_title(*self.span(days))

    def _legible_title(self, *forms: str, further: Iterable[str] = ()) -> str:
        """The title with the first form of its dates that keeps the type large, or the last."""
        for dates in forms:
            title = ", ".join([self.words.title(dates), *further])
            if self.paper.title_size_pt(title) >= _LEAST_TITLE_SHARE * self.paper.title_pt:
                break
        return title

    def months_title(self, first: date, last: date) -> str:
        """The title of a page that names the months from `first` to `last`."""
        words = self.words
        return self._legible_title(words.months(first, last), words.months(first, last, short=True))

    def dated_title(self, first: date, last: date, *further: str) -> str:
        """The title of a page, with its very days and any further words."""
        forms = self.words.whole_or_part(first, last), self.words.short_period(first, last)
        return self._legible_title(*forms, further=further)

    def period_title(self, first: date, last: date) -> str:
        """The title of a page for a year or a period: with its dates, or else with its months."""
        words = self.words
        months = words.months(first, last), words.months(first, last, short=True)
        return self._legible_title(words.period(first, last), *months)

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
