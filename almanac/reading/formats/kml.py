"""The placemarks of a KML file."""

from collections.abc import Mapping
from pathlib import Path
from posixpath import dirname, join, normpath
from urllib.parse import unquote

from almanac.errors import InputError, quote, warn
from almanac.reading.formats.grid import Grid, Item, grid_of_items, point_cells
from almanac.reading.formats.xmlfile import scan_xml


class _Placemarks:
    def __init__(self) -> None:
        self.items: list[Item] = []
        self.links: list[str] = []
        self._line, self._data_name, self._altitude_mode = 0, "", ""
        self._cells: dict[str, str] = {}
        self._points: list[str] = []

    def start(self, tags: list[str], attributes: dict[str, str], line: int) -> None:
        if tags[-1] == "Placemark":
            self._line, self._cells, self._points, self._altitude_mode = line, {}, [], ""
        elif tags[-1] in ("Data", "SimpleData"):
            self._data_name = attributes.get("name", "")

    def end(self, tags: list[str], text: str) -> None:
        match tags[-2:]:
            case ["Placemark", "name" | "description" as name]:
                self._cells[name] = text
            case ["Data", "value"] | [_, "SimpleData"]:
                is_taken = self._cells.get(self._data_name, text) != text
                heading = f"{self._data_name} (data)" if is_taken else self._data_name
                self._cells[heading] = text
            case ["Point", "coordinates"]:
                self._points.append(text)
            case ["Point", "altitudeMode"]:
                self._altitude_mode = text
            case ["Link" | "Url", "href"] if "NetworkLink" in tags:
                self.links.append(text)
            case [*_, "Placemark"]:
                self.items.append(self._item())

    def _item(self) -> Item:
        if len(self._points) != 1:
            return Item(
                self._line,
                self._cells,
                "this placemark is not a single point; remove the placemark",
            )
        point = point_cells([part.strip() for part in self._points[0].split(",")])
        if self._altitude_mode.startswith("relative") and "point altitude" in point:
            point["point altitude over the ground"] = point.pop("point altitude")
        return Item(self._line, self._cells | point)


def kml_grids(path: Path, documents: Mapping[str, bytes | str]) -> list[Grid]:
    """A grid for each KML document that has placemarks. `documents` has a KMZ's files by name."""
    grids = []
    for name, data in documents.items():
        placemarks = _Placemarks()
        scan_xml(path, data, placemarks.start, placemarks.end)
        if placemarks.items:
            grids.append(grid_of_items(placemarks.items)._replace(sheet=name))
        for link in placemarks.links:
            if normpath(join(dirname(name), unquote(link))) not in documents:
                warn(
                    f"{path}: the link to {quote(link)} is not followed; "
                    "give the path of the linked file instead"
                )
    if not grids:
        raise InputError(
            f"{path}: contains no placemark; save the table as KML with points, or as CSV"
        )
    return grids
