"""Outlines on the Earth, read from TopoJSON and painted on the cells of the land."""

import json

import numpy as np
from PIL import Image, ImageDraw

from almanac.earth.land import CELL_DEG, COLUMNS, ROWS


def shapes(path, name):
    """Each shape of a TopoJSON object: its id, and its polygons.

    A polygon is its rings of longitude and latitude, the outer first.
    """
    topology = json.loads(path.read_bytes())
    scale, shift = (topology["transform"][key] for key in ("scale", "translate"))
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]

    def ring(numbers):
        return np.concatenate([arcs[i] if i >= 0 else arcs[~i][::-1] for i in numbers])

    found = []
    for shape in topology["objects"][name]["geometries"]:
        polygons = [shape["arcs"]] if shape["type"] == "Polygon" else shape["arcs"]
        found.append((shape.get("id"), [[*map(ring, rings)] for rings in polygons]))
    return found


def pixels(longitudes, latitudes):
    columns = np.floor((np.asarray(longitudes) + 180) / CELL_DEG)
    rows = np.clip(np.floor((np.asarray(latitudes) + 90) / CELL_DEG), 0, ROWS - 1)
    return list(zip(columns.tolist(), rows.tolist(), strict=True))


def land_mask(land):
    image = Image.new("1", (COLUMNS, ROWS))
    draw = ImageDraw.Draw(image)
    for rings in land:
        for number, ring in enumerate(rings):
            longitudes, latitudes = np.unwrap(ring[:, 0], period=360), ring[:, 1]
            if latitudes.max() < -89:
                continue
            is_hole = number > 0 and latitudes.max() > -60
            if abs(longitudes[-1] - longitudes[0]) > 180:  # Antarctica goes round the pole.
                longitudes = np.append(longitudes, longitudes[[-1, 0]])
                latitudes = np.append(latitudes, [-90, -90])
            for turn in (-360, 0, 360):
                draw.polygon(pixels(longitudes + turn, latitudes), fill=not is_hole, outline=1)
    return np.array(image)


def inside(outline):
    image = Image.new("1", (COLUMNS, ROWS))
    latitudes, longitudes = zip(*outline, strict=True)
    ImageDraw.Draw(image).polygon(pixels(longitudes, latitudes), fill=1, outline=1)
    return np.array(image)


def cell(latitude, longitude):
    [(column, row)] = pixels([longitude], [latitude])
    return int(row), int(column) % COLUMNS
