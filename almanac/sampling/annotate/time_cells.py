"""The times in a file's cells, in the one format that the user has named."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta

import numpy as np

from almanac.errors import InputError
from almanac.sampling.local_times import BadTimeError
from almanac.sampling.time_patterns import layout_pattern
from almanac.sampling.time_texts import ISO_CLOCK, ISO_TIME, ParsedTimes, parse_texts
from almanac.sky.timescales import DAY_S
from almanac.sky.zones import find_zone

# For each numeric format: its unit in seconds, and its value at the start of 1970.
COUNTS = {
    "unix": (1, 0.0),
    "jd": (DAY_S, 2_440_587.5),
    "mjd": (DAY_S, 40_587.0),
    "excel": (DAY_S, 25_569.0),
    "seconds": (1, 0.0),
}
_IN_UTC = ("unix", "jd", "mjd")
_LEAST = {"excel": 61, "seconds": 0}  # Before March 1900 a spreadsheet's numbers are a day off.
_FARTHEST_S = 1e12  # Far beyond the ephemeris, and within what microseconds can count.
_EPOCH = np.datetime64(0, "us")
_HOUR_US = 3600 * 10**6


def _number(cell: bytes, most_parts: int) -> float:
    """A cell's number. A spreadsheet may have the day in one column and its fraction in another."""
    try:
        parts = [float(part.replace(b",", b".")) for part in cell.split()]
    except ValueError:
        return np.nan
    return sum(parts) if 0 < len(parts) <= most_parts else np.nan


class TimeFormat:
    """A value of `--time-format`: iso, one of `COUNTS`, or a pattern of `strptime`'s.

    Without `has_date`, the cells have only times of day, and are read as times of 1 January 1970.
    """

    def __init__(self, text: str, *, has_date: bool = True) -> None:
        self.name = text if "%" in text else text.lower()
        self._pattern = ISO_TIME if has_date else ISO_CLOCK
        if self.name == "seconds" and has_date:
            raise InputError(
                "--time-format: `seconds` counts from the start of a date; give --date"
            )
        if self.name in COUNTS.keys() - {"seconds"} and not has_date:
            raise InputError(f"--date: the format {self.name} has its own date; leave out --date")
        try:
            if "%" in text:
                self._pattern = layout_pattern(text, has_date=has_date)
            elif self.name not in ("iso", *COUNTS):
                raise InputError(
                    f"use iso, {', '.join(COUNTS)}, or a pattern such as %d.%m.%Y %H:%M"
                )
        except InputError as error:
            raise InputError(f"--time-format: {error}") from None

    def _counted(self, cells: Sequence[bytes]) -> ParsedTimes:
        unit_s, start = COUNTS[self.name]
        try:
            counts = np.array(list(map(float, cells)))
        except ValueError:
            counts = np.array([_number(cell, 2 if self.name == "excel" else 1) for cell in cells])
        seconds = (counts - start) * unit_s
        if self.name == "excel":  # It shows 02:00 for 01:59:59.9997.
            seconds = seconds.round(3)
        is_known = (np.abs(seconds) < _FARTHEST_S) & (counts >= _LEAST.get(self.name, -np.inf))
        values = _EPOCH + np.rint(np.where(is_known, seconds, np.nan) * 1e6).astype("m8[us]")
        return ParsedTimes(values, np.full(len(cells), self.name in _IN_UTC))

    def parse(self, cells: Sequence[bytes]) -> ParsedTimes:
        """The time in each cell; NaT where there is none in this format."""
        return self._counted(cells) if self.name in COUNTS else parse_texts(cells, self._pattern)

    def reads(self, cell: bytes) -> bool:
        """Whether a cell holds a time in this format."""
        return not np.isnat(self.parse([cell]).values[0])


class RunningDate:
    """Gives times of day their dates. The log begins on one date, and may run past midnight."""

    def __init__(self, first: date, format_: TimeFormat, zone: str | None) -> None:
        self._first, self._days, self._last_us = first, 0, list[int]()
        # Seconds are counted from midnight, even on a day when the clocks change.
        self._counts_in = find_zone(zone) if zone and format_.name == "seconds" else None

    def _later_days(self, times_us: np.ndarray) -> np.ndarray:
        steps_us = np.diff(times_us, prepend=self._last_us or times_us[:1])
        is_next_day = steps_us <= -12 * _HOUR_US
        # A clock may be set back by an hour. Any other such step leaves the date in doubt.
        is_in_doubt = ((steps_us < -_HOUR_US) & ~is_next_day) | (
            (steps_us > 23 * _HOUR_US) & (times_us < 24 * _HOUR_US)
        )
        if is_in_doubt.any():
            raise BadTimeError(
                int(is_in_doubt.argmax()),
                "this time of day does not follow from the row before, so its date is not known; "
                "with --date, the rows must be in order and less than 12 hours apart at midnight",
            )
        days = self._days + np.cumsum(is_next_day)
        self._days, self._last_us = int(days[-1]), [int(times_us[-1])]
        return days

    def dated(self, parsed: ParsedTimes) -> ParsedTimes:
        """The next times of the log, with their dates."""
        since_midnight = parsed.values - _EPOCH
        days = self._later_days(since_midnight.astype(np.int64))
        midnights = (np.datetime64(self._first, "D") + days.astype("m8[D]")).astype("M8[us]")
        values = (midnights + since_midnight).astype("M8[us]")
        if not self._counts_in:
            return parsed._replace(values=values)
        for day in np.unique(days).tolist():
            midnight = datetime.combine(self._first + timedelta(day), time(), self._counts_in)
            values[days == day] -= np.timedelta64(midnight.utcoffset())
        return ParsedTimes(values, np.ones(len(days), dtype=np.bool_))
