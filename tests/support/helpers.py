"""Configs, commands and reference files, as a user would reach them."""

import csv
import io
import os
import subprocess
import sys
from datetime import datetime
from pathlib import Path

import pytest
import yaml
from click.testing import CliRunner

from almanac.cli import almanac as cli
from almanac.config import load as loading
from almanac.earth.land import land_near
from almanac.earth.position import Position
from almanac.sections import SECTIONS
from almanac.sections.book_config import BookConfig

ROOT = Path(__file__).parents[2]
THULE = {"name": "Thule", "latitude": 76.55, "longitude": -68.6667}
POLE = {"name": "South Pole", "latitude": -90, "longitude": 0}
MUNICH = {"name": "Munich", "latitude": 48, "longitude": 11.5, "timezone": "Europe/Berlin"}
QUITO = {"name": "Quito", "latitude": -0.2, "longitude": -78.5, "timezone": "America/Guayaquil"}
TROMSO = {"name": "Tromsø", "latitude": 69.6496, "longitude": 18.956, "timezone": "Europe/Oslo"}
EVERY_SECTION = [*SECTIONS, "explanation"]
# What the sections need that a config does not get by default.
SKYLINE = [
    [0, 1],
    [80, 0.5],
    [110, 9],
    [125, 4],
    [150, 21],
    [171, 12],
    [172, 25],
    [215, 8],
    [260, -0.5],
]
FULL_OPTIONS = {
    "site": {"skyline": SKYLINE},
    "magnetic": {"height_km": 250},
    "targets": {"α": {"ra": "18 36 56", "dec": "38 47", "above": 5, "moon_away": 20}},
    "windows": {
        "Ω": {"depression": 7, "moon": {"below": 1}, "lead": "20 min"},
        "Δ": {"depression": {"from": -2, "to": 9}, "sunlit": {"height_km": 100}},
    },
}
HALF_DEGREES = {"from": 0, "to": 18, "increment": 0.5}


def need(thing, reason):
    """Skips the test without it, or fails where CI must run everything."""
    if not thing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return thing


def shared(name):
    """A file of the reference data, which lies beside the checkout and is not public."""
    path = ROOT.parent / "shared" / name
    if os.environ.get("WITHOUT_SHARED"):
        pytest.skip("WITHOUT_SHARED is set")
    need(path.exists(), f"../shared/{name} is absent")
    return path


def new_page(browser, **options):
    """A page whose clock stands still before every test's period: a book shows the present night."""
    page = browser.new_page(**options)
    page.clock.set_fixed_time(datetime.fromisoformat("2020-01-01T12:00Z"))
    return page


def afloat(site):
    """Most tests choose a position for its sky, and would be warned if that is at sea."""
    position = [
        site.get(short, site.get(key)) for short, key in (("lat", "latitude"), ("lon", "longitude"))
    ]
    is_plain = all(isinstance(each, int | float) for each in position) and abs(position[0]) <= 90
    return (
        {**site, "at_sea": True} | site
        if is_plain and land_near(Position(*position)) is None
        else site
    )


def write_full_config(folder, site=THULE, period="2027-09-10", **more):
    """With all that any section needs."""
    options = FULL_OPTIONS | {"site": site | FULL_OPTIONS["site"]} | more
    return write_config(folder, period=period, **options)


def _sections(config):
    book = config.get("book")
    return book.get("sections", ["depression"]) if isinstance(book, dict) else ["depression"]


def write_config(folder, site=THULE, period="2027-09-10", angles=None, name="station", **more):
    path = folder / f"{name}.yaml"
    site = site and afloat(site)
    config = {"site": site, "period": period, "angles": angles or {"values": [0, 6]}, **more}
    if not angles and not {"depression", "twilight"} & {*_sections(more)}:
        del config["angles"]  # They would get a warning.
    path.write_text(yaml.safe_dump(config, allow_unicode=True, sort_keys=False), encoding="utf-8")
    return path


def load(paths, *request):
    return loading.load(paths, BookConfig, *request)


def read_config(path):
    network = load([path])
    assert network.faults == []
    [station] = network.stations
    return station.config


def run(*arguments, status=0, input=None):
    result = CliRunner().invoke(cli, list(map(str, arguments)), input, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def rows(*arguments):
    return list(csv.DictReader(io.StringIO(run(*arguments, "--format", "csv").stdout)))


def section(folder, name, **config):
    return rows("table", write_config(folder, **config), "--section", name)


def command(*arguments):
    return [sys.executable, "-m", "almanac", *map(str, arguments)]


def run_process(*arguments, status=0, cwd=None, **environment):
    result = subprocess.run(
        command(*arguments),
        cwd=cwd,
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == status, result.stderr
    return result


def without_pango(folder):
    """An environment in which the real WeasyPrint finds a Pango that cannot be loaded."""
    if sys.platform != "linux":
        pytest.skip("only Linux's loader is told where to look by LD_LIBRARY_PATH")
    (folder / ".nolib").mkdir()
    for name in ("libpango-1.0.so.0", "libpango-1.0.so"):
        (folder / ".nolib" / name).touch()
    return {"LD_LIBRARY_PATH": str(folder / ".nolib")}


def seconds_apart(first, second):
    first, second = (
        t if isinstance(t, datetime) else datetime.fromisoformat(t) for t in (first, second)
    )
    return abs((first - second).total_seconds())


def sexagesimal(text):
    """`-5 21 16.3` as a number."""
    size = sum(
        abs(float(part)) / 60**place for place, part in enumerate(text.lstrip("+- ").split())
    )
    return -size if text.lstrip().startswith("-") else size
