"""The outlines of the land, in as much detail as a map needs."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from almanac.earth import files
from almanac.earth.sphere import unit_vectors

COAST_STEP_DEG = 0.02


@cache
def coasts(tolerance_deg: float) -> list[NDArray[np.float64]]:
    """The coasts as closed rings of unit vectors, without detail finer than the tolerance.

    Seen from above, each runs clockwise round its land or lake.
    """
    lengths, steps, needed_within = files.read("coasts")
    longitudes_deg, latitudes_deg = steps.reshape(2, -1).cumsum(axis=1) * COAST_STEP_DEG
    is_kept = needed_within * COAST_STEP_DEG >= tolerance_deg
    points = unit_vectors(latitudes_deg[is_kept], longitudes_deg[is_kept])
    stops = is_kept.cumsum()[lengths.cumsum() - 1].tolist()
    return [points[a:b] for a, b in zip([0, *stops], stops, strict=False) if b - a >= 3]
