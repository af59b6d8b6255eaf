"""The figures as an Excel workbook: a sheet for each section, with real dates and numbers."""

import io
import re
import shutil
import zipfile
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from functools import partial
from itertools import chain, count, islice
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from almanac.book.calculation import Calculation
from almanac.book.results import LocalColumn, Results, TimeColumn
from almanac.output.data.records import Records, Value, blocks, records_of, time_values, values_of
from almanac.output.data.rows import as_text, with_station
from almanac.sections import SECTIONS
from almanac.sky.clock import Clock
from almanac.version import __version__

MOST_ROWS = 1_048_575  # Excel's limit, less the head.
# Excel has no earlier dates, and takes 1900 for a leap year.
_FIRST_DATE = "1900-03-01"
_INSTANT = re.compile(r"\d{4}-\d\d-\d\d(T[\d:.]{12}(Z|[+-][\d:.]+))?")
_NOT_IN_XML = {0xFFFE: "\ufffd", 0xFFFF: "\ufffd"}  # The sign for an unknown character stands in.
_STAMP = datetime(2000, 1, 1)  # The real build time would make each build differ.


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
    book: Workbook, title: str, records: Records, times: set[str], rows: Iterator[Sequence[Value]]
) -> None:
    columns = records.columns
    are_names = [column in records.names for column in columns]
    sheet, first_rows = book.create_sheet(title), list(islice(rows, 800))
    sheet.freeze_panes = "A2"
    for index, column in enumerate(columns):
        widest = max((len(as_text(row[index])) for row in first_rows), default=0)
        width = max(len(column), min(widest, 50), 27 if column in times else 0) + 2
        sheet.column_dimensions[get_column_letter(index + 1)].width = width
    heads = [_text_cell(sheet, column) for column in columns]
    for head in heads:
        head.font = Font(name="Calibri", size=11, bold=True)
    sheet.append(heads)
    for row in chain(first_rows, rows):
        sheet.append([_cell(sheet, *pair) for pair in zip(are_names, row, strict=True)])


def _with_local_columns(clock: Clock, found: Results) -> tuple[Records, set[str]]:
    """A section's records, and the keys of the columns that hold times.

    For each column of UTC instants, a column with the same instants on the book's clock is added,
    unless the section has that column already.
    """
    columns = found.columns
    own = {key: partial(values_of, column) for key, column in columns.items()}
    twins = {
        twin: partial(time_values, column, clock=clock)
        for key, column in columns.items()
        if isinstance(column, TimeColumn)
        if (twin := "local" if key == "utc" else f"{key}_local") not in columns
    }
    # Formulas refer to a sheet's columns by their places, so those added since come last.
    added = {key: own.pop(key) for key in found.added}
    every = own | twins | added
    rows = (
        row
        for block in blocks(found.row_count)
        for row in zip(*(values(block) for values in every.values()), strict=True)
    )
    times = {k for k, column in columns.items() if isinstance(column, TimeColumn | LocalColumn)}
    return Records(list(every), rows, records_of(found).names), times | set(twins)


def write_workbook(calc: Calculation, sections: Sequence[str], file: IO[bytes]) -> None:
    """Writes an Excel workbook with a sheet for each section, or more if its rows need them."""
    book = Workbook(write_only=True)
    book.properties.creator = f"twilight-almanac {__version__}"
    book.properties.created = book.properties.modified = _STAMP
    for section in sections:
        records, times = _with_local_columns(calc.clock, SECTIONS[section].results(calc))
        records = with_station(calc.site.name, records)
        rows = iter(records.rows)
        _add_sheet(book, section, records, times, islice(rows, MOST_ROWS))
        for number in count(2):
            if (row := next(rows, None)) is None:
                break
            further = islice(chain([row], rows), MOST_ROWS)
            _add_sheet(book, f"{section} {number}", records, times, further)
    packed = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1)).save()
    with zipfile.ZipFile(packed) as source, zipfile.ZipFile(file, "w") as timeless:
        for name in source.namelist():
            member = zipfile.ZipInfo(name)
            member.compress_type, member.create_system = zipfile.ZIP_DEFLATED, 0
            with source.open(name) as reader, timeless.open(member, "w") as writer:
                shutil.copyfileobj(reader, writer)
