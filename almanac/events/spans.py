"""Sets of stretches of time, each an array [stretch, (begin, end)] in order."""

import numpy as np

from almanac.sky.fit import Floats

Span = tuple[float, float]


def from_edges(edges: Floats, inside_at_first: bool) -> Floats:
    """Each edge leads in or out; the first and last stretch may be endless."""
    edges = np.append(-np.inf, edges) if inside_at_first else edges
    return (np.append(edges, np.inf) if len(edges) % 2 else edges).reshape(-1, 2)


def complement(spans: Floats) -> Floats:
    edges = spans[np.isfinite(spans)]
    return from_edges(edges, not (len(spans) and spans[0, 0] == -np.inf))


def overlap(first: Floats, second: Floats) -> Floats:
    edges = np.concatenate([first, second])
    steps = np.broadcast_to([1, -1], edges.shape).ravel()
    order = np.lexsort((steps, edges.ravel()))
    times, both = edges.ravel()[order], np.flatnonzero(np.cumsum(steps[order]) == 2)
    return np.stack([times[both], times[both + 1]], axis=1)


def union(first: Floats, second: Floats) -> Floats:
    return complement(overlap(complement(first), complement(second)))


def holds(spans: Floats, at: float) -> bool:
    return bool(((spans[:, 0] <= at) & (at < spans[:, 1])).any())


def cut(spans: Floats, bounds: Floats) -> list[list[Span]]:
    """The parts that lie between each bound and the next."""
    firsts = np.searchsorted(spans[:, 1], bounds[:-1], side="right").tolist()
    lasts = np.searchsorted(spans[:, 0], bounds[1:]).tolist()
    listed, edges = spans.tolist(), bounds.tolist()
    return [
        [(max(begin, low), min(end, high)) for begin, end in listed[first:last]]
        for first, last, low, high in zip(firsts, lasts, edges, edges[1:], strict=False)
    ]


def hours(parts: list[Span]) -> float:
    return 24.0 * sum(end - begin for begin, end in parts)
