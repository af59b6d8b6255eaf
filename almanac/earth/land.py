"""Which land and which country lie near a position. Ice shelves count as land."""

from functools import cache
from math import ceil, radians
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.earth import files
from almanac.earth.position import Position
from almanac.earth.sphere import MEAN_RADIUS_KM, distances_km, unit_vectors

CELL_DEG = 0.05
ROWS, COLUMNS = 3600, 7200  # From the South Pole, and from 180° W.
SEA = 0  # The number of a cell without land.
UNSURE = "?"  # In place of a country that is disputed, or that the sources disagree on.
OFFSHORE_KM = 50  # Nearer to land, a position may be on an islet that the map lacks.
_BORDER_KM = 10  # Twice the size of a cell, which covers the errors of the map too.
_FOREIGN_SHORE_KM = 25  # For a position just off the map's coast, which may be on such an islet.


class _Runs(NamedTuple):
    """The map's cells, row after row, stored as runs of cells that have the same land number."""

    starts: NDArray[np.int64]
    numbers: NDArray[np.uint16]
    names: list[str]  # Of the lands, by number.
    countries: list[str]


@cache
def _runs() -> _Runs:
    steps, numbers, lines = files.read("land")
    names, countries = zip(*(line.split("\t") for line in files.to_lines(lines)), strict=True)
    return _Runs(steps.cumsum(dtype=np.int64), numbers, list(names), list(countries))


def _numbers_at(cells: NDArray[np.int64]) -> NDArray[np.uint16]:
    runs = _runs()
    return runs.numbers[np.searchsorted(runs.starts, cells, side="right") - 1]


def _cell(position: Position) -> tuple[int, int]:
    row = min(int((position.latitude_deg + 90) / CELL_DEG), ROWS - 1)
    return row, int((position.longitude_deg + 180) / CELL_DEG) % COLUMNS


def _numbers_around(position: Position, within_km: float) -> NDArray[np.uint16]:
    """The numbers of the cells within a distance, the nearest first."""
    row, column = _cell(position)
    reach = ceil(within_km / (MEAN_RADIUS_KM * radians(CELL_DEG)))
    rows = np.arange(max(row - reach, 0), min(row + reach + 1, ROWS))
    latitudes_deg = (rows + 0.5) * CELL_DEG - 90
    # Toward a pole the cells are narrower, so more of them are in reach.
    reach = min(ceil(reach / np.cos(np.radians(latitudes_deg)).min()), COLUMNS // 2)
    columns = np.arange(column - reach, column + reach + 1) % COLUMNS
    centres = np.meshgrid(latitudes_deg, (columns + 0.5) * CELL_DEG - 180, indexing="ij")
    apart_km = distances_km(position, unit_vectors(*centres)).ravel()
    cells = (rows[:, None] * COLUMNS + columns).ravel()
    near = np.flatnonzero(apart_km <= within_km)
    return _numbers_at(cells[near[np.argsort(apart_km[near], kind="stable")]])


def _number_at(position: Position) -> NDArray[np.uint16]:
    row, column = _cell(position)
    return _numbers_at(np.array([row * COLUMNS + column]))


def land_near(position: Position, within_km: float = OFFSHORE_KM) -> str | None:
    """The name of the nearest land; None if there is only sea within the distance.

    Most land has no name, and gives an empty text.
    """
    numbers = _number_at(position)
    if numbers[0] == SEA:
        numbers = _numbers_around(position, within_km)
        numbers = numbers[numbers != SEA]
    return _runs().names[numbers[0]] if numbers.size else None


def is_far_inland(position: Position) -> bool:
    """Whether there is no sea within `OFFSHORE_KM`."""
    return bool((_numbers_around(position, OFFSHORE_KM) != SEA).all())


def country_at(position: Position) -> str:
    """The country that a position is surely in.

    It is empty near a border, in disputed territory, at sea, and where the map cannot tell.
    """

    def countries(within_km: float) -> set[str]:
        numbers = set(_numbers_around(position, within_km).tolist())
        return {_runs().countries[number] for number in numbers} - {""}

    found = countries(_BORDER_KM)
    if found and _number_at(position)[0] == SEA:
        found = countries(_FOREIGN_SHORE_KM)
    return found.pop() if len(found) == 1 and UNSURE not in found else ""
