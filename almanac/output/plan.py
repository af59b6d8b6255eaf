"""The plan of a whole book: its sections, their pages, and the folio of each."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

from almanac import limits
from almanac.book.context import PageContext
from almanac.book.grids.dividing import fitted
from almanac.errors import InputError
from almanac.layout.drawing import Drawing
from almanac.layout.fitting import Fit, arrange
from almanac.layout.model import Block, Content, Page
from almanac.sections import EXPLANATION, SECTIONS

CONTENTS_FOLIO = 3  # After the title page and its back.
_MOST_INDEX_ROWS = 18
_MOST_KEPT_PAGES = 200  # In a longer book, memory matters more than setting a page twice.


@dataclass(frozen=True)
class Chapter:
    """A section's pages in a book, or the explanation, with its name and its title."""

    name: str
    title: str
    pages: list[Page]  # Empty for the explanation, which flows.

    @cached_property
    def first_left(self) -> int | None:
        """The index of the first page that must be the left page of a spread, if any must."""
        return next((index for index, page in enumerate(self.pages) if page.is_left), None)

    @cached_property
    def offsets(self) -> list[int]:
        """How far each page is from the chapter's first page in print.

        A page is skipped where a spread would otherwise begin on the right.
        """
        found: list[int] = []
        for page in self.pages:
            offset = found[-1] + 1 if found else 0
            found.append(offset + (page.is_left and (offset - (self.first_left or 0)) % 2))
        return found

    @cached_property
    def months(self) -> dict[date, int]:
        """The first day of each month, with the index of the first page that has it."""
        found: dict[date, int] = {}
        for index, page in enumerate(self.pages):
            if page.dates:
                first, last = (12 * day.year + day.month - 1 for day in page.dates)
                for month in range(first, last + 1):
                    found.setdefault(date(month // 12, month % 12 + 1, 1), index)
        return found


class Pagination(NamedTuple):
    """The folios, or page numbers, of a book's chapters and of their pages."""

    folios: dict[str, int]  # Where each chapter and the colophon begin.
    pages: dict[int, Page]  # By folio; without the front pages and those that flow.


class Arranged(NamedTuple):
    """A page's content, with the breaks of line and the spacing that fit it to the paper."""

    content: Content
    blocks: list[Block]  # With their heads broken into lines for print.
    fit: Fit


class Book:
    """The plan of one station's book: its chapters, their pages and their folios."""

    def __init__(self, context: PageContext, *, is_set_twice: bool = False) -> None:
        """Makes the plan. With `is_set_twice`, pages arranged for one format are kept for
        the next.
        """
        self._kept: dict[Page, Arranged] | None = {} if is_set_twice else None
        self.context, self.config, self.words = context, context.config, context.words

    @cached_property
    def chapters(self) -> list[Chapter]:
        """The listed sections that have pages, and the explanation, in the config's order.

        A book over the limit of pages raises `InputError`.
        """
        chapters = []
        for name in self.config.book.sections:
            if name == EXPLANATION:
                chapters.append(Chapter(name, self.words("book.explanation"), []))
            elif pages := SECTIONS[name].pages(own := self.context.of(name)):
                pages = pages if own.has_usual_room else fitted(own, pages)
                chapters.append(Chapter(name, own.words("title"), pages))
        if (count := sum(len(chapter.pages) for chapter in chapters)) > limits.PAGES:
            raise InputError(
                f"{self.config.stem}: period: {count} pages is over the limit of {limits.PAGES}; "
                "shorten the period, or list fewer book.sections"
            )
        return chapters

    def arranged(self, page: Page) -> Arranged:
        """A page composed and fitted to the paper. A page kept from an earlier format is reused."""
        if self._kept and page in self._kept:
            return self._kept.pop(page)
        content = page.compose()
        found = Arranged(content, *arrange(content, self.context.paper, page.size_pt))
        if self._kept is not None and sum(len(c.pages) for c in self.chapters) <= _MOST_KEPT_PAGES:
            self._kept[page] = found
        return found

    def facts(self, section: str) -> dict[str, Any]:
        """The values that a section gives to the templates that explain it."""
        return SECTIONS[section].facts(self.context.of(section))

    @cached_property
    def front_pages(self) -> int:
        """The number of pages before the first chapter. A long index needs its own page."""
        paper, rows = self.context.paper, len(self.index())
        # In ems, when they are crowded: the title and the heads, and the lines of list and index.
        needed_em = 11 + 1.2 * (len(self.chapters) + 1) + 1.25 * rows
        is_long = rows > 1 and needed_em * 0.96 * paper.largest_pt > paper.height_pt
        return CONTENTS_FOLIO + is_long

    def paginate(self, explanation_pages: int) -> Pagination:
        """The page numbers of the chapters and their pages, given the length of the explanation.

        Facing pages begin on the left; a page for notes fills the gap that this may leave.
        """
        folios: dict[str, int] = {}
        pages: dict[int, Page] = {}
        folio = self.front_pages + 1
        notes = Page(self.words("book.notes"), lambda: _ruled_lines(self.context))
        for chapter in self.chapters:
            first = folio + (0 if chapter.first_left is None else (folio + chapter.first_left) % 2)
            folios[chapter.name] = first
            own = {first + n: page for n, page in zip(chapter.offsets, chapter.pages, strict=True)}
            stop = max(own, default=first + explanation_pages - 1) + 1
            pages |= {each: own.get(each, notes) for each in range(folio, stop) if own}
            folio = stop
        return Pagination(folios | {"colophon": folio}, pages)

    def estimate_pages(self) -> int:
        """The number of pages in the book, with the colophon counted as one.

        The explanation's length is a guess, since only typesetting can tell it.
        """
        paper = self.context.paper
        # In characters, 68 to a line: the common part, and about so many for each chapter.
        lines = (3200 + 800 * len(self.chapters) + len(self.config.book.notes)) / 68
        a_page = paper.height_pt / (1.3 * 0.96 * paper.largest_pt)
        return self.paginate(int(lines / a_page) + 1).folios["colophon"]

    def index(self) -> list[tuple[str, date]]:
        """The rows of the index to the dated pages: months, or years if those are too many."""
        months = sorted({month for chapter in self.chapters for month in chapter.months})
        if len(months) <= _MOST_INDEX_ROWS:
            return [(self.words.months(month, month), month) for month in months]
        return [(str(m.year), m) for m in months if m.month == 1 or m == months[0]]


def _ruled_lines(context: PageContext) -> Content:
    paper = context.paper
    drawing = Drawing(
        paper.width_pt, paper.body_pt("", ""), paper.note_pt, context.words("book.ruled_lines")
    )
    for y in range(24, int(drawing.height_pt), 24):
        drawing.line("grid", [(0, y), (paper.width_pt, y)])
    return Content("", "", [drawing])
