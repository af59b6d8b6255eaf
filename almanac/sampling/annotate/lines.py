"""A text file as batches of lines, from which the very same bytes can be written again.

Separators, quotes and digits are ASCII in every encoding but UTF-16 and UTF-32. So only those two
are decoded, and all others stay bytes.
"""

import codecs
import re
from collections.abc import Iterator
from itertools import chain
from typing import IO

from almanac import limits
from almanac.errors import InputError
from almanac.reading.textfile import evident_encoding
from almanac.sampling.annotate.cells import LogRecords

_BYTES_AT_ONCE = 1 << 20
# The header is looked for in so many lines, or in fewer if they are long.
_TOP_LINES, _TOP_BYTES = 5000, 2 << 20
_NOT_TEXT = {
    rb"PK\x03\x04": "a workbook or a ZIP archive; save the sheet as CSV, or unpack the archive",
    rb"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": "compressed; unpack it first",
    rb"\x89HDF|CDF[\x01\x02]|PAR1|%PDF|SIMPLE  =|\"TOB\d\"": "a binary file; export it as CSV",
}


def _split(first_number: int, data: bytes) -> LogRecords:
    returns, feeds = data.count(b"\r"), data.count(b"\n")
    if not returns or not feeds or returns == feeds == data.count(b"\r\n"):
        end = b"\r" * bool(returns) + b"\n" * bool(feeds) or b"\n"
        bodies, ends = data.split(end), [end] * max(returns, feeds)
    else:
        parts = re.split(rb"(\r{0,3}\n|\r)", data)
        bodies, ends = parts[::2], parts[1::2]
    bodies, ends = (bodies, [*ends, b""]) if bodies[-1] else (bodies[:-1], ends)
    return LogRecords(range(first_number, first_number + len(bodies)), bodies, ends)


class TextStream:
    """Reads a file in batches of lines, and encodes new text in the file's encoding."""

    def __init__(self, file: IO[bytes], name: str) -> None:
        self._file, self.name = file, name
        start = file.read(_BYTES_AT_ONCE)
        for sign, kind in _NOT_TEXT.items():
            if re.match(sign, start):
                raise InputError(f"{name}: is not text, but {kind}")
        self.mark, encoding = evident_encoding(start[:200])
        self._wide_encoding = "" if encoding == "utf-8" else encoding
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

    def as_utf_8(self, data: bytes) -> bytes:
        """Some lines in UTF-8. The first letter that is not ASCII may come late in a file."""
        try:
            return data.decode(self._cell_encoding).encode()
        except UnicodeDecodeError:
            return data.decode("cp1252", errors="replace").encode()

    def cell(self, text: str, errors: str = "strict") -> bytes:
        """A text as bytes, in the encoding of the lines that `batches` yields."""
        try:
            return text.encode(self._cell_encoding, errors)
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

    def _too_long(self, number: int) -> InputError:
        limit = f"{limits.LOG_LINE_BYTES // 10**6} MB"
        return InputError(f"{self.name}:{number}: this line is too long; the limit is {limit}")

    def batches(self) -> Iterator[LogRecords]:
        """The file's lines, about a megabyte at a time."""
        number, rest = 1, b""
        for piece in self._pieces():
            data = rest + piece
            # The last carriage returns may have their line feed in the next piece.
            cut = max(data.rfind(b"\n"), data.rfind(b"\r", 0, -4)) + 1
            if cut:
                batch = _split(number, data[:cut])
                if len(batch.bodies[0]) > limits.LOG_LINE_BYTES:  # Only the first spans two pieces.
                    raise self._too_long(number)
                yield batch
                number += len(batch.bodies)
            if len(rest := data[cut:]) > limits.LOG_LINE_BYTES:
                raise self._too_long(number)
        if rest:
            yield _split(number, rest)

    def top(self, skipped_count: int) -> tuple[LogRecords, LogRecords, Iterator[LogRecords]]:
        """The lines that are skipped, those in which to look for the header, and all later ones."""
        batches, lines = self.batches(), LogRecords([], [], [])
        for batch in batches:
            lines = lines.followed_by(batch)
            own = lines.bodies[skipped_count:]
            if len(own) >= _TOP_LINES or (len(own) > 2 and sum(map(len, own)) > _TOP_BYTES):
                break
        stop = skipped_count + _TOP_LINES
        if len(lines.bodies) <= skipped_count:
            cause = "has no more lines than --skip passes over" if lines.bodies else "is empty"
            raise InputError(f"{self.name}: {cause}")
        return (
            lines.part(0, skipped_count),
            lines.part(skipped_count, stop),
            chain([lines.part(stop)], batches),
        )
