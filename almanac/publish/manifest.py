"""The output folder's record of its books: manifest.json, and the index.html made from it."""

import hashlib
import json
from itertools import groupby
from pathlib import Path
from typing import IO, NamedTuple

from almanac.book.wording.words import Words
from almanac.config.languages import ENGLISH, Wording
from almanac.config.model import Config
from almanac.errors import AlmanacError, InputError, warn
from almanac.output.identity import edition_mark
from almanac.publish.atomic import free_backup, staged
from almanac.publish.fingerprint import fingerprint
from almanac.publish.index import index_page, is_our_index
from almanac.publish.ownership import GENERATOR, looks_like_a_book

VERSION = 1


class BookFile(NamedTuple):
    """The manifest's entry for one file of a book: its station, edition and checksum."""

    file: str
    format: str
    id: str
    station: str
    position: str
    period: str
    start: str
    edition: str
    bytes: int
    sha256: str
    inputs: str  # The fingerprint of all that the file was made from.
    # For a book in a shipped language other than English, as the index is to show it.
    language: str = ""
    local_position: str = ""
    local_period: str = ""


def describe(config: Config, name: str, format_: str, file: IO[bytes]) -> BookFile:
    """The manifest's entry for a file that has just been written, which is read from its start."""
    file.seek(0)
    checksum, site, period = hashlib.sha256(), config.site, config.period
    while chunk := file.read(1 << 20):
        checksum.update(chunk)
    entry = BookFile(
        name, format_, site.id, site.name, Words().position(site),
        Words().period(period.start, period.end), period.start.isoformat(), edition_mark(config),
        file.tell(), checksum.hexdigest(), fingerprint(config),
    )  # fmt: skip
    if (language := config.wording.language) == ENGLISH:
        return entry
    words = Words(Wording(language))
    dates = words.period(period.start, period.end)
    return entry._replace(
        language=language, local_position=words.position(site), local_period=dates
    )


class Manifest:
    """The record of the books' files in an output folder, as manifest.json keeps it.

    Books of earlier runs stay listed for as long as their files exist.
    """

    def __init__(self, folder: Path) -> None:
        self._folder, self._path = folder, folder / "manifest.json"
        self._superseded: set[str] = set()  # The files of editions that have had a later one.
        self._entries = {e.file: e for e in self._read() if (folder / e.file).is_file()}

    def _read(self) -> list[BookFile]:
        if not self._path.exists():
            return []
        try:
            document = json.loads(self._path.read_bytes())
            is_newer = document["generator"] == GENERATOR and document["version"] > VERSION
            entries = [] if is_newer else [_entry(fields) for fields in document["files"]]
            self._superseded = set(document.get("superseded", []))
        except (ValueError, LookupError, TypeError):
            backup = self._path.rename(free_backup(self._path, "manifest"))
            warn(
                f"{self._path} is damaged, or was not written by this program; "
                f"it is kept as {backup.name}"
            )
            return []
        if is_newer:
            raise InputError(
                f"{self._path}: version: the file is from a newer release; upgrade twilight-almanac"
            )
        return entries

    def _is_as_written(self, name: str) -> bool:
        if name not in self._entries:
            return False
        with (self._folder / name).open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == self._entries[name].sha256

    def is_current(self, config: Config, name: str) -> bool:
        """Whether a file was made from this config's present inputs, and is unchanged since."""
        is_listed = name in self._entries and self._entries[name].inputs == fingerprint(config)
        return is_listed and self._is_as_written(name)

    def holds_users_work(self, name: str, *, force: bool) -> bool:
        """Whether the existing file of this name must be kept as a backup when it is replaced.

        Raises `InputError` if no build wrote the file, unless `force` is true.
        """
        path = self._folder / name
        if not path.exists() or self._is_as_written(name):
            return False
        if path.is_dir():
            raise AlmanacError(f"{path}: cannot be replaced, since it is a folder; move it away")
        if not (force or name in self._entries or looks_like_a_book(path)):
            raise InputError(
                f"{path}: is not a file that a build wrote, so this book is not built; "
                "move it away, or give --force to have it renamed"
            )
        return True

    def is_of_another_book(self, config: Config, name: str) -> bool:
        """Whether a file is listed for another station or period than this config's."""
        entry, period = (
            self._entries.get(name),
            Words().period(config.period.start, config.period.end),
        )
        return entry is not None and (entry.id, entry.period) != (config.site.id, period)

    def _of_book(self, config: Config) -> list[BookFile]:
        book = config.site.id, Words().period(config.period.start, config.period.end)
        return [entry for entry in self._entries.values() if (entry.id, entry.period) == book]

    def other_station(self, config: Config) -> BookFile | None:
        """An entry with this id and period but another station name and position; else None."""
        name, position = config.site.name, Words().position(config.site)
        entries = self._of_book(config)
        return next((e for e in entries if e.station != name and e.position != position), None)

    def of_other_editions(self, config: Config) -> list[str]:
        """The names of this book's existing files that were made from other settings."""
        edition = edition_mark(config)
        return [entry.file for entry in self._of_book(config) if entry.edition != edition]

    def add(self, entries: list[BookFile]) -> None:
        """Lists these files, in place of any earlier entries of the same names."""
        self._entries |= {entry.file: entry for entry in entries}

    def mark_current(self, config: Config) -> None:
        """Records this edition of a book as current, and its other editions as superseded."""
        self._superseded -= {entry.file for entry in self._of_book(config)}
        self._superseded |= set(self.of_other_editions(config))

    def save(self) -> None:
        """Writes manifest.json and index.html if they changed. A user's own index is kept."""
        entries = sorted(
            self._entries.values(), key=lambda e: (e.station.casefold(), e.id, e.start, e.file)
        )
        files = [
            {k: v for k, v in entry._asdict().items() if v or k not in BookFile._field_defaults}
            for entry in entries
        ]
        document = {"version": VERSION, "generator": GENERATOR, "files": files}
        if superseded := sorted(self._superseded & self._entries.keys()):
            document["superseded"] = superseded
        _write_if_changed(self._path, json.dumps(document, ensure_ascii=False, indent=1) + "\n")
        index = self._folder / "index.html"
        if index.exists() and not is_our_index(index):
            warn(f"{index} was edited, or was not written by this program, so it is not replaced")
            return
        current = (entry for entry in entries if entry.file not in self._superseded)
        books = [list(group) for _, group in groupby(current, key=lambda e: (e.id, e.period))]
        _write_if_changed(index, index_page(books))


def _write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_bytes() != text.encode():
        with staged() as stage:
            stage.open(path).write(text.encode())


def _entry(fields: dict[str, object]) -> BookFile:
    values = [(BookFile._field_defaults | fields)[name] for name in BookFile._fields]
    if [type(value) for value in values] != list(BookFile.__annotations__.values()):
        raise TypeError("a field of the wrong type")
    return BookFile._make(values)
