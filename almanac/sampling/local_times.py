"""Converts local times to UTC. A time that the clocks skip is an error, and so may be a repeat."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from almanac.errors import InputError
from almanac.events.search import Bools
from almanac.sky.clock import zone_regimes
from almanac.sky.daily_fit import DaySet
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_S, instants_of

HAIR_DAYS = 5e-11  # Four microseconds: more than the error of an instant as a float.
_OFFSETS = "give times with an offset, or use a fixed offset such as UTC+1 as the zone"
_UNSETTLED = (
    "this time is in the hour that the clocks repeat, and the order of the times does not say in "
    f"which of the two; {_OFFSETS}"
)


class BadTimeError(InputError):
    """An error in one time. `index` is the time's position in the flattened array."""

    def __init__(self, index: int, cause: str) -> None:
        super().__init__(index, cause)
        self.index, self.cause = index, cause

    def __str__(self) -> str:
        return f"times, at index {self.index}: {self.cause}"


class RepeatedHours:
    """Settles the hour that the clocks repeat by the order of the times, as pandas does.

    The times of such an hour must step back exactly once. The second hour begins at that step.
    """

    def __init__(self) -> None:
        self.labels: Sequence[int] = range(
            2**62
        )  # How a message is to name each of the next times.
        self._last_days: dict[float, float] = {}  # By each change of the clocks: its last time.
        self._unsettled: dict[float, int] = {}  # The label of its first time, until the step back.

    def is_second(self, change: float, reading_days: float, before_days: float, index: int) -> bool:
        """Whether the next time in a repeated hour is in the repeat.

        `before_days` is the time before it in the same block, of any kind.
        """
        is_known, is_settled = change in self._last_days, change not in self._unsettled
        has_stepped_back = is_known and reading_days <= self._last_days[change]
        self._last_days[change] = reading_days
        if (has_stepped_back and is_settled) or (not is_known and before_days > reading_days):
            raise BadTimeError(index, _UNSETTLED)
        if not is_known:
            self._unsettled[change] = self.labels[index]
        elif has_stepped_back:
            del self._unsettled[change]
        return change not in self._unsettled

    def unsettled(self) -> tuple[int, str] | None:
        """After the last time: the label and the message for a time that was never settled."""
        return next(((label, _UNSETTLED) for label in self._unsettled.values()), None)


class ZoneClocks:
    """A zone's UTC offsets on and near some days.

    A "reading" is a local time, counted in days from 2000-01-01 12:00 on the zone's clocks.
    """

    def __init__(self, zone: str, days: DaySet) -> None:
        self._zone = zone
        # For each stretch: its first reading, the offset before it, and its own offset.
        stretches = []
        for first, last in days.runs(700, 10**6):
            regimes = zone_regimes(zone, first - 3, last + 3)
            stretches.append((first - 5.0, *[regimes[0].offset_s / DAY_S] * 2))
            for before, after in pairwise(regimes):
                offsets_days = before.offset_s / DAY_S, after.offset_s / DAY_S
                stretches.append((after.from_utc_days + min(offsets_days), *offsets_days))
        begins, self._before, self._offsets = np.array(stretches).T
        self._begins = begins - HAIR_DAYS
        self._unambiguous_from = self._begins + np.abs(self._offsets - self._before)

    def _refusal(self, index: int, reading_days: float, *, is_skipped: bool) -> BadTimeError:
        time = instants_of(np.array([reading_days])).astype("datetime64[s]")[0]
        problem = "does not exist" if is_skipped else "occurs twice"
        remedy = _OFFSETS
        if not is_skipped:
            remedy += '. If the times are in order, give --ambiguous infer (ambiguous="infer")'
        return BadTimeError(
            index, f"the time {time} {problem} in {self._zone}, because the clocks change; {remedy}"
        )

    def utc_days(
        self,
        readings_days: Floats,
        first_index: int,
        is_reading: Bools | None,
        order: RepeatedHours | None,
    ) -> Floats:
        """Local times as UTC days. Times where `is_reading` is false are in UTC already."""
        stretch = np.searchsorted(self._begins, readings_days, side="right") - 1
        is_doubtful = readings_days < self._unambiguous_from[stretch]
        offsets = self._offsets[stretch]
        if is_reading is not None:
            is_doubtful, offsets = is_doubtful & is_reading, offsets * is_reading
        for index in np.flatnonzero(is_doubtful).tolist():
            own, reading_days = stretch[index], float(readings_days[index])
            is_skipped = self._offsets[own] > self._before[own]
            if is_skipped or not order:
                raise self._refusal(first_index + index, reading_days, is_skipped=is_skipped)
            has_one_before = index and (is_reading is None or is_reading[index - 1])
            before_days = readings_days[index - 1] if has_one_before else -np.inf
            change = round(float(self._begins[own]), 5)
            if not order.is_second(change, reading_days, before_days, first_index + index):
                offsets[index] = self._before[own]
        utc_days: Floats = readings_days - offsets
        return utc_days
