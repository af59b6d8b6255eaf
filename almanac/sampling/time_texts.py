"""Parses many times at once from text: ISO 8601, or a pattern of `strptime`'s.

Texts that differ only in their digits have one layout. A regular expression finds the fields of
each layout once, and NumPy then reads the digits of all its texts together.
"""

import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.errors import InputError

Integers = NDArray[np.int64]

_ZONE = (
    r"(?P<zone>Z|UTC|(?P<sign>[+-])(?P<zh>00)(?::?(?P<zm>00)(?::(?P<zs>00)(?:\.(?P<zf>0+))?)?)?)"
)
_CLOCK = r"(?P<H>00):?(?P<M>00)(?::?(?P<S>00)(?:[.,](?P<f>0+))?)?"
_DATE = r"(?P<Y>0000)-?(?P<m>00)-?(?P<d>00)"
# Each is matched against a text with 0 for every digit.
ISO_TIME = re.compile(rf"{_DATE}(?:T|\s+){_CLOCK} ?{_ZONE}?".encode(), re.IGNORECASE)
ISO_DATE_OR_TIME = re.compile(rf"{_DATE}(?:(?:T|\s+){_CLOCK} ?{_ZONE}?)?".encode(), re.IGNORECASE)
_DIGITS = {"Y": "0000", "y": "00", "j": "0{1,3}", "f": "0+"} | dict.fromkeys("mdHMS", "00?")
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_LONGEST = 64


class ParsedTimes(NamedTuple):
    """Times that were read from text."""

    values: NDArray[np.datetime64]  # In UTC where the text has an offset; NaT if unreadable.
    has_offset: NDArray[np.bool_]


def layout_pattern(format_: str) -> re.Pattern[bytes] | None:
    """The expression for a `strptime` pattern; None if it has names of months or the like.

    Raises `InputError` if the pattern lacks part of the date, or if its hour is ambiguous.
    """
    letters = set(re.findall("%(.)", format_))
    has_day = "j" in letters or ("d" in letters and letters & set("mbB"))
    if not (letters & set("Yy") and has_day):
        raise InputError(
            "use iso, unix, jd, mjd, or a pattern with a whole date, such as %d.%m.%Y %H:%M"
        )
    if "I" in letters and "p" not in letters:
        raise InputError("%I is an hour from 1 to 12; add %p, or use %H")
    if "Z" in letters:
        raise InputError(
            "%Z is not supported, since zone abbreviations are ambiguous; use %z or --timezone"
        )
    if letters - {*_DIGITS, "z"} or re.search(r"[^ -~]|\d", format_):
        return None

    def part(text: str) -> str:
        if text[0] == "%":
            return _ZONE if text == "%z" else f"(?P<{text[1]}>{_DIGITS[text[1]]})"
        return r"\s+" if text.isspace() else re.escape(text)

    try:
        return re.compile("".join(map(part, re.findall(r"%.|\s+|.", format_))).encode(), re.I)
    except re.error:
        raise InputError(
            "the pattern has the same field twice; give each field only once"
        ) from None


def _layouts(texts: NDArray[np.bytes_]) -> Iterator[tuple[bytes, NDArray[np.intp] | slice]]:
    """Each layout, with the indices of the texts that have it."""
    layouts = np.frombuffer(texts.tobytes().translate(_AS_ZEROS), texts.dtype)
    if (layouts == layouts[0]).all():
        yield layouts[0], slice(None)
        return
    distinct, codes = np.unique(layouts, return_inverse=True)
    groups = np.split(np.argsort(codes, kind="stable"), np.bincount(codes).cumsum()[:-1])
    yield from zip(distinct.tolist(), groups, strict=True)


def _times(found: re.Match[bytes], characters: NDArray[np.uint8]) -> NDArray[np.datetime64]:
    """The times of texts that have one layout; NaT where a figure is out of its range."""
    fields = {name for name, text in found.groupdict().items() if text}

    def figure(name: str, default: int = 0, most_digits: int = 6) -> Integers:
        values = np.full(len(characters), 0 if name in fields else default, dtype=np.int64)
        for place in range(*found.span(name))[:most_digits] if name in fields else ():
            values = values * 10 + (characters[:, place] - ord("0"))
        return values

    def microseconds(name: str) -> Integers:
        factor: int = 10 ** max(6 - len(found[name]), 0) if name in fields else 0
        return figure(name) * factor

    year = figure("Y") if "Y" in fields else (figure("y") - 69) % 100 + 1969  # As POSIX has it.
    month, day = figure("m", 1), figure("j" if "j" in fields else "d")
    hour, minute, second = map(figure, "HMS")
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    first, after = (
        each.astype("datetime64[D]") for each in (months, months + (12 if "j" in fields else 1))
    )
    seconds = (hour * 60 + minute) * 60 + second
    is_valid = (month >= 1) & (month <= 12) & (day >= 1) & (first + day <= after)
    # A leap second counts as the first second of the next minute, and 24:00 as the next midnight.
    is_valid &= (minute < 60) & (second <= 60) & (seconds <= 86_400) & (figure("zm") < 60)
    is_valid &= figure("zh") < 24
    total_us = ((day - 1) * 86_400 + seconds) * 10**6 + microseconds("f")
    if "sign" in fields:
        offset_us = ((figure("zh") * 60 + figure("zm")) * 60 + figure("zs")) * 10**6
        total_us -= (offset_us + microseconds("zf")) * (-1 if found["sign"] == b"-" else 1)
    return np.where(is_valid, first + total_us.astype("timedelta64[us]"), np.datetime64("NaT"))


def parse_texts(texts: Sequence[bytes], pattern: re.Pattern[bytes]) -> ParsedTimes:
    """The times in some texts, which have no spaces at their ends."""
    array = np.array(texts, dtype=f"S{min(max(map(len, texts), default=0), _LONGEST) + 1}")
    values = np.full(len(array), np.datetime64("NaT"), dtype="datetime64[us]")
    has_offset = np.zeros(len(array), dtype=np.bool_)
    characters = array.view(np.uint8).reshape(len(array), array.itemsize)
    for layout, indices in _layouts(array) if len(array) else ():
        if len(layout) <= _LONGEST and (found := pattern.fullmatch(layout)):
            values[indices] = _times(found, characters[indices])
            has_offset[indices] = bool(found.groupdict().get("zone"))
    return ParsedTimes(values, has_offset)


def from_datetimes(moments: Sequence[datetime | None]) -> ParsedTimes:
    """Python's datetimes as `ParsedTimes`. None becomes NaT."""
    has_offset = [each is not None and each.utcoffset() is not None for each in moments]
    naive = [
        each.astimezone(UTC).replace(tzinfo=None) if each and is_aware else each
        for each, is_aware in zip(moments, has_offset, strict=True)
    ]
    return ParsedTimes(np.array(naive, dtype="datetime64[us]"), np.array(has_offset, np.bool_))
