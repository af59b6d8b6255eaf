"""Compares the rows of one section in two editions."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

import numpy as np

from almanac.compare.editions import Edition
from almanac.output.data.records import Records, Value
from almanac.sections import SECTIONS
from almanac.sky.timescales import DAY_S

_INSTANT = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]{12}Z")
_J2000 = np.datetime64("2000-01-01T12:00", "ms")
_SAME_S = 0.0015  # The last figure of an instant may depend on the period that it was found in.
_ON_UTC = ("soundings",)  # Whatever the book's clock.


class Instant(NamedTuple):
    """An instant and its reading on the book's clock, each in seconds from J2000."""

    utc_s: float
    reading_s: float


class CellChange(NamedTuple):
    """A figure that differs: its row's key, its column, and its old and new values or instants."""

    key: tuple[Value, ...]
    column: str
    old: Value | list[Instant]
    new: Value | list[Instant]


@dataclass
class SectionDiff:
    """How many of a section's rows are new, gone and changed, and how far their times move."""

    added: int = 0
    removed: int = 0
    changed: int = 0
    earlier_s: float = 0.0  # The largest shifts of a reading, each way.
    later_s: float = 0.0
    cells: list[CellChange] = field(default_factory=list)  # Only the first few.
    columns: set[str] = field(default_factory=set)  # All in which a figure has changed.

    def __bool__(self) -> bool:
        return bool(self.added or self.removed or self.changed)

    @property
    def largest_shift_s(self) -> float:
        """The largest shift of a reading in either direction, to the millisecond."""
        return round(max(self.earlier_s, self.later_s), 3)


MOST_CELLS = 200
_Row = dict[str, Value]


def _texts(value: Value) -> list[str]:
    if isinstance(value, str):
        return value.split() if value.endswith("Z") else []
    return value if isinstance(value, list) else []


class _Rows:
    """One edition's rows of a section by their keys, with all their instants read."""

    def __init__(self, edition: Edition, section: str) -> None:
        records = edition.records(section) if section in edition.sections else Records([], [])
        self.columns, self.by_key = (
            records.columns,
            defaultdict[tuple[Value, ...], list[_Row]](list),
        )
        texts, keys = set[str](), SECTIONS[section].row_key
        for values in records.rows:
            row = dict(zip(records.columns, values, strict=True))
            self.by_key[tuple(map(row.get, keys))].append(row)
            texts.update(*map(_texts, values))
        instants = [text for text in texts if _INSTANT.fullmatch(text)]
        utc_s = (np.array([t[:-1] for t in instants], "datetime64[ms]") - _J2000).astype(
            float
        ) / 1000
        readings_s = utc_s
        if instants and section not in _ON_UTC:
            readings_s = utc_s + edition.offsets_s(section, utc_s / DAY_S)
        found = map(Instant, utc_s.tolist(), readings_s.tolist())
        self._instants = dict(zip(instants, found, strict=True))

    def instants(self, value: Value) -> list[Instant]:
        return [self._instants[text] for text in _texts(value) if text in self._instants]

    def first_s(self, row: _Row) -> float:
        return next((each.utc_s for value in row.values() for each in self.instants(value)), 0)


def _pairs(old: _Rows, new: _Rows, key: tuple[Value, ...]) -> Iterator[tuple[_Row, _Row]]:
    """The rows of one key that stand for the same thing: in order, or the nearest in time."""
    olds, news = old.by_key.get(key, []), new.by_key.get(key, [])
    if len(olds) == len(news):
        yield from zip(olds, news, strict=True)
        return
    times = [[side.first_s(row) for row in rows] for side, rows in ((old, olds), (new, news))]
    taken: set[tuple[int, int]] = set()
    near = product(range(len(olds)), range(len(news)))
    for a, b in sorted(near, key=lambda pair: abs(times[0][pair[0]] - times[1][pair[1]])):
        if taken.isdisjoint([(0, a), (1, b)]):
            taken |= {(0, a), (1, b)}
            yield olds[a], news[b]


def _is_same(old: Value, new: Value) -> bool:
    """Whether two figures are equal, but for a fine last place that was rounded the other way."""
    if not (isinstance(old, int | float) and isinstance(new, int | float)) or old == new:
        return old == new
    decimals = max(len(f"{each:.10f}".rstrip("0").partition(".")[2]) for each in (old, new))
    return decimals >= 3 and abs(old - new) < 1.01 * 10**-decimals


def _has_moved(olds: Sequence[Instant], news: Sequence[Instant], found: SectionDiff) -> bool:
    """Whether a cell's instants or readings differ. It notes their shifts."""
    if len(olds) != len(news):
        return True
    has_moved = False
    for old, new in zip(olds, news, strict=True):
        shift_s = new.reading_s - old.reading_s
        if abs(shift_s) > _SAME_S:
            found.later_s, found.earlier_s = (
                max(found.later_s, shift_s),
                max(found.earlier_s, -shift_s),
            )
        has_moved |= max(abs(shift_s), abs(new.utc_s - old.utc_s)) > _SAME_S
    return has_moved


def compare_section(old_edition: Edition, new_edition: Edition, section: str) -> SectionDiff:
    """The differences of a section's rows, in the columns that both editions have."""
    old, new, found = _Rows(old_edition, section), _Rows(new_edition, section), SectionDiff()
    columns = [c for c in old.columns if c in new.columns and not c.endswith("local")]
    for key in old.by_key | new.by_key:
        pairs = list(_pairs(old, new, key))
        found.removed += len(old.by_key.get(key, [])) - len(pairs)
        found.added += len(new.by_key.get(key, [])) - len(pairs)
        for old_row, new_row in pairs:
            cells = []
            for column in columns:
                was, is_now = old_row[column], new_row[column]
                olds, news = old.instants(was), new.instants(is_now)
                if _has_moved(olds, news, found) if olds or news else not _is_same(was, is_now):
                    cells.append(CellChange(key, column, olds or was, news or is_now))
            found.changed += bool(cells)
            found.columns.update(cell.column for cell in cells)
            if len(found.cells) <= MOST_CELLS:
                found.cells += cells
    return found
