"""A folder of records, and which of them is the latest of each book."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from almanac.config.period import Period
from almanac.editions.records.record import Record, read_record
from almanac.errors import InputError

ENDING = ".json.gz"
_DATE = r"\d{4}(?:-\d\d){0,2}"
# The id is as short as it can be, since a period such as 2027-03 has hyphens too.
_NAME = re.compile(rf"(.+?)-({_DATE}(?:_{_DATE})?)-v([1-9]\d*)\.json\.gz")


def folded(text: str) -> str:
    """An id or file name, normalised so that names which a file system may confuse are equal."""
    return unicodedata.normalize("NFC", text).casefold()


def is_a_records_name(name: str) -> bool:
    """Whether a file's name has an id, a period and a number, as a record's name has."""
    return bool(_NAME.fullmatch(name))


class RecordFile(NamedTuple):
    """A record's file, with what its name says."""

    path: Path
    id: str
    period: str
    number: int

    def read(self) -> Record:
        """Reads the record. Raises `InputError` if the record does not match the file's name."""
        record = read_record(self.path)
        own_name = record.name + ENDING
        if folded(own_name) != folded(self.path.name):
            raise InputError(
                f"{self.path}: contains the record {own_name}; rename the file to that name"
            )
        return record


def latest_records(folder: Path) -> dict[str, list[RecordFile]]:
    """For each station's folded id, the latest record of each of its periods, in order of time."""
    files = (
        RecordFile(path, unicodedata.normalize("NFC", match[1]), match[2], int(match[3]))
        for path in folder.glob(f"*{ENDING}")
        if (match := _NAME.fullmatch(path.name))
    )
    latest: dict[str, dict[str, RecordFile]] = {}
    for file in sorted(files, key=lambda file: (folded(file.id), file.period, file.number)):
        latest.setdefault(folded(file.id), {})[file.period] = file
    return {id_: list(by_period.values()) for id_, by_period in latest.items()}


class Shelf:
    """The latest record of each of one station's periods. Each is read when it is first needed."""

    def __init__(self, files: Sequence[RecordFile]) -> None:
        self._files = {file.period: file for file in files}
        self._records: dict[str, Record] = {}

    @property
    def periods(self) -> list[str]:
        """The labels of its periods, in order of time."""
        return sorted({*self._files, *self._records})

    def record(self, period: str) -> Record | None:
        """The latest record of the period with this label."""
        if period not in self._records and period in self._files:
            self._records[period] = self._files[period].read()
        return self._records.get(period)

    def add(self, record: Record) -> None:
        """Makes a new record the latest of its period."""
        self._records[record.about.period.label] = record

    def records(self, periods: Iterable[str]) -> list[Record]:
        """The latest records of these periods."""
        return [record for each in periods if (record := self.record(each))]

    def sharing_dates(self, period: Period) -> list[Record]:
        """The latest records of the other periods that share dates with this period."""
        return self.records(
            label
            for label in self.periods
            for first, last in [_ends(label)]
            if label != period.label and first <= str(period.end) and str(period.start) <= last
        )

    def is_in_use(self, record: Record) -> bool:
        """Whether the station still uses a book, which is neither retired nor replaced."""
        others, label = self.sharing_dates(record.about.period), record.about.period.label
        is_replaced = any(other.replaced.get(label, 0) >= record.number for other in others)
        return record.action != "retired" and not is_replaced


def _ends(label: str) -> tuple[str, str]:
    """Two texts between which the ISO dates of a period's label sort."""
    return label.partition("_")[0], label.rpartition("_")[2] + "~"
