"""The Earth as a sphere, which is exact enough for maps and for distances to a town."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from almanac.earth.position import Position

MEAN_RADIUS_KM = 6371.0


def unit_vectors(latitudes_deg: ArrayLike, longitudes_deg: ArrayLike) -> NDArray[Any]:
    """The directions of points from the Earth's centre, along a last axis of three."""
    latitudes, longitudes = np.radians(latitudes_deg), np.radians(longitudes_deg)
    across = np.cos(latitudes)
    return np.stack(
        [across * np.cos(longitudes), across * np.sin(longitudes), np.sin(latitudes)], axis=-1
    )


def distances_km(start: Position, ends: NDArray[Any]) -> NDArray[np.float64]:
    """The distances over the ground from a position to points given as unit vectors."""
    cosines = np.clip(np.einsum("...c,c", ends, unit_vectors(*start)), -1, 1)
    distances: NDArray[np.float64] = MEAN_RADIUS_KM * np.arccos(cosines)
    return distances
