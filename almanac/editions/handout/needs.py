"""Decides what a station needs, from its latest record and its config."""

from dataclasses import dataclass, field

from almanac.book.page_clock import PRECISIONS
from almanac.editions.diff.books import BookDiff, compare
from almanac.editions.diff.corrections import Corrections
from almanac.editions.diff.errata import corrections_of, slip_pdf
from almanac.editions.diff.events import compare_calendars
from almanac.editions.diff.report import events_said, first_few, headline
from almanac.editions.records.calendars import Calendars
from almanac.editions.records.made import MadeEdition, data_sections
from almanac.editions.records.paper import PrintedBook
from almanac.editions.records.record import Record
from almanac.publish.book_files import PRINTED, files_of

_MOST_KEYS = 3


@dataclass
class Need:
    """What a station must do, why, and what it will then have on paper."""

    action: str
    reason: str = ""
    diff: BookDiff | None = None
    paper: PrintedBook | None = None
    corrections: Corrections | None = None
    slip: bytes = b""
    new_files: list[str] = field(default_factory=list)  # Those that the station has never had.


def sent_paper(new: MadeEdition) -> PrintedBook | None:
    """The pages of a book, if it has a format that shows them."""
    return new.paper if {*PRINTED, "html"} & set(new.config.book.own_formats) else None


def sent_calendars(new: MadeEdition) -> Calendars | None:
    """The calendars of a book, if it has that format."""
    return new.calendars if "ics" in new.config.book.own_formats else None


def _has_stale_data(diff: BookDiff, new: MadeEdition) -> bool:
    """Whether a data file has a time that moves by more than the precision, or another change."""
    precision_s = PRECISIONS[new.config.precision].step_ms / 1000
    return any(
        own.has_other_changes or max(own.largest_shift_s, own.utc_shift_s) > precision_s
        for name, own in diff.sections.items()
        if name in data_sections(new.config)
    )


def _compare_events(diff: BookDiff, old: Record, new: MadeEdition) -> None:
    """Sets the differences of the calendars that were really sent, and that will be."""
    was, is_now = (each or Calendars({}, {}) for each in (old.calendars, sent_calendars(new)))
    # A new release's own wording is no reason to send anything.
    has_own_titles = old.about.program == new.about.program or old.about.name != new.about.name
    diff.calendars = compare_calendars(was, is_now, do_titles_count=has_own_titles)


def _reason(need: Need, diff: BookDiff) -> str:
    said = [headline(diff)] if diff.sections or diff.reprinted else []
    if diff.calendars:
        said.append(f"events: {events_said(diff)}")
    if need.new_files:
        said.append(f"new: {', '.join(need.new_files)}")
    keys = [change.key for change in diff.keys]
    if keys:
        said.append(f"keys: {first_few(keys, _MOST_KEYS)}")
    return "; ".join(said) or "the pages change"


def _of_the_paper(diff: BookDiff, old: Record, new: MadeEdition) -> Need:
    """What the pages need. Pages that are only on a screen are just a file."""
    if not sent_paper(new):
        return Need("nothing")
    formats = set(new.config.book.own_formats)
    books = [each.name for each in files_of(new.config, [*formats & {"pdf", "booklet"}])]
    if books and set(books).isdisjoint(old.files):  # The station has no book to mend.
        return Need("replace", paper=new.paper)
    found = corrections_of(diff, new.book.words)
    if found is not None and not found:
        return Need("nothing", paper=found.mended)
    if formats.isdisjoint(PRINTED):
        return Need("files", paper=new.paper)
    # One page of a booklet cannot be printed again alone.
    can_be_mended = found and books and ("pdf" in formats or not found.drawings)
    if found and can_be_mended and (slip := slip_pdf(diff, new, found)):
        return Need("slip", paper=found.mended, corrections=found, slip=slip)
    return Need("replace", paper=new.paper)


def _file_names(new: MadeEdition) -> list[str]:
    return [each.name for each in files_of(new.config, new.config.book.own_formats)]


def is_surely_held(old: Record, new: MadeEdition) -> bool:
    """Whether a station is known to need nothing, without any figure being computed."""
    return old.is_surely(new) and set(_file_names(new)) == set(old.files)


def need_of(old: Record | None, new: MadeEdition) -> Need:
    """What a station needs that holds the old record's book, or none."""
    if not old:
        return Need("first", "it has no book for this period", paper=sent_paper(new))
    if old.action == "retired":
        return Need("replace", "it was retired, and has a config again", paper=sent_paper(new))
    if is_surely_held(old, new):
        return Need("nothing")
    diff = compare(old, new)
    _compare_events(diff, old, new)
    need = _of_the_paper(diff, old, new)
    need.diff, need.new_files = diff, [name for name in _file_names(new) if name not in old.files]
    if need.action == "nothing" and (
        diff.calendars or need.new_files or _has_stale_data(diff, new)
    ):
        need.action = "files"
    need.reason = "" if need.action == "nothing" else _reason(need, diff)
    return need
