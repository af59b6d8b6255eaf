"""The country of each cell of the land, for `make_earth.py`.

Natural Earth draws each border where it runs in fact. A disputed territory, and a cell about which
Natural Earth and GeoNames disagree, gets `UNSURE`, and no book names a country near it.
"""

import numpy as np
from outlines import cell, inside, land_mask

from almanac.earth.land import COLUMNS, ROWS, UNSURE

NAMES = {"The Netherlands": "Netherlands", "Aland Islands": "Åland", "Reunion": "Réunion"}
# Whole territories whose sovereignty is disputed, by their codes in GeoNames.
DISPUTED_CODES = {"AQ", "EH", "FK", "GS", "IO", "PS", "TW", "XK"}
# Further ones, each as a box (south, north, west, east) with room to spare. Compiled by a model.
DISPUTED_BOXES = {
    "Kashmir and Aksai Chin": (32.2, 37.1, 73.3, 80.5),
    "Arunachal Pradesh": (26.6, 29.5, 91.5, 97.5),
    "Crimea": (44.3, 46.3, 32.4, 36.7),
    "Kherson and Zaporizhzhia": (45.8, 48.2, 31.5, 37.3),
    "The Donbas": (46.8, 50.1, 36.5, 40.3),
    "Transnistria": (46.5, 48.2, 28.9, 30),
    "Abkhazia": (42.4, 43.6, 40, 42.2),
    "South Ossetia": (42, 42.8, 43.5, 44.6),
    "The Golan Heights": (32.7, 33.4, 35.6, 35.95),
    "Western Sahara": (20.7, 27.67, -17.2, -8.67),
    "The Halaib Triangle and Bir Tawil": (21.7, 23.2, 33.1, 36.9),
    "Abyei": (9.3, 10.2, 27.8, 29),
    "The Ilemi Triangle": (4.3, 5.5, 34.3, 36),
    "Essequibo": (1.2, 8.6, -61.4, -58.4),
    "The Southern Patagonian Ice Field": (-49.9, -49.1, -73.6, -72.9),
    "The southern Kuril Islands": (43.3, 45.6, 145.4, 149),
    "The Paracel Islands": (15.7, 17.2, 111.1, 113),
    "The Spratly Islands": (7, 11.8, 111.5, 116.6),
    "The Senkaku Islands": (25.6, 26, 123.3, 124.7),
    "The Liancourt Rocks": (37.1, 37.4, 131.7, 132),
    "The Glorioso Islands": (-11.8, -11.3, 47.1, 47.6),
    "Juan de Nova, Bassas da India and Europa": (-22.6, -16.9, 39.4, 42.9),
    "Tromelin": (-16.1, -15.7, 54.3, 54.7),
    "Abu Musa and the Tunbs": (25.8, 26.35, 54.9, 55.4),
}


def name_of(country):
    name = country["name"].strip()
    return UNSURE if country["iso"] in DISPUTED_CODES else NAMES.get(name, name)


def country_grid(shapes, countries, towns):
    """A number for each cell, the numbers' names, and which towns lie deep in another country."""
    by_number = {int(each["isonumeric"]): name_of(each) for each in countries.values()}
    names = ["", *sorted({UNSURE, *by_number.values()})]
    cells = np.array([cell(town["latitude"], town["longitude"]) for town in towns]).T
    theirs = np.array([names.index(name_of(countries[town["countrycode"]])) for town in towns])
    grid, unsure = np.zeros((ROWS, COLUMNS), np.uint8), names.index(UNSURE)
    # Natural Earth counts these with France, Norway and so on. Their towns tell them apart.
    known = {by_number.get(int(id_ or -1)) for id_, _ in shapes}
    for id_, polygons in shapes:
        mask = land_mask(polygons)
        grid[mask] = names.index(by_number.get(int(id_ or -1), UNSURE))
        for part in set(theirs[mask[*cells]].tolist()):
            if id_ and names[part] not in known:
                _paint_overseas(grid, polygons, cells, theirs, part)
    misplaced = [_is_deep_abroad(grid, *each) for each in zip(*cells, theirs, strict=True)]
    for row, column, number, is_misplaced in zip(*cells, theirs, misplaced, strict=True):
        if not is_misplaced:
            grid[row, column] = number if grid[row, column] in (0, number) else unsure
    for south, north, west, east in DISPUTED_BOXES.values():
        box = inside([(south, west), (south, east), (north, east), (north, west)])
        grid[box & (grid > 0)] = unsure
    return grid, names, misplaced


def _paint_overseas(grid, polygons, cells, numbers, number):
    """Gives a territory the polygons in whose bounds most towns are its own."""
    rows, columns = cells
    for rings in polygons:
        (west, south), (east, north) = rings[0].min(axis=0), rings[0].max(axis=0)
        (top, left), (bottom, right) = cell(south, west), cell(north, east)
        within = numbers[(rows >= top) & (rows <= bottom) & (columns >= left) & (columns <= right)]
        if 2 * (within == number).sum() > len(within):
            grid[land_mask([rings])] = number


def _is_deep_abroad(grid, row, column, number):
    """Whether all the land within about 30 km of a town is of one other country, not in dispute."""
    around = set(
        np.unique(grid[max(row - 6, 0) : row + 7, max(column - 6, 0) : column + 7]).tolist()
    )
    return len(around) == 1 and around.isdisjoint({0, 1, number})  # 1 is `UNSURE`.
