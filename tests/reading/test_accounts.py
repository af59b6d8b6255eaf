"""Every line of a list is accounted for, and whatever qualifies a number is used or named."""

import io
import re
import shutil
from datetime import timedelta

import openpyxl
import pytest

from support.helpers import ROOT, load, run, shared, write_config
from support.lists import HUT, PLACEMARK, REAL_LISTS, config, kml, place, read, workbook, zipped

NUMBERED = "{file: list.txt, columns: {name: 1, latitude: 2, longitude: 3}}"
TWO = [("Hut", 47.8413, 8.8493), ("Site 2", 55, 9.3333)]


@pytest.mark.parametrize(
    "content",
    [
        "name lat lon height note / Hut        47.8413    8.8493   478  roof / Site 2     55.0000    9.3333     3",
        "name lat lon height / Hut      47.8413   8.8493 478 / Site 2   55.0000   9.3333   3",
        "name lat lon / Hut  47.8413  8.8493 / Site 2  55  9.3333",
        'name lat lon height note / Hut 47.8413 8.8493 478 roof / "Site 2" 55.0000 9.3333 3 mast',
        "name    lat     lon    note / Hut     47.8413 8.8493 roof / Site 2  55.0000 9.3333",
    ],
)
def test_a_digit_in_a_name(tmp_path, content):
    sites, messages = read(tmp_path, content)
    assert ([place(site) for site in sites], messages) == (TWO, "")


@pytest.mark.parametrize(
    ("content", "both", "mended"),
    [
        (
            "name lat lon height note / Hut 47.8413 8.8493 478 roof / Site 2 55.0000 9.3333 3",
            "Site 2",
            '"Site 2" 55.0000 9.3333 3 ""',
        ),
        ("name lat lon height / Site 2 55.0000 9.3333", "Site 2", '"Site 2" 55.0000 9.3333 ""'),
        (
            "lat lon name state / 47.8 8.8 Bad Urach Bayern",
            "Bad Urach",
            '47.8 8.8 "Bad Urach" Bayern',
        ),
        (
            "name country lat lon / Mt Wilson      34.2    -118.1",
            "Mt Wilson",
            '"Mt Wilson" ""     34.2    -118.1',
        ),
    ],
)
def test_a_line_that_can_be_split_in_two_ways_is_refused(tmp_path, content, both, mended):
    errors = run("check", config(tmp_path, content), status=2).stderr
    assert f"'{both}' may be one cell or two; put quotes" in errors
    sites, messages = read(tmp_path, f"{content.rpartition(' / ')[0]} / {mended}")
    assert (sites[-1].name, messages) == (both, "")


@pytest.mark.parametrize(
    ("content", "counts"),
    [
        ("Hut,47.8413,8.8493,150 / Site 2,55,9.3333,420", "2: 0 headers, 2 stations, 0 skipped"),
        ("Hut;47,8413;8,8493 / Site 2;55;9,3333", "2: 0 headers, 2 stations, 0 skipped"),
        ("Our sites in the north /  / Hut     47.8413  8.8493 / Site 2  55.0000  9.3333", "4: 0 headers, 2 stations, 2 skipped"),
        ("# ours / Hut\t47.8413\t8.8493 / Site 2\t55\t9.3333", "3: 0 headers, 2 stations, 1 skipped"),
        ("What,Y,X / Hut,47.8413,8.8493 / Site 2,55,9.3333", "3: 1 header, 2 stations, 0 skipped"),
        ("1,2,3 / Hut,47.8413,8.8493 / Site 2,55,9.3333", "3: 1 header, 2 stations, 0 skipped"),
        (workbook([list(each) for each in TWO]), "2: 0 headers, 2 stations, 0 skipped"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "workbook",
)  # fmt: skip
def test_columns_by_number_need_no_header(tmp_path, content, counts):
    sites, messages = read(tmp_path, content, NUMBERED)
    assert ([place(site) for site in sites], messages) == (TWO, "")
    assert counts in run("check", tmp_path / "net.yaml").stdout


def test_the_advice_for_a_list_without_a_header_works(tmp_path):
    content = "Hut,47.8413,8.8493 / Site 2,55,9.3333"
    [advice] = re.findall(r"as in `(.*)`", read(tmp_path, content)[1])
    assert [place(site) for site in read(tmp_path, content, advice)[0]] == TWO


def test_check_counts_every_line(tmp_path):
    lines = [
        "Our sites,,,", "", "name,lat,lon,note", "------", "Hut,47.84,8.85,", "# Old,1,2,",
        "name,lat,lon,note", 'Shed,48.1,9.1,"two', 'lines"', "Hut,47.84,8.85,again", "Lost,,,", "Bad,91,0,",
    ]  # fmt: skip
    result = run("check", config(tmp_path, " / ".join(lines)), status=2)
    said = [line.strip() for line in result.stdout.split("\n\n")[0].splitlines()[5:]]
    assert said[0] == "Lines      12: 1 header, 2 stations, 9 skipped"
    assert sorted(said[1:]) == [
        "1 above the table (line 1)",
        "1 commented out (line 6)",
        "1 empty (line 2)",
        "1 inside a quoted cell (line 8)",
        "1 listed again (line 10)",
        "1 refused (line 12)",
        "1 ruled (line 4)",
        "1 with the header again (line 7)",
        "1 without a position (line 11)",
    ]
    assert "list.txt:11: this row has no position" in result.stderr


def test_entries_and_only_are_counted(tmp_path):
    content = '[{"name": "A", "lat": 48, "lon": 9}, {"name": "B", "lat": 49, "lon": 9}]'
    said = run("check", config(tmp_path, content, "{file: list.txt, only: A}")).stdout
    assert "2: 1 station, 1 skipped" in said and "1 not in `only`" in said


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Name,Lat,Lon,Quadrant / Hut,45.5,69.75,SW", "'Quadrant': is ignored, but it may contain the hemispheres of the latitude"),
        ("Name,Lat,Lon,Part / Hut,45.5,69.75,north-west", "'Part': is ignored, but it may contain the hemispheres of the longitude"),
        ("name land lat lon / Hut Chile 45.5 69.75", "'Hut Chile' may be one cell or two"),
        ("Name,Lat,Lon,Height (0.1 m) / Hut,45.5,69.75,2500", "'Height (0.1 m)': is ignored, but it may give the elevation"),
        ("Name,Lat (x100),Lon / Hut,45.5,69.75", "but '100' is not understood"),
        ("# Longitudes are west positive / Name,Lat,Lon / Hut,45.5,69.75", "list.txt:1: 'Longitudes are west positive' is ignored, but it may change the meaning of the longitude"),
        ("Heights in feet / Name,Lat,Lon,Height / Hut,45.5,69.75,820", "list.txt:1: 'Heights in feet' is ignored, but it may change the meaning of the elevation"),
        ("Shed,48,9 / Name,Lat,Lon / Hut,45.5,69.75", "list.txt:1: looks like a row, but is above the header"),
        ("name,code,lat,lon,elev / Shed,SHD,48.5,9.5,400 / Hut,45.5,69.75,150", "list.txt:3: the numbers seem to be shifted by one column"),
        ("name,elev,lat,lon,note / Shed,40,48.5,9.5,old / Hut,,15,45.5,69.75", "list.txt:3: the numbers seem to be shifted by one column"),
        ("Name,Lat,Lon,Elev / Hut,45.5,69.75,-0999.0", "elevation: '-0999.0' is read as an unknown elevation"),
        ("Name;Lat;Lon;Elev / Hut;45,5;69,75;−999,9", "is read as an unknown elevation"),
        (workbook([["Name", "Lat", "Lon"], ["Hut", 45.5, 69.75]], formats={"B2": '0.00" Süd"'}), "'Lat': the number format 0.00\" Süd\" is not understood, so '45.5' is read"),
        (workbook([["Name", "Lat", "Lon"], ["Hut", 45.5, 69.75]], formats={"C2": '[>0]0.0"W";0.0'}), "is not understood"),
        (kml(PLACEMARK.format(0) + "<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>"), "the link to 'more.kml' is not followed"),
    ],
    ids=lambda value: value[:50] if isinstance(value, str) else "workbook",
)  # fmt: skip
def test_what_may_qualify_a_number_is_named(tmp_path, content, message):
    sites, messages = read(tmp_path, content)
    assert message in messages and "Hut" in [site.name for site in sites]


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        ("Name,Lat,Lon,Quadrant / Hut,45.5,69.75,SW", "{lat: [Lat, Quadrant], lon: [Lon, Quadrant]}"),
        ("# Longitudes are west positive / Name,Lat,Lon (W) / Hut,-45.5,69.75", "{}"),
        ("# Degrees west of us lies the sea / Name,Lat,Lon / Hut,-45.5,-69.75", "{lon: Lon}"),
        ("West Antarctica and the south, 820 ft up / Name,Lat,Lon,Elev,Country / Hut,-45.5,-69.75,0,SE", "{}"),
        ("Name,Lat,Lon (h) / Hut,-45.5,-4.65", "{}"),
        ("Name,Lat,Lon h,Lon m,E/W / Hut,-45.5,4,39,W", "{}"),
        ("Name,Lat (rad),Lon / Hut,0.79412480965742 S,-69.75", "{}"),
    ],
)  # fmt: skip
def test_and_is_then_used_or_left_alone(tmp_path, content, columns):
    sites, messages = read(tmp_path, content, f"{{file: list.txt, columns: {columns}}}")
    assert ([place(site) for site in sites], messages) == ([HUT], "")


@pytest.mark.parametrize(
    ("cell", "value", "number_format", "shown"),
    [
        ("B2", 69.5, 'General"°S"', -69.5), ("B2", 69.5, '"S "0.00"°"', -69.5), ("B2", 69.5, '0.00"°S";@', -69.5),
        ("B2", timedelta(hours=69.5), "[h]°mm\\'ss\\\" \"S\"", -69.5), ("B2", timedelta(hours=9.5), "h°mm\\'ss\\\" \"S\"", -9.5),
        ("B2", timedelta(hours=-69.5), "[h]:mm:ss", -69.5), ("B2", "69.5", '@"°S"', -69.5), ("B2", 69.5, "\\-0.0", -69.5), ("B2", 69.5, "0.0\\ \\S", -69.5),
        ("B2", -69.5, "0.00;[Red]0.00", -69.5), ("B2", -69.5, "0.00_);(0.00)", -69.5), ("B2", -69.5, '0.0"°";-0.0"°"', -69.5),
        ("B2", -69.5, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-', -69.5), ("B2", 69.123, "0.0E+00", 69.123),
        ("C2", 68.25, '0.00"°W";0.00"°E"', -68.25), ("C2", -68.25, '0.00"°W";0.00"°E"', 68.25), ("C2", -68.25, '0.00"°E";0.00"°W"', -68.25),
        ("D2", 8200, '#,##0" ft"_)', 2499.36), ("D2", 2500, '0.0," km"', 2500), ("D2", -20, '0" m";-0" m"', -20),
        ("D2", -20, '0" m";[Red]0" m"', -20), ("D2", 0, '0;-0;"-"', 0),
    ],
)  # fmt: skip
def test_a_cell_is_what_the_spreadsheet_shows(tmp_path, cell, value, number_format, shown):
    row = {"A2": "Hut", "B2": -75, "C2": 60, "D2": 0} | {cell: value}
    content = workbook(
        [["Name", "Lat", "Lon", "Elev"], [*row.values()]], formats={cell: number_format}
    )
    [site], messages = read(tmp_path, content)
    found = {"B2": site.latitude_deg, "C2": site.longitude_deg, "D2": site.elevation_m}
    assert found[cell] == pytest.approx(shown) and "format" not in messages


def test_a_hidden_sheet_gives_way_to_a_visible_one(tmp_path):
    tables = ([["Name", "Lat", "Lon"], [name, -45.5, -69.75]] for name in ("Old", "Hut"))
    book = openpyxl.load_workbook(io.BytesIO(workbook(*tables)))
    book["Sheet1"].sheet_state, book.active = "hidden", 1
    book.save(file := io.BytesIO())
    [site], messages = read(tmp_path, file.getvalue())
    assert (
        site.name == "Hut"
        and "the table in 'Sheet1'; choose a sheet with `sheet: NAME`" in messages
    )
    [site], messages = read(tmp_path, file.getvalue(), "{file: list.txt, sheet: Sheet1}")
    assert (site.name, messages) == ("Old", "")


def test_a_kmz_whose_document_only_links_to_its_layer(tmp_path):
    link = kml("<NetworkLink><Link><href>layers/s.kml</href></Link></NetworkLink>")
    sites, messages = read(
        tmp_path, zipped(**{"doc.kml": link, "layers/s.kml": kml(PLACEMARK.format(0))})
    )
    assert ([place(site) for site in sites], messages) == ([HUT], "")


@pytest.mark.parametrize(
    "content",
    [
        "code,lat,lon,name / SUM,72.58,-38.46,Summit",
        "station,lat,lon / BRW,71.32,-156.61 / SUM,72.58,-38.46",
    ],
)
def test_summit_is_no_row_of_totals(tmp_path, content):
    sites, messages = read(tmp_path, content)
    assert (place(sites[-1])[1:], messages) == ((72.58, -38.46), "")


def test_the_advice_for_stations_that_share_a_name_works(tmp_path):
    content = "No,Name,Lat,Lon / 1,Hut,48,9 / 2,Hut,49,9"
    assert "`columns: {id: HEADING}`" in read(tmp_path, content)[1]
    sites, messages = read(tmp_path, content, "{file: list.txt, columns: {id: No}}")
    assert ([site.id for site in sites], messages) == (["1", "2"], "")


def test_a_column_without_effect_gets_one_warning(tmp_path):
    content = "Name,Lat,Lon,Pressure / A,48,9,900 / B,49,9,950 / C,50,9,980"
    [message] = read(tmp_path, content)[1].splitlines()
    assert "list.txt:2, 3, 4: site.pressure: has no effect" in message


def test_a_folder_of_templates_among_the_configs_is_passed_over(tmp_path):
    shutil.copytree(ROOT / "templates", tmp_path / "look")
    write_config(tmp_path, book={"templates": "look"})
    network = load([tmp_path])
    assert (len(network.stations), network.faults, network.defaults) == (1, [], [])
    write_config(tmp_path)
    assert "unknown key" in load([tmp_path]).faults[-1]


@pytest.mark.parametrize("name", REAL_LISTS)
def test_the_real_lists_are_read_whole(tmp_path, name):
    rows, columns, count = REAL_LISTS[name]
    content = shared(f"reference/station-lists/{name}").read_bytes()
    sites, messages = read(tmp_path, content, f"{{file: list.txt, columns: {columns}}}")
    expected = [
        (id_, " ".join(name.split()), float(lat), float(lon) % 360, float(m) * (float(m) > -998))
        for id_, name, lat, lon, m in rows()
    ]
    found = [(s.id, s.name, s.latitude_deg, s.longitude_deg % 360, s.elevation_m) for s in sites]
    assert len(found) == count and found == [pytest.approx(each) for each in expected]
    expected_words = "no position|an unknown elevation|Windows-1252|at sea"
    assert all(re.match(f"warning: .*({expected_words})", m) for m in messages.splitlines())
    assert len(messages.splitlines()) <= 3


@pytest.mark.parametrize(
    "content",
    [
        "n|name|lat|lon|alt / 1|Shed|10|20|30 / |Hut|-45.5|-69.75|40",
        "|name|lat|lon|alt / 0|Shed|10|20|30 / 1|Hut|-45.5|-69.75|40",
        "name|lat|lon / ---|---|--- / Shed|10|20 / |Hut|-45.5|-69.75|",
    ],
)
def test_an_empty_first_cell_before_a_bar_keeps_its_place(tmp_path, content):
    sites, messages = read(tmp_path, content)
    assert [place(site) for site in sites] == [("Shed", 10, 20), HUT] and messages == ""


@pytest.mark.parametrize("point", ".,")
def test_numbered_columns_are_cut_at_tabs(tmp_path, point):
    content = "Old Sky Shed\t10.5\t20.5 / Hut\t-45.5\t-69.75 / Mast\t48.5\t11.5".replace(".", point)
    numbered = "{file: list.txt, columns: {name: 1, latitude: 2, longitude: 3}}"
    sites, messages = read(tmp_path, content, numbered)
    expected = [("Old Sky Shed", 10.5, 20.5), HUT, ("Mast", 48.5, 11.5)]
    assert [place(site) for site in sites] == expected and messages == ""
