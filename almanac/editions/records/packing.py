"""A section's figures as plain data that compresses well, and back again without loss."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from almanac.editions.records.figures import (
    Cells,
    SectionTable,
    TimeCells,
    decimals_of,
    row_count,
    rows_of,
)
from almanac.sky.fit import Floats

_HIGHEST_ORDER = 4


def _pack_integers(values: Floats) -> dict[str, Any]:
    """Packs whole numbers, some of which may be NaN.

    `runs` has the lengths of the runs of numbers and of NaNs, in turn. `steps` has the numbers
    after differences were taken `order` times; the order that needs the fewest bits is chosen.
    """
    is_absent = np.isnan(values)
    edges = np.flatnonzero(np.diff(is_absent, prepend=False))
    orders = [values[~is_absent].round().astype(np.int64)]
    for _ in range(_HIGHEST_ORDER):
        orders.append(np.diff(orders[-1], prepend=0))
    bits = [int(np.frexp(each)[1].sum()) for each in orders]
    order = bits.index(min(bits))
    runs = np.diff([0, *edges, len(values)]).tolist()
    return {"runs": runs, "order": order, "steps": orders[order].tolist()}


def _unpack_integers(packed: dict[str, Any]) -> Floats:
    is_present = np.repeat(np.arange(len(packed["runs"])) % 2 == 0, packed["runs"])
    present = np.array(packed["steps"], dtype=np.int64)
    for _ in range(packed["order"]):
        present = present.cumsum()
    values = np.full(len(is_present), np.nan)
    values[is_present] = present
    return values


def _pack(cells: Cells) -> dict[str, Any]:
    if isinstance(cells, TimeCells):
        utc_ms, offsets_ms = ([_pack_integers(place) for place in each.T] for each in cells[:2])
        return {"utc_ms": utc_ms, "offsets_ms": offsets_ms, "stays": _pack(cells.stays)}
    if cells.dtype.kind == "M":
        return {"days": _pack_integers(cells.astype(np.int64).astype(np.float64))}
    if cells.dtype.kind == "U":
        words, codes = np.unique(cells, return_inverse=True)
        return {"words": words.tolist(), "codes": _pack_integers(codes.astype(np.float64))}
    decimals = decimals_of(cells)
    return {"decimals": decimals, "units": _pack_integers(cells * 10**decimals)}


def _unpack(packed: dict[str, Any]) -> Any:
    if "utc_ms" in packed:
        utc_ms, offsets_ms = (
            np.stack([_unpack_integers(place) for place in packed[key]], axis=1)
            for key in ("utc_ms", "offsets_ms")
        )
        return TimeCells(utc_ms, offsets_ms, _unpack(packed["stays"]))
    if "days" in packed:
        return _unpack_integers(packed["days"]).astype(np.int64).astype("datetime64[D]")
    if "words" in packed:
        codes = _unpack_integers(packed["codes"]).astype(np.intp)
        return np.array(packed["words"], dtype=np.str_)[codes]
    return _unpack_integers(packed["units"]) / 10 ** packed["decimals"]


def pack(table: SectionTable, row_key: tuple[str, ...]) -> dict[str, Any]:
    """A table as plain data. Its rows are sorted so that similar values follow one another."""
    sort_columns: list[NDArray[Any]] = [
        cells
        for key, cells in table.items()
        if key in row_key[1:] and isinstance(cells, np.ndarray)
    ]
    order = np.lexsort([np.arange(row_count(table)), *sort_columns])
    return {key: _pack(rows_of(cells, order)) for key, cells in table.items()}


def unpack(packed: dict[str, Any]) -> SectionTable:
    """The table that `pack` was given, with its rows in their sorted order."""
    return {key: _unpack(cells) for key, cells in packed.items()}
