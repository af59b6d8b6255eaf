"""Prints the times of one page, with their marks.

A time is on the date of its row or column, or on the first date of its night. † marks a time on the
next day, and ‡ a time on the day before. When the clock is set back and an hour is repeated, *
marks the times in the repeat.
"""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.book.calculation import Calculation
from almanac.book.wording.clock_names import Change, changes_between, clock_name
from almanac.book.wording.words import Words
from almanac.events.days import Passages
from almanac.layout.model import ABOVE, BELOW
from almanac.sky.clock import Clock
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_MS, DAY_S, datetime_of

Integers = NDArray[np.int64]


class Precision(NamedTuple):
    """How finely times are printed: the step of rounding, and the unit and width of a column."""

    step_ms: int
    unit: str
    sample: str  # The widest figure.


PRECISIONS = {
    "0.1s": Precision(100, "h m s", "00 00 00.0"),
    "1s": Precision(1000, "h m s", "00 00 00"),
    "1min": Precision(60_000, "h m", "00 00"),
}
_MINUTE_MS = 60_000


class ClockReadings(NamedTuple):
    """What the clock shows at some instants."""

    later: Integers  # Dates after that of the line.
    ms: Integers  # Of the day, rounded.
    is_repeated: NDArray[np.bool_]


class PageClock:
    """Formats the times of one page, on the book's clock unless another clock is given.

    It remembers the range of the instants that it has printed. The page then names only the clocks
    that were in use in that range.
    """

    def __init__(
        self, calc: Calculation, words: Words, *, by_night: bool = False, clock: Clock | None = None
    ) -> None:
        self.calc, self.words, self.by_night = calc, words, by_night
        self.clock = clock or calc.clock
        self._first, self._last = np.inf, -np.inf
        self.printed: set[str] = set()  # The times of nights, whose date the key must give.

    def cover(self, utc_days: Floats) -> "PageClock":
        """Widens the page's range of time to include these instants, except NaN. Returns self."""
        if (found := utc_days[np.isfinite(utc_days)]).size:
            self._first = min(self._first, float(found.min()))
            self._last = max(self._last, float(found.max()))
        return self

    def cover_lines(self, rows: slice) -> "PageClock":
        """Widens the page's range of time to all that these rows could hold. Returns self.

        This lets a caller plan the room for the key before any time is printed.
        """
        noons_days = self.calc.days.noons_utc_days[rows]
        return self.cover(np.array([noons_days[0] - 0.6, noons_days[-1] + 1.1]))

    @property
    def changes(self) -> list[Change]:
        """The changes of the clock between the first and the last instant of the page so far."""
        return changes_between(self.clock, self._first, self._last)

    @property
    def name(self) -> str:
        """The name of the clock for the head of the page; empty if the page has no times."""
        if self._first > self._last:
            return ""
        return clock_name(self.clock, self.words, self._first, self._last)

    def _read(self, utc_days: Floats, zeros_days: Floats, precision: str) -> ClockReadings:
        step_ms = PRECISIONS[precision].step_ms
        utc_days = np.where(np.isnan(utc_days), zeros_days, utc_days)
        ms = np.rint((utc_days - zeros_days) * DAY_MS).astype(np.int64)
        # A time that is rounded up to a change of the clock is read after it.
        rounded_days = zeros_days + (ms + step_ms // 2) // step_ms * step_ms / DAY_MS
        ms += self.clock.offset_ms(rounded_days if self.clock.regimes else utc_days).astype(
            np.int64
        )
        later, ms = np.divmod((ms + step_ms // 2) // step_ms * step_ms, DAY_MS)
        is_repeated = np.zeros(utc_days.shape, dtype=np.bool_)
        first, last = rounded_days.min(initial=np.inf), rounded_days.max(initial=-np.inf)
        for before, after in changes_between(self.clock, first - 2, last + 1):
            since_s = (rounded_days - after.from_utc_days) * DAY_S + 0.0005
            is_repeated |= (since_s >= 0) & (since_s < before.offset_s - after.offset_s)
        return ClockReadings(later, ms, is_repeated)

    def readings(self, utc_days: Floats, rows: slice, precision: str) -> ClockReadings:
        """The clock's rounded readings. The first axis of `utc_days` goes with these rows."""
        shape = (-1, *[1] * (utc_days.ndim - 1))
        return self._read(utc_days, self.calc.midnights_days[rows].reshape(shape), precision)

    def _marked(self, utc_days: Floats, rows: slice, precision: str) -> tuple[Integers, list[str]]:
        """The milliseconds of the day and the marks of each time, both flattened."""
        later, ms, is_repeated = self.readings(utc_days, rows, precision)
        # Nudged, as a rounded time may lie just beyond a change of the clock.
        step_days = PRECISIONS[precision].step_ms / DAY_MS
        self.cover(np.floor(utc_days / step_days + 0.5) * step_days + 1e-9)
        marks = [""] * utc_days.size
        is_marked = ((later != 0) | is_repeated) & ~np.isnan(utc_days)
        for index in np.flatnonzero(is_marked).tolist():
            days = int(later.flat[index])
            marks[index] = "†" * days + "‡" * -days + "*" * int(is_repeated.flat[index])
        return ms.ravel(), marks

    def marks(self, utc_days: Floats, rows: slice, precision: str) -> set[str]:
        """The marks that `cells` gives to these instants."""
        return set(self._marked(utc_days, rows, precision)[1])

    def sample(self, utc_days: Floats, rows: slice, precision: str) -> str:
        """A text as wide as the widest that `cells` gives for these instants, marks included."""
        times_ms, marks = self._marked(utc_days, rows, precision)
        has_two_digits = (times_ms[~np.isnan(utc_days).ravel()] >= 10 * 3_600_000).any()
        figure = PRECISIONS[precision].sample[0 if has_two_digits else 1 :]
        return figure + max(sorted(set(marks), reverse=True), key=len, default="")

    def cells(self, utc_days: Floats, rows: slice, precision: str) -> list[str]:
        """The printed time of each instant, with its marks, in a flat list; empty for NaN.

        The first axis of `utc_days` goes with these rows of the dates.
        """
        times_ms, marks = self._marked(utc_days, rows, precision)
        missing = np.isnan(utc_days).ravel().tolist()
        cells = [
            "" if is_missing else time_text(ms, precision) + mark
            for is_missing, ms, mark in zip(missing, times_ms.tolist(), marks, strict=True)
        ]
        if self.by_night:
            self.printed.update(cells)
        return cells

    def passage_cells(self, passages: Passages, rows: slice, precision: str) -> list[str]:
        """The printed time of each crossing, or the symbol for above or below if there is none."""
        cells = self.cells(passages.utc_days, rows, precision)
        pairs = zip(cells, passages.stays_above.ravel().tolist(), strict=True)
        return [cell or (ABOVE if is_above else BELOW) for cell, is_above in pairs]

    def all_dated(
        self, utc_days: Sequence[float], precision: str = "1min"
    ) -> list[tuple[date, str]]:
        """The clock's date and the printed time of each instant, for times outside dated lines.

        The date is that of the rounded time.
        """
        at = np.array(utc_days, dtype=np.float64)
        zeros_days = np.floor(at) - 0.5
        later, ms, is_repeated = self.cover(at)._read(at, zeros_days, precision)
        return [
            (datetime_of(days).date(), time_text(time_ms, precision) + ("*" if is_second else ""))
            for days, time_ms, is_second in zip(
                (zeros_days + later).tolist(), ms.tolist(), is_repeated.tolist(), strict=True
            )
        ]

    def dated(self, utc_days: float, precision: str = "1min") -> tuple[date, str]:
        """The clock's date and the printed time of one instant; the date is that after rounding."""
        return self.all_dated([utc_days], precision)[0]

    def repeat_key(self, text: str) -> list[str]:
        """The meaning of the mark * if the text has that mark; otherwise nothing."""
        return [f"*\u00a0{self.words('marks.repeated')}"] if "*" in text else []


def time_text(ms: int, precision: str) -> str:
    """A time of day that is already rounded, from its milliseconds, as a page prints it."""
    text = f"{ms // 3_600_000} {ms // _MINUTE_MS % 60:02}"
    if precision == "1min":
        return text
    text = f"{text} {ms // 1000 % 60:02}"
    return text if precision == "1s" else f"{text}.{ms // 100 % 10}"
