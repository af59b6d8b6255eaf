"""Tables in delimited text or Markdown. `lined_up` reads tables separated by spaces."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path

from almanac.errors import InputError
from almanac.reading.formats.account import COMMENTED, CONTINUED, EMPTY, RULED
from almanac.reading.formats.grid import Cues, Grid, Line
from almanac.reading.formats.lined_up import lined_up_grids

_RULE = re.compile(r"[\s|,;:+=_─│┼-]*(?:--|==|──|\|\s*:?-)[\s|,;:+=_─│┼-]*|```\w*")


def text_lines(text: str) -> list[Line]:
    """The lines of a text, each as one cell, set aside if it is empty, a comment or a rule."""
    return [
        Line(number, [line], _aside(line))
        for number, line in enumerate(text.removesuffix("\n").split("\n"), 1)
    ]


def _aside(line: str) -> str:
    if not line.strip(" \t,;"):
        return EMPTY
    if line.lstrip().startswith("#"):
        return COMMENTED
    return RULED if _RULE.fullmatch(line) else ""


def text_grids(path: Path, text: str, cues: Cues) -> Iterator[Grid]:
    """A grid for each way in which the text might be a table, the likeliest first."""
    lines = text.removesuffix("\n").split("\n")
    if "\t\t" in text and _is_lined_up_with_tabs(lines):
        lines = [re.sub("\t+", "\t", line.strip("\t")) for line in lines]
    for delimiter in ",;\t|":
        if delimiter == "," or delimiter in text:
            yield Grid(_delimited(path, lines, delimiter), delimiter)
    yield from lined_up_grids(text_lines("\n".join(lines) + "\n"), cues)


def _is_lined_up_with_tabs(lines: list[str]) -> bool:
    """Whether all rows have the same number of filled cells, but different numbers of tabs."""
    rows = [line.rstrip().split("\t") for line in lines if "\t" in line.strip()]
    filled = {sum(bool(cell.strip()) for cell in row) for row in rows}
    tab_counts = {line.count("\t") for line in lines if "\t" in line.strip()}
    return len(filled) == 1 and len(set(map(len, rows))) > 1 and len(tab_counts) > 1


def _delimited(path: Path, lines: list[str], delimiter: str) -> Iterator[Line]:
    source = _without_borders(lines) if delimiter == "|" else lines
    reader = csv.reader(
        (f"{line}\n" for line in source), delimiter=delimiter, skipinitialspace=True
    )
    done, has_row_names = 0, False
    try:
        for row in reader:
            raw, number, done = lines[done : reader.line_num], done + 1, reader.line_num
            cells = [cell.strip() for cell in row]
            if number == 1:
                has_row_names = _has_row_names(lines, delimiter)
            if delimiter == "|":
                cells = [re.sub(r"^(\*\*|`)(.+)\1$", r"\2", cell) for cell in cells]
            is_open = len(raw) > 1 and not _quotes_close(raw, delimiter)
            yield from (Line(each, [], CONTINUED) for each in range(number, done))
            aside = _aside("".join(raw)) if any(cells) else EMPTY
            fault = (
                "a cell runs over several lines; add the closing quotation mark" if is_open else ""
            )
            if has_row_names and number == 1:
                cells = ["", *cells]
            yield Line(done, cells, aside, fault)
    except csv.Error as error:
        raise InputError(f"{path}:{reader.line_num}: not a readable table ({error})") from None


def _without_borders(lines: list[str]) -> Iterator[str]:
    """The lines without Markdown's outer bars.

    Where some rows have no border, a bar at the start of another may end an empty first cell. It
    counts as a border only if the row has two bars more than those rows.
    """
    lines = [line.strip().replace("\\|", "¦") for line in lines]
    rows = (line for line in lines if "|" in line and not _aside(line))
    bare_counts = {row.count("|") for row in rows if not row.startswith("|")}
    for line in lines:
        has_border = not bare_counts or line.count("|") == max(bare_counts) + 2
        yield (line.removeprefix("|") if has_border else line).removesuffix("|")


def _quotes_close(raw: list[str], delimiter: str) -> bool:
    try:
        list(csv.reader(raw, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _has_row_names(lines: list[str], delimiter: str) -> bool:
    """Whether the rows are numbered in quotes under no heading, as by R's `write.table`."""
    if len(lines) < 2 or not (lines[0].startswith('"') and re.match(r'"\d+"', lines[1])):
        return False
    header, first = (next(csv.reader([line], delimiter=delimiter)) for line in lines[:2])
    return len(first) == len(header) + 1
