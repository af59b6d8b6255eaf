"""Converts local times to UTC. A time that the clocks skip or repeat is an error."""

from itertools import pairwise

import numpy as np

from almanac.errors import InputError
from almanac.events.search import Bools
from almanac.sky.clock import zone_regimes
from almanac.sky.daily_fit import DaySet
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_S, instants_of

HAIR_DAYS = 5e-11  # Four microseconds: more than the error of an instant as a float.


class BadTimeError(InputError):
    """An error in one time. `index` is the time's position in the flattened array."""

    def __init__(self, index: int, cause: str) -> None:
        super().__init__(index, cause)
        self.index, self.cause = index, cause

    def __str__(self) -> str:
        return f"times, at index {self.index}: {self.cause}"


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

    def utc_days(self, readings_days: Floats, first_index: int, is_reading: Bools | None) -> Floats:
        """Local times as UTC days. Times where `is_reading` is false are in UTC already."""
        stretch = np.searchsorted(self._begins, readings_days, side="right") - 1
        is_doubtful, offsets = (
            readings_days < self._unambiguous_from[stretch],
            self._offsets[stretch],
        )
        if is_reading is not None:
            is_doubtful, offsets = is_doubtful & is_reading, offsets * is_reading
        if is_doubtful.any():
            index = int(is_doubtful.argmax())
            is_skipped = self._offsets[stretch[index]] > self._before[stretch[index]]
            time = instants_of(readings_days[index : index + 1]).astype("datetime64[s]")[0]
            problem = "does not exist" if is_skipped else "occurs twice"
            raise BadTimeError(
                first_index + index,
                f"the time {time} {problem} in {self._zone}, because the clocks change; "
                "give times with an offset, or use a fixed offset such as UTC+1 as the zone",
            )
        utc_days: Floats = readings_days - offsets
        return utc_days
