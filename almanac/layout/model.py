"""What a page holds, for the PDF, the HTML and plain text alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import ClassVar, NamedTuple, TypeAlias

from almanac.layout.drawing import Drawing, Point

ABOVE, BELOW = "□", "■"
# These follow a figure and hang outside its column of digits.
MARKS = "†‡*§"


class Picture(NamedTuple):
    """A drawing in a cell: for each pen, in the order of painting, polygons in a unit square."""

    shapes: Sequence[tuple[str, Sequence[Sequence[Point]]]]
    description: str


class Column(NamedTuple):
    """A column of a table: its heads, its unit, and how its cells are set."""

    # One or two, from the top. Neighbours with the same first head share its box.
    heads: tuple[str, ...]
    unit: str = ""  # A word for each part of the figure, such as "h m s".
    sample: str = ""  # As wide as any figure can be, so that pages can be planned without them.
    align: str = "right"  # Or "left" or "centre".
    between: bool = False  # A first difference: small, and half a line lower.
    day: date | None = None
    picture: str = ""  # "square", or "wide" for pictures that take all spare width.
    ticks: Sequence[tuple[float, str]] = ()  # The scale of wide pictures, from 0 to 1.
    swatch: Picture | None = None  # Stands before the first head, as the key to a wide picture.
    air_em: float = 0  # More width, to keep its figures apart from those in the column before.
    notes: tuple[str, ...] = ()  # For the key of each page that has this column.
    month: date | None = None  # Any date in its month, where the rows are days of the month.


class Row(NamedTuple):
    """A row of a table: the text of its cells, their pictures, and how it is set."""

    cells: Sequence[str | None]  # None extends the cell before it.
    bold: bool = False
    gap: bool = False  # Begins a group.
    day: date | None = None
    pictures: Sequence[tuple[int, Picture]] = ()  # Each with its column.
    is_note: bool = False  # Words in place of figures.
    last_day: date | None = None  # The latest date of which it speaks, if that is not `day`.

    @property
    def style(self) -> str:
        """The style of the row's type: "italic" for a note, or else "bold" or "regular"."""
        if self.is_note:
            return "italic"
        return "bold" if self.bold else "regular"

    def spans(self) -> list[tuple[int, int, str]]:
        """Each cell's first column, number of columns and text."""
        if None not in self.cells:
            return [(index, 1, cell or "") for index, cell in enumerate(self.cells)]
        starts = [index for index, cell in enumerate(self.cells) if cell is not None]
        ends = [*starts[1:], len(self.cells)]
        return [(a, b - a, self.cells[a] or "") for a, b in zip(starts, ends, strict=True)]


@dataclass(frozen=True)
class Table:
    """A table as it is shown: columns and rows of text, any rows of summary, and a caption."""

    kind: ClassVar = "table"
    columns: Sequence[Column]
    rows: Sequence[Row]
    summary: Sequence[Row] = ()
    caption: str = ""
    has_stub: bool = True  # Whether the columns under its first head name the rows.
    day: date | None = None  # If the whole table is of one date.

    def boxes(self) -> list[range]:
        """The indices of the columns under each first head, from left to right."""
        boxes: list[range] = []
        # A rule may be named like the head beside it, such as "Night", which has no second head.
        for _, group in groupby(self.columns, key=lambda c: (c.heads[0], len(c.heads), c.day)):
            start = boxes[-1].stop if boxes else 0
            boxes.append(range(start, start + len(list(group))))
        return boxes


@dataclass(frozen=True)
class Statement:
    """A sentence on a page: large and centred, or in small type if it is a note."""

    kind: ClassVar = "statement"
    text: str  # It may hold names that `emphasis.strong` has marked.
    is_note: bool = False


Block: TypeAlias = Table | Statement | Drawing


class Content(NamedTuple):
    """The content of a page under its title: the subtitle, the blocks and the key."""

    subtitle: str  # The line under the title.
    key: str
    blocks: Sequence[Block]
    facing: "Content | None" = None  # The other page of a spread, whose rows stand level with ours.
    # Makes the content of a page that has only some of the blocks, from them and any more notes.
    remake: "Callable[..., Content] | None" = None


@dataclass(frozen=True)
class Page:
    """A page as it is planned: its title, its dates, and the function that makes its content."""

    title: str
    compose: Callable[[], Content]  # Called when it is set, so that pages can be counted cheaply.
    dates: tuple[date, date] | None = None
    size_pt: float | None = None  # Keeps the type of a section's pages alike.
    is_left: bool = False  # It must be the left page of a spread.
