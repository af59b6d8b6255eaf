"""Puts a parcel in place whole, and then its record. Neither is ever changed afterwards."""

import filecmp
import shutil
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import NamedTuple

from almanac.editions.records.record import Record, record_bytes
from almanac.editions.records.shelf import ENDING, is_a_records_name
from almanac.errors import AlmanacError
from almanac.publish.atomic import temporary_beside, write_once


class Folders(NamedTuple):
    """Where the records and the parcels are kept."""

    records: Path
    parcels: Path


def parcels_in(folders: Folders) -> list[tuple[Path, bool]]:
    """The parcels that lie in their folder, each with whether it has its record."""
    paths = (path for path in sorted(folders.parcels.glob("*-v*")) if path.is_dir())
    return [
        (path, (folders.records / f"{path.name}{ENDING}").exists())
        for path in paths
        if is_a_records_name(f"{path.name}{ENDING}")
    ]


def free_number(folders: Folders, stem: str, lowest: int) -> int:
    """The first number, from `lowest` on, that no parcel of this book has in the folder."""
    return next(n for n in count(lowest) if not (folders.parcels / f"{stem}-v{n}").exists())


def _holds(parcel: Path, made: Path) -> bool:
    """Whether a parcel has every file that has just been made, byte for byte."""
    names = [path.name for path in made.iterdir()]
    return len(filecmp.cmpfiles(made, parcel, names, shallow=False)[0]) == len(names)


def deliver(record: Record, fill: Callable[[Path], None], folders: Folders) -> None:
    """Writes a parcel with the files that `fill` puts into a folder, and then its record.

    A killed run may have left the parcel without the record, and another run may be at work on the
    same book. What is there already is accepted if it is the same.
    """
    name, content = record.name, record_bytes(record)
    parcel, record_path = folders.parcels / name, folders.records / f"{name}{ENDING}"
    for folder in folders:
        folder.mkdir(parents=True, exist_ok=True)
    draft = temporary_beside(parcel)
    draft.mkdir()
    try:
        fill(draft)
        try:
            draft.rename(parcel)  # It fails if a parcel is there.
            is_ours = True
        except OSError:
            if not parcel.exists():
                raise
            is_ours = False
        if not (is_ours or _holds(parcel, draft)):
            raise AlmanacError(
                f"{parcel}: exists already, and differs from the parcel that would be made now. "
                "If it was not sent, move it away and run the command again. "
                "If it was sent, or may have been, run the command with --again"
            )
        if not write_once(record_path, content):
            if is_ours:
                parcel.rename(draft)
            raise AlmanacError(
                f"{record_path}: another run has just written this record; run the command again"
            )
    finally:
        shutil.rmtree(draft, ignore_errors=True)
