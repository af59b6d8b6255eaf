"""A station's skyline, from a file or from points in the config."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from almanac.config import limits, skyline_points
from almanac.config.node import Node
from almanac.config.settings import Custom, Scalar, choice, read, schema_of, setting, tidy
from almanac.config.tables.account import Account

Point = tuple[float, float]


@dataclass(frozen=True)
class Skyline:
    """Altitudes as they are seen, joined by straight lines."""

    points: tuple[Point, ...]  # Azimuth from north through east, from 0° to 360°, and altitude.
    file_name: str = ""
    azimuth_from: str = ""  # As the config gave it.
    position_deg: tuple[float, float] | None = None  # For which the file says it was made.
    account: Account | None = field(default=None, repr=False, compare=False)  # Of its lines.

    @cached_property
    def closed(self) -> tuple[Sequence[float], Sequence[float]]:
        """The azimuths and the altitudes, with one more point beyond north on each side."""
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
        return max(self.points, key=lambda point: point[1])


_ORIGIN = choice("north", "south")


@dataclass(frozen=True)
class _SkylineFile:
    file: str = setting("file", Scalar(str), "of azimuths and altitudes")
    azimuth_from: str = setting("azimuth_from", _ORIGIN, "where azimuth 0 lies", "")


def _read(node: Node, path: str) -> Skyline:
    if isinstance(node.value, list):
        return Skyline(skyline_points.from_config(node, path))
    if isinstance(node.value, str):
        node = replace(node, value={"file": node})
    wanted = read(tidy(node, _SkylineFile, path), _SkylineFile, path)
    file, points, profile = skyline_points.from_file(node.find("file"), path, wanted.azimuth_from)
    return Skyline(points, file.name, wanted.azimuth_from, profile.position_deg, profile.account)


def _plain(skyline: Skyline) -> Any:
    if not skyline.file_name:
        return [[float(f"{value:.10g}") for value in point] for point in skyline.points]
    if skyline.azimuth_from:
        return {"file": skyline.file_name, "azimuth_from": skyline.azimuth_from}
    return skyline.file_name


def _schema() -> dict[str, Any]:
    point = {"type": "array", "minItems": 2, "maxItems": 2}
    points = {"type": "array", "items": point, "maxItems": limits.SKYLINE_POINTS}
    return {"anyOf": [{"type": "string"}, points, schema_of(_SkylineFile)]}


SKYLINE = Custom(_read, _plain, _schema)
