"""Finds a file's first row, its separator, its header, and the columns of its times."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from almanac.errors import InputError, quote, suggest
from almanac.sampling.annotate import cells
from almanac.sampling.annotate.cells import SEPARATORS, SPACES
from almanac.sampling.annotate.lines import TextStream
from almanac.sampling.annotate.time_cells import TimeFormat

MOST_LINES_BEFORE = 5000


class Layout(NamedTuple):
    """How a file of readings is laid out. Lines and columns are counted from 0."""

    separator: bytes
    time_columns: list[int]
    header: int | None
    first_row: int
    width: int  # The number of cells in a whole row.
    has_decimal_commas: bool


class _Finder:
    def __init__(
        self, stream: TextStream, lines: Sequence[bytes], wanted: Sequence[str], format_: TimeFormat
    ) -> None:
        self._stream, self._lines, self._wanted, self._format = stream, lines, wanted, format_

    def _headings(self, line: bytes, separator: bytes) -> list[str]:
        own = cells.split(line.lstrip(b"# ") if line.startswith(b"#") else line, separator)
        return [self._stream.text(cells.bare(cell)) for cell in own]

    def _columns(self, headings: list[str]) -> list[int] | None:
        """The indices of the time columns among these headings; None if any is missing."""
        folded, found = [each.casefold() for each in headings], []
        for name in self._wanted:
            if folded.count(name.casefold()) > 1:
                raise InputError(
                    f"--time: several columns have the heading {quote(name)}; "
                    "give the column's number"
                )
            if name.isdecimal() and int(name) > 0:
                found.append(int(name) - 1)
            elif name.casefold() in folded:
                found.append(folded.index(name.casefold()))
            else:
                return None
        return found

    def candidates(self) -> Iterator[tuple[int, bytes, list[int], int | None]]:
        """Each line that may be the first row, with a separator, time columns and header."""
        by_number = self._columns([])
        headers: dict[bytes, tuple[list[int], int]] = {}
        for index, line in enumerate(self._lines):
            # The comma is always tried, so that a line with one cell has a separator too.
            separators = [each for each in SEPARATORS if each in line] + [b","]
            for separator in () if cells.is_comment_or_empty(line) else separators:
                if by_number:
                    yield index, separator, by_number, None
                elif separator in headers:
                    yield index, separator, *headers[separator]
            for separator in () if by_number else SEPARATORS:
                if columns := self._columns(self._headings(line, separator)):
                    headers[separator] = columns, index

    def time_cell(self, index: int, separator: bytes, columns: list[int]) -> bytes:
        return cells.picked(cells.split(self._lines[index], separator), columns)

    def refuse_rows_before(self, first_row: int, separator: bytes, columns: list[int]) -> None:
        """Raises an error if a line above the first row seems to have a mistyped time."""
        for index, line in enumerate(self._lines[:first_row]):
            cell = self.time_cell(index, separator, columns)
            if re.match(rb"(?:\W{0,2}\d){4}", cell) and not cells.is_comment_or_empty(line):
                raise self.fault(index, cell)

    def fault(self, index: int, cell: bytes) -> InputError:
        fault = self._format.fault(quote(self._stream.text(cell)))
        return InputError(f"{self._stream.name}:{index + 1}: {fault}")

    def header_above(self, first_row: int, separator: bytes, columns: list[int]) -> int | None:
        """The index of the header: a line above the rows with as many cells as a row has."""
        width = len(cells.split(self._lines[first_row], separator))
        above = [i for i in range(first_row) if not cells.is_comment_or_empty(self._lines[i])]
        widths = {index: len(cells.split(self._lines[index], separator)) for index in above}
        # A date and a time may be two cells under one heading, and rows may end in a separator.
        for wanted in (width, width - len(columns) + 1, width - 1):
            if fitting := [index for index in above if widths[index] == wanted]:
                return fitting[-1 if separator == SPACES else 0]
        return above[-1] if above and separator != SPACES and widths[above[-1]] > width else None

    def no_row(self) -> InputError:
        for index, separator, columns, _ in self.candidates():
            if re.search(rb"\d\d", cell := self.time_cell(index, separator, columns)):
                return self.fault(index, cell)
        if self._columns([]) or next(self.candidates(), None):
            return InputError(
                f"{self._stream.name}: no row has a time in the column given by --time"
            )
        top = [line for line in self._lines if not cells.is_comment_or_empty(line)][:3]
        known = [
            h
            for line in top
            for h in max((self._headings(line, s) for s in SEPARATORS[:3]), key=len)
        ]
        name = next((each for each in self._wanted if each not in known), self._wanted[0])
        if name in known:
            return InputError(f"{self._stream.name}: has a header, but no row")
        remedy = suggest(name, known, "give a heading, or a column's number (the first is 1)")
        return InputError(f"--time: {self._stream.name} has no heading {quote(name)}; {remedy}")


def _has_decimal_commas(rows: Sequence[bytes], separator: bytes, columns: list[int]) -> bool:
    others = b" ".join(
        cell
        for row in rows
        if not cells.is_comment_or_empty(row)
        for index, cell in enumerate(cells.split(row, separator))
        if index not in columns
    )
    marks = set(re.findall(rb"(?<!\S)[-+]?\d+([.,])\d+(?!\S)", others))
    return separator != b"," and marks == {b","}


def find_layout(
    stream: TextStream, lines: Sequence[bytes], wanted: Sequence[str], format_: TimeFormat
) -> Layout:
    """The layout of a file that begins with these lines. `wanted` are the values of `--time`."""
    finder = _Finder(stream, lines[:MOST_LINES_BEFORE], wanted, format_)
    for first_row, separator, columns, header in finder.candidates():
        if not format_.reads(finder.time_cell(first_row, separator, columns)):
            continue
        finder.refuse_rows_before(first_row, separator, columns)
        if header is None:
            header = finder.header_above(first_row, separator, columns)
        counted = [first_row] if header is None or separator == SPACES else [first_row, header]
        width = max(len(cells.split(lines[index], separator)) for index in counted)
        has_commas = _has_decimal_commas(lines[first_row:][:100], separator, columns)
        return Layout(separator, columns, header, first_row, width, has_commas)
    raise finder.no_row()
