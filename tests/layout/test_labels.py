"""The routine that keeps labels apart, and the gaps that curves get for their names."""

import random

import numpy as np
import pytest

from almanac.layout.curve_labels import CurveName, with_gaps
from almanac.layout.label_room import LabelRoom, Strip
from support.pages import is_inside


def _edge_points(strip):
    corners = np.array(strip.corners)
    return np.linspace(corners, np.roll(corners, 1, axis=0), 150).reshape(-1, 2)


def test_a_strip_is_free_just_when_no_point_of_its_edge_meets_another():
    dice, outcomes = random.Random(28), []
    for _ in range(150):
        a, b = (
            Strip(*(dice.uniform(*ends) for ends in ((0, 30), (0, 30), (2, 20), (2, 5), (-90, 90))))
            for _ in "ab"
        )
        meet = any(
            is_inside([other.corners], *point)
            for own, other in ((a, b), (b, a))
            for point in _edge_points(own)
        )
        assert LabelRoom(taken=[a]).is_free(b) == (not meet), (a, b)
        outcomes.append(meet)
    assert 40 < sum(outcomes) < 110


def test_the_first_free_strip_inside_the_frame_is_taken():
    room = LabelRoom((0, 0, 100, 20))
    choices = [Strip(x, 10, 10, 4) for x in (5, 20, 35, 45, 95)]
    assert [room.take_first_free(choices) for _ in range(3)] == [choices[1], choices[3], None]


@pytest.mark.parametrize(
    "line, pieces",
    [
        ([(0, 5), (20, 5)], [[(0, 5), (6, 5)], [(14, 5), (20, 5)]]),
        ([(10, 0), (10, 5), (10, 9)], [[(10, 0), (10, 4)], [(10, 6), (10, 9)]]),
        ([(9, 5), (11, 5), (20, 5)], [[(14, 5), (20, 5)]]),
        ([(0, 7), (20, 7)], [[(0, 7), (20, 7)]]),
        ([(9, 5), (11, 5)], []),
    ],
)
def test_a_line_is_cut_at_the_edges_of_a_name(line, pieces):
    assert with_gaps([line], [CurveName("Mars", Strip(10, 5, 4, 1))]) == pieces
