"""Hands out the books of many stations. An error at one station does not stop the others."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from almanac.config.load import load
from almanac.config.model import Config
from almanac.config.request import Request
from almanac.editions.diff.pairing import renaming
from almanac.editions.handout.parcels import parcels_in
from almanac.editions.handout.station import Handed, StationDesk, Wishes
from almanac.editions.records.shelf import RecordFile, Shelf, folded, latest_records
from almanac.errors import AlmanacError, InputError, quote, suggest, warn
from almanac.publish.atomic import sweep
from almanac.publish.clashes import warn_of_shared_uids
from almanac.publish.runner import Advance, Progress, WorkerDiedError, run_tasks
from almanac.sections.book_config import BookConfig

_Shelves = dict[str, list[RecordFile]]  # By each station's folded id.


@dataclass
class Handout:
    """The result of handing out some books: a report line for each book, and the errors."""

    books: list[Handed] = field(default_factory=list)
    errors: list[AlmanacError] = field(default_factory=list)
    other_stations: list[str] = field(default_factory=list)  # With records, but not in this run.
    not_checked: list[str] = field(default_factory=list)  # The stems of the stations' later books.
    # The parcels of earlier runs that are still in the folder, and whether each has its record.
    waiting: list[tuple[Path, bool]] = field(default_factory=list)
    had_records: bool = True

    @contextmanager
    def noting_faults(self, name: str) -> Iterator[None]:
        """A context whose error is noted under a station's or a book's name, and not raised."""
        try:
            yield
        except AlmanacError as error:
            self.errors.append(error)
        except OSError as error:
            cause = error.strerror or error
            self.errors.append(
                AlmanacError(f"{name}: not handed out ({cause}); run the command again")
            )

    def add(self, other: "Handout") -> None:
        """Adds the result for one station."""
        self.books += other.books
        self.errors += other.errors
        self.not_checked += other.not_checked


def _later_books(shelf: Shelf, configs: Sequence[Config]) -> list[str]:
    """The books in use that begin after a book of this run, and are not in it."""
    labels = {config.period.label for config in configs}
    later = shelf.records(
        each for each in shelf.periods if each > min(labels) and each not in labels
    )
    return [record.about.stem for record in later if shelf.is_in_use(record)]


def _of_one_station(
    files: Sequence[RecordFile],
    configs: Sequence[Config],
    wishes: Wishes,
    typesetters: int,
    advance: Advance,
) -> Handout:
    found, desk = Handout(), StationDesk(files, configs, wishes)
    for config in configs:
        with found.noting_faults(config.stem):
            found.books.append(desk.hand_out(config, typesetters))
        advance(1 / len(configs))
    if not found.errors:
        with found.noting_faults(configs[0].site.id):
            found.not_checked = _later_books(desk.shelf, configs)
    return found


def _unchanged(
    files: Sequence[RecordFile], configs: Sequence[Config], wishes: Wishes
) -> Handout | None:
    """The result for a station whose inputs have not changed; None for any other station."""
    desk = StationDesk(files, configs, wishes)
    with suppress(AlmanacError):  # It is reported when the work is done.
        books = [book for config in configs if (book := desk.unchanged(config))]
        if len(books) == len(configs):
            return Handout(books, not_checked=_later_books(desk.shelf, configs))
    return None


def _of_the_configs(
    configs: Sequence[Config], shelves: _Shelves, wishes: Wishes, jobs: int, progress: Progress
) -> Handout:
    by_id: dict[str, list[Config]] = {}
    for config in configs:
        by_id.setdefault(folded(config.site.id), []).append(config)
    found, tasks = Handout(), []
    for id_, own in by_id.items():
        if settled := _unchanged(shelves.get(id_, []), own, wishes):
            found.add(settled)
        else:
            tasks.append(partial(_of_one_station, shelves.get(id_, []), own, wishes))
    try:
        for outcome in run_tasks(tasks, jobs, progress):
            found.add(outcome)
    except WorkerDiedError as error:
        found.errors.append(error)
    return found


def _check_retired(ids: Sequence[str], shelves: _Shelves, active: set[str], folder: Path) -> None:
    for id_ in ids:
        if folded(id_) in active:
            raise InputError(f"--retire: {id_} still has a config; remove the config first")
        if folded(id_) not in shelves:
            remedy = suggest(id_, [own[0].id for own in shelves.values()], "give a station's id")
            raise InputError(f"--retire: {folder} has no record of {quote(id_)}; {remedy}")


def _retire(files: Sequence[RecordFile], wishes: Wishes, request: Request) -> Iterator[Handed]:
    """Retires a station's books: those that begin in the year asked for, or else all."""
    desk, year = StationDesk(files, [], wishes), request.year or request.season
    periods = [file.period for file in files if not year or file.period.startswith(str(year))]
    if not periods:
        raise InputError(f"--retire: {files[0].id} has no book that begins in {year}")
    for record in desk.shelf.records(periods):
        if record.action == "retired" or desk.shelf.is_in_use(record):
            yield desk.retire(record)


def _without_a_config(files: Sequence[RecordFile]) -> Iterator[Handed]:
    """The line for the last book of a station that has no config, unless that book is retired."""
    shelf = Shelf(files)
    for period in reversed(shelf.periods):
        [record] = shelf.records([period])
        if shelf.is_in_use(record):
            reason = f"the station has no config; if it is closed, give --retire {record.about.id}"
            yield Handed(record.about, record.number, "missing", reason)
        if shelf.is_in_use(record) or record.action == "retired":
            return


def _leaves_out_configs(paths: Sequence[Path]) -> bool:
    """Whether some files are given, and their folders have other configs."""
    given = {path.resolve() for path in paths}
    beside = (other for path in given if path.is_file() for other in path.parent.iterdir())
    return any(other.suffix.lower() in (".yaml", ".yml") and other not in given for other in beside)


def _warn_of_renamings(books: Sequence[Handed], known_ids: Collection[str], is_dry: bool) -> None:
    for old in (book for book in books if book.action == "missing"):
        for new in (book for book in books if folded(book.about.id) not in known_ids):
            if advice := renaming(old.about, new.about):
                tidying = f". Then delete the record and the parcel of {new.about.id}"
                warn(advice if is_dry else advice + tidying)


def _prepare(wishes: Wishes) -> None:
    for folder in wishes.folders:
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder}: is a file; name a folder")
        if not wishes.is_dry:
            sweep(folder)


def hand_out(
    paths: Sequence[Path],
    wishes: Wishes,
    *,
    request: Request,
    stations: Sequence[str],
    retired: Sequence[str],
    jobs: int,
    progress: Progress,
) -> Handout:
    """Writes a parcel and a record for each book of some configs that its station needs."""
    _prepare(wishes)
    # When the last station closes, its folder has no config with a station left.
    whole = load(paths, BookConfig, request, may_be_empty=bool(retired))
    configs = [station.config for station in whole.stations]
    warn_of_shared_uids([config for config in configs if "ics" in config.book.own_formats])
    shelves, active = latest_records(wishes.folders.records), {folded(c.site.id) for c in configs}
    _check_retired(retired, shelves, active, wishes.folders.records)
    network = whole.only(stations)
    found = _of_the_configs([s.config for s in network.stations], shelves, wishes, jobs, progress)
    found.errors[:0] = [InputError(fault) for fault in network.faults]
    is_partial = _leaves_out_configs(paths)
    for id_, files in shelves.items():
        with found.noting_faults(files[0].id):
            if id_ in map(folded, retired):
                if whole.faults:  # The config that cannot be read may be this station's.
                    raise InputError(
                        f"--retire: {files[0].id} cannot be retired while a config has an error; "
                        "fix the config first"
                    )
                found.books += _retire(files, wishes, request)
            elif not (id_ in active or whole.faults or stations):
                missing = list(_without_a_config(files))
                found.other_stations += [book.about.id for book in missing if is_partial]
                found.books += [] if is_partial else missing
    found.books.sort(key=lambda book: (folded(book.about.id), book.about.period.start))
    found.not_checked.sort()
    made = {book.parcel for book in found.books}
    found.waiting = [each for each in parcels_in(wishes.folders) if each[0] not in made]
    found.had_records = bool(shelves)
    _warn_of_renamings(found.books, shelves, wishes.is_dry)
    if wishes.note and made <= {None}:
        warn("--note has no effect, since no parcel is made; to send one anyway, give --again")
    return found
