"""The options of a command that replace or add to the settings in its configs."""

from dataclasses import dataclass
from datetime import date
from numbers import Integral

from almanac import limits
from almanac.config.period import Period
from almanac.errors import InputError


@dataclass(frozen=True)
class Request:
    """What a command asks for beyond its configs: other dates, or one particular section."""

    year: int | None = None  # That calendar year, in place of each period.
    season: int | None = None  # Each period, moved to begin in that year.
    dates: Period | None = None  # In place of each period.
    section: str = ""  # One that is wanted whether or not the book lists it.

    is_for_a_book: bool = True  # If not, the config needs no angles, and no key is idle.

    def __post_init__(self) -> None:
        for flag, year in (("--year", self.year), ("--season", self.season)):
            if isinstance(year, bool) or not isinstance(year, Integral | None):
                raise InputError(f"{flag[2:]}: give a whole number, such as 2027")
            if year is not None and not limits.FIRST_DATE.year <= year <= limits.LAST_DATE.year:
                remedy = "use a year from 1750 to 2200"
                raise InputError(f"{flag}: {year} is outside the ephemeris; {remedy}")
        if self.year is not None and self.season is not None:
            raise InputError("--year and --season each replace the period; give only one of them")

    @property
    def period(self) -> Period | None:
        """The period that replaces each config's period; None if the config's period is needed."""
        if self.dates or self.year is None:
            return self.dates
        return Period(date(self.year, 1, 1), date(self.year, 12, 31))
