"""Reads the two sides of a comparison: configs, folders, JSON files, records or a git revision."""

import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from almanac.config.load import load
from almanac.config.model import Config
from almanac.config.request import Request
from almanac.editions.diff.json_book import read_book
from almanac.editions.diff.revision import checkout
from almanac.editions.records.edition import Edition
from almanac.editions.records.made import MadeEdition
from almanac.editions.records.record import Record, read_record
from almanac.editions.records.shelf import ENDING, Shelf, latest_records
from almanac.errors import InputError, warn
from almanac.sections.book_config import BookConfig


class Side(NamedTuple):
    """The old or the new books of a comparison, and the errors of any unreadable books."""

    editions: list[Edition]
    faults: list[str]


def _books_in(path: Path) -> list[Path]:
    """The JSON files or records that a path stands for; none if it stands for configs."""
    if not path.exists():
        raise InputError(f"{path}: there is no such file or folder; check the path")
    if not path.is_dir():
        return [path] if path.name.lower().endswith((".json", ENDING)) else []
    if any(file.suffix.lower() in (".yaml", ".yml") for file in path.rglob("*")):
        return []
    records = [file.path for own in latest_records(path).values() for file in own]
    return records or [file for file in sorted(path.glob("*.json")) if file.name != "manifest.json"]


def _side_from_configs(path: Path, request: Request) -> Side:
    network = load([path], BookConfig, request)
    editions: list[Edition] = [
        MadeEdition(
            each.config, has_own_id="id" in each.node.entries() or len(network.stations) > 1
        )
        for each in network.stations
    ]
    return Side(editions, network.faults)


def _side_from_old_configs(path: Path, request: Request) -> Side:
    with warnings.catch_warnings(action="ignore"):  # Nobody will fix an old config.
        return _side_from_configs(path, request)


def _side_from_records(folder: Path) -> Side:
    """The books that the stations hold, by a folder of records."""
    side = Side([], [])
    for files in latest_records(folder).values():
        shelf = Shelf(files)
        try:
            side.editions.extend([*filter(shelf.is_in_use, shelf.records(shelf.periods))])
        except InputError as fault:
            side.faults.append(str(fault))
    return side


def _side_from_books(given: Path, paths: Sequence[Path], others: Sequence[Config]) -> Side:
    if given.is_dir() and paths[0].name.endswith(ENDING):
        return _side_from_records(given)
    side = Side([], [])
    for path in paths:
        try:
            book = read_record(path) if path.name.endswith(ENDING) else read_book(path, others)
            if not (isinstance(book, Record) and book.action == "retired"):
                side.editions.append(book)
        except InputError as fault:
            side.faults.append(str(fault))
    return side


def of_paths(old: Path, new: Path, request: Request) -> tuple[Side, Side]:
    """The old side and the new, each a config, a JSON file, a record, or a folder of those."""
    old_books, new_books = _books_in(old), _books_in(new)
    if old_books and new_books and request != Request():
        warn("--year and --season have no effect on a book's JSON file or record")
    old_side = Side([], []) if old_books else _side_from_old_configs(old, request)
    new_side = Side([], []) if new_books else _side_from_configs(new, request)
    configs = [
        e.config for e in (*old_side.editions, *new_side.editions) if isinstance(e, MadeEdition)
    ]
    return (
        _side_from_books(old, old_books, configs) if old_books else old_side,
        _side_from_books(new, new_books, configs) if new_books else new_side,
    )


@contextmanager
def of_a_revision(path: Path, revision: str, request: Request) -> Iterator[tuple[Side, Side]]:
    """A context that yields two sides: a config or folder at a git revision, and as it is now."""
    if _books_in(path):
        raise InputError(f"--rev: {path} is not a config; give a config, or a folder of configs")
    with checkout(path, revision) as (root, then):
        old = Side([], [])
        is_there = then.is_file() or any(
            f.suffix.lower() in (".yaml", ".yml") for f in then.rglob("*")
        )
        if not is_there:
            lack = (
                f"--rev: {path} did not exist at {revision}. If it has been moved, make a copy of "
                f"that revision with `git worktree add ../then {revision}`, and give OLD and NEW"
            )
            if path.is_dir():
                raise InputError(lack)
            warn(lack)
        try:
            old = _side_from_old_configs(then, request) if is_there else old
        except InputError as fault:
            old.faults.append(str(fault))
        faults = [fault.replace(f"{root}{os.sep}", f"{revision}:") for fault in old.faults]
        yield Side(old.editions, faults), _side_from_configs(path, request)
