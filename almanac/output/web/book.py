"""The HTML book: one file that needs nothing else."""

import json
import re
from base64 import b64encode
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from tempfile import SpooledTemporaryFile
from typing import IO, NamedTuple

from markupsafe import Markup

from almanac.book.wording.words import Words
from almanac.errors import warn
from almanac.layout.discs import DISC
from almanac.layout.drawing import Point
from almanac.layout.fitting import Fit
from almanac.layout.metrics import FONT_DIR, WESTERN_SIGNS
from almanac.layout.model import ABOVE, BELOW, MARKS, Picture, Row, Statement, Table
from almanac.output.plan import Chapter
from almanac.output.templating.released import web_lookups
from almanac.output.templating.renderer import Renderer
from almanac.output.templating.views import DrawingView, PageView, block_views, page_view
from almanac.output.web.released import nights_of_1_3
from almanac.output.web.screen_nights import screen_nights

# Which fonts the book needs is known only when it has been rendered. No text holds a NUL.
_PLACES = {style: f"\0{style}\0" for style in ("regular", "bold", "italic")}
_NOT_WESTERN = re.compile(f"[^\0-\xff{WESTERN_SIGNS}]")
_MOST_HELD_BYTES = 4_000_000
# A station's copy of an earlier web.css has no class for white, and would paint it black.
_CLASSES = {"day": "pale_sun_down"}

# Column, columns spanned, figure, marks, and a symbol's meaning. A plain tuple: the sandbox checks
# every attribute that a template reads, and there are tens of thousands of these.
Cell = tuple[int, int, str, str, str]
# Its description, and a path in a square of 1000 for each pen.
PictureView = tuple[str, list[tuple[str, str]]]


class RowView(NamedTuple):
    """A table's row for the HTML templates, with its cells, and its pictures by column."""

    row: Row
    cells: list[Cell]
    pictures: dict[int, PictureView]


class TableView(NamedTuple):
    """A table for the HTML templates: the CSS classes of its columns, and its rows."""

    classes: list[str]  # Of each column.
    rows: list[RowView]
    summary: list[RowView]
    swatches: list[PictureView | None]  # Of each column.


class WebPage(NamedTuple):
    """A page for the HTML templates: its head, its blocks, and a view of each table."""

    page: PageView
    blocks: list[Table | Statement | DrawingView]
    fit: Fit
    tables: list[TableView | None]  # For each block.


def _cells(row: Row, symbols: dict[str, str]) -> list[Cell]:
    return [
        (column, count, figure, text[len(figure) :], symbols.get(text, ""))
        for column, count, text in row.spans()
        for figure in [text.rstrip(MARKS)]
    ]


def _steps(points: Sequence[Point]) -> str:
    """The SVG path of a polygon, in a square of 1000.

    A year has thousands of boxes and discs, so those are written briefly.
    """
    if points is DISC:
        return "M0 500a1 1 0 0 0 1000 0a1 1 0 0 0-1000 0"
    xs, ys = ([round(1000 * value) for value in axis] for axis in zip(*points, strict=True))
    if len(points) == 4 and (xs[0], xs[1]) == (xs[3], xs[2]):
        return f"M{xs[0]} {ys[0]}H{xs[1]}V{ys[2]}H{xs[0]}"
    return "M" + " ".join(f"{x} {y}" for x, y in zip(xs, ys, strict=True))


def _picture(picture: Picture) -> PictureView:
    paths = [
        (_CLASSES.get(pen, pen), "".join(map(_steps, polygons)))
        for pen, polygons in picture.shapes
        if polygons
    ]
    return picture.description, paths


def _column_classes(table: Table) -> list[str]:
    stub, *others = table.boxes()
    ruled = {box.start for box in others}
    classes = []
    for index, column in enumerate(table.columns):
        names = []
        if index in ruled:
            names.append("r")
        if column.between:
            names.append("d")
        if len(column.sample) - len(column.sample.rstrip(MARKS)) > 1:
            names.append("w")
        if index in stub and len(stub) == 2:
            names.append(f"stub{index}")
        if column.align != "right":
            names.append(column.align)
        if column.picture:
            names.append(column.picture)
        classes.append(" ".join(names))
    return classes


def _table_view(table: Table, symbols: dict[str, str]) -> TableView:
    def row_view(row: Row) -> RowView:
        return RowView(row, _cells(row, symbols), {i: _picture(each) for i, each in row.pictures})

    rows, summary = ([row_view(row) for row in rows] for rows in (table.rows, table.summary))
    swatches = [_picture(column.swatch) if column.swatch else None for column in table.columns]
    return TableView(_column_classes(table), rows, summary, swatches)


def _sheets(renderer: Renderer, chapter: Chapter, symbols: dict[str, str]) -> Iterator[WebPage]:
    """A chapter's pages, one at a time, since those of ten years would take 100 MB."""
    for page in chapter.pages:
        content, _, fit = renderer.book.arranged(page)
        blocks = block_views(content.blocks)
        renderer.check_pens(block for block in blocks if isinstance(block, DrawingView))
        tables = [_table_view(b, symbols) if isinstance(b, Table) else None for b in blocks]
        yield WebPage(page_view(page, content), blocks, fit, tables)


@cache
def _fonts(suffix: str) -> dict[str, bytes]:
    return {s: b64encode((FONT_DIR / f"{s}{suffix}.woff2").read_bytes()) for s in _PLACES}


def _write_with_fonts(pieces: Iterator[str], file: IO[bytes]) -> None:
    """Writes the HTML with its fonts embedded, and holds little of it in memory.

    Most books need only the Western letters, which take half the room.
    """
    is_western = True
    with SpooledTemporaryFile(_MOST_HELD_BYTES) as held:
        while batch := list(islice(pieces, 2000)):
            text = "".join(batch)
            is_western = is_western and not _NOT_WESTERN.search(text)
            held.write(text.encode())
        held.seek(0)
        fonts = _fonts("-western" if is_western else "")
        for line in held:
            if b"\0" in line:
                for style, font in fonts.items():
                    line = line.replace(_PLACES[style].encode(), font)
            file.write(line)


def _symbols(words: Words) -> dict[str, str]:
    return {ABOVE: words("book.above"), BELOW: words("book.below")}


def write_html_book(renderer: Renderer, file: IO[bytes]) -> None:
    """Writes the whole HTML book, with its fonts and the nights for its script."""
    book, symbols = renderer.book, _symbols(renderer.book.words)
    has_overrides = bool(book.config.book.templates)
    # A station's template gets plain lists.
    sheets = {
        chapter.name: (list if has_overrides else iter)(_sheets(renderer, chapter, symbols))
        for chapter in book.chapters
    }
    own = {}
    if has_overrides:
        own = web_lookups(
            sheets,
            cells=lambda row: _cells(row, symbols),
            column_classes=_column_classes,
            table_view=lambda table: _table_view(table, symbols),
        )
    data = screen_nights(book.context)
    if renderer.old_screen_copies:
        data = nights_of_1_3(book.context, data)
        warn(
            f"{book.config.book.templates}: the HTML book has the design of release 1.3.0, because "
            f"this folder has {', '.join(renderer.old_screen_copies)} from that design; to get "
            "the present design, delete those copies or make them again"
        )
    # No "<" may stand in a script's text.
    nights = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    nights_json = Markup(nights.replace("<", "\\u003c"))
    values = {"fonts": _PLACES, "sheets_of": sheets, "nights_json": nights_json}
    _write_with_fonts(renderer.pieces("web.html", **values, **own), file)
