"""Round maps: the Earth within some arc of a point, on a disc of radius 1 with north up."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.earth.coasts import coasts
from almanac.earth.position import Position
from almanac.earth.sphere import unit_vectors

Points = NDArray[np.complex128]  # To the right, and upward.

_RIM_STEP_RAD = 0.07
_FINENESS = 1 / 250  # Of the radius: smaller bays are left out.


@lru_cache(maxsize=4)
def _axes(centre: Position) -> NDArray[np.float64]:
    """The unit vectors that point east, north and up at a place."""
    latitude_deg, longitude_deg = centre
    return unit_vectors(
        [0, latitude_deg + 90, latitude_deg], [longitude_deg + 90, *[longitude_deg] * 2]
    )


class RoundMap(NamedTuple):
    """A globe as it is seen from afar, or a map with true distances from its centre."""

    centre: Position
    radius_deg: float = 90
    is_globe: bool = False

    def _polar(self, vectors: NDArray[np.float64]) -> tuple[NDArray[np.float64], Points]:
        """The distance of each point from the centre of the disc, and its direction."""
        axes = _axes(self.centre)
        east, north, up = np.einsum("ac,pc->ap", axes, vectors)
        arcs_rad = np.arctan2(np.hypot(east, north), up)
        reach = arcs_rad / np.radians(self.radius_deg)
        if self.is_globe:
            reach = np.where(reach < 1, np.sin(arcs_rad), reach)
        return reach, np.exp(1j * np.arctan2(north, east))

    def point(self, position: Position) -> complex | None:
        """Where a position lies on the disc; None if it is beyond the rim."""
        [reach], [direction] = self._polar(unit_vectors(*position)[None])
        return complex(reach * direction) if reach < 1 + 1e-9 else None

    def land(self) -> Iterator[Points]:
        """The land's closed outlines on the disc, to be filled by the even-odd rule.

        Hidden coasts run along the rim.
        """
        for ring in coasts(self.radius_deg * _FINENESS):
            reach, directions = self._polar(ring)
            is_round = (
                abs(np.angle(np.append(directions[1:], directions[0]) / directions).sum()) > np.pi
            )
            if (reach < 1).any():
                yield _within_the_rim(reach, directions)
            elif is_round:
                yield _rim(0, 2 * np.pi)
            # A coast runs clockwise, unless its land holds the point opposite the centre. Then
            # that land is what lies outside the ring.
            if is_round:
                whole = reach * directions
                if np.sum((whole.conj() * np.roll(whole, -1)).imag) > 0:
                    yield _rim(0, 2 * np.pi)

    def lines(self, latitudes_deg: range, longitudes_deg: range) -> Iterator[Points]:
        """The parts of some parallels and meridians that are on the map."""
        along = np.linspace(-1, 1, 721)
        circles = [(np.full_like(along, each), 180 * along) for each in latitudes_deg]
        circles += [(90 * along, np.full_like(along, each)) for each in longitudes_deg]
        for circle in circles:
            reach, directions = self._polar(unit_vectors(*circle))
            shown = np.flatnonzero(reach < 1 - 1e-9)  # Some lie on the rim, to the last digit.
            for part in np.split(shown, np.flatnonzero(np.diff(shown) > 1) + 1):
                if part.size > 1:
                    kept = np.append(part[: -1 : max(part.size // 24, 1)], part[-1])
                    yield reach[kept] * directions[kept]


def _rim(first_rad: float, last_rad: float) -> Points:
    count = int(abs(last_rad - first_rad) / _RIM_STEP_RAD) + 2
    rim: Points = np.exp(1j * np.linspace(first_rad, last_rad, count))
    return rim


def _within_the_rim(reach: NDArray[np.float64], directions: Points) -> Points:
    """The points of a coast's ring, with each part beyond the map's rim moved onto the rim."""
    start = int(reach.argmin())
    reach, directions = np.roll(reach, -start), np.roll(directions, -start)
    angles_rad = np.unwrap(np.angle(directions))
    parts = []
    for part in np.split(np.arange(len(reach)), np.flatnonzero(np.diff(reach < 1)) + 1):
        is_shown = reach[part[0]] < 1
        parts.append(
            reach[part] * directions[part] if is_shown else _rim(*angles_rad[part[[0, -1]]])
        )
    return np.concatenate(parts)
