"""Figures as rows of plain values, for CSV and JSON."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from fractions import Fraction
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from almanac.events.days import Passages
from almanac.sky.clock import Clock
from almanac.sky.fit import Floats
from almanac.sky.timescales import Instants, instants_of

Value: TypeAlias = str | float | list[str] | None

_DAYS_AT_ONCE = 32  # Keeps the strings of a long period out of memory.


class Records(NamedTuple):
    """A table for the data files: its columns' keys, and its rows, which may be an iterator."""

    columns: Sequence[str]
    rows: Iterable[Sequence[Value]]
    names: Sequence[str] = ()  # The columns of a user's own text, which is never a date or formula.
    added: Sequence[str] = ()  # The last columns, which the first workbooks did not have.


def from_columns(**columns: Sequence[Value]) -> Records:
    """The records made of these columns, which must be equally long, in the order given."""
    return Records(list(columns), zip(*columns.values(), strict=True))


def _iso(instants: Instants) -> list[str]:
    texts: list[str] = np.datetime_as_string(instants.ravel()).tolist()
    return texts


def utc_texts(utc_days: Floats) -> list[str | None]:
    """The instants as ISO 8601 texts in UTC, in a flat list; None for NaN."""
    return [None if text == "NaT" else text + "Z" for text in _iso(instants_of(utc_days))]


@cache
def _offset_text(offset_ms: int) -> str:
    """An offset from UTC as ISO 8601 writes it, such as `+05:30`.

    It has seconds where the offset does, as on a solar clock, or the instant would be lost.
    """
    minutes, ms = divmod(abs(offset_ms), 60_000)
    seconds = f":{ms / 1000:06.3f}".removesuffix(".000") if ms else ""
    return f"{'-' if offset_ms < 0 else '+'}{minutes // 60:02}:{minutes % 60:02}{seconds}"


def local_texts(clock: Clock, utc_days: Floats) -> list[str | None]:
    """The instants as ISO 8601 texts on a clock, with its offset, in a flat list; None for NaN."""
    offsets_ms = clock.offset_ms(utc_days).astype(int).ravel().tolist()
    return [
        None if text == "NaT" else text + _offset_text(offset_ms)
        for text, offset_ms in zip(_iso(clock.readings(utc_days)), offsets_ms, strict=True)
    ]


def numbers(values: Floats, decimals: int) -> list[float | None]:
    """The values rounded to so many decimals, in a flat list; None for NaN."""
    # Adding zero turns −0.0 into 0.0.
    return [None if v != v else v for v in (np.round(values, decimals) + 0.0).ravel().tolist()]


def directions(angles_deg: Floats, decimals: int) -> list[float | None]:
    """The angles from 0° to under 360°, rounded first so that none is 360°; None for NaN."""
    return numbers(angles_deg.round(decimals) % 360, decimals)


def label_number(value: Fraction | float) -> float:
    """An angle or a height as it was asked for: 6, not 6.0."""
    return int(value) if value == int(value) else round(float(value), 9)


def texts_or_status(passages: Passages) -> list[str]:
    """Each instant, or `above` or `below` where there is none."""
    pairs = zip(utc_texts(passages.utc_days), passages.status.ravel().tolist(), strict=True)
    return [text or status for text, status in pairs]


def crossing_rows(
    clock: Clock,
    dates: list[date],
    labels: list[float],
    events: dict[str, Passages],
    *,
    azimuths: bool,
) -> Iterator[Sequence[Value]]:
    """A row for each crossing, in order of date, label and event.

    It holds the date, event, label, status, UTC, local time and, if asked for, the azimuth.
    """
    for first in range(0, len(dates), _DAYS_AT_ONCE):
        chunk = slice(first, min(first + _DAYS_AT_ONCE, len(dates)))
        streams = []
        for event, all_passages in events.items():
            passages = all_passages[chunk]
            columns: list[Sequence[Value]] = [
                [text for day in dates[chunk] for text in [day.isoformat()] * len(labels)],
                [event] * passages.utc_days.size,
                labels * len(passages.utc_days),
                passages.status.ravel().tolist(),
                utc_texts(passages.utc_days),
                local_texts(clock, passages.utc_days),
            ]
            if azimuths:
                azimuth_deg = passages.azimuth_deg(clock.site, clock.sun)
                columns.append(directions(azimuth_deg, 4))
            streams.append(zip(*columns, strict=True))
        for rows in zip(*streams, strict=True):
            yield from rows
