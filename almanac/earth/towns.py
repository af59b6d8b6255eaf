"""The towns near a position: the largest of each half-degree square, country and time zone."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.earth import files
from almanac.earth.position import Position
from almanac.earth.sphere import MEAN_RADIUS_KM, distances_km, unit_vectors

TOWN_STEP_DEG = 0.01
TOWNS_ZONE_KM = 300  # Further from a town, its time zone says nothing of a station's.
_BANDS_KM = (300, 21_000)  # Most positions have a town in the narrow one, which is searched first.


class Town(NamedTuple):
    """A town as seen from some position."""

    name: str
    region: str  # Its country, or a remote land such as Svalbard.
    country: str
    timezone: str
    distance_km: float


class _Gazetteer(NamedTuple):
    """All towns, from south to north."""

    latitudes_deg: NDArray[np.float64]
    vectors: NDArray[np.float64]
    region_numbers: NDArray[np.uint16]
    names: list[str]
    regions: list[str]  # Each with its country and its time zone, after tabs.


@cache
def _gazetteer() -> _Gazetteer:
    steps, longitudes, region_numbers, names, regions = files.read("towns")
    latitudes_deg = steps.cumsum() * TOWN_STEP_DEG
    vectors = unit_vectors(latitudes_deg, longitudes * TOWN_STEP_DEG)
    return _Gazetteer(
        latitudes_deg, vectors, region_numbers, files.to_lines(names), files.to_lines(regions)
    )


def _band(position: Position, within_km: float) -> tuple[int, NDArray[np.float64]]:
    """The first index and the distances of the towns whose latitude is within this distance."""
    towns, reach_deg = _gazetteer(), np.degrees(within_km / MEAN_RADIUS_KM)
    limits_deg = position.latitude_deg - reach_deg, position.latitude_deg + reach_deg
    first, stop = np.searchsorted(towns.latitudes_deg, limits_deg).tolist()
    return first, distances_km(position, towns.vectors[first:stop])


def _town(index: int, distance_km: float) -> Town:
    towns = _gazetteer()
    region, country, timezone = towns.regions[towns.region_numbers[index]].split("\t")
    return Town(towns.names[index], region, country, timezone, float(distance_km))


def nearest_town(position: Position) -> Town:
    """The town that is nearest to a position, however far that is."""
    for within_km in _BANDS_KM:
        first, apart_km = _band(position, within_km)
        if (apart_km <= within_km).any():
            break
    return _town(first + int(apart_km.argmin()), apart_km.min())


def zones_within(position: Position, within_km: float) -> set[str]:
    """The time zones of the towns within a distance."""
    towns, (first, apart_km) = _gazetteer(), _band(position, within_km)
    numbers = set(towns.region_numbers[first + np.flatnonzero(apart_km <= within_km)].tolist())
    return {towns.regions[number].rpartition("\t")[2] for number in numbers}
