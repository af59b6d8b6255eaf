"""Breaks the heads of a table into lines, as far as its width requires."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from almanac.layout.metrics import wrap
from almanac.layout.model import Column, Table
from almanac.layout.tables import measure

# By how much a head may be wider than its figures, from the loosest to the tightest.
_OVERHANGS_EM = (inf, 5, 3, 1.5, 0.6)


def _broken(head: str, limit_em: float, style: str = "regular") -> str:
    """A head broken at spaces into lines no wider than the limit.

    Where one word is wider than the limit, the other lines may be as wide.
    """
    if " " not in head or limit_em == inf:
        return head
    limit_em = max(limit_em, measure.head_em(head.replace(" ", "\n"), style))
    return "\n".join(line for part in head.split("\n") for line in wrap(part, limit_em, style))


def _with_overhang(table: Table, extents: list[measure.Extent], overhang_em: float) -> Table:
    columns = list(table.columns)
    for box in table.boxes():
        lower, box_em = {}, 0.0
        for index in box:
            body_em = measure.body_width_em(columns[index], extents[index])
            lower[index] = [
                _broken(head, body_em + overhang_em) for head in columns[index].heads[1:]
            ]
            gutter_em = 0.5 if index > box.start else 0.0
            box_em += max([body_em, *map(measure.head_em, lower[index])]) + gutter_em
        first = columns[box.start]
        if first.swatch:
            box_em -= measure.SWATCH_EM + measure.SWATCH_GAP_EM
        upper = _broken(first.heads[0], box_em + overhang_em, measure.head_style(first))
        for index in box:
            columns[index] = columns[index]._replace(heads=(upper, *lower[index]))
    return replace(table, columns=columns)


def with_broken_heads(table: Table, room_em: float = 0) -> Table:
    """The table with the fewest line breaks in its heads that make it fit `room_em`.

    Without `room_em`, or if the table cannot fit, the table is made as narrow as possible.
    """
    extents = measure.column_extents(table)
    overhangs_em = _OVERHANGS_EM if room_em else _OVERHANGS_EM[-1:]
    for overhang_em in overhangs_em:
        broken = _with_overhang(table, extents, overhang_em)
        if sum(measure.column_widths_em(broken, extents)) <= room_em:
            break
    return broken


def columns_em(columns: Sequence[Column]) -> float:
    """The least width of a table of these columns, for planning: from their samples alone."""
    return measure.natural_width_em(with_broken_heads(Table(columns, [])))
