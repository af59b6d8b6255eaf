"""Reads a config, or a file that a config names, as bytes or as text."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from almanac import limits
from almanac.errors import InputError, warn

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# Letters in UTF-8 among bytes that are not, or whole words of high bytes, as in Cyrillic.
_NOT_WESTERN = re.compile(rb"\xc3[\x80-\xbf]|\xc2\xb0|\xe2\x80|[\xa1-\xff]{4}")
# Degrees, primes and dashes leave no doubt about the code page; anything else may.
_MORE_THAN_SIGNS = re.compile(r"[^\0-\x7f\xa0°º´‘’“”–—]")
_INVISIBLE = {0xA0: " ", 0x202F: " ", 0xFEFF: "", 0x200B: ""}
_NOTED: ContextVar[list[Path]] = ContextVar("noted")


@contextmanager
def noting_reads() -> Iterator[list[Path]]:
    """A context with a list of the files that are read in it, so that none is written over."""
    paths: list[Path] = []
    token = _NOTED.set(paths)
    try:
        yield paths
    finally:
        _NOTED.reset(token)


def read_text(path: Path) -> str:
    """A file's text, decoded and composed (NFC), with plain spaces and line feeds."""
    return decode(path, read_bytes(path))


def read_bytes(path: Path, limit_bytes: int = limits.FILE_BYTES) -> bytes:
    """A file's content. Raises `InputError` if it cannot be read or is over the limit."""
    try:
        with path.open("rb") as file:
            data = file.read(limit_bytes + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); check the path") from None
    _NOTED.get([]).append(path)
    if len(data) > limit_bytes:
        raise InputError(f"{path}: larger than the limit of {limit_bytes:,} bytes; split the file")
    return data


def decode(path: Path, data: bytes) -> str:
    """The tidied text of a file's bytes, which may be UTF-8, UTF-16, UTF-32 or Windows-1252."""
    try:
        text = _decode(data, path).rstrip("\x1a\0")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        cause = "not text in UTF-8, UTF-16 or Windows-1252"
        raise InputError(f"{path}:{line}: {cause}; save it as text or CSV, in UTF-8") from None
    if "\0" in text:
        raise InputError(f"{path}: not a text file; save it as text or CSV, in UTF-8")
    return tidy_text(text)


def tidy_text(text: str) -> str:
    """The text composed (NFC), with line feeds and plain spaces, and without zero-width spaces."""
    return unicodedata.normalize("NFC", re.sub("\r+\n|\r", "\n", text).translate(_INVISIBLE))


def evident_encoding(start: bytes) -> tuple[bytes, str]:
    """A file's byte order mark, and the encoding that the mark or the file's zeros show.

    Either may be empty.
    """
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return mark, encoding
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return b"", encoding
    return b"", ""


def _decode(data: bytes, path: Path) -> str:
    mark, encoding = evident_encoding(data)
    if encoding:
        return data[len(mark) :].decode(encoding)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        if _NOT_WESTERN.search(data):
            raise
    text = data.decode("cp1252")
    if _MORE_THAN_SIGNS.search(text) and "\0" not in text:
        warn(f"{path}: read as Windows-1252; if a name looks wrong, save the file as UTF-8")
    return text
