"""The figures as an Excel workbook: a sheet for each section, with real dates and numbers."""

import io
import re
import shutil
import zipfile
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from itertools import chain, count, islice
from typing import IO, Any

import numpy as np
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from almanac.book.calculation import Calculation
from almanac.book.records import Records, Value, local_texts
from almanac.output.data.rows import as_text, with_station
from almanac.sections import SECTIONS
from almanac.sections.nights.figures import DAWNS, DUSKS
from almanac.sky.clock import Clock
from almanac.sky.timescales import days_of
from almanac.version import __version__

MOST_ROWS = 1_048_575  # Excel's limit, less the head.
# Excel has no earlier dates, and takes 1900 for a leap year.
_FIRST_DATE = "1900-03-01"
_INSTANT = re.compile(r"\d{4}-\d\d-\d\d(T[\d:.]{12}(Z|[+-][\d:.]+))?")
# The columns of all sections that hold instants in UTC.
_INSTANTS = (
    "utc", "begin", "end", "ready", *DUSKS, *DAWNS, "moonrise", "moonset", "dark_begin", "dark_end",
    "midnight", "magnetic_midnight", "conjugate_sunset", "conjugate_sunrise", "set", "rise",
    "apparent_noon", "transit",
)  # fmt: skip
_NOT_IN_XML = {0xFFFE: "\ufffd", 0xFFFF: "\ufffd"}  # The sign for an unknown character stands in.
_STAMP = datetime(2000, 1, 1)  # A real time of building would make each build differ.


def _text_cell(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, text.translate(_NOT_IN_XML))
    cell.data_type = "s"  # Or a name that begins with = would be a formula.
    return cell


def _cell(sheet: Any, is_name: bool, value: Value) -> Any:
    if isinstance(value, list):
        value = as_text(value) or None
    if not isinstance(value, str):
        return value
    if is_name or not _INSTANT.fullmatch(value) or value < _FIRST_DATE:
        return _text_cell(sheet, value)
    if len(value) == len(_FIRST_DATE):
        return date.fromisoformat(value)
    # Excel knows no zones, so `local` is the reading of the book's clock.
    cell = WriteOnlyCell(sheet, datetime.fromisoformat(value[:23]))
    cell.number_format = "yyyy-mm-dd hh:mm:ss.000" + (' "UTC"' if value.endswith("Z") else "")
    return cell


def _add_sheet(
    book: Workbook, title: str, records: Records, rows: Iterator[Sequence[Value]]
) -> None:
    columns = records.columns
    are_names = [column in records.names for column in columns]
    sheet, first_rows = book.create_sheet(title), list(islice(rows, 800))
    sheet.freeze_panes = "A2"
    for index, column in enumerate(columns):
        widest = max((len(as_text(row[index])) for row in first_rows), default=0)
        is_time = column.removesuffix("_local") in (*_INSTANTS, "local")
        width = max(len(column), min(widest, 50), 27 if is_time else 0) + 2
        sheet.column_dimensions[get_column_letter(index + 1)].width = width
    heads = [_text_cell(sheet, column) for column in columns]
    for head in heads:
        head.font = Font(name="Calibri", size=11, bold=True)
    sheet.append(heads)
    for row in chain(first_rows, rows):
        sheet.append([_cell(sheet, *pair) for pair in zip(are_names, row, strict=True)])


def _on_the_clock(clock: Clock, value: Value) -> Value:
    """A cell of instants in UTC as the book's clock reads them. Other words stay."""
    if isinstance(value, list):
        return [str(_on_the_clock(clock, each)) for each in value]
    if not (isinstance(value, str) and value.endswith("Z")):
        return value
    utc_days = np.array([days_of(datetime.fromisoformat(each)) for each in value.split()])
    return " ".join(filter(None, local_texts(clock, utc_days)))


def _with_the_clock(clock: Clock, records: Records) -> Records:
    """The records, with a column on the book's clock for each column of instants that has none."""
    columns = records.columns
    twins = {
        i: "local" if c == "utc" else f"{c}_local" for i, c in enumerate(columns) if c in _INSTANTS
    }
    twins = {index: twin for index, twin in twins.items() if twin not in columns}
    # Formulas refer to a sheet's columns by their places, so those added since come last.
    cut = len(columns) - len(records.added)
    rows = (
        [*row[:cut], *(_on_the_clock(clock, row[index]) for index in twins), *row[cut:]]
        for row in records.rows
    )
    return Records([*columns[:cut], *twins.values(), *columns[cut:]], rows, records.names)


def write_workbook(calc: Calculation, sections: Sequence[str], file: IO[bytes]) -> None:
    """Writes an Excel workbook with a sheet for each section, or more if its rows need them."""
    book = Workbook(write_only=True)
    book.properties.creator = f"twilight-almanac {__version__}"
    book.properties.created = book.properties.modified = _STAMP
    for section in sections:
        records = with_station(
            calc.site.name, _with_the_clock(calc.clock, SECTIONS[section].records(calc))
        )
        rows = iter(records.rows)
        _add_sheet(book, section, records, islice(rows, MOST_ROWS))
        for number in count(2):
            if (row := next(rows, None)) is None:
                break
            _add_sheet(book, f"{section} {number}", records, islice(chain([row], rows), MOST_ROWS))
    packed = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1)).save()
    with zipfile.ZipFile(packed) as source, zipfile.ZipFile(file, "w") as timeless:
        for name in source.namelist():
            member = zipfile.ZipInfo(name)
            member.compress_type, member.create_system = zipfile.ZIP_DEFLATED, 0
            with source.open(name) as reader, timeless.open(member, "w") as writer:
                shutil.copyfileobj(reader, writer)
