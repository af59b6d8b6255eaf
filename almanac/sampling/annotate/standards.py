"""The formats of logs that say in their first lines what they are. Each is declared here."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from almanac.sampling.annotate import cells

_UNITS = {"deg": "deg", "km": "km", "hours": "h", "night": "YYYY-MM-DD"}
_NUMBER = rb"([-+]?\d+(?:\.\d*)?)"


class NewColumns(NamedTuple):
    """The headings and the units of the new columns, in the file's encoding."""

    names: Sequence[bytes]
    units: Sequence[bytes]
    old_width: int


class Standard(NamedTuple):
    """A format of logs: how to know it, where its times are, and how its header gains columns."""

    name: str
    sign: bytes  # An expression that the start of the file matches.
    advice: str = ""  # Why the copy is no longer valid in this format, if it is not.
    separator: bytes = b""  # Empty if the usual rules find the header.
    header: bytes = b""  # An expression that the line of headings matches.
    header_lines: int = 1  # The line of headings, and the lines of the header below it.
    heading_separator: bytes = b""  # If it is not that of the rows.
    times: tuple[str, ...] = ()
    zone: str | None = None  # Of those times.
    position: bytes = b""  # An expression for the latitude and the longitude.
    # Changes the lines above the rows in place, given the index of the line of headings.
    extend: Callable[[list[bytes], int, NewColumns], None] | None = None


def unit_of(name: str) -> str:
    """The unit of a new column, which its name ends in; empty for a fraction or a yes or no."""
    return _UNITS.get(name.rpartition("_")[2], "")


def _extend_skyglow(lines: list[bytes], header: int, new: NewColumns) -> None:
    for index, added in ((header, new.names), (header + 1, new.units)):
        if index == len(lines) or b"END OF HEADER" in lines[index].upper():
            return
        separator = b";" if b";" in lines[index] else b","
        lacking = new.old_width - len(cells.split(lines[index], separator))
        gap = b", " if b", " in lines[index] and separator == b"," else separator
        own = (cells.quoted(each, separator) for each in (*[b""] * lacking, *added))
        lines[index] = lines[index].rstrip() + b"".join(gap + each for each in own)
        count = rb"\g<1>%d" % (new.old_width + len(new.names))
        lines[:header] = [re.sub(rb"(?i)(fields per line: *)\d+", count, e) for e in lines[:header]]


def _extend_toa5(lines: list[bytes], header: int, new: NewColumns) -> None:
    # Each new value is a sample at the row's time, not a mean.
    for index, added in enumerate((new.names, new.units, [b"Smp"] * len(new.names)), header):
        if index < len(lines):
            lines[index] += b"".join(b',"%b"' % each.replace(b'"', b'""') for each in added)


STANDARDS = (
    Standard(
        "the skyglow format",
        rb"(?:#.*\n){0,99}# *UTC Date & Time *[,;]",
        separator=b";",
        header=rb"# *UTC Date & Time",
        header_lines=2,
        heading_separator=b",",
        times=("UTC Date & Time",),
        zone="UTC",
        position=rb"(?i)# *Position[^:\n]*: *%b *, *%b" % (_NUMBER, _NUMBER),
        extend=_extend_skyglow,
    ),
    Standard(
        "IAGA-2002",
        rb"(?i) *Format +IAGA-?2002",
        advice="has lines of a fixed width",
        separator=cells.SPACES,
        header=rb"(?i)DATE +TIME\b",
        times=("DATE", "TIME"),
        zone="UTC",
        position=rb"(?is)Geodetic Latitude +%b.*?Geodetic Longitude +%b" % (_NUMBER, _NUMBER),
    ),
    Standard(
        "TOA5",
        rb'"?TOA5"?,',
        separator=b",",
        header=rb'(?!"?TOA5)',
        header_lines=3,
        times=("TIMESTAMP",),
        extend=_extend_toa5,
    ),
    Standard("ECSV", rb"# *%ECSV", advice="lists its columns in its header"),
    Standard(
        "NASA Ames or ICARTT",
        rb" *\d+[, ] *1001\b *(?:,.*)?\n\D",
        advice="counts its columns in its header",
    ),
)


def standard_of(lines: Sequence[bytes]) -> Standard | None:
    """The format that a file's first lines declare, if any."""
    start = b"\n".join(line[:500] for line in lines[:100])
    return next((each for each in STANDARDS if re.match(each.sign, start)), None)
