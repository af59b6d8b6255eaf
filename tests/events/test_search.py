"""The search and the spans, on artificial curves."""

import numpy as np
import pytest

from almanac.events import spans
from almanac.events.search import Curve, Pieces


def curve(function, start=0.25, count=6):
    pieces = Pieces(start, 0.5, count)
    return Curve(pieces, function(pieces.nodes))


@pytest.mark.parametrize("level", [0.3, 0.0, -0.9, 1 - 1e-8])
def test_every_crossing_of_a_cosine_once(level):
    roots = curve(lambda t: np.cos(2 * np.pi * t), 0.2).roots(np.array([level]))
    offset = np.arccos(level) / (2 * np.pi)
    expected = sorted(t for n in range(5) for t in (n - offset, n + offset) if 0.2 < t < 3.2)
    assert roots.at == pytest.approx(expected, abs=1e-8)
    assert roots.rising.tolist() == [np.sin(2 * np.pi * t) < 0 for t in expected]


def test_a_crossing_on_a_join_is_neither_lost_nor_doubled():
    roots = curve(lambda t: t - 1.25).roots(np.zeros(1))
    assert roots.at == pytest.approx([1.25])


def test_a_level_that_is_just_missed_gives_nothing():
    assert (
        len(curve(lambda t: np.cos(2 * np.pi * t)).roots(np.array([1 + 1e-8, -1 - 1e-8])).at) == 0
    )


def test_a_drift_moves_the_extremes():
    extremes = curve(lambda t: np.cos(2 * np.pi * t) + np.pi * t, count=2).extremes()
    assert extremes.at == pytest.approx([5 / 12, 13 / 12])
    assert extremes.is_minimum.tolist() == [True, False]


def test_spans():
    first = spans.from_edges(np.array([1.0, 3, 5]), inside_at_first=True)
    assert first.tolist() == [[-np.inf, 1], [3, 5]]
    assert spans.complement(first).tolist() == [[1, 3], [5, np.inf]]
    assert spans.overlap(first, np.array([[0.0, 4], [5, 6]])).tolist() == [[0, 1], [3, 4]]
    assert spans.cut(first, np.array([0.0, 2, 3, 4])) == [[(0, 1)], [], [(3, 4)]]
    assert spans.complement(spans.from_edges(np.array([]), True)).size == 0
