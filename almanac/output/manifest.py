"""The output folder's record of its books: manifest.json, and the index.html made from it."""

import hashlib
import json
from itertools import count, groupby
from pathlib import Path
from typing import IO, NamedTuple

from almanac.config.model import Config
from almanac.errors import InputError, warn
from almanac.output.atomic import staged
from almanac.output.edition import edition_mark, fingerprint
from almanac.output.templates import render_built_in
from almanac.pages import wording

VERSION = 1
_GENERATOR = "twilight-almanac"


class Entry(NamedTuple):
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


def describe(config: Config, format_: str, file: IO[bytes]) -> Entry:
    file.seek(0)
    checksum, site, period = hashlib.sha256(), config.site, config.period
    while chunk := file.read(1 << 20):
        checksum.update(chunk)
    return Entry(
        f"{config.stem}.{format_}", format_, site.id, site.name, wording.position(site),
        wording.period(period.start, period.end), period.start.isoformat(), edition_mark(config),
        file.tell(), checksum.hexdigest(), fingerprint(config),
    )  # fmt: skip


class Manifest:
    """Books of earlier runs stay listed for as long as their files exist."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._path = folder, folder / "manifest.json"
        self._entries = {e.file: e for e in self._read() if (folder / e.file).is_file()}

    def _read(self) -> list[Entry]:
        if not self._path.exists():
            return []
        try:
            document = json.loads(self._path.read_bytes())
            is_newer = document["generator"] == _GENERATOR and document["version"] > VERSION
            entries = [] if is_newer else [_entry(fields) for fields in document["files"]]
        except (ValueError, LookupError, TypeError):
            backups = (self._folder / f"manifest.{number}.bak" for number in count(1))
            backup = self._path.rename(next(path for path in backups if not path.exists()))
            warn(f"{self._path} is damaged or not ours; it is kept as {backup.name}")
            return []
        if is_newer:
            raise InputError(
                f"{self._path}: version: from a newer release; upgrade twilight-almanac"
            )
        return entries

    def is_current(self, config: Config, format_: str) -> bool:
        entry = self._entries.get(f"{config.stem}.{format_}")
        if entry is None or entry.inputs != fingerprint(config):
            return False
        with (self._folder / entry.file).open("rb") as file:
            return describe(config, format_, file) == entry

    def add(self, entries: list[Entry]) -> None:
        self._entries |= {entry.file: entry for entry in entries}

    def save(self) -> None:
        entries = sorted(
            self._entries.values(), key=lambda e: (e.station.casefold(), e.id, e.start, e.file)
        )
        files = [entry._asdict() for entry in entries]
        document = {"version": VERSION, "generator": _GENERATOR, "files": files}
        books = [list(group) for _, group in groupby(entries, key=lambda e: Path(e.file).stem)]
        texts = {self._path: json.dumps(document, ensure_ascii=False, indent=1) + "\n"}
        index = self._folder / "index.html"
        if index.exists() and _GENERATOR.encode() not in index.read_bytes():
            warn(f"{index} is not ours, so it is left as it is")
        else:
            texts[index] = render_built_in("index.html", books=books)
        with staged() as stage:
            for path, text in texts.items():
                if not path.exists() or path.read_bytes() != text.encode():
                    stage.open(path).write(text.encode())


def _entry(fields: dict[str, object]) -> Entry:
    values = [fields[name] for name in Entry._fields]
    if [type(value) for value in values] != list(Entry.__annotations__.values()):
        raise TypeError("a field of the wrong type")
    return Entry._make(values)
