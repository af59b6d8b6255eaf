"""Extremes and crossings of a smooth function. Knows no astronomy.

The function is replaced by a polynomial on each of a row of equal pieces, which the caller chooses
so that none holds more than one extreme. Between extremes the function is monotonic, so each
crossing is bracketed, however briefly a level is passed.
"""

from copy import copy
from dataclasses import astuple, dataclass
from functools import cache, cached_property
from math import comb, cos, pi
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from almanac.events import spans
from almanac.sky.fit import Floats, fitting_matrix

Bools: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]


def _chebyshev_nodes(count: int) -> Floats:
    return np.array([-cos(pi * (index + 0.5) / count) for index in range(count)])


# Half a period of a sine is matched to 1e-12.
_NODE_COUNT = 14
_NODES, _FEW_NODES = _chebyshev_nodes(_NODE_COUNT), _chebyshev_nodes(6)
_FIT = fitting_matrix(_NODES)
_FILL = np.einsum(
    "nt,tf->fn", np.vander(_NODES, 6, increasing=True), fitting_matrix(_FEW_NODES)
).copy()
# In half pieces. A Newton step this small leaves an error of about its square.
_LAST_STEP = 1e-7
_ROOTS_AT_ONCE = 6000  # Their terms then stay in the processor's cache.
_MOST_PASSES = 60  # Bisection alone needs 25.


@dataclass(frozen=True)
class Pieces:
    """A row of equal intervals, on each of which a function is fitted by one polynomial."""

    start: float
    length: float
    count: int

    @property
    def nodes(self) -> Floats:
        """Where the function is to be sampled, as [piece, node]."""
        return self.at(np.arange(self.count)[:, None], _NODES)

    @property
    def few_nodes(self) -> Floats:
        """Where to sample a function that hardly bends within a piece, as [piece, node]."""
        return self.at(np.arange(self.count)[:, None], _FEW_NODES)

    def at(self, piece: Indices, x: Floats) -> Floats:
        """The function's argument at a piece's own coordinate `x`, which runs from −1 to 1."""
        return self.start + self.length * (piece + (x + 1) / 2)


def at_all_nodes(samples: Floats) -> Floats:
    """A function at the `nodes` of some pieces, from its samples at their `few_nodes`."""
    filled: Floats = np.einsum("pf,fn->pn", samples, _FILL)
    return filled


class Extremes(NamedTuple):
    """The arguments at which a curve turns, in order, and which of them are minima."""

    at: Floats
    is_minimum: Bools


class Roots(NamedTuple):
    """The arguments at which a curve crosses some levels, each with its level's index.

    Those of one level are in order, and alternate in direction.
    """

    at: Floats
    level: Indices
    rising: Bools


class Curve:
    """A function, known from its samples at `pieces.nodes`. A piece may hold one extreme."""

    def __init__(self, pieces: Pieces, samples: Floats) -> None:
        self.pieces = pieces
        # Without the mean, a nearly flat function keeps its precision.
        mean = samples.mean(axis=1)
        self._terms: Floats = np.einsum("tn,pn->tp", _FIT, samples - mean[:, None])
        self._terms[0] += mean

    def __call__(self, at: Floats) -> Floats:
        """The fitted function's values at these arguments."""
        position = (at - self.pieces.start) / self.pieces.length
        piece = np.clip(position.astype(np.intp), 0, self.pieces.count - 1)
        return _value_and_slope(self._terms[:, piece], 2 * (position - piece) - 1)[0]

    def finer(self, parts: int) -> "Curve":
        """The same function with each piece cut into parts, each of which may hold one extreme."""
        finer = copy(self)
        vars(finer).pop("_turns", None)
        start, length, count = astuple(self.pieces)
        finer.pieces = Pieces(start, length / parts, count * parts)
        finer._terms = (self._terms.T @ _cutting(parts)).reshape(_NODE_COUNT, -1)
        return finer

    def spans_over(self, level: float) -> Floats:
        """The spans in which the function is over a level; the first and last may be endless."""
        is_over_at_first = bool(_at_knots(self._terms[:, :1])[0] > level)
        return spans.from_edges(self.roots(np.array([level])).at, is_over_at_first)

    @cached_property
    def _turns(self) -> tuple[Indices, Floats, Bools]:
        slope_terms = self._terms[1:] * np.arange(1, _NODE_COUNT)[:, None]
        climbing = _at_knots(slope_terms) > 0
        piece = np.flatnonzero(climbing[:-1] != climbing[1:])
        ones, is_minimum = np.ones(len(piece)), climbing[piece + 1]
        return piece, _solve(slope_terms[:, piece], -ones, ones, 0 * ones, is_minimum), is_minimum

    def extremes(self) -> Extremes:
        """The curve's minima and maxima, in order."""
        piece, x, is_minimum = self._turns
        return Extremes(self.pieces.at(piece, x), is_minimum)

    def roots(self, levels: Floats) -> Roots:
        """Every crossing of each of these levels by the curve."""
        # Two monotonic stretches to a piece; the second is empty where there is no extreme.
        piece, x, _ = self._turns
        knots = _at_knots(self._terms)
        cut_x = np.ones(self.pieces.count)
        cut_x[piece] = x
        values = np.repeat(knots, 2)[1:]
        values[2 * piece + 1] = _value_and_slope(self._terms[:, piece], x)[0]
        above = values[:, None] > levels
        cells = np.flatnonzero(above[:-1] != above[1:])
        stretches, rising = cells // len(levels), above[1:].ravel()[cells]
        indices = cells - stretches * len(levels)
        at = np.empty(len(stretches))
        for first in range(0, len(at), _ROOTS_AT_ONCE):
            block = slice(first, first + _ROOTS_AT_ONCE)
            stretch, level = stretches[block], levels[indices[block]]
            piece, second = stretch >> 1, stretch & 1
            turn_x, knot_x = cut_x[piece], 2.0 * second - 1
            turn_value, knot_value = values[2 * piece + 1], knots[piece + second]
            # First guess: a quarter of a sine from the extreme to the knot.
            share = np.clip((level - knot_value) / (turn_value - knot_value), 0, 1)
            guess = knot_x + (turn_x - knot_x) * np.arcsin(share) * (2 / np.pi)
            terms = self._terms.take(piece, axis=1)
            terms[0] -= level
            low, high = np.minimum(turn_x, knot_x), np.maximum(turn_x, knot_x)
            at[block] = self.pieces.at(piece, _solve(terms, low, high, guess, rising[block]))
        return Roots(at, indices, rising)


@cache
def _cutting(parts: int) -> Floats:
    """The matrix from a piece's terms to the terms of its parts: [new term, old term, part]."""
    matrix = np.zeros((_NODE_COUNT, _NODE_COUNT, parts))
    middles = (2 * np.arange(parts) + 1) / parts - 1
    for old in range(_NODE_COUNT):
        for new in range(old + 1):  # By the binomial theorem.
            matrix[new, old] = comb(old, new) * middles ** (old - new) / parts**new
    return matrix


def _at_knots(terms: Floats) -> Floats:
    """The polynomials' values at the ends of the pieces.

    There is one value where two pieces meet, so that no crossing can fall between them or in both.
    """
    starts = terms[0::2].sum(axis=0) - terms[1::2].sum(axis=0)
    return np.append(starts, terms[:, -1].sum())


def _value_and_slope(terms: Floats, x: Floats) -> tuple[Floats, Floats]:
    value, slope = terms[-1] * x + terms[-2], terms[-1].copy()
    for term in terms[-3::-1]:
        slope *= x
        slope += value
        value *= x
        value += term
    return value, slope


def _solve(terms: Floats, low: Floats, high: Floats, x: Floats, rising: Bools) -> Floats:
    """A zero of each polynomial: Newton's step while it stays in the bracket, else bisection."""
    zeros, pending = np.empty_like(x), np.arange(len(x))
    for _ in range(_MOST_PASSES):
        value, slope = _value_and_slope(terms, x)
        past = (value > 0) == rising
        low, high = np.where(past, low, x), np.where(past, x, high)
        with np.errstate(divide="ignore", invalid="ignore"):
            newton = x - value / slope
        x, previous = np.where((newton >= low) & (newton <= high), newton, (low + high) / 2), x
        zeros[pending] = x
        moving = np.flatnonzero(np.abs(x - previous) > _LAST_STEP)
        if not len(moving):
            break
        if len(moving) < len(x) / 2:  # Before that, copying costs more than it saves.
            terms = terms.take(moving, axis=1)
            pending, rising = pending[moving], rising[moving]
            low, high, x = low[moving], high[moving], x[moving]
    return zeros
