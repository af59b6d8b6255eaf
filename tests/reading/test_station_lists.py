"""Station lists as networks publish them. Unless a case says otherwise, Hut is at 45°30′ S, 69°45′ W."""

from datetime import timedelta

import pytest

from support.helpers import rows, run, seconds_apart
from support.lists import HUT, PLACEMARK, config, geojson, kml, place, read, workbook, zipped


@pytest.mark.parametrize(
    "content",
    [
        "Name,Lat Deg,Lat Min,Lat NS,Lon Deg,Lon Min,Lon EW / Hut,45,30,S,69,45,W",
        "Name,Lat,N/S,Lon,E/W / Hut,45.5,S,69.75,W",
        "Name,NS,Lat,EW,Lon / Hut,South,45.5,West,69.75",
        "Name,Lat,Lon,Hemisphere / Hut,45.5,69.75,SW",
        "Name,Lat,Hem,Lon,Hem / Hut,-45.5,S,290.25,W",
        "Name,Lat,Dir,Lon,Dir / Hut,45.5,S,69.75,W",
        "name,Latitude (deg),Latitude (min),Longitude (deg),Longitude (min) / Hut,-45,30,-69,45",
        "name,lat,min,sec,lon,min,sec / Hut,-45,-30,0,-69.0,44.0,59.9999999",
        "Name,Latitude,,,Longitude,, / Hut,45,30,S,69,45,W",
        "Name,Latitude,Unnamed: 2,Longitude,Unnamed: 4 / Hut,45.5,S,69.75,W",
        "Name;Latitude;;;Longitude;; / ;°;';N/S;°;';E/W / Hut;45;30,0;S;69;45,0;W",
        '"LatD", "LatM", "LatS", "NS", "LonD", "LonM", "LonS", "EW", "City", "State" / 45, 30, 0, "S", 69, 45, 0, "W", "Hut", OH',
        "NAME,LAT_DEG,LAT_MIN,LAT_SEC,LAT_HEMIS,LAT_DECIMAL,LONG_DEG,LONG_MIN,LONG_SEC,LONG_HEMIS,LONG_DECIMAL / Hut,45,30,0,S,-45.5,69,45,0,W,-69.75",
        "SITE_NO,STATE_NAME,CITY,ARPT_NAME,LAT_DECIMAL,LONG_DECIMAL,MAG_VARN,MAG_HEMIS / 1,Chubut,Town,Hut,-45.5,-69.75,5,E",
        "name,lat,lon / #Old hut,3,4 / Hut,-45.5,-69.75",
        "# name, lat, lon / #,Name,Lat,Lon / 1,Hut,-45.5,-69.75",
        "No,Name,Lat,Lon / #1,Hut,-45.5,-69.75",
        "Latitude, longitude / Name,Lat,Lon / Hut,-45.5,-69.75",
        "IAGA,GEOLON,GEOLAT,AACGMLON,AACGMLAT,STATION-NAME,OPERATORS / HUT,290.25,-45.5,2.1,-31.9,Hut,ONE,TWO",
        'IAGA GLON GLAT MLON MLAT STATION-NAME OPERATORS / HUT 290.25 -45.5 2.1 -31.9 "Hut" ONE TWO',
        "Name,Geocentric latitude,CGM lon,Conj. lat,Geodetic latitude,lng / Hut,-45.3,2,30,-45.5,-69.75",
        ",Geomagnetic,,Geographic, / Name,Lat,Lon,Lat,Lon / Hut,-31.9,2.1,-45.5,-69.75",
        "Name,Latitude (Decimal Degrees),Longitude (Decimal Degrees),Latitude,Longitude / Hut,-45.5,-69.75,-453000000,-694500000",
        "stationName,decimalLatitude,decimalLongitude / Hut,-45.5,-69.75",
        "Name,Lat (°S),Lon (+W) / Hut,45.5,+69.75",
        "Name,Lat (S positive),Lon (+E/-W) / Hut,45.5,-69.75",
        "Name,Lat,Lon,Lat min,Lat max / Hut,-45.5,-69.75,,-45",
        "Navn;Breddegrad;Lengdegrad / Hut;-45,5;-69,75",
        "IAGA\tName\tColatitude\tEast Longitude / HUT\tHut\t135.5°\t290.25°",
        "```csv / Name,Lat,Min,Lon,Min / Hut,-4.5E+01,3E+01,-69,45 / ```",
        "Code,Lat,Lon / Hut,-45.5,-69.75",
        "Name,Coordinates / Hut,45°30'S 69°45'W",
        'Name,Lon/Lat / Hut,"-69.75, -45.5"',
        "WKT,Name / POINT (-69.75 -45.5),Hut",
        "Name     Latitude   Longitude / -------  ---------  --------- / Hut      45 30 S    69 45 W",
        "# Station name   Lat    Lon   Notes / Hut            -45.5 -69.75",
        "name lat lon / Hut -45.5 -69.75",
        "name\t\tlat\tlon\tyear / Hut\t-45.5\t-69.75\t99",
        "Names,Latitudes,Longs,Site / x,-45.5,-69.75,Hut",
        "## Sites /  / | Name | Lat | Lon | / |:---|--:|--:| / | **Hut** | -45.5 | -69.75 |",
        "Name,Lat,Lon / ,deg N,deg E / Hut,-45.5,-69.75",
        "Name,Lat,Lon / -,(°S),(°W) / Hut,45.5,69.75",
        "Name,Lat,Lon,Instrument / Hut,-45.5,-69.75,imager / Hut,-45.50,-69.75,riometer",
        '"name" "lat" "lon" / "1" "Hut" -45.5 -69.75',
        '[{"name": "Hut", "lat": -45.5, "lng": -69.75, "mag_lat": -31.9}]',
        '{"Hut": {"latitude": -45.5, "longitude": 290.25, "latitude_unit": "degree"}}',
        '{"meta": {"n": 1}, "stations": [{"name": "Hut", "location": {"lat": -45.5, "lon": -69.75}}]}',
        '{"name": "Hut", "lat": -45.5, "lon": -69.75} / {"name": "Hut", "lat": -45.5, "lon": -69.75}',
        '[["name", "lat", "lon"], ["Hut", -45.5, -69.75]]',
        geojson([-69.75, -45.5], name="Hut"),
        kml(PLACEMARK.format(0)),
        zipped(**{"doc.kml": kml(PLACEMARK.format(0))}),
        workbook([["Notes"]], [["Our sites"], [], ["Name", "Lat", None, None, "Lon"], ["Hut", 45, 30, "S", 69, 45, "W"]]),
        workbook([["Name", "Lat (S)", "Lon"], ["Hut", timedelta(hours=45.5), 69.75]], formats={"C2": '0.00"°W"'}),
    ],
    ids=lambda content: content[:60] if isinstance(content, str) else "zip",
)  # fmt: skip
def test_hut_is_read_without_a_word(tmp_path, content):
    sites, messages = read(tmp_path, content)
    assert messages == ""
    assert [place(site) for site in sites] == [HUT]


def test_the_dawn_is_that_of_the_right_hemisphere(tmp_path):
    path = config(
        tmp_path, "Name,Lat Deg,Lat Min,Lat NS,Lon Deg,Lon Min,Lon EW / Hut,45,30,S,69,45,W"
    )
    assert seconds_apart(rows("table", path)[0]["utc"], "2027-01-01T08:16:35Z") < 1


@pytest.mark.parametrize(
    ("content", "metres"),
    [
        ("name,lat,lon,alt / Hut,-45.5,-69.75,250", 250),
        ("name,lat,lon,Height (m) / Hut,-45.5,-69.75,250", 250),
        ("name,lat,lon,Altitude m a.s.l. / Hut,-45.5,-69.75,250", 250),
        ("name,lat,lon,elevFt,Elevation Datum / Hut,-45.5,-69.75,1000,MSL", 304.8),
        ("name,lat,lon,elev,elev_unit / Hut,-45.5,-69.75,1000,feet", 304.8),
        ("name,lat,lon,elev,Unit / Hut,-45.5,-69.75,1000,ft", 304.8),
        ("name,lat,lon,elev / ,°,°,km / Hut,-45.5,-69.75,0.25", 250),
        ("name,lat,lon,elev / Hut,-45.5,-69.75,NA", 0),
        ("Site list,Num=2 / Site_Name,Longitude(decimal_degrees),Latitude(decimal_degrees),Elevation(meters) / Hut,-69.75,-45.5,250", 250),
        ("#StationName,X,Y,Z,Latitude,Longitude,Height,ReceiverName,ReceiverElevCutoff / Hut,1,2,3,-45.5,-69.75,250,R,5", 250),
        (geojson([-69.75, -45.5, 250], name="Hut"), 250),
        (geojson([-69.75, -45.5, 0], name="Hut", elevation=250), 250),
        (kml(PLACEMARK.format(250)), 250),
    ],
)  # fmt: skip
def test_elevations(tmp_path, content, metres):
    [site], messages = read(tmp_path, content)
    assert (place(site), site.elevation_m, messages) == (HUT, metres, "")


@pytest.mark.parametrize(
    ("heading", "cell", "zone"),
    [
        ("GMT offset", "-3", "UTC-03:00"),
        ("timezone_name", "-3", "UTC-03:00"),
        ("Local zone", "-3", "UTC-03:00"),
        ("Time zone (UTC)", "-3", "UTC-03:00"),
        ("Zone", "-3", "UTC-03:00"),
        ("utcOffset (min)", "-180", "UTC-03:00"),
        ("TimeZoneId", "America/Santiago", "America/Santiago"),
        ("UTM zone", "19", "UTC"),
    ],
)
def test_zones(tmp_path, heading, cell, zone):
    [site], messages = read(
        tmp_path, f"Name,Latitude,Longitude,{heading} / Hut,-45.5,-69.75,{cell}"
    )
    assert (site.timezone, messages) == (zone, "")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Name,Lat,Lon,Zone / Hut,-45.5,-69.75,6", "'Zone': is ignored, because its numbers do not fit"),
        ("Name,Lat,Lon,Zone / Hut,-45.5,-69.75,auroral", "'Zone': is ignored, because it contains no time zones"),
        ("Name,Lat,Lon,Office / Hut,-45.5,-69.75,America/Santiago", "'Office': is ignored, but it contains time zones"),
        ("Name,Lat,Lon,DST / Hut,-45.5,-69.75,yes", "'DST': is ignored"),
        ("Name,Lat,Lon,TZ / Hut,-45.5,-69.75,", "list.txt:2: timezone: empty, so UTC is used"),
        ("Name,Lat,Lon,Mast height / Hut,-45.5,-69.75,12", "'Mast height': is ignored, but it may give the elevation"),
        ("Name,Lat,Lon,Elevation,Height / Hut,-45.5,-69.75,0,12", "'Height': is ignored"),
        ("Name,Lat,Lon,Elev / Hut,-45.5,-69.75,-999.9", "'-999.9' is read as an unknown elevation"),
        ("Name,Lat,Lon,Old lat / Hut,-45.5,-69.75,-44", "'Old lat': is ignored"),
        ("Name,Dome lat,Lon / Hut,-45.5,-69.75", "'Dome lat': is used as the latitude, but 'dome' is not understood"),
        ("Name,Lat (DMS),Lon / Hut,-45.5,-69.75", "the cells are read as decimal degrees"),
        ("No,Name,Lat,Lon / #2,Old,1,2 / 3,Hut,-45.5,-69.75", "list.txt:2: begins with #"),
        ("Name,Lat,Lon,Elev / Hut,-45.5,-69.75,0 / Hut,-45.5,-69.75,3", "list.txt:3: Hut is listed again"),
        ("English Name,Official Name,Latitude (DD),Longitude (DD),Latitude (DDM),Longitude (DDM) / Hut,Refugio,-45.5,-69.75,45° 30' S,69° 45' W", "'English Name' is used instead"),
        (workbook(*[[["Name", "Lat", "Lon"], [name, -45.5, -69.75]] for name in ("Hut", "Shed")]), "skipped the table in 'Sheet2'"),
    ],
    ids=lambda value: value[:50] if isinstance(value, str) else "zip",
)  # fmt: skip
def test_what_might_matter_is_named_in_one_warning(tmp_path, content, message):
    [site], messages = read(tmp_path, content)
    assert (place(site), site.timezone, site.elevation_m) == (HUT, "UTC", 0)
    assert message in messages and messages.count("warning:") == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "Name,Lat,Halbkugel,Lon / Hut,45.5,S,69.75",
            "'Halbkugel': is ignored, but it may contain the hemispheres",
        ),
        (
            "Name,Lat,Rest,Lon / Hut,45,30,69.75",
            "'Rest': is ignored, but it may contain the minutes",
        ),
        (
            "Name,Lat,,Lon / Hut,45,30,69.75",
            "'column 3': is ignored, but it may contain the minutes",
        ),
        ("Name,Lat,Lon,Zone / Hut,48,16,1", "'Zone': is read as hours east of UTC"),
    ],
)
def test_cells_give_a_column_away(tmp_path, content, message):
    assert message in read(tmp_path, content)[1]


DEEP = "<a>" * 40 + "</a>" * 40


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Name,Lat,Lat NS,Lat decimal,Lon / Hut,45.5,S,-45.7,1", "'-45.7' under 'Lat decimal + Lat NS' differ"),
        ("Name,Lat,Min,Lon / Hut,45,NA,1 / B,3,4,5", "the minutes after '45' are missing"),
        ('<?xml version="1.0" encoding="cp949"?><kml/>', "save it in UTF-8"),
        ("Name,Lat,N/S,Lon / Hut,-45.5,N,1", "contradicts its hemisphere"),
        ("Name,Lat,N/S,Lon / Hut,45.5,,1 / B,1,x,1", "'x' under 'N/S' is not N or S"),
        ("Name,Lat,Lon,Lon dir / Hut,45.5,1,O", "'O' under 'Lon dir' is not E or W"),
        ("Name,Lat (dd.mm),Lon / Hut,45.30,1", "decimal degrees, or degrees and minutes?"),
        ("Name,Lat,Lon (W) / Hut,45.5,-69.75", "both a sign and a hemisphere"),
        ("Name,Lat,Lon,Elevation (yd) / Hut,45.5,1,30", "'yd' is not understood; give the elevation in one of these units: m, ft, km"),
        ("Name,MLAT,MLON / Hut,1,2", "no header row names a geographic latitude"),
        ("Name,Geomagnetic latitude,Longitude / Hut,1,2", "no header row names a geographic latitude"),
        ('Name,Position / Hut,"45.5, 69.75"', "cannot tell latitude from longitude"),
        ("name,lat,lon,notes / Hut,45,5,69,75", "more cells than the header"),
        ("name,lat,lon,land,notes / Hut,45,5,69,NO,fine", "more cells than the header"),
        ('name,lat,lon,notes / A,1,2,"open / B,1,2,x', "add the closing quotation mark"),
        ("name lat lon / Site 2 34.25 18 / Hut 1 2", "4 cells under 3 headings"),
        (workbook([["Name", "Lat", "Lon", "Elev"], ["Hut", 1, 2, "=100*2"]]), "cannot read '=100*2'"),
        (geojson([[0, 0], [1, 1]], "LineString", name="Hut", lat=1, lon=2), "not a single point"),
        ('{"type": "FeatureCollection", "crs": {"properties": {"name": "EPSG:32633"}}, "features": []}', "save the file in WGS 84"),
        ('[\n{"name": "A", "lat": 1, "lon": 2},\n{"name": "B", "lat": "x", "lon": 2}]', "list.txt:3: stations.latitude"),
        ('[{"name": "A", "lat": 1, "lat": 2, "lon": 2}]', "has 'lat' twice"),
        ('[{"name": "A",]', "list.txt:1: not valid JSON"),
        ("[" * 100_000, "nested deeper than the limit of 12"),
        (kml(DEEP), "nested deeper than the limit of 32"),
        ('<?xml version="1.0"?><!DOCTYPE kml [<!ENTITY a "aa">]><kml>&a;</kml>', "declares XML entities"),
        (zipped(**{"xl/workbook.xml": DEEP}), "nested deeper than the limit of 32"),
        (zipped(**{"xl/workbook.xml": b" " * 20_000_001}), "unpacks to more than the limit"),
        (zipped(**{"xl/workbook.xml": "<a/>"}), "a damaged workbook"),
        (workbook([["x" * 30_000] * 70]), "a sheet contains more than the limit"),
        (workbook([["Name"]])[:500], "a damaged or locked zip file"),
        (zipped(**{"content.xml": ""}), "an OpenDocument file (.ods), which the program cannot read; save the table as CSV or .xlsx"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "an old Excel (.xls)"),
        ('<?xml version="1.0"?><gpx/>', "a GPX file"),
    ],
    ids=lambda value: value[:50] if isinstance(value, str) else "binary",
)  # fmt: skip
def test_refusals_name_their_cause(tmp_path, content, message):
    assert message in run("check", config(tmp_path, content), status=2).stderr


def test_a_fault_of_the_header_is_reported_once(tmp_path):
    errors = run("check", config(tmp_path, "Thing,Lat,Lon / A,1,2 / B,3,4"), status=2).stderr
    assert (
        errors.count("error:") == 1
        and "list.txt:1: name: no column was found for this key" in errors
    )


def test_check_shows_where_each_key_came_from(tmp_path):
    path = config(tmp_path, "Site,Lat,N/S,GEOLON,MLAT,Owner / Hut,45.5,S,290.25,-31.9,us")
    assert [line.split(None, 1) for line in run("check", path).stdout.splitlines()[1:5]] == [
        ["latitude", "Lat + N/S"],
        ["longitude", "GEOLON"],
        ["name", "Site"],
        ["Skipped", "MLAT, Owner"],
    ]


FACILITIES = (
    "Code,English Name,Official Name,Y,Rest,Halbkugel,X,Mast height,Zone / "
    "HUT,Hut,Refugio,45,30,S,-69.75,250,6 / OLD,Old,Viejo,,,,x,, / SHD,Shed,Cobertizo,1,0,N,20,,"
)


def test_the_long_form_settles_what_cannot_be_told(tmp_path):
    stations = (
        "{file: list.txt, only: [refugio, SHD], ignore: Zone, columns: "
        "{name: official name, lat: [Y, Rest, Halbkugel], lon: 7, elevation: Mast height}}"
    )
    sites, messages = read(tmp_path, FACILITIES, stations)
    assert [(*place(site), site.elevation_m) for site in sites] == [
        ("Refugio", -45.5, -69.75, 250),
        ("Cobertizo", 1, 20, 0),
    ]
    assert messages == ""


def test_only_and_sheet_choose_from_a_large_workbook(tmp_path):
    many = [["Name", "Lat", "Lon"], *([f"S{n}", 10, n / 100] for n in range(2100))]
    content = workbook([["Name", "Lat", "Lon"], ["S7", 9, 9]], many)
    [site], messages = read(tmp_path, content, "{file: list.txt, sheet: sheet2, only: S7}")
    assert (place(site), messages) == (("S7", 10, 0.07), "")


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("only: [Hutt]", "has no 'Hutt'; did you mean 'hut'?"),
        (
            "columns: {name: Nmae}",
            "columns.name: no column has the heading 'Nmae'; did you mean 'Name'?",
        ),
        ("columns: {lattitude: Lat}", "stations.columns.lattitude: unknown key"),
        ("sheet: Two", "has no sheet 'Two'"),
    ],
)
def test_a_wrong_long_form(tmp_path, more, message):
    path = config(tmp_path, "Name,Lat,Lon / Hut,1,2", f"{{file: list.txt, {more}}}")
    assert message in run("check", path, status=2).stderr
