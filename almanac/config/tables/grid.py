"""Cells as a file holds them, before any is understood."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from almanac.config import limits


class Line(NamedTuple):
    number: int  # In the file, or in its sheet.
    cells: list[str]
    is_comment: bool = False
    fault: str = ""  # Why it cannot be a row, should it turn out to be one.


class Grid(NamedTuple):
    """One way to cut a file into cells. Lines without any are left out."""

    lines: Iterable[Line]
    separator: str = ""  # Of text: a delimiter, or a blank.
    sheet: str = ""  # Of a workbook.


class Item(NamedTuple):
    """An object of JSON or a placemark of KML, with its own names for its cells."""

    line: int
    cells: Mapping[str, str]
    fault: str = ""


def grid_of_items(items: Sequence[Item]) -> Grid:
    """A column for each name that any item has."""
    names = list(dict.fromkeys(name for item in items for name in item.cells))[: limits.COLUMNS]
    rows = (
        Line(item.line, [item.cells.get(name, "") for name in names], fault=item.fault)
        for item in items
    )
    return Grid([Line(1, names), *rows])


def point_cells(coordinates: Sequence[str]) -> dict[str, str]:
    """A point of GeoJSON or KML. Both put longitude first, and write 0 for an unknown height."""
    cells = dict(zip(("point longitude", "point latitude"), coordinates, strict=False))
    if len(coordinates) > 2 and coordinates[2].strip("+-0."):
        cells["point altitude"] = coordinates[2]
    return cells
