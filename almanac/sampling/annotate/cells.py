"""How lines are joined into records, and how a record is cut into cells."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

SPACES = b" "  # As a separator: any run of spaces and tabs.
SEPARATORS = (b"\t", b";", b",", SPACES)  # A comma may be a decimal comma, so it comes late.
MOST_LINES_IN_A_RECORD = 1000
_EMPTY = re.compile(rb"[ \t,;\x1a\0]*\Z")
_HASH = re.compile(rb"[ \t\x1a\0]*#")
_QUOTED = rb'"[^"]*(?:""[^"]*)*'
_NUMBER = re.compile(rb"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?")


class LogRecords(NamedTuple):
    """Some records of a file. A record spans several lines if a quoted cell has a line end."""

    numbers: Sequence[int]  # Of the first line of each.
    bodies: list[bytes]
    ends: list[bytes]  # The last line of a file may have none.

    def followed_by(self, more: "LogRecords") -> "LogRecords":
        """These records, and then some more."""
        return LogRecords(
            [*self.numbers, *more.numbers], self.bodies + more.bodies, self.ends + more.ends
        )

    def part(self, first: int, stop: int | None = None) -> "LogRecords":
        """The records from one index to before another."""
        return LogRecords(self.numbers[first:stop], self.bodies[first:stop], self.ends[first:stop])


def is_empty(record: bytes) -> bool:
    """Whether a record has nothing in any cell."""
    return bool(_EMPTY.match(record))


def has_a_hash(record: bytes) -> bool:
    """Whether a record begins with #, as a comment does."""
    return bool(_HASH.match(record))


def is_number(cell: bytes) -> bool:
    """Whether a cell holds a number and nothing else."""
    return bool(_NUMBER.fullmatch(bare(cell)))


@cache
def _cell_pattern(separator: bytes) -> re.Pattern[bytes]:
    if separator == SPACES:
        return re.compile(rb'(%b(?:"[^ \t]*|\Z)|[^ \t]+)' % _QUOTED)
    return re.compile(
        rb'(?:\A|%b)( *%b(?:"[^%b]*|\Z)|[^%b]*)' % (separator, _QUOTED, separator, separator)
    )


def split(record: bytes, separator: bytes) -> list[bytes]:
    """A record's cells as they stand, with any quotes and spaces."""
    if b'"' in record:
        # A separator before the record keeps an empty first cell from hiding the next.
        text = record if separator == SPACES else b"x" + separator + record
        return _cell_pattern(separator).findall(text)[separator != SPACES :]
    return record.split(None if separator == SPACES else separator)


def _has_open_quote(text: bytes, separator: bytes) -> bool:
    """Whether a text ends inside a quoted cell. A comment's quotes mean nothing."""
    if b'"' not in text or has_a_hash(text):
        return False
    last = split(text, separator)[-1].lstrip()
    return bool(re.fullmatch(_QUOTED, last))


def _closing_line(lines: LogRecords, first: int, separator: bytes) -> int | None:
    """The index of the last line of the record that begins at a line; None if it is not closed."""
    is_open = _has_open_quote(lines.bodies[first], separator)
    for last in range(first, min(first + MOST_LINES_IN_A_RECORD, len(lines.bodies))):
        if last > first and b'"' in lines.bodies[last]:
            is_open = _has_open_quote(b'"' + lines.bodies[last], separator)
        if not is_open:
            return last
    return None


def _whole(lines: LogRecords, first: int, last: int) -> bytes:
    pairs = zip(lines.bodies[first:last], lines.ends[first:last], strict=True)
    return b"".join(body + end for body, end in pairs) + lines.bodies[last]


def _is_well_closed(record: bytes, separator: bytes) -> bool:
    spanning = (cell.strip() for cell in split(record, separator) if re.search(rb"[\r\n]", cell))
    return all(re.fullmatch(_QUOTED + b'"', cell) for cell in spanning)


def joined(
    lines: LogRecords, separator: bytes, *, are_titles: bool = False
) -> tuple[LogRecords, LogRecords]:
    """The records of some lines, and the last lines if their quotation mark is still open.

    With `are_titles`, a quotation mark that is not closed as a cell's would be is only a character.
    """
    doubtful = (body for body in lines.bodies if b'"' in body and body.count(b'"') % 2)
    if next(doubtful, None) is None:
        return lines, LogRecords([], [], [])
    numbers, bodies, ends, first = [], [], [], 0
    while first < len(lines.bodies):
        last = _closing_line(lines, first, separator)
        if are_titles and not (last and _is_well_closed(_whole(lines, first, last), separator)):
            last = first
        if last is None:
            break
        numbers.append(lines.numbers[first])
        bodies.append(_whole(lines, first, last))
        ends.append(lines.ends[last])
        first = last + 1
    return LogRecords(numbers, bodies, ends), lines.part(first)


def bare(cell: bytes) -> bytes:
    """A cell without its quotes and the spaces at its ends."""
    return cell.strip(b' \t"')


def content(cell: bytes) -> bytes:
    """What a cell says: like `bare`, but a doubled quotation mark inside it becomes one."""
    cell = cell.strip(b" \t")
    is_quoted = len(cell) > 1 and cell.startswith(b'"') and cell.endswith(b'"')
    return cell[1:-1].replace(b'""', b'"') if is_quoted else cell


def quoted(text: bytes, separator: bytes) -> bytes:
    """A text as a cell, in quotes if it needs them."""
    needs_quotes = separator in text or b'"' in text or b"\n" in text or b"\r" in text
    return b'"%b"' % text.replace(b'"', b'""') if needs_quotes else text


def picked(cells: Sequence[bytes], indices: Sequence[int]) -> bytes:
    """The cells at `indices`, joined by a space; empty if the record is too short."""
    return b" ".join(bare(cells[i]) for i in indices) if max(indices) < len(cells) else b""
