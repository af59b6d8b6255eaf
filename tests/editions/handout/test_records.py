"""The records and parcels on disk: their size, and damage, kills, full disks and two runs."""

import gzip
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
import yaml

from almanac.editions.records.made import MadeEdition
from almanac.editions.records.packing import pack, unpack
from almanac.sections import SECTIONS
from support.generator import draw_config
from support.helpers import command, read_config, run

NAME = "hut-2027-03-01_2027-03-07-v1"
RECORD = Path(f"editions/{NAME}.json.gz")


@pytest.mark.parametrize("seed", [3, 22, 37])
@pytest.mark.filterwarnings("ignore::almanac.AlmanacWarning")
def test_a_record_keeps_every_figure(tmp_path, seed):
    (path := tmp_path / "a.yaml").write_text(yaml.safe_dump(draw_config(seed)))
    edition = MadeEdition(read_config(path))
    for name in edition.sections:
        table = edition.table(name)
        again = unpack(json.loads(json.dumps(pack(table, SECTIONS[name].row_key[:1]))))
        np.testing.assert_equal(again, table)


def test_the_short_books_record_is_small(desk):
    place = "--lat", 48.1, "--lon", 11.5, "--timezone", "Europe/Berlin", "--period", 2027
    run("init", path := Path("configs/hut.yaml"), "--name", "Hut", *place, "--book", "short")
    formats = "book:\n  formats: [html, csv, ics]"  # The record of a PDF's pages is the same.
    path.write_text(path.read_text("utf-8").replace("\nbook:", f"\n{formats}"), "utf-8")
    desk.run()
    assert 10_000 < Path("editions/hut-2027-v1.json.gz").stat().st_size < 50_000


def edited(change):
    return lambda data: gzip.compress(change(gzip.decompress(data)))


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: data[:-20], "is damaged"),
        (lambda data: b"", "is damaged"),
        (lambda data: b"version https://git-lfs.example/spec/v1", "is damaged"),
        (edited(lambda text: text.replace(b'"Hut"', b'"Hat"')), "is damaged"),
        (edited(lambda text: b"[" * 100_000), "is damaged"),
        (edited(lambda text: text.replace(b'"version":2', b'"version":3', 1)), "newer release"),
        (lambda data: gzip.compress(b" " * 2_000_000) * 51, "is over 100 MB when uncompressed"),
    ],
)
def test_a_damaged_record_stops_only_its_station(desk, damage, message):
    desk.edit(["csv"])
    RECORD.write_bytes(damage(RECORD.read_bytes()))
    desk.write(["csv"], site={"id": "shed"})
    result = desk.run(status=2)
    assert f"{RECORD}: " in result.stderr and message in result.stderr
    assert sorted(os.listdir("handout")) == [NAME, NAME.replace("hut", "shed")]


def test_a_record_under_another_name(desk):
    desk.edit(["csv"])
    shutil.copy(RECORD, str(RECORD).replace("v1", "v2"))
    assert f"contains the record {NAME}.json.gz" in desk.run(status=2).stderr


def test_the_tenth_record_follows_the_ninth(desk):
    for number in range(1, 12):
        desk.edit(["csv"], period="2027-03-01", dut1=number)
        assert desk.parcel.name == f"hut-2027-03-01-v{number}"


def test_a_parcel_without_its_record_is_completed_or_refused_but_never_changed(desk):
    desk.edit()
    whole = desk.files()
    RECORD.unlink()
    assert desk.edit() == "first" and desk.files() == whole
    RECORD.unlink()
    before = desk.files()
    desk.write(dut1=9)
    assert "exists already, and differs" in desk.run(status=1).stderr
    assert desk.files() == before and os.listdir("handout") == [NAME]


def test_a_full_disk_leaves_nothing(desk):
    resource = pytest.importorskip("resource")
    desk.write(["html"])
    result = subprocess.run(
        command("handout", "configs"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 1 and "not handed out (File too large)" in result.stderr
    assert os.listdir("handout") == os.listdir("editions") == []
    assert desk.edit(["html"]) == "first"


@pytest.mark.parametrize("event", ["os.rename", "os.link"])
def test_a_kill_just_before_the_parcel_or_the_record_appears(desk, monkeypatch, event):
    desk.write()
    code = f"""
import os, sys
from almanac.cli import main
def die(event, given):
    if event == {event!r} and os.path.basename(given[1]).startswith({NAME!r}):
        os._exit(9)
sys.addaudithook(die)
main()"""
    assert subprocess.run([sys.executable, "-c", code, "handout", "configs"]).returncode == 9
    assert not RECORD.exists() and Path("handout", NAME).exists() == (event == "os.link")
    later = time.time() + 4000
    monkeypatch.setattr(time, "time", lambda: later)
    assert desk.edit() == "first"
    assert (os.listdir("handout"), os.listdir("editions")) == ([NAME], [RECORD.name])


def test_two_runs_at_once_write_what_one_would(desk):
    desk.write()
    desk.write(site={"id": "shed"})
    runs = [subprocess.Popen(command("handout", "configs", "-j", jobs)) for jobs in (1, 2)]
    assert [each.wait() for each in runs] == [0, 0]
    together = desk.files()
    for name in ("editions", "handout"):
        shutil.rmtree(name)
    desk.run()
    assert desk.files() == together and len(together) == 8


def test_diff_takes_the_latest_record(desk):
    desk.edit()
    desk.edit(dut1=2)
    assert run("diff", "editions", "configs", "--exit-code").stdout == "hut: same\n"
    assert run("diff", RECORD, "configs").stdout.startswith("hut: times up to 2 s earlier\n")
