import json
import os
import re
import subprocess
import sys

import click
import pytest

import almanac
from almanac import cli
from support.helpers import MUNICH, ROOT, command, read_config, rows, run, run_process, write_config
from support.pages import page_texts

PLACE = ("--lat", 50, "--lon", 10)


def test_version_and_the_declared_api():
    assert run_process("--version").stdout == f"twilight-almanac {almanac.__version__}\n"
    assert all(hasattr(almanac, name) for name in almanac.__all__) and len(almanac.__all__) == 12


def test_check_says_what_it_understood_and_how_many_pages_follow(tmp_path):
    config = write_config(tmp_path, MUNICH | {"latitude": "-0:30"}, "2027-02")
    text = run("check", config).stdout
    assert "0° 30′ south, 11° 30′ east" in text and "28 days" in text
    [pdf] = almanac.build(config, tmp_path, formats="pdf")
    assert int(re.search(r"about (\d+) pages", text)[1]) == len(page_texts(pdf))


def test_a_table_for_one_date_as_text():
    lines = run("table", ROOT / "configs/thule.yaml", "--date", "10 Sep 2027").stdout.splitlines()
    # The figures of the page that the design was drawn from.
    assert ["8.5", "□", "3", "43", "48.8†"] in [line.split() for line in lines]
    assert ["Transit", "16", "31", "39.9"] in [line.split() for line in lines]


def test_one_station_of_a_list(tmp_path):
    path = tmp_path / "net.yaml"
    path.write_text(
        "stations: [{name: A, lat: 11, lon: 2}, {name: B, lat: 13, lon: 4}]\nangles: {values: 6}"
    )
    assert "use one of: a, b" in run("table", path, "--year", 2027, status=2).stderr
    assert [
        row["station"] for row in rows("table", path, "--station", "b", "--date", "2027-01-01")
    ] == ["B"] * 2


@pytest.mark.filterwarnings("ignore:.*is at sea")
def test_init_from_flags(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    flags = (
        "init",
        "--name",
        "Hut #2: Ny-Å",
        "--lat",
        "78°55'30\" N",
        "--lon",
        "-0:30",
        "--year",
        2028,
    )
    run(*flags)
    config = read_config(tmp_path / "hut-2-ny-a.yaml")
    assert (config.site.name, config.site.latitude_deg, config.site.longitude_deg) == (
        "Hut #2: Ny-Å",
        78.925,
        -0.5,
    )
    assert config.stem == "hut-2-ny-a-2028"
    assert "exists already" in run(*flags, status=2).stderr


def test_init_from_prompts(tmp_path):
    run("init", tmp_path / "a.yaml", input="NO\n69:18\n016\n\neurope/oslo\n2027-09\n")
    site = read_config(tmp_path / "a.yaml").site
    assert (site.name, site.latitude_deg, site.longitude_deg, site.timezone) == (
        "NO",
        69.3,
        16,
        "Europe/Oslo",
    )
    assert (
        "--latitude: missing"
        in run("init", tmp_path / "b.yaml", "--name", "B", input="", status=2).stderr
    )
    assert not (tmp_path / "b.yaml").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("build", "nowhere.yaml"), "nowhere.yaml: cannot be read"),
        (("build", ROOT / "configs", "--format", "docx"), "--format: unknown value 'docx'"),
        (("build", ROOT / "configs", "--year", 3000), "outside the ephemeris"),
        (
            ("table", ROOT / "configs/thule.yaml", "--date", "1/2/2027"),
            "--date: '1/2/2027' is ambiguous",
        ),
        (
            ("position", "--lat", 91, "--lon", 0, "--date", "2027-01-01"),
            "--latitude: 91° is out of range",
        ),
        (("position", *PLACE), "--time: missing"),
        (("position", *PLACE, "--time", "12:00"), "has no date"),
        (("position", *PLACE, "--time", "2027-01-01 12:00", "--to", "11:00"), "must not be before"),
        (
            (
                "position",
                *PLACE,
                "--time",
                "2027-01-01 0:00",
                "--to",
                "2029-01-01 0:00",
                "--step",
                "1s",
            ),
            "limit",
        ),
        (("locate", "--zenith", 96, "--dusk", "2027-01-01 18:00"), "both --dusk and --dawn"),
        (("deck", ROOT / "configs/thule.yaml"), "add --write"),
    ],
)
def test_bad_arguments(arguments, message):
    result = run(*arguments, status=2)
    assert message in result.stderr and result.stdout == ""


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_progress_is_shown_on_a_terminal_only(tmp_path):
    import pty

    arguments = ("build", write_config(tmp_path), "-o", tmp_path, "--format", "csv", "--force")
    assert "Building" not in run_process(*arguments).stderr
    reader, terminal = pty.openpty()
    subprocess.run(
        command(*arguments), stderr=terminal, env=os.environ | {"TERM": "xterm"}, check=True
    )
    assert b"Building 1 book" in os.read(reader, 65536)


def test_table_from_python(tmp_path):
    path = tmp_path / "net.yaml"
    path.write_text(
        "stations: [{name: A, lat: 11, lon: 2}, {name: B, lat: 13, lon: 4}]\nangles: {values: 6}"
    )
    flags = ("--section", "nights", "--station", "B", "--date", "2027-02", "--format", "json")
    table = almanac.table(path, "nights", date="2027-02", station="b")
    assert (
        len(table) == 28
        and table == json.loads(run("table", path, *flags).stdout)["sections"]["nights"]
    )
    assert almanac.table(str(path), year=2028, station="A")[-1]["date"] == "2028-12-31"
    for arguments, message in (
        ({"section": "moon"}, "use one of: chart"),
        ({"year": "2027"}, "whole number"),
    ):
        with pytest.raises(almanac.InputError, match=message):
            almanac.table(path, **arguments)


@pytest.mark.parametrize("name", cli.almanac.commands)
def test_the_help_explains_every_option(name):
    options = [each for each in cli.almanac.commands[name].params if isinstance(each, click.Option)]
    assert [each.name for each in options if not each.help] == []
    [line] = re.findall(rf"^  {name} .*", run("--help").stdout, re.MULTILINE)
    assert not line.endswith("...")


def test_init_avoids_a_name_that_windows_reserves(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("init", "--name", "Aux", "--lat", 48, "--lon", 11)
    assert [path.name for path in tmp_path.iterdir()] == ["station-aux.yaml"]


def test_the_help_lists_every_command_and_the_first_steps_first():
    listed = re.findall(r"^  ([a-z]+)  ", run("--help").stdout, re.MULTILINE)
    assert listed[:3] == ["init", "check", "build"] and sorted(listed) == sorted(
        cli.almanac.commands
    )


def test_a_warning_about_a_shared_file_is_given_once_and_names_the_stations(tmp_path):
    (tmp_path / "base.yaml").write_text(
        "period: 2027-03\nnights: {columns: [sunset]}\nbook: {sections: [sun]}"
    )
    for name in "ab":
        (tmp_path / f"{name}.yaml").write_text("extends: base.yaml\nsite: {lat: 48, lon: 11}")
    [warning] = run("check", tmp_path).stderr.splitlines()
    assert warning.endswith("the section `nights`; add it to the list `book.sections` (for a, b)")
