"""Cuts a table that is too wide or too long into parts, each of which can be read alone."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, groupby, pairwise

from almanac.layout.model import Row, Table
from almanac.layout.tables.wrapping import least_width_em

_MOST_TRIED_CUTS = 14  # With more places to cut, trying every way would take too long.


def _stub_size(table: Table) -> int:
    return len(table.boxes()[0]) if table.has_stub else 0


def _row_part(row: Row, kept: Sequence[int]) -> Row:
    if row.cells[1:] and all(cell is None for cell in row.cells[1:]):  # It runs across the table.
        return row._replace(cells=row.cells[: len(kept)])
    pictures = [(kept.index(index), each) for index, each in row.pictures if index in kept]
    return row._replace(cells=[row.cells[index] for index in kept], pictures=pictures)


def _with_columns(table: Table, first: int, stop: int) -> Table:
    """The table with its stub and these columns. A row that has nothing left is dropped."""
    stub = _stub_size(table)
    kept = [*range(stub), *range(first, stop)]
    rows = [_row_part(row, kept) for row in table.rows]
    summary = [_row_part(row, kept) for row in table.summary]
    return replace(
        table,
        columns=[table.columns[index] for index in kept],
        rows=[row for row in rows if any(row.cells) or row.pictures],
        summary=[row for row in summary if any(cell != "" for cell in row.cells[stub:])],
    )


def _cuts(table: Table) -> list[int]:
    """The columns before which a table may be cut. Columns with the same heads stay together."""
    runs = groupby(range(len(table.columns)), key=lambda index: table.columns[index].heads)
    return [first for _, (first, *_) in runs if first > _stub_size(table)]


def narrow_parts(table: Table, room_em: float) -> list[Table]:
    """The fewest tables that hold the columns within `room_em`. Each repeats the stub.

    Columns under one upper head are parted only if that is needed.
    """
    if least_width_em(table, room_em) <= room_em:
        return [table]
    first, stop, cuts = _stub_size(table), len(table.columns), _cuts(table)
    widths_em: dict[tuple[int, int], float] = {}

    def width_em(part: tuple[int, int]) -> float:
        if part not in widths_em:
            widths_em[part] = least_width_em(_with_columns(table, *part), room_em)
        return widths_em[part]

    edges = [first]  # Each part takes as many columns as fit.
    for cut, after in pairwise([*cuts, stop]):
        if width_em((edges[-1], after)) > room_em:
            edges.append(cut)
    ways = [[*edges, stop]]
    if len(cuts) <= _MOST_TRIED_CUTS:
        others = ([first, *some, stop] for some in combinations(cuts, len(edges) - 1))
        ways += [way for way in others if max(map(width_em, pairwise(way))) <= room_em]
    starts = {box.start for box in table.boxes()}
    best = min(ways, key=lambda w: (len(set(w) - starts), max(map(width_em, pairwise(w)))))
    return [_with_columns(table, *part) for part in pairwise(best)]


def line_starts(table: Table) -> list[int]:
    """The rows above which a table may be cut, and last its number of rows.

    The further rows of a date, and the notes under them, stay with the date's first row.
    """
    stub = _stub_size(table) or len(table.columns)
    named = (n for n, row in enumerate(table.rows) if any(row.cells[:stub]) and not row.is_note)
    return [0, *list(named)[1:], len(table.rows)]


def with_rows(table: Table, rows: slice) -> Table:
    """The table with only these rows. Its summary goes with the last row."""
    summary = table.summary if rows.stop >= len(table.rows) else ()
    return replace(table, rows=table.rows[rows], summary=summary)
