"""Random stations in random forms are read as they were written, or a message names the cause."""

import csv
import io
import json
import random
from xml.sax.saxutils import escape, quoteattr

import pytest
from test_station_lists import kml, read, workbook

NAMES = [
    "Hut",
    "Ny-Ålesund",
    "Mt Wilson",
    "Site 2",
    "NO",
    "Dumont d'Urville",
    "Тикси",
    "Cape A, North",
]
NOUNS = [("Latitude", "Longitude"), ("Lat", "Lon"), ("Lat", "Long"), ("Geo Lat", "Geo Lon"), ("Geographic Latitude", "Geographic Longitude")]  # fmt: skip
ZONES = {
    "-3": "UTC-03:00",
    "+5:30": "UTC+05:30",
    "UTC+1": "UTC+01:00",
    "Europe/Oslo": "Europe/Oslo",
}
STYLES = [
    str, str.upper, str.lower, lambda h: h.replace(" ", "_").upper(), lambda h: h.replace(" ", ""),
    lambda h: h.replace(" ", "").upper(), lambda h: h.replace(" ", "-").lower(),
]  # fmt: skip


def coordinate(form, noun, sides, values_arcsec):
    """As columns, each a heading and its cells."""
    signs = ["-" * (value < 0) for value in values_arcsec]
    letters = [sides[value < 0] for value in values_arcsec]
    d, m, s = ([abs(v) // size % most for v in values_arcsec] for size, most in ((3600, 999), (60, 60), (1, 60)))  # fmt: skip
    decimals = [f"{abs(value) / 3600:.7f}" for value in values_arcsec]
    minutes = [f"{abs(value) % 3600 / 60:.5f}" for value in values_arcsec]

    def joined(pattern, *columns):
        return [pattern.format(*cells) for cells in zip(*columns, strict=True)]

    signed = (noun, joined("{}{}", signs, decimals))
    return [
        [signed],
        [(f"{noun} (deg)", signed[1])],
        [(noun, joined("{} {}", decimals, letters))],
        [(noun, joined("{}°{:02}'{:02}″{}", d, m, s, letters))],
        [(noun, decimals), ("/".join(sides), letters)],
        [(noun, decimals), ("", letters)],
        [(f"{noun} Hemisphere", letters), (noun, decimals)],
        [(f"{noun} Deg", joined("{}{}", signs, d)), (f"{noun} Min", minutes)],
        [(f"{noun} D", d), (f"{noun} M", m), (f"{noun} S", s), (sides, letters)],
        [(noun, d), ("Min", minutes), ("Hem", letters)],
        [(noun, d), ("", m), ("", s), ("", letters)],
        [(f"{noun} Deg", d), (f"{noun} Min", m), (f"{noun} Sec", s), (f"{noun} Hemis", letters), (f"{noun} Decimal", signed[1])],
    ][form]  # fmt: skip


def delimited(lines, delimiter):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(lines)
    return text.getvalue()


def lined_up(lines, pad):
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(pad, line, widths)) for line in lines)


def as_objects(lines):
    return [dict(zip(lines[0], line, strict=True)) for line in lines[1:]]


def placemarks(lines, stations):
    return kml(
        "".join(
            "<Placemark><ExtendedData>"
            + "".join(f"<Data name={quoteattr(k)}><value>{escape(v)}</value></Data>" for k, v in cells.items())
            + f"</ExtendedData><Point><coordinates>{lon / 3600},{lat / 3600}</coordinates></Point></Placemark>"
            for cells, (lat, lon) in zip(as_objects(lines), stations, strict=True)
        )
    )  # fmt: skip


def features(lines, stations):
    points = [{"type": "Point", "coordinates": [lon / 3600, lat / 3600]} for lat, lon in stations]
    found = [
        {"geometry": g, "properties": p} for g, p in zip(points, as_objects(lines), strict=True)
    ]
    return json.dumps({"type": "FeatureCollection", "features": found})


def random_list(dice):
    """The file, and for each name its latitude, longitude, elevation and zone."""
    names = dice.sample(NAMES, dice.randint(1, 4))
    stations = [
        tuple(dice.randint(-most, most) // dice.choice([1, 1, 100]) for most in (324_000, 647_999))
        for _ in names
    ]
    metres = [dice.randint(-20, 4000) for _ in names]
    zones = [dice.choice(list(ZONES)) for _ in names]
    form, nouns = dice.randrange(12), dice.choice(NOUNS)
    feet = [f"{each / 0.3048:.4f}" for each in metres]
    groups = [
        [(dice.choice(["Name", "Station", "Site Name"]), names)],
        *map(coordinate, [form] * 2, nouns, ("NS", "EW"), zip(*stations, strict=True)),
        [dice.choice([("Elevation", metres), ("Alt", metres), ("Height (m)", metres), ("Elev Ft", feet)])],
        [(dice.choice(["Time Zone", "TZ", "UTC Offset", "Timezone Name"]), zones)],
        *dice.sample([[(head, [cell] * len(names))] for head, cell in (("Mag Lat", "61.2"), ("CGM Lon", "8.5"), ("Owner", "us"), ("Since", "1957"))], 2),
    ]  # fmt: skip
    dice.shuffle(groups)
    style = dice.choice(STYLES)
    columns = [[style(head), *map(str, cells)] for group in groups for head, cells in group]
    lines = [list(line) for line in zip(*columns, strict=True)]
    writers = [
        *(lambda d=d: dice.choice(["", "Our network\n\n"]) + delimited(lines, d) for d in ",;\t"),
        lambda: "\n".join(f"| {' | '.join(line)} |" for line in [lines[0], ["---"] * len(columns), *lines[1:]]),
        lambda: workbook(lines),
        lambda: lined_up(lines, dice.choice([str.ljust, str.rjust])),
    ]  # fmt: skip
    if len(set(lines[0]) - {""}) == len(columns):
        writers += [
            lambda: json.dumps(as_objects(lines)),
            lambda: json.dumps(dict(enumerate(as_objects(lines)))),
            lambda: placemarks(lines, stations),
            lambda: features(lines, stations),
        ]
    expected = {
        name: (lat / 3600, lon / 3600, elevation, ZONES[zone])
        for name, (lat, lon), elevation, zone in zip(names, stations, metres, zones, strict=True)
    }
    return dice.choice(writers)(), expected


def test_random_lists(tmp_path):
    dice, explained = random.Random(1969), 0
    for _ in range(600):
        content, expected = random_list(dice)
        sites, messages = read(tmp_path, content)
        # The zones are drawn without regard to the longitudes.
        causes = [line for line in messages.splitlines() if "hours from the" not in line]
        explained += bool(causes)
        if not causes:
            found = {
                s.name: (s.latitude_deg, s.longitude_deg, s.elevation_m, s.timezone) for s in sites
            }
            assert found == {n: pytest.approx(each, abs=2e-5) for n, each in expected.items()}, (
                content
            )
    assert explained == 0, "all of these forms can be told"
