"""Finds a file's separator, its header, the columns of its times, and where its table begins."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile
from statistics import mode
from typing import NamedTuple

import numpy as np

from almanac.errors import InputError, quote, suggest, warn
from almanac.sampling.annotate import cells
from almanac.sampling.annotate.cells import SEPARATORS, SPACES, LogRecords
from almanac.sampling.annotate.lines import TextStream
from almanac.sampling.annotate.standards import Standard
from almanac.sampling.annotate.time_cells import COUNTS, TimeFormat

_TIME_WORD = re.compile(
    rb"(?i)time|date|stamp|when|zeit|datum|fecha|hora|year|epoch|unix"
    rb"|(?<![a-z])(?:utc?|gmt|m?jd|doy|t|tid|dato)(?![a-z])"
)
# What begins as a time does, or has a year and a clock's time, is a row's time.
_LIKE_A_TIME = re.compile(rb"(?:\W{0,2}\d){3}|(?=.*\d{4}).*\d:\d\d.*\Z(?<![a-z)])", re.DOTALL)
_NO_TIME = re.compile(rb"(?i)|nan?|nat|#?n/a|null|none|-+")


class Layout(NamedTuple):
    """How a file of readings is laid out. LogRecords and columns are counted from 0."""

    separator: bytes
    time_columns: list[int]
    above: LogRecords  # The header, and all that stands above it; or else the titles.
    header: int | None  # The index of the headings in `above`.
    headings: list[bytes]  # As the file has them. They may be more or fewer than the columns.
    width: int  # The number of cells in a whole row.
    sample: list[list[bytes]]  # The cells of the first rows.

    @property
    def has_decimal_commas(self) -> bool:
        """Whether the first rows have numbers with decimal commas, and none with a point."""
        return self.decimal_marks == {b","}

    @property
    def decimal_marks(self) -> set[bytes]:
        """The decimal marks in the first rows, outside the times."""
        own = (c for row in self.sample for n, c in enumerate(row) if n not in self.time_columns)
        marks = set(re.findall(rb"(?<!\S)[-+]?\d+([.,])\d+(?!\S)", b" ".join(map(cells.bare, own))))
        return {b"."} if self.separator == b"," else marks


def has_a_number(own: Sequence[bytes], time_columns: Sequence[int]) -> bool:
    """Whether a record's cells are those of a row, and not a line of headings or units."""
    return any(map(cells.is_number, own)) or bool(
        _LIKE_A_TIME.match(cells.picked(own, time_columns))
    )


def headings_in(record: bytes, separator: bytes) -> list[bytes]:
    """A record's cells as headings, without a comment's # or a closing bar."""
    own = cells.split(re.sub(rb"\A[ \t]*#[# ]*", b"", record), separator)
    return own[:-1] if separator == SPACES and own[-1:] == [b"|"] else own


class _Table:
    """The top of a file, read with one separator."""

    def __init__(self, lines: LogRecords, separator: bytes, format_: TimeFormat) -> None:
        self.separator, self._format = separator, format_
        self.records = cells.joined(lines, separator, are_titles=True)[0]
        self.cells = [cells.split(body, separator) for body in self.records.bodies]
        self._readable: dict[tuple[int, ...], list[int]] = {}

    def is_plain(self, index: int) -> bool:
        """Whether a record is neither empty nor like a comment."""
        body = self.records.bodies[index]
        return not (cells.is_empty(body) or cells.has_a_hash(body))

    def _may_be_split(self, index: int) -> bool:
        # The comma always counts, so that a file of one column has a separator too.
        return self.separator in self.records.bodies[index] or self.separator == b","

    def _commonest_width(self, indices: list[int]) -> int:
        return mode(len(self.cells[index]) for index in indices) if indices else 0

    def rows(self, columns: list[int], first: int = 0) -> list[int]:
        """The records from one on, except comments, that have a readable time in these columns."""
        if (key := tuple(columns)) not in self._readable:
            times = self._format.parse([cells.picked(own, columns) for own in self.cells]).values
            found = np.flatnonzero(~np.isnat(times)).tolist()
            found = [n for n in found if self.is_plain(n) and self._may_be_split(n)]
            if self._format.name in COUNTS:  # Any number in a title reads as such a time.
                width = self._commonest_width(found)
                found = list(dropwhile(lambda n: len(self.cells[n]) != width, found))
            self._readable[key] = found
        return [index for index in self._readable[key] if index >= first]

    def likely_rows(self, columns: list[int], first: int = 0) -> list[int]:
        """Where no time can be read: the records with digits there, of the commonest width."""
        found = [
            index
            for index, own in enumerate(self.cells[first:], first)
            if self.is_plain(index) and self._may_be_split(index)
            if re.search(rb"\d", cells.picked(own, columns)) and has_a_number(own, columns)
        ]
        width = self._commonest_width(found)
        return [index for index in found if len(self.cells[index]) == width]

    def _may_be_headings(self, index: int, columns: list[int], row: list[bytes]) -> bool:
        own = headings_in(self.records.bodies[index], self.separator)
        heading = cells.picked(own, columns) or cells.picked(own, columns[:1])
        if len(own) > 2 and not any(map(cells.bare, own[1:])):  # A spreadsheet's title.
            return False
        if len(own) == len(row):  # A heading may be a number, such as a wavelength.
            is_named = not (re.search(rb"\d", heading) or _NO_TIME.fullmatch(heading))
            return is_named or not has_a_number(own, columns)
        if has_a_number(own, columns):
            return False
        if self.separator == SPACES:  # A date and a time may be two cells under one heading.
            return len(own) >= len(row) - len(columns) and bool(_TIME_WORD.search(heading))
        is_one_short = len(own) == len(row) - 1 and (not row[-1] or _TIME_WORD.search(heading))
        return bool(is_one_short) or len(own) > len(row)

    def header_above(self, first_row: int, columns: list[int]) -> tuple[int | None, bool]:
        """The header, where the user gave the columns by their numbers; and whether it is sure."""
        row = self.cells[first_row]
        filled = [n for n in range(first_row) if not cells.is_empty(self.records.bodies[n])]
        fitting = [n for n in filled if self.is_plain(n) and self._may_be_headings(n, columns, row)]
        if not fitting:  # The last comment may name the columns.
            last = [n for n in filled if not self.is_plain(n)][-1:]
            own = headings_in(self.records.bodies[last[0]], self.separator) if last else []
            is_header = len(own) == len(row) and not has_a_number(own, columns)
            return (last[0] if is_header else None), True
        widths = {n: len(headings_in(self.records.bodies[n], self.separator)) for n in fitting}
        fitting = [n for n in fitting if widths[n] == len(row)] or fitting
        named = [n for n in fitting if _TIME_WORD.search(cells.picked(self.cells[n], columns[:1]))]
        if self.separator == SPACES:
            return (named[0] if named else fitting[-1]), bool(named) or len(fitting) == 1
        return (named or fitting)[0], bool(named) or len(fitting) == 1


class _Choice(NamedTuple):
    table: _Table
    columns: list[int]
    header: int | None
    rows: list[int]  # The indices of the first rows.


class _Finder:
    def __init__(
        self, stream: TextStream, lines: LogRecords, wanted: Sequence[str], format_: TimeFormat
    ) -> None:
        self._stream, self._lines, self._wanted, self._format = stream, lines, wanted, format_

    def _names(self, headings: Sequence[bytes]) -> list[str]:
        return [" ".join(self._stream.text(cells.content(cell)).split()) for cell in headings]

    def columns(self, headings: Sequence[bytes]) -> list[int] | None:
        """The indices of the time columns among these headings; None if any is missing."""
        folded, found = [each.casefold() for each in self._names(headings)], []
        for name in self._wanted:
            key = " ".join(name.split()).casefold()
            if folded.count(key) > 1:
                raise InputError(
                    f"--time: several columns have the heading {quote(name)}; "
                    "give the column's number"
                )
            if name.isdecimal() and int(name) > 0:
                found.append(int(name) - 1)
            elif key in folded:
                found.append(folded.index(key))
            else:
                return None
        return found

    def _headers(self, table: _Table) -> Iterator[tuple[int | None, list[int]]]:
        """Each record that has the wanted headings, with the time columns."""
        if by_number := self.columns([]):
            yield None, by_number
            return
        words = [
            self._stream.cell(n.split()[0], "replace").lower() for n in self._wanted if n.strip()
        ]
        for index, body in enumerate(table.records.bodies):
            # Most records are rows, and this test is quick.
            is_likely = any(word in body.lower() or not word.isascii() for word in words)
            if is_likely and (columns := self.columns(headings_in(body, table.separator))):
                yield index, columns

    def choice(self) -> _Choice:
        """The separator and the header under which a time can be read soonest."""
        tables = [_Table(self._lines, separator, self._format) for separator in SEPARATORS]
        headers = [(table, *each) for table in tables for each in list(self._headers(table))[:50]]
        for find in (_Table.rows, _Table.likely_rows):
            choices = [
                _Choice(table, columns, header, rows)
                for table, header, columns in headers
                if (rows := find(table, columns, 0 if header is None else header + 1))
            ]
            if choices:
                most = max(len(each.rows) for each in choices)
                choices = [each for each in choices if 2 * len(each.rows) > most]
                return min(choices, key=_rank if find is _Table.rows else _rank_of_unread)
        raise self._no_row(bool(headers))

    def of_a_standard(self, standard: Standard) -> _Choice | None:
        """The header that a standard prescribes; None if the file lacks it."""
        table = _Table(self._lines, standard.separator, self._format)
        found = (
            n for n, body in enumerate(table.records.bodies) if re.match(standard.header, body)
        )
        if (header := next(found, None)) is None:
            return None
        headings = standard_headings(standard, table.records.bodies[header])
        if not (columns := self.columns(headings)):
            raise self._no_heading(self._names(headings))
        first = header + standard.header_lines
        return _Choice(
            table, columns, header, table.rows(columns, first) or table.likely_rows(columns, first)
        )

    def _no_heading(self, known: Sequence[str]) -> InputError:
        name = next((each for each in self._wanted if each not in known), self._wanted[0])
        remedy = suggest(name, known, "give a heading, or a column's number (the first is 1)")
        return InputError(f"--time: {self._stream.name} has no heading {quote(name)}; {remedy}")

    def _no_row(self, has_header: bool) -> InputError:
        if self.columns([]):
            return InputError(
                f"{self._stream.name}: no row has a time in the column given by --time"
            )
        if has_header:
            return InputError(f"{self._stream.name}: has a header, but no row with a time")
        top = [body for body in self._lines.bodies if not cells.is_empty(body)][:40]
        return self._no_heading(
            [
                n
                for b in top
                for n in max((self._names(headings_in(b, s)) for s in SEPARATORS[:3]), key=len)
            ]
        )


def _rank(choice: _Choice) -> tuple[int, int]:
    """The earliest row wins, and then the header nearest above it."""
    numbers = choice.table.records.numbers
    return numbers[choice.rows[0]], 0 if choice.header is None else -numbers[choice.header]


def _rank_of_unread(choice: _Choice) -> tuple[bool, int]:
    """A separator that leaves a number in a cell of its own wins, and then the most rows."""
    first_row = choice.table.cells[choice.rows[0]]
    return len(first_row) == 1 or not any(map(cells.is_number, first_row)), -len(choice.rows)


def standard_headings(standard: Standard, record: bytes) -> list[bytes]:
    """The headings in a standard's line of headings."""
    is_as_the_rows = standard.separator in record or not standard.heading_separator
    return headings_in(record, standard.separator if is_as_the_rows else standard.heading_separator)


def _first_of_the_table(choice: _Choice) -> int:
    """Without a header, leading lines are titles only if they have another number of cells."""
    table, first_row = choice.table, choice.rows[0]
    width = len(table.cells[first_row])
    alike = (
        index
        for index, own in enumerate(table.cells[:first_row])
        if len(own) == width and (table.is_plain(index) or has_a_number(own, choice.columns))
        if any(map(cells.bare, own[1:])) or has_a_number(own, choice.columns)
    )
    return next(alike, first_row)


def find_layout(
    stream: TextStream,
    lines: LogRecords,
    wanted: Sequence[str],
    format_: TimeFormat,
    standard: Standard | None,
) -> Layout:
    """The layout of a file that begins with these lines. `wanted` are the values of `--time`."""
    finder = _Finder(stream, lines, wanted, format_)
    declared = finder.of_a_standard(standard) if standard and standard.separator else None
    choice = declared or finder.choice()
    table, columns, header, rows = choice
    if not rows:
        raise InputError(f"{stream.name}: has a header, but no row with a time")
    if header is None:
        header, is_sure = table.header_above(rows[0], columns)
        if header is not None and not is_sure:
            place = f"{stream.name}:{table.records.numbers[header]}"
            warn(f"{place}: is taken for the header; to choose another line, give --time a heading")
    width, headings = len(table.cells[rows[0]]), []
    if header is None:
        stop = _first_of_the_table(choice)
    elif standard and declared:
        stop, headings = (
            header + standard.header_lines,
            standard_headings(standard, table.records.bodies[header]),
        )
        stop = min(stop, rows[0])
    else:
        stop, headings = header + 1, headings_in(table.records.bodies[header], table.separator)
    if table.separator != SPACES:
        width = max(width, len(headings))
    sample = [table.cells[index] for index in rows[:100]]
    return Layout(
        table.separator, columns, table.records.part(0, stop), header, headings, width, sample
    )
