"""A text file as batches of lines, from which the very same bytes can be written again.

Separators, quotes and digits are ASCII in every encoding but UTF-16 and UTF-32. So only those two
are decoded, and all others stay bytes.
"""

import codecs
import re
from collections.abc import Iterator
from typing import IO, NamedTuple

from almanac.errors import InputError

_BYTES_AT_ONCE = 1 << 20
_LONGEST_LINE_BYTES = 16 << 20
# UTF-32 first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "",
}


class Batch(NamedTuple):
    """Some consecutive lines, and the end of each. The last line of a file may have none."""

    first_number: int
    bodies: list[bytes]
    ends: list[bytes]


def _split(first_number: int, data: bytes) -> Batch:
    returns, feeds = data.count(b"\r"), data.count(b"\n")
    if not returns or returns == feeds == data.count(b"\r\n"):
        end = b"\r\n" if returns else b"\n"
        bodies, ends = data.split(end), [end] * feeds
    else:
        parts = re.split(rb"(\r*\n|\r)", data)
        bodies, ends = parts[::2], parts[1::2]
    if bodies[-1]:
        return Batch(first_number, bodies, [*ends, b""])
    return Batch(first_number, bodies[:-1], ends)


class TextStream:
    """Reads a file in batches of lines, and encodes new text in the file's encoding."""

    def __init__(self, file: IO[bytes], name: str) -> None:
        self._file, self.name = file, name
        start = file.read(_BYTES_AT_ONCE)
        self.mark = next((mark for mark in _BYTE_ORDER_MARKS if start.startswith(mark)), b"")
        self._wide_encoding = _BYTE_ORDER_MARKS.get(self.mark, "")
        for zeros, encoding in ((start[1:200:2], "utf-16-le"), (start[:200:2], "utf-16-be")):
            if not self.mark and zeros.count(0) > len(zeros) / 2:
                self._wide_encoding = encoding
        self._start, self.bytes_read = start[len(self.mark) :], len(start)
        try:
            codecs.getincrementaldecoder("utf-8")().decode(
                b"" if self._wide_encoding else self._start
            )
            self._cell_encoding = "utf-8"
        except UnicodeDecodeError:
            self._cell_encoding = "cp1252"

    def text(self, cell: bytes) -> str:
        """A cell or a line as text."""
        return cell.decode(self._cell_encoding, errors="replace")

    def cell(self, text: str) -> bytes:
        """A text as bytes, in the encoding of the lines that `batches` yields."""
        try:
            return text.encode(self._cell_encoding)
        except UnicodeEncodeError:
            cause = f"the heading '{text}' cannot be written in this file's encoding"
            raise InputError(f"{self.name}: {cause}; save the file as UTF-8") from None

    def encoded(self, data: bytes) -> bytes:
        """Lines from `batches`, converted back to the file's own encoding."""
        return data.decode().encode(self._wide_encoding) if self._wide_encoding else data

    def _pieces(self) -> Iterator[bytes]:
        decoder = codecs.getincrementaldecoder(self._wide_encoding or "latin-1")()
        data = self._start
        try:
            while data:
                yield decoder.decode(data).encode() if self._wide_encoding else data
                data = self._file.read(_BYTES_AT_ONCE)
                self.bytes_read += len(data)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError:
            raise InputError(
                f"{self.name}: is damaged, or is not text in {self._wide_encoding}"
            ) from None

    def batches(self) -> Iterator[Batch]:
        """The file's lines, about a megabyte at a time."""
        number, rest = 1, b""
        for piece in self._pieces():
            data = rest + piece
            # A carriage return at the very end may have its line feed in the next piece.
            cut = data.rfind(b"\n") + 1 or data.rstrip(b"\r").rfind(b"\r") + 1
            if len(rest := data[cut:]) > _LONGEST_LINE_BYTES:
                raise InputError(f"{self.name}:{number}: this line is too long; give a text file")
            if cut:
                yield (batch := _split(number, data[:cut]))
                number += len(batch.bodies)
        if rest:
            yield _split(number, rest)
