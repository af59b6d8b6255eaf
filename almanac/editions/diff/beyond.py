"""Finds the dates on which two editions' figures differ by more than a leeway allows."""

from collections.abc import Collection
from datetime import date

import numpy as np
from numpy.typing import NDArray

from almanac.editions.diff.rows import as_words, is_numbers, paired_rows, time_shifts_ms
from almanac.editions.records.figures import J2000, Cells, SectionTable, TimeCells, rows_of
from almanac.editions.records.leeway import ColumnTolerance, Leeway
from almanac.editions.records.made import MadeEdition

_Rows = NDArray[np.intp]


def _differ(old: Cells, new: Cells, column: ColumnTolerance, most_s: float) -> NDArray[np.bool_]:
    if isinstance(old, TimeCells) and isinstance(new, TimeCells):
        is_other, *shifts_ms = time_shifts_ms(old, new)
        return np.asarray(is_other | (np.abs(shifts_ms) > 1000 * most_s).any(axis=(0, 2)))
    if is_numbers(old) and is_numbers(new):
        sizes = np.abs(new - old)
        if column.turn:
            sizes = np.minimum(sizes, np.abs(column.turn - sizes))
        return np.asarray((np.isnan(old) != np.isnan(new)) | (sizes > column.most(most_s)))
    return np.asarray(as_words(old) != as_words(new))


def _dates_of(table: SectionTable, rows: _Rows, first_day: date) -> set[date]:
    """The dates of these rows and of their times, for the rows that reach the first day."""
    own = table.get("date")
    if not isinstance(own, np.ndarray):  # Such rows hold for all dates.
        return {date.max} if rows.size else set()
    days = [own[rows, None]]
    for cells in table.values():
        if isinstance(cells, TimeCells):
            readings_ms = (cells.utc_ms + cells.offsets_ms)[rows]
            readings = J2000 + np.nan_to_num(readings_ms).astype("timedelta64[ms]")
            days.append(np.where(np.isnan(readings_ms), days[0], readings.astype(own.dtype)))
    every = np.hstack(days)
    return set(np.unique(every[every.max(axis=1) >= np.datetime64(first_day)]).tolist())


def dates_beyond(
    old: SectionTable,
    new: MadeEdition,
    section: str,
    leeway: Leeway,
    columns: Collection[str] | None = None,
) -> set[date]:
    """The dates of the rows that come, go, or differ by more than the leeway.

    Only these columns count; or, by default, all the columns that both editions have.
    """
    table = new.table(section)
    pairs = paired_rows(old, table, section)
    is_beyond = np.zeros(len(pairs.old), dtype=np.bool_)
    for key in old.keys() & table.keys() & set(columns or old):
        cells = rows_of(old[key], pairs.old), rows_of(table[key], pairs.new)
        is_beyond |= _differ(*cells, new.tolerance_of(section, key), leeway.tolerance_s)
    was = _dates_of(old, np.append(pairs.old[is_beyond], pairs.gone), leeway.first_day)
    return was | _dates_of(table, np.append(pairs.new[is_beyond], pairs.come), leeway.first_day)
