"""What to tell a user whose times cannot be read, or whose heading names a zone."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product

import numpy as np

from almanac.errors import InputError, quote
from almanac.sampling.annotate.time_cells import TimeFormat
from almanac.sky.zones import offset_name, parse_zone

# The fields that the runs of digits and letters in a cell may be, in order.
_DATES = (
    "Y m d", "d m Y", "m d Y", "y m d", "d m y", "m d y", "d b Y", "d B Y", "d b y", "b d Y",
    "B d Y", "Y b d", "a d b Y", "Y j", "Y j m d", "Ymd", "dmY", "mdY", "ymd", "dmy", "mdy", "Yj",
)  # fmt: skip
_CLOCKS = ("H M S f", "H M S", "H M", "I M S p", "I M p", "I M S f p")
_IN_ONE_NUMBER = {(5, 6): "HMS", (3, 4): "HM", (1, 2): "H"}  # By their digits.
_WHOLE = {12: "YmdHM", 14: "YmdHMS"}
_YEARS = {"unix": (1973, 2200), "jd": (1750, 2200), "mjd": (1880, 2200), "excel": (1950, 2200)}
_ZONE_AT_THE_END = re.compile(r"(?<=\d:\d\d)(?:\.\d+)?( ?(?:Z|UTC|[+-]\d\d:?\d\d))$")
_ABBREVIATIONS_H = {
    "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "EET": 2, "EEST": 3, "JST": 9,
    "EST": -5, "EDT": -4, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7,
}  # fmt: skip


def _patterns(cell: str) -> Iterator[str]:
    """Patterns with a field for each run of digits or letters in a cell."""
    zone = _ZONE_AT_THE_END.search(cell)
    ending = " " * zone[1].startswith(" ") + "%z" if zone else ""
    pieces = re.split(r"(\d+|[A-Za-z]{2,})", cell[: zone.start(1)] if zone else cell)
    runs = pieces[1::2]
    last = len(runs[-1]) if runs else 0
    in_one = [form for (least, most), form in _IN_ONE_NUMBER.items() if least <= last <= most]
    ends_a_date = len(runs) > 1 and pieces[-3] in ("-", "/", ".") and len(runs) <= 3
    clocks = _CLOCKS if ends_a_date else (*_CLOCKS, *in_one, *["HM"] * (last <= 2))
    for form in (*map(" ".join, product(_DATES, clocks)), _WHOLE.get(last, "")):
        if len(fields := form.split()) == len(runs) > 0:
            pieces[1::2] = ["".join(f"%{letter}" for letter in field) for field in fields]
            yield "".join(pieces) + ending


def _fitting(cells: Sequence[bytes]) -> list[str]:
    """The formats that read the most of these cells, and at least the first."""
    counts = {}
    longest = max(cells, key=len).decode(errors="replace")[:80]
    for name in dict.fromkeys([*_patterns(longest), *_YEARS]):
        with suppress(InputError):
            years = TimeFormat(name).parse(cells).values.astype("M8[Y]").astype(np.float64) + 1970
            first, last = _YEARS.get(name, (1750, 2200))
            if (is_read := (years >= first) & (years <= last))[0]:
                counts[name] = int(is_read.sum())
    return [name for name, count in counts.items() if count == max(counts.values())]


def _offer(formats: list[str], start: str = "") -> str:
    flags = " or ".join(f"{start}--time-format '{each}'" for each in formats[:4])
    return f"try {flags}" + ("; check which of these the file means" if formats[1:] else "")


def for_unreadable(
    cells: Sequence[bytes], with_next_column: Sequence[bytes], next_column: int
) -> str:
    """What to try for a column of times. The first of `cells` is the one that could not be read.

    `with_next_column` has the same cells, joined to those of the column with this number.
    """
    if formats := _fitting(cells):
        return _offer(formats)
    if TimeFormat("iso").reads(with_next_column[0]):
        return (
            f"if the time of day is in the next column, give --time twice: add --time {next_column}"
        )
    if formats := [each for each in _fitting(with_next_column) if "%M" in each]:
        return _offer(formats, f"--time {next_column} ").replace("try", "try adding", 1)
    if TimeFormat("iso", has_date=False).reads(cells[0]):
        return "if the file has only times of day, give --date with the date of the first row"
    if re.fullmatch(rb"\d{1,6}(\.\d*)?", cells[0]):
        return (
            "if the time is in several columns, give --time for each; "
            "for seconds since midnight, give --time-format seconds and --date"
        )
    return ""


def unreadable(cell: str, format_: TimeFormat, remedies: Sequence[str]) -> str:
    """The message for a cell that cannot be read as a time."""
    wanted = f"a time in the format {format_.name}"
    if format_.name == "iso":
        wanted = "a date and time like 2027-09-10T21:30:00"
    return "; ".join(filter(None, [f"cannot read {quote(cell)} as {wanted}", *remedies]))


def zone_in(heading: str) -> str:
    """The fixed offset that a heading names, such as `UTC+02:00`; empty if it names none."""
    text = heading.replace("_", " ").replace("−", "-")
    if said := re.search(r"(?i)(?<![a-z])(?:UTC?|GMT)(?![a-z])(?: ?[+-] ?\d\d?(?::?\d\d)?)?", text):
        with suppress(InputError):
            return parse_zone(said[0])
    words = (word for word in re.findall(r"[A-Za-z]+", text) if word in _ABBREVIATIONS_H)
    return next((offset_name(3600 * _ABBREVIATIONS_H[word]) for word in words), "")
