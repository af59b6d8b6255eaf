"""The way to the twilight table: its angles, its name, `init`, and the likely mistakes."""

import os
import pty
import re
import subprocess

import jsonschema
import pytest
import yaml

import almanac
from support.helpers import MUNICH, command, read_config, rows, run, write_config

SITE = "site: {name: Hut, latitude: 48, longitude: 11.5}\n"
HUT = ("--name", "Hut", "--lat", 48, "--lon", 11.5, "--year", 2027)


def steps(first, last, increment):
    return {"from": first, "to": last, "increment": increment}


def angles_of(path):
    return [float(each) for each in read_config(path).angles.values_deg]


@pytest.mark.parametrize(
    ("ranges", "printed"),
    [
        ([steps(0, 6, 3), steps(6, 7, 0.5)], [0, 3, 6, 6.5, 7]),
        ([steps(12, 18, 6), steps(0, 2, 1)], [12, 18, 0, 1, 2]),
        ([steps(18, 12, 3), steps(12, 11, 1), steps(0, 0, 1)], [18, 15, 12, 11, 0]),
        (steps(0, 2, 1), [0, 1, 2]),
    ],
)
def test_ranges_are_printed_in_order_and_a_shared_end_once(tmp_path, ranges, printed):
    path = write_config(tmp_path, MUNICH, "2027-03-01", {"ranges": ranges})
    found = [-float(row["altitude_deg"]) for row in rows("table", path)]
    assert found[::2] == found[1::2] == printed
    schema = yaml.safe_load(run("schema").stdout)
    jsonschema.validate(yaml.safe_load(path.read_bytes()), schema)


@pytest.mark.parametrize(
    ("angles", "message"),
    [
        ({"ranges": [steps(0, 18, 1), steps(6, 12, 0.1)]}, "angles.ranges: 6° would be printed twice"),
        ({"ranges": [steps(0, 6, 1)], "to": 9}, "angles.to: cannot be used together with `ranges`"),
        ({"ranges": [steps(0, 6, 1)], "values": [9]}, "cannot be used together with `values`"),
        ({"ranges": [{"from": 0, "to": 6}]}, "angles.ranges.increment: missing"),
        ({"ranges": [steps(0, 6, 0)]}, "angles.ranges.increment: must be greater than zero"),
        ({"ranges": [steps(0, 6, 1) | {"limb": "upper"}]}, "angles.ranges.limb: unknown key"),
        ({"ranges": [steps(-6, 6, 1)]}, "set angles.measure"),
        ({"ranges": [steps(0, 10, 0.01), steps(10, 20, 0.01)]}, "give 2001 angles, over the limit"),
        ({"ranges": []}, "angles.ranges: has no value"),
    ],
)  # fmt: skip
def test_bad_ranges(tmp_path, angles, message):
    assert message in run("check", write_config(tmp_path, angles=angles), status=2).stderr


def test_a_range_that_ends_short_gets_a_warning(tmp_path):
    path = write_config(tmp_path, angles={"ranges": [steps(0, 5, 2), steps(6, 7, 1)]})
    assert "so the range ends at 4°, not 5°" in run("check", path).stderr


FORMS = [({"ranges": [steps(1, 2, 1)]}, [1, 2]), (steps(3, 4, 1), [3, 4]), ({"values": [5]}, [5])]


@pytest.mark.parametrize("parent", FORMS)
@pytest.mark.parametrize("child", FORMS)
def test_each_form_replaces_an_inherited_form(tmp_path, parent, child):
    write_config(tmp_path, angles=parent[0], name="parent")
    assert angles_of(write_config(tmp_path, angles=child[0], extends="parent.yaml")) == child[1]


@pytest.mark.parametrize(
    ("typed", "line"),
    [
        ("year: 2028", "period: 2028"),
        ("depression: {from: 0, to: 18}", "angles: {from: 0, to: 18, increment: 1}"),
        ("twilight: [6, 12]", "angles: {values: [6, 12]}"),
        ("book:\n  angles: {from: 0, to: 9, increment: 3}", "angles: {from: 0, to: 9, increment: 3}"),
        ("book:\n  precision: 1s", "precision: 1s"),
        ("angles: 0 to 18 by 0.5", "angles: {from: 0, to: 18, increment: 0.5}"),
        ("angles: 0–18°", "angles: {from: 0, to: 18, increment: 1}"),
        ("angles: [6, 12, 18]", "angles: {values: [6, 12, 18]}"),
        ("angles: 6, 12", "angles: {values: [6, 12]}"),
        (
            "angles:\n- {from: 0, to: 6, increment: 1}\n- {from: 6, to: 12, increment: 0.1}",
            "angles: {ranges: [{from: 0, to: 6, increment: 1}, {from: 6, to: 12, increment: 0.1}]}",
        ),
        (
            "angles: {ranges: [0 to 6 by 2, 6 to 8 by 1]}",
            "angles: {ranges: [{from: 0, to: 6, increment: 2}, {from: 6, to: 8, increment: 1}]}",
        ),
    ],
)  # fmt: skip
def test_a_likely_mistake_gets_the_line_to_write(tmp_path, typed, line):
    path, rest = tmp_path / "hut.yaml", {"period": "2027-03-01", "angles": {"values": [6]}}
    path.write_text(SITE + typed, "utf-8")
    assert re.findall(r"write `(.*?)`", run("check", path, status=2).stderr) == [line]
    path.write_text(SITE + yaml.safe_dump(rest | yaml.safe_load(line)))
    assert not run("check", path).stderr


def test_angles_that_are_not_printed_get_a_warning_with_the_line(tmp_path):
    def check(sections, **book):
        book = {"sections": sections} | book
        return run("check", write_config(tmp_path, MUNICH, angles=steps(0, 18, 6), book=book))

    result = check(["nights", "explanation"])
    [line] = re.findall(r"book does not print your `angles`; write `(.*?)`", result.stderr)
    assert line == "sections: [nights, twilight, explanation]"
    assert "The book has no twilight table" in result.stdout
    assert not check(**yaml.safe_load(line)).stderr
    assert not check(["nights"], formats=["csv"]).stderr


def test_twilight_is_another_name_for_the_section(tmp_path):
    def config(name):
        keys = {"book": {"sections": [name]}, name.lower(): {"shadow_height": True}}
        return write_config(tmp_path, angles={"values": [6]}, **keys)

    assert read_config(config("depression")) == read_config(path := config("Twilight"))
    assert rows("table", path, "--section", "twilight") == rows("table", path)
    assert almanac.table(path, "twilight") == almanac.table(path, "depression")
    assert "shadow_height_km" in almanac.arrays(path, "twilight")
    both = write_config(tmp_path, book={"sections": ["depression", "twilight"]})
    assert "listed twice" in run("check", both, status=2).stderr


def test_init_writes_the_same_book_at_a_terminal_and_with_flags(tmp_path):
    ours, theirs = pty.openpty()
    os.write(ours, b"Hut\n48\n11.5\n\nUTC\n2027\n0 to 18\n\n")
    (tmp_path / "asked").mkdir()
    asked = subprocess.run(
        command("init"), stdin=theirs, cwd=tmp_path / "asked", capture_output=True, timeout=60
    )
    os.close(ours), os.close(theirs)
    assert b"[0 to 18 by 0.5]" in asked.stderr and b"cannot read '0 to 18'" in asked.stderr
    run("init", path := tmp_path / "hut.yaml", *HUT)
    assert path.read_bytes() == (tmp_path / "asked/hut.yaml").read_bytes()
    assert angles_of(path) == [n / 2 for n in range(37)]
    assert "depression" in read_config(path).book.sections


@pytest.mark.parametrize("book", ["short", "full"])
@pytest.mark.parametrize(
    ("typed", "angles"),
    [
        ("6 to 7 by 0.5", [6, 6.5, 7]),
        ("0 to 6 by 3, 6 to 8 by 1", [0, 3, 6, 7, 8]),
        ("-2 to 2 step 2", [-2, 0, 2]),
        ("6, 12", [6, 12]),
        ("6,12,18", [6, 12, 18]),
    ],
)
def test_init_takes_the_angles_and_the_paper(tmp_path, book, typed, angles):
    path = tmp_path / "hut.yaml"
    result = run("init", path, *HUT, "--angles", typed, "--paper", "letter", "--book", book)
    config = read_config(path)
    assert angles_of(path) == angles and "warning" not in result.stderr
    assert "depression" in config.book.sections and config.book.paper == "letter"


@pytest.mark.parametrize(
    "typed", ["6,12", "0 to 18", "dusk", "", "0 to 18 by 0", "0 to 18 by 0.01"]
)
def test_init_writes_nothing_for_bad_angles(tmp_path, typed):
    result = run("init", tmp_path / "a.yaml", *HUT, "--angles", typed, "--paper", "a5", status=2)
    assert "angles" in result.stderr and not list(tmp_path.iterdir())
