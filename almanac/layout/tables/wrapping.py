"""Breaks the words in a table's rows into further rows, where the table is otherwise too wide."""

from dataclasses import replace
from itertools import zip_longest

from almanac.layout.metrics import width_em, wrap
from almanac.layout.model import Row, Table
from almanac.layout.tables import measure
from almanac.layout.tables.heads import with_broken_heads

_LIMITS_EM = (16, 13, 10, 8)  # For a cell of words, from the widest to the narrowest.


def _with_wrapped_notes(table: Table, room_em: float) -> Table:
    rows = []
    for row in table.rows:
        if row.is_note:
            first, *further = wrap(row.cells[0] or "", room_em - 1, "italic")
            rows.append(row._replace(cells=[first, *row.cells[1:]]))
            rows += [Row([text, *row.cells[1:]], is_note=True) for text in further]
        else:
            rows.append(row)
    return replace(table, rows=rows)


def _with_wrapped_cells(table: Table, worded: list[int], limit_em: float) -> Table:
    rows = []
    for row in table.rows:
        lines = [
            (wrap(cell, limit_em, row.style) if cell and index in worded else [cell])
            for index, cell in enumerate(row.cells)
        ]
        first, *further = zip_longest(*lines, fillvalue="")
        own = [row._replace(cells=first), *(Row(cells, row.bold) for cells in further)]
        rows += [row] if row.is_note else own
    columns = [c._replace(sample="") if n in worded else c for n, c in enumerate(table.columns)]
    return replace(table, columns=columns, rows=rows)


def _tight_em(table: Table) -> float:
    return measure.natural_width_em(with_broken_heads(table))


def with_wrapped_rows(table: Table, room_em: float) -> Table:
    """The table with its notes, and if need be its other words, broken to fit `room_em`."""
    if any(row.is_note for row in table.rows):
        table = _with_wrapped_notes(table, room_em)
    worded = [
        index
        for index, column in enumerate(table.columns)
        if column.align != "right"
        and any(
            width_em(r.cells[index] or "") > _LIMITS_EM[-1] for r in table.rows if not r.is_note
        )
    ]
    wrapped = table
    for limit_em in _LIMITS_EM if worded else ():
        if _tight_em(wrapped) <= room_em:
            break
        wrapped = _with_wrapped_cells(table, worded, limit_em)
    return wrapped


def least_width_em(table: Table, room_em: float) -> float:
    """The least width of a table, with its heads broken and its words wrapped for `room_em`."""
    return _tight_em(with_wrapped_rows(table, room_em))
