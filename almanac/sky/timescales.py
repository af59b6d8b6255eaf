"""Time scales. An instant is a float: days since 2000 January 1, 12h, on the scale in its name."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from almanac.sky.fit import Floats, tabulated_delta_t_s

Instants: TypeAlias = NDArray[np.datetime64]

J2000_JD = 2451545.0
DAY_S = 86_400
DAY_MS = 86_400_000
_J2000 = datetime(2000, 1, 1, 12, tzinfo=UTC)
_J2000_MS = np.datetime64("2000-01-01T12:00", "ms")


@dataclass(frozen=True)
class TimeScales:
    """How UTC, UT1 and TT are related: `delta_t_s` is TT − UT1, `dut1_s` is UT1 − UTC."""

    delta_t_s: float | None = None
    dut1_s: float = 0.0

    def delta_t_at_s(self, days: Floats) -> Floats:
        """TT − UT1 at each instant: `delta_t_s` if that is given, or else the table's value."""
        if self.delta_t_s is None:
            return tabulated_delta_t_s(days)
        return np.full_like(days, self.delta_t_s)

    def ut1_and_tt_days(self, utc_days: Floats) -> tuple[Floats, Floats]:
        """The same instants as days of UT1 and as days of TT."""
        ut1_days = utc_days + self.dut1_s / DAY_S
        return ut1_days, ut1_days + self.delta_t_at_s(ut1_days) / DAY_S

    def utc_days(self, tt_days: Floats) -> Floats:
        """The UTC days of instants that are given in TT."""
        return tt_days - (self.delta_t_at_s(tt_days) + self.dut1_s) / DAY_S


def midnight_days(day: date) -> float:
    """The days from J2000 to 0h of a date, on whichever scale the date is counted."""
    return (day - _J2000.date()).days - 0.5


def days_of(moment: datetime) -> float:
    """The UTC days from J2000 to an aware datetime."""
    return (moment - _J2000) / timedelta(days=1)


def datetime_of(days: float) -> datetime:
    """The aware datetime, to the nearest millisecond, of UTC days from J2000."""
    return _J2000 + timedelta(milliseconds=round(days * DAY_MS))


def instants_of(days: Floats) -> Instants:
    """Days from J2000 as datetime64, to the nearest millisecond; NaN becomes NaT."""
    instants: Instants = _J2000_MS + np.rint(days * DAY_MS).astype("timedelta64[ms]")
    return instants


def days_of_instants(instants: Instants) -> Floats:
    """Instants of datetime64 as days from J2000; NaT becomes NaN."""
    days: Floats = (instants - _J2000_MS) / np.timedelta64(DAY_MS, "ms")
    return days


def wrap_rad(angle_rad: Floats) -> Floats:
    """The angle, wrapped into the range from −π to π."""
    wrapped_rad: Floats = (angle_rad + np.pi) % (2 * np.pi) - np.pi
    return wrapped_rad
