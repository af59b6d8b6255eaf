"""Builds the books of many stations into one folder."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from almanac.arguments import wrong_type
from almanac.config.files.sources import ConfigArgument, Source, source_of
from almanac.config.formats import FORMATS
from almanac.config.load import load
from almanac.config.model import Config
from almanac.config.request import Request
from almanac.errors import AlmanacError, InputError, warn
from almanac.publish.atomic import sweep
from almanac.publish.book_files import Order, files_of, write_book
from almanac.publish.clashes import warn_of_shared_uids
from almanac.publish.manifest import BookFile, Manifest
from almanac.publish.runner import Advance, Progress, WorkerDiedError, run_tasks
from almanac.sections.book_config import BookConfig
from almanac.spelling import parse_choice


@dataclass
class Report:
    """The result of a build: the books' files, which of them were unchanged, and the errors."""

    paths: list[Path] = field(default_factory=list)  # Written now or already current.
    unchanged: set[Path] = field(default_factory=set)
    defaults: list[Path] = field(default_factory=list)  # Configs that hold no station.
    errors: list[AlmanacError] = field(default_factory=list)

    def raise_errors(self) -> None:
        """Raises any errors as one: `InputError` if all are bad input, else `AlmanacError`."""
        if self.errors:
            bad_input = all(isinstance(error, InputError) for error in self.errors)
            messages = dict.fromkeys(str(error) for error in self.errors)
            raise (InputError if bad_input else AlmanacError)("\n".join(messages))


class _Outcome(NamedTuple):
    entries: list[BookFile]
    error: AlmanacError | None


def _build_one(order: Order, folder: Path, typesetters: int, advance: Advance) -> _Outcome:
    """Builds one book. Its error is returned and not raised, so that it stops no other book."""
    try:
        entries, failure = write_book(order, folder, typesetters, advance)
    except AlmanacError as error:
        return _Outcome([], error)
    except OSError as error:
        cause = error.strerror or error
        message = f"{folder / order.config.stem}: not written ({cause}); earlier files are intact"
        return _Outcome([], AlmanacError(message))
    return _Outcome(entries, AlmanacError(failure) if failure else None)


def _claim(
    config: Config, formats: Sequence[str], manifest: Manifest, owners: dict[str, str]
) -> None:
    """Enters a book's files in `owners`, or raises `InputError` if one is another book's.

    For example, a rule named `03` gives its calendar for 2027 the same file name as the calendar of
    a book for March 2027.
    """
    for each in files_of(config, formats):
        is_taken = owners.setdefault(each.name.casefold(), config.stem) != config.stem
        if is_taken or manifest.is_of_another_book(config, each.name):
            remedy = "rename the rule under `windows`, or change the station's id"
            raise InputError(
                f"{config.stem}: another book also has a file named {each.name}; {remedy}"
            )


def _order(config: Config, formats: Sequence[str], manifest: Manifest, force: bool) -> Order:
    planned, older = files_of(config, formats), manifest.of_other_editions(config)
    stale = [
        each._replace(keep_old=manifest.holds_users_work(each.name, force=force))
        for each in planned
        if force or not manifest.is_current(config, each.name)
    ]
    if stale and (left := sorted(set(older) - {each.name for each in planned})):
        warn(f"{', '.join(left)}: left from an earlier edition, and not rebuilt by this command")
    if stale and (other := manifest.other_station(config)):
        warn(
            f"{config.stem}: replaces the book of {other.station} ({other.position}), which has "
            "the same id and period; if these are two stations, give each its own `site.id`"
        )
    return Order(config, stale, any(name.endswith(".pdf") for name in older))


class _Job:
    """The books of one build: what each needs, and what has been written."""

    def __init__(self, folder: Path, asked_formats: Sequence[str], report: Report) -> None:
        self._folder, self._asked_formats, self._report = folder, asked_formats, report
        self._manifest = Manifest(folder)
        self._owners: dict[str, str] = {}
        self._books: list[tuple[Config, list[Path]]] = []
        self._orders: list[Order] = []
        self._written: set[Path] = set()

    def plan(self, config: Config, force: bool) -> None:
        """Finds which of a book's files must be written."""
        formats = self._asked_formats or config.book.own_formats
        _claim(config, formats, self._manifest, self._owners)
        order = _order(config, formats, self._manifest, force)
        if order.planned:
            self._orders.append(order)
        paths = [self._folder / each.name for each in files_of(config, formats)]
        stale_paths = {self._folder / each.name for each in order.planned}
        self._report.unchanged |= set(paths) - stale_paths
        self._books.append((config, paths))

    def run(self, jobs: int, progress: Progress) -> None:
        """Writes the planned files. The manifest is saved even if the build is interrupted."""
        tasks = [partial(_build_one, order, self._folder) for order in self._orders]
        try:
            for outcome in run_tasks(tasks, jobs, progress):
                self._manifest.add(outcome.entries)
                self._written |= {self._folder / entry.file for entry in outcome.entries}
                if outcome.error:
                    self._report.errors.append(outcome.error)
        except WorkerDiedError as error:
            self._report.errors.append(error)
        finally:
            self._save_the_manifest()
        current = self._written | self._report.unchanged
        self._report.paths = [path for _, paths in self._books for path in paths if path in current]

    def _save_the_manifest(self) -> None:
        for config, paths in self._books:
            if not self._written.isdisjoint(paths) or self._report.unchanged.issuperset(paths):
                self._manifest.mark_current(config)
        if self._written or self._report.unchanged:
            self._manifest.save()


def _asked_formats(formats: Iterable[str] | None) -> list[str]:
    try:
        return list(dict.fromkeys(parse_choice(name, [*FORMATS]) for name in formats or ()))
    except InputError as error:
        raise InputError(f"--format: {error}") from None


def _prepare(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file; name a folder for the output")
    folder.mkdir(parents=True, exist_ok=True)
    sweep(folder)


def build_all(
    paths: Iterable[Source],
    folder: Path,
    formats: Iterable[str] | None,
    *,
    request: Request,
    jobs: int,
    force: bool,
    stations: Sequence[str] = (),
    progress: Progress = lambda done, total: None,
) -> Report:
    """Builds the books of all stations in some configs into a folder, and reports on them.

    A file that is still current is left as it is, unless `force`. A station's error goes into the
    report, and stops no other book. With `stations`, only those of these ids or names are built.
    Without `formats`, each book has those of its config.
    """
    asked = _asked_formats(formats)
    if jobs < 1 or not (asked or formats is None):
        raise InputError("give at least one job and one format")
    network = load(paths, BookConfig, request)
    configs = [station.config for station in network.stations]
    warn_of_shared_uids([each for each in configs if "ics" in (asked or each.book.own_formats)])
    network = network.only(stations)
    report = Report(
        defaults=network.defaults, errors=[InputError(fault) for fault in network.faults]
    )
    if not network.stations:
        return report
    _prepare(folder)
    job = _Job(folder, asked, report)
    for station in network.stations:
        try:
            job.plan(station.config, force)
        except AlmanacError as error:
            report.errors.append(error)
    job.run(jobs, progress)
    return report


def build(
    config: ConfigArgument | Iterable[ConfigArgument],
    output_dir: str | PathLike[str] = "output",
    *,
    formats: Iterable[str] | None = None,
    year: int | None = None,
    season: int | None = None,
    jobs: int = 1,
    force: bool = False,
    station: str | Iterable[str] = (),
) -> list[Path]:
    """Builds the books of a config, a folder of configs, or several of either.

    A config is a path, or a mapping with the keys of a config file. Without `formats`, each book
    has those of its `book.formats`, which by default are pdf, html and csv.

    Returns the paths of the books' files, including any that were already up to date. If a
    station fails, the others are built first, and then `AlmanacError` is raised. With `jobs`
    above 1, the calling script needs the usual `if __name__ == "__main__"` guard. `station` is
    the id or name of the only station to build, or several of those.
    """
    is_one = isinstance(config, str | Mapping) or not isinstance(config, Iterable)
    paths = [source_of(each) for each in ([config] if is_one else config)]  # type: ignore[union-attr]
    for name, value, kind, wanted in (
        ("output_dir", output_dir, str | PathLike, "a path"),
        ("formats", formats, Iterable | None, "a list of formats"),
        ("jobs", jobs, Integral, "a whole number"),
        ("station", station, Iterable, "a name, or a list of names"),
    ):
        if not isinstance(value, kind):
            raise wrong_type(name, value, wanted)
    formats = formats.split(",") if isinstance(formats, str) else formats
    report = build_all(
        paths,
        Path(output_dir),
        formats,
        request=Request(year, season),
        jobs=jobs,
        force=force,
        stations=[station] if isinstance(station, str) else list(station),
    )
    report.raise_errors()
    return report.paths
