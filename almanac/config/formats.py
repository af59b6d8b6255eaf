"""The formats in which a book is written. Each is declared here, and nowhere else."""

from collections.abc import Iterable
from typing import NamedTuple

# In place of a section's name: those in `book.sections`, and those with a CSV file of their own.
LISTED, WITH_OWN_CSV = "(listed)", "(with own CSV)"
NEXT_CHANGES = "next-changes"  # When each rule first opens or closes after the period.


class Carried(NamedTuple):
    """Some figures that a format carries outside the book's pages."""

    section: str
    columns: frozenset[str] | None = None  # None for all.
    step_s: float = 0  # To which it rounds them, if that is coarser than `precision`.


class Format(NamedTuple):
    """A format: its file's name, whether it is paper, and which figures it carries."""

    name: str
    ending: str  # Of its file's name. A further CSV file or calendar has its own name before that.
    kind: str  # What an observer does with it. The note's words for it are under this name.
    is_paper: bool = False  # It is printed, and needs Pango.
    has_pages: bool = False  # It shows the book's pages.
    carries: tuple[Carried, ...] = ()
    keys: tuple[str, ...] = ()  # Config keys that change it, though no figure and no page changes.

    @property
    def is_printed_book(self) -> bool:
        """Whether it is the book on paper, which a slip can correct."""
        return self.is_paper and self.has_pages


_TWILIGHTS = (
    f"{n}_{end}" for n in ("civil", "nautical", "astronomical") for end in ("dusk", "dawn")
)
NIGHT_VIEW = frozenset({"sunset", "sunrise", "moonrise", "moonset", *_TWILIGHTS})
_NAME = ("site.name",)

FORMATS = {
    each.name: each
    for each in (
        Format("pdf", ".pdf", "book", is_paper=True, has_pages=True),
        Format(
            "html",
            ".html",
            "html",
            has_pages=True,
            carries=(Carried("nights", NIGHT_VIEW), Carried(WITH_OWN_CSV), Carried(NEXT_CHANGES)),
            keys=("book.templates",),
        ),
        Format(
            "csv",
            ".csv",
            "data",
            carries=(Carried("depression"), Carried(WITH_OWN_CSV)),
            keys=_NAME,
        ),
        Format("json", ".json", "data", carries=(Carried(LISTED),), keys=_NAME),
        # The events are compared one by one. Their descriptions give the dark time as well.
        Format(
            "ics", ".ics", "calendar", carries=(Carried("nights", frozenset({"dark_hours"}), 360),)
        ),
        Format("xlsx", ".xlsx", "data", carries=(Carried(LISTED),), keys=_NAME),
        Format("booklet", "-booklet.pdf", "booklet", is_paper=True, has_pages=True),
        Format("poster", "-poster.pdf", "poster", is_paper=True),
    )
}
DEFAULT_FORMATS = ("pdf", "html", "csv")


def have_pages(names: Iterable[str]) -> bool:
    """Whether any of these formats shows the book's pages."""
    return any(FORMATS[name].has_pages for name in names)
