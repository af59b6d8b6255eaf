"""Which land lies near a position. Ice shelves count as land."""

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
SEA, UNNAMED = 0, 1  # A cell with a greater number is land that has a name.
OFFSHORE_KM = 50  # Nearer to land, a position may be on an islet that the map lacks.


class _Runs(NamedTuple):
    """The cells, row after row, as runs of one number."""

    starts: NDArray[np.int64]
    numbers: NDArray[np.uint8]
    names: list[str]  # By number.


@cache
def _runs() -> _Runs:
    steps, numbers, names = files.read("land")
    return _Runs(steps.cumsum(dtype=np.int64), numbers, files.to_lines(names))


def _numbers_at(cells: NDArray[np.int64]) -> NDArray[np.uint8]:
    runs = _runs()
    return runs.numbers[np.searchsorted(runs.starts, cells, side="right") - 1]


def _cell(position: Position) -> tuple[int, int]:
    row = min(int((position.latitude_deg + 90) / CELL_DEG), ROWS - 1)
    return row, int((position.longitude_deg + 180) / CELL_DEG) % COLUMNS


def _numbers_around(position: Position, within_km: float) -> NDArray[np.uint8]:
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


def land_near(position: Position, within_km: float = OFFSHORE_KM) -> str | None:
    """The name of the nearest land, which is empty for most; None if there is only sea."""
    row, column = _cell(position)
    numbers = _numbers_at(np.array([row * COLUMNS + column]))
    if numbers[0] == SEA:
        numbers = _numbers_around(position, within_km)
        numbers = numbers[numbers != SEA]
    return _runs().names[numbers[0]] if numbers.size else None


def is_far_inland(position: Position) -> bool:
    """Whether there is no sea within `OFFSHORE_KM`."""
    return bool((_numbers_around(position, OFFSHORE_KM) != SEA).all())
