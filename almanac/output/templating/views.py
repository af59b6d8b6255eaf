"""The book as its templates see it: frozen records of text, numbers and dates."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from markupsafe import Markup

from almanac.layout import emphasis
from almanac.layout.body import PageBody
from almanac.layout.drawing import Drawing, Label, Rows, TurnedLabel
from almanac.layout.lines import Run
from almanac.layout.model import Block, Content, Page, Statement, Table
from almanac.output.plan import Chapter
from almanac.output.templating.thumbs import Thumb


class PageView(NamedTuple):
    """What a template sets around a page's body: its title, subtitle, key, dates and tabs."""

    title: str
    argument: str  # The subtitle. Stations' templates know it by this name.
    key: str
    dates: tuple[date, date] | None
    thumbs: Sequence[Thumb] = ()
    is_right: bool = False


class ChapterView(NamedTuple):
    """A chapter as the templates see it, with only the titles of its pages."""

    name: str
    title: str
    pages: list[str]  # Their titles.
    facing: bool
    months: dict[date, int]  # The first day of each, with the index of its first page.


class DrawingView(NamedTuple):
    """A drawing as the templates see it: its size, its SVG paths by pen, and its labels."""

    width_pt: float
    height_pt: float
    size_pt: float
    description: str
    paths: dict[str, list[str]]
    labels: list[Label]
    kind: str = "drawing"
    rows: Rows | None = None
    turned_labels: Sequence[TurnedLabel] = ()


class BodyView(NamedTuple):
    """The body of a printed page."""

    used_pt: float
    rules: dict[str, list[str]]
    drawings: list[tuple[float, DrawingView]]
    runs: list[Run]
    size_pt: float  # Of most of the runs, as is the leading. Copies of earlier templates use both.
    leading_pt: float


class ModelView(NamedTuple):
    """An ephemeris as the templates see it: its title, and its worst error against DE440."""

    title: str
    worst_error_arcsec: int


def with_bold_names(text: str) -> str:
    """The text as HTML with its marked names in bold. A text without marks is left as it is."""
    if emphasis.BEGIN not in text:
        return text
    return Markup().join(
        Markup("<b>{}</b>").format(piece) if is_name else piece
        for piece, is_name in emphasis.parts(text)
    )


def page_view(page: Page, content: Content) -> PageView:
    """The templates' view of a page, without tabs and not marked as a right page."""
    return PageView(page.title, content.subtitle, content.key, page.dates)


def chapter_view(chapter: Chapter, *, in_print: bool = False) -> ChapterView:
    """The templates' view of a chapter. In print, its months count the pages for notes too."""
    pages, months = [page.title for page in chapter.pages], chapter.months
    if in_print:
        months = {month: chapter.offsets[index] for month, index in months.items()}
    return ChapterView(chapter.name, chapter.title, pages, chapter.first_left == 0, months)


def drawing_view(drawing: Drawing) -> DrawingView:
    """The templates' view of a drawing, in plain values that the sandbox lets them read."""
    size = float(drawing.width_pt), float(drawing.height_pt), drawing.size_pt
    view = DrawingView(*size, drawing.description, dict(drawing.paths), drawing.labels)
    return view._replace(rows=drawing.rows, turned_labels=drawing.turned_labels)


def _block_view(block: Block) -> Table | Statement | DrawingView:
    if isinstance(block, Statement):
        return replace(block, text=with_bold_names(block.text))
    return drawing_view(block) if isinstance(block, Drawing) else block


def block_views(blocks: Sequence[Block]) -> list[Table | Statement | DrawingView]:
    """The blocks for a template: drawings as their views, and statements with bold names."""
    return [_block_view(block) for block in blocks]


def body_view(body: PageBody) -> BodyView:
    """The templates' view of a printed page's body, in plain values."""
    drawings = [(float(top_pt), drawing_view(drawing)) for top_pt, drawing in body.drawings]
    runs = [run._replace(text=with_bold_names(run.text)) for run in body.runs]
    return BodyView(
        float(body.used_pt), dict(body.rules), drawings, runs, body.size_pt, body.pitch_pt
    )
