"""How a line is cut into cells."""

import re
from collections.abc import Sequence
from functools import cache

SPACES = b" "  # As a separator: any run of spaces and tabs.
SEPARATORS = (b"\t", b";", b",", SPACES)  # A comma may be a decimal comma, so it comes late.
_NOT_A_ROW = re.compile(rb"[ \t\x1a\0]*(?:#|$)|[ \t,;]*$")
_QUOTED = rb'"[^"]*(?:""[^"]*)*'


def is_comment_or_empty(line: bytes) -> bool:
    """Whether a line is a comment, or has nothing in any cell."""
    return bool(_NOT_A_ROW.match(line))


@cache
def _cell_pattern(separator: bytes) -> re.Pattern[bytes]:
    if separator == SPACES:
        return re.compile(rb'(%b(?:"[^ \t]*|\Z)|[^ \t]+)' % _QUOTED)
    return re.compile(
        rb'(?:\A|%b)( *%b(?:"[^%b]*|\Z)|[^%b]*)' % (separator, _QUOTED, separator, separator)
    )


def split(line: bytes, separator: bytes) -> list[bytes]:
    """A line's cells as they stand, with any quotes and spaces."""
    if b'"' in line:
        # A separator before the line keeps an empty first cell from hiding the next.
        text = line if separator == SPACES else b"x" + separator + line
        return _cell_pattern(separator).findall(text)[separator != SPACES :]
    return line.split(None if separator == SPACES else separator)


def has_open_quote(line: bytes, separator: bytes) -> bool:
    """Whether a line ends inside a quoted cell, which then goes on in the next line."""
    if not line.count(b'"') % 2:
        return False
    last = split(line, separator)[-1].lstrip()
    return last.startswith(b'"') and last.count(b'"') % 2 == 1


def bare(cell: bytes) -> bytes:
    """A cell without its quotes and the spaces at its ends."""
    return cell.strip(b' \t"')


def picked(cells: Sequence[bytes], indices: Sequence[int]) -> bytes:
    """The cells at `indices`, joined by a space; empty if the line is too short."""
    return b" ".join(bare(cells[i]) for i in indices) if max(indices) < len(cells) else b""
