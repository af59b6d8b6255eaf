"""The title page's globe and the index's map, as paths for `templates/map.svg`."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from almanac.earth.maps import Points, RoundMap
from almanac.earth.position import Position
from almanac.earth.sphere import unit_vectors
from almanac.layout.label_room import LabelRoom, Strip

RADIUS = 500  # Of a disc, in the units of the paths, which are whole numbers.
_GAP = 40
_FINGER = 60  # About 20 pixels on a phone.
_LEAST_RADIUS_DEG, _MOST_RADIUS_DEG = 7, 75
_HEMISPHERES = (Position(0, -110), Position(0, 70))  # Split in the oceans, as in atlases.
_LETTER, _LINE = 15, 30  # The room that a name takes.


class Mark(NamedTuple):
    """A station on a map."""

    x: int
    y: int
    name: str
    anchor: str  # Of its name: "start" or "end", or empty if there is no room for it.


class MapView(NamedTuple):
    """One round map, or two side by side."""

    width: int
    height: int
    centres: list[tuple[int, int]]
    land: str
    grid: str
    equator: str
    marks: list[Mark]
    radius: int = RADIUS

    @property
    def reaches(self) -> list[int]:
        """How far from each mark a tap counts: a finger's width, or half way to the next mark."""
        points = np.array([complex(mark.x, mark.y) for mark in self.marks])
        distances = np.abs(points - points[:, None]) + np.diag(np.full(len(points), inf))
        return [int(each) for each in np.minimum(distances.min(axis=1) / 2, _FINGER)]


def _on_paper(points: Points, number: int) -> Points:
    """Converts points of a unit disc to the coordinates of the map, on the disc of that number."""
    centre = (RADIUS + _GAP / 2) * (1 + 1j) + number * (2 * RADIUS + _GAP)
    return np.round(centre + RADIUS * np.conj(points))


def _path(lines: Iterable[Points], end: str = "") -> str:
    return "".join(
        f"M{line[0].real:.0f} {line[0].imag:.0f}l"
        + " ".join(f"{s.real:.0f} {s.imag:.0f}" for s in np.diff(line).tolist() if s)
        + end
        for line in lines
        if np.diff(line).any()
    ).replace(" -", "-")


@lru_cache(maxsize=8)
def _land_grid_and_equator(maps: tuple[RoundMap, ...]) -> tuple[str, str, str]:
    """The three paths under the stations' marks. A station's books all share them."""
    if maps[0].radius_deg > 40:
        step = 30
    elif maps[0].radius_deg > 15:
        step = 10
    else:
        step = 5
    grid, equator = (range(step - 90, 90, step), range(0, 360, step)), (range(1), range(0))
    discs = list(enumerate(maps))
    return (
        _path((_on_paper(ring, n) for n, each in discs for ring in each.land()), "z"),
        _path(_on_paper(line, n) for n, each in discs for line in each.lines(*grid)),
        _path(_on_paper(line, n) for n, each in discs for line in each.lines(*equator)),
    )


def _view(maps: list[RoundMap], stations: Mapping[Position, str]) -> MapView:
    discs, points = list(enumerate(maps)), []
    for position, name in stations.items():
        found = [(n, point) for n, each in discs if (point := each.point(position)) is not None]
        # A pole is on both hemispheres.
        points += [(complex(_on_paper(np.array(point), n)), name) for n, point in found[:1]]
    side = 2 * RADIUS + _GAP
    return MapView(
        side * len(maps),
        side,
        [(side // 2 + number * side, side // 2) for number, _ in discs],
        *_land_grid_and_equator(tuple(maps)),
        _marks(points, side * len(maps)),
    )


def _marks(points: list[tuple[complex, str]], width: int) -> list[Mark]:
    """The marks of named points, each with its name on the side where it covers nothing."""
    dots = (Strip(point.real, point.imag, 12, _LINE / 2) for point, _ in points)
    room, marks = LabelRoom((0, -inf, width, inf), dots), []
    for point, name in points:
        x, y, half = round(point.real), round(point.imag), _LETTER * len(name) / 2
        anchors = {
            Strip(x + side * (16 + half), y, half, _LINE / 2): anchor
            for side, anchor in ((1, "start"), (-1, "end"))
        }
        strip = room.take_first_free(anchors) if name else None
        marks.append(Mark(x, y, name, anchors[strip] if strip else ""))
    return marks


def globe(station: Position) -> MapView:
    """The Earth, tipped so that a northern station is above the middle and a southern one below."""
    centre = Position(0.6 * station.latitude_deg, station.longitude_deg)
    return _view([RoundMap(centre, is_globe=True)], {station: ""})


def network_map(stations: Mapping[Position, str]) -> MapView:
    """The smallest round map that holds all the stations, or two hemispheres if they are
    far apart.
    """
    vectors = unit_vectors(*zip(*stations, strict=True))
    middle = vectors.max(axis=0) + vectors.min(axis=0)
    x, y, z = middle.tolist()
    centre = Position(*np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)]).tolist())
    farthest_deg = np.degrees(np.arccos(np.clip((vectors @ unit_vectors(*centre)).min(), -1, 1)))
    radius_deg = max(round(1.15 * farthest_deg) + 2, _LEAST_RADIUS_DEG)
    if radius_deg > _MOST_RADIUS_DEG:
        return _view([RoundMap(each) for each in _HEMISPHERES], stations)
    return _view([RoundMap(centre, radius_deg)], stations)
