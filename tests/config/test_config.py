"""Whole files: encodings, inheritance, station lists, faults and limits."""

import json
import shutil
import warnings

import jsonschema
import pytest
import yaml

from almanac import AlmanacWarning
from almanac.config.model import EPHEMERIDES
from almanac.output.identity import resolved
from almanac.output.templating.colophon import config_text
from almanac.sky.ephemerides.models import MODELS
from support.helpers import ROOT, load, read_config, run, write_config

CLEAN = """\
site:
  name: Andøya
  latitude: 69°18' N
  longitude: 16
  timezone: Europe/Oslo
period: 2027
angles: {from: 0, to: 18, increment: 0.5}
"""
REST = CLEAN[CLEAN.index("period") :]


def save(folder, text, name="a.yaml", encoding="utf-8"):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def read_back(folder, config):
    """With the defaults written out, which include the options of sections that it does not list."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*(has no effect on the book|does not print your)")
        return read_config(save(folder, yaml.safe_dump(resolved(config), sort_keys=False)))


def sites(*paths):
    network = load(paths)
    assert network.faults == []
    return [station.config.site for station in network.stations]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.filterwarnings("ignore:.*Windows-1252")
def test_encodings(tmp_path, encoding, recwarn):
    expected = read_config(save(tmp_path, CLEAN))
    assert read_config(save(tmp_path, CLEAN.replace("\n", "\r\n"), "a.yml", encoding)) == expected
    assert len(recwarn) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("latitude: 69°18' N", "LAT: 69:18"),
        ("longitude: 16", "Lon: 016"),
        ("longitude: 16", "longitude: 344 W"),
        ("increment: 0.5", "Step: 0,5"),
        ("increment: 0.5", "increment: 0°30'"),
        ("timezone: Europe/Oslo", "Time-Zone: europe/oslo"),
        ("period: 2027", "period: {start: 2027-1-1, end: 31 Dec 2027}"),
        ("period: 2027", "period: '2027'\nversion: 1\nbook:"),
        ("  name", "\u00a0\u00a0name"),
        ("site:", "---\nsite:\n  <<: {elevation: 0 ft}"),
    ],
)
def test_other_spellings_read_the_same(tmp_path, old, new):
    expected = read_config(save(tmp_path, CLEAN))
    assert read_config(save(tmp_path, CLEAN.replace(old, new))) == expected


@pytest.mark.parametrize("name", ["NO", "1234", "null", "0x1F", "1e3"])
def test_names_are_the_text_that_was_typed(tmp_path, name):
    assert read_config(save(tmp_path, CLEAN.replace("Andøya", name))).site.name == name


@pytest.mark.parametrize(
    "name", ["Тикси".encode("cp1251"), "Tromsø ".encode() + b"\xe5", "昭和基地".encode("cp932")]
)
def test_another_code_page_is_refused_not_misread(tmp_path, name):
    (tmp_path / "a.yaml").write_bytes(
        b"site:\n  name: " + name + b"\n  lat: 1\n  lon: 2\n" + REST.encode()
    )
    assert "a.yaml:2: not text in UTF-8" in run("check", tmp_path / "a.yaml", status=2).stderr


def test_another_code_page_that_passes_for_western_gets_a_warning(tmp_path):
    text = "site:\n  name: 価尊表ケアゲス\n  lat: 1\n  lon: 2\n" + REST
    path = save(tmp_path, text, "a.yaml", "cp932")
    assert "a.yaml: read as Windows-1252" in run("check", path).stderr


def bomb():
    lines = [
        f"{b}: &{b} [{', '.join([f'*{a}'] * 9)}]"
        for a, b in zip("abcdefgh", "bcdefghi", strict=True)
    ]
    return "a: &a [x]\n" + "\n".join(lines) + "\nperiod"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("latitude", "latitdue", "a.yaml:3: site.latitdue: unknown key; did you mean 'latitude'?"),
        ("  timezone", "timezone", "a.yaml:5: timezone: unknown key; did you mean to indent it under 'site'?"),
        ("  longitude: 16\n", "", "a.yaml:1: site.longitude: missing"),
        ("longitude: 16", "longitude: 16\n  lon: 17", "a.yaml:5: site.longitude: duplicate key, also on line 4"),
        ("period: 2027", "period: 2027\nperiod: 2028", "a.yaml:7: period: duplicate key"),
        ("Europe/Oslo", "Europe/Olso", "a.yaml:5: site.timezone: unknown time zone 'Europe/Olso'; did you mean"),
        ("69°18' N", "-45 N", "a.yaml:3: site.latitude: '-45 N' has both"),
        ("69°18' N", ".nan", "a.yaml:3: site.latitude: cannot read"),
        ("69°18' N", "91", "a.yaml:3: site.latitude: 91° is out of range; give -90° to 90°"),
        ("69°18' N", "", "a.yaml:3: site.latitude: has no value"),
        ("69°18' N", "[69, 18]", "a.yaml:3: site.latitude: expected one value"),
        ("2027", "2027-02-29", "a.yaml:6: period: '2027-02-29' is not a valid date"),
        ("2027", "{start: 2027-03-01, end: 2027-02-01}", "a.yaml:6: period.end: 2027-02-01 is before"),
        ("2027", "2201", "a.yaml:6: period: '2201' is outside the ephemeris"),
        ("2027", "{start: 1800, end: 2200}", "period.end: 146462 days is over the limit of 7320"),
        ("0.5", "0", "a.yaml:7: angles.increment: must be greater than zero"),
        ("0.5", "0.0000001", "angles.increment: gives 180000001 angles, over the limit"),
        ("from: 0", "from: -18", "angles.from: -18° is not between 0° and 90°, so its meaning is unclear; set angles.measure to depression, altitude or zenith"),
        ("to: 18", "to: 108", "angles.to: 108° is not between 0° and 90°, so its meaning is unclear"),
        ("from: 0, to: 18, increment: 0.5", "values: [0,5, 6]", "angles.values: a comma without a space"),
        ("from: 0, to: 18, increment: 0.5", "values: [6, 6.0]", "angles.values: 6.0 is listed twice"),
        ("from: 0,", "values: [1], from: 0,", "angles.from: cannot be used together with `values`"),
        ("2027\nangles: {from: 0, to: 18, increment: 0.5}", "{start: 2020, end: 2039}\nangles: {from: 0, to: 18, increment: 0.01}", "pages is over the limit of 5000; use a larger angles.increment"),
        ("period", "clock: local\nperiod", "a.yaml:6: clock: unknown value 'local'; use one of: zone,"),
        ("period", "version: 2\nnovelty: 1\nperiod", "a.yaml:6: version: this program reads only version 1"),
        ("period", "extends: a.yaml\nperiod", "a.yaml:6: extends: the configs form a cycle, a.yaml → a.yaml"),
        ("period", "extends: none.yaml\nperiod", "a.yaml:6: extends: there is no file"),
        ("period", "book: {templates: none}\nperiod", "a.yaml:6: book.templates: there is no folder"),
        ("period", "stations: []\nperiod", "a.yaml:6: stations: cannot be used together with"),
        ("  name", "  id: ../../escape\n  name", "a.yaml:2: site.id: '../../escape' cannot be used as a file name"),
        ("  name", "  id: C:\\x\n  name", "site.id"),
        ("  name", "\tname", "a.yaml:2: not valid YAML"),
        ("Andøya", '"a\\0b"', "site.name: contains a control character"),
        pytest.param("Andøya", "x" * 101, "site.name: longer than the limit of 100", id="name"),
        pytest.param("2027", "[" * 100_000, "nested deeper than the limit", id="depth"),
        pytest.param("2027", "[" * 50 + "]" * 50, "period: nested deeper than", id="some depth"),
        pytest.param("period", bomb(), "values, with aliases expanded", id="aliases"),
        pytest.param("period", "#" * 2_000_000 + "\nperiod", "larger than the limit", id="size"),
        pytest.param(CLEAN, "", "site: missing", id="empty"),
        pytest.param(CLEAN, "just words", "expected `key: value` lines", id="prose"),
    ],
)  # fmt: skip
def test_a_wrong_config_is_refused_before_anything_is_written(tmp_path, old, new, message):
    result = run("build", save(tmp_path, CLEAN.replace(old, new)), "-o", tmp_path / "out", status=2)
    assert message in result.stderr
    assert result.stdout == "" and not (tmp_path / "out").exists()


def test_all_faults_of_a_site_are_reported_at_once(tmp_path):
    text = CLEAN.replace("16", "x").replace("Europe/Oslo", "Mars")
    assert run("check", save(tmp_path, text), status=2).stderr.count("error:") == 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "0.5",
            "0.7",
            "angles.increment: does not divide the range evenly, so the table ends at 17.5°",
        ),
        (
            "16\n  timezone: Europe/Oslo",
            "68.67\n  timezone: America/Thule",
            "a.yaml:4: site.longitude: .* write '68.67 W'",
        ),
        ("16", "-16", "write '16 E'"),
        ("Europe/Oslo", "Etc/GMT-1", r"means UTC\+01:00"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*is at sea")
def test_warnings(tmp_path, old, new, message):
    with pytest.warns(AlmanacWarning, match=message):
        read_config(save(tmp_path, CLEAN.replace(old, new)))


@pytest.mark.parametrize(
    ("latitude", "longitude", "zone"),
    [
        (76.5, -68.7, "UTC"),
        (39.5, 76, "Asia/Shanghai"),
        (-13.8, -171.8, "Pacific/Apia"),
        (42.2, -8.7, "Europe/Madrid"),
        (1.9, -157.4, "Pacific/Kiritimati"),
        (70.9, -8.7, "Arctic/Longyearbyen"),
        (76.8, -18.7, "America/Danmarkshavn"),
    ],
)
def test_real_places_far_from_their_zone_get_no_warning(tmp_path, latitude, longitude, zone):
    site = {"lat": latitude, "lon": longitude, "timezone": zone, "at_sea": False}
    assert run("check", write_config(tmp_path, site)).stderr == ""


def test_extends(tmp_path):
    save(
        tmp_path,
        "Site: {TZ: Europe/Oslo}\nbook: {paper: a5, title: Net}\n" + REST,
        "shared/base.yaml",
    )
    child = "extends: shared\\base.yaml\nsite: {lat: 60, lon: 10}\nangles: {values: [6]}\nbook: {paper: letter}"
    save(tmp_path, child)
    network = load([tmp_path])
    [config] = [station.config for station in network.stations]
    assert [path.name for path in network.defaults] == ["base.yaml"]
    assert (config.site.id, config.site.timezone, config.angles.values_deg) == (
        "a",
        "Europe/Oslo",
        (6,),
    )
    assert (config.book.paper, config.book.title) == ("letter", "Net")


def test_a_fault_is_laid_at_the_file_that_holds_it(tmp_path):
    save(tmp_path, CLEAN.replace("0.5", "0"), "base.yaml")
    assert (
        "base.yaml:7: angles.increment"
        in run("check", save(tmp_path, "extends: base.yaml"), status=2).stderr
    )


def test_a_station_that_extends_another_inherits_no_id(tmp_path):
    save(tmp_path, CLEAN.replace("  name", "  id: first\n  name"))
    save(tmp_path, "extends: a.yaml\nclock: utc", "b.yaml")
    assert [site.id for site in sites(tmp_path)] == ["first", "b"]


LISTED = "stations:\n- {name: Ny-Ålesund, lat: 78.92, lon: 11.93, elevation: 100 ft}\n- {name: 'NO', lat: -0.5, lon: -70}\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,latitude,longitude,elevation\nNy-Ålesund,78.92,11.93,100 ft\nNO,-0.5,-70,", "utf-8"),
        (
            "Our stations;;;;\r\n;;;;\r\nNr; Name ;Lat;Lon;Elevation (ft)\r\n1;Ny-Ålesund; 78,92 ;11,93;100\r\n;;;;\r\n2;NO;-0,5;-070;\r\n",
            "utf-8-sig",
        ),
        (
            "Station\tLatitude (°N)\tLongitude (°E)\tElevation [m]\tNotes\nNy-Ålesund\t78°55.2'\t11.93\t30.48\ta, b\nNO\t-0:30\t290",
            "utf-16",
        ),
        (
            'sep=,\nname,lat_deg,Longitude (W),elevation_km\nNy-Ålesund,"78,92",348.07,0.03048\nNO,0 30 S,70,',
            "utf-8",
        ),
    ],
)
def test_station_tables_as_spreadsheets_save_them(tmp_path, text, encoding):
    expected = sites(save(tmp_path, LISTED + REST))
    assert [site.id for site in expected] == ["ny-alesund", "no"]
    save(tmp_path, text, "list.csv", encoding)
    assert sites(save(tmp_path, "stations: list.csv\n" + REST)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,lat,lon\nA,78,92,11,93", "list.csv:2: more cells than the header"),
        ("name,lat,lon,\nA,78,92,11", "list.csv:2: more cells than the header"),
        (
            "name,lat,lon,timezon\nA,1,2,UTC",
            "list.csv:1: 'timezon': unknown column; did you mean 'timezone'?",
        ),
        ("name,lat,lon,elevation (yd)\nA,1,2,3", "'yd' is not understood"),
        ("name,lat,latitude,lon\nA,1,3,2", "'3' under 'latitude' and '1' under 'lat' differ"),
        ("name,lat,lon\nA,1,2\nTotal,1,2", "list.csv:3: this looks like a row of totals"),
        ("A,1,2", "no header row"),
        ("name,lat,lon\nA,1,2\nB,x,2", "list.csv:3: stations.latitude: cannot read 'x'"),
        ('name,lat,lon\n"A,1,2\nB,1,2', "list.csv:3"),
        (
            "name,lat,lon\nA b,1,2\na-B,3,4",
            "list.csv:3: site.id: would write the same files (a-b-2027) as the station at",
        ),
        pytest.param("name,lat,lon\n" + "A,1,2\n" * 2001, "the limit of 2000", id="many"),
    ],
)
def test_bad_station_tables(tmp_path, text, message):
    save(tmp_path, text, "list.csv")
    assert message in run("check", save(tmp_path, "stations: list.csv\n" + REST), status=2).stderr


@pytest.mark.parametrize(
    "path", sorted((ROOT / "configs").glob("*.yaml")), ids=lambda path: path.stem
)
def test_the_examples_fit_the_schema_and_their_resolved_form_reads_back(tmp_path, path):
    schema = json.loads(run("schema").stdout)
    jsonschema.validate(
        json.loads(json.dumps(yaml.safe_load(path.read_text("utf-8")), default=str)), schema
    )
    config = read_config(path)
    shutil.copy(path.with_name("andoya-skyline.csv"), tmp_path)
    assert (
        read_config(
            save(tmp_path, yaml.safe_dump(resolved(config, defaults=False), sort_keys=False))
        )
        == config
    )
    assert read_back(tmp_path, config) == config
    assert read_config(save(tmp_path, config_text(config))) == config
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"book": {"paper": "a3"}}, schema)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("27 01 E", "27°1′0″"),
        ("0:30:01.25 W", "-0°30′1.25″"),
        ("16.0208", "16.0208"),
        ("1.23456789", "1.23456789"),
    ],
)
def test_the_colophon_gives_coordinates_exactly_and_briefly(tmp_path, typed, shown):
    config = read_config(write_config(tmp_path, {"name": "Hut", "lat": 20, "lon": typed}))
    assert f"longitude: {shown}\n" in config_text(config)
    assert read_config(save(tmp_path, config_text(config))) == config


def test_angles_in_minutes_read_back_exactly(tmp_path):
    config = read_config(save(tmp_path, CLEAN.replace("0.5", "10'")))
    assert len(config.angles.values_deg) == 109
    assert read_back(tmp_path, config) == config


def test_every_ephemeris_of_the_config_exists():
    assert tuple(MODELS) == EPHEMERIDES
