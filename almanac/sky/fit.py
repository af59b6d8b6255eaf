"""Reads the Chebyshev series and the ΔT table that tools/fit_ephemeris.py writes."""

from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from almanac.errors import InputError

Floats: TypeAlias = NDArray[np.float64]

DATA_DIR = Path(__file__).parent / "data"
# TT days from J2000: 1749 October to 2201 March, so that 1750–2200 has a margin at each end.
FIRST_DAYS = -91_392.0
SPAN_DAYS = 32.0
SPAN_COUNT = 5152
LAST_DAYS = FIRST_DAYS + SPAN_COUNT * SPAN_DAYS
LEADING_TERMS = 2  # These are too large for single precision.
_MOST_AT_ONCE = 50_000  # The basis takes 200 bytes for each instant.


@cache
def _file(name: str) -> NDArray[Any]:
    return np.asarray(np.load(DATA_DIR / f"{name}.npy", mmap_mode="r"))


def tabulated_delta_t_s(days: Floats) -> Floats:
    """ΔT, which is TT − UT1, interpolated in the bundled table at days from J2000."""
    table_s = _file("delta_t")
    delta_t_s: Floats = np.interp((days - FIRST_DAYS) / SPAN_DAYS, np.arange(len(table_s)), table_s)
    return delta_t_s


def evaluate(name: str, tt_days: Floats, series: slice = slice(None)) -> Floats:
    """The values of some or all of the series of one data file, as [series, *tt_days.shape]."""
    if tt_days.size > _MOST_AT_ONCE:
        halves = [evaluate(name, half, series) for half in np.array_split(tt_days.ravel(), 2)]
        return np.concatenate(halves, axis=1).reshape(-1, *tt_days.shape)
    spans = _file(name)
    span_days = SPAN_DAYS * SPAN_COUNT / len(spans)  # A slow planet has fewer, longer spans.
    position = (tt_days.ravel() - FIRST_DAYS) / span_days
    if not np.all((position >= 0) & (position < len(spans))):
        raise InputError("the time lies outside the ephemeris, which covers 1750 to 2200")
    if (position[1:] >= position[:-1]).all():
        values = _in_order(spans, position, series)
    else:
        order = np.argsort(position, kind="stable")
        ordered = _in_order(spans, position[order], series)
        values = np.empty_like(ordered)
        values[:, order] = ordered
    return values.reshape(len(values), *tt_days.shape)


def _in_order(spans: NDArray[Any], position: Floats, series: slice) -> Floats:
    """The values of the series at ascending positions. A position is a time counted in spans."""
    span = position.astype(np.intp)
    starts = np.flatnonzero(np.append(True, span[1:] != span[:-1])[: len(span)])
    records = spans[span[starts]]
    terms = np.concatenate([records["leading"], records["rest"]], axis=2)[:, series]
    basis = _chebyshev_basis(2 * (position - span) - 1, terms.shape[2])
    values = np.empty((terms.shape[1], len(span)))
    # One product for each span is several times faster than gathering terms for each instant.
    for own, (low, high) in zip(terms, pairwise([*starts.tolist(), len(span)]), strict=True):
        values[:, low:high] = np.einsum("st,tn->sn", own, basis[:, low:high])
    return values


def _chebyshev_basis(x: Floats, count: int) -> Floats:
    basis = np.empty((count, len(x)))
    basis[0], basis[1] = 1, x
    twice_x = 2 * x
    for degree in range(2, count):
        np.multiply(twice_x, basis[degree - 1], out=basis[degree])
        basis[degree] -= basis[degree - 2]
    return basis


def fitting_matrix(nodes: Floats) -> Floats:
    """The matrix that turns samples at these nodes into a polynomial's terms, as [term, node].

    Each column is Lagrange's polynomial for one node. A matrix inverse would give other last digits
    on other processors.
    """
    columns = []
    for node in nodes.tolist():
        terms = [1.0]
        for other in nodes[nodes != node].tolist():
            pairs = zip([0.0, *terms], [*terms, 0.0], strict=True)
            terms = [(lower - other * own) / (node - other) for lower, own in pairs]
        columns.append(terms)
    return np.array(columns).T.copy()
