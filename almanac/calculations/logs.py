"""Files of observations: a table with a header, or bare lines without one."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from almanac import limits
from almanac.errors import InputError
from almanac.reading.dates import parse_moment
from almanac.reading.formats.account import COMMENTED, Account
from almanac.reading.formats.text import text_lines
from almanac.reading.node import Node
from almanac.reading.tables.sheet import Kind
from almanac.reading.tables.table import InputRow, InputTable, read_table
from almanac.reading.textfile import decode, read_bytes

UTC_UNITS = {"utc": "UTC", "ut": "UTC", "gmt": "UTC", "z": "UTC", "zulu": "UTC"}


def read_log(path: Path, kind: Kind, split_bare: Callable[[str], dict[str, str]]) -> InputTable:
    """The table of a log, which may or may not have a header.

    Without a header, `split_bare` splits each line, and the kind's first layout is assumed.
    """
    if table := read_table(path, kind):
        return table
    lines = text_lines(decode(path, read_bytes(path, kind.limit_bytes)))
    rows = [
        InputRow(line.number, {key: text for key, text in cells.items() if text})
        for line in lines
        if not line.aside
        for cells in [split_bare(line.cells[0].strip()[:200])]
    ]
    if rows and not any(
        character.isdigit() for text in rows[0].texts.values() for character in text
    ):
        layouts = "; or ".join(", ".join(keys) for keys in kind.layouts)
        raise InputError(
            f"{path}:{rows[0].line}: no header row was recognised; name the columns {layouts}"
        )
    notes = [line for line in lines if line.aside == COMMENTED]
    return InputTable(Node("", path, 1), tuple(kind.layouts[0]), {}, [], rows, Account(), notes)


def check_count(path: Path, count: int) -> None:
    """Raises `InputError` if a log gave no rows, or more than the limit."""
    if not 0 < count <= limits.TIMES:
        raise InputError(
            f"{path}: has {count} rows; "
            f"give at least 1 row, and no more than the limit of {limits.TIMES}"
        )


def cell(
    table: InputTable, row: InputRow, key: str, parse: Callable[[str], Any], default: Any = None
) -> Any:
    """The parsed value of a row's cell, or `default` if it is empty. Errors name file and line."""
    if row.fault:
        raise InputError(row.fault)
    try:
        return parse(row.texts[key]) if key in row.texts else default
    except InputError as error:
        raise InputError(say(table, row, f"{key}: {error}")) from None


def say(table: InputTable, row: InputRow, message: str) -> str:
    """A message about a row of a log, as `file:line: message`."""
    return f"{table.place.file}:{row.line}: {message}"


def parse_any_moment(text: str) -> object:
    """Parses a cell only to test whether it could be a time. Raises `InputError` if not."""
    return parse_moment(text, "UTC", limits.FIRST_DATE)
