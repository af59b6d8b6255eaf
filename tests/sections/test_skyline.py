"""Skylines: their files, and every appearance over them."""

import json

import numpy as np
import openpyxl
import pytest

import almanac
from support import oracle
from support.helpers import (
    MUNICH,
    POLE,
    QUITO,
    SKYLINE,
    TROMSO,
    read_config,
    run,
    shared,
    write_config,
)
from support.oracle import clearance_deg

NOTCH = [[0, 30], [169.75, 30], [169.76, 0], [170.24, 0], [170.25, 30]]
JAGGED = [[n / 10, round(6 + 4 * np.sin(n / 90) + np.sin(n * n), 3).item()] for n in range(3600)]


@pytest.mark.parametrize(
    ("site", "dates", "points", "least"),
    [
        (TROMSO, ("03-20", "03-23"), SKYLINE, 12),
        (MUNICH, ("12-20", "12-22"), NOTCH, 3),
        (TROMSO, ("02-20", "02-20"), JAGGED, 20),
        (QUITO, ("03-19", "03-21"), [[0, 86], [80, 20], [100, 80], [200, 89], [270, 45]], 6),
        (POLE, ("10-10", "10-12"), SKYLINE, 6),
    ],
)
def test_every_appearance_against_skyfield(tmp_path, site, dates, points, least):
    period = {"start": f"2027-{dates[0]}", "end": f"2027-{dates[1]}"}
    config = write_config(tmp_path, site | {"skyline": points}, period)
    table, place = almanac.table(config, "skyline"), read_config(config).site
    first, last = oracle.days(list(period.values())) + np.array([0, 1]) - site["longitude"] / 360
    grid = np.arange(first + 1e-4, last, 20 / 86400)
    assert len(table) >= least
    for body in ("sun", "moon"):
        found = oracle.days(
            [row[key] for row in table if row["body"] == body for key in ("begin", "end")]
        )
        clear = clearance_deg(place, points, grid, body)
        agrees = (clear > 0) == (np.searchsorted(found, grid) % 2 == 1)
        assert (agrees | (np.abs(clear) < 2 / 3600)).all()
        real = found[(found > first + 1e-6) & (found < last - 1e-6)]
        if real.size:  # Within half a second, or 2″ where it grazes.
            around = clearance_deg(
                place, points, (real[:, None] + np.linspace(-0.5, 0.5, 21) / 86400).ravel(), body
            ).reshape(-1, 21)
            assert ((around.min(axis=1) < 2 / 3600) & (around.max(axis=1) > -2 / 3600)).all()


@pytest.mark.parametrize("altitude", [0, 4.5, -1])
def test_a_level_skyline_gives_the_refracted_upper_limb(tmp_path, altitude):
    site = TROMSO | {"skyline": [[10, altitude]], "pressure": 900, "temperature": -20}
    angles = {
        "values": [altitude],
        "measure": "altitude",
        "refraction": "standard",
        "limb": "upper",
    }
    config = write_config(tmp_path, site, "2027-03", angles)
    ours = [
        row[key]
        for row in almanac.table(config, "skyline")
        if row["body"] == "sun"
        for key in ("begin", "end")
    ]
    theirs = [row["utc"] for row in almanac.table(config)]
    assert np.abs(oracle.days(ours) - oracle.days(theirs)).max() * 86400 < 0.2


def test_what_else_a_skyline_changes(tmp_path):
    rules = {"w": {"moon": "hidden"}}
    config = write_config(tmp_path, TROMSO | {"skyline": SKYLINE}, 2027, windows=rules)
    table = almanac.table(config, "skyline")
    found = {row["phenomenon"]: row["utc"] for row in almanac.table(config, "phenomena")}
    sun = [row for row in table if row["body"] == "sun"]
    assert (found["first_day_of_sun"], found["last_day_of_sun"]) == (
        sun[0]["begin"],
        sun[-1]["end"],
    )
    assert "2027-02" < sun[0]["date"] < "2027-03"
    hidden = oracle.days([row["begin"] for row in almanac.table(config, "windows")][1:-3])
    sets = oracle.days([row["end"] for row in table if row["body"] == "moon"])
    assert len(hidden) > 200 and np.abs(hidden[:, None] - sets).min(axis=1).max() < 2e-8
    level = write_config(tmp_path, TROMSO, 2027, name="level")
    assert almanac.table(config, date="2027-03") == almanac.table(level, date="2027-03")


def skyline_of(folder, skyline, site=MUNICH):
    return dict(read_config(write_config(folder, site | {"skyline": skyline})).site.skyline.points)


@pytest.mark.parametrize(
    ("name", "count", "points"),
    [
        ("stellarium-cdc-geneve.txt", 38, {218: 1, 220: 1.5, 5: 1}),
        ("nina-mixed.hrz", 16, {115: 10, 120: 24, 230: 23, 265: 33}),
        ("nina-incomplete.hrz", 3, {45.2: 30}),
        ("theskyx.hrz", 360, {0: 2.92, 12: 16.71}),
        ("astroplanner.csv", 72, {5: 14, 130: 16}),
        ("observerpro.hzn", 360, {3: 12.24}),
        ("pvgis-zinal.json", 48, {0: 8.8, 7.5: 12.2, 60: 28.6}),
    ],
)
def test_the_files_of_real_programs(tmp_path, name, count, points):
    found = skyline_of(
        tmp_path, str(shared(f"reference/skylines/{name}")), {"lat": 46.13, "lon": 7.63}
    )
    assert len(found) >= count and points.items() <= found.items()


def from_text(folder, text, name="hills.csv", **keys):
    (folder / name).write_text(text, "utf-8")
    return write_config(folder, MUNICH | {"skyline": {"file": name, **keys}})


EAST_AND_WEST = {90: 11.5, 270: 6}


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("90 11.5\n270 6", {}),
        ("90;11,5\r\n270;6\r\n", {}),
        ("90 11,5\n270 6 # the church", {}),
        ("270,6\n90,11.5,\n", {}),
        ("Altitude,Azimuth\n11.5,90\n6,270", {}),
        ("# Alt Az\n11.5 90\n6 270", {}),
        ("| Az (°) | El (°) |\n|--|--|\n| 90 | 11°30' |\n| 270 | 6 |", {}),
        ('[{"azimuth": 90, "altitude": 11.5}, {"azimuth": 270, "altitude": 6}]', {}),
        # HeyWhatsThat: the first column is only the bin, and the last the ground's height.
        ('"bin bearing (true degrees)","azimuth (true degrees)","altitude (degrees)","distance (m)","latitude","longitude","elevation (m amsl)"\n89,90,11.5,900,48,11,700\n269,270,6,800,48,11,650', {}),
        ("# azimuth: 0 = south, 90 = west\n-90 11.5\n90 6", {}),
        ("# Azimuth is measured from the south\n270 11.5\n90 6", {}),
        ("azimuth (0=N);height\n90;11.5\n-90;6", {}),
        ("Latitude (deg.):\t48.000\nLongitude (deg.):\t11.500\n\nA\t\tH_hor\t\tA_sun(w)\t\tH_sun(w)\n-90.0\t\t11.5\t\t-80\t\t0\n90.0\t\t6\t\t80\t\t0\n\nA: Azimuth (0 = S, 90 = W, -90 = E) (degree)\nH_hor: Horizon height (degree)\nPVGIS (c) European Union", {}),
        ("TIME,azimuth,altitude\n11:19,90,11.5\n11:20,270,6", {}),
        ("# Fürstenfeldbruck Magnetic Observatory, 100 % clear\n90 11.5\n270 6", {}),
        ("// altitude (deg), azimuth (deg)\n11.5 90\n6 270", {}),
        ("-90 11.5\n90 6", {"azimuth_from": "south"}),
        ("90 11.5\n-90 6", {"azimuth_from": "north"}),
    ],
)  # fmt: skip
def test_forms_of_a_file(tmp_path, text, keys):
    assert dict(read_config(from_text(tmp_path, text, **keys)).site.skyline.points) == EAST_AND_WEST


@pytest.mark.parametrize("header", [[["Azimuth", "Elevation"]], []])
def test_a_workbook(tmp_path, header):
    book = openpyxl.Workbook()
    for row in [*header, *EAST_AND_WEST.items()]:
        book.active.append(row)
    book.save(tmp_path / "hills.xlsx")
    assert skyline_of(tmp_path, "hills.xlsx") == EAST_AND_WEST


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        ("-180, 6\n0, 14\n179, 3", "a.csv", "azimuth_from"),
        ("0 5\n90 6\n200 3", "a.hor", "azimuth_from"),
        ("Horizon from PVsyst\nAzimuth;Height\n0;5\n90;6", "a.csv", "azimuth_from"),
        ("90 11\n270 six", "a.txt", "a.txt:2: skyline: cannot read"),
        ("1,90,11\n2,270,6", "a.csv", "a.csv:1: skyline: cannot read"),
        ("11 90\n6 270", "a.txt", "altitude 270° is out of range"),
        ("az,alt\n90,\n270,6", "a.csv", "a.csv:2: skyline: a point needs"),
        ("magnetic azimuth,alt\n90,2", "a.csv", "says 'magnetic'"),
        (
            "# azimuth counterclockwise from south\n0 2\n90 11\n200 6",
            "a.txt",
            "says 'counterclockwise'",
        ),
        ("# all angles in radians\n0 0.1\n1.5 0.2", "a.txt", "says 'radians'"),
        ("az,alt\n# magnetic bearings\n0,2\n90,11", "a.csv", "says 'magnetic'"),
        ("# azimuth counted from the east\n0 2", "a.txt", "from the east"),
        ("azimuth,altitude (%)\n0,2\n90,11", "a.csv", "says '%'"),
        (
            "TIME,HEADING,VERT\n11:19,0,5\n11:20,90,25",
            "a.csv",
            "use the headings `azimuth` and `altitude`",
        ),
        ("# nothing", "a.txt", "has 0 points"),
        ("360\n1\n2\n3", "a.hrz", "cannot read '360'"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*not understood")
def test_a_file_that_does_not_tell_is_refused(tmp_path, text, name, message):
    assert message in run("check", from_text(tmp_path, text, name), status=2).stderr


def test_check_the_edition_and_the_warnings(tmp_path):
    def edition():
        return json.loads(run("table", tmp_path / "station.yaml", "--format", "json").stdout)[
            "edition"
        ]

    assert (
        "highest in the east, 11.5° at azimuth 90°"
        in run("check", from_text(tmp_path, "90 11.5\n270 6")).stdout
    )
    first = edition()
    from_text(tmp_path, "90 11.5\n270 7")
    assert edition() != first
    (tmp_path / "moved.yaml").write_text("extends: station.yaml\nsite: {latitude: 49}")
    assert (
        "inherited from a station at another position"
        in run("check", tmp_path / "moved.yaml").stderr
    )
    assert (
        "another place"
        in run("check", from_text(tmp_path, "# latitude 46.13, longitude 7.63\n0 1")).stderr
    )
    assert (
        "the file says that they count from south"
        in run("check", from_text(tmp_path, "# 0 = S\n0 1", azimuth_from="north")).stderr
    )


def test_a_comment_that_may_only_tell_of_the_past_gets_a_warning(tmp_path):
    result = run("check", from_text(tmp_path, "# corrected from magnetic north\n\n90 11.5\n270 6"))
    assert "says 'magnetic'" in result.stderr
    assert "Lines of hills.csv, 4: 0 headers, 2 points, 2 skipped" in result.stdout


@pytest.mark.parametrize(
    ("latitude", "longitude"),
    [
        ("33.93 S", "70.5 W"),
        ("-33.93", "-70.5"),
        ("33°55'48\" south", "W 70 30"),
        ("−33.93", "289.5"),
    ],
)
def test_the_place_in_a_comment_has_its_hemisphere(tmp_path, latitude, longitude):
    (tmp_path / "a.txt").write_text(
        f"# Latitude: {latitude}\n# Longitude: {longitude}\n0 1", "utf-8"
    )
    for own, is_other in ((-70.5, False), (-70.6, True)):
        config = write_config(tmp_path, {"lat": -33.93, "lon": own, "skyline": "a.txt"})
        assert ("another place" in run("check", config).stderr) == is_other
