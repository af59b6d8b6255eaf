"""A folder of records, and which of them is the latest of each book."""

import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from almanac.editions.records.record import Record, read_record
from almanac.errors import InputError

ENDING = ".json.gz"
_DATE = r"\d{4}(?:-\d\d){0,2}"
# The id is as short as it can be, since a period such as 2027-03 has hyphens too.
_NAME = re.compile(rf"(.+?)-({_DATE}(?:_{_DATE})?)-v([1-9]\d*)\.json\.gz")


def folded(text: str) -> str:
    """An id or file name, normalised so that names which a file system may confuse are equal."""
    return unicodedata.normalize("NFC", text).casefold()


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
