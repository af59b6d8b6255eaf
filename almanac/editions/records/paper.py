"""A book's printed texts, page by page, as plain data. A record stores them in this form."""

from typing import NotRequired, TypedDict

from almanac.editions.records.ink import Ink

# How pages show the date of a time. In way 1, a column's head could name another date, and a
# night's times after midnight had no mark. In way 2, each time on another date has its own mark.
DATING = 2


class PrintedLine(TypedDict):
    """One line of a table. The further rows of one date or label are joined to it."""

    name: str  # What stands in its first columns; empty for a note.
    cells: list[str]
    # The first and the last date of which it speaks, in ISO 8601; empty where that is not known.
    # Release 1.3.0 recorded no dates.
    span: NotRequired[list[str]]


class PrintedTable(TypedDict):
    """A table without its first columns, which give the lines their names."""

    caption: str
    heads: list[list[str]]  # For each column, from the top.
    units: list[str]
    days: NotRequired[list[str]]  # For each column: its date, its month, or nothing.
    lines: list[PrintedLine]


class PrintedPage(TypedDict):
    """One page of tables or drawings."""

    folio: int
    title: str
    argument: str  # The subtitle. Stored records have it under this name.
    key: str
    statements: list[str]
    tables: list[PrintedTable]
    ink: Ink
    span: NotRequired[list[str]]  # As of a line.


class PrintedChapter(TypedDict):
    """A section's pages. The explanation's pages are left out, since no errata slip fixes them."""

    name: str
    title: str
    folio: int
    pages: list[PrintedPage]


class PrintedBook(TypedDict):
    """Everything that is printed in a station's book and posters."""

    marks: list[str]  # The edition that was printed; then the one that it was made to agree with.
    program: str  # A digest of the program whose layout and wording it has.
    inputs: str  # A digest of the config and the clock, without the program.
    dating: int  # See `DATING`.
    look: str  # A digest of the paper, its type and margin, and the station's templates for print.
    running: list[str]  # What every page repeats of the title page.
    title_page: list[str]
    notes: str
    chapters: list[PrintedChapter]
    posters: list[Ink]
