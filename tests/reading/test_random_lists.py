"""Random stations in random forms are read as they were written, or a message names the cause."""

import csv
import io
import json
import random
import re
from collections import Counter
from xml.sax.saxutils import escape, quoteattr

import pytest

from support import soak
from support.lists import kml, read, workbook

CASES = soak.cases(160)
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
NOUNS = [
    ("Latitude", "Longitude"),
    ("Lat", "Lon"),
    ("Lat", "Long"),
    ("Geo Lat", "Geo Lon"),
    ("Geographic Latitude", "Geographic Longitude"),
]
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
    d, m, s = (
        [abs(v) // size % most for v in values_arcsec]
        for size, most in ((3600, 999), (60, 60), (1, 60))
    )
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
        [
            (f"{noun} Deg", d),
            (f"{noun} Min", m),
            (f"{noun} Sec", s),
            (f"{noun} Hemis", letters),
            (f"{noun} Decimal", signed[1]),
        ],
    ][form]


def delimited(lines, delimiter):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(lines)
    return text.getvalue()


def lined_up(lines, pad, gap="  "):
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join(gap.join(map(pad, line, widths)) for line in lines)


def as_objects(lines):
    return [dict(zip(lines[0], line, strict=True)) for line in lines[1:]]


def placemarks(lines, stations):
    return kml(
        "".join(
            "<Placemark><ExtendedData>"
            + "".join(
                f"<Data name={quoteattr(k)}><value>{escape(v)}</value></Data>"
                for k, v in cells.items()
            )
            + f"</ExtendedData><Point><coordinates>{lon / 3600},{lat / 3600}</coordinates></Point></Placemark>"
            for cells, (lat, lon) in zip(as_objects(lines), stations, strict=True)
        )
    )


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
    for _ in range(CASES):
        content, expected = random_list(dice)
        sites, messages = read(tmp_path, content)
        # The positions and zones are drawn without regard to the Earth.
        causes = [m for m in messages.splitlines() if not re.search("hours from|at sea", m)]
        explained += bool(causes)
        if not causes:
            found = {
                s.name: (s.latitude_deg, s.longitude_deg, s.elevation_m, s.timezone) for s in sites
            }
            assert found == {n: pytest.approx(each, abs=2e-5) for n, each in expected.items()}, (
                content
            )
    assert explained == 0, "all of these forms can be told"


def plain_table(dice):
    """Stations as most lists have them: the heads, the rows, and the truth by name."""
    names = dice.sample(
        ["Hut", "Shed", "Mt Wilson", "La Palma", "Kiruna", "Ny-Ålesund"], dice.randint(1, 5)
    )
    truth = {
        name: [round(dice.uniform(-most, most), 4) for most in (89, dice.choice([89, 179]))]
        + [dice.choice([dice.randint(1, 80), dice.randint(100, 3000)])]
        for name in names
    }
    columns = {
        "name": names,
        "lat": [f"{own[0]:.4f}" for own in truth.values()],
        "lon": [f"{own[1]:.4f}" for own in truth.values()],
        "height": [str(own[2]) for own in truth.values()],
        "code": [name[:3].upper().replace(" ", "X") for name in names],
        "note": [dice.choice(["roof", "mast", "old"]) for _ in names],
    }
    heads = dice.choice(
        [
            "name lat lon height",
            "name lat lon height note",
            "code name lat lon height",
            "lat lon height name note",
            "name code lat lon height note",
        ]
    ).split()
    return heads, [list(row) for row in zip(*map(columns.get, heads), strict=True)], truth


class Disturbed:
    """A table with some of the things that happen to real ones. `truth` follows its meaning."""

    def __init__(self, dice):
        self.dice, self.formats, self.stations = dice, {}, "list.txt"
        self.heads, self.rows, self.truth = plain_table(dice)
        self.column = {head: index for index, head in enumerate(self.heads)}
        self.is_workbook, self.has_header = dice.random() < 0.15, True
        kinds = [
            self.empty_cell,
            self.digit_in_a_name,
            self.no_header,
            self.unit,
            self.number_format,
            self.letters,
        ]
        for disturb in dice.sample(kinds, dice.randint(1, 2)):
            disturb()

    def own(self, row):
        return self.truth[row[self.column["name"]]]

    def empty_cell(self):
        head = self.dice.choice([h for h in self.column if h in ("height", "note", "code")])
        row = self.dice.choice(self.rows)
        row[self.column[head]] = ""
        if head == "height":
            self.own(row)[2] = 0

    def digit_in_a_name(self):
        row, index = self.dice.choice(self.rows), self.column["name"]
        name = f"{row[index]} {self.dice.randint(1, 60)}"
        self.truth[name], row[index] = self.truth.pop(row[index]), name

    def no_header(self):
        # Only a header can tell of a unit, or that a word after the name is not part of it.
        if (
            self.heads == list(self.column)
            and "name note" not in " ".join(self.heads)
            and self.heads[:2] != ["name", "code"]
        ):
            keys = {"name": "name", "lat": "lat", "lon": "lon", "height": "elevation"}
            numbers = ", ".join(f"{key}: {self.column[head] + 1}" for head, key in keys.items())
            self.has_header, self.stations = False, f"{{file: list.txt, columns: {{{numbers}}}}}"

    def unit(self):
        head, unit, factor = self.dice.choice(
            [
                ("lon", "h", 15),
                ("lat", "rad", 57.29577951),
                ("height", "ft", 0.3048),
                ("height", "km", 1000),
                ("height", "yd", 0.9144),
                ("lat", "gon", 0.9),
            ]
        )
        if self.has_header and not self.formats:
            self.heads[self.column[head]] += f"({unit})"
            for row in self.rows:
                if cell := row[self.column[head]]:
                    row[self.column[head]] = f"{float(cell) / factor:.8f}"

    def number_format(self):
        if self.heads != list(self.column):
            return
        self.is_workbook, index = True, self.column["lat"]
        for number, row in enumerate(self.rows):
            side = "NS"[self.own(row)[0] < 0]
            word = self.dice.choice([side, {"N": "nördl.", "S": "südl."}[side]])
            row[index] = row[index].lstrip("-")
            self.formats[number, index] = self.dice.choice([f'0.00"°{word}"', f'"{word} "General'])

    def letters(self):
        if self.formats or not self.has_header:
            return
        self.heads = [*self.heads, self.dice.choice(["Quadrant", "Hemisphere", "Part", "Q"])]
        for row in self.rows:
            row.append("NS"[self.own(row)[0] < 0] + "EW"[self.own(row)[1] < 0])
            for head in ("lat", "lon"):
                row[self.column[head]] = row[self.column[head]].lstrip("-")

    def content(self):
        lines = [self.heads] * self.has_header + self.rows
        if self.is_workbook:
            cells = [
                [float(c) if re.fullmatch(r"-?[\d.]+", c) else c or None for c in line]
                for line in lines
            ]
            first = 1 + self.has_header
            formats = {f"{'ABCDEFG'[x]}{first + y}": f for (y, x), f in self.formats.items()}
            return workbook(cells, formats=formats)
        dice, pad = self.dice, self.dice.choice([str.ljust, str.rjust])
        loose_header = " ".join(self.heads) + "\n" if self.has_header else ""
        writers = [
            lambda: delimited(lines, dice.choice(",;\t")),
            lambda: lined_up(lines, pad),
            lambda: lined_up(lines, pad, " "),
            lambda: loose_header + lined_up(self.rows, pad),
            lambda: "\n".join(" ".join(filter(None, line)) for line in lines),
        ]
        return dice.choice(writers)()


def test_a_disturbed_list_is_right_or_something_is_said(tmp_path):
    dice, outcomes = random.Random(1980), Counter()
    for _ in range(CASES):
        table = Disturbed(dice)
        sites, messages = read(tmp_path, content := table.content(), table.stations)
        found = {s.name: [s.latitude_deg, s.longitude_deg, s.elevation_m] for s in sites}
        is_right = found == {n: pytest.approx(own, abs=1e-4) for n, own in table.truth.items()}
        # A position at sea must not be all that gives a misreading away.
        is_said = any("at sea" not in line for line in messages.splitlines())
        assert is_right or is_said, content
        outcomes[is_right] += 1
    # Two in five have a unit, a word or a column that cannot be understood.
    assert outcomes[True] > CASES / 2, "to refuse everything would pass too"
