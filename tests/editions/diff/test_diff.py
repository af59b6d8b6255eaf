"""`almanac diff`: what it finds, and how it says it."""

import json
import random
import shutil
import subprocess
from datetime import datetime, timedelta

import numpy as np
import pytest
import yaml

import almanac
from almanac.editions.diff.rows import time_shifts_ms
from almanac.editions.records.figures import TimeCells
from support.generator import draw_config
from support.helpers import MUNICH, ROOT, THULE, run, write_config

HUT = MUNICH | {"id": "hut"}
WEEK = {"start": "2027-03-01", "end": "2027-03-07"}


def config(folder, name, site=HUT, period=WEEK, **more):
    return write_config(folder, site, period, name=name, **more)


def books(*arguments):
    document = json.loads(run("diff", *arguments, "--format", "json").stdout)
    assert document["version"] == 1
    return document["books"]


def test_a_move_is_said_in_kilometres_and_seconds(tmp_path):
    """A quarter of a degree is a minute of time, and at 48.1° north 18.6 km."""
    book = {"book": {"sections": ["depression"]}}
    old = config(tmp_path, "old", **book)
    new = config(tmp_path, "new", HUT | {"longitude": HUT["longitude"] + 0.25}, **book)
    lines = run("diff", old, new).stdout.splitlines()
    assert lines[0] == "hut: moved 19 km east; times up to 60 s earlier"
    assert lines[1] == f"  site.longitude: {HUT['longitude']} → {HUT['longitude'] + 0.25}"
    [found] = books(old, new)
    counts = {
        "added": 0,
        "removed": 0,
        "changed": 28,
        "largest_shift_s": pytest.approx(60, abs=0.1),
    }
    assert (found["status"], found["sections"]) == ("changed", {"depression": counts})
    marks = [
        json.loads(run("table", each, "--format", "json").stdout)["edition"] for each in (old, new)
    ]
    assert [found["old_edition"], found["new_edition"]] == marks
    run("diff", old, new, "--exit-code", status=1)


def test_a_respelling_is_the_same(tmp_path):
    old = config(tmp_path, "old", HUT | {"latitude": 48.25}, angles={"values": [0, 3, 6]})
    new = config(
        tmp_path, "new", HUT | {"latitude": "48°15' N"}, angles={"from": 0, "to": 6, "step": 3}
    )
    [found] = books(old, new)
    assert (found["status"], found["sections"]) == ("same", {})
    assert run("diff", old, old, "--exit-code").stdout == "hut: same\n"


def test_another_clock_changes_the_readings_though_no_instant(tmp_path):
    [found] = books(config(tmp_path, "old"), config(tmp_path, "new", clock="utc"))
    assert found["keys"] == [{"key": "clock", "old": "zone", "new": "utc"}]
    assert found["sections"]["depression"] == {
        "added": 0,
        "removed": 0,
        "changed": 28,
        "largest_shift_s": 3600,
    }
    assert "sun" not in found["sections"]


def test_windows_that_are_lost_are_counted(tmp_path):
    paths = [
        config(
            tmp_path,
            name,
            period="2027-03",
            windows={"w": {"depression": 12, "moon": "down"} | more},
        )
        for name, more in (("old", {}), ("new", {"min_length": "3 h"}))
    ]
    short = sum(row["hours"] < 3 for row in almanac.table(paths[0], "windows"))
    assert short > 3 and run("diff", *paths).stdout.startswith(f"hut: {short} windows lost\n")
    assert f"changed (in run_night), {short} gone" in run("diff", *paths).stdout
    assert f"{short} windows gained" in run("diff", *paths[::-1]).stdout


def test_dates_that_come_and_go(tmp_path):
    old, new = (
        config(tmp_path, "old"),
        config(tmp_path, "new", period={"start": "2027-03-03", "end": "2027-03-10"}),
    )
    [found] = books(old, new)
    assert found["sections"]["nights"] == {
        "added": 3,
        "removed": 2,
        "changed": 0,
        "largest_shift_s": 0,
    }
    later = config(tmp_path, "later", period="2028-03")
    assert (
        "2027-03-01_2027-03-07 and 2028-03 do not overlap"
        in run("diff", old, later, status=2).stderr
    )
    assert books(old, later, "--season", 2029)[0]["sections"]["nights"]["added"] == 24


def network(folder, *rows):
    folder.mkdir(exist_ok=True)
    (folder / "list.csv").write_text("\n".join(["name,lat,lon", *rows]))
    (folder / "net.yaml").write_text(
        "stations: list.csv\nperiod: 2027-03-01\nangles: {values: [6]}\n"
    )
    return folder


def test_folders_are_paired_by_id(tmp_path):
    old = network(tmp_path / "old", "A,48,11", "B,49,11", "C,50,11")
    new = network(tmp_path / "new", "D,47,11", "B,49.1,11", "A,48,11")
    found = {book["id"]: book["status"] for book in books(old, new)}
    assert found == {"a": "same", "b": "changed", "c": "removed", "d": "added"}
    assert run("diff", old, new).stdout.splitlines()[-1] == "New figures for 2 of 4 books: d, b"
    assert run("diff", old, new, "--station", "A", "--exit-code").stdout == "a: same\n"
    assert "there is no station 'E'" in run("diff", old, new, "--station", "E", status=2).stderr


def test_a_station_that_cannot_be_read_is_not_called_removed(tmp_path):
    old, new = (
        network(tmp_path / "old", "A,48,11", "B,49,11"),
        network(tmp_path / "new", "A,48,11", "B,x,11"),
    )
    result = run("diff", old, new, status=2)
    assert result.stdout == "a: same\n" and "list.csv:3" in result.stderr


def git(folder, *arguments):
    command = ["git", "-c", "user.name=A", "-c", "user.email=a@example.org", *arguments]
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout


@pytest.fixture
def repository(tmp_path):
    (tmp_path / "configs").mkdir()
    (tmp_path / "base.yaml").write_text("period: 2027-03-01\nangles: {values: [6]}\n")
    (tmp_path / "hills å.txt").write_text("0 5\n90 5\n180 5\n270 5\n")
    site = "site: {name: Hut, lat: 48, lon: 11, skyline: ../hills å.txt}"
    (tmp_path / "configs/hut.yaml").write_text(f"extends: ../base.yaml\n{site}\n", "utf-8")
    git(tmp_path, "init", "-q")
    git(tmp_path, "add", ".")
    git(tmp_path, "commit", "-qm", "First")
    return tmp_path


def test_a_revision_has_the_files_as_they_were_and_nothing_is_touched(repository):
    (repository / "hills å.txt").write_text("0 5\n90 9\n180 5\n270 5\n")
    git(repository, "add", ".")
    shutil.copy(repository / "configs/hut.yaml", repository / "configs/new.yaml")
    before = git(repository, "status", "--porcelain"), (repository / ".git/index").read_bytes()
    hut, new = books(repository / "configs", "--rev", "HEAD")
    assert (repository / ".git/index").read_bytes() == before[1]
    assert git(repository, "status", "--porcelain") == before[0]
    assert [key["key"] for key in hut["keys"]] == ["site.skyline"] and list(hut["sections"]) == [
        "skyline"
    ]
    assert (
        new["status"]
        == books(repository / "configs/new.yaml", "--rev", "HEAD")[0]["status"]
        == "added"
    )


def test_what_git_cannot_give_is_said(repository, tmp_path_factory):
    def refusal(*arguments):
        return run("diff", *arguments, status=2).stderr

    assert "has no revision 'v9'" in refusal(repository / "configs", "--rev", "v9")
    assert "has no revision '--help'" in refusal(repository / "configs", "--rev=--help")
    outside = config(tmp_path_factory.mktemp("outside"), "hut")
    assert "is not in a git repository" in refusal(outside, "--rev", "HEAD")
    assert "give OLD and NEW" in refusal(outside)
    assert "no such file" in refusal(outside, outside.with_name("none.yaml"))
    (repository / "base.yaml").write_text("period: soon\nangles: {values: [6]}\n")
    git(repository, "commit", "-qam", "Second")
    git(repository, "checkout", "HEAD~", "base.yaml")
    assert "error: HEAD:" in refusal(repository / "configs", "--rev", "HEAD")


@pytest.mark.parametrize(
    ("book", "path", "corrected"),
    [
        (
            "1.0.0/output/tromso-2025-03-29_2025-03-31.json",
            "1.0.0/configs/tromso.yaml",
            ["soundings"],
        ),  # See docs/upgrading.md.
        ("1.1.0/output/valley-2025-03-28_2025-03-31.json", "1.1.0/configs/valley.yaml", []),
    ],
)
def test_a_released_book_against_its_config(book, path, corrected):
    [found] = books(*(ROOT / "tests/released" / each for each in (book, path)))
    assert (found["keys"], list(found["sections"])) == ([], corrected)


@pytest.mark.parametrize("sections", [["nights"], ["depression", "nights", "magnetic"]])
def test_a_change_of_zone_law_shows_against_the_book(tmp_path, sections):
    """The book was made when the zone was to keep summer time all year, as a fixed UTC+2 does."""
    dates, book = {"start": "2027-10-27", "end": "2027-11-04"}, {"sections": sections}
    then = config(tmp_path, "then", HUT | {"timezone": "UTC+2"}, dates, book=book)
    [path] = almanac.build(then, tmp_path, formats="json")
    document = json.loads(path.read_bytes())
    document["config"]["site"]["timezone"], document["conventions"]["tzdata"] = (
        "Europe/Berlin",
        "2020a",
    )
    path.write_text(json.dumps(document))
    [found] = books(path, config(tmp_path, "now", period=dates, book=book))
    assert [key["key"] for key in found["keys"]] == ["tzdata"]
    # The clocks go back in the night of 30 October, after its magnetic midnight.
    expected = {"depression": 5 * 4, "nights": 6, "magnetic": 6}
    assert {k: (v["changed"], v["largest_shift_s"]) for k, v in found["sections"].items()} == {
        k: (expected[k], 3600) for k in sections
    }


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[1]",
        '{"version": 1, "program": "other"}',
        '{"version": 2, "program": "twilight-almanac 9"}',
    ],
)
def test_another_json_file_is_refused(tmp_path, text):
    (tmp_path / "a.json").write_text(text)
    errors = run("diff", tmp_path / "a.json", config(tmp_path, "new", THULE), status=2).stderr
    assert (
        "a.json: " in errors
        and ("newer release" if "9" in text else "not the JSON file of a book") in errors
    )


def _readings(rows):
    return [row["local"] and datetime.fromisoformat(row["local"][:23]) for row in rows]


@pytest.mark.parametrize("seed", [3, 17, 22, 29, 37, 46])
@pytest.mark.filterwarnings("ignore::almanac.AlmanacWarning")
def test_a_drawn_book_is_its_own_json_and_a_nudge_is_counted(tmp_path, seed):
    typed = draw_config(seed)
    typed["book"]["sections"] = list(dict.fromkeys(["depression", *typed["book"]["sections"]]))
    old, new = tmp_path / "old.yaml", tmp_path / "new.yaml"
    old.write_text(yaml.safe_dump(typed, sort_keys=False))
    [path] = almanac.build(old, tmp_path / "out", formats="json")
    assert [(b["status"], b["keys"]) for b in books(path, old) + books(old, path.parent)] == [
        ("same", [])
    ] * 2
    typed["site"]["latitude"] *= 1 - random.Random(seed).uniform(0.0001, 0.001)
    new.write_text(yaml.safe_dump(typed, sort_keys=False))
    pairs = list(zip(*(_readings(almanac.table(each)) for each in (old, new)), strict=True))
    shifts = [abs(a - b) if a and b else None for a, b in pairs if a != b]
    moved = [each for each in shifts if each is None or each > timedelta(milliseconds=1)]
    [found], [from_json] = books(old, new), books(path, new)
    assert found["sections"] == from_json["sections"]
    counted = found["sections"].get("depression", {"changed": 0, "largest_shift_s": 0})
    assert len(moved) <= counted["changed"] <= len(pairs)
    assert counted["largest_shift_s"] == pytest.approx(
        max(filter(None, moved), default=timedelta()).total_seconds(), abs=0.002
    )


NIGHTS = {"book": {"sections": ["nights"]}}
RULE = {"depression": 12, "moon": "down"}
CRAB = {"ra": "05 34 32", "dec": "+22 01"}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ({}, {"ics": {"depression": 12}}, "hut: the calendars change\n"),
        ({}, {"ics": {"depression": 12}}, "events: 7 changed\n  calendars will ignore the changed events unless you raise ics.sequence to 1,"),
        ({}, {"ics": {"depression": 12, "sequence": 1}}, "events: 7 changed\n  edition"),
        ({"angles": {"values": [0, 6]}}, {"angles": {"values": [0, 7]}}, "rows: depression 14 new, 14 gone\n"),
        ({}, {"nights": {"columns": ["sunset"]}}, "hut: other figures are printed in nights\n"),
        ({"windows": {"a": RULE}}, {"windows": {"b": RULE}}, "hut: the rule a is now called b\n"),
    ],
)  # fmt: skip
@pytest.mark.filterwarnings("ignore:.*does not print your")
def test_what_changes_besides_the_rows_of_the_book(tmp_path, old, new, said):
    paths = config(tmp_path, "old", **NIGHTS, **old), config(tmp_path, "new", **NIGHTS, **new)
    assert said in run("diff", *paths, "--exit-code", status=1).stdout


def test_the_hours_that_a_target_loses(tmp_path):
    paths = [config(tmp_path, str(n), targets={"Crab": CRAB | {"above": n}}) for n in (30, 50)]
    was, is_now = (sum(row["hours"] for row in almanac.table(p, "targets")) for p in paths)
    assert run("diff", *paths).stdout.startswith(f"hut: Crab loses {was - is_now:.0f} h\n")


def test_a_skyline_of_another_place_is_named(tmp_path):
    paths = []
    for name, altitude in (("old", 2), ("new", 9)):
        (folder := tmp_path / name).mkdir()
        (folder / "hills.txt").write_text("".join(f"{a} {altitude}\n" for a in range(0, 360, 90)))
        other = {"name": "B", "latitude": 48.5, "longitude": 11, "skyline": "hills.txt"}
        paths.append(config(folder, "hut", windows={"w": RULE | {"also_at": [other]}}))
    assert [key["key"] for key in books(*paths)[0]["keys"]] == ["windows.w.also_at"]


@pytest.mark.filterwarnings("ignore:.*has no effect")
def test_a_json_file_says_what_it_lacks_and_how_to_compare_its_period(tmp_path):
    old = config(tmp_path, "old", **NIGHTS, windows={"w": RULE})
    [path] = almanac.build(old, tmp_path, formats="json")
    new = config(tmp_path, "new", **NIGHTS, windows={"w": RULE | {"depression": 15}})
    assert (
        "sections not compared, since they are not in the JSON file: windows"
        in run("diff", path, new).stdout
    )
    assert "give --season 2027" in run("diff", path, old, "--season", 2028, status=2).stderr


def test_a_renamed_row_of_a_list(tmp_path):
    old, new = (
        network(tmp_path / "old", "A,48,11", "B,49,11"),
        network(tmp_path / "new", "A,48,11", "C,49,11"),
    )
    assert (
        "c: has the same position as b, so the station was probably renamed"
        in run("diff", old, new).stderr
    )


def changed_keys(*arguments):
    return [key["key"] for book in books(*arguments) for key in book["keys"]]


def test_a_folder_that_was_not_there_at_the_revision(repository):
    git(repository, "mv", "configs", "stations")
    result = run("diff", repository / "stations", "--rev", "HEAD", status=2)
    assert "did not exist at HEAD" in result.stderr and not result.stdout


def test_links_and_absolute_paths_are_followed_as_they_were(repository):
    (repository / "other").mkdir()
    text = f"extends: {repository.resolve()}/base.yaml\nsite: {{name: Hut, lat: 49, lon: 11}}"
    (repository / "other/hut.yaml").write_text(text)
    (link := repository / "current").symlink_to("configs")
    git(repository, "add", ".")
    git(repository, "commit", "-qm", "Second")
    link.unlink()
    link.symlink_to("other")
    assert "site.latitude" in changed_keys(link, "--rev", ":/Second")
    (repository / "base.yaml").write_text("period: 2027-03-01\nangles: {values: [7]}\n")
    assert changed_keys(repository / "other", "--rev", "HEAD") == ["angles.values"]


def test_gits_filters_are_applied_to_the_needed_files_alone(repository, monkeypatch):
    for key, command in (("clean", "tr 4 7"), ("smudge", "tr 7 4")):
        git(repository, "config", f"filter.swap.{key}", command)
    for key, value in (("clean", "cat"), ("smudge", "false"), ("required", "true")):
        git(repository, "config", f"filter.never.{key}", value)
    (repository / ".gitattributes").write_text("hut.yaml filter=swap\n*.csv filter=never\n")
    (repository / "configs/readings.csv").write_text("1,2\n")
    git(repository, "add", "--renormalize", ".")
    git(repository, "add", ".")
    git(repository, "commit", "-qm", "Second")
    assert "lat: 78" in git(repository, "show", "HEAD:configs/hut.yaml")
    monkeypatch.setenv("GIT_DIR", ".git")  # As in a hook.
    assert run("diff", repository / "configs", "--rev", "HEAD").stdout == "hut: same\n"


def test_a_submodule_is_named(repository, tmp_path_factory, monkeypatch):
    git(outer := tmp_path_factory.mktemp("outer"), "init", "-q")
    git(outer, "-c", "protocol.file.allow=always", "submodule", "add", repository, "inner")
    git(outer, "commit", "-qm", "First")
    for path in (outer, outer / "inner/configs"):
        assert "is a git submodule" in run("diff", path, "--rev", "HEAD", status=2).stderr
    monkeypatch.chdir(outer / "inner")
    assert run("diff", "configs", "--rev", "HEAD").stdout == "hut: same\n"


def test_a_json_file_that_shows_no_clock_is_read_on_todays(tmp_path):
    own = config(tmp_path, "hut", book={"sections": ["chart"]})
    [path] = almanac.build(own, tmp_path, formats="json")
    assert run("diff", path, own).stdout == "hut: same\n"


def test_a_json_file_whose_skyline_is_lost_is_still_compared(tmp_path):
    (tmp_path / "hills.txt").write_text("0 5\n90 5\n180 5\n270 5\n")
    keys = {
        "windows": {"w": {"depression": 12, "moon": "hidden"}},
        "book": {"sections": ["windows"]},
    }
    old = config(tmp_path, "old", HUT | {"skyline": "hills.txt"}, **keys)
    [path] = almanac.build(old, tmp_path, formats="json")
    keys["windows"]["w"]["moon"] = "down"
    result = run("diff", path, config(tmp_path, "new", **keys), "--errata", tmp_path / "errata")
    assert (
        "site.skyline: hills.txt → not set" in result.stdout and "windows.w.moon" in result.stdout
    )
    assert "no events are cancelled" in result.stderr


def test_keys_beyond_the_first_eight_are_counted(tmp_path):
    sides = [
        config(tmp_path, name, windows={f"w{n}": {"depression": n + more} for n in range(11)})
        for name, more in (("old", 1), ("new", 2))
    ]
    assert "and 3 more keys; see --format json" in run("diff", *sides).stdout


def test_a_book_is_removed_or_of_another_period(tmp_path):
    old = network(tmp_path / "old", "A,48,11", "B,49,11")
    almanac.build(old, tmp_path / "out", formats="json")
    new = network(tmp_path / "new", "A,48,11")
    assert {b["id"]: b["status"] for b in books(tmp_path / "out", new)} == {
        "a": "same",
        "b": "removed",
    }
    # A config's second book that is taken away is removed, although its station stays.
    (old / "later.yaml").write_text("extends: net.yaml\nperiod: 2027-06-01")
    assert sorted(b["status"] for b in books(old, new)) == ["removed", "removed", "removed", "same"]


def test_a_submodule_beside_the_configs_does_no_harm(repository, tmp_path_factory):
    """The manual's CI jobs keep the program in a submodule, with its own example configs."""
    git(program := tmp_path_factory.mktemp("program"), "clone", "-q", repository, ".")
    git(repository, "-c", "protocol.file.allow=always", "submodule", "add", program, "program")
    git(repository, "commit", "-qm", "Second")
    assert run("diff", repository / "configs", "--rev", "HEAD").stdout == "hut: same\n"


def test_times_are_compared_where_one_edition_has_more_in_a_cell():
    def cells(*rows):
        utc_ms = np.array(rows, dtype=float)
        return TimeCells(utc_ms, np.zeros_like(utc_ms), np.array([""] * len(rows)))

    old = cells([1000, 5000], [2000, np.nan])
    new = cells([1000, 5000, 9000], [2500, np.nan, np.nan])
    for is_other, shifts_ms, _ in (time_shifts_ms(old, new), time_shifts_ms(new, old)):
        assert is_other.tolist() == [True, False] and np.abs(shifts_ms).max() == 500


def test_a_long_value_is_cut_short(tmp_path):
    old, new = (config(tmp_path, name, book={"notes": name * 40}) for name in ("old", "new"))
    assert (
        f"book.notes: {('old' * 40)[:47]}... → {('new' * 40)[:47]}...\n"
        in run("diff", old, new).stdout
    )


def test_a_revision_with_a_text_that_cannot_be_a_path(repository):
    with (repository / "base.yaml").open("a") as file:
        file.write('book: {title: "a\\0b"}\n')
    git(repository, "commit", "-qam", "Second")
    assert "book.title" in run("diff", repository / "configs", "--rev", "HEAD", status=2).stderr


def test_a_window_that_is_split_is_paired_with_its_nearest_part(tmp_path):
    """The Sun passes through a band of twilight twice in a night."""
    rules = ({"depression": 6}, {"depression": {"from": 6, "to": 12}})
    keys = {"book": {"sections": ["windows"]}, "period": "2027-03-01"}
    [book] = books(
        *(config(tmp_path, f"c{n}", windows={"w": rule}, **keys) for n, rule in enumerate(rules))
    )
    counts = book["sections"]["windows"]
    assert (counts["added"], counts["changed"], counts["removed"]) == (1, 1, 0)


def test_a_year_has_no_effect_on_two_stored_books(tmp_path):
    [path] = almanac.build(config(tmp_path, "hut"), tmp_path, formats="json")
    assert "have no effect" in run("diff", path, path, "--year", 2028).stderr
    assert not run("diff", path, path).stderr


def test_another_id_changes_every_event(tmp_path):
    sides = [config(tmp_path, name, HUT | {"id": name}) for name in ("old", "new")]
    assert books(*sides)[0]["events"] == {"added": 7, "removed": 7, "changed": 0}
