"""Decides what a station needs, from its latest record and its config."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import timedelta
from functools import cache
from typing import Any

from almanac.book.page_clock import PRECISIONS
from almanac.config.formats import FORMATS
from almanac.editions.diff.beyond import dates_beyond
from almanac.editions.diff.books import BookDiff, compare
from almanac.editions.diff.corrections import TOO_MANY, Corrections
from almanac.editions.diff.errata import corrections_of, slip_pdf
from almanac.editions.diff.events import compare_calendars
from almanac.editions.diff.excuses import Excuses
from almanac.editions.diff.page_changes import CannotMendError, require
from almanac.editions.diff.report import events_said, first_few, headline
from almanac.editions.records.calendars import Calendars
from almanac.editions.records.carried import carried_by, row_key_of
from almanac.editions.records.figures import with_rows_of
from almanac.editions.records.leeway import Leeway
from almanac.editions.records.made import MadeEdition
from almanac.editions.records.packing import pack
from almanac.editions.records.paper import PrintedBook
from almanac.editions.records.record import Record
from almanac.publish.book_files import PlannedFile, files_of

_MOST_KEYS = 3


@dataclass
class Need:
    """What a station must do, why, and what it will then have on paper."""

    action: str
    reason: str = ""
    diff: BookDiff | None = None  # None if the parcel builds on no earlier parcel.
    paper: PrintedBook | None = None
    # The rows with which the paper agrees, for the sections in which a leeway let changes pass.
    paper_tables: dict[str, Any] = field(default_factory=dict)
    corrections: Corrections | None = None
    slip: bytes = b""
    new_files: list[str] = field(default_factory=list)  # Those that the station has never had.
    changed_files: list[str] = field(default_factory=list)  # Of the data files and calendars.


def planned_files(new: MadeEdition) -> list[PlannedFile]:
    """The book's own files."""
    return files_of(new.config, new.config.book.own_formats)


def sent_paper(new: MadeEdition) -> PrintedBook | None:
    """The pages of a book, if it has a format that shows them."""
    formats = [FORMATS[name] for name in new.config.book.own_formats]
    return new.paper if any(each.is_paper or each.has_pages for each in formats) else None


def sent_calendars(new: MadeEdition) -> Calendars | None:
    """The calendars of a book, if it has that format."""
    return new.calendars if "ics" in new.config.book.own_formats else None


def dropped_files(old: Record, new: MadeEdition) -> list[str]:
    """The files that a station has, and that will not be corrected any more."""
    stem, planned = old.about.stem, planned_files(new)
    kept = {each.name for each in planned}
    if any(FORMATS[each.format].is_printed_book for each in planned):  # One slip serves them all.
        kept |= {new.about.stem + each.ending for each in FORMATS.values() if each.is_printed_book}
    return [name for name in old.files if name not in kept or stem != new.about.stem]


def is_surely_held(old: Record, new: MadeEdition, leeway: Leeway) -> bool:
    """Whether a station is known to need nothing, without any figure being computed."""
    has_its_files = {each.name for each in planned_files(new)} == set(old.files)
    is_same = old.has_the_inputs_of(new) and leeway.allows(old.leeway) and has_its_files
    return is_same or new.about.period.end + timedelta(1) < leeway.first_day


class _Comparison:
    """Compares what a station holds with its config's edition: paper, data files and calendars."""

    def __init__(self, old: Record, new: MadeEdition, leeway: Leeway) -> None:
        self._old, self._new, self._leeway = old, new, leeway
        self._formats = new.config.book.own_formats
        self.diff = compare(old, new)
        self._keys = [change.key for change in self.diff.keys]
        # A new release's own wording is no reason to send anything.
        has_own_titles = old.about.program == new.about.program or bool(self._keys)
        self._calendars = [
            each or Calendars({}, {}) for each in (old.calendars, sent_calendars(new))
        ]
        self.diff.calendars = compare_calendars(
            *self._calendars,
            do_titles_count=has_own_titles,
            tolerance_s=leeway.tolerance_s,
            is_past=new.past_events(leeway.first_day),
        )

    def _is_stale(self, format_: str, leeway: Leeway) -> bool:
        """Whether a format carries anything, outside the pages, that is wrong beyond a leeway."""
        old, new = self._old, self._new
        if not set(FORMATS[format_].keys).isdisjoint(self._keys):
            return True
        for section, columns, step_s in carried_by(new.config, format_):
            if section not in old.packed_tables:
                # Release 1.3.0 did not record all that a format carries. When in doubt, send.
                if self._keys or old.about.tzdata != new.about.tzdata:
                    return True
                continue
            found = self.diff.sections.get(section)
            own = leeway._replace(tolerance_s=max(leeway.tolerance_s, step_s))
            if found and found.has_other_columns and not columns:
                return True
            if dates_beyond(old.table(section), new, section, own, columns):
                return True
        return False

    def has_stale_files(self) -> bool:
        """Whether a calendar, a data file or the HTML book's view of a night needs to be sent."""
        precision_s = PRECISIONS[self._new.config.precision].step_ms / 1000
        leeway = self._leeway._replace(tolerance_s=max(self._leeway.tolerance_s, precision_s))
        return bool(self.diff.calendars) or any(self._is_stale(f, leeway) for f in self._formats)

    def changed_files(self) -> Iterator[str]:
        """The files that differ at all from those that the station holds, except on paper."""
        for name, format_, part, _ in planned_files(self._new):
            if format_ == "ics":
                was, is_now = (each.contents_of(part) for each in self._calendars)
                is_changed = was != is_now
            elif format_ == "csv":
                is_changed = (
                    "site.name" in self._keys or (part or "depression") in self.diff.sections
                )
            else:  # These have the edition mark and the config too.
                is_changed = not self._old.has_the_inputs_of(self._new)
            if is_changed and not FORMATS[format_].is_paper:
                yield name

    def _paper_tables(self, excuses: Excuses, mended: PrintedBook) -> dict[str, Any]:
        """For each section, the rows with which the mended pages agree."""
        found = {}
        for name in (each["name"] for each in mended["chapters"] if each["pages"] and self._leeway):
            dates = {day for day in excuses.dates_beyond(name) if day >= self._leeway.first_day}
            table = with_rows_of(self._old.paper_table(name), self._new.table(name), dates)
            if table is not self._new.table(name):
                found[name] = pack(table, row_key_of(name))
        return found

    def _mend(self) -> Need:
        """What the old pages need, short of a new book. Raises `CannotMendError`."""
        old, new, formats = self._old, self._new, [FORMATS[name] for name in self._formats]
        beyond = cache(lambda name: dates_beyond(old.paper_table(name), new, name, self._leeway))
        excuses = Excuses(self._leeway, beyond)
        found = corrections_of(self.diff, new.book.words, excuses)
        kept = Need(
            "nothing", paper=found.mended, paper_tables=self._paper_tables(excuses, found.mended)
        )
        if not found:
            return kept
        require(any(each.is_printed_book for each in formats), "")
        require(
            "pdf" in self._formats or not found.drawings, "a booklet's page cannot be printed alone"
        )
        slip = slip_pdf(self.diff, new, found, self._leeway)
        require(bool(slip), TOO_MANY)
        kept.action, kept.corrections, kept.slip = "slip", found, slip or b""
        return kept

    def of_the_paper(self) -> Need:
        """What the pages need. Pages that are only on a screen are just a file."""
        new, formats = self._new, [FORMATS[name] for name in self._formats]
        if not sent_paper(new):
            return Need("nothing")
        books = {new.about.stem + each.ending for each in formats if each.is_printed_book}
        if books and books.isdisjoint(self._old.files):  # The station has no book to mend.
            return Need("replace", paper=new.paper)
        try:
            return self._mend()
        except CannotMendError as error:
            if not any(each.is_paper for each in formats):
                return Need("files", paper=new.paper)
            return Need("replace", f"no slip, since {error}" if books else "", paper=new.paper)


def _reason(need: Need, diff: BookDiff, dropped: list[str]) -> str:
    said = [headline(diff)] if diff.sections or diff.reprinted else []
    lists = {
        "events": events_said(diff),
        "new": ", ".join(need.new_files),
        "dropped": ", ".join(dropped),
    }
    said += [need.reason, *(f"{name}: {text}" for name, text in lists.items() if text)]
    if diff.keys:
        said.append(f"keys: {first_few([change.key for change in diff.keys], _MOST_KEYS)}")
    return "; ".join(filter(None, said)) or "the pages or the figures change"


def need_of(old: Record, new: MadeEdition, leeway: Leeway) -> Need:
    """What a station needs that holds the old record's book."""
    if is_surely_held(old, new, leeway):
        return Need("nothing")
    comparison, dropped = _Comparison(old, new, leeway), dropped_files(old, new)
    need = comparison.of_the_paper()
    need.diff = comparison.diff
    need.new_files = [each.name for each in planned_files(new) if each.name not in old.files]
    if need.action == "nothing" and not (need.new_files or dropped or comparison.has_stale_files()):
        return need
    need.action = "files" if need.action == "nothing" else need.action
    need.changed_files = list(comparison.changed_files())
    need.reason = _reason(need, comparison.diff, dropped)
    return need
