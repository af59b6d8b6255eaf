"""Single days, for the sections that follow the Sun through chosen dates."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from almanac.book.calculation import Calculation, midnights_days
from almanac.config.period import Period
from almanac.config.settings import ListOf, Scalar, setting
from almanac.events.seasons import seasons
from almanac.reading.dates import YearlyDate, dates_within, parse_chosen_date


@dataclass(frozen=True)
class ChosenDates:
    """The options of a section that follows the Sun through dates of the user's choice."""

    dates: tuple[date | YearlyDate, ...] = setting(
        "dates",
        ListOf(Scalar(parse_chosen_date)),
        "the dates to show, such as 2027-06-21, or 21 June for every year; "
        "default: the solstices and equinoxes",
        (),
    )

    def warnings(self, section: str, period: Period) -> Iterator[tuple[str, str]]:
        """The key and a message, if any chosen date lies outside the period and so has no page."""
        outside = [day for day in self.dates if not dates_within([day], period.start, period.end)]
        if outside:
            days = ", ".join(map(str, outside))
            yield (
                f"{section}.dates",
                f"no page for {days}, outside the period {period.start} to {period.end}",
            )


def chosen_days(calc: Calculation, wanted: tuple[date | YearlyDate, ...]) -> list[Calculation]:
    """A one-day calculation for each wanted date that lies in the period.

    If none is wanted, the dates are the period's solstices and equinoxes, or else its first date.
    """
    start, end = calc.config.period.start, calc.config.period.end
    days = dates_within(wanted, start, end)
    if not wanted:
        low, high = calc.clock.utc_days(midnights_days([start, end + timedelta(1)]))
        days = [calc.clock.moment(at).date() for at, _ in seasons(calc.sun, low, high)] or [start]
    return [Calculation(replace(calc.config, period=Period(day, day))) for day in days]
