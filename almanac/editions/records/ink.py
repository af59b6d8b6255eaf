"""What is drawn on a page, kept exactly enough to tell whether a reader would see a change."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TypedDict

import numpy as np
from numpy.typing import ArrayLike

from almanac.layout.drawing import Drawing
from almanac.layout.model import Block, Table
from almanac.output.identity import digest

_STEPS_A_PT = 4
_VISIBLE_STEPS = 3  # Rounding adds up to one step, so half a point may show, and one point does.
_NUMBER = re.compile(r"-?\d+\.?\d*")
# The strokes of this hatching end on a grid, so the least shift makes one of them jump.
_HATCHING, _HATCHED_PT2 = "moonlit_night", 200  # The second is the area that counts as one point.
_PICTURE_PT = {"square": 10, "wide": 300}  # About as large as they are printed.


class Ink(TypedDict):
    """A digest of a page's pens and labels, and its points' coordinates as differences."""

    shape: str
    steps: list[int]


def _ink(shape: object, places_pt: Sequence[float]) -> Ink:
    places = np.round(np.array(places_pt) * _STEPS_A_PT).astype(int)
    # Each x is stored as its difference from the previous x, and likewise each y.
    steps = np.concatenate([places[:2], places[2:] - places[:-2]])
    return {"shape": digest(shape)[:12], "steps": steps.tolist()}


def _places(ink: Ink) -> list[int]:
    places = list(ink["steps"])
    for index in range(2, len(places)):
        places[index] += places[index - 2]
    return places


def look_alike(old: Ink, new: Ink, leeway_pt: float = 0) -> bool:
    """Whether two pages have the same pens and labels, and no point has moved visibly.

    A point may move further by `leeway_pt`.
    """
    if old["shape"] != new["shape"] or len(old["steps"]) != len(new["steps"]):
        return False
    most_steps = _VISIBLE_STEPS + leeway_pt * _STEPS_A_PT
    return all(abs(a - b) < most_steps for a, b in zip(_places(old), _places(new), strict=True))


def _area(points: ArrayLike) -> float:
    x, y = np.array(points, dtype=np.float64).reshape(-1, 2).T
    return float(abs((x * np.roll(y, 1) - y * np.roll(x, 1)).sum()) / 2)


def _add_drawing(
    paths: Mapping[str, str],
    labels: Iterable[tuple[float, float, str]],
    shape: list[object],
    places_pt: list[float],
) -> None:
    for pen, path in paths.items():
        if pen == _HATCHING:
            area_pt2 = sum(_area(_NUMBER.findall(stroke)) for stroke in path.split("Z"))
            places_pt += [area_pt2 / _HATCHED_PT2, 0]
            continue
        numbers = _NUMBER.findall(path)
        shape += [pen, len(numbers)]
        places_pt += [*map(float, numbers), *[0.0] * (len(numbers) % 2)]
    for x, y, text in labels:
        shape.append(text)
        places_pt += [x, y]


def _add_pictures(table: Table, shape: list[object], places_pt: list[float]) -> None:
    """Adds the outline of each picture in a cell. Its edges and its area tell enough of it."""
    for number, row in enumerate((*table.rows, *table.summary)):
        for column, picture in row.pictures:
            size_pt = _PICTURE_PT.get(table.columns[column].picture, _PICTURE_PT["square"])
            for pen, polygons in picture.shapes:
                shape += [number, column, pen, len(polygons)]
                for polygon in filter(len, polygons):
                    xs = [x for x, _ in polygon]
                    places_pt += [size_pt * each for each in (min(xs), max(xs), _area(polygon), 0)]


def ink_of_blocks(blocks: Iterable[Block]) -> Ink:
    """The ink of a page's drawings, and of the pictures in its tables."""
    shape: list[object] = []
    places_pt: list[float] = []
    for block in blocks:
        if isinstance(block, Drawing):
            paths = {pen: "".join(steps) for pen, steps in block.paths.items()}
            labels = [(t.x, t.y, t.text) for t in block.labels]
            labels += [(t.x, t.y, t.text) for t in block.turned_labels]
            _add_drawing(paths, labels, shape, places_pt)
        elif isinstance(block, Table):
            _add_pictures(block, shape, places_pt)
    return _ink(shape, places_pt)


def ink_of_a_sheet(paths: Mapping[str, str], labels: Iterable[tuple[float, float, str]]) -> Ink:
    """The ink of a poster, from its paths by pen, and the x, y and text of each label."""
    shape: list[object] = []
    places_pt: list[float] = []
    _add_drawing(paths, labels, shape, places_pt)
    return _ink(shape, places_pt)
