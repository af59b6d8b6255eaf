"""The cells of a file as raw text, before they are interpreted."""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from almanac import limits
from almanac.reading.formats.account import COMMENTED

# How it is known which words are which cells: by marks or columns; by their number alone; or
# against the look of the line.
Split = Literal["sure", "counted", "doubtful"]


class Line(NamedTuple):
    """One line of a file, or one row of a sheet."""

    number: int
    cells: list[str]
    aside: str = ""  # Why it is no row: one of the reasons of `account`.
    fault: str = ""  # Why it cannot be a row, should it turn out to be one.
    loose: Collection[int] = ()  # The cells that are only one space from the next cell.
    split: Split = "sure"
    unread_formats: Mapping[int, str] = {}  # Of a workbook's cells, by column.


class Grid(NamedTuple):
    """One way to cut a file into cells, with every line of it, whether a row or not."""

    lines: Iterable[Line]
    separator: str = ""  # Of text: a delimiter, or a blank.
    sheet: str = ""  # Of a workbook.
    is_hidden: bool = False
    is_of_items: bool = False  # Then its header is not a line of the file.


class Cues(NamedTuple):
    """What the caller knows about a table's header. It helps to split text at spaces."""

    is_header: Callable[[list[str]], bool] = lambda cells: False
    may_lack_header: bool = False


class Item(NamedTuple):
    """An object of JSON or a placemark of KML, with its own names for its cells."""

    line: int
    cells: Mapping[str, str]
    fault: str = ""


def top_lines(lines: Iterable[Line]) -> list[Line]:
    """The lines to search for the header: the first lines, and the comments just above them.

    A catalogue may begin with hundreds of comments.
    """
    filled = (line for line in lines if line.aside in ("", COMMENTED))
    first: deque[Line] = deque(maxlen=limits.HEADER_WITHIN_LINES)
    for line in filled:
        first.append(line)
        if not line.aside:
            break
    return [*first, *islice(filled, limits.HEADER_WITHIN_LINES + 1)]


def grid_of_items(items: Sequence[Item]) -> Grid:
    """The items as a grid: a row for each, and a column for each name that any of them has."""
    names = list(dict.fromkeys(name for item in items for name in item.cells))[: limits.COLUMNS]
    rows = (
        Line(item.line, [item.cells.get(name, "") for name in names], fault=item.fault)
        for item in items
    )
    return Grid([Line(1, names), *rows], is_of_items=True)


def point_cells(coordinates: Sequence[str]) -> dict[str, str]:
    """The cells of a GeoJSON or KML point, by heading.

    Both formats put longitude first, and write 0 for an unknown height, which is left out.
    """
    cells = dict(zip(("point longitude", "point latitude"), coordinates, strict=False))
    if len(coordinates) > 2 and coordinates[2].strip("+-0."):
        cells["point altitude"] = coordinates[2]
    return cells
