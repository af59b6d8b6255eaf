"""Station lists in each format, and the real ones with their rows."""

import csv
import io
import json
import warnings
import zipfile

import openpyxl

from support.helpers import load, shared

HUT = ("Hut", -45.5, -69.75)


REST = "\nperiod: 2027-01-01\nangles: {values: [6]}\n"


def config(folder, content, stations="list.txt"):
    data = content if isinstance(content, bytes) else content.replace(" / ", "\n").encode()
    (folder / "list.txt").write_bytes(data)
    (folder / "net.yaml").write_text(f"stations: {stations}{REST}", "utf-8")
    return folder / "net.yaml"


def read(folder, content, stations="list.txt"):
    """The sites, and all messages as one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        network = load([config(folder, content, stations)])
    messages = [*network.faults, *(f"warning: {each.message}" for each in caught)]
    return [each.config.site for each in network.stations], "\n".join(messages)


def place(site):
    return site.name, round(site.latitude_deg, 9), round(site.longitude_deg, 9)


def workbook(*sheets, formats=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, lines in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Sheet{number}")
        for line in lines:
            sheet.append(line)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    book.save(file := io.BytesIO())
    return file.getvalue()


def zipped(**members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def kml(inner):
    return f'<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>All</name><Folder>{inner}</Folder></Document></kml>'


def geojson(coordinates, kind="Point", **properties):
    feature = {"type": "Feature", "id": 7, "geometry": {"type": kind, "coordinates": coordinates}}
    return json.dumps(
        {"type": "FeatureCollection", "features": [feature | {"properties": properties}]}
    )


PLACEMARK = "<Placemark><name>Hut</name><LookAt><latitude>1</latitude></LookAt><Point><coordinates>\n-69.75,-45.5,{}</coordinates></Point></Placemark>"


def lines_of(name, encoding="utf-8"):
    return shared(f"reference/station-lists/{name}").read_text(encoding).splitlines()


def dwd():
    for line in lines_of("dwd-climate.txt", "cp1252")[2:]:
        yield line[:5], line[61:102], line[38:50], line[50:60], line[24:38]


def igra():
    for line in lines_of("igra2.txt"):
        if line[12:20] != "-98.8888":
            yield line[:11], line[41:71], line[12:20], line[21:30], line[31:37]


def isd():
    for usaf, wban, name, *_, lat, lon, elevation, _, _ in csv.reader(lines_of("isd.csv")[1:]):
        if lat:
            yield f"{usaf}-{wban}", name or f"{usaf}-{wban}", lat, lon, elevation or 0


def supermag():
    for code, lon, lat, _, _, name, *_ in csv.reader(lines_of("supermag.csv")[1:]):
        yield code, name, lat, lon, 0


REAL_LISTS = {
    "dwd-climate.txt": (dwd, "{id: Stations_id}", 1350),
    "igra2.txt": (igra, "{id: 1, latitude: 2, longitude: 3, elevation: 4, name: 6}", 1345),
    "isd.csv": (isd, "{id: [USAF, WBAN]}", 715),
    "supermag.csv": (supermag, "{id: IAGA}", 545),
}
