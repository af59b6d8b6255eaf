"""Hands out the books of one station, or retires it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import NamedTuple

from almanac.book.wording.words import Words
from almanac.config.formats import FORMATS
from almanac.config.languages import Wording
from almanac.config.model import Config
from almanac.config.period import Period
from almanac.editions.diff.events import cancellations
from almanac.editions.handout.needs import (
    Need,
    dropped_files,
    is_surely_held,
    need_of,
    planned_files,
    sent_calendars,
    sent_paper,
)
from almanac.editions.handout.parcels import Folders, deliver, free_number
from almanac.editions.handout.readme import CANCEL, ERRATA, ParcelNote
from almanac.editions.handout.sequences import History, numbered
from almanac.editions.records.calendars import events_before
from almanac.editions.records.edition import About
from almanac.editions.records.leeway import Leeway
from almanac.editions.records.made import MadeEdition
from almanac.editions.records.record import Record
from almanac.editions.records.shelf import RecordFile, Shelf
from almanac.errors import AlmanacError, InputError, warn
from almanac.publish.atomic import staged
from almanac.publish.book_files import Order, PlannedFile, write_book
from almanac.sky.timescales import midnight_days
from almanac.sky.zones import TZDATA_VERSION
from almanac.version import __version__

README = "README.txt"


class Wishes(NamedTuple):
    """The flags of `handout` that bear on each station."""

    folders: Folders
    is_dry: bool = False
    is_again: bool = False
    first_day: date = date.min
    note: str = ""


@dataclass(frozen=True)
class Handed:
    """One line of the report: what a station gets of one book, and why."""

    about: About  # Of the record that holds from now on.
    number: int
    action: str
    reason: str = ""
    parcel: Path | None = None
    files: list[str] = field(default_factory=list)
    replaces: list[str] = field(default_factory=list)  # The labels of those books' periods.


def _version(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", text)[:3]]


def _refuse_to_go_back(record: Record) -> None:
    """Older zone data or an older program would "correct" a right time to a wrong time."""
    if record.about.tzdata > TZDATA_VERSION:
        lack = f"the time zone data {record.about.tzdata}, but this computer has {TZDATA_VERSION}"
        remedy = "`pip install --upgrade tzdata`"
    elif _version(record.release) > _version(__version__):
        lack = f"twilight-almanac {record.release}, but this is {__version__}"
        remedy = "`git pull && pip install --upgrade .` in the program's clone"
    else:
        return
    raise InputError(f"{record.name}: was made with {lack}; to upgrade, run {remedy}")


def _is_another_season(one: Period, other: Period) -> bool:
    """Whether two periods differ only by whole years. Long seasons may share some dates."""
    earlier, later = sorted((one, other), key=lambda period: period.start)
    return earlier.moved_to(later.start.year) == later


def _cancel_files(record: Record) -> Iterator[tuple[PlannedFile, bytes]]:
    for suffix, content in cancellations(record.gone, record.about.name):
        name = f"{record.about.stem}{suffix}-cancel.ics"
        while name in record.files:  # A rule may be called "cancel".
            name = name.removesuffix(".ics") + "-cancel.ics"
        yield PlannedFile(name, CANCEL), content


class StationDesk:
    """The work for one station. Its books are done in turn, since they share their events."""

    def __init__(
        self, files: Sequence[RecordFile], configs: Sequence[Config], wishes: Wishes
    ) -> None:
        """`configs` are all the station's configs in this run."""
        self.shelf, self._wishes = Shelf(files), wishes
        self._periods = [config.period for config in configs]

    def _leeway(self, config: Config) -> Leeway:
        return Leeway(self._wishes.first_day, config.handout.tolerance_s)

    def _sharing_dates(self, period: Period) -> tuple[list[Record], list[Record]]:
        """The books in use that share dates with a period: those that it replaces, and the rest."""
        sharing = [each for each in self.shelf.sharing_dates(period) if self.shelf.is_in_use(each)]
        kept = [
            each
            for each in sharing
            if each.about.period in self._periods or _is_another_season(each.about.period, period)
        ]
        return [each for each in sharing if each not in kept], kept

    def _why_complete(self, old: Record, replaced: Sequence[Record]) -> str:
        """Why a parcel must not build on the book's last record; empty if it may."""
        if old.action == "retired":
            return "it was retired, and has a config again"
        if not self.shelf.is_in_use(old):
            return "a book of another period had replaced it"
        if replaced:
            return "it also holds a book of another period for these dates"
        return "--again" if self._wishes.is_again else ""

    def unchanged(self, config: Config) -> Handed | None:
        """The report's line for a book that surely needs nothing. No figure is computed."""
        old = self.shelf.record(config.period.label)
        if not old or self._why_complete(old, self._sharing_dates(config.period)[0]):
            return None
        _refuse_to_go_back(old)
        is_held = is_surely_held(old, MadeEdition(config), self._leeway(config))
        return Handed(old.about, old.number, "nothing") if is_held else None

    def _need(self, old: Record | None, new: MadeEdition, replaced: Sequence[Record]) -> Need:
        labels = ", ".join(each.about.period.label for each in replaced)
        replacing = f"; replaces the book of {labels}" if labels else ""
        if not old:
            return Need(
                "first", f"it has no book for this period{replacing}", paper=sent_paper(new)
            )
        if reason := self._why_complete(old, replaced):
            return Need("replace", reason + replacing, paper=sent_paper(new))
        return need_of(old, new, self._leeway(new.config))

    def _history(self, label: str, earlier: Sequence[Record]) -> History:
        every = self.shelf.records(self.shelf.periods)
        others = (
            each for each in every if each not in earlier and each.about.period.label != label
        )
        return History(earlier, [each for each in others if self.shelf.is_in_use(each)], every)

    def _next_record(self, new: MadeEdition, need: Need, replaced: Sequence[Record]) -> Record:
        config, label = new.config, new.config.period.label
        old = self.shelf.record(label)
        earlier = [old, *replaced] if old else replaced
        history, leeway = self._history(label, earlier), self._leeway(config)
        events = numbered(
            sent_calendars(new),
            history,
            config.ics.sequence,
            new.past_events(leeway.first_day),
            renews_all=self._wishes.is_again,
        )
        number = old.number + 1 if old else 1
        if self._wishes.is_again:  # A parcel whose record is lost may have been sent.
            number = free_number(self._wishes.folders, new.about.stem, number)
        planned = planned_files(new)
        has_new_paper = any(FORMATS[f.format].is_paper for f in planned if f.name in need.new_files)
        in_use = {name for each in history.in_use for name in each.files} | {
            f.name for f in planned
        }
        dropped = (n for each in earlier for n in (*each.dropped_files, *dropped_files(each, new)))
        return Record(
            about=new.about,
            number=number,
            action=need.action,
            files=[each.name for each in planned],
            held_paper=need.paper,
            paper_number=old.paper_number
            if old and need.action == "files" and not has_new_paper
            else number,
            packed_paper_tables=need.paper_tables,
            held_calendars=events.held,
            gone=events.gone,
            packed_tables=new.packed_tables(),
            leeway=leeway if earlier else Leeway(),
            replaced={p: n for each in earlier for p, n in each.replaced.items() if p != label}
            | {each.about.period.label: each.number for each in replaced},
            dropped_files=sorted(set(dropped) - in_use),
        )

    def hand_out(self, config: Config, typesetters: int) -> Handed:
        """Writes a parcel and a record for a book, if the station needs anything."""
        new, old = MadeEdition(config), self.shelf.record(config.period.label)
        replaced, kept = self._sharing_dates(config.period)
        for record in [old, *replaced] if old else self.shelf.records(self.shelf.periods):
            _refuse_to_go_back(record)
        need = self._need(old, new, replaced)
        if old and need.action == "nothing":
            return Handed(old.about, old.number, need.action)
        for other in kept:
            label = other.about.period.label
            warn(
                f"{config.stem}: shares dates with the book of {label}; "
                "the two books are not compared"
            )
        record = self._next_record(new, need, replaced)
        new.forget()
        sequences = {uid: event.sequence for uid, event in record.events.items()}
        order = Order(config, planned_files(new), False, sequences)
        return self._send(record, need, Words(config.wording), order, typesetters)

    def retire(self, old: Record) -> Handed:
        """Writes the parcel and the record that end one of a closed station's books."""
        first_day = self._wishes.first_day
        # The station's clock is not known any more, so the day begins as early as it does anywhere.
        is_past = events_before(midnight_days(first_day) - 14 / 24)
        if (
            old.action == "retired"
            and all(map(is_past, old.events.values()))
            and not self._wishes.is_again
        ):
            return Handed(old.about, old.number, "nothing")
        events = numbered(None, self._history(old.about.period.label, [old]), 0, is_past)
        record = Record(
            about=old.about,
            number=old.number + 1,
            action="retired",
            files=[],
            paper_number=old.number + 1,
            held_calendars=events.held,
            gone=events.gone,
            replaced=old.replaced,
            dropped_files=sorted({*old.dropped_files, *old.files}),
        )
        count = len(old.events.keys() & events.gone.events.keys())
        need = Need("retired", f"the station is closed; events cancelled: {count}")
        return self._send(record, need, Words(Wording(old.about.language)))

    def _send(
        self,
        record: Record,
        need: Need,
        words: Words,
        order: Order | None = None,
        typesetters: int = 1,
    ) -> Handed:
        old, about = self.shelf.record(record.about.period.label), record.about
        extras = {PlannedFile(f"{about.stem}-errata.pdf", ERRATA): need.slip} if need.slip else {}
        extras |= dict(_cancel_files(record))
        listed = [*(order.planned if order else ()), *extras]
        # Unless a later parcel has put it to use again.
        out_of_use = [
            each
            for each in self.shelf.records(record.replaced)
            if each.number <= record.replaced[each.about.period.label]
        ]
        periods = [each.about.period for each in out_of_use]
        note = ParcelNote(
            words.of("handout"), record, old, need, listed, periods, self._wishes.note
        )
        contents = {file.name: content for file, content in extras.items()} | {README: note.text()}
        newly_replaced = [e.about.period.label for e in out_of_use if self.shelf.is_in_use(e)]

        def fill(folder: Path) -> None:
            if order and (
                failure := write_book(order, folder, typesetters, lambda _: None).failure
            ):
                raise AlmanacError(failure)
            with staged() as stage:
                for name, content in contents.items():
                    stage.open(folder / name).write(content)

        if not self._wishes.is_dry:
            deliver(record, fill, self._wishes.folders)
        self.shelf.add(record)
        parcel, names = (
            self._wishes.folders.parcels / record.name,
            [*(f.name for f in listed), README],
        )
        return Handed(about, record.number, need.action, need.reason, parcel, names, newly_replaced)
