"""A station's skyline, from a file or from points in the config."""

from dataclasses import dataclass, replace
from typing import Any

from almanac import limits
from almanac.config.settings import Custom, Scalar, choice, read, schema_of, setting, tidy
from almanac.config.stations import skyline_points
from almanac.reading.node import Node
from almanac.sky.skyline import Skyline

_ORIGIN = choice("north", "south")


@dataclass(frozen=True)
class _SkylineFile:
    file: str = setting("file", Scalar(str), "the path of a file of azimuths and altitudes")
    azimuth_from: str = setting(
        "azimuth_from", _ORIGIN, "the direction of azimuth 0 in the file", ""
    )


def _read(node: Node, path: str) -> Skyline:
    if isinstance(node.value, list):
        return Skyline(skyline_points.from_config(node, path))
    if isinstance(node.value, str):
        node = replace(node, value={"file": node})
    wanted = read(tidy(node, _SkylineFile, path), _SkylineFile, path)
    file, points, profile = skyline_points.from_file(node.find("file"), path, wanted.azimuth_from)
    counts, *reasons = profile.account.sentences("point")
    lines = (f"{profile.account.unit.capitalize()} of {file.name}, {counts}", *reasons)
    return Skyline(points, file.name, wanted.azimuth_from, profile.position_deg, lines)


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
