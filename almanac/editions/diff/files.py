"""Writes the errata and the cancellations of a comparison into a folder."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from almanac.editions.diff.books import BookDiff, borrows_the_id
from almanac.editions.diff.errata import corrections_of, slip_pdf, summary_pdf
from almanac.editions.diff.events import cancellations
from almanac.editions.diff.excuses import NO_EXCUSES
from almanac.editions.diff.json_book import JsonBook
from almanac.editions.diff.page_changes import CannotMendError
from almanac.editions.records.calendars import Calendars
from almanac.editions.records.edition import Edition
from almanac.editions.records.made import MadeEdition
from almanac.errors import InputError, warn
from almanac.publish.atomic import staged
from almanac.publish.ownership import looks_like_a_book


def _slip(book: BookDiff) -> bytes | None:
    sides = (each.remade if isinstance(each, JsonBook) else each for each in (book.new, book.old))
    made = next((each for each in sides if isinstance(each, MadeEdition)), None)
    if not (made and isinstance(book.new, MadeEdition | JsonBook)):
        raise InputError("--errata: NEW must be a config or a book's JSON file, not a record")
    assert book.old and book.new
    has_new_figures = bool(book.sections or book.reprinted)
    with suppress(CannotMendError):
        found = corrections_of(book, made.book.words, NO_EXCUSES)
        if not (found or has_new_figures):
            return None
        return slip_pdf(book, made, found, NO_EXCUSES.leeway) or summary_pdf(book, made)
    if has_new_figures or (book.old.paper and book.new.paper):
        return summary_pdf(book, made)
    if book.keys:
        warn(
            f"{book.new.about.stem}: the printed texts were not compared; "
            "to compare them, give configs or records instead of JSON files"
        )
    return None


def _cancellations(book: BookDiff, old: Edition) -> Iterator[tuple[str, bytes]]:
    for edition in (old, book.new):
        if isinstance(edition, JsonBook) and not edition.is_whole:
            cause = "the JSON file does not contain the book's skyline or its own words"
            warn(
                f"{edition.about.stem}: no events are cancelled, since {cause}; "
                "compare the configs instead"
            )
            return
    if not old.calendars:
        return
    if book.new and borrows_the_id(old, book.new):
        warn(
            f"{book.new.about.stem}: is treated as having the id {old.about.id}, "
            "because its calendars must keep the old id"
        )
    sequence = max(old.calendars.next_sequence, book.latest.about.settings["ics"]["sequence"])
    gone = book.calendars.gone if book.new else old.calendars.events
    events = {uid: old.calendars.events[uid]._replace(sequence=sequence) for uid in gone}
    yield from cancellations(Calendars.of(old.calendars.names, events), old.about.name)


def _files_of(book: BookDiff) -> Iterator[tuple[str, bytes]]:
    if not book.old or (book.new and book.old.is_surely(book.new)):
        return
    stem = book.latest.about.stem
    if book.new and (slip := _slip(book)):
        yield f"{stem}-errata.pdf", slip
    for suffix, content in _cancellations(book, book.old):
        yield f"{stem}{suffix}-cancel.ics", content
    book.forget()


def write_errata(books: Sequence[BookDiff], folder: Path) -> list[Path]:
    """Writes each changed book's slip, and the cancellations of any book's removed events.

    Returns their paths. Either all are written, or none. A file of an earlier comparison is kept,
    with a number in its name.
    """
    if folder.exists() and not folder.is_dir():
        raise InputError(f"--errata: {folder} is a file; name a folder")
    files = {folder / name: content for book in books for name, content in _files_of(book)}
    kept: dict[Path, Path] = {}
    for path, content in files.items():
        if path.exists() and not looks_like_a_book(path):
            raise InputError(f"{path}: is not a file that this program wrote; move it away")
        if path.exists() and path.read_bytes() != content:
            names = (path.with_stem(f"{path.stem}.{number}") for number in count(1))
            kept[path] = next(name for name in names if not name.exists())
    if files:
        folder.mkdir(parents=True, exist_ok=True)
    with staged() as stage:
        for path, spare in kept.items():
            stage.open(spare).write(path.read_bytes())
        for path, content in files.items():
            stage.open(path).write(content)
    for path, spare in kept.items():
        warn(f"{path}: the file of an earlier comparison is kept as {spare.name}")
    return list(files)
