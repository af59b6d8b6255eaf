"""The added cells of many rows as text, made from arrays of digits rather than row by row."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Characters = NDArray[np.uint8]  # [place, row]; 0 is no character.


def _constant(text: bytes, count: int) -> Characters:
    return np.broadcast_to(np.frombuffer(text, np.uint8)[:, None], (len(text), count))


def _digits(values: NDArray[np.int64], least: int) -> Characters:
    """The digits of whole numbers, padded with zeros in front to at least `least` digits."""
    count = max(len(str(values.max(initial=0))), least)
    digits = np.empty((count, len(values)), dtype=np.uint8)
    for place in range(count):
        higher = values // 10
        digits[count - 1 - place] = values - 10 * higher + ord("0")
        if place >= least:
            digits[count - 1 - place] *= values > 0
        values = higher
    return digits


def _numbers(values: NDArray[np.float64], decimals: int, point: bytes, none: bytes) -> Characters:
    is_known = np.abs(values) < 1e12
    units = np.rint(np.where(is_known, values, 0) * 10**decimals).astype(np.int64)
    digits = _digits(np.abs(units), decimals + 1)
    sign = (units < 0)[None].astype(np.uint8) * ord("-")
    parts = [sign, digits[:-decimals], _constant(point, len(values)), digits[-decimals:]]
    characters = np.concatenate(parts)
    characters[:, ~is_known] = np.frombuffer(none.ljust(len(characters), b"\0"), np.uint8)[:, None]
    return characters


def _dates(values: NDArray[np.datetime64]) -> Characters:
    if np.datetime_data(values.dtype)[0] == "ms":  # Instants in UTC.
        instants = values.astype("S23").view(np.uint8).reshape(-1, 23).T
        return np.concatenate([instants, _constant(b"Z", len(values))])
    distinct, codes = np.unique(values, return_inverse=True)
    texts: Characters = distinct.astype("S10").view(np.uint8).reshape(-1, 10).T
    return texts[:, codes]


def row_endings(
    columns: Sequence[tuple[NDArray[Any], int]], separator: bytes, point: bytes, none: bytes
) -> list[bytes]:
    """The text to append to each row. Each item of `columns` is (values, number of decimals)."""
    count, parts = len(columns[0][0]), []
    for values, decimals in columns:
        parts.append(_constant(separator, count))
        if values.dtype == np.bool_:
            parts.append(values[None].astype(np.uint8) + ord("0"))
        elif values.dtype.kind == "M":
            parts.append(_dates(values))
        else:
            parts.append(_numbers(values, decimals, point, none))
    text = np.concatenate([*parts, _constant(b"\n", count)]).T.tobytes()
    return text.translate(None, b"\0").split(b"\n")[:-1]
