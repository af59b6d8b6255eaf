"""Compares the rows of one section in two editions."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple, TypeGuard

import numpy as np
from numpy.typing import NDArray

from almanac.editions.records.carried import row_key_of
from almanac.editions.records.figures import (
    Cells,
    SectionTable,
    TimeCells,
    decimals_of,
    row_count,
    rows_of,
)
from almanac.sky.fit import Floats

_SAME_MS = 1.5  # The last digit of a time may depend on the period that was searched.
_RowKey = tuple[Any, ...]


@dataclass
class SectionDiff:
    """How many of a section's rows are new, gone and changed, and how far their times move."""

    changed: int = 0
    earlier_s: float = 0.0  # The largest shifts of a time on the book's clock, in each direction.
    later_s: float = 0.0
    has_other_columns: bool = False
    columns: set[str] = field(default_factory=set)  # The columns in which a value changed.
    # Counts of added and removed rows, by the row key without its first part (a rule's name, say).
    come: Counter[_RowKey] = field(default_factory=Counter)
    gone: Counter[_RowKey] = field(default_factory=Counter)

    def __bool__(self) -> bool:
        return bool(self.added or self.removed or self.changed)

    @property
    def added(self) -> int:
        """The number of rows that only the new edition has."""
        return self.come.total()

    @property
    def removed(self) -> int:
        """The number of rows that only the old edition has."""
        return self.gone.total()

    @property
    def largest_shift_s(self) -> float:
        """The largest shift of a time on the book's clock, earlier or later, to the millisecond."""
        return round(max(self.earlier_s, self.later_s), 3)


def _by_key(table: SectionTable, section: str) -> dict[_RowKey, list[int]]:
    parts = [table.get(key) for key in row_key_of(section)]
    lists = [p.tolist() if isinstance(p, np.ndarray) else [None] * row_count(table) for p in parts]
    rows = defaultdict(list)
    for row, key in enumerate(zip(*lists, strict=True)):
        rows[tuple(part if part == part else None for part in key)].append(row)  # NaN is no key.
    return rows


def _first_times_ms(table: SectionTable) -> Floats:
    """The first instant of each row; 0 for a row without any."""
    found = np.zeros(row_count(table))
    for cells in reversed(table.values()):
        if isinstance(cells, TimeCells):
            found = np.where(np.isnan(cells.utc_ms[:, 0]), found, cells.utc_ms[:, 0])
    return found


def _pairs(
    olds: list[int], news: list[int], old_ms: Floats, new_ms: Floats
) -> Iterator[tuple[int, int]]:
    """Pairs the old and new rows of one key: in order if equally many, else by nearest time."""
    if len(olds) == len(news):
        yield from zip(olds, news, strict=True)
        return
    free_olds, free_news = set(olds), set(news)
    for old, new in sorted(product(olds, news), key=lambda p: abs(old_ms[p[0]] - new_ms[p[1]])):
        if old in free_olds and new in free_news:
            free_olds.remove(old)
            free_news.remove(new)
            yield old, new


class PairedRows(NamedTuple):
    """The indices of the old rows and of their new partners, and of the rows without a partner."""

    old: NDArray[np.intp]
    new: NDArray[np.intp]
    gone: NDArray[np.intp]
    come: NDArray[np.intp]


def paired_rows(old: SectionTable, new: SectionTable, section: str) -> PairedRows:
    """Matches the rows of a section in two editions."""
    old_rows, new_rows = _by_key(old, section), _by_key(new, section)
    times_ms = _first_times_ms(old), _first_times_ms(new)
    pairs = [p for key, olds in old_rows.items() for p in _pairs(olds, new_rows[key], *times_ms)]
    olds, news = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
    gone, come = (np.delete(np.arange(row_count(t)), own) for t, own in ((old, olds), (new, news)))
    return PairedRows(olds, news, gone, come)


def time_shifts_ms(old: TimeCells, new: TimeCells) -> tuple[NDArray[np.bool_], Floats, Floats]:
    """Which rows gain or lose a time; and how far the others move, in UTC and on the clock."""
    old_counts, new_counts = (np.isfinite(each.utc_ms).sum(axis=1) for each in (old, new))
    is_other = (old_counts != new_counts) | (old.stays != new.stays)
    width = min(old.utc_ms.shape[1], new.utc_ms.shape[1])
    utc_ms, offsets_ms = (
        b[:, :width] - a[:, :width] for a, b in zip(old[:2], new[:2], strict=True)
    )
    readings_ms = utc_ms + offsets_ms
    for shifts_ms in (utc_ms, readings_ms):
        shifts_ms[is_other[:, None] | ~(np.abs(shifts_ms) > _SAME_MS)] = 0
    return is_other, utc_ms, readings_ms


def _differing_times(old: TimeCells, new: TimeCells, found: SectionDiff) -> NDArray[np.bool_]:
    """Which rows' times differ, in UTC or on the book's clock. Notes the shifts in `found`."""
    is_other, utc_ms, readings_ms = time_shifts_ms(old, new)
    found.later_s = max(found.later_s, float(readings_ms.max(initial=0)) / 1000)
    found.earlier_s = max(found.earlier_s, -float(readings_ms.min(initial=0)) / 1000)
    return np.asarray(is_other | utc_ms.any(axis=1) | readings_ms.any(axis=1))


def _differing_numbers(old: Floats, new: Floats) -> NDArray[np.bool_]:
    """Which numbers differ. One unit in the third or a later decimal counts as rounding."""
    decimals = decimals_of(np.concatenate([old, new]))
    rounding = (1.5 if decimals >= 3 else 0.5) * 10**-decimals
    return np.asarray((np.isnan(old) != np.isnan(new)) | (np.abs(new - old) > rounding))


def as_words(cells: Cells) -> NDArray[np.str_]:
    """Any column as text. This is needed for an empty column of a JSON file, which has no type."""
    if isinstance(cells, TimeCells):
        return np.where(np.isnan(cells.utc_ms[:, 0]), cells.stays, "a time")
    return np.where(cells == cells, cells.astype(np.str_), "")


def is_numbers(cells: Cells) -> TypeGuard[Floats]:
    """Whether a column has numbers."""
    return isinstance(cells, np.ndarray) and cells.dtype.kind == "f"


def _differing(old: Cells, new: Cells, found: SectionDiff) -> NDArray[np.bool_]:
    if isinstance(old, TimeCells) and isinstance(new, TimeCells):
        return _differing_times(old, new, found)
    if is_numbers(old) and is_numbers(new):
        return _differing_numbers(old, new)
    return np.asarray(as_words(old) != as_words(new))


def _counted_by_key(table: SectionTable, rows: NDArray[np.intp], section: str) -> Counter[_RowKey]:
    own = _by_key({key: rows_of(cells, rows) for key, cells in table.items()}, section)
    return Counter(key[1:] for key, indices in own.items() for _ in indices)


def compare_section(
    old: SectionTable, new: SectionTable, section: str, *, do_columns_count: bool
) -> SectionDiff:
    """The differences of a section's rows.

    A column that only one edition has changes every row if `do_columns_count`, and else none.
    """
    pairs = paired_rows(old, new, section)
    found = SectionDiff(
        come=_counted_by_key(new, pairs.come, section),
        gone=_counted_by_key(old, pairs.gone, section),
    )
    is_changed = np.zeros(len(pairs.old), dtype=np.bool_)
    for column in old | new:
        if column in old and column in new:
            cells = rows_of(old[column], pairs.old), rows_of(new[column], pairs.new)
            differs = _differing(*cells, found)
        else:
            differs = np.full(len(pairs.old), do_columns_count)
            found.has_other_columns |= do_columns_count
        is_changed |= differs
        if differs.any():
            found.columns.add(column)
    found.changed = int(is_changed.sum())
    return found
