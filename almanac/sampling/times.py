"""An array of times, checked and in blocks of UTC days."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from almanac import limits
from almanac.errors import InputError, warn
from almanac.sampling.given import GivenTimes
from almanac.sampling.local_times import BadTimeError, RepeatedHours, ZoneClocks
from almanac.sky.daily_fit import DaySet
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_S, midnight_days

AT_ONCE = 8192  # The arrays of one block then stay in the processor's cache.
_FIRST_DAYS, _STOP_DAYS = midnight_days(limits.FIRST_DATE), midnight_days(limits.LAST_DATE) + 1
_UNIX_DAYS = 10_957.5  # From 1970 to J2000.
_UNIT_S = {"W": 604_800, "D": DAY_S, "h": 3600, "m": 60, "s": 1} | {
    unit: 1000.0**-power for power, unit in enumerate(("ms", "us", "ns", "ps", "fs", "as"), 1)
}


def flat_block(array: NDArray[Any], block: slice) -> NDArray[Any]:
    """A block of an array's flattened values. The whole array is not copied."""
    return (
        array.reshape(-1)[block]
        if array.ndim < 2 or array.flags.c_contiguous
        else array.flat[block]
    )


class Times:
    """An array of checked times, and the set of days on which the times fall."""

    def __init__(self, given: GivenTimes, zone: str | None, shape: tuple[int, ...]) -> None:
        """Broadcasts the times to `shape`. `zone` applies to times that are not in UTC."""
        values = given.values.astype(given.values.dtype.newbyteorder("="), copy=False)
        self._unit, count = np.datetime_data(values.dtype)
        self._days_per_tick = count * _UNIT_S.get(self._unit, DAY_S) / DAY_S
        self._values = np.broadcast_to(values, shape)
        self._is_utc = (
            None if isinstance(given.is_utc, bool) else np.broadcast_to(given.is_utc, shape)
        )
        self.shape, self._clocks = shape, None
        is_touched = self._touched_days()
        self.has_any = bool(is_touched.any())
        if given.is_utc is not True and self.has_any and zone is None:
            raise InputError(
                'timezone: missing, and the times have no zone; give a zone, such as timezone="UTC"'
            )
        if given.is_utc is True and self.has_any and zone is not None:
            warn("timezone: has no effect, since every time has its own zone or time scale")
        origin = int(np.floor(_FIRST_DAYS)) - 1
        if given.is_utc is not True and self.has_any and zone not in (None, "UTC"):
            self._clocks = ZoneClocks(str(zone), DaySet(np.flatnonzero(is_touched) + origin))
            is_touched = is_touched | np.roll(is_touched, 1) | np.roll(is_touched, -1)
        self.days = DaySet(np.flatnonzero(is_touched) + origin)

    @property
    def is_in_order(self) -> bool:
        """Whether the first block of times runs mostly in one direction."""
        steps = np.diff(flat_block(self._values, slice(0, AT_ONCE)).view(np.int64))
        return bool(min((steps < 0).sum(), (steps > 0).sum()) <= len(steps) / 100)

    def _slices(self) -> Iterator[slice]:
        return (slice(first, first + AT_ONCE) for first in range(0, self._values.size, AT_ONCE))

    def _readings(self, block: slice) -> tuple[Floats, NDArray[np.bool_] | None]:
        """A block's times as days from J2000, not yet converted to UTC; and which are missing."""
        values = flat_block(self._values, block)
        ticks = (values if self._unit in _UNIT_S else values.astype("M8[D]")).view(np.int64)
        days: Floats = np.multiply(ticks, self._days_per_tick)
        days -= _UNIX_DAYS
        return days, np.isnat(values) if ticks.min() == np.iinfo(np.int64).min else None

    def _touched_days(self) -> NDArray[np.bool_]:
        """For each day, from one before the ephemeris to one after it, whether a time is in it."""
        origin = np.floor(_FIRST_DAYS) - 1
        is_touched = np.zeros(int(_STOP_DAYS - origin) + 2, dtype=np.bool_)
        for block in self._slices():
            days, is_missing = self._readings(block)
            known = days if is_missing is None else days[~is_missing]
            if known.size and not (known.min() >= _FIRST_DAYS and known.max() < _STOP_DAYS):
                is_outside = (days < _FIRST_DAYS) | (days >= _STOP_DAYS)
                index = int(
                    (is_outside if is_missing is None else is_outside & ~is_missing).argmax()
                )
                time = flat_block(self._values, block)[index]
                cause = f"{time} is outside the ephemeris, which covers 1750 to 2200"
                raise BadTimeError(block.start + index, cause)
            whole = np.floor(known).astype(np.intp)
            whole -= int(origin)
            is_touched[whole] = True
        return is_touched

    def blocks(
        self, order: RepeatedHours | None
    ) -> Iterator[tuple[slice, Floats, NDArray[np.bool_] | None]]:
        """Each block: its place among the flattened times, its UTC days, and which are missing.

        A missing time is replaced by a valid time. A block of only missing times is left out.
        """
        for block in self._slices():
            days, is_missing = self._readings(block)
            if is_missing is not None:
                if is_missing.all():
                    continue
                days[is_missing] = days[is_missing.argmin()]
            if self._clocks:
                is_reading = None if self._is_utc is None else ~flat_block(self._is_utc, block)
                if is_missing is not None:
                    is_reading = ~is_missing if is_reading is None else is_reading & ~is_missing
                days = self._clocks.utc_days(days, block.start, is_reading, order)
            yield block, days, is_missing
