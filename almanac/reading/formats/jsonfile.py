"""Tables in JSON: GeoJSON, and objects in a list or under their names, however deep they lie."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from almanac import limits
from almanac.errors import InputError, quote
from almanac.reading.formats.account import EMPTY
from almanac.reading.formats.grid import Grid, Item, Line, grid_of_items, point_cells

_TOKEN = re.compile(r'"(?:[^"\\\n]|\\.)*+"?|[\[\]{}\n]')
_GEOGRAPHIC_CRS = r"CRS:?84|\b(4326|4979|4258|4269|4283|7844)\b"


class _Object(dict[str, Any]):
    line = 1


def read_json(path: Path, text: str) -> Any:
    """The value of a JSON text. For JSON Lines, a list of the values.

    Numbers stay the text that was written, and each object knows its line.
    """
    lines = _object_lines(path, text)

    def make(pairs: list[tuple[str, Any]]) -> _Object:
        found = _Object(pairs)
        found.line = next(lines)
        if len(found) < len(pairs):
            [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
            raise InputError(
                f"{path}:{found.line}: this object has {quote(name)} twice; remove one of the two"
            )
        return found

    decoder = json.JSONDecoder(
        object_pairs_hook=make, parse_float=str, parse_int=str, parse_constant=str
    )
    values, position = [], 0
    try:
        # Several values, one after another, are JSON Lines.
        while start := re.compile(r"\S").search(text, position):
            value, position = decoder.raw_decode(text, start.start())
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}:{error.lineno}: not valid JSON ({error.msg}); fix the file"
        ) from None
    return values[0] if len(values) == 1 else values


def _object_lines(path: Path, text: str) -> Iterator[int]:
    """The first line of each JSON object, in the order in which the decoder closes the objects."""
    line, opened, closed = 1, [], []
    for token in _TOKEN.findall(text):
        if token == "\n":
            line += 1
        elif token in "[{":
            opened.append(line)
            if len(opened) > limits.YAML_DEPTH:
                raise InputError(
                    f"{path}:{line}: nested deeper than the limit of {limits.YAML_DEPTH}"
                )
        elif token in "]}" and opened:
            first_line = opened.pop()
            if token == "}":
                closed.append(first_line)
    return iter(closed)


def json_grids(path: Path, text: str) -> Iterator[Grid]:
    """A grid for each collection in a JSON text that might be the table, the outermost first."""
    root = read_json(path, text)
    if isinstance(root, dict) and root.get("type") in ("FeatureCollection", "Feature"):
        yield _geojson_grid(path, root)
        return
    yield from _collections(root, "")
    if isinstance(root, _Object):
        yield grid_of_items([Item(root.line, _flat(root))])


def _collections(value: Any, name: str) -> Iterator[Grid]:
    if not (isinstance(value, list | dict) and value):
        return
    members = list(value.values()) if isinstance(value, dict) else value
    if all(isinstance(member, _Object) for member in members):
        keys = [{"key": key} for key in value] if isinstance(value, dict) else [{}] * len(value)
        items = [
            Item(each.line, key | _flat(each)) for key, each in zip(keys, members, strict=True)
        ]
        yield grid_of_items(items)._replace(sheet=name)
    elif isinstance(value, list) and all(isinstance(member, list) for member in members):
        rows = [
            Line(number, list(map(_text, row)), "" if row else EMPTY)
            for number, row in enumerate(members, 1)
        ]
        yield Grid(rows, sheet=name)
    if isinstance(value, dict):
        for key, member in value.items():
            yield from _collections(member, key)


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return "" if value is None or isinstance(value, dict) else str(value).strip()


def _flat(found: dict[str, Any], prefix: str = "") -> dict[str, str]:
    """The cells of a nested object: `{"site": {"lat": 1}}` gives `{"site lat": "1"}`."""
    if found.get("type") == "Point" and isinstance(found.get("coordinates"), list):
        return point_cells(list(map(_text, found["coordinates"])))
    cells: dict[str, str] = {}
    for key, value in found.items():
        if isinstance(value, dict):
            cells |= _flat(value, prefix if key == "properties" else f"{prefix}{key} ")
        else:
            cells[prefix + key] = _text(value)
    return cells


def _geojson_grid(path: Path, root: dict[str, Any]) -> Grid:
    crs = " ".join(_flat({"crs": root.get("crs")}).values())
    if crs and not re.search(_GEOGRAPHIC_CRS, crs):
        raise InputError(
            f"{path}: crs: {quote(crs)} is not supported; save the file in WGS 84 (EPSG:4326)"
        )
    features = root.get("features", [root])
    if not (isinstance(features, list) and all(isinstance(f, _Object) for f in features)):
        raise InputError(f"{path}: features: expected a list of objects; save the file again")
    items = []
    for feature in features:
        geometry = feature.get("geometry")
        is_point = isinstance(geometry, dict) and geometry.get("type") == "Point"
        own = {"feature id": feature["id"]} if "id" in feature else {}
        parts = {"properties": feature.get("properties"), "point": geometry if is_point else {}}
        fault = (
            "this feature is not a single point; remove the feature"
            if geometry and not is_point
            else ""
        )
        items.append(Item(feature.line, _flat(parts | own), fault))
    return grid_of_items(items)
