"""The HTML book: one file that needs nothing else."""

from base64 import b64encode
from collections.abc import Iterator
from typing import NamedTuple

from almanac.layout.body import Fit, fit
from almanac.layout.metrics import FONT_DIR
from almanac.layout.model import ABOVE, BELOW, MARKS, Row, Statement, Table
from almanac.layout.paper import Paper
from almanac.output.book import Chapter
from almanac.output.templates import Renderer
from almanac.output.views import DrawingView, PageView, block_views, page_view

_SYMBOLS = {ABOVE: "above", BELOW: "below"}

# Column, columns spanned, figure, marks, and a symbol's meaning. A plain tuple: the sandbox checks
# every attribute that a template reads, and there are tens of thousands of these.
Cell = tuple[int, int, str, str, str]


class Sheet(NamedTuple):
    page: PageView
    blocks: list[Table | Statement | DrawingView]
    fit: Fit


def _sheets(chapter: Chapter, paper: Paper) -> Iterator[Sheet]:
    for page in chapter.pages:
        blocks = list(page.compose())
        yield Sheet(
            page_view(page),
            block_views(blocks),
            fit(blocks, paper, paper.body_pt(page.argument, page.key), page.size_pt),
        )


def _cells(row: Row) -> list[Cell]:
    return [
        (column, count, figure, text[len(figure) :], _SYMBOLS.get(text, ""))
        for column, count, text in row.spans()
        for figure in [text.rstrip(MARKS)]
    ]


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
            )
            if applies
        )
        for index, column in enumerate(table.columns)
    ]


def html_book(renderer: Renderer) -> str:
    paper = renderer.book.context.paper
    chapters = {chapter.name: chapter for chapter in renderer.book.chapters}
    return renderer.render(
        "web.html",
        fonts={
            path.stem: b64encode(path.read_bytes()).decode()
            for path in sorted(FONT_DIR.glob("*.woff2"))
        },
        sheets=lambda chapter: _sheets(chapters[chapter.name], paper),
        cells=_cells,
        column_classes=_column_classes,
    )
