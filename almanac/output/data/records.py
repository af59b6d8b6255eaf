"""Typed results as rows of plain values: the one place where figures become text for files."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from almanac.book import results
from almanac.book.results import (
    DataColumn,
    DateColumn,
    LocalColumn,
    NumberColumn,
    Results,
    TimeColumn,
    WordColumn,
)
from almanac.sky.clock import Clock
from almanac.sky.fit import Floats
from almanac.sky.timescales import Instants, days_of_instants

Value: TypeAlias = str | float | list[str] | None

_ROWS_AT_ONCE = 2000  # Keeps the strings of a long period out of memory.


class Records(NamedTuple):
    """A table for the data files: its columns' keys, and its rows, which may be an iterator."""

    columns: Sequence[str]
    rows: Iterable[Sequence[Value]]
    names: Sequence[str] = ()  # The columns of a user's own text, which is never a date or formula.

    def as_dicts(self) -> list[dict[str, Any]]:
        """Each row as a dict by the columns' keys."""
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]


def from_columns(**columns: Sequence[Value]) -> Records:
    """The records made of these columns, which must be equally long, in the order given."""
    return Records(list(columns), zip(*columns.values(), strict=True))


def _iso(instants: Instants, suffixes: Iterable[str]) -> list[str | None]:
    texts = zip(np.datetime_as_string(instants).tolist(), suffixes, strict=False)
    return [None if text == "NaT" else text + suffix for text, suffix in texts]


@cache
def _offset_text(offset_ms: int) -> str:
    """An offset from UTC as ISO 8601 writes it, such as `+05:30`.

    The text includes seconds if the offset has any, as on a solar clock. Without them it would name
    a different instant.
    """
    minutes, ms = divmod(abs(offset_ms), 60_000)
    seconds = f":{ms / 1000:06.3f}".removesuffix(".000") if ms else ""
    return f"{'-' if offset_ms < 0 else '+'}{minutes // 60:02}:{minutes % 60:02}{seconds}"


def time_values(column: TimeColumn, rows: slice, clock: Clock | None = None) -> list[Value]:
    """The instants of some rows as ISO 8601 texts, in UTC or on a clock.

    A row without an instant has "above" or "below", if the column gives that reason.
    """
    utc = column.utc[rows]
    if clock:
        texts = values_of(results.local_times(clock, days_of_instants(utc)))
    else:
        texts = [*_iso(utc.ravel(), ["Z"] * utc.size)]
    if column.form == "one" and column.stays is None:
        return texts
    stays = [""] * len(utc) if column.stays is None else column.stays[rows].tolist()
    by_row = zip(*[iter(texts)] * utc.shape[1], strict=True)
    lists = [
        [str(text) for text in own if text] or [why] * bool(why)
        for own, why in zip(by_row, stays, strict=True)
    ]
    return [*lists] if column.form == "list" else [" ".join(own) or None for own in lists]


def values_of(column: DataColumn, rows: slice = slice(None)) -> list[Value]:
    """A column's values in some rows, as JSON has them; None where there is no value."""
    match column:
        case DateColumn(days):
            return [*np.datetime_as_string(days[rows]).tolist()]
        case NumberColumn(values, is_label=True):
            return [None if v != v else v if v % 1 else int(v) for v in values[rows].tolist()]
        case NumberColumn(values):
            return [None if value != value else value for value in values[rows].tolist()]
        case WordColumn(codes, words):
            return [words[code] for code in codes[rows].tolist()]
        case LocalColumn(utc, offsets_ms):
            own = LocalColumn(utc[rows], offsets_ms[rows])
            return [*_iso(own.readings, map(_offset_text, own.offsets_ms.astype(int).tolist()))]
        case TimeColumn():
            return time_values(column, rows)


def blocks(count: int) -> Iterator[slice]:
    """Slices that divide `count` rows into batches, so that little text is in memory at once."""
    return (slice(first, first + _ROWS_AT_ONCE) for first in range(0, count, _ROWS_AT_ONCE))


def records_of(found: Results) -> Records:
    """The rows of a section's results, which are made as they are read."""
    columns = found.columns
    rows = (
        row
        for block in blocks(found.row_count)
        for row in zip(*(values_of(each, block) for each in columns.values()), strict=True)
    )
    names = [key for key, own in columns.items() if isinstance(own, WordColumn) and own.is_name]
    return Records(list(columns), rows, names)


def utc_texts(utc_days: Floats) -> list[Value]:
    """The instants as ISO 8601 texts in UTC, in a flat list; None for NaN."""
    return values_of(results.times(utc_days))


def local_texts(clock: Clock, utc_days: Floats) -> list[Value]:
    """The instants as ISO 8601 texts on a clock, with its offset, in a flat list; None for NaN."""
    return values_of(results.local_times(clock, utc_days))


def numbers(values: Floats, decimals: int) -> list[Value]:
    """The values rounded to so many decimals, in a flat list; None for NaN."""
    return values_of(results.numbers(values, decimals))
