"""Writes one station's files, all of them or none."""

import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import IO, NamedTuple

from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.config.formats import FORMATS
from almanac.config.model import Config
from almanac.errors import AlmanacError, warn
from almanac.output.data import rows
from almanac.output.data.calendars import calendar_file
from almanac.output.pdf.book import PdfTypesetter
from almanac.output.pdf.typeset import NoPangoError, warm_up
from almanac.output.plan import Book
from almanac.output.templating.renderer import Renderer
from almanac.output.web.book import write_html_book
from almanac.publish.atomic import staged
from almanac.publish.manifest import BookFile, describe
from almanac.publish.ownership import looks_like_a_book
from almanac.publish.workers import workers
from almanac.sections import calendars_of, own_csv_sections


class PlannedFile(NamedTuple):
    """One file of a book."""

    name: str
    format: str
    part: str = ""  # The section of a further CSV file, or the suffix of a calendar's name.
    keep_old: bool = False  # The file that is there now may hold its user's work.


class Order(NamedTuple):
    """The files of one book that are to be written."""

    config: Config
    planned: list[PlannedFile]
    has_older_pdf: bool  # Then the other formats must not be written without it.
    sequences: Mapping[str, int] | None = None  # Of the events by UID, in place of the config's.

    @property
    def is_bound(self) -> bool:
        """Whether the book's pages must be typeset, for the PDF or the booklet."""
        return any(FORMATS[each.format].is_printed_book for each in self.planned)


class Written(NamedTuple):
    """The result of writing a book: the entries for its files, and why any PDF is missing."""

    entries: list[BookFile]
    failure: str  # Why the PDF is not among them.


def files_of(config: Config, formats: Sequence[str]) -> list[PlannedFile]:
    """The files of a book in these formats, with those that its sections add."""
    planned, stem = [], config.stem
    for format_ in formats:
        ending = FORMATS[format_].ending
        if format_ == "ics":
            suffixes = (plan.suffix for plan in calendars_of(config))
            planned += [PlannedFile(f"{stem}{each}{ending}", format_, each) for each in suffixes]
            continue
        planned.append(PlannedFile(stem + ending, format_))
        if format_ == "csv":
            names = own_csv_sections(config)
            planned += [PlannedFile(f"{stem}-{name}{ending}", format_, name) for name in names]
    return planned


@contextmanager
def _as_text(file: IO[bytes]) -> Iterator[IO[str]]:
    text = io.TextIOWrapper(file, encoding="utf-8", newline="")
    yield text
    text.detach()


def _write(
    wanted: PlannedFile,
    calc: Calculation,
    renderer: Callable[[], Renderer],
    sequences: Mapping[str, int],
    file: IO[bytes],
) -> None:
    format_ = wanted.format
    if format_ == "html":
        write_html_book(renderer(), file)
    elif format_ == "ics":
        [plan] = [each for each in calendars_of(calc.config) if each.suffix == wanted.part]
        file.write(calendar_file(calc.config, plan.fill(calc), sequences))
    elif format_ == "xlsx":
        from almanac.output.data.workbook import (
            write_workbook,  # Slow to import, and seldom needed.
        )

        sections = [name for name in calc.config.book.sections if name != "explanation"]
        write_workbook(calc, sections or ["depression"], file)
    else:
        with _as_text(file) as text:
            if format_ == "csv":
                rows.write_section_csv(calc, wanted.part or "depression", text)
            else:
                rows.write_json_book(calc, calc.config.book.sections, text)


def _uids(calendar: bytes) -> set[bytes]:
    return set(re.findall(rb"(?m)^UID:(\S+)", re.sub(rb"\r?\n[ \t]", b"", calendar)))


def _count_dropped_events(old: Path, new: IO[bytes]) -> int:
    """How many events of the calendar that is about to be replaced are not in the new one."""
    new.seek(0)
    return len(_uids(old.read_bytes()) - _uids(new.read())) if looks_like_a_book(old) else 0


def _printed(format_: str, book: bytes, renderer: Callable[[], Renderer]) -> bytes:
    # Late, as pikepdf is slow to import.
    from almanac.output.pdf.booklet import booklet
    from almanac.output.pdf.poster import poster_pdf

    if format_ == "poster":
        return poster_pdf(renderer())
    return booklet(book) if format_ == "booklet" else book


def write_book(
    order: Order, folder: Path, typesetters: int, advance: Callable[[float], None]
) -> Written:
    """Writes an order's files into a folder, all together, and returns their entries.

    Without Pango the other formats are still written, unless an older PDF is there. As the PDF is
    typeset, `advance` is called with each newly finished fraction of it.
    """
    with workers(typesetters if order.is_bound else 1, warm_up) as pool:
        return _write_book(order, folder, pool, advance)


def _write_book(
    order: Order, folder: Path, pool: Executor, advance: Callable[[float], None]
) -> Written:
    calc, failure, is_bound = Calculation(order.config), "", order.is_bound
    printed = [each for each in order.planned if FORMATS[each.format].is_paper]
    is_set_twice = is_bound and any(each.format == "html" for each in order.planned)
    renderer = cache(lambda: Renderer(Book(PageContext(calc), is_set_twice=is_set_twice)))
    files: dict[PlannedFile, IO[bytes]] = {}
    with staged() as stage:

        def open_(each: PlannedFile) -> IO[bytes]:
            files[each] = stage.open(folder / each.name, keep_old=each.keep_old)
            return files[each]

        # First, so that the pages are being typeset while the other formats are written.
        typesetter = PdfTypesetter(renderer(), pool, advance) if is_bound else None
        for each in order.planned:
            if each not in printed:
                _write(each, calc, renderer, order.sequences or {}, open_(each))
        calendars = (each for each in order.planned if each.format == "ics")
        dropped = {
            each.name: _count_dropped_events(folder / each.name, files[each]) for each in calendars
        }
        # Now, while this process would only wait for the typesetters.
        entries = [describe(calc.config, t.name, t.format, file) for t, file in files.items()]
        try:
            book = typesetter.bind() if typesetter else b""
            for each in printed:
                pdf = _printed(each.format, book, renderer)
                open_(each).write(pdf)
                entries.append(describe(calc.config, each.name, each.format, files[each]))
        except NoPangoError as error:
            if order.has_older_pdf:
                kept = (
                    f"{order.config.stem}: the book's other files were not replaced, so that they "
                    "still match its old PDF"
                )
                raise AlmanacError(f"{error}\n{kept}") from None
            failure = str(error)
    for name, count in dropped.items():
        if count:
            events = (
                "1 event was removed, but stays"
                if count == 1
                else f"{count} events were removed, but stay"
            )
            remedy = "to cancel removed events, use `almanac handout` or `almanac diff --errata`"
            warn(f"{name}: {events} in calendars that imported the old file; {remedy}")
    return Written(entries, failure)
