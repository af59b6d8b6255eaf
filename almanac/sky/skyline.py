"""The mountains around a station."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

Point = tuple[float, float]


@dataclass(frozen=True)
class Skyline:
    """A station's skyline: apparent altitudes by azimuth, in degrees, joined by straight lines."""

    points: tuple[Point, ...]  # Azimuth from north through east, from 0° to 360°, and altitude.
    file_name: str = ""
    azimuth_from: str = ""  # As the config gave it.
    position_deg: tuple[float, float] | None = None  # For which the file says it was made.
    # What became of the lines of its file, for `check`.
    line_counts: tuple[str, ...] = field(default=(), repr=False, compare=False)

    @cached_property
    def closed(self) -> tuple[Sequence[float], Sequence[float]]:
        """The skyline's azimuths and altitudes, with an extra point past north at each end."""
        (first_deg, first_altitude), (last_deg, last_altitude) = self.points[0], self.points[-1]
        azimuths, altitudes = zip(
            (last_deg - 360, last_altitude),
            *self.points,
            (first_deg + 360, first_altitude),
            strict=True,
        )
        return azimuths, altitudes

    @property
    def highest(self) -> Point:
        """The azimuth and the altitude of the skyline's highest point, in degrees."""
        return max(self.points, key=lambda point: point[1])
