"""The sheets of an Excel workbook, each cell as the text that its user sees."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl

from almanac.config import limits
from almanac.config.tables.grid import Grid, Line
from almanac.config.tables.xmlfile import scan_xml
from almanac.config.textfile import tidy_text
from almanac.errors import InputError

_MOST_ROWS = 1_048_576  # Excel's own limit.
_MOST_CELLS = 5_000_000  # With the empty ones.


def workbook_grids(path: Path, data: bytes, members: dict[str, bytes]) -> list[Grid]:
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
                Grid(list(_lines(path, *sheets)), sheet=sheets[0].title)
                for sheets in zip(values.worksheets, formulas.worksheets, strict=True)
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
        cells = [_text(*pair) for pair in zip(row[: limits.COLUMNS], written, strict=False)]
        cell_count, characters = cell_count + len(row), characters + sum(map(len, cells))
        if cell_count > _MOST_CELLS or characters > limits.FILE_BYTES:
            limit = f"the limit of {limits.FILE_BYTES:,} characters or {_MOST_CELLS:,} cells"
            raise InputError(f"{path}: a sheet holds more than {limit}; split it")
        if any(cells):
            yield Line(number, cells, bool(re.match(r"#(?!N/A|[A-Z/0]+[!?])", cells[0])))


def _text(cell: Any, written: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that was never calculated must not pass for an empty cell.
        is_uncalculated = written.data_type == "f" and cell.data_type == "n"
        return str(written.value) if is_uncalculated else ""
    if isinstance(value, timedelta):  # Degrees, minutes and seconds are often kept as [h]:mm:ss.
        minutes, ms = divmod(round(abs(value.total_seconds()) * 1000), 60_000)
        sign = "-" if value < timedelta() else ""
        return f"{sign}{minutes // 60}:{minutes % 60:02}:{ms / 1000:06.3f}".removesuffix(".000")
    if isinstance(value, datetime | time):
        return str(value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return tidy_text(str(value)).strip()
    # A format such as 0.0" ft" or 0.00"°S" shows what the number means.
    unit = re.fullmatch(r"[0#.,]+((?:\\.|\"[^\"]*\"|[° ])+)", cell.number_format or "")
    suffix = re.sub(r'[\\"]', "", unit[1]) if unit else ""
    return f"{Decimal(f'{value:.15g}'):f}{suffix}".strip()
