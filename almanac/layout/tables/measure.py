"""How much room a table needs, in ems of its type."""

from functools import lru_cache
from typing import NamedTuple

from almanac.layout.metrics import width_em
from almanac.layout.model import MARKS, Column, Row, Table

TIGHTEST_PITCH_EM = 1.14
LOOSEST_PITCH_EM = 2.0
GAP_PITCHES = 0.45  # Between groups of rows.
HEAD_LINE_EM = 1.15
HEAD_PADDING_EM = 0.7
UNITS_EM = 1.1
CAPTION_EM = 2.0
CAPTION_LINE_EM = 1.25
BODY_PADDING_EM = 0.3  # Inside the rules above and below the rows.
SWATCH_EM, SWATCH_GAP_EM = 2.0, 0.45
_GUTTER_EM = 0.5
_PICTURES_EM = {"": 0.0, "square": 1.1, "wide": 9.0}
_SAME_WIDTH = str.maketrans("123456789", "000000000")


class Extent(NamedTuple):
    """The width of a cell's figure, and that of the marks that hang after it."""

    figure_em: float
    marks_em: float


def extent(cell: str, style: str = "regular") -> Extent:
    """The widths of a cell's figure and of its marks, with every digit as wide as a zero."""
    return _extent(cell.translate(_SAME_WIDTH), style)


@lru_cache(maxsize=4096)
def _extent(cell: str, style: str) -> Extent:
    figure = cell.rstrip(MARKS)
    return Extent(width_em(figure, style), width_em(cell[len(figure) :], style))


def head_em(head: str, style: str = "regular") -> float:
    """The width of a head's widest line."""
    return max(width_em(line, style) for line in head.split("\n"))


def column_extents(table: Table) -> list[Extent]:
    """The widest figure and the widest marks of each column."""
    found = [{extent(column.sample)} for column in table.columns]
    for style in ("regular", "bold"):
        rows = [row.cells for row in table.rows if row.style == style and None not in row.cells]
        for extents, cells in zip(found, zip(*rows, strict=True), strict=False):
            # A column has few shapes of figure, however long it is.
            shapes = set("\t".join(cells).translate(_SAME_WIDTH).split("\t"))
            extents |= {_extent(shape, style) for shape in shapes}
    for row in _spanning_rows(table):
        for first, count, text in row.spans():
            if count == 1 and first:
                found[first].add(extent(text, row.style))
    return [Extent(*map(max, zip(*extents, strict=True))) for extents in found]


def _spanning_rows(table: Table) -> list[Row]:
    return [*(row for row in table.rows if None in row.cells or row.is_note), *table.summary]


def body_width_em(column: Column, widest: Extent) -> float:
    """The width that a column needs under its head: for its cells, its unit or its pictures."""
    return max(sum(widest), width_em(column.unit), _PICTURES_EM[column.picture])


def column_widths_em(table: Table, extents: list[Extent]) -> list[float]:
    """The least width of each column with its gutter, widened for heads and cells that span it."""
    widths = [
        max([body_width_em(column, each), *map(head_em, column.heads[1:])])
        + _GUTTER_EM
        + column.air_em
        for column, each in zip(table.columns, extents, strict=True)
    ]
    spanning = [
        (box, first_head_em(first)) for box in table.boxes() for first in [table.columns[box.start]]
    ]
    spanning += [
        (range(first, first + count), width_em(text, row.style))
        for row in _spanning_rows(table)
        for first, count, text in row.spans()
    ]
    for box, needed_em in spanning:
        lack_em = needed_em + _GUTTER_EM - sum(widths[box.start : box.stop])
        if lack_em > 0:
            for index in box:
                widths[index] += lack_em / len(box)
    return widths


def head_style(column: Column) -> str:
    """The style of a column's first head: bold for a date, which the reader looks for first."""
    return "bold" if column.day else "regular"


def first_head_em(column: Column) -> float:
    """The width of a column's first head, with its swatch if it has one."""
    swatch_em = SWATCH_EM + SWATCH_GAP_EM if column.swatch else 0
    return head_em(column.heads[0], head_style(column)) + swatch_em


def natural_width_em(table: Table) -> float:
    """The least width of a table, with its heads broken as they are."""
    return sum(column_widths_em(table, column_extents(table)))


def head_heights_em(table: Table) -> tuple[float, float]:
    """The heights of a table's upper and lower heads; a column with one head takes both."""

    def height_em(heads: list[str]) -> float:
        lines = max((head.count("\n") + 1 for head in heads), default=0)
        return lines * HEAD_LINE_EM + HEAD_PADDING_EM if lines else 0

    pairs = [column.heads for column in table.columns if len(column.heads) == 2]
    upper, lower = (height_em([heads[level] for heads in pairs]) for level in (0, 1))
    whole = height_em([column.heads[0] for column in table.columns if len(column.heads) == 1])
    return max(upper, whole - lower), lower


class Height(NamedTuple):
    """A table's height, which is `fixed_em + pitches * pitch` for any pitch of its rows."""

    fixed_em: float
    pitches: float

    def at(self, pitch_em: float) -> float:
        """The table's height in ems, when its rows are `pitch_em` apart."""
        return self.fixed_em + self.pitches * pitch_em


def has_units(table: Table) -> bool:
    """Whether a table has a line of units or ticks under its heads."""
    return any(column.unit or column.ticks for column in table.columns)


def caption_em(table: Table) -> float:
    """The height of a table's caption with its space; zero if it has none."""
    return CAPTION_EM + CAPTION_LINE_EM * table.caption.count("\n") if table.caption else 0


def top_em(table: Table) -> float:
    """The height of all that stands above a table's first row."""
    heads_em = sum(head_heights_em(table))
    if has_units(table):
        heads_em += UNITS_EM
    return caption_em(table) + heads_em + BODY_PADDING_EM


def height(table: Table) -> Height:
    """The height of a whole table, from its caption to the end of its summary."""
    fixed_em = top_em(table) + BODY_PADDING_EM * (3 if table.summary else 1)
    gaps = sum(row.gap for row in table.rows[1:])
    hanging = 0.5 if any(column.between for column in table.columns) else 0.0
    return Height(fixed_em, len(table.rows) + len(table.summary) + GAP_PITCHES * gaps + hanging)


def row_capacity(empty: Table, room_em: float, group: int) -> int:
    """How many rows fit into an empty table within `room_em`, with a gap after each `group`
    rows.
    """
    pitches = (room_em - height(empty).at(TIGHTEST_PITCH_EM)) / TIGHTEST_PITCH_EM
    return max(int(pitches / (1 + GAP_PITCHES / group)), 1)
