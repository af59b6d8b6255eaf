"""What a page holds, for the PDF, the HTML and plain text alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import ClassVar, NamedTuple, TypeAlias

from almanac.layout.drawing import Drawing

ABOVE, BELOW = "□", "■"
# These follow a figure and hang outside its column of digits.
MARKS = "†‡*§‖¶"


class Column(NamedTuple):
    # One or two, from the top. Neighbours with the same first head share its box.
    heads: tuple[str, ...]
    unit: str = ""  # A word for each part of the figure, such as "h m s".
    sample: str = ""  # As wide as any figure can be, so that pages can be planned without them.
    align: str = "right"  # Or "left" or "centre".
    between: bool = False  # A first difference: small, and half a line lower.
    day: date | None = None


class Row(NamedTuple):
    cells: Sequence[str | None]  # None extends the cell before it.
    bold: bool = False
    gap: bool = False  # Begins a group.
    day: date | None = None

    def spans(self) -> list[tuple[int, int, str]]:
        """Each cell's first column, number of columns and text."""
        starts = [index for index, cell in enumerate(self.cells) if cell is not None]
        ends = [*starts[1:], len(self.cells)]
        return [(a, b - a, self.cells[a] or "") for a, b in zip(starts, ends, strict=True)]


@dataclass(frozen=True)
class Table:
    kind: ClassVar = "table"
    columns: Sequence[Column]
    rows: Sequence[Row]
    summary: Sequence[Row] = ()
    caption: str = ""

    def boxes(self) -> list[range]:
        """The columns under each first head."""
        boxes: list[range] = []
        for _, group in groupby(self.columns, key=lambda column: (column.heads[0], column.day)):
            start = boxes[-1].stop if boxes else 0
            boxes.append(range(start, start + len(list(group))))
        return boxes


@dataclass(frozen=True)
class Statement:
    kind: ClassVar = "statement"
    text: str


Block: TypeAlias = Table | Statement | Drawing


@dataclass(frozen=True)
class Page:
    title: str
    argument: str  # The line under the title.
    key: str
    # Called when the page is set, so that pages can be counted cheaply.
    compose: Callable[[], Sequence[Block]]
    dates: tuple[date, date] | None = None
    size_pt: float | None = None  # Keeps the type of a section's pages alike.
