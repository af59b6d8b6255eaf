"""Instants as they are printed on the book's clock, with their marks and the key to those."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from almanac.config.zones import offset_name
from almanac.events.days import Passages
from almanac.layout.model import ABOVE, BELOW
from almanac.sections.common.calculation import midnights_days
from almanac.sky.clock import Clock, Regime
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_MS, instants_of

# The step in milliseconds, the units, and the widest figure.
PRECISIONS = {
    "0.1s": (100, "h m s", "00 00 00.0"),
    "1s": (1000, "h m s", "00 00 00"),
    "1min": (60_000, "h m", "00 00"),
}
_OFFSET_MARKS = "*§‖¶"


def offset_words(offset_s: int) -> str:
    """Such as UTC−3 or UTC+5:30."""
    name = offset_name(offset_s).removesuffix(":00")
    return name.replace("-0", "-").replace("+0", "+").replace("-", "−")


def regime_words(regime: Regime) -> str:
    offset = offset_words(regime.offset_s)
    named = regime.abbreviation.isalpha() and regime.abbreviation != offset
    return f"{regime.abbreviation} ({offset})" if named else offset


class PageClock:
    def __init__(self, clock: Clock) -> None:
        self.clock = clock

    @cached_property
    def _marked(self) -> dict[int, tuple[str, Regime]]:
        """Each offset's mark: none for the commonest standard time, * for summer time."""
        regimes = self.clock.regimes
        daily = np.arange(self.clock.first_utc_days, self.clock.last_utc_days + 1)
        days = Counter((self.clock.offset_ms(daily) / 1000).tolist())
        by_use = sorted(regimes, key=lambda regime: -days[regime.offset_s])
        marked = {r.offset_s: ("", r) for r in [r for r in by_use if not r.summer][:1]}
        for regime in sorted(by_use, key=lambda regime: not regime.summer):
            count, index = divmod(
                sum(bool(mark) for mark, _ in marked.values()), len(_OFFSET_MARKS)
            )
            marked.setdefault(regime.offset_s, (_OFFSET_MARKS[index] * (count + 1), regime))
        return marked

    @property
    def name(self) -> str:
        """For the head of a page."""
        if self.clock.kind.endswith("solar"):
            return "Local mean time" if self.clock.kind == "mean-solar" else "Local apparent time"
        if self.clock.kind == "utc" or self.clock.site.timezone == "UTC":
            return "Universal Time"
        name = "Standard time" if self.clock.kind == "standard" else "Zone time"
        offsets = list(self._marked)
        return f"{name} ({offset_words(offsets[0])})" if len(offsets) == 1 else name

    @property
    def key(self) -> str:
        """What the marks of the offsets mean; empty where there are none."""
        if not any(mark for mark, _ in self._marked.values()):
            return ""
        return " ".join(
            f"{mark}\u00a0{'Summer time: ' * regime.summer}{regime_words(regime)}."
            if mark
            else f"Times are {regime_words(regime)} unless marked."
            for mark, regime in self._marked.values()
        )

    @property
    def offsets(self) -> list[str]:
        return [regime_words(regime) for _, regime in self._marked.values()]

    def _split(
        self, utc_days: Floats, dates: Sequence[date], precision: str
    ) -> tuple[NDArray[np.int64], NDArray[np.int64], Floats]:
        """Days after each row's date, milliseconds of the day, and offsets."""
        zeros_days = midnights_days(list(dates)).reshape(-1, *[1] * (utc_days.ndim - 1))
        utc_days = np.where(np.isnan(utc_days), zeros_days, utc_days)
        step_ms = PRECISIONS[precision][0]
        ms = (self.clock.readings(utc_days) - instants_of(zeros_days)).astype(np.int64)
        later, ms = np.divmod((ms + step_ms // 2) // step_ms * step_ms, DAY_MS)
        return later, ms, self.clock.offset_ms(utc_days) / 1000

    def _marks(self, later: int, offset_s: float) -> str:
        offset_mark = self._marked[int(offset_s)][0] if self._marked else ""
        return "†" * later + "‡" * -later + offset_mark

    def marks(self, utc_days: Floats, dates: Sequence[date], precision: str) -> set[str]:
        """All that `cells` would use. The first axis of `utc_days` goes with `dates`."""
        later, _, offsets_s = self._split(utc_days, dates, precision)
        found = ~np.isnan(utc_days)
        pairs = np.unique(later[found] + 1j * offsets_s[found] * bool(self._marked))
        return {self._marks(int(pair.real), pair.imag) for pair in pairs.tolist()}

    def cells(self, utc_days: Floats, dates: Sequence[date], precision: str) -> list[str]:
        """Flat, and empty for NaN."""
        later, ms, offsets_s = (a.ravel().tolist() for a in self._split(utc_days, dates, precision))
        # Without the hours' first digit, which may be missing.
        cut = len(PRECISIONS[precision][2]) - 2
        return [
            ""
            if missing
            else f"{t // 3_600_000}"
            + f" {t // 60_000 % 60:02} {t // 1000 % 60:02}.{t // 100 % 10}"[:cut]
            + self._marks(int(days), offset_s)
            for missing, days, t, offset_s in zip(
                np.isnan(utc_days).ravel().tolist(), later, ms, offsets_s, strict=True
            )
        ]

    def passage_cells(
        self, passages: Passages, dates: Sequence[date], precision: str
    ) -> list[list[str]]:
        """As [day][angle], with a symbol where there is no crossing."""
        cells = self.cells(passages.utc_days, dates, precision)
        pairs = zip(cells, passages.stays_above.ravel().tolist(), strict=True)
        flat, width = [c or (ABOVE if up else BELOW) for c, up in pairs], passages.utc_days.shape[1]
        return [flat[first : first + width] for first in range(0, len(flat), width)]

    def dated(self, utc_days: float) -> tuple[date, str]:
        """An instant to the minute, on the date of its rounded time."""
        minute = self.clock.readings(np.array([utc_days]))[0] + np.timedelta64(30, "s")
        day = minute.astype("datetime64[D]").item()
        return day, self.cells(np.array([utc_days]), [day], "1min")[0]


def sample(precision: str, marks: set[str]) -> str:
    return PRECISIONS[precision][2] + max(sorted(marks), key=len, default="")


def date_marks_key(marks: set[str]) -> str:
    meanings = {
        "†": "On the following date.",
        "††": "Two dates later.",
        "‡": "On the preceding date.",
        "‡‡": "Two dates earlier.",
    }
    used = {mark.rstrip(_OFFSET_MARKS) for mark in marks}
    return " ".join(f"{mark}\u00a0{meaning}" for mark, meaning in meanings.items() if mark in used)
