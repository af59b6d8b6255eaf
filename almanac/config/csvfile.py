"""Tables as spreadsheets save them: any delimiter, a title, empty rows, columns we do not need."""

import csv
import io
import re
from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from pathlib import Path

from almanac.config.node import Node
from almanac.errors import InputError, quote

_HEADER_WITHIN_ROWS = 50
_MOST_COLUMNS = 500
# What a heading may add to a column's name, and what that adds to a bare number below it.
_UNITS = {
    "": "", "deg": "", "degrees": "", "dd": "", "dms": "", "n": "", "north": "", "e": "",
    "east": "", "s": "S", "south": "S", "w": "W", "west": "W", "m": "m", "metres": "m",
    "meters": "m", "masl": "m", "ft": "ft", "feet": "ft", "km": "km", "hpa": "hPa", "mb": "hPa",
    "c": "C", "f": "F", "utc": "UTC", "ut": "UTC", "gmt": "UTC", "local": "", "h": "",
}  # fmt: skip


def read_rows(
    path: Path, text: str, columns: Mapping[str, str], required: Collection[str]
) -> list[Node | InputError] | None:
    """Each row as a mapping of its filled cells, or its fault; None if no header is found.

    `columns` maps each heading, in lower case with underscores, to the key that it stands for.
    """
    for delimiter in ",;\t|":
        rows = _split(path, text, delimiter)
        for _, (line, cells) in zip(range(_HEADER_WITHIN_ROWS), rows, strict=False):
            del cells[_MOST_COLUMNS:]
            headings = [_heading(cell, columns) for cell in cells]
            if set(required) <= {key for key, _ in headings} and _is_header(cells, headings):
                _check_header(Node("", path, line), cells, headings, columns)
                # A cell under no heading at the end may be the far half of a decimal comma.
                while delimiter == "," and not cells[len(headings) - 1]:
                    headings.pop()
                header = [cell.casefold() for cell in cells]
                return [
                    _row(Node("", path, line), cells, headings)
                    for line, cells in rows
                    if [cell.casefold() for cell in cells] != header
                ]
    return None


def _split(path: Path, text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if any(cells) and not re.match(r"#(\s|#|$)", cells[0]):
                yield reader.line_num, cells
    except csv.Error as error:
        raise InputError(f"{path}:{reader.line_num}: not a readable table ({error})") from None


def _heading(cell: str, columns: Mapping[str, str]) -> tuple[str, str]:
    """The key and the unit that a heading names; no key for a column that is not ours."""
    words = re.findall(r"[^\W_º]+", cell[:100].casefold())
    for count in range(len(words), 0, -1):
        if (name := "_".join(words[:count])) in columns:
            unit = [word for word in words[count:] if _UNITS.get(word) != "" and word != "in"]
            if not unit or (len(unit) == 1 and unit[0] in _UNITS):
                return columns[name], _UNITS["".join(unit)]
    return "", ""


def _is_header(cells: list[str], headings: list[tuple[str, str]]) -> bool:
    """False for a header that was cut at the wrong delimiter."""
    return not any(
        key and re.search("[,;\t|]", cell) for cell, (key, _) in zip(cells, headings, strict=True)
    )


def _check_header(
    place: Node, cells: list[str], headings: list[tuple[str, str]], columns: Mapping[str, str]
) -> None:
    keys = [key for key, _ in headings]
    for cell, key in zip(cells, keys, strict=True):
        if key and keys.count(key) > 1:
            raise place.error(key, "two columns give it; remove or rename one")
        # A column that is nearly one of ours would be dropped, and its default used unseen.
        stem = re.split(r"[(\[]", cell)[0].strip().casefold()[:60]
        near = [] if key else get_close_matches(stem, columns, n=1, cutoff=0.86)
        if near and columns[near[0]] not in keys:
            remedy = f"did you mean '{columns[near[0]]}'? If not, rename the column"
            raise place.error(quote(cell), f"unknown column; {remedy}")


def _row(place: Node, cells: list[str], headings: list[tuple[str, str]]) -> Node | InputError:
    if any(cells[len(headings) :]):
        remedy = "put quotes around any cell that holds a comma, or save with semicolons"
        return place.error("", f"more cells than the header has columns; {remedy}")
    if any(
        "\n" in cell and key not in ("", "name")
        for cell, (key, _) in zip(cells, headings, strict=False)
    ):
        return place.error("", "a cell runs over several lines; close its quotation mark")
    if next(filter(None, cells)).casefold().rstrip(":") in ("total", "sum", "average", "mean"):
        return place.error("", "this looks like a row of totals; remove it")
    entries = {
        key: Node(f"{cell} {unit}" if unit and cell[-1].isdigit() else cell, place.file, place.line)
        for cell, (key, unit) in zip(cells, headings, strict=False)
        if key and cell
    }
    return Node(entries, place.file, place.line)
