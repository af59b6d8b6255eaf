"""Every position is held against the Earth: named, warned of at sea, and drawn."""

import csv
import random
import re
from collections import defaultdict
from datetime import date

import lxml.html
import numpy as np
import pytest

import almanac
from almanac.earth import towns
from almanac.earth.files import FOLDER
from almanac.earth.land import country_at, is_far_inland, land_near
from almanac.earth.position import Position
from almanac.earth.towns import zones_within
from almanac.output.templating.maps import globe
from almanac.sky import zones
from support.helpers import ROOT, THULE, load, read_config, run, shared, write_config
from support.lists import REAL_LISTS, config, lines_of, read
from support.pages import page_texts


def site(latitude, longitude, **more):
    return {"name": "Hut", "lat": latitude, "lon": longitude, "at_sea": False, **more}


def place_line(folder, *position):
    result = run("check", write_config(folder, site(*position)))
    return re.search(r"Place +(.*)", result.stdout)[1], result.stderr


@pytest.mark.parametrize(
    ("latitude", "longitude", "place"),
    [
        (69.28, 16.01, "5 km from Andenes, Norway"), (37.85, 58.25, "16 km from Ashgabat, Turkmenistan"),
        (-90, 0, "The Antarctic plateau"), (-75.1, 123.35, "The Antarctic plateau"), (72.58, -38.46, "The Greenland ice sheet"),
        (70.93, -8.67, "2 km from Olonkinbyen, Jan Mayen"), (78.92, 11.93, "Svalbard, 110 km from Longyearbyen"),
        (-75.58, -26.66, "The Brunt Ice Shelf"), (-82, -175, "The Ross Ice Shelf"), (-77.85, 166.67, "Ross Island, Antarctica"),
        (-40.35, -9.88, "Gough Island"), (-54.5, 158.94, "Macquarie Island"), (82.5, -62.35, "Ellesmere Island, Canada"),
    ],
)  # fmt: skip
def test_check_names_the_place(tmp_path, latitude, longitude, place):
    assert place_line(tmp_path, latitude, longitude) == (place, "")


@pytest.mark.parametrize(
    ("latitude", "longitude", "place"),
    [
        (68.358, 18.823, r"Sweden, 50 km from \w+"),  # Abisko, whose nearest town is Norwegian.
        (52.73, 174.08, "United States, 600 km from Nikol'skoye"),  # Shemya.
        (32.779, 78.964, r"\d+ km from \w+"),  # Hanle, in Ladakh.
        (44.73, 34.02, r"\d+ km from \w+"),  # The observatory in Crimea.
        (47.55, 7.58, r"\d+ km from [\w -]+"),  # Basel, at two borders.
        (36.06, 140.13, r"\d+ km from (?!Suginami)\w+, Japan"),  # Tateno.
        (3.783, -56.15, r"\d+ km from \w+, Suriname"),
        (5.24, -52.77, r"\d+ km from Kourou, French Guiana"),
        (66, 2, r"At sea, \d+ km from \w+"),
    ],
)
def test_the_place_names_no_other_country(tmp_path, latitude, longitude, place):
    assert re.fullmatch(place, place_line(tmp_path, latitude, longitude)[0])


# Their lists give them the code of a former state, of a neighbour, or of the sovereign state.
CODED_OTHERWISE = {"JOMALA", "YEREVAN-ARABKIR", "ANDREAFSKY/ST MARYS", "RAFAEL HERNANDEZ AIRPORT"}
CODED_OTHERWISE |= {"SUUR-MERIJOKI", "MALDEN ISLAND AF"}


def test_the_stations_of_one_country_code_are_given_one_country():
    rows = [(r[2], r[3], r[6], r[7]) for r in csv.reader(lines_of("isd.csv")[1:]) if r[3] and r[6]]
    rows += [(r[41:71].strip(), r[:2], r[12:20], r[21:30]) for r in lines_of("igra2.txt")]
    countries = defaultdict(set)
    for name, code, *position in rows:
        # Jan Mayen is Norway's, and has its name as a remote land.
        if name not in CODED_OTHERWISE and code != "JN" and abs(float(position[0])) <= 90:
            countries[code].add(country_at(Position(*map(float, position))))
    named = {code: own - {""} for code, own in countries.items() if own != {""}}
    assert {code: own for code, own in named.items() if len(own) > 1} == {}
    assert len(named) > 150 and (named["SW"], named["CH"]) == ({"Sweden"}, {"China"})


def test_no_towns_name_is_garbled():
    assert [name for name in towns._gazetteer().names if re.search(r"[?\[\]]", name)] == []


def test_a_station_may_say_its_own_place_or_none(tmp_path):
    content = "name,lat,lon,place / A,68.358,18.823,By Torneträsk / B,48,11.5,false / C,48,11.6,"
    path = config(tmp_path, content)
    a, b, c = (
        lxml.html.parse(html).xpath("//p[@class='whereabouts']/text()")
        for html in almanac.build(path, tmp_path, formats="html")
    )
    assert (a, b) == (["By Torneträsk"], []) and c[0].endswith("from Munich, Germany")
    assert re.search(r"Sweden, 50 km.*\n +The title page says: By T", run("check", path).stdout)
    [hut], messages = read(tmp_path, "place,lat,lon / Hut,48,11")
    assert (hut.name, hut.place, messages) == ("Hut", "", "")


@pytest.mark.parametrize(
    "position",
    [
        (-0.52, 166.92),
        (-37.07, -12.31),
        (-7.95, -14.4),
        (9.4, 167.47),
        (-16.29, 149.97),
        (74.5, 19),
        (-70.67, -8.27),
        (-16.8, 180),
        (65, -180),
    ],
)
def test_small_islands_and_ice_shelves_are_land(tmp_path, position):
    assert place_line(tmp_path, *position)[1] == ""


def test_the_limit_is_50_km():
    """The coast of the Landes runs straight from south to north, at 1.30° W in 44.2° N."""
    east_of = {km: -1.30 - km / (111.2 * np.cos(np.radians(44.2))) for km in (44, 57)}
    assert land_near(Position(44.2, east_of[44])) == ""
    assert land_near(Position(44.2, east_of[57])) is None


@pytest.mark.parametrize(
    ("position", "slip"),
    [
        (
            (69.28, -16.01),
            "With the longitude's sign changed (69.28 N, 16.01 E): 5 km from Andenes, Norway",
        ),
        ((-19.82, -155.47), "With the latitude's sign changed (19.82 N, 155.47 W): "),
        ((11.77, 64.12), "With latitude and longitude swapped (64.12 N, 11.77 E): "),
    ],
)
def test_a_position_at_sea_is_told_its_likely_slip(tmp_path, position, slip):
    place, warning = place_line(tmp_path, *position)
    assert place.startswith("At sea, ") and "is at sea" in warning and slip in warning
    latitude, longitude = re.search(r"\((.*?), (.*?)\)", slip).groups()
    assert place_line(tmp_path, latitude, longitude)[1] == ""
    assert run("check", write_config(tmp_path, site(*position, at_sea=True))).stderr == ""


def test_every_command_that_reads_a_config_warns(tmp_path):
    path = write_config(tmp_path, site(50, -30))
    for command in (
        ["table"],
        ["tonight"],
        ["deck", "--write"],
        ["build", "-o", tmp_path, "--format", "csv"],
    ):
        assert "50 N, 30 W is at sea" in run(*command, path).stderr
    with pytest.warns(almanac.AlmanacWarning, match="at sea"):
        almanac.table(path)


def test_a_further_site_of_a_rule_and_a_ship_inland_are_warned_of(tmp_path):
    rule = {"depression": 6, "also_at": [{"lat": 70, "lon": -1}]}
    assert (
        "also_at: 70 N, 1 W is at sea"
        in run("check", write_config(tmp_path, windows={"w": rule})).stderr
    )
    assert "far inland" in run("check", write_config(tmp_path, site(48, 11, at_sea=True))).stderr


def test_many_at_sea_make_one_warning_and_a_column_settles_it(tmp_path):
    lines = ["Hut,48,11,", *(f"Buoy {n},{40 + n},-30,{{}}" for n in range(7))]
    content = " / ".join(["name,lat,lon,At sea", *lines])
    [warning] = read(tmp_path, content.replace("{}", ""))[1].splitlines()
    assert "list.txt:3, 4, 5, 6, 7, 8, 9: site: 7 stations are at sea: Buoy 0" in warning
    for yes in ("true", "1", "x"):
        assert read(tmp_path, content.replace("{}", yes))[1] == ""


# What each list has at sea, besides rows at 0° N, 0° E. The named ones have slips in the list.
AFLOAT = r"(?i)ship|buoy|boje|platform|mobile|banks|UFS |VERMILION|CANYON|FORMER MIKE|BROOKS BROOK"
SLIPS = {
    "Pantanal",
    "American Samoa",
    "Maputo",
    "Jayapura",
    "Khartoum",
    "OSTROV KARAGINSKIY",
    "ST DENIS LA REUNION I",
}


def test_of_the_real_lists_only_ships_and_slips_are_at_sea():
    shared("reference/station-lists")
    stations = [
        (name.strip(), Position(float(lat), float(lon)))
        for rows, _, _ in REAL_LISTS.values()
        for _, name, lat, lon, _ in rows()
    ]
    at_sea = [name for name, position in stations if any(position) and land_near(position) is None]
    assert len(stations) == 3955 and len(at_sea) == 35
    assert {name for name in at_sea if not re.search(AFLOAT, name)} == SLIPS


@pytest.mark.parametrize(
    ("position", "more", "is_said"),
    [
        ((69.35, 20.36, "Europe/Helsinki"), {}, False),
        ((48.1, 11.5, "UTC+3:30"), {}, False),  # In summer it is an hour and a half.
        ((39.7, -105, "America/New_York"), {}, True),
        ((37.8, -122.3, "America/Chicago"), {}, True),
        ((39.5, 76, "UTC+5"), {}, False),
        ((40.4, -3.7, "Atlantic/Cape_Verde"), {}, True),
        ((40.4, -3.7, "Atlantic/Cape_Verde"), {"clock": "mean-solar"}, False),
        ((35.7, 139.7, "Etc/UTC"), {}, False),
        ((-77.85, 166.67, "Antarctica/McMurdo"), {}, False),
    ],
)  # fmt: skip
def test_a_clock_that_is_hours_from_the_places(tmp_path, position, more, is_said):
    path = write_config(tmp_path, site(*position[:2], timezone=position[2]), **more)
    assert ("hours from the clocks of" in run("check", path).stderr) == is_said


def test_init_says_the_place_and_offers_its_zone(tmp_path):
    result = run("init", tmp_path / "my hut.yaml", input="Hut\n69.28\n16.01\n\n\n2027\n")
    assert "Place      5 km from Andenes, Norway" in result.stderr
    assert read_config(tmp_path / "my hut.yaml").site.timezone == "Europe/Oslo"
    assert (
        f'  almanac build "{tmp_path / "my hut.yaml"}"' in result.stderr
        and "&&" not in result.stderr
    )
    flags = ("--name", "Hut", "--lat", -37.85, "--lon", -58.25)
    said = run("init", tmp_path / "b.yaml", *flags).stderr
    assert "Balcarce, Argentina" in said and "are America/Argentina/Buenos_Aires, " in said


def test_the_data_are_small_and_their_zones_are_known():
    assert sum(path.stat().st_size for path in FOLDER.iterdir()) < 1_500_000
    assert all(map(zones.is_known_zone, zones_within(Position(0, 0), 21_000)))


def test_old_zone_data_are_named(tmp_path, monkeypatch):
    year = int(zones.TZDATA_VERSION[:4])
    assert not zones.are_data_old(date(year, 12, 31)) and zones.are_data_old(date(year + 2, 1, 5))
    monkeypatch.setattr("almanac.cli.books.are_data_old", lambda today: True)
    oslo = write_config(tmp_path, site(60, 10, timezone="Europe/Oslo"))
    assert "over a year old" in run("check", oslo).stderr
    assert run("check", write_config(tmp_path)).stderr == ""


def rings(path):
    """Of a path with relative lines."""
    return [
        np.array(re.findall(r"-?\d+", part), float).reshape(-1, 2).cumsum(axis=0)
        for part in path.split("M")[1:]
    ]


def is_filled(outlines, x, y):
    crossings = 0
    for ring in outlines:
        (x0, y0), (x1, y1) = ring.T, np.roll(ring, -1, axis=0).T
        spans = (y0 > y) != (y1 > y)
        crossings += (x < x0[spans] + (y - y0[spans]) * (x1 - x0)[spans] / (y1 - y0)[spans]).sum()
    return crossings % 2 == 1


def on_the_globe(station, latitude, longitude):
    """The orthographic projection, from Snyder's Map Projections (1987), chapter 20."""
    tilt, lat, lon = np.radians([0.6 * station[0], latitude, longitude - station[1]])
    up = np.sin(tilt) * np.sin(lat) + np.cos(tilt) * np.cos(lat) * np.cos(lon)
    y = np.cos(tilt) * np.sin(lat) - np.sin(tilt) * np.cos(lat) * np.cos(lon)
    return 520 + 500 * np.cos(lat) * np.sin(lon), 520 - 500 * y, up


def test_the_globe_shows_land_where_there_is_land():
    """The coasts and the land mask come from different maps. Far from a coast they must agree."""
    dice, counts = random.Random(7), {True: 0, False: 0}
    # The first four look at the Earth from opposite Asia, Antarctica, the Caspian and the Amazon.
    stations = [(-70, -90), (90, 0), (-70, -129), (8, 120), (-90, 0), (0, 180)]
    stations += [(dice.uniform(-90, 90), dice.uniform(-180, 180)) for _ in range(6)]
    for station in stations:
        view = globe(Position(*station))
        [(x, y, *_)], outlines = view.marks, rings(view.land)
        assert (x, y) == pytest.approx(on_the_globe(station, *station)[:2], abs=0.51)
        for _ in range(60):
            point = Position(dice.uniform(-72, 72), dice.uniform(-180, 180))
            x, y, up = on_the_globe(station, *point)
            is_land, is_sea = is_far_inland(point), land_near(point, 120) is None
            if up > 0.3 and (is_land or is_sea) and point.latitude_deg > -60:
                assert is_filled(outlines, x, y) == is_land, (station, point)
                counts[is_land] += 1
    assert min(counts.values()) > 30


def test_the_title_page_has_the_globe_and_the_place(tmp_path):
    path = write_config(tmp_path, site(-37.85, -58.25), book={"sections": ["depression"]})
    pdf, html = almanac.build(path, tmp_path, formats="pdf,html")
    assert "1 km from Balcarce, Argentina" in " ".join(page_texts(pdf)[0].split())
    [mark] = lxml.html.parse(html).xpath("//header//circle[@class='station']")
    found = float(mark.get("cx")), float(mark.get("cy"))
    assert found == pytest.approx(on_the_globe((-37.85, -58.25), -37.85, -58.25)[:2], abs=0.51)


def test_a_title_page_that_released_styles_have_filled_goes_without_the_globe(tmp_path):
    (tmp_path / "own").mkdir()
    styles = (ROOT / "tests/released/1.1.0/templates/prose.css").read_text("utf-8")
    (tmp_path / "own/prose.css").write_text(styles + ".title-page { padding-top: 50% }", "utf-8")
    book = {"sections": ["depression"], "templates": "own", "paper": "a5"}
    [pdf] = almanac.build(write_config(tmp_path, THULE, book=book), tmp_path, formats="pdf")
    assert "Qaanaaq" not in page_texts(pdf)[0] and "The Sun from" in page_texts(pdf)[0]


@pytest.mark.parametrize(
    ("content", "discs"),
    [
        ("North,70,19 / South,60,19 / East,65,28 / West,65,13", 1),
        ("North,60,100 / South,-30,120 / East,35,139 / West,40,-105", 2),
    ],
)
def test_the_index_shows_the_network_on_one_map(tmp_path, content, discs):
    path = config(tmp_path, f"name,lat,lon / {content}")
    almanac.build(path, tmp_path / "out", formats="csv")
    [svg] = lxml.html.parse(tmp_path / "out/index.html").xpath("//svg")
    marks = {
        each.findtext("title"): (float(each.get("cx")), float(each.get("cy")))
        for each in svg.xpath("a/circle[@class='station']")
    }
    assert len(svg.xpath("circle[@r='500']")) == discs and len(load([path]).stations) == len(marks)
    assert marks["North"][1] < marks["South"][1] and marks["West"][0] < marks["East"][0]
    if (
        discs == 1
    ):  # North and South are 10° apart on one meridian; the middle is at 65° N, 20.5° E.
        [disc] = svg.xpath("circle[@r='500']")
        middle = (
            (marks["East"][0] + marks["West"][0]) / 2,
            (marks["North"][1] + marks["South"][1]) / 2,
        )
        assert middle == pytest.approx((float(disc.get("cx")), float(disc.get("cy"))), abs=15)
        assert marks["South"][1] - marks["North"][1] > 300
    outlines = rings(svg.xpath("path[@class='land']/@d")[0])
    assert all(is_filled(outlines, *marks[name]) for name in ("East", "West") if discs == 1)
    for label in svg.xpath("text"):
        x, y = marks[label.text]
        assert abs(float(label.get("x")) - x) < 20 and abs(float(label.get("y")) - y) < 12
