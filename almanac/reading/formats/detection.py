"""Tells a file's format by its content, and hands it to that format's reader."""

import re
from collections.abc import Iterable
from pathlib import Path

from almanac.errors import InputError
from almanac.reading.formats.grid import Cues, Grid
from almanac.reading.formats.text import text_grids
from almanac.reading.textfile import decode, read_bytes

_BY_FIRST_BYTES = {
    b"\xd0\xcf\x11\xe0": "an old Excel (.xls) or Word file, or a workbook with a password",
    b"%PDF": "a PDF",
    b"SQLite format 3": "an SQLite database or GeoPackage",
    b"\0\0\x27\x0a": "a shapefile",
    b"\x1f\x8b": "a gzip archive",
    b"{\\rtf": "an RTF document",
    b"PAR1": "a Parquet file",
    b"\x89HDF": "an HDF5 or netCDF file",
    b"CDF\x01": "a netCDF file",
    b"SIMPLE  =": "a FITS file",
}
_BY_MEMBER = {
    "content.xml": "an OpenDocument file (.ods)",
    "Index/Document.iwa": "an Apple Numbers file",
    "word/document.xml": "a Word document",
    "xl/workbook.bin": "a binary workbook (.xlsb)",
}
_BY_SUFFIX = {".yaml": "YAML", ".yml": "YAML", ".toml": "TOML", ".dbf": "a dBase table"}
_BY_ROOT_TAG = {"gpx": "a GPX file", "html": "a web page", "table": "a web page"}


def _not_read(path: Path, what: str) -> InputError:
    return InputError(
        f"{path}: this is {what}, which the program cannot read; save the table as CSV or .xlsx"
    )


def read_grids(path: Path, limit_bytes: int, cues: Cues) -> Iterable[Grid]:
    """The grids of a file: one for each way in which it might be a table."""
    # The readers of the rarer formats are imported on demand, so that `check` starts quickly.
    data = read_bytes(path, limit_bytes)
    for mark, what in _BY_FIRST_BYTES.items():
        if data.startswith(mark):
            raise _not_read(path, what)
    if path.suffix.lower() in _BY_SUFFIX:
        raise _not_read(path, _BY_SUFFIX[path.suffix.lower()])
    if data.startswith(b"PK\x03\x04"):
        return _zipped_grids(path, data)
    if data.startswith(b"<?xml") and re.search(rb"<(\w+:)?kml\b", data[:5000]):
        from almanac.reading.formats.kml import kml_grids

        return kml_grids(path, {"": data})  # As bytes, since it names its own encoding.
    text = decode(path, data)
    if re.match(r'\s*(\{|\[\s*[\[\]{"])', text):
        from almanac.reading.formats.jsonfile import json_grids

        return json_grids(path, text)
    if re.match(r"\s*<(\?xml|!|kml|html|table|gpx)", text, re.IGNORECASE):
        return _markup_grids(path, text)
    return text_grids(path, text, cues)


def _markup_grids(path: Path, text: str) -> list[Grid]:
    from almanac.reading.formats.kml import kml_grids

    root = re.search(r"<(?:\w+:)?(\w+)", text)
    if (tag := root[1].lower() if root else "") != "kml":
        raise _not_read(path, _BY_ROOT_TAG.get(tag, "XML other than KML"))
    return kml_grids(path, {"": text.lstrip()})


def _zipped_grids(path: Path, data: bytes) -> list[Grid]:
    from almanac.reading.formats.kml import kml_grids
    from almanac.reading.formats.xmlfile import unzip

    members = unzip(path, data)
    if "xl/workbook.xml" in members:
        from almanac.reading.formats.workbook import workbook_grids

        return workbook_grids(path, data, members)
    if kml := {name: data for name, data in members.items() if name.lower().endswith(".kml")}:
        return kml_grids(path, kml)
    known = (what for name, what in _BY_MEMBER.items() if name in members)
    raise _not_read(path, next(known, "a zip archive"))
