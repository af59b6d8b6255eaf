"""Moves a date mark (†, ‡) from the times of a column to the column's head.

A date mark says that a time falls on a different date than its row. Without this, a station far
from Greenwich that uses UT would have a mark on half of its times.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from almanac.layout.model import MARKS, Table

_FEWEST = 3  # Fewer marks are more easily seen where they are.


def _dates_later(cell: str) -> int:
    return cell.count("†") - cell.count("‡")


def _is_time(cell: str | None) -> bool:
    return bool(cell and cell[0].isdigit())


def usual_dates_later(cells: Sequence[str]) -> int:
    """The offset in days that most of these printed times are marked with; negative for earlier.

    The result is 0 unless more than half of the times, and at least `_FEWEST`, have the same mark.
    """
    counts = Counter(_dates_later(cell) for cell in cells if _is_time(cell))
    later, count = max(counts.items(), key=lambda item: item[1], default=(0, 0))
    return later if count >= _FEWEST and 2 * count > counts.total() else 0


def counted_from(cell: str, later: int) -> str:
    """A printed time, with its date mark made relative to the date `later` days after its row."""
    if not later or not _is_time(cell):
        return cell
    own = _dates_later(cell) - later
    daggers = "†" * own if own > 0 else "‡" * -own
    return cell.rstrip(MARKS) + daggers + ("*" if cell.endswith("*") else "")


def with_marks_in_heads(table: Table) -> Table:
    """A copy of a table of dates, with each mark that a whole column shares moved to its head."""
    columns, lines = list(table.columns), [list(row.cells) for row in table.rows]
    for index, column in enumerate(columns):
        times = [(line, cell) for line in lines if (cell := line[index]) and _is_time(cell)]
        later = usual_dates_later([cell for _, cell in times])
        if later and all(_dates_later(cell) == later for _, cell in times):
            mark = "†" * later if later > 0 else "‡" * -later
            columns[index] = column._replace(heads=(*column.heads[:-1], column.heads[-1] + mark))
            for line, cell in times:
                line[index] = counted_from(cell, later)
    rows = [row._replace(cells=line) for row, line in zip(table.rows, lines, strict=True)]
    return replace(table, columns=columns, rows=rows)
