"""The two promises: what release 1.0.0 read still opens, and what it wrote is still written."""

import csv
import json
import shutil

import icalendar
import pytest
from helpers import ROOT, run, write_config
from readback import page_texts

import almanac

RELEASED = ROOT / "tests/released"
STEMS = sorted(path.stem for path in (RELEASED / "output").glob("*.csv"))

# Where 1.0.0 was wrong: for each file, the places that differ now.
CORRECTIONS = {
    # The sonde rose from sea level, not from the station.
    "tromso-2025-03-29_2025-03-31.json": {
        f"/sections/soundings/{column}" for column in ("correction_hours", "utc", "elevation_deg")
    },
    # Unbroken darkness was cut at the highest Sun, and its hours were counted from mean noon.
    "ridge-2025-06-20_2025-06-22.ics": {"/DTSTART", "/DTEND"},
}


@pytest.fixture(scope="module")
def rebuilt(tmp_path_factory):
    """The released folder, built again in place."""
    folder = tmp_path_factory.mktemp("released") / "output"
    shutil.copytree(RELEASED / "output", folder)
    result = run("build", RELEASED / "configs", "-o", folder, "--format", "csv,json,ics", "-j", 1)
    assert "warning" not in result.stderr
    return folder


def both(rebuilt, name):
    return [(folder / name).read_text("utf-8") for folder in (RELEASED / "output", rebuilt)]


def differences(old, new, place=""):
    """Where a released value is lost or changed. Further keys and columns may follow it."""
    if isinstance(old, dict):
        assert "/config" in place or [key for key in new if key in old] == list(old), place
        return {d for key in old for d in differences(old[key], new[key], f"{place}/{key}")}
    if isinstance(old, list) and len(old) == len(new):
        return {d for pair in zip(old, new, strict=True) for d in differences(*pair, place)}
    return set() if old == new else {place}


def test_the_same_files_are_written(rebuilt):
    assert len(STEMS) == 4
    assert {p.name for p in rebuilt.iterdir()} == {p.name for p in (RELEASED / "output").iterdir()}


@pytest.mark.parametrize("stem", STEMS)
def test_csv(rebuilt, stem):
    old, new = (list(csv.reader(text.splitlines())) for text in both(rebuilt, f"{stem}.csv"))
    assert len(old) > 12 and [row[: len(old[0])] for row in new] == old


@pytest.mark.parametrize("stem", STEMS)
def test_json(rebuilt, stem):
    old, new = map(json.loads, both(rebuilt, f"{stem}.json"))
    if "eclipses" in (sections := new["config"]["book"]["sections"]):
        sections.remove("eclipses")  # The default book has gained it.
    # These name the program and the zone data, which move on.
    del old["program"], old["edition"], old["conventions"]["tzdata"]
    assert differences(old, new) == CORRECTIONS.get(f"{stem}.json", set())


@pytest.mark.parametrize("stem", STEMS)
def test_calendar(rebuilt, stem):
    old, new = (
        {
            str(event["uid"]): {name: value.to_ical() for name, value in sorted(event.items())}
            for event in icalendar.Calendar.from_ical(text).walk("VEVENT")
        }
        for text in both(rebuilt, f"{stem}.ics")
    )
    assert old and list(new) == list(old)
    changed = {place for uid in old for place in differences(old[uid], new[uid])}
    assert changed == CORRECTIONS.get(f"{stem}.ics", set())


def test_manifest(rebuilt):
    old, new = map(json.loads, both(rebuilt, "manifest.json"))
    of_the_bytes = {f"/files/{name}" for name in ("edition", "bytes", "sha256", "inputs")}
    assert len(old["files"]) == 12 and differences(old, new) <= of_the_bytes


def test_a_released_folder_takes_a_new_book_and_keeps_its_own(tmp_path):
    folder = shutil.copytree(RELEASED / "output", tmp_path / "output")
    almanac.build(write_config(tmp_path), folder, formats="csv")
    old, new = (json.loads(text)["files"] for text in both(folder, "manifest.json"))
    assert [entry for entry in new if entry["id"] != "station"] == old
    index = (folder / "index.html").read_text("utf-8")
    assert len(new) == 13 and all(f'href="./{entry["file"]}"' in index for entry in new)


def test_overrides_with_the_documented_values(tmp_path):
    [html] = almanac.build(RELEASED / "configs/polar-night.yaml", tmp_path, formats="html")
    text = html.read_text("utf-8")
    assert "<p>Ridge A; 20–22 June 2025; 85° 00′ S, 73° 30′ E; Local mean time; " in text
    assert ".station { font-style: italic; }" in text and "Only the station" not in text


def test_copies_of_the_released_templates_still_set_a_book(tmp_path):
    config = tmp_path / "copied.yaml"
    folders = {"extends": RELEASED / "configs/tromso.yaml", "templates": RELEASED / "templates"}
    config.write_text("extends: {extends}\nbook:\n  templates: {templates}".format(**folders))
    pdf, html = almanac.build(config, tmp_path, formats="pdf,html")
    [row] = [
        row
        for row in csv.DictReader(both(RELEASED / "output", f"{STEMS[-1]}.csv")[0].splitlines())
        if (row["date"], row["event"], row["altitude_deg"]) == ("2025-03-29", "evening", "-6")
    ]
    figure = row["local"][11:19].replace(":", " ")
    assert figure in " ".join(page_texts(pdf)) and figure in html.read_text("utf-8")
