"""The errata slip: one page that corrects the old edition of a book, or says to replace it."""

import io
from collections.abc import Sequence
from datetime import date

import pikepdf

from almanac.book.wording.words import Words, fill
from almanac.editions.diff.books import BookDiff, KeyChange
from almanac.editions.diff.corrections import Corrections, corrections
from almanac.editions.diff.excuses import Excuses
from almanac.editions.diff.page_changes import CannotMendError, Correction
from almanac.editions.diff.report import duration
from almanac.editions.records.leeway import Leeway
from almanac.editions.records.made import MadeEdition
from almanac.errors import warn
from almanac.output.pdf.binding import finish
from almanac.output.pdf.typeset import Part, typeset
from almanac.output.templating.renderer import Renderer

# The beginnings of config keys, by the entry that names them for an observer.
_SUBJECTS = {
    "position": ("site.latitude", "site.longitude", "site.elevation"),
    "name": ("site.name",),
    "horizon": ("site.skyline", "site.height_above_horizon"),
    "clock": ("site.timezone", "clock", "dut1", "tzdata"),
    "angles": ("angles.",),
    "rules": ("windows.",),
    "targets": ("targets",),
    "notes": ("book.notes",),
    "calendars": ("ics.",),
    "book": ("book.", "precision", "nights.columns", "site.language", "site.place", "chart."),
    "other": ("",),
}


def changed_settings(words: Words, keys: Sequence[KeyChange]) -> str:
    """What some changed keys are about, in an observer's words; empty if there are none."""
    own = {next(n for n, starts in _SUBJECTS.items() if c.key.startswith(starts)) for c in keys}
    names = [words.of("errata")(f"subjects.{name}") for name in _SUBJECTS if name in own]
    return words.listed(names) if names else ""


def corrections_of(diff: BookDiff, words: Words, excuses: Excuses) -> Corrections:
    """The corrections to the old book. Raises `CannotMendError` if no slip can make it right."""
    assert diff.old and diff.new
    if not (diff.old.paper and diff.new.paper):
        raise CannotMendError("the old pages are not known")
    return corrections(diff.old.paper, diff.new.paper, diff.sections, words.of("errata"), excuses)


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


def _notes(words: Words, found: Corrections, leeway: Leeway) -> list[str]:
    notes = [words("poster")] * found.has_new_poster
    if found.drawings:
        entry = "drawings.one" if len(found.drawings) == 1 else "drawings.many"
        notes.insert(0, words(entry, pages=words.listed(map(str, found.drawings))))
    if leeway.first_day > date.min:
        notes.append(words("only_from", date=words.full_date(leeway.first_day)))
    if leeway.tolerance_s:
        notes.append(words("only_beyond", shift=duration(leeway.tolerance_s)))
    return notes if found else [words("nothing_printed")]


def _typeset(diff: BookDiff, made: MadeEdition, marks: Sequence[str], **body: object) -> Part:
    assert diff.new
    words = made.book.words.of("errata")
    keys, own = changed_settings(words, diff.keys), words.entries
    if len(marks) > 1:  # The book may bear any earlier mark, so the slip names only the last.
        own = own | {"editions": own["later_editions"]}
    html = Renderer(made.book).render(
        "errata.html",
        own=own,
        edition=diff.new.about.mark,
        old_edition=marks[-1],
        settings=words("settings", keys=keys) if keys else "",
        **body,
    )
    return typeset(html, made.config.book.pdfa)


def _pdf(part: Part, made: MadeEdition) -> bytes:
    for complaint in dict.fromkeys(part.complaints):
        warn(f"{made.config.stem}: typesetting: {complaint}")
    return finish(pikepdf.open(io.BytesIO(part.pdf)), "/Simplex")


def slip_pdf(diff: BookDiff, made: MadeEdition, found: Corrections, leeway: Leeway) -> bytes | None:
    """The slip with these corrections, on the paper and in the words of `made`.

    It is None if they do not fit one page.
    """
    assert diff.old and diff.old.paper
    words = made.book.words.of("errata")
    lines = [_line(words, correction) for correction in found.texts]
    marks = diff.old.paper["marks"]
    part = _typeset(diff, made, marks, lines=lines, notes=_notes(words, found, leeway), summary=[])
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
