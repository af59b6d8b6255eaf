"""A table under its header: its columns, its rows, and the lines that are neither."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from almanac import limits
from almanac.errors import quote, suggest, warn
from almanac.reading.formats.account import ABOVE, COMMENTED, REPEATED_HEADER, Account, listed_lines
from almanac.reading.formats.grid import Grid, Line
from almanac.reading.node import Node
from almanac.reading.tables.headings import HeadingMatch, Vocabulary, word_set

_MISSING = word_set("na n/a #n/a nan null none nil unknown ? - -- – — .")
_SAMPLE = 200


@dataclass(frozen=True)
class Kind:
    """A kind of table, such as a station list: its headings, required keys and size limit."""

    vocabulary: Vocabulary
    layouts: Sequence[Sequence[str]]  # The keys that a header must give: all those of one layout.
    limit_bytes: int = limits.FILE_BYTES
    has_bare_form: bool = False  # Lines without a header may be a table too.
    sheet_remedy: str = "keep only the table that you want in the file"


@dataclass(frozen=True)
class Choices:
    """The user's choices for a table. A column is given by its heading or its number."""

    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)  # By our key.
    ignore: Sequence[str] = ()
    sheet: str = ""


@dataclass(eq=False)
class InputColumn:
    """One column of a sheet, with the quantity that its heading names, if any. Indexed from 0."""

    index: int
    heading: str
    words: list[str]
    meaning: HeadingMatch | None
    cells: list[str]  # Only the cells that are not empty.

    def __str__(self) -> str:
        return self.heading or f"column {self.index + 1}"

    @cached_property
    def sample(self) -> list[str]:
        """Up to 200 of the column's cells, evenly spaced among those that are not missing."""
        filled = [cell for cell in self.cells if not is_missing(cell)]
        return filled[:: len(filled) // _SAMPLE + 1]

    def cell(self, line: Line) -> str:
        """This column's cell in a line; empty if the line ends before it."""
        return line.cells[self.index] if self.index < len(line.cells) else ""


@dataclass
class Sheet:
    """A table cut into columns and rows under its header, before columns are matched to keys."""

    place: Node  # The file, and the line of the header.
    separator: str
    layout: Sequence[str]
    columns: list[InputColumn]
    lines: list[Line]
    chosen: dict[str, list[InputColumn]]
    ignored: list[InputColumn]
    account: Account
    notes: list[Line]  # Titles and comments.
    name: str  # In a file that has several tables.


class Header(NamedTuple):
    """A candidate for a table's header: a line, or the lack of one where columns are numbered."""

    score: tuple[bool, ...]  # Of all candidates, the greatest is taken.
    grid: Grid
    line: Line  # Without a header, an empty one with the number of the first row.
    written: list[str]
    headings: list[str]  # With the words of the lines above and below.
    layout: Sequence[str]
    numbers: list[int]  # Of all the lines that the headings came from.
    lines: Iterator[Line]  # Of the whole grid.


def is_missing(cell: str) -> bool:
    """Whether a cell is empty, or holds a mark for no value such as `NA`, `null` or a dash."""
    return not cell or cell.lower() in _MISSING


def fold(heading: str) -> str:
    """A heading or sheet's name as it is compared: case-folded, single-spaced, no leading #."""
    return " ".join(heading.lstrip("#").casefold().split())


def _repeats(line: Line, header: Line) -> bool:
    if not (any(header.cells) and len(line.cells) == len(header.cells)):
        return False
    return all(a.casefold() == b.casefold() for a, b in zip(line.cells, header.cells, strict=True))


def _marked_lines(header: Header) -> tuple[list[Line], list[Line]]:
    """The lines outside the header, marked if they are no rows; and any line of groups over it."""
    lines, groups, is_header_next = [], [], header.grid.is_of_items
    for line in header.lines:
        if is_header_next or (line.number in header.numbers and not header.grid.is_of_items):
            is_header_next = False
            if line.number < header.line.number:
                groups.append(line)
        elif line.number < header.line.number and not line.aside:
            lines.append(line._replace(aside=ABOVE))
        elif _repeats(line, header.line):
            lines.append(line._replace(aside=REPEATED_HEADER))
        else:
            lines.append(line)
    return lines, groups


def _with_numbered_rows(place: Node, lines: list[Line], header: Header) -> list[Line]:
    """The lines, of which those that begin with #1, #2 and so on are rows if no others are."""
    numbered = {
        line.number
        for line in lines
        if line.aside == COMMENTED
        if line.number > header.line.number and re.match(r"#\d", line.cells[0])
    }
    if all(line.aside for line in lines):
        return [line._replace(aside="") if line.number in numbered else line for line in lines]
    if numbered:
        numbers = listed_lines(numbered)
        warn(f"{place.file}:{numbers}: begins with #, so the line is skipped as a comment")
    return lines


def _sort_lines(place: Node, header: Header) -> tuple[list[Line], list[Line], Account]:
    """The rows, the titles and comments, and the account of all lines."""
    lines, groups = _marked_lines(header)
    lines = _with_numbered_rows(place, lines, header)
    rows = [line for line in lines if not line.aside]
    if header.grid.is_of_items:
        account = Account("entries", rows=len(rows))
    else:
        account = Account(headers=len(header.numbers), rows=len(rows))
    for line in lines:
        if line.aside:
            account.passed_over[line.aside].append(line.number)
    # Only some of the words over the header have been used.
    return rows, groups + [line for line in lines if line.aside in (ABOVE, COMMENTED)], account


def sheet_under(place: Node, header: Header, kind: Kind, choices: Choices) -> Sheet:
    """The sheet that this header gives, with the user's chosen and ignored columns looked up."""
    (lines, notes, account), vocabulary = _sort_lines(place, header), kind.vocabulary
    headings = [*header.headings]
    if not header.grid.separator:  # A workbook's rows end at their last filled cell.
        headings += [""] * (max((len(line.cells) for line in lines), default=0) - len(headings))
    columns = []
    for index, heading in enumerate(headings):
        cells = [line.cells[index] for line in lines if index < len(line.cells)]
        words, meaning = vocabulary.words(heading), vocabulary.match(heading)
        columns.append(
            InputColumn(index, " ".join(heading.split()), words, meaning, [*filter(None, cells)])
        )

    def named(name: str, key: str) -> InputColumn:
        found = [
            column
            for column, written in zip_longest(columns, header.written, fillvalue="")
            if isinstance(column, InputColumn)
            and fold(name) in (fold(column.heading), fold(str(written)))
        ]
        if not found and name.isdecimal() and 0 < int(name) <= len(columns):
            return columns[int(name) - 1]
        if len(found) > 1:
            numbers = " or ".join(str(column.index + 1) for column in found)
            raise place.error(
                key,
                f"several columns have the heading {quote(name)}; "
                f"give the column's number: {numbers}",
            )
        if not found:
            remedy = suggest(name, [column.heading for column in columns if column.heading])
            raise place.error(key, f"no column has the heading {quote(name)}; {remedy}")
        return found[0]

    chosen = {
        key: [named(name, f"columns.{key}") for name in names]
        for key, names in choices.columns.items()
    }
    ignored = [named(name, "ignore") for name in choices.ignore]
    separator, name = header.grid.separator, header.grid.sheet
    return Sheet(
        place, separator, header.layout, columns, lines, chosen, ignored, account, notes, name
    )
