"""The arguments of the public functions, made plain: units are converted, and types checked."""

import sys
from datetime import date, datetime, time, tzinfo
from numbers import Real
from typing import Any

from almanac.errors import InputError, quote


def wrong_type(name: str, value: object, wanted: str) -> InputError:
    """The error for an argument of the wrong type, for the caller to raise."""
    return InputError(f"{name}: expected {wanted}, not {type(value).__name__}")


def without_mask(value: Any) -> tuple[Any, Any]:
    """An array of NumPy's or Astropy's without its mask, and the mask; None if it has none."""
    masked = sys.modules.get("astropy.utils.masked")
    if masked and isinstance(value, masked.Masked):
        return value.unmasked, value.mask
    if "numpy.ma" in sys.modules and sys.modules["numpy.ma"].isMaskedArray(value):
        # A column of Astropy's keeps its unit in this way.
        plain = value.filled() if hasattr(value, "unit") else value.data
        return plain, sys.modules["numpy.ma"].getmaskarray(value)
    return value, None


def in_unit(name: str, value: Any, unit: str) -> Any:
    """The figures of an Astropy quantity or column in a unit; any other value as it is."""
    units = sys.modules.get("astropy.units")  # Without that, the value cannot be one of its own.
    if type(value) in (list, tuple) and units:
        return [in_unit(name, each, unit) for each in value]
    if units and isinstance(getattr(value, "unit", None), units.UnitBase):
        try:
            return units.Quantity(value).to_value(unit, units.temperature())
        except units.UnitsError:
            raise InputError(f"{name}: '{value.unit}' cannot be converted to {unit}") from None
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        raise wrong_type(name, value, f"plain numbers in {unit}, or an Astropy quantity")
    return value


def number(name: str, value: Any, unit: str) -> float:
    """One number in a unit, from a number or an Astropy quantity."""
    value, mask = without_mask(value)
    if mask is not None and mask.any():
        raise InputError(f"{name}: is masked; give a number")
    value = in_unit(name, value, unit)
    if getattr(value, "shape", None) == ():  # A scalar of NumPy's.
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, Real):
        raise wrong_type(name, value, f"one number, in {unit}")
    return value if isinstance(value, int | float) else float(value)


def numbers(name: str, value: Any, unit: str) -> Any:
    """An array of floats in a unit, from one number or many, or from an Astropy quantity."""
    import numpy as np  # A command's help needs the rest of this module, and must start quickly.

    if type(value) in (list, tuple) and any(without_mask(each)[1] is not None for each in value):
        value = [numbers(name, each, unit) for each in value]
    value, mask = without_mask(value)
    plain = in_unit(name, value, unit)
    try:
        if plain is None or np.asarray(plain).dtype.kind in "bcmM":
            raise TypeError
        floats = np.asarray(plain, dtype=np.float64)
        return floats if mask is None else np.where(mask, np.nan, floats)
    except (TypeError, ValueError):
        raise wrong_type(name, value, f"numbers, in {unit}") from None


def text(name: str, value: object) -> str:
    """The value, if it is text."""
    if not isinstance(value, str):
        raise wrong_type(name, value, "text")
    return value


def zone_text(name: str, zone: Any) -> str:
    """The name of a zone given as text, or as an object of `zoneinfo`, pytz or `datetime`."""
    if not isinstance(zone, tzinfo):
        return text(name, zone)
    if key := getattr(zone, "key", None) or getattr(zone, "zone", None):
        return str(key)
    if (offset := zone.utcoffset(None)) is None:
        raise wrong_type(name, zone, "a zone's name such as Europe/Oslo, or a `zoneinfo.ZoneInfo`")
    return f"{round(offset.total_seconds())} s"


def one_date(name: str, value: Any) -> date:
    """A date, from a date or ISO text, or from any kind of time that has no time of day."""
    found = value
    try:
        if hasattr(value, "jd1") and value.isscalar:  # An Astropy time, on its own scale.
            found = value.to_datetime()
        elif getattr(value, "shape", None) == () and value.dtype.kind == "M":
            found = getattr(value, "values", value).astype("datetime64[us]").item()
        elif isinstance(value, str):
            found = datetime.fromisoformat(value)
    except ValueError:
        raise InputError(f"{name}: cannot read {quote(str(value))}; write 2027-09-10") from None
    if not isinstance(found, date) or found != found:  # The second is pandas' missing time.
        raise wrong_type(name, value, "a date")
    if not isinstance(found, datetime):
        return found
    if found.time() != time():
        raise InputError(f"{name}: give a date without a time of day")
    return found.date()
