"""Parses many times at once from text: ISO 8601, or one of `time_patterns`.

Texts that differ only in their digits have one layout. A regular expression finds the fields of
each layout once, and NumPy then reads the digits of all its texts together.
"""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

ZONE = r"(?P<zone>Z|UTC|(?P<sign>[+-])(?P<zh>00)(?::?(?P<zm>00)(?::(?P<zs>00)(?:\.(?P<zf>0+))?)?)?)"
_CLOCK = r"(?P<H>00):?(?P<M>00)(?::?(?P<S>00)(?:[.,](?P<f>0+))?)?"
_DATE = r"(?P<Y>0000)-?(?P<m>00)-?(?P<d>00)"
# Each is matched against a text with 0 for every digit.
ISO_TIME = re.compile(rf"{_DATE}(?:T|\s+){_CLOCK} ?{ZONE}?".encode(), re.IGNORECASE)
ISO_DATE_OR_TIME = re.compile(rf"{_DATE}(?:(?:T|\s+){_CLOCK} ?{ZONE}?)?".encode(), re.IGNORECASE)
ISO_CLOCK = re.compile(rf"(?P<H>00?):(?P<M>00)(?::(?P<S>00)(?:[.,](?P<f>0+))?)? ?{ZONE}?".encode())
MONTHS = (
    "january", "february", "march", "april", "may", "june", "july", "august", "september",
    "october", "november", "december",
)  # fmt: skip
_NO_TIME = np.datetime64("NaT", "us")
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_LONGEST = 64


class ParsedTimes(NamedTuple):
    """Times that were read from text."""

    values: NDArray[np.datetime64]  # In UTC where the text has an offset; NaT if unreadable.
    has_offset: NDArray[np.bool_]


def _layouts(texts: NDArray[np.bytes_]) -> Iterator[tuple[bytes, NDArray[np.intp] | slice]]:
    """Each layout, with the indices of the texts that have it."""
    layouts = np.frombuffer(texts.tobytes().translate(_AS_ZEROS), texts.dtype)
    if (layouts == layouts[0]).all():
        yield layouts[0], slice(None)
        return
    distinct, codes = np.unique(layouts, return_inverse=True)
    groups = np.split(np.argsort(codes, kind="stable"), np.bincount(codes).cumsum()[:-1])
    yield from zip(distinct.tolist(), groups, strict=True)


class _Fields:
    """The fields of texts that have one layout."""

    def __init__(self, found: re.Match[bytes], characters: NDArray[np.uint8]) -> None:
        self._found, self._characters = found, characters
        self.texts = {
            name: text.decode().lower() for name, text in found.groupdict().items() if text
        }

    def __call__(self, name: str, default: int = 0) -> Integers:
        """The number in a field of each text. Only its first six digits count."""
        values = np.full(len(self._characters), 0 if name in self.texts else default, np.int64)
        for place in range(*self._found.span(name))[:6] if name in self.texts else ():
            values = values * 10 + (self._characters[:, place] - ord("0"))
        return values

    def microseconds(self, name: str) -> Integers:
        """The decimals of a second in a field of each text."""
        factor: int = 10 ** max(6 - len(self.texts.get(name, "")), 0)
        return self(name) * factor


def _dates(field: _Fields) -> NDArray[np.datetime64]:
    """The date of each text; NaT where there is no such date. Without a date it is 1970-01-01."""
    # A year of two digits is read as POSIX has it.
    year = (field("y") - 69) % 100 + 1969 if "y" in field.texts else field("Y", 1970)
    names = [name[:3] for name in MONTHS]
    month = field("m", names.index(field.texts.get("b", "jan")[:3]) + 1)
    years = (year - 1970).astype("datetime64[Y]")
    months = years.astype("datetime64[M]") + (month - 1).astype("timedelta64[M]")
    days = months.astype("datetime64[D]") + (field("d", 1) - 1).astype("timedelta64[D]")
    is_valid = (month >= 1) & (month <= 12) & (days.astype("datetime64[M]") == months)
    if "j" in field.texts:
        counted = years.astype("datetime64[D]") + (field("j") - 1).astype("timedelta64[D]")
        is_valid &= (counted.astype("datetime64[Y]") == years) & (
            (counted == days) | ("d" not in field.texts)
        )
        days = counted
    return np.where(is_valid, days, _NO_TIME)


def _times(field: _Fields) -> NDArray[np.datetime64]:
    """The times of texts that have one layout; NaT where a figure is out of its range."""
    hour, minute, second = map(field, "HMS")
    is_valid = (minute < 60) & (second <= 60) & (field("zh") < 24) & (field("zm") < 60)
    if "I" in field.texts:
        is_valid &= (field("I") >= 1) & (field("I") <= 12)
        hour = field("I") % 12 + 12 * (field.texts["p"] == "pm")
    for name in (name for name in field.texts if name.startswith("digit")):
        is_valid &= field(name) == int(name[-1])
    seconds = (hour * 60 + minute) * 60 + second
    # A leap second counts as the first second of the next minute, and 24:00 as the next midnight.
    is_valid &= seconds <= 86_400
    total_us = seconds * 10**6 + field.microseconds("f")
    if "sign" in field.texts:
        offset_us = ((field("zh") * 60 + field("zm")) * 60 + field("zs")) * 10**6
        total_us -= (offset_us + field.microseconds("zf")) * int(field.texts["sign"] + "1")
    return np.where(is_valid, _dates(field) + total_us.astype("timedelta64[us]"), _NO_TIME)


def parse_texts(texts: Sequence[bytes], pattern: re.Pattern[bytes]) -> ParsedTimes:
    """The times in some texts, which have no spaces at their ends."""
    array = np.array(texts, dtype=f"S{min(max(map(len, texts), default=0), _LONGEST) + 1}")
    values = np.full(len(array), _NO_TIME)
    has_offset = np.zeros(len(array), dtype=np.bool_)
    characters = array.view(np.uint8).reshape(len(array), array.itemsize)
    for layout, indices in _layouts(array) if len(array) else ():
        if len(layout) <= _LONGEST and (found := pattern.fullmatch(layout)):
            values[indices] = _times(_Fields(found, characters[indices]))
            has_offset[indices] = bool(found.groupdict().get("zone"))
    return ParsedTimes(values, has_offset)


def from_datetimes(moments: Sequence[datetime | None]) -> ParsedTimes:
    """Python's datetimes as `ParsedTimes`. None becomes NaT."""
    offsets = [each and each.utcoffset() for each in moments]
    readings = np.array([each and each.replace(tzinfo=None) for each in moments], "datetime64[us]")
    shifts = np.array([each or timedelta() for each in offsets], "timedelta64[us]")
    return ParsedTimes(readings - shifts, np.array([e is not None for e in offsets], np.bool_))
