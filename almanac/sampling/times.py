"""The user's times, in whatever form, as blocks of UTC days.

pandas, Polars, xarray and Astropy are never imported here. A caller who passes their objects has
imported them already. An array of datetime64 is not copied.
"""

import sys
import warnings
from collections.abc import Iterator
from datetime import date, datetime, time
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac import arguments, limits
from almanac.errors import InputError, quote, warn
from almanac.sampling.local_times import BadTimeError, ZoneClocks
from almanac.sampling.time_texts import ISO_DATE_OR_TIME, from_datetimes, parse_texts
from almanac.sky.daily_fit import DaySet
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_S, J2000_JD, TimeScales, midnight_days

AT_ONCE = 8192  # The arrays of one block then stay in the processor's cache.
_FIRST_DAYS, _STOP_DAYS = midnight_days(limits.FIRST_DATE), midnight_days(limits.LAST_DATE) + 1
_UNIX_DAYS = 10_957.5  # From 1970 to J2000.
_UNIT_S = {"W": 604_800, "D": DAY_S, "h": 3600, "m": 60, "s": 1} | {
    unit: 1000.0**-power for power, unit in enumerate(("ms", "us", "ns", "ps", "fs", "as"), 1)
}
_MISSING = {b"", b"nat", b"nan"}
_FORMS = "datetime64, datetime, ISO text, a pandas, Polars or xarray column, or an Astropy Time"
_UTC_BEGAN_JD = 2436934.5  # 1960.


class GivenTimes(NamedTuple):
    """Times as an array of datetime64, and whether they are in UTC (one flag, or one per time)."""

    values: NDArray[np.datetime64]
    is_utc: bool | NDArray[np.bool_]


def _is_instance(value: object, module: str, *names: str) -> bool:
    return module in sys.modules and isinstance(
        value, tuple(getattr(sys.modules[module], name) for name in names)
    )


def _from_julian(whole: Floats | float, part: Floats) -> NDArray[np.datetime64]:
    days = np.ma.filled(whole - J2000_JD + part, np.nan)
    return np.datetime64("2000-01-01T12", "us") + np.rint(days * DAY_S * 1e6).astype("m8[us]")


def _from_astropy(times: Any, scales: TimeScales) -> NDArray[np.datetime64]:
    """The times in UTC. UT1 needs none of Astropy's tables, which it would have to download."""
    if times.scale == "local":
        raise InputError(
            "times: the scale 'local' cannot be converted to UTC; use another time scale"
        )
    mask = np.asarray(times.mask) if times.masked else False
    times = getattr(times, "unmasked", times)
    if times.scale == "ut1":
        values = _from_julian(times.jd1, times.jd2 - scales.dut1_s / DAY_S)
    else:
        with warnings.catch_warnings(action="ignore"):  # About years without leap seconds.
            utc = times.utc
            parts, tt = utc.ymdhms, times if times.scale == "utc" else times.tt
        # From the calendar, since a Julian day that has a leap second is stretched.
        days = ((parts["year"] - 1970) * 12 + parts["month"] - 1).astype("M8[M]").astype("M8[D]")
        seconds = ((parts["day"] - 1) * 24.0 + parts["hour"]) * 3600 + parts["minute"] * 60.0
        values = days + np.rint((seconds + parts["second"]) * 1e6).astype("m8[us]")
        if times.scale != "utc":  # Before there was a UTC, Astropy takes it to be TAI.
            by_delta_t = _from_julian(J2000_JD, scales.utc_days(tt.jd1 - J2000_JD + tt.jd2))
            values = np.where(utc.jd < _UTC_BEGAN_JD, by_delta_t, values)
    return np.where(mask, np.datetime64("NaT"), values)


def _as_datetime(value: Any) -> datetime | None:
    if value is None or _is_instance(value, "pandas.api.typing", "NAType") or value != value:
        return None
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[us]").item()
    if isinstance(value, datetime):
        return getattr(value, "to_pydatetime", lambda warn: value)(warn=False)
    if isinstance(value, date):
        return datetime.combine(value, time())
    raise arguments.wrong_type("times", value, _FORMS)


def _from_objects(array: NDArray[Any]) -> GivenTimes:
    items = array.ravel().tolist()
    is_text = np.array([isinstance(each, str | bytes) for each in items], dtype=np.bool_)
    values, is_utc = np.empty(len(items), "datetime64[us]"), np.empty(len(items), np.bool_)
    others = [_as_datetime(items[index]) for index in np.flatnonzero(~is_text).tolist()]
    values[~is_text], is_utc[~is_text] = from_datetimes(others)
    indices = np.flatnonzero(is_text)
    texts = [items[index] for index in indices.tolist()]
    texts = [(each.encode() if isinstance(each, str) else each).strip() for each in texts]
    values[is_text], is_utc[is_text] = parsed = parse_texts(texts, ISO_DATE_OR_TIME)
    for place in np.flatnonzero(np.isnat(parsed.values)).tolist():
        if texts[place].lower() not in _MISSING:
            cause = f"cannot read {quote(texts[place].decode(errors='replace'))}"
            raise BadTimeError(int(indices[place]), f"{cause}; write it like 2027-09-10T21:30:00Z")
    is_utc |= np.isnat(values)
    return GivenTimes(
        values.reshape(array.shape), bool(is_utc.all()) or is_utc.reshape(array.shape)
    )


def given_times(times: Any, scales: TimeScales) -> GivenTimes:
    """Any of the forms that `sky_at` takes, as an array of datetime64."""
    if _is_instance(times, "astropy.time", "Time"):
        return GivenTimes(_from_astropy(times, scales), True)
    if _is_instance(times, "xarray", "DataArray", "Variable"):
        is_extension = not isinstance(times.dtype, np.dtype)  # Times with a zone.
        times = getattr(times, "variable", times).to_index() if is_extension else times.values
    if _is_instance(times, "pandas", "Series", "Index") or _is_instance(
        times, "pandas.api.extensions", "ExtensionArray"
    ):
        if times.dtype.kind == "M":
            index = sys.modules["pandas"].DatetimeIndex(times, copy=False)
            is_zoned = index.tz is not None
            return GivenTimes((index.tz_convert(None) if is_zoned else index).to_numpy(), is_zoned)
        times = np.asarray(times, dtype=object if times.dtype.kind in "OU" else None)
    if _is_instance(times, "polars", "Series") and getattr(times.dtype, "time_zone", None):
        return GivenTimes(times.to_numpy(), True)
    try:
        is_listed = isinstance(times, list | tuple)  # NumPy would turn a None among texts to text.
        array = np.asarray(times, dtype=object if is_listed else None)
    except ValueError:
        raise arguments.wrong_type("times", times, _FORMS) from None
    if np.ma.isMaskedArray(times) and array.dtype.kind == "M":
        array = times.filled(np.datetime64("NaT"))
    if array.dtype.kind == "M":
        return GivenTimes(array, False)
    if array.dtype.kind in "OUST" or not array.size:
        return _from_objects(array)
    raise InputError(f"times: expected {_FORMS}, not numbers, whose unit and origin are unknown")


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

    def blocks(self) -> Iterator[tuple[slice, Floats, NDArray[np.bool_] | None]]:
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
                days = self._clocks.utc_days(days, block.start, is_reading)
            yield block, days, is_missing
