"""The times in a file's cells, in the one format that the user has named."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime

import numpy as np

from almanac.errors import InputError
from almanac.sampling.time_texts import (
    ISO_TIME,
    ParsedTimes,
    from_datetimes,
    layout_pattern,
    parse_texts,
)
from almanac.sky.timescales import DAY_S

# For each numeric format: its unit in seconds, and its value at the start of 1970.
_COUNTS = {"unix": (1, 0.0), "jd": (DAY_S, 2_440_587.5), "mjd": (DAY_S, 40_587.0)}
_FARTHEST_S = 1e12  # Far beyond the ephemeris, and within what microseconds can count.


def _number(cell: bytes) -> float:
    try:
        return float(cell.replace(b",", b"."))
    except ValueError:
        return np.nan


class TimeFormat:
    """A value of `--time-format`: iso, unix, jd, mjd, or a pattern of `strptime`'s."""

    def __init__(self, text: str) -> None:
        self.name = text if "%" in text else text.lower()
        self._count = _COUNTS.get(self.name)
        try:
            is_pattern = not self._count and self.name != "iso"
            self._pattern = layout_pattern(text) if is_pattern else ISO_TIME
        except InputError as error:
            raise InputError(f"--time-format: {error}") from None

    def _datetime(self, cell: bytes) -> datetime | None:
        with suppress(ValueError):
            return datetime.strptime(cell.decode(errors="replace"), self.name)
        return None

    def parse(self, cells: Sequence[bytes]) -> ParsedTimes:
        """The time in each cell; NaT where there is none in this format."""
        if self._count:
            try:
                counts = np.array(list(map(float, cells)))
            except ValueError:
                counts = np.array(list(map(_number, cells)))
            seconds = (counts - self._count[1]) * self._count[0]
            seconds[~(np.abs(seconds) < _FARTHEST_S)] = np.nan
            values = np.datetime64(0, "us") + np.rint(seconds * 1e6).astype("timedelta64[us]")
            return ParsedTimes(values, np.ones(len(cells), dtype=np.bool_))
        if self._pattern:
            return parse_texts(cells, self._pattern)
        return from_datetimes([self._datetime(cell) for cell in cells])

    def reads(self, cell: bytes) -> bool:
        """Whether a cell holds a time in this format."""
        return not np.isnat(self.parse([cell]).values[0])

    def fault(self, text: str) -> str:
        """The error message for a cell that cannot be read as a time in this format."""
        if self.name != "iso":
            return f"cannot read {text} as a time in the format {self.name}"
        return (
            f"cannot read {text} as a date and time like 2027-09-10T21:30:00. For another format, "
            "give --time-format. If the date and the time are in two columns, give --time twice"
        )
