"""The dates that a book covers."""

from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import ClassVar

from almanac import limits
from almanac.config.settings import Scalar, setting
from almanac.errors import InputError, SettingError
from almanac.reading.dates import parse_span


@dataclass(frozen=True)
class Period:
    """The dates of a book, from `start` to `end` inclusive."""

    # `period: 2027-09` gives both keys.
    shorthand: ClassVar = ("start", "end")

    start: date = setting(
        "start", Scalar(lambda text: parse_span(text)[0]), "the first date", aliases="from"
    )
    end: date = setting(
        "end",
        Scalar(lambda text: parse_span(text)[1]),
        "the last date, which is included",
        aliases="to",
    )

    def __post_init__(self) -> None:
        if self.end < self.start:
            raise SettingError(
                "end", f"{self.end} is before the start, {self.start}; swap the two dates"
            )
        if self.day_count > limits.DAYS:
            limit = f"the limit of {limits.DAYS} for one book"
            raise SettingError("end", f"{self.day_count} days is over {limit}; shorten the period")

    @property
    def day_count(self) -> int:
        """The number of dates in the period, both ends included."""
        return (self.end - self.start).days + 1

    @property
    def label(self) -> str:
        """The period as in file names: 2027, 2027-09, 2027-09-10 or 2027-03-01_2028-02-29."""
        for length in (4, 7, 10):
            if parse_span(label := self.start.isoformat()[:length]) == (self.start, self.end):
                return label
        return f"{self.start}_{self.end}"

    def moved_to(self, year: int) -> "Period":
        """The period with the same dates, beginning in another year.

        A period that ends on the last day of February still does, whether or not it is a leap year.
        """
        years = year - self.start.year
        if self.end.year + years > limits.LAST_DATE.year:
            raise InputError(
                f"--season: the season {year} would end after 2200, "
                "the last year of the ephemeris; choose an earlier year"
            )

        def moved(day: date, is_end: bool) -> date:
            last = monthrange(day.year + years, day.month)[1]
            is_last = (
                is_end and self.day_count > 1 and day.day == monthrange(day.year, day.month)[1]
            )
            return date(day.year + years, day.month, last if is_last else min(day.day, last))

        return Period(moved(self.start, False), moved(self.end, True))

    def years(self) -> Iterator[tuple[date, date]]:
        """The first and last date of the period's part of each calendar year.

        A period of up to 400 days stays in one piece, even across New Year.
        """
        if self.day_count <= 400:
            yield self.start, self.end
            return
        for year in range(self.start.year, self.end.year + 1):
            yield max(self.start, date(year, 1, 1)), min(self.end, date(year, 12, 31))
