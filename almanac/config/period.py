"""The dates that a book covers."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import ClassVar

from almanac.config import limits
from almanac.config.dates import parse_span
from almanac.config.settings import Scalar, SettingError, setting


@dataclass(frozen=True)
class Period:
    # `period: 2027-09` gives both keys.
    shorthand: ClassVar = ("start", "end")

    start: date = setting(
        "start", Scalar(lambda text: parse_span(text)[0]), "the first date", aliases="from"
    )
    end: date = setting(
        "end", Scalar(lambda text: parse_span(text)[1]), "the last date, inclusive", aliases="to"
    )

    def __post_init__(self) -> None:
        if self.end < self.start:
            raise SettingError("end", f"{self.end} is before the start, {self.start}; swap them")
        if self.day_count > limits.DAYS:
            limit = f"the limit of {limits.DAYS} for one book"
            raise SettingError("end", f"{self.day_count} days is over {limit}; shorten the period")

    @property
    def day_count(self) -> int:
        return (self.end - self.start).days + 1

    @property
    def label(self) -> str:
        """For file names: 2027, 2027-09, 2027-09-10 or 2027-03-01_2028-02-29."""
        for length in (4, 7, 10):
            if parse_span(label := self.start.isoformat()[:length]) == (self.start, self.end):
                return label
        return f"{self.start}_{self.end}"

    def years(self) -> Iterator[tuple[date, date]]:
        """The whole period if it fits into about a year, else its part of each calendar year."""
        if self.day_count <= 400:
            yield self.start, self.end
            return
        for year in range(self.start.year, self.end.year + 1):
            yield max(self.start, date(year, 1, 1)), min(self.end, date(year, 12, 31))
