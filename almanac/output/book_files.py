"""Writes one station's files, all of them or none."""

import io
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import IO, NamedTuple

from almanac.config.model import Config
from almanac.output import data
from almanac.output.atomic import staged
from almanac.output.html import html_book
from almanac.output.manifest import Entry, describe
from almanac.output.pdf import Press
from almanac.output.templates import Renderer
from almanac.output.typeset import NoPangoError
from almanac.pages.book import Book
from almanac.pages.desk import Desk
from almanac.sections.job import Job


class Written(NamedTuple):
    entries: list[Entry]
    failure: str  # Why the PDF is not among them.


@contextmanager
def _as_text(file: IO[bytes]) -> Iterator[IO[str]]:
    text = io.TextIOWrapper(file, encoding="utf-8", newline="")
    yield text
    text.detach()


def _write(format_: str, job: Job, renderer: Callable[[], Renderer], file: IO[bytes]) -> None:
    if format_ == "html":
        file.write(html_book(renderer()).encode())
    elif format_ == "ics":
        from almanac.output.ics import calendar  # icalendar is slow to import, and seldom needed.

        file.write(calendar(job))
    else:
        with _as_text(file) as text:
            if format_ == "csv":
                data.write_section_csv(job, "depression", text)
            else:
                data.write_json_book(job, job.config.book.sections, text)


def write_book(
    config: Config,
    formats: Sequence[str],
    folder: Path,
    pool: Executor,
    advance: Callable[[float], None],
) -> Written:
    """`advance` is told each further share of the PDF that has been typeset."""
    job, failure = Job(config), ""
    renderer = cache(lambda: Renderer(Book(Desk(job))))
    files: dict[str, IO[bytes]] = {}
    with staged() as stage:
        # First, so that the pages are being typeset while the other formats are written.
        press = Press(renderer(), pool, advance) if "pdf" in formats else None
        for format_ in (name for name in formats if name != "pdf"):
            files[format_] = stage.open(folder / f"{config.stem}.{format_}")
            _write(format_, job, renderer, files[format_])
        if press:
            try:
                pdf = press.bind()
            except NoPangoError as error:
                failure = str(error)
            else:
                files["pdf"] = stage.open(folder / f"{config.stem}.pdf")
                files["pdf"].write(pdf)
        entries = [describe(config, format_, file) for format_, file in files.items()]
    return Written(entries, failure)
