"""A section's figures as typed columns. Only the writers in `output` turn them into text."""

from collections.abc import Iterable, Sequence
from datetime import date
from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from almanac.events.days import Passages
from almanac.events.nights import SharedOut
from almanac.events.search import Indices
from almanac.sky.clock import Clock
from almanac.sky.fit import Floats
from almanac.sky.timescales import Instants, instants_of

Texts: TypeAlias = NDArray[np.str_]
NO_ROWS: Indices = np.empty(0, dtype=np.intp)


class DateColumn(NamedTuple):
    """A date for each row, as datetime64[D]."""

    values: Instants


class NumberColumn(NamedTuple):
    """A number for each row, already rounded; NaN for none."""

    values: Floats
    is_label: bool = False  # A value from the config, written as 6 instead of 6.0.
    decimals: int = (
        0  # To which it is rounded. They give the column its tolerance between editions.
    )


class WordColumn(NamedTuple):
    """A text for each row, stored as an index into a short list of `words`."""

    codes: Indices
    words: Sequence[str]
    is_name: bool = False  # The user's own text, which is never a date or a formula.

    @property
    def values(self) -> Texts:
        """The word of each row."""
        return np.array(self.words, dtype=np.str_)[self.codes]


class TimeColumn(NamedTuple):
    """Instants in UTC: one for each row, or any number.

    The data files write a row's instants as one text, as a list, or joined by spaces.
    """

    utc: Instants  # [row, place], as datetime64[ms]; NaT where there is none.
    stays: Texts | None = None  # "above" or "below" where that is why a row has none, else empty.
    form: Literal["one", "list", "joined"] = "one"


class LocalColumn(NamedTuple):
    """An instant for each row on a clock, whose offset from UTC is given too."""

    utc: Instants
    offsets_ms: Floats

    @property
    def readings(self) -> Instants:
        """What the clock shows at each instant."""
        readings: Instants = self.utc + self.offsets_ms.astype("timedelta64[ms]")
        return readings


DataColumn: TypeAlias = DateColumn | NumberColumn | WordColumn | TimeColumn | LocalColumn


class Results(NamedTuple):
    """A section's figures: equally long columns by their keys, in the order of the data files."""

    columns: dict[str, DataColumn]
    added: Sequence[str] = ()  # The last columns, which the first workbooks did not have.

    @property
    def row_count(self) -> int:
        """The number of rows."""
        return len(next(iter(self.columns.values()))[0]) if self.columns else 0


def dates(days: Sequence[date] | Instants, each: int = 1) -> DateColumn:
    """A column of these dates, in which every date is repeated `each` times."""
    return DateColumn(np.array(days, dtype="datetime64[D]").repeat(each))


def numbers(values: ArrayLike, decimals: int) -> NumberColumn:
    """A column of these values, flattened and rounded."""
    # Adding zero turns −0.0 into 0.0.
    return NumberColumn(np.round(np.ravel(values), decimals) + 0.0, decimals=decimals)


def directions(angles_deg: Floats, decimals: int) -> NumberColumn:
    """A column of angles from 0° to under 360°. They are rounded first, so that none is 360°."""
    return numbers(angles_deg.round(decimals) % 360, decimals)


def labels(values: Iterable[Fraction | float], each: int = 1, times: int = 1) -> NumberColumn:
    """A column of angles, heights or counts.

    Every value is repeated `each` times, and then the whole sequence is repeated `times` times.
    """
    own = np.array([round(float(value), 9) for value in values], dtype=np.float64)
    return NumberColumn(np.tile(own.repeat(each), times), is_label=True)


def words(texts: Sequence[str] | Texts, *, is_name: bool = False) -> WordColumn:
    """A column of these texts."""
    distinct, codes = np.unique(np.array(texts, dtype=np.str_).ravel(), return_inverse=True)
    return WordColumn(codes, distinct.tolist(), is_name)


def times(utc_days: ArrayLike) -> TimeColumn:
    """A column with one instant for each row, from UTC days in which NaN is none."""
    return TimeColumn(instants_of(np.array(utc_days, dtype=np.float64).reshape(-1, 1)))


def local_times(clock: Clock, utc_days: Floats) -> LocalColumn:
    """A column of these instants, each with the clock's offset from UTC."""
    return LocalColumn(instants_of(utc_days).ravel(), clock.offset_ms(utc_days).ravel())


def times_or_stays(passages: Passages) -> TimeColumn:
    """A column of crossings, with the reason wherever there is none."""
    stays = np.where(np.isnan(passages.utc_days), passages.status, "").ravel()
    return times(passages.utc_days)._replace(stays=stays)


def time_lists(shared: SharedOut, stays: Texts | None, most: int) -> TimeColumn:
    """A column with any number of instants for each row.

    The column has `most` places in each row, or more if some row needs more.
    """
    counts = shared.counts
    utc_days = np.full((len(counts), max(most, counts.max(initial=0))), np.nan)
    is_filled = np.arange(utc_days.shape[1]) < counts[:, None]
    utc_days[is_filled] = shared.utc_days[shared.cuts[0] : shared.cuts[-1]]
    return TimeColumn(instants_of(utc_days), stays, "list")


def crossing_columns(
    clock: Clock,
    days: list[date],
    label: str,
    values: Sequence[Fraction | float],
    events: dict[str, Passages],
) -> tuple[dict[str, DataColumn], Passages]:
    """The columns of a table with a row for each date, label and event.

    The second result holds the crossings as one flat list, in the order of the rows.
    """
    flat = Passages(
        *(
            np.stack([getattr(each, name)[: len(days)] for each in events.values()], -1).ravel()
            for name in ("utc_days", "stays_above")
        )
    )
    statuses = np.where(np.isnan(flat.utc_days), 2 - flat.stays_above, 0)
    columns: dict[str, DataColumn] = {
        "date": dates(days, len(values) * len(events)),
        "event": WordColumn(np.arange(len(statuses)) % len(events), list(events)),
        label: labels(values, len(events), len(days)),
        "status": WordColumn(statuses, ("ok", "above", "below")),
        "utc": times(flat.utc_days),
        "local": local_times(clock, flat.utc_days),
    }
    return columns, flat


def joined(parts: Sequence[dict[str, DataColumn]], order: Indices | None = None) -> Results:
    """The rows of several tables with the same columns: one table after another, or in `order`."""
    rows = slice(None) if order is None else order

    def join(own: list[Any]) -> Any:
        if isinstance(own[0], WordColumn):
            shifts = np.cumsum([0, *(len(each.words) for each in own)])
            codes = np.concatenate([c.codes + shift for c, shift in zip(own, shifts, strict=False)])
            return own[0]._replace(codes=codes[rows], words=[w for c in own for w in c.words])
        return own[0]._make(
            np.concatenate(_equally_wide(each))[rows]
            if isinstance(each[0], np.ndarray)
            else each[0]
            for each in zip(*own, strict=True)
        )

    return Results({key: join([part[key] for part in parts]) for key in next(iter(parts), {})})


def _equally_wide(arrays: Sequence[Instants]) -> Sequence[Instants]:
    if arrays[0].ndim == 1:
        return arrays
    width, none = max(each.shape[1] for each in arrays), np.datetime64("NaT", "ms")
    return [
        np.pad(each, [(0, 0), (0, width - each.shape[1])], constant_values=none) for each in arrays
    ]
