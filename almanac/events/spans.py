"""Sets of stretches of time, each an array [stretch, (begin, end)] in order."""

import numpy as np
from numpy.typing import NDArray

from almanac.sky.fit import Floats

Span = tuple[float, float]

ALWAYS = np.array([[-np.inf, np.inf]])


def from_edges(edges: Floats, inside_at_first: bool) -> Floats:
    """The spans between ordered edges, each of which leads in or out.

    The first and the last span may be endless.
    """
    edges = np.append(-np.inf, edges) if inside_at_first else edges
    return (np.append(edges, np.inf) if len(edges) % 2 else edges).reshape(-1, 2)


def complement(spans: Floats) -> Floats:
    """The spans of all the time outside these; the first and the last may be endless."""
    edges = spans[np.isfinite(spans)]
    return from_edges(edges, not (len(spans) and spans[0, 0] == -np.inf))


def overlap(first: Floats, second: Floats) -> Floats:
    """The spans of the time that lies in both sets."""
    edges = np.concatenate([first, second])
    steps = np.broadcast_to([1, -1], edges.shape).ravel()
    order = np.lexsort((steps, edges.ravel()))
    times, both = edges.ravel()[order], np.flatnonzero(np.cumsum(steps[order]) == 2)
    return np.stack([times[both], times[both + 1]], axis=1)


def union(first: Floats, second: Floats) -> Floats:
    """The spans of the time that lies in either set."""
    return complement(overlap(complement(first), complement(second)))


def holds(spans: Floats, at: Floats) -> NDArray[np.bool_]:
    """Whether each instant lies in a span, which includes its begin but not its end."""
    is_inside: NDArray[np.bool_] = np.searchsorted(spans.reshape(-1), at, side="right") % 2 == 1
    return is_inside


def within(spans: Floats, first: float, last: float) -> Floats:
    """The spans that reach into the time from `first` to `last`. They are not cut."""
    edges = spans.reshape(-1)
    return spans[np.searchsorted(edges, first) // 2 : (np.searchsorted(edges, last) + 1) // 2]


def cut(spans: Floats, bounds: Floats) -> list[list[Span]]:
    """The parts of the spans that lie between each bound and the next."""
    spans = within(spans, bounds[0], bounds[-1])
    firsts = np.searchsorted(spans[:, 1], bounds[:-1], side="right").tolist()
    lasts = np.searchsorted(spans[:, 0], bounds[1:]).tolist()
    listed, edges = spans.tolist(), bounds.tolist()
    return [
        [(max(begin, low), min(end, high)) for begin, end in listed[first:last]]
        for first, last, low, high in zip(firsts, lasts, edges, edges[1:], strict=False)
    ]


def hours(parts: list[Span]) -> float:
    """The total length, in hours, of spans that are given in days."""
    return 24.0 * sum(end - begin for begin, end in parts)
