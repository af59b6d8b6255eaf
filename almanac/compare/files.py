"""Writes the errata and the cancellations of a comparison into a folder."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from almanac.compare.books import BookDiff
from almanac.compare.cancellations import cancellations
from almanac.compare.errata import errata_pdf
from almanac.errors import InputError
from almanac.publish.atomic import staged
from almanac.publish.ownership import looks_like_a_book


def _files_of(book: BookDiff) -> Iterator[tuple[str, bytes]]:
    if not book.old or (book.new and book.old.is_surely(book.new)):
        return
    if book.status == "changed":
        yield f"{book.latest.config.stem}-errata.pdf", errata_pdf(book)
    for part, content in cancellations(book.old, book.new):
        yield f"{book.latest.config.stem}{part}-cancel.ics", content
    for edition in filter(None, (book.old, book.new)):
        edition.forget()


def write_errata(books: Sequence[BookDiff], folder: Path) -> list[Path]:
    """Writes each changed book's slip, and the cancellations of any book's dead events.

    Returns their paths. Either all are written, or none.
    """
    if folder.exists() and not folder.is_dir():
        raise InputError(f"--errata: {folder} is a file; name a folder")
    files = {folder / name: content for book in books for name, content in _files_of(book)}
    for path in files:
        if path.exists() and not looks_like_a_book(path):
            raise InputError(f"{path}: is not a file that this program wrote; move it away")
    if files:
        folder.mkdir(parents=True, exist_ok=True)
    with staged() as stage:
        for path, content in files.items():
            stage.open(path).write(content)
    return list(files)
