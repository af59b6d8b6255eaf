"""The record of an edition that was handed out: a compressed JSON file that is never changed."""

import gzip
import hashlib
import io
import json
import zlib
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from almanac import limits
from almanac.config.period import Period
from almanac.editions.records.calendars import Calendars, HeldEvent, known_only_by_uids
from almanac.editions.records.carried import own_sections
from almanac.editions.records.edition import About, Edition
from almanac.editions.records.figures import SectionTable
from almanac.editions.records.leeway import Leeway
from almanac.editions.records.packing import unpack
from almanac.editions.records.paper import PrintedBook, PrintedTable
from almanac.errors import InputError
from almanac.publish.fingerprint import source_digest
from almanac.version import __version__

RECORD_VERSION = 2
_MAKER = "twilight-almanac"
_SIGNS_OF_DAMAGE = (
    gzip.BadGzipFile, zlib.error, EOFError, RecursionError,
    ValueError, LookupError, TypeError, AttributeError,
)  # fmt: skip


@dataclass(kw_only=True, eq=False)
class Record(Edition):
    """The book that a station has, after the observer has followed a parcel's README."""

    about: About
    number: int
    action: str
    files: list[str]  # The names of the book's own files.
    paper_number: int  # Of the last parcel that had anything to print.
    held_paper: PrintedBook | None = None
    held_calendars: Calendars | None = None
    gone: Calendars  # Every event that this book has cancelled, with the number that did so.
    packed_tables: dict[str, Any] = field(default_factory=dict)
    leeway: Leeway = field(default_factory=Leeway)  # Within which the station's files may be wrong.
    packed_paper_tables: dict[str, Any] = field(default_factory=dict)  # See `paper_table`.
    # For the period of each book that this book has put out of use, the number of its last record.
    replaced: dict[str, int] = field(default_factory=dict)
    dropped_files: list[str] = field(default_factory=list)  # Once sent, and now out of use.
    release: str = __version__

    def __post_init__(self) -> None:
        listed = self.about.settings["book"]["sections"]
        self.sections, self.has_unlisted_nights = own_sections(self.packed_tables, listed)

    @property
    def name(self) -> str:
        """The name of the parcel's folder, and of the record's file without its ending."""
        return f"{self.about.stem}-v{self.number}"

    def table(self, section: str) -> SectionTable:
        """The figures of one of its sections."""
        return unpack(self.packed_tables[section])

    def paper_table(self, section: str) -> SectionTable:
        """The figures with which a section's pages agree. A leeway may have let them stay old."""
        return unpack(self.packed_paper_tables.get(section) or self.packed_tables.get(section, {}))

    @property
    def events(self) -> dict[str, HeldEvent]:
        """The events in the station's calendars, by their UIDs."""
        return self.held_calendars.events if self.held_calendars else {}

    @property
    def paper(self) -> PrintedBook | None:
        """The pages as they are, with any slips applied."""
        return self.held_paper

    @property
    def calendars(self) -> Calendars | None:
        """The events with the sequence numbers that were sent."""
        return self.held_calendars

    def printed_tables(self) -> dict[str, list[PrintedTable]] | None:
        """The tables of each chapter; None unless this version of the program made them."""
        if not (self.paper and self.paper["chapters"]) or self.paper["program"] != source_digest():
            return None
        return {
            chapter["name"]: [table for page in chapter["pages"] for table in page["tables"]]
            for chapter in self.paper["chapters"]
        }

    def is_surely(self, other: Edition) -> bool:
        """Whether two editions are known to be the same. A retired station holds no book."""
        return self.action != "retired" and not self.leeway and super().is_surely(other)


def _compact(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":"), allow_nan=False).encode()


def record_bytes(record: Record) -> bytes:
    """The file of a record. Its first line is a head, with a checksum of the book after it."""
    period, calendars = record.about.period, record.held_calendars
    book = _compact(
        {
            "about": record.about._asdict() | {"period": [str(period.start), str(period.end)]},
            "number": record.number,
            "action": record.action,
            "files": record.files,
            "paper": record.held_paper,
            "calendars": calendars and calendars._asdict(),
            "gone": record.gone._asdict(),
            "figures": record.packed_tables,
            "paper_number": record.paper_number,
            "paper_figures": record.packed_paper_tables,
            "leeway": [str(record.leeway.first_day), record.leeway.tolerance_s],
            "replaced": record.replaced,
            "dropped_files": record.dropped_files,
        }
    )
    if len(book) > limits.RECORD_BYTES:
        raise InputError(f"{record.about.stem}: is too large to be recorded; shorten the period")
    head = {
        "version": RECORD_VERSION,
        "program": f"{_MAKER} {__version__}",
        "sha256": hashlib.sha256(book).hexdigest(),
    }
    packed = io.BytesIO()
    with gzip.GzipFile(fileobj=packed, mode="wb", mtime=0) as file:
        file.write(_compact(head)[:-1] + b',"book":\n' + book + b"}\n")
    return packed.getvalue()


def _from_version_1(book: dict[str, Any]) -> dict[str, Any]:
    """A book of release 1.3.0, with what later records have."""
    about = book["about"]
    return book | {
        "paper": book["paper"] and book["paper"] | {"dating": 1},
        "gone": known_only_by_uids(book["cancelled"], about["id"], about["name"])._asdict(),
        "paper_number": book["number"],
        "paper_figures": {},
        "leeway": [str(date.min), 0],
        "replaced": {},
        "dropped_files": [],
    }


def _calendars(stored: dict[str, Any]) -> Calendars:
    return Calendars(stored["names"], {u: HeldEvent(*own) for u, own in stored["events"].items()})


def _record(text: bytes) -> Record:
    document = json.loads(text)
    if not document["program"].startswith(f"{_MAKER} "):
        raise ValueError
    if document["version"] > RECORD_VERSION:
        raise InputError(f"is from a newer release ({document['program']}); upgrade {_MAKER}")
    book = document["book"]
    # Writing the book again is slow, and is needed only if another program has laid out the file.
    as_stored = text.partition(b',"book":\n')[2].removesuffix(b"}\n")
    if document["sha256"] != hashlib.sha256(as_stored).hexdigest() and (
        document["sha256"] != hashlib.sha256(_compact(book)).hexdigest()
    ):
        raise ValueError
    if document["version"] == 1:
        book = _from_version_1(book)
    period = Period(*map(date.fromisoformat, book["about"]["period"]))
    return Record(
        about=About(**book["about"] | {"period": period}),
        number=book["number"],
        action=book["action"],
        files=book["files"],
        held_paper=book["paper"],
        paper_number=book["paper_number"],
        held_calendars=book["calendars"] and _calendars(book["calendars"]),
        gone=_calendars(book["gone"]),
        packed_tables=book["figures"],
        packed_paper_tables=book["paper_figures"],
        leeway=Leeway(date.fromisoformat(book["leeway"][0]), book["leeway"][1]),
        replaced=book["replaced"],
        dropped_files=book["dropped_files"],
        release=document["program"].removeprefix(f"{_MAKER} "),
    )


def read_record(path: Path) -> Record:
    """The record in a file. A damaged one, or one from a newer release, raises `InputError`."""
    remedy = "restore the file from git or from a backup"
    try:
        with gzip.open(path) as file:
            text = file.read(most_bytes := limits.RECORD_BYTES + 1000)
        if len(text) == most_bytes:
            raise InputError(
                f"is over {limits.RECORD_BYTES // 10**6} MB when uncompressed; {remedy}"
            )
        return _record(text)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except _SIGNS_OF_DAMAGE:
        raise InputError(
            f"{path}: is damaged, or is not a record of an edition; {remedy}"
        ) from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror or error})") from None
