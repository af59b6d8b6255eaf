"""Two observatories' own tables: VERITAS's season from VSched, and a month of the MMT's almanac."""

import csv
import re
from collections import defaultdict

import numpy as np
import pytest

import almanac
from support import oracle
from support.helpers import ROOT, read_config, shared, write_config
from support.reader import number

HOPKINS = ROOT / "configs/mount-hopkins.yaml"
MMT = {"name": "MMT", "latitude": "31 41 19.6 N", "longitude": "110 53 04.4 W", "timezone": "UTC-7"}
RULES = {"Moon": "moonlight", "RHV": "reduced voltage"}
LEEWAY_DAYS = 6.5 / 1440  # Its README: VSched's edges are up to 6 min from DE440's.


@pytest.fixture(scope="module")
def windows():
    return almanac.table(HOPKINS, "windows")


def test_every_edge_of_the_season_is_skyfields_to_a_second(windows):
    site, count = read_config(HOPKINS).site, 0
    for key, cause in (("begin", "opened_by"), ("end", "closed_by")):
        at = oracle.days([row[key] for row in windows])
        causes = np.array([row[cause] for row in windows])

        def passes(function, level, at=at):
            return np.prod([function(at + k / 86400) - level for k in (-1, 1)], axis=0) < 0

        by_sun = passes(lambda days: oracle.look(site, days)[0], -16.5 if key == "begin" else -15)
        by_moon = passes(lambda days: oracle.limb_altitude(site, days, "moon"), -34 / 60)
        by_phase = passes(oracle.apparent_lit_percent, 30) | passes(
            oracle.apparent_lit_percent, 66.6
        )
        assert np.where(causes == "sun", by_sun, by_moon | by_phase).all()
        count += len(at)
    assert count > 2 * 266  # VSched has so many dark nights.


def _spans(windows, names):
    """Each date's first beginning and last end."""
    found = defaultdict(list)
    for row in (row for row in windows if row["window"] in names):
        found[row["date"]] += oracle.days([row["begin"], row["end"]]).tolist()
    return {day: (min(edges), max(edges)) for day, edges in found.items()}


def test_the_season_against_vsched(windows):
    with shared("reference/vsched-2026-27.csv").open() as file:
        nights = [row for row in csv.DictReader(file) if row["date"] != "2027-04-03"]  # A day out.
    dark, classes = _spans(windows, ["dark"]), {k: _spans(windows, [v]) for k, v in RULES.items()}
    counts = defaultdict(int)

    def theirs(row, name):
        texts = [row[f"{name}_{end}"].replace(" ", "T") for end in ("begin", "end")]
        return oracle.days(texts) + 7 / 24 if texts[0] else None

    def agree(ours, theirs):
        if ours is None or theirs is None:  # Only a stretch within its error may be lacking.
            return np.ptp(ours or (0 if theirs is None else theirs)) < LEEWAY_DAYS
        return np.abs(np.subtract(ours, theirs)).max() < LEEWAY_DAYS

    for row in nights:
        assert agree(dark.get(row["date"]), theirs(row, "dark")), row
        counts["dark"] += row["date"] in dark
        own = {mode: spans[row["date"]] for mode, spans in classes.items() if row["date"] in spans}
        lit = float(row["lit_percent"])
        # It judges the lit share once for a whole stretch, in which that moves by up to 5 points.
        if min(abs(lit - 30), abs(lit - 66.6)) < 5:
            counts["near a limit"] += 1
        else:
            assert own.keys() <= {row["mode"]} or np.ptp(list(own.values())) < LEEWAY_DAYS, row
            assert agree(own.get(row["mode"]), theirs(row, "moon_up") if row["mode"] else None), row
            counts[row["mode"]] += 1
    assert counts == {"dark": 266, "Moon": 64, "RHV": 51, "": 145, "near a limit": 42}


def test_the_sidereal_times_against_the_mmt(tmp_path):
    lines = re.findall(
        r"^May \d\d (.*)", shared("reference/mmt-2021-05.txt").read_text(), re.MULTILINE
    )
    rows = almanac.table(write_config(tmp_path, MMT, "2021-05"), "nights")
    for line, row in zip(lines, rows, strict=True):
        west, midnight, east = (
            number(" ".join(line.split()[part]))[0]
            for part in (slice(8, 10), slice(10, 13), slice(13, 15))
        )
        # It cuts off the seconds, and has its twilights to the minute.
        assert -0.6 < 60 * (row["sidereal_dusk_hours"] - 3 - west) < 1.6
        assert -0.6 < 60 * (row["sidereal_dawn_hours"] + 3 - east) < 1.6
        assert abs(3600 * (row["sidereal_time_hours"] - midnight)) < 1.5
    assert len(rows) == 31
