"""The errata slip: one page that mends the old edition of a book, or says to replace it."""

import io
from contextlib import suppress

import pikepdf

from almanac.book.context import PageContext
from almanac.book.wording.words import Words, fill
from almanac.compare.books import BookDiff, compare
from almanac.compare.corrections import Correction, Corrections, TooManyError, of_the_pages
from almanac.compare.editions import Edition
from almanac.compare.handed_out import HandedOut
from almanac.compare.report import duration
from almanac.compare.row_corrections import of_the_rows
from almanac.errors import warn
from almanac.output.pdf.binding import finish
from almanac.output.pdf.typeset import Part, typeset
from almanac.output.plan import Book
from almanac.output.templating.renderer import Renderer
from almanac.sections import EXPLANATION

_MOST_KEYS = 12


def _folios(book: Book) -> dict[str, int]:
    """Where each chapter begins. The explanation is typeset if another follows it."""
    count = 0
    if EXPLANATION in book.config.book.sections[:-1]:
        html = Renderer(book).render("print.html", part=EXPLANATION, first_folio=1)
        count = typeset(html.replace("\n</p>", "</p>"), False).page_count
    return book.paginate(count).folios


def _corrections(diff: BookDiff, old: Edition, new: Book, words: Words) -> Corrections:
    if isinstance(diff.new, HandedOut) and compare(diff.new, Edition(diff.new.config)).sections:
        raise TooManyError  # Its pages cannot be made again, so there is nothing to mend towards.
    book = Book(PageContext(old.calc))
    if not isinstance(old, HandedOut):
        return of_the_pages(book, new, _folios(book), words)
    if not old.is_whole:
        raise TooManyError
    if compare(old, Edition(old.config)).sections:
        return of_the_rows(book, diff.sections, _folios(book), words)
    return of_the_pages(book, new, _folios(book), words)


def _line(words: Words, correction: Correction) -> list[tuple[bool, str]]:
    """A correction's sentence in parts, each with whether it is the slip's own word."""
    entry = "correction" if correction.old and correction.new else "addition"
    if not correction.new:
        entry = "deletion"
    # A figure must not be broken, as its parts would read as several.
    blanks = {
        k: v.replace(" ", "\u00a0") if len(v) < 16 else v for k, v in correction._asdict().items()
    }
    parts = words.entries[entry].split("*")
    return [(number % 2 == 1, fill(part, **blanks)) for number, part in enumerate(parts)]


def _notes(words: Words, found: Corrections) -> list[str]:
    if found.drawings:
        entry = "drawings.one" if len(found.drawings) == 1 else "drawings.many"
        return [words(entry, pages=words.listed(map(str, found.drawings)))]
    return [] if found.texts else [words("nothing_printed")]


def errata_pdf(diff: BookDiff) -> bytes:
    """The slip for a changed book, on its paper and in the words of its new edition."""
    old, new = diff.old, diff.new
    assert old and new
    book = Book(PageContext(new.calc))
    words, renderer = book.words.of("errata"), Renderer(book)
    keys = [change.key for change in diff.keys]
    named = ", ".join(keys[:_MOST_KEYS]) + (", …" if keys[_MOST_KEYS:] else "")
    values = {
        "own": words.entries,
        "edition": new.mark,
        "old_edition": old.mark,
        "settings": words("settings", keys=named) if keys else "",
    }

    def slip(**more: object) -> Part:
        return typeset(renderer.render("errata.html", **values, **more), new.config.book.pdfa)

    part = None
    with suppress(TooManyError):
        found = _corrections(diff, old, book, words)
        lines = [_line(words, correction) for correction in found.texts]
        part = slip(lines=lines, notes=_notes(words, found), summary=[])
    if not part or part.page_count > 1:
        summary = [
            (
                words.of(name)("title"),
                *(count or "" for count in (own.changed, own.added, own.removed)),
                duration(own.largest_shift_s) if own.largest_shift_s else "",
            )
            for name, own in diff.sections.items()
        ]
        part = slip(lines=[], notes=[words("too_many", new=new.mark)], summary=summary)
    for complaint in dict.fromkeys(part.complaints):
        warn(f"{new.config.stem}: typesetting: {complaint}")
    return finish(pikepdf.open(io.BytesIO(part.pdf)), "/Simplex")
