"""Hands out the books of one station, or retires it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from almanac.book.wording.words import Words
from almanac.config.languages import Wording
from almanac.config.model import Config
from almanac.editions.diff.events import cancellations
from almanac.editions.diff.pairing import shared_days
from almanac.editions.handout.needs import Need, need_of, sent_calendars
from almanac.editions.handout.parcels import Folders, deliver
from almanac.editions.handout.readme import readme
from almanac.editions.handout.sequences import Numbered, numbered
from almanac.editions.records.edition import About
from almanac.editions.records.made import MadeEdition
from almanac.editions.records.packing import pack
from almanac.editions.records.record import Record
from almanac.editions.records.shelf import RecordFile
from almanac.errors import AlmanacError, warn
from almanac.publish.atomic import staged
from almanac.publish.book_files import Order, PlannedFile, files_of, write_book
from almanac.sections import SECTIONS

README = "README.txt"


@dataclass(frozen=True)
class Handed:
    """One line of the report: what a station gets of one book, and why."""

    about: About
    number: int  # Of the record that holds from now on.
    action: str
    reason: str = ""
    parcel: Path | None = None
    files: list[str] = field(default_factory=list)


def _cancellations(
    old: Record | None, events: Numbered, taken: Sequence[str] = ()
) -> dict[PlannedFile, bytes]:
    if not (old and old.calendars):
        return {}
    files = {}
    for suffix, content in cancellations(
        old.calendars, events.gone, old.about.name, events.sequence
    ):
        name = f"{old.about.stem}{suffix}-cancel.ics"
        while name in taken:  # A rule may be called "cancel".
            name = name.removesuffix(".ics") + "-cancel.ics"
        files[PlannedFile(name, "cancel")] = content
    return files


def _cancelled(old: Record | None, events: Numbered) -> dict[str, int]:
    every = (old.cancelled if old else {}) | dict.fromkeys(events.gone, events.sequence)
    alive = events.calendars.events if events.calendars else {}
    return {uid: sequence for uid, sequence in every.items() if uid not in alive}


class StationDesk:
    """The work for one station. Its books are done in turn, since they share their events."""

    def __init__(self, shelf: Sequence[RecordFile], folders: Folders, *, is_dry: bool) -> None:
        """`shelf` has the latest record of each of the station's periods."""
        self._files = {file.period: file for file in shelf}
        self._records: dict[str, Record] = {}
        self._folders, self._is_dry = folders, is_dry

    def record(self, period: str) -> Record | None:
        """The latest record of a period, which is read when it is first needed."""
        if period not in self._records and period in self._files:
            self._records[period] = self._files[period].read()
        return self._records.get(period)

    def _others(self, period: str) -> list[Record]:
        periods = sorted({*self._files, *self._records} - {period})
        return [record for each in periods if (record := self.record(each))]

    def hand_out(self, config: Config, typesetters: int) -> Handed:
        """Writes a parcel and a record for a book, if the station needs anything."""
        new, old = MadeEdition(config), self.record(config.period.label)
        need = need_of(old, new)
        if old and need.action == "nothing":
            return Handed(new.about, old.number, need.action)
        others = self._others(config.period.label)
        for other in others:
            if not old and other.action != "retired" and shared_days(other.about, new.about) > 0:
                label = other.about.period.label
                warn(
                    f"{config.stem}: shares dates with the book of {label}; "
                    "the two books are not compared"
                )
        events = numbered(sent_calendars(new), old, others, config.ics.sequence)
        planned = files_of(config, config.book.own_formats)
        names = [each.name for each in planned]
        record = Record(
            about=new.about,
            number=old.number + 1 if old else 1,
            action=need.action,
            files=names,
            held_paper=need.paper,
            held_calendars=events.calendars,
            cancelled=_cancelled(old, events),
            packed_tables={n: pack(new.table(n), SECTIONS[n].row_key) for n in new.sections},
        )
        extras = (
            {PlannedFile(f"{config.stem}-errata.pdf", "errata"): need.slip} if need.slip else {}
        )
        extras |= _cancellations(old, events, names)
        new.forget()
        held = events.calendars.events if events.calendars else {}
        order = Order(config, planned, False, {uid: e.sequence for uid, e in held.items()})
        return self._send(record, need, Words(config.wording), extras, order, typesetters)

    def retire(self, old: Record) -> Handed:
        """Writes the parcel and the record that end one of a closed station's books."""
        if old.action == "retired":
            return Handed(old.about, old.number, "nothing")
        events = numbered(None, old, self._others(old.about.period.label), 0)
        record = Record(
            about=old.about,
            number=old.number + 1,
            action="retired",
            files=[],
            held_paper=None,
            held_calendars=None,
            cancelled=_cancelled(old, events),
            packed_tables={},
        )
        need = Need("retired", f"the station is closed; events cancelled: {len(events.gone)}")
        words = Words(Wording(old.about.language))
        return self._send(record, need, words, _cancellations(old, events))

    def _send(
        self,
        record: Record,
        need: Need,
        words: Words,
        extras: dict[PlannedFile, bytes],
        order: Order | None = None,
        typesetters: int = 1,
    ) -> Handed:
        listed = [*(order.planned if order else ()), *extras]
        contents = {file.name: content for file, content in extras.items()}
        contents[README] = readme(words, record.about, record.number, need, listed)

        def fill(folder: Path) -> None:
            if order and (
                failure := write_book(order, folder, typesetters, lambda _: None).failure
            ):
                raise AlmanacError(failure)
            with staged() as stage:
                for name, content in contents.items():
                    stage.open(folder / name).write(content)

        if not self._is_dry:
            deliver(record, fill, self._folders)
        self._records[record.about.period.label] = record
        parcel = self._folders.parcels / record.name
        names = [*(file.name for file in listed), README]
        return Handed(record.about, record.number, need.action, need.reason, parcel, names)
