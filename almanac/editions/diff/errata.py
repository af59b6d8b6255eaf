"""The errata slip: one page that corrects the old edition of a book, or says to replace it."""

import io
from collections.abc import Sequence
from contextlib import suppress

import pikepdf

from almanac.book.wording.words import Words, fill
from almanac.editions.diff.books import BookDiff
from almanac.editions.diff.corrections import Correction, Corrections, TooManyError, corrections
from almanac.editions.diff.report import duration, first_few
from almanac.editions.records.made import MadeEdition
from almanac.errors import warn
from almanac.output.pdf.binding import finish
from almanac.output.pdf.typeset import Part, typeset
from almanac.output.templating.renderer import Renderer

_MOST_KEYS = 12


def corrections_of(diff: BookDiff, words: Words) -> Corrections | None:
    """The corrections to the old book; None if there are too many, or its pages are unknown."""
    assert diff.old and diff.new
    with suppress(TooManyError):
        if diff.old.paper and diff.new.paper:
            return corrections(diff.old.paper, diff.new.paper, diff.sections, words.of("errata"))
    return None


def _line(words: Words, correction: Correction) -> list[tuple[bool, str]]:
    """A correction's sentence in parts. A part is flagged if the wording has it between `*`s."""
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
    notes = [words("poster")] * found.has_new_poster
    if found.drawings:
        entry = "drawings.one" if len(found.drawings) == 1 else "drawings.many"
        notes.insert(0, words(entry, pages=words.listed(map(str, found.drawings))))
    return notes if found else [words("nothing_printed")]


def _typeset(diff: BookDiff, made: MadeEdition, marks: Sequence[str], **body: object) -> Part:
    assert diff.new
    words, keys = made.book.words.of("errata"), [change.key for change in diff.keys]
    html = Renderer(made.book).render(
        "errata.html",
        own=words.entries,
        edition=diff.new.about.mark,
        old_edition=" / ".join(marks),
        settings=words("settings", keys=first_few(keys, _MOST_KEYS)) if keys else "",
        **body,
    )
    return typeset(html, made.config.book.pdfa)


def _pdf(part: Part, made: MadeEdition) -> bytes:
    for complaint in dict.fromkeys(part.complaints):
        warn(f"{made.config.stem}: typesetting: {complaint}")
    return finish(pikepdf.open(io.BytesIO(part.pdf)), "/Simplex")


def slip_pdf(diff: BookDiff, made: MadeEdition, found: Corrections) -> bytes | None:
    """The slip with these corrections, on the paper and in the words of `made`.

    It is None if they do not fit one page.
    """
    assert diff.old and diff.old.paper
    words = made.book.words.of("errata")
    lines = [_line(words, correction) for correction in found.texts]
    marks = diff.old.paper["marks"]
    part = _typeset(diff, made, marks, lines=lines, notes=_notes(words, found), summary=[])
    return _pdf(part, made) if part.page_count == 1 else None


def summary_pdf(diff: BookDiff, made: MadeEdition) -> bytes:
    """The slip that only sums up the changes, and says to replace the book."""
    assert diff.old and diff.new
    words = made.book.words.of("errata")
    summary = [
        (
            words.of(name)("title"),
            *(count or "" for count in (own.changed, own.added, own.removed)),
            duration(own.largest_shift_s) if own.largest_shift_s else "",
        )
        for name, own in diff.sections.items()
    ]
    is_known = diff.old.paper and diff.new.paper
    note = words("too_many" if is_known else "pages_unknown", new=diff.new.about.mark)
    part = _typeset(diff, made, [diff.old.about.mark], lines=[], notes=[note], summary=summary)
    return _pdf(part, made)
