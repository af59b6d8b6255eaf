"""The short book, a config without angles, and one station's copy."""

import json

import pytest
import yaml

import almanac
from support.helpers import MUNICH, rows, run, seconds_apart
from support.pages import page_texts

FLAGS = ("--name", "Hut", "--lat", 69.3, "--lon", 16.02, "--zone", "Europe/Oslo", "--year", 2026)


@pytest.mark.parametrize(("paper", "language"), [("a4", "en"), ("a5", "es")])
def test_a_short_year_has_at_most_36_pages(tmp_path, paper, language):
    path = tmp_path / "hut.yaml"
    run("init", path, *FLAGS, "--book", "short")
    text = path.read_text("utf-8")
    assert "For the twilight table, add" in text and "angles" not in yaml.safe_load(text)
    path.write_text(
        text.replace("paper: a4", f"paper: {paper}").replace(
            "# language: es", f"language: {language}"
        ),
        "utf-8",
    )
    assert 15 < len(page_texts(almanac.build(path, tmp_path, formats="pdf")[0])) <= 36


@pytest.mark.parametrize("height_m", [0, 900])
def test_without_angles_the_csv_file_has_sunset_and_the_twilights(tmp_path, height_m):
    path = tmp_path / "hut.yaml"
    config = {"site": MUNICH | {"height_above_horizon": height_m}, "period": "2027-03-01"}
    path.write_text(yaml.safe_dump(config | {"book": {"sections": ["nights"]}}))
    [night], evenings = (
        almanac.table(path, "nights"),
        [r for r in rows("table", path) if r["event"] == "evening"],
    )
    for row, key in zip(
        evenings, ("sunset", "civil_dusk", "nautical_dusk", "astronomical_dusk"), strict=True
    ):
        assert seconds_apart(row["utc"], night[key]) < 0.002
    path.write_text(yaml.safe_dump(config))
    assert "angles: missing; add it" in run("check", path, status=2).stderr


def test_one_station_is_built_again_and_the_others_stay_whole(tmp_path):
    def network(b_latitude, c_latitude):
        stations = [
            {"name": n, "lat": lat, "lon": 11}
            for n, lat in (("A", 48), ("B", b_latitude), ("C", c_latitude))
        ]
        (tmp_path / "net.yaml").write_text(
            yaml.safe_dump(
                {"stations": stations, "period": "2027-03-01", "angles": {"values": [6]}}
            )
        )
        return "build", tmp_path / "net.yaml", "-o", tmp_path / "out", "--format", "csv", "-j", 1

    run(*network(49, 50))
    before = {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    assert (
        run(*network(49.5, "x"), "--station", "b").stderr
        == f"wrote {tmp_path / 'out/b-2027-03-01.csv'}\n"
    )
    changed = {
        path.name for path in (tmp_path / "out").iterdir() if path.read_bytes() != before[path.name]
    }
    assert changed == {"b-2027-03-01.csv", "manifest.json", "index.html"}
    assert [
        entry["id"] for entry in json.loads((tmp_path / "out/manifest.json").read_bytes())["files"]
    ] == ["a", "b", "c"]
    assert (tmp_path / "out/index.html").read_text("utf-8").count('2027-03-01.csv" title') == 3
    assert run(*network(49.5, 51), "--station", "A", "--station", "c").stderr.split()[::2] == [
        "unchanged",
        "wrote",
    ]
    assert "there is no station 'D'" in run(*network(49, 50), "--station", "D", status=2).stderr
