"""How much room a table needs, in ems of its type."""

from functools import lru_cache
from typing import NamedTuple

from almanac.layout.metrics import width_em
from almanac.layout.model import MARKS, Column, Table

TIGHTEST_PITCH_EM = 1.14
LOOSEST_PITCH_EM = 2.0
GAP_PITCHES = 0.45  # Between groups of rows.
HEAD_LINE_EM = 1.15
HEAD_PADDING_EM = 0.7
UNITS_EM = 1.1
CAPTION_EM = 2.0
BODY_PADDING_EM = 0.3  # Inside the rules above and below the rows.
_GUTTER_EM = 0.5
_SAME_WIDTH = str.maketrans("123456789", "000000000")


class Extent(NamedTuple):
    figure_em: float
    marks_em: float


def extent(cell: str, style: str = "regular") -> Extent:
    return _extent(cell.translate(_SAME_WIDTH), style)


@lru_cache(maxsize=4096)
def _extent(cell: str, style: str) -> Extent:
    figure = cell.rstrip(MARKS)
    return Extent(width_em(figure, style), width_em(cell[len(figure) :], style))


def head_em(head: str, style: str = "regular") -> float:
    return max(width_em(line, style) for line in head.split("\n"))


def column_extents(table: Table) -> list[Extent]:
    """The widest figure and the widest marks of each column."""
    found = [{extent(column.sample)} for column in table.columns]
    for row in table.rows:
        style = "bold" if row.bold else "regular"
        for extents, cell in zip(found, row.cells, strict=True):
            extents.add(extent(cell or "", style))
    for row in table.summary:
        for first, count, text in row.spans():
            if count == 1 and first:
                found[first].add(extent(text))
    return [Extent(*map(max, zip(*extents, strict=True))) for extents in found]


def column_widths_em(table: Table, extents: list[Extent]) -> list[float]:
    widths = [
        max(sum(each), width_em(column.unit), *map(head_em, column.heads[1:])) + _GUTTER_EM
        for column, each in zip(table.columns, extents, strict=True)
    ]
    spanning = [(box, head_em(table.columns[box[0]].heads[0], "bold")) for box in table.boxes()]
    spanning += [
        (range(first, first + count), width_em(text))
        for row in table.summary
        for first, count, text in row.spans()
    ]
    for box, needed_em in spanning:
        lack_em = max(needed_em + _GUTTER_EM - sum(widths[index] for index in box), 0)
        for index in box:
            widths[index] += lack_em / len(box)
    return widths


def natural_width_em(table: Table) -> float:
    return sum(column_widths_em(table, column_extents(table)))


def columns_em(columns: list[Column]) -> float:
    """For planning, from the samples alone."""
    return natural_width_em(Table(columns, []))


def head_heights_em(table: Table) -> tuple[float, float]:
    """Of the upper and the lower heads; a column with one head takes both."""

    def height_em(heads: list[str]) -> float:
        lines = max((head.count("\n") + 1 for head in heads), default=0)
        return lines * HEAD_LINE_EM + HEAD_PADDING_EM if lines else 0

    pairs = [column.heads for column in table.columns if len(column.heads) == 2]
    upper, lower = (height_em([heads[level] for heads in pairs]) for level in (0, 1))
    whole = height_em([column.heads[0] for column in table.columns if len(column.heads) == 1])
    return max(upper, whole - lower), lower


class Height(NamedTuple):
    """A table is `fixed_em + pitches * pitch` high."""

    fixed_em: float
    pitches: float

    def at(self, pitch_em: float) -> float:
        return self.fixed_em + self.pitches * pitch_em


def height(table: Table) -> Height:
    fixed_em = sum(head_heights_em(table)) + BODY_PADDING_EM * (4 if table.summary else 2)
    fixed_em += UNITS_EM * any(column.unit for column in table.columns)
    fixed_em += CAPTION_EM * bool(table.caption)
    gaps = sum(row.gap for row in table.rows[1:])
    hanging = 0.5 * any(column.between for column in table.columns)
    return Height(fixed_em, len(table.rows) + len(table.summary) + GAP_PITCHES * gaps + hanging)


def row_capacity(empty: Table, room_em: float, group: int) -> int:
    """How many rows, in groups of so many, can be added to a table."""
    pitches = (room_em - height(empty).at(TIGHTEST_PITCH_EM)) / TIGHTEST_PITCH_EM
    return max(int(pitches / (1 + GAP_PITCHES / group)), 1)
