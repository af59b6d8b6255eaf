"""A parcel's README.txt: what has changed, and what the observer must do with each file.

The note must lead any observer to the right book, whichever earlier parcels have arrived.
"""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from almanac.book.wording.words import Words
from almanac.config.formats import FORMATS
from almanac.config.period import Period
from almanac.editions.diff.books import BookDiff
from almanac.editions.diff.errata import changed_settings
from almanac.editions.diff.report import duration
from almanac.editions.handout.needs import Need
from almanac.editions.records.record import Record
from almanac.publish.book_files import PlannedFile

ERRATA, CANCEL = "errata", "cancel"  # The formats of a parcel's further files.
_WIDTH = 78


def _filled(text: str, indent: str = "") -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent,
        break_on_hyphens=False,
        break_long_words=False,
    )


def _changes(words: Words, diff: BookDiff) -> Iterator[str]:
    if shift_s := max((own.largest_shift_s for own in diff.sections.values()), default=0):
        yield words("changes.times", shift=duration(shift_s))
    if events := diff.calendars:
        yield words("changes.events", count=len(events.come + events.gone + events.changed))
    if any(change.key == "tzdata" for change in diff.keys):
        yield words("changes.zone")
    if settings := changed_settings(words, [c for c in diff.keys if c.key != "tzdata"]):
        yield words("changes.settings", keys=settings)


@dataclass(frozen=True)
class ParcelNote:
    """All that a parcel's note tells. `old` is the record before this parcel's `record`."""

    words: Words
    record: Record
    old: Record | None
    need: Need
    files: Sequence[PlannedFile]
    replaced: Sequence[Period]  # Of all the books that this book has put out of use.
    own_words: str  # The coordinator's.

    @property
    def _paper(self) -> list[PlannedFile]:
        return [f for f in self.files if f.format in FORMATS and FORMATS[f.format].is_paper]

    def _is_to_be_printed(self, file: PlannedFile) -> bool:
        need = self.need
        if need.action in ("first", "replace") or file.name in need.new_files:
            return True
        return file.format == "poster" and bool(
            need.corrections and need.corrections.has_new_poster
        )

    def _news(self) -> Iterator[str]:
        words, need = self.words, self.need
        if need.action == "replace" and not need.diff:
            yield words("actions.again")
        elif need.diff and all(file.name in need.new_files for file in self._paper):
            yield words("only_files")
        else:
            yield words(f"actions.{need.action}")
        if need.diff:
            yield from _changes(words, need.diff)
        if need.action != "retired":
            yield words("edition", edition=self.record.about.mark)

    def _earlier_parcels(self) -> Iterator[str]:
        """What to do for an observer who has missed a parcel."""
        words, old = self.words, self.old
        if not (old and self.need.diff):
            return
        yield words("missed.complete")
        if not all(map(self._is_to_be_printed, self._paper)):
            entry = "missed.slip" if self.need.slip else "missed.paper"
            yield words(entry, number=old.paper_number)
        if len(self._paper) < len(self.record.files):
            yield words("missed.files", number=old.number)

    def _status(self, file: PlannedFile) -> str:
        if not (self.old and self.need.diff):
            return ""
        if file.name in self.need.new_files:
            return self.words("status.new")
        entry = "status.changed" if file.name in self.need.changed_files else "status.same"
        return self.words(entry, number=self.old.number)

    def _of_a_file(self, file: PlannedFile) -> str:
        words, found = self.words, self.need.corrections
        if file.format in (ERRATA, CANCEL):
            return words(f"files.{file.format}")
        format_ = FORMATS[file.format]
        if not format_.is_paper:
            return f"{words(f'kinds.{format_.kind}')} {self._status(file)}"
        if file.format == "poster":
            return words("files.poster" if self._is_to_be_printed(file) else "files.same_poster")
        if file.format == "booklet" and any(each.format == "pdf" for each in self.files):
            return words("files.booklet")
        if self._is_to_be_printed(file):
            return words("files.print")
        if found and found.drawings:
            return words("files.pages", pages=words.listed(map(str, found.drawings)))
        return words("files.keep")

    def _paragraphs(self) -> Iterator[str]:
        words, about = self.words, self.record.about
        period = words.period(about.period.start, about.period.end)
        yield from (
            "\n".join(map(_filled, part.split("\n"))) for part in self.own_words.split("\n\n")
        )
        yield _filled(words("title", station=about.name, period=period, number=self.record.number))
        yield _filled(" ".join(self._news()))
        for each in self.replaced:
            yield _filled(words("replaces", period=words.period(each.start, each.end)))
        yield _filled(" ".join(self._earlier_parcels()))
        if dropped := self.record.dropped_files:
            yield "\n    ".join([_filled(words("dropped")), *dropped])
        if any(file.format == "ics" for file in self.files):
            yield _filled(words("calendars"))
        if self.files:
            yield words("what_to_do")
        for file in self.files:
            yield f"{file.name}\n{_filled(self._of_a_file(file), '    ')}"

    def text(self) -> bytes:
        """The content of README.txt."""
        return ("\n\n".join(filter(None, self._paragraphs())) + "\n").encode()
