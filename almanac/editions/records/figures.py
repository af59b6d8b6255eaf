"""A section's figures in the form in which editions are compared and recorded."""

from collections.abc import Callable, Collection
from datetime import date
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from almanac.book.results import LocalColumn, Results, Texts, TimeColumn
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_MS

J2000 = np.datetime64("2000-01-01T12:00", "ms")
_SECTIONS_IN_UTC = ("soundings",)  # Whatever the book's clock.


class TimeCells(NamedTuple):
    """A column of instants. The arrays of numbers are [row, place], with NaN for none."""

    utc_ms: Floats  # From J2000.
    offsets_ms: Floats  # How far the book's clock is ahead of UTC.
    stays: Texts  # For each row "above" or "below", if that is why it has no time; else empty.


# Any other column is an array of dates, of floats or of words.
Cells: TypeAlias = TimeCells | NDArray[Any]
SectionTable: TypeAlias = dict[str, Cells]


def row_count(table: SectionTable) -> int:
    """The number of rows in a table."""
    first = next(iter(table.values()), np.empty(0))
    return len(first.stays if isinstance(first, TimeCells) else first)


def rows_of(cells: Cells, rows: NDArray[np.intp]) -> Cells:
    """The cells of some rows of a column."""
    if isinstance(cells, TimeCells):
        return TimeCells(cells.utc_ms[rows], cells.offsets_ms[rows], cells.stays[rows])
    return cells[rows]


def _stacked(first: Cells, second: Cells) -> Cells:
    if not (isinstance(first, TimeCells) and isinstance(second, TimeCells)):
        return np.concatenate([first, second])
    width = max(first.utc_ms.shape[1], second.utc_ms.shape[1])
    utc_ms, offsets_ms = (
        np.vstack(
            [np.pad(a, [(0, 0), (0, width - a.shape[1])], constant_values=np.nan) for a in own]
        )
        for own in zip(first[:2], second[:2], strict=True)
    )
    return TimeCells(utc_ms, offsets_ms, np.concatenate([first.stays, second.stays]))


def with_rows_of(old: SectionTable, new: SectionTable, dates: Collection[date]) -> SectionTable:
    """The old table, with the new rows for these dates.

    It is the new table itself if the two have other columns, or if no old row is left.
    """
    if old.keys() != new.keys():
        return new
    if "date" not in old:
        return new if dates else old
    days = np.array(sorted(dates), dtype="datetime64[D]")
    kept = np.flatnonzero(~np.isin(np.asarray(old["date"]), days))
    taken = np.flatnonzero(np.isin(np.asarray(new["date"]), days))
    if not kept.size:
        return new
    return {key: _stacked(rows_of(old[key], kept), rows_of(new[key], taken)) for key in new}


def time_cells(
    section: str, column: TimeColumn, offsets_ms_at: Callable[[Floats], Floats]
) -> TimeCells:
    """A column of times as `TimeCells`. `offsets_ms_at` gives the clock's offsets at UTC days."""
    utc_ms = (column.utc - J2000) / np.timedelta64(1, "ms")
    offsets_ms, is_time = utc_ms * 0, ~np.isnan(utc_ms)
    if section not in _SECTIONS_IN_UTC and is_time.any():
        offsets_ms[is_time] = np.round(offsets_ms_at(utc_ms[is_time] / DAY_MS))
    stays = np.full(len(utc_ms), "") if column.stays is None else column.stays
    return TimeCells(utc_ms, offsets_ms, np.where(is_time.any(axis=1), "", stays))


def table_of(
    section: str, results: Results, offsets_ms_at: Callable[[Floats], Floats]
) -> SectionTable:
    """A section's results as a table. Local times are left out, since the offsets give them."""
    return {
        key: time_cells(section, own, offsets_ms_at) if isinstance(own, TimeColumn) else own.values
        for key, own in results.columns.items()
        if not isinstance(own, LocalColumn)
    }


def decimals_of(values: Floats) -> int:
    """The number of decimals to which some numbers were rounded; 9 at most."""
    finite = values[np.isfinite(values)]
    return next((count for count in range(9) if (finite.round(count) == finite).all()), 9)
