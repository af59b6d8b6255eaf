"""The user's times, in whatever container, as an array of datetime64.

pandas, Polars, pyarrow, xarray and Astropy are never imported here. A caller who passes their
objects has imported them already. An array of datetime64 is not copied.
"""

import sys
import warnings
from datetime import UTC, date, datetime, time
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac import arguments
from almanac.errors import InputError, quote, warn
from almanac.sampling.local_times import BadTimeError
from almanac.sampling.time_texts import ISO_DATE_OR_TIME, from_datetimes, parse_texts
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_S, J2000_JD, TimeScales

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
    return np.where(mask, np.datetime64("NaT", "us"), values)


def _as_datetime(value: Any) -> datetime | None:
    if value is None or value is np.ma.masked or _is_instance(value, "pandas.api.typing", "NAType"):
        return None
    if _is_instance(value, "pyarrow", "Scalar"):
        return _as_datetime(value.as_py())
    if np.ndim(value) == 0 and value != value:
        return None
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[us]").item()
    if isinstance(value, datetime):
        return getattr(value, "to_pydatetime", lambda warn: value)(warn=False)
    if isinstance(value, date):
        return datetime.combine(value, time())
    raise arguments.wrong_type("times", value, _FORMS)


def _warn_of_mean_times(moments: list[datetime | None]) -> None:
    """A pytz zone that is given to `datetime` directly keeps its clock of the 19th century."""
    zoned = (each for each in moments if each and hasattr(each.tzinfo, "localize"))
    if odd := next((each for each in zoned if each.tzname() == "LMT" and each.year > 1950), None):
        warn(
            f"times: {odd} has the local mean time of its pytz zone; "
            "make such a time with the zone's `localize`, or use `zoneinfo`"
        )


def _from_objects(array: NDArray[Any], scales: TimeScales) -> GivenTimes:
    items = array.ravel().tolist()
    if "astropy.time" in sys.modules:
        for index, each in enumerate(items):
            if _is_instance(each, "astropy.time", "Time") and each.isscalar:
                moment: Any = _from_astropy(each, scales).item()
                items[index] = moment and moment.replace(tzinfo=UTC)
    is_text = np.array([isinstance(each, str | bytes) for each in items], dtype=np.bool_)
    values, is_utc = np.empty(len(items), "datetime64[us]"), np.empty(len(items), np.bool_)
    others = [_as_datetime(items[index]) for index in np.flatnonzero(~is_text).tolist()]
    _warn_of_mean_times(others)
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


def _from_pandas(times: Any, scales: TimeScales) -> GivenTimes:
    if times.dtype.kind != "M":
        return given_times(np.asarray(times, object if times.dtype.kind in "OU" else None), scales)
    index = sys.modules["pandas"].DatetimeIndex(times, copy=False)
    is_zoned = index.tz is not None
    return GivenTimes((index.tz_convert(None) if is_zoned else index).to_numpy(), is_zoned)


def _from_a_library(times: Any, scales: TimeScales) -> GivenTimes | None:
    """The times of a container that knows their zone, which NumPy would drop; else None."""
    if _is_instance(times, "astropy.time", "Time"):
        return GivenTimes(_from_astropy(times, scales), True)
    if _is_instance(times, "xarray", "DataArray", "Variable"):
        own = getattr(times, "variable", times)
        if isinstance(own.dtype, np.dtype):
            return given_times(own.values, scales)
        found = _from_pandas(own.to_index() if own.ndim else own.data, scales)
        return found._replace(values=found.values.reshape(own.shape))
    if _is_instance(times, "pandas", "Series", "Index") or _is_instance(
        times, "pandas.api.extensions", "ExtensionArray"
    ):
        return _from_pandas(times, scales)
    if _is_instance(times, "polars", "Series") and times.dtype.is_temporal():
        return GivenTimes(_dated(times.to_numpy()), bool(getattr(times.dtype, "time_zone", None)))
    if _is_instance(times, "pyarrow", "Array", "ChunkedArray") and hasattr(times.type, "tz"):
        return GivenTimes(times.to_numpy(zero_copy_only=False), bool(times.type.tz))
    return None


def _dated(array: NDArray[Any]) -> NDArray[np.datetime64]:
    if array.dtype.kind != "M":
        raise InputError(f"times: expected {_FORMS}, not durations or times of day")
    return array


def _refuse_what_hides_a_zone(times: Any) -> None:
    """NumPy gets the times of a table, or of an unknown column type, without their zone."""
    types = getattr(getattr(times, "schema", None), "types", getattr(times, "dtypes", ()))
    if isinstance(types, list) and any(getattr(each, "time_zone", None) for each in types):
        raise InputError("times: this is a table, whose time zone would be lost; give one column")
    is_arrow_table = hasattr(times, "column_names") and hasattr(times, "schema")
    zone = getattr(getattr(times, "dtype", None), "tz", None) or getattr(times, "tz", None)
    if is_arrow_table or (zone and not isinstance(times, datetime)):
        raise arguments.wrong_type("times", times, _FORMS)


def refuse_a_lost_zone(times: Any, zone: str | None) -> None:
    """Refuses one time of xarray's, which may be in UTC although its column had a zone."""
    is_single = _is_instance(times, "xarray", "DataArray", "Variable") and not times.ndim
    if is_single and times.dtype.kind == "M" and zone != "UTC":
        raise InputError(
            "times: xarray turns a single time of a column with a zone into UTC, and drops the "
            'zone. For such a time, give timezone="UTC"; for a time that never had a zone, give '
            "its `.values`"
        )


def given_times(times: Any, scales: TimeScales) -> GivenTimes:
    """Any of the forms that `sky_at` takes, as an array of datetime64."""
    if found := _from_a_library(times, scales):
        return found
    _refuse_what_hides_a_zone(times)
    times, mask = arguments.without_mask(times)
    try:
        is_listed = isinstance(times, list | tuple)  # NumPy would turn a None among texts to text.
        array = np.asarray(times, dtype=object if is_listed else None)
    except ValueError:
        raise arguments.wrong_type("times", times, _FORMS) from None
    if array.dtype.kind == "M":
        return GivenTimes(
            array if mask is None else np.where(mask, np.full((), "NaT", array.dtype), array), False
        )
    if array.dtype.kind in "OUST":
        if mask is not None:
            array = array.astype(object)
            array[mask] = None
        return _from_objects(array, scales)
    # A column in which every time is missing is read from a file as numbers.
    if not array.size or (
        array.dtype.kind == "f" and (np.isnan(array) | (mask is not None and mask)).all()
    ):
        return GivenTimes(np.full(array.shape, "NaT", "datetime64[us]"), True)
    raise InputError(f"times: expected {_FORMS}, not numbers, whose unit and origin are unknown")
