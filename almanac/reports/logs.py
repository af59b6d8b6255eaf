"""Files of observations: a table with a header, or bare lines without one."""

from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any

from almanac.config import limits
from almanac.config.csvfile import read_rows
from almanac.config.node import Node
from almanac.config.settings import Scalar, read_value
from almanac.config.textfile import read_text
from almanac.errors import InputError


def read_log(
    path: Path,
    columns: Mapping[str, str],
    required: Collection[str],
    split_bare: Callable[[str], dict[str, str]],
) -> list[Node]:
    text = read_text(path)
    rows = read_rows(path, text, columns, required)
    if rows is None:
        rows = [
            Node(
                {
                    key: Node(cell, path, number)
                    for key, cell in split_bare(line.strip()[:200]).items()
                    if cell
                },
                path,
                number,
            )
            for number, line in enumerate(text.split("\n"), 1)
            if line.strip(" \t,;") and not line.lstrip().startswith("#")
        ]
    if not 0 < len(rows) <= limits.TIMES:
        raise InputError(
            f"{path}: holds {len(rows)} rows; give from 1 to the limit of {limits.TIMES}"
        )
    good = []
    for row in rows:
        if isinstance(row, InputError):
            raise row
        if missing := [key for key in required if key not in row.entries()]:
            raise row.error(missing[0], f"missing; give {' and '.join(required)} on each line")
        good.append(row)
    return good


def cell(row: Node, key: str, parse: Callable[[str], Any], default: Any = None) -> Any:
    return read_value(row.find(key), Scalar(parse), key) if key in row.entries() else default
