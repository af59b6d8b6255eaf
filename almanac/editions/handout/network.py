"""Hands out the books of many stations. An error at one station does not stop the others."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from almanac.config.load import load
from almanac.config.model import Config
from almanac.config.request import Request
from almanac.editions.diff.pairing import renaming
from almanac.editions.handout.needs import is_surely_held
from almanac.editions.handout.parcels import Folders
from almanac.editions.handout.station import Handed, StationDesk
from almanac.editions.records.made import MadeEdition
from almanac.editions.records.shelf import RecordFile, folded, latest_records
from almanac.errors import AlmanacError, InputError, quote, suggest, warn
from almanac.publish.atomic import sweep
from almanac.publish.clashes import warn_of_shared_uids
from almanac.publish.runner import Advance, Progress, WorkerDiedError, run_tasks
from almanac.sections.book_config import BookConfig


@dataclass
class Handout:
    """The result of handing out some books: a report line for each book, and the errors."""

    books: list[Handed] = field(default_factory=list)
    errors: list[AlmanacError] = field(default_factory=list)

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


def _of_one_station(
    desk: Callable[[], StationDesk], configs: Sequence[Config], typesetters: int, advance: Advance
) -> Handout:
    found, own_desk = Handout(), desk()  # Made here, so that its records are freed afterwards.
    for config in configs:
        with found.noting_faults(config.stem):
            found.books.append(own_desk.hand_out(config, typesetters))
        advance(1 / len(configs))
    return found


def _unchanged(configs: Sequence[Config], shelf: Sequence[RecordFile]) -> list[Handed]:
    """The report lines of a station whose inputs have not changed; empty for any other station."""
    files, found = {file.period: file for file in shelf}, []
    with suppress(AlmanacError):  # It is reported when the work is done.
        for config in configs:
            file, new = files.get(config.period.label), MadeEdition(config)
            if file and is_surely_held(file.read(), new):
                found.append(Handed(new.about, file.number, "nothing"))
    return found if len(found) == len(configs) else []


def _check_retired(
    ids: Sequence[str], shelves: dict[str, list[RecordFile]], active: set[str], folder: Path
) -> None:
    for id_ in ids:
        if folded(id_) in active:
            raise InputError(f"--retire: {id_} still has a config; remove the config first")
        if folded(id_) not in shelves:
            remedy = suggest(id_, [own[0].id for own in shelves.values()], "give a station's id")
            raise InputError(f"--retire: {folder} has no record of {quote(id_)}; {remedy}")


def _retire(desk: StationDesk, shelf: Sequence[RecordFile], request: Request) -> Iterator[Handed]:
    """Retires a station's books: those that begin in the year asked for, or else all."""
    year = request.year or request.season
    files = [file for file in shelf if not year or file.period.startswith(str(year))]
    if not files:
        raise InputError(f"--retire: {shelf[0].id} has no book that begins in {year}")
    records = [desk.record(file.period) for file in files]
    yield from (desk.retire(record) for record in records if record)


def _missing(shelf: Sequence[RecordFile]) -> Iterator[Handed]:
    if (record := shelf[-1].read()).action != "retired":
        reason = f"the station has no config; if it is closed, give --retire {record.about.id}"
        yield Handed(record.about, record.number, "missing", reason)


def _warn_of_renamings(books: Sequence[Handed], known_ids: Collection[str], is_dry: bool) -> None:
    for old in (book for book in books if book.action == "missing"):
        for new in (book for book in books if folded(book.about.id) not in known_ids):
            if advice := renaming(old.about, new.about):
                tidying = f". Then delete the record and the parcel of {new.about.id}"
                warn(advice if is_dry else advice + tidying)


def hand_out(
    paths: Sequence[Path],
    folders: Folders,
    *,
    request: Request,
    stations: Sequence[str],
    retired: Sequence[str],
    is_dry: bool,
    jobs: int,
    progress: Progress,
) -> Handout:
    """Writes a parcel and a record for each book of some configs that its station needs."""
    for folder in folders:
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{folder}: is a file; name a folder")
    whole = load(paths, BookConfig, request)
    configs = [station.config for station in whole.stations]
    warn_of_shared_uids([config for config in configs if "ics" in config.book.own_formats])
    shelves, active = latest_records(folders.records), {folded(c.site.id) for c in configs}
    _check_retired(retired, shelves, active, folders.records)
    network = whole.only(stations)
    found = Handout(errors=[InputError(fault) for fault in network.faults])
    if not is_dry:
        for folder in folders:
            sweep(folder)

    by_id: dict[str, list[Config]] = {}
    for station in network.stations:
        by_id.setdefault(folded(station.config.site.id), []).append(station.config)
    settled = {id_: _unchanged(own, shelves.get(id_, [])) for id_, own in by_id.items()}
    found.books = [book for own in settled.values() for book in own]
    busy = [id_ for id_ in by_id if not settled[id_]]
    desk = partial(StationDesk, folders=folders, is_dry=is_dry)
    tasks = [
        partial(_of_one_station, partial(desk, shelves.get(id_, [])), by_id[id_]) for id_ in busy
    ]
    try:
        for outcome in run_tasks(tasks, jobs, progress):
            found.books += outcome.books
            found.errors += outcome.errors
    except WorkerDiedError as error:
        found.errors.append(error)

    for id_, shelf in shelves.items():
        with found.noting_faults(shelf[0].id):
            if id_ in map(folded, retired):
                if whole.faults:  # The config that cannot be read may be this station's.
                    raise InputError(
                        f"--retire: {shelf[0].id} cannot be retired while a config has an error; "
                        "fix the config first"
                    )
                found.books += _retire(desk(shelf), shelf, request)
            elif not (id_ in active or whole.faults or stations):
                found.books += _missing(shelf)
    found.books.sort(key=lambda book: (folded(book.about.id), book.about.period.start))
    _warn_of_renamings(found.books, shelves, is_dry)
    return found
