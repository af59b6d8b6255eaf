"""Targets as astronomers keep them: right, or something is said."""

import json

import jsonschema
import openpyxl
import pytest
import yaml

from almanac.reading.celestial import parse_dec_deg, parse_ra_deg
from almanac.sections.targets.options import targets_of
from support.helpers import MUNICH, read_config, run, write_config

CRAB_RA, CRAB_DEC = 15 * (5 + 34 / 60 + 31.9 / 3600), 22 + 52 / 3600


@pytest.mark.parametrize(
    "text",
    [
        "05 34 31.9",
        "05:34:31.9",
        "5:34:31,9",
        "05h34m31.9s",
        "5h 34m 31.9s",
        "05H34M31.9S",
        "05ʰ34ᵐ31ˢ.9",
        "05h34m31s.9",
        "05h34m31.9",
        "5 h 34 min 31.9 sec",
        "05 34.5316667",
        "5.57552778h",
        "5.57552778 hours",
        "83.6329167 deg",
        "83.6329167°",
        "83.6329167d",
        "83°37′58.5″",
        "83d37m58.5s",
        "83 37 58.5 deg",
        "05h 34' 31.9\"",
        "5h34′31″.9",
    ],
)
def test_a_right_ascension(text):
    assert parse_ra_deg(text) == pytest.approx(CRAB_RA, abs=1e-6)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("+22 00 52", CRAB_DEC),
        ("22:00:52", CRAB_DEC),
        ("+22d00m52s", CRAB_DEC),
        ("+22°00′52″.0", CRAB_DEC),
        ("22.0144444", CRAB_DEC),
        ("-00 30 00", -0.5),
        ("−00:30:00", -0.5),
        ("– 0 30", -0.5),
        ("-00d30m00s", -0.5),
        ("-0.5 deg", -0.5),
        ("00 30 00 S", -0.5),
        ("N 22 00 52", CRAB_DEC),
        ("-90", -90),
    ],
)
def test_a_declination(text, degrees):
    assert parse_dec_deg(text) == pytest.approx(degrees, abs=1e-6)


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ({"ra": 5.5, "dec": 22}, "may be hours or degrees"),
        ({"ra": 83.6, "dec": 22}, "may be hours or degrees"),
        ({"ra": "053431.9", "dec": 22}, "may be hours or degrees"),
        ({"ra": "83 37 58", "dec": 22}, "out of range"),
        ({"ra": "24h", "dec": 22}, "out of range"),
        ({"ra": "-5 34", "dec": 22}, "cannot read"),
        ({"ra": "5 34'31\"", "dec": 22}, "cannot read"),
        ({"ra": "5 64 00", "dec": 22}, "60 or more"),
        ({"ra": "5h", "dec": "-000030"}, "are not separated"),
        ({"ra": "5h", "dec": "22 00 52s"}, "seconds or south"),
        ({"ra": "5h", "dec": "22 -00 52"}, "cannot read"),
        ({"ra": "5h", "dec": 91}, "out of range"),
        ({"ra": "5h"}, "has ra; give ra and dec"),
        ({"above": 30}, "has no position"),
        ({"planet": "mars", "ra": "5h", "dec": 2}, "has ra, dec, planet"),
        ({"planet": "mars", "altitude": 30}, "To set the lowest altitude allowed, use `above`"),
        ({"planet": "pluto"}, "mercury"),
        ({"planet": "mars", "above": 30, "airmass": 2}, "remove one of the two"),
        ({"planet": "mars", "airmass": 0.5}, "out of range"),
        ({"planet": "mars", "moon_away": -1}, "out of range"),
        ({"azimuth": 0, "altitude": 20, "above": 30}, "must be higher than the target's own limit"),
        ("M 1", "expected `key: value`"),
    ],
)
def test_a_bad_target_is_refused(tmp_path, target, message):
    errors = run("check", write_config(tmp_path, MUNICH, targets={"X": target}), status=2).stderr
    assert message in errors and "station.yaml:" in errors and "targets.X" in errors


def listed(folder, text):
    (folder / "targets.txt").write_text(text, "utf-8")
    return write_config(folder, MUNICH, targets="targets.txt")


@pytest.mark.parametrize(
    "text",
    [
        "name,ra,dec\nCrab,05 34 31.9,+22 00 52\nB,00:10:00,-00 30 00",
        "Target;RA (J2000);Dec (J2000);Vmag\nCrab;05:34:31,9;+22:00:52;8,4\nB;00:10:00;−00:30:00;1",
        "Object\tRA [deg]\tDEC [deg]\nCrab\t83.6329167\t22.0144444\nB\t2.5\t-0.5",
        "name,ra_hours,dec_deg\nCrab,5.57552778,22.0144444\nB,0.16666667,-0.5",
        "main_id|RAJ2000|DEJ2000\nCrab|05 34 31.9|+22 00 52\nB|00 10 00|-00 30 00",
        "Name,RAh,RAm,RAs,DEd,DEm,DEs\nCrab,05,34,31.9,+22,00,52\nB,00,10,00,-00,30,00",
        "Name,RA (hh:mm:ss),Dec (dd:mm:ss),Equinox\nCrab,05:34:31.9,22:00:52,2000.0\nB,0:10:00,-0:30:00,J2000",
        "# Our list\nname   ra           dec\nCrab   05:34:31.9   +22:00:52\nB      00:10:00     -00:30:00",
        "name   ra           dec\nCrab   05 34 31.9   +22 00 52\nB      00 10 00.0   -00 30 00",
        "Name|RA|Dec\n|h:m:s|d:m:s\nCrab|05 34 31.9|+22 00 52\nB|00 10 00|-00 30 00",
        "n|Name|RA|Dec\n1|Crab|05 34 31.9|+22 00 52\n|B|00 10 00|-00 30 00",
        "name\tra\t\tdec\tn\nCrab\t5 34 31.9\tx\t+22 00 52\t\nB\t0 10\tx\t-0 30\t",
        "Name;RA;Dec\n-----;--------;---------\nCrab;05 34 31.9;+22 00 52\nB;00 10 00;-00 30 00",
        "# list is out of date\n# with PSR B1950+08\n# for the spring equinox 2027\nname,ra,dec\nCrab,05 34 31.9,+22 00 52\nB,0 10,-0 30",
        "name,ra,dec,Epoch\nCrab,05 34 31.9,+22 00 52,2442923.4\nB,0 10,-0 30,",
        "name,RA_ICRS,DE_ICRS,Epoch\nCrab,05 34 31.9,+22 00 52,2016.0\nB,0 10,-0 30,2016.0",
        "name,ra_deg,dec,seen\nCrab,83.6329167,+22.0144444,1\nB,2.5e+0,-5e-1,0",
        "name,RA (deg),Dec (deg)\nCrab,83:37:58.5,+22:00:52\nB,02:30:00,-00:30:00",
        pytest.param(
            "# A comment\n" * 301 + "name,ra,dec\nCrab,05 34 31.9,+22 00 52\nB,0 10,-0 30",
            id="comments",
        ),
        pytest.param(
            "# A comment\n" * 301 + "name ra dec\nCrab 05:34:31.9 +22:00:52\nB 0:10 -0:30",
            id="comments, spaces",
        ),
        '[{"name": "Crab", "ra": "05h34m31.9s", "dec": "+22d00m52s"}, {"name": "B", "ra": "2.5 deg", "dec": -0.5}]',
    ],
)
def test_a_list_is_read_right(tmp_path, text):
    found = targets_of(read_config(listed(tmp_path, text)))
    assert [target.name for target in found] == ["Crab", "B"]
    angles = [angle for target in found for angle in target.aim]
    assert angles == pytest.approx([CRAB_RA, CRAB_DEC, 2.5, -0.5], abs=1e-6)


def test_a_list_has_every_key_and_kind_of_target(tmp_path):
    text = "name,ra,dec,planet,azimuth,altitude,min altitude,max airmass,moon distance\n"
    text += "Crab,5 34,22,,,,20,,30\nRed,,,Mars,,,,2,\nnorth,,,,0,45,,,37"
    same = {
        "Crab": {"ra": "5 34", "dec": 22, "above": 20, "moon_away": 30},
        "Red": {"planet": "mars", "airmass": 2},
        "north": {"azimuth": 0, "altitude": 45, "moon_away": 37},
    }
    found = targets_of(read_config(listed(tmp_path, text)))
    assert found == targets_of(read_config(write_config(tmp_path, targets=same)))


def test_a_workbook_whose_cells_have_become_times(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["name", "ra", "dec"])
    book.active.append(["Crab", CRAB_RA / 360, CRAB_DEC / 24])
    book.active["B2"].number_format, book.active["C2"].number_format = "hh:mm:ss.0", "[h]:mm:ss"
    book.save(tmp_path / "t.xlsx")
    [target] = targets_of(read_config(write_config(tmp_path, targets="t.xlsx")))
    assert target.aim == pytest.approx((CRAB_RA, CRAB_DEC), abs=1e-5)


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        ("name,ra,dec\nA,83.63,22\nB,10.2,5", 2, "targets.txt:1: the numbers under 'ra' may be hours or degrees"),
        ("name,RA1950,Dec1950\nA,5 31,21 59", 2, "is not ICRS"),
        ("name,RA (B1950),Dec (B1950)\nA,5 31,21 59", 2, "is not ICRS"),
        ("# Equinox B1950\nname,ra,dec\nA,5 31,21 59", 2, "is not ICRS"),
        ("name,ra,dec,equinox\nA,5 31,21 59,1950", 2, "targets.txt:2: '1950' is not ICRS"),
        ("# Equinox 1950\nname,ra,dec\nA,5 31,21 59", 2, "targets.txt:1: 'equinox 1950' is not ICRS"),
        ("# equinox J2027.5\nname,ra,dec\nA,5 31,21 59", 2, "is not ICRS"),
        ("Our stars, apparent places\nname,ra,dec\nA,5 31,21 59", 2, "is not ICRS"),
        ("# epoch: 1950\nname,ra,dec\nA,5 31,21 59", 2, "is not ICRS"),
        ("# epoch 2016\nname,ra,dec\nA,5 31,21 59", 0, "is read as the date of the positions, and the coordinates are read as J2000"),
        ("name,ra,dec,eq\nA,5 31,21 59,1950", 2, "is not ICRS"),
        ("name,ra,dec,Epoch\nA,5 31,21 59,1950", 2, "is not ICRS"),
        ("name,RA50,DEC50\nA,5 31,21 59", 2, "is not ICRS"),
        ("name,RA (deg),Dec (deg)\nA,05:34:31.9,+22:00:52", 2, "its values look like hours"),
        ("name,ra,dec\nA,,22", 2, "targets.txt:2: ra is empty"),
        ("TIC ID,TOI,Source,RA,Dec\n111,101.01,spoc,21:14:56.88,-55:52:18.71", 0, "'Source': is used for the targets' names"),
        ("name,ra,dec,priority\nA,5 34,22,1", 0, "it may contain the signs of declinations"),
        ("name,ra,dec,frame\nA,5 31,21 59,galactic", 2, "is not ICRS"),
        ("Name,RAh,RAm,DE-,DEd,DEm\nA,5,34,-,22,30\nB,6,1,+,3,4", 2, "contains signs"),
        ("name,ra,sign,dec\nA,5 34,-,22 30", 2, "contains signs"),
        ("name,ra (rad),dec (rad)\nA,1.4,0.3", 2, "cannot read"),
        ("name,ra,dec\nA,5 34,22\na,6 00,23", 2, "listed twice"),
        ("name,ra,dec\n,5 34,22", 2, "name: missing"),
        ("ra,dec\n5 34,22", 2, "no column was found for this key"),
        ("name,ra,dec\n", 2, "lists no target"),
        ("Crab 05 34 31.9 +22 00 52", 2, "no header row"),
        ("name\nCrab\nM 31", 2, "no header row"),
        ("name,ra,dec,pmra\nA,5 34,22,800", 0, "treats stars as fixed"),
    ],
)  # fmt: skip
def test_what_is_not_read_is_said(tmp_path, text, status, message):
    assert message in run("check", listed(tmp_path, text), status=status).stderr


def test_targets_are_inherited_and_a_rival_key_replaces(tmp_path):
    parent = {
        "a": {"ra": "5h", "dec": 2, "above": 20},
        "b": {"planet": "mars", "airmass": 2},
        "c": {"planet": "venus"},
    }
    write_config(tmp_path, MUNICH, name="parent", targets=parent)
    own = {"a": {"airmass": 1.5}, "b": {"ra": "6h", "dec": 3}, "c": "off"}
    (tmp_path / "own.yaml").write_text(yaml.safe_dump({"extends": "parent.yaml", "targets": own}))
    config = json.loads(run("table", tmp_path / "own.yaml", "--format", "json").stdout)["config"]
    assert config["targets"] == {
        "a": {"ra": "75 deg", "dec": "2 deg", "airmass": 1.5},
        "b": {"ra": "90 deg", "dec": "3 deg", "airmass": 2},
    }


def test_the_resolved_targets_read_back_and_fit_the_schema(tmp_path):
    path = listed(tmp_path, "name,ra,dec\nCrab,05 34 31.9,-00 00 00.01\nzero,0h,0")
    written = json.loads(run("table", path, "--format", "json").stdout)["config"]["targets"]
    again = write_config(tmp_path, name="again", targets=written)
    assert targets_of(read_config(again)) == targets_of(read_config(path))
    for each in (path, again):
        jsonschema.validate(yaml.safe_load(each.read_text()), json.loads(run("schema").stdout))


@pytest.mark.parametrize("key", ["windows", "targets"])
def test_off_drops_an_inherited_name_in_any_case_or_warns(tmp_path, key):
    entry = {"depression": 6} if key == "windows" else {"planet": "mars"}
    write_config(tmp_path, MUNICH, name="parent", **{key: {"Imager": entry, "Kept": entry}})
    (tmp_path / "own.yaml").write_text(f"extends: parent.yaml\n{key}: {{imager: off, other: off}}")
    result = run("table", tmp_path / "own.yaml", "--section", key, "--format", "json")
    assert list(json.loads(result.stdout)["config"][key]) == ["Kept"]
    [warning] = result.stderr.splitlines()
    assert f"own.yaml:2: {key}.other: removes nothing" in warning
