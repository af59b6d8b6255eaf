"""The sheets of an Excel workbook, each cell as the text that its user sees."""

import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl

from almanac import limits
from almanac.errors import InputError
from almanac.reading.formats.account import COMMENTED, EMPTY
from almanac.reading.formats.cell_formats import Shown, as_shown
from almanac.reading.formats.grid import Grid, Line
from almanac.reading.formats.xmlfile import scan_xml

_MOST_ROWS = 1_048_576  # Excel's own limit.
_MOST_CELLS = 5_000_000  # With the empty ones.


def workbook_grids(path: Path, data: bytes, members: dict[str, bytes]) -> list[Grid]:
    """A grid for each sheet of an .xlsx file, hidden ones too. `members` is the file unzipped."""
    for member in members.values():
        if member.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
            scan_xml(path, member)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Of styles and extensions that it would not save.
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
                for data_only in (True, False)
            )
            return [
                Grid(
                    list(_lines(path, sheet, written)),
                    sheet=sheet.title,
                    is_hidden=sheet.sheet_state != "visible",
                )
                for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True)
            ]
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a malformed part.
        raise InputError(f"{path}: a damaged workbook ({error}); save it again") from None


def _lines(path: Path, values: Any, formulas: Any) -> Iterator[Line]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs state them wrongly.
    rows = zip(values.iter_rows(), formulas.iter_rows(), strict=True)
    cell_count = characters = 0
    for number, (row, written) in enumerate(islice(rows, _MOST_ROWS), 1):
        shown = [_shown(*pair) for pair in zip(row[: limits.COLUMNS], written, strict=False)]
        cells = [each.text for each in shown]
        cell_count, characters = cell_count + len(row), characters + sum(map(len, cells))
        if cell_count > _MOST_CELLS or characters > limits.FILE_BYTES:
            limit = f"the limit of {limits.FILE_BYTES:,} characters or {_MOST_CELLS:,} cells"
            raise InputError(f"{path}: a sheet contains more than {limit}; split the sheet")
        unread = {column: each.unread for column, each in enumerate(shown) if each.unread}
        yield Line(number, cells, _aside(cells), unread_formats=unread)


def _aside(cells: list[str]) -> str:
    if not any(cells):
        return EMPTY
    return COMMENTED if re.match(r"#(?!N/A|[A-Z/0]+[!?])", cells[0]) else ""


def _shown(cell: Any, written: Any) -> Shown:
    if cell.value is None:
        # A formula that was never calculated must not pass for an empty cell.
        is_uncalculated = written.data_type == "f" and cell.data_type == "n"
        return Shown(str(written.value) if is_uncalculated else "")
    return as_shown(cell.value, cell.number_format or "General")
