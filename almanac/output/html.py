"""The HTML book: one file that needs nothing else."""

import json
from base64 import b64encode
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

from markupsafe import Markup

from almanac.layout.drawing import Point
from almanac.layout.fitting import Fit, arrange
from almanac.layout.metrics import FONT_DIR
from almanac.layout.model import ABOVE, BELOW, MARKS, Page, Picture, Row, Statement, Table
from almanac.layout.paper import Paper
from almanac.output.screen_nights import screen_nights
from almanac.output.templates import Renderer
from almanac.output.views import DrawingView, PageView, block_views, page_view
from almanac.sections.common.words import Words

# Column, columns spanned, figure, marks, and a symbol's meaning. A plain tuple: the sandbox checks
# every attribute that a template reads, and there are tens of thousands of these.
Cell = tuple[int, int, str, str, str]
# Its description, and a path in a square of 1000 for each pen.
PictureView = tuple[str, list[tuple[str, str]]]


class RowView(NamedTuple):
    row: Row
    cells: list[Cell]
    pictures: dict[int, PictureView]


class TableView(NamedTuple):
    classes: list[str]  # Of each column.
    rows: list[RowView]
    summary: list[RowView]


class Sheet(NamedTuple):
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
    """A year has thousands of boxes, so those are written briefly."""
    xs, ys = ([round(1000 * value) for value in axis] for axis in zip(*points, strict=True))
    if len(points) == 4 and (xs[0], xs[1]) == (xs[3], xs[2]):
        return f"M{xs[0]} {ys[0]}H{xs[1]}V{ys[2]}H{xs[0]}"
    return "M" + " ".join(f"{x} {y}" for x, y in zip(xs, ys, strict=True))


def _picture(picture: Picture) -> PictureView:
    paths = [(pen, "".join(map(_steps, polygons))) for pen, polygons in picture.shapes if polygons]
    return picture.description, paths


def _column_classes(table: Table) -> list[str]:
    stub, *others = table.boxes()
    ruled = {box.start for box in others}
    return [
        " ".join(
            name
            for name, applies in (
                ("r", index in ruled),
                ("d", column.between),
                ("w", len(column.sample) - len(column.sample.rstrip(MARKS)) > 1),
                (f"stub{index}", index in stub and len(stub) == 2),
                (column.align, column.align != "right"),
                (column.picture, column.picture),
            )
            if applies
        )
        for index, column in enumerate(table.columns)
    ]


def _table_view(table: Table, symbols: dict[str, str]) -> TableView:
    def row_view(row: Row) -> RowView:
        return RowView(row, _cells(row, symbols), {i: _picture(each) for i, each in row.pictures})

    rows, summary = ([row_view(row) for row in rows] for rows in (table.rows, table.summary))
    return TableView(_column_classes(table), rows, summary)


def _sheet(page: Page, paper: Paper, symbols: dict[str, str]) -> Sheet:
    content = page.compose()
    tables = [_table_view(b, symbols) if isinstance(b, Table) else None for b in content.blocks]
    fit = arrange(content, paper, page.size_pt)[1]
    return Sheet(page_view(page, content), block_views(content.blocks), fit, tables)


@cache
def _fonts() -> dict[str, str]:
    return {p.stem: b64encode(p.read_bytes()).decode() for p in sorted(FONT_DIR.glob("*.woff2"))}


def _symbols(words: Words) -> dict[str, str]:
    return {ABOVE: words("book.above"), BELOW: words("book.below")}


def html_book(renderer: Renderer) -> str:
    book, symbols = renderer.book, _symbols(renderer.book.words)
    sheets = {
        chapter.name: [_sheet(page, book.context.paper, symbols) for page in chapter.pages]
        for chapter in book.chapters
    }
    # Copies of the released web.html and web-table.html look these up.
    released: dict[str, Callable[[Any], object]] = {
        "sheets": lambda chapter: [sheet[:3] for sheet in sheets[chapter.name]],
        "cells": lambda row: _cells(row, symbols),
        "column_classes": _column_classes,
        "table_view": lambda table: _table_view(table, symbols),
    }
    own = released if book.config.book.templates else {}
    blocks = (block for own in sheets.values() for sheet in own for block in sheet.blocks)
    renderer.check_pens(block for block in blocks if isinstance(block, DrawingView))
    # No "<" may stand in a script's text.
    nights = json.dumps(screen_nights(book.context), ensure_ascii=False, separators=(",", ":"))
    nights_json = Markup(nights.replace("<", "\\u003c"))
    return renderer.render(
        "web.html", fonts=_fonts(), sheets_of=sheets, nights_json=nights_json, **own
    )
