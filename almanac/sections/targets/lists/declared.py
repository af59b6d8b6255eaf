"""VOTable, ECSV and FITS tables, which declare their units and frame. Astropy reads them.

No other module imports Astropy, which is the optional extra `astro`.
"""

import gzip
import io
import re
import warnings
import zlib
from collections.abc import Iterator, Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from almanac import limits
from almanac.errors import InputError, quote
from almanac.reading.formats.grid import Grid, Line
from almanac.reading.textfile import decode, read_bytes, tidy_text
from almanac.sections.targets.lists.frames import REMEDY, names_icrs

# Our names for the units that are kept. Any other angle is turned into degrees.
_UNITS = {
    "deg": "deg", "d:m:s": "sixtieths of degrees", "h": "hours", "hourangle": "hours",
    "h:m:s": "hours", "arcmin": "arcmin", "arcsec": "arcsec", "degree": "deg", "degrees": "deg",
    "hour": "hours", "hours": "hours",
}  # fmt: skip
_RADIANS = ("rad", "radian", "radians")
_OLD_FRAME = re.compile(r"(?i)(?<!PSR )\b(?:B ?19[05]0|FK ?4|equinox\W*[BJ]?1[89]\d\d)\b(?![+-]\d)")
_FRAME_KEYS = ("equinox", "radesys", "radecsys", "frame", "coordsys", "epoch")

_REMARK_KEYS = ("comments", "comment", "description")


class Declared(NamedTuple):
    """What a file declares about one column."""

    unit: str
    frames: list[str]  # Whatever names its frame or its equinox.
    description: str
    remarks: str  # The comments on the whole table.


class DeclaredTable(NamedTuple):
    """One table of a file: its cells, and what it declares about each column."""

    grid: Grid
    columns: list[Declared]


class NoAstropyError(InputError):
    """A table needs Astropy, which is not installed."""


def _unpacked(path: Path) -> bytes:
    """A file's bytes, decompressed if it is gzip, as the tables of Gaia's archive are."""
    if not (data := read_bytes(path)).startswith(b"\x1f\x8b"):
        return data
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.UNPACKED_BYTES + 1)
    except (zlib.error, EOFError, gzip.BadGzipFile):
        raise InputError(f"{path}: is a damaged gzip archive; get a new copy") from None
    if len(data) > limits.UNPACKED_BYTES:
        raise InputError(f"{path}: unpacks to over {limits.UNPACKED_BYTES:,} bytes; split the file")
    return data


def _format_of(data: bytes) -> str:
    start = data[:5000].replace(b"\0", b"")  # UTF-16 has a zero beside each letter.
    if data.startswith(b"SIMPLE  ="):
        return "FITS"
    if re.match(rb"\W*%ECSV", start):
        return "ECSV"
    return "VOTable" if re.match(rb"\W*<(?s:.*)\bVOTABLE\b", start) else ""


def _cells_and_unit(column: Any) -> tuple[list[str], str]:
    name = str(column.unit or "").strip("\"'")
    values = np.ma.asarray(getattr(column, "value", column))
    if values.ndim != 1:
        return [""] * len(values), name
    is_angle = bool(column.unit) and column.unit.physical_type == "angle"
    if values.dtype.kind in "fiu" and name.lower() in _RADIANS:
        values, name = np.ma.asarray(np.degrees(values)), "deg"
    elif values.dtype.kind in "fiu" and is_angle and name not in _UNITS:
        values, name = values * column.unit.to("deg"), "deg"
    return [_text(value) for value in values], _UNITS.get(name.lower(), name)


def _text(value: Any) -> str:
    if value is np.ma.masked:
        return ""
    if isinstance(value, np.floating):
        return "" if np.isnan(value) else np.format_float_positional(value, 12, trim="-")
    text = value.decode(errors="replace") if isinstance(value, bytes) else str(value)
    return tidy_text(text).strip()


def _columns(table: Any, frames: Mapping[str, list[str]]) -> Iterator[tuple[str, Any, list[str]]]:
    """Each column with its heading and its frames. A `SkyCoord` gives two columns."""
    from astropy.coordinates import SkyCoord

    stated = {str(key).lower(): str(value) for key, value in table.meta.items()}
    is_icrs = any(stated.get(key, "").strip().lower() == "icrs" for key in _FRAME_KEYS)
    if "equinox" in stated or is_icrs:  # Otherwise EPOCH is FITS's old word for the equinox.
        stated.pop("epoch", None)
    shared = [stated[key] for key in _FRAME_KEYS if key in stated]
    positions = [n for n, c in table.columns.items() if isinstance(c, SkyCoord) or n == "ra"]
    has_one_position = len(positions) == 1
    for name, column in table.columns.items():
        if isinstance(column, SkyCoord):
            prefix = "" if has_one_position else f"{name}."
            own = [column.frame.name, str(getattr(column.frame, "equinox", "J2000"))]
            yield f"{prefix}ra", column.spherical.lon, own
            yield f"{prefix}dec", column.spherical.lat, own
        elif hasattr(column, "unit"):
            yield name, column, [*shared, *frames.get(name, [])]


def _converted(name: str, table: Any, frames: Mapping[str, list[str]]) -> DeclaredTable:
    columns, declared = [], []
    remarks = " ".join(str(own) for key, own in table.meta.items() if key.lower() in _REMARK_KEYS)
    for heading, column, own in list(_columns(table, frames))[: limits.COLUMNS]:
        cells, unit = _cells_and_unit(column)
        columns.append([heading, *cells])
        declared.append(Declared(unit, own, column.info.description or "", remarks))
    rows = enumerate(zip(*columns, strict=True))
    lines = [Line(max(number, 1), list(cells)) for number, cells in rows]
    return DeclaredTable(Grid(lines, sheet=name, is_of_items=True), declared)


def _votable(path: Path, data: bytes) -> Iterator[DeclaredTable]:
    from astropy.io.votable import parse

    if re.search(rb"<(\w+:)?STREAM[^>]*href|<!ENTITY", data.replace(b"\0", b"")):
        raise InputError(
            f"{path}: refers to other files; export a VOTable that contains its own data"
        )
    document = parse(io.BytesIO(data), verify="ignore")
    systems = {each.ID: each for each in document.iter_coosys()}
    holders = [document, *document.resources]
    for number, table in enumerate(document.iter_tables(), 1):
        frames = {}
        for field in table.fields:
            own = [systems[field.ref]] if field.ref in systems else systems.values()
            said = (text for each in own for text in (each.system, each.equinox) if text)
            frames[field.name] = [text.removeprefix("eq_") for text in said]
        values = table.to_table(use_names_over_ids=True)
        params = [each for holder in (*holders, table) for each in holder.params]
        values.meta |= {str(each.name).lower(): each.value for each in params}
        remarks = [each.description for each in (*holders, table)] + [p.value for p in params]
        values.meta["comments"] = [each for each in remarks if isinstance(each, str)]
        yield _converted(table.name or str(number), values, frames)


def _column_frames(table: Any, header: Any) -> dict[str, list[str]]:
    """The frames that a FITS header gives for single columns, whose descriptions it fills in."""
    frames = {}
    for number, (name, column) in enumerate(table.columns.items(), 1):
        keys = [f"{stem}{number}" for stem in ("EQUI", "RADE", "TEQUI", "TRADE")]
        frames[name] = [str(header[key]) for key in keys if key in header]
        if not column.info.description and header.get(f"TTYPE{number}") == name:
            comment = header.comments[f"TTYPE{number}"]
            column.info.description = header.get(f"TCOMM{number}", comment)
    return frames


def _fits(data: bytes) -> Iterator[DeclaredTable]:
    from astropy.io import fits
    from astropy.table import Table

    with fits.open(io.BytesIO(data)) as units:
        first = units[0].header
        for number, unit in enumerate(units):
            if isinstance(unit, fits.TableHDU | fits.BinTableHDU):
                table = Table.read(unit, unit_parse_strict="silent")
                table.meta = {k: first[k] for k in _FRAME_KEYS if k in first} | {
                    key.lower(): value for key, value in table.meta.items()
                }
                table.meta["comment"] = first.get("COMMENT", "")
                frames = _column_frames(table, unit.header)
                yield _converted(unit.name or str(number), table, frames)


def declared_tables(path: Path) -> list[DeclaredTable]:
    """The tables of a VOTable, ECSV or FITS file; none for a file in any other format."""
    if not (format_ := _format_of(data := _unpacked(path))):
        return []
    if not find_spec("astropy"):
        remedy = "to install it, run `pip install '.[astro]'` in the program's source folder"
        raise NoAstropyError(f"{path}: {format_} needs twilight-almanac[astro]; {remedy}")
    from astropy.table import Table

    lines = decode(path, data).split("\n") if format_ == "ECSV" else []
    try:
        with warnings.catch_warnings(action="ignore"):  # Of units and keys that we do not use.
            if format_ == "ECSV":
                tables = [_converted("", Table.read(lines, format="ascii.ecsv"), {})]
            else:
                tables = list(_fits(data) if format_ == "FITS" else _votable(path, data))
    except InputError:
        raise
    except Exception as error:  # Astropy raises many kinds for a damaged file.
        cause = " ".join(str(error).split())[:200]
        raise InputError(
            f"{path}: is not a readable {format_} ({cause}); export it again"
        ) from None
    if not tables:
        raise InputError(f"{path}: this {format_} file contains no table; give a list of targets")
    return tables


def check_declared(path: Path, heading: str, key: str, column: Declared) -> None:
    """Refuses the column of an angle whose declared unit or frame does not suit its key."""
    units = ("", "deg", "sixtieths of degrees", *(["hours"] if key == "ra" else []))
    if column.unit not in units:
        cause = f"is in {quote(column.unit)}, which is not a unit for the {key}"
        raise InputError(f"{path}: {quote(heading)} {cause}; choose another column")
    if key not in ("ra", "dec"):
        return
    others = [frame for frame in column.frames if not names_icrs(frame)]
    if not re.search("2000|ICRS", column.description):
        others += re.findall(r"\b[BJ]?(?:19[05]0|FK4)\b", column.description)
        if not (column.frames or re.search("(?i)2000|ICRS", heading)):
            others += _OLD_FRAME.findall(column.remarks)
    if others:
        raise InputError(f"{path}: {quote(heading)}: {quote(others[0])} is not ICRS; {REMEDY}")
