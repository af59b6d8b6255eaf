"""Drawn configs are edited and handed out several times, to a station that follows each note.

Parcels get lost and runs are interrupted. `make trials` and `make soak` try further seeds.
"""

import json
import random
import shutil
from copy import deepcopy
from datetime import date, timedelta
from pathlib import Path

import pytest
import yaml

import almanac
from support import soak
from support.generator import draw_config
from support.helpers import ROOT, run
from support.station import Station

SEEDS = soak.seeds([2, 3, 4, 5, 1000, 1192])
RUNS = 6
RELEASED = ROOT / "tests/released/1.3.0/handout"
PRECISIONS_S = {"0.1s": 0.1, "1s": 1, "1min": 60}


def _move(config, dice):
    step_deg = dice.choice([1e-7, 1e-4, 1e-3, 0.01, 0.3])
    config["site"]["longitude"] -= step_deg if config["site"]["longitude"] > 0 else -step_deg


def _a_rule(config, dice):
    rules = config.setdefault("windows", {})
    return rules[dice.choice(list(rules))] if rules else rules.setdefault("new", {"depression": 3})


def _rename_a_rule(config, dice):
    rule = _a_rule(config, dice)
    config["windows"] = {"other" if r is rule else n: r for n, r in config["windows"].items()}


def _change_the_end(config, dice):
    start = date.fromisoformat(str(config["period"]["start"]))
    config["period"]["end"] = str(start + timedelta(dice.randint(0, 8)))


def _change_the_formats(config, dice):
    shares = {"pdf": 0.3, "html": 0.4, "csv": 0.4, "json": 0.4, "ics": 0.7, "xlsx": 0.1}
    formats = [name for name, share in shares.items() if dice.random() < share]
    config["book"]["formats"] = formats or ["html"]


def _set(group, key, *values):
    def edit(config, dice):
        (config.setdefault(group, {}) if group else config)[key] = dice.choice(values)

    return edit


TINY_EDITS = [
    _move,
    _set("", "dut1", 0.01, 0.04, 0.4, -0.9),
    _set("site", "height_above_horizon", 0, 0.001, 2),
    _set("ics", "depression", 17.999, 18),
    _set("nights", "sidereal_at", 12, 18),
]
EDITS = [
    *TINY_EDITS,
    *[_rename_a_rule, _change_the_end] * 2,
    _change_the_formats,
    lambda config, dice: _a_rule(config, dice).update(min_length=f"{dice.randint(1, 9)} h"),
    _set("site", "name", "Hut 1", "Hut 2"),
    _set("site", "elevation", 0, 500, 2500),
    _set("book", "notes", "Ring once.", "Ring twice."),
    _set("book", "publisher", "The Institute"),
    _set("ics", "depression", 3, 9),
    _set("ics", "namespace", "a", "b"),
    _set("", "clock", "utc", "zone", "standard"),
]


def small_config(seed, dice):
    config = draw_config(seed)
    sections = [name for name in config["book"]["sections"] if name != "explanation"] or ["nights"]
    config["book"] |= {"sections": dice.sample(sections, min(len(sections), 3)), "language": "en"}
    config["site"] |= {"id": "hut", "language": "en"}
    _change_the_end(config, dice), _change_the_formats(config, dice)
    return config


def from_release_1_3(station, dice):
    """The config of a station that has had two parcels from that release."""
    id_ = dice.choice(["hut", "far"])
    Path("editions").mkdir()
    for path in RELEASED.glob(f"editions/{id_}-*"):
        shutil.copy(path, "editions")
    for parcel in sorted(RELEASED.glob(f"parcels/{id_}-*")):
        station.take_all(parcel)
    last = {path.name for path in parcel.iterdir()}
    station.files = {name: path for name, path in station.files.items() if name in last}
    station.stubborn = {name: own for name, own in station.stubborn.items() if name in last}
    return yaml.safe_load((RELEASED / f"configs/{id_}.yaml").read_bytes())


def next_config(configs, dice):
    if len(configs) > 1 and dice.random() < 0.25:
        return deepcopy(dice.choice(configs[:-1]))
    config, edits = deepcopy(configs[-1]), dice.choice([TINY_EDITS, EDITS])
    for edit in dice.choices(edits, k=dice.randint(1, 3)):
        edit(config, dice)
    return config


def hand_out(dice, *flags):
    def once():
        return json.loads(run("handout", "hut.yaml", "--format", "json", "-j", 1, *flags).stdout)

    [book] = once()["books"]
    if book["parcel"] and "--again" not in flags and dice.random() < 0.15:
        if dice.random() < 0.5:  # It was killed between the parcel and the record.
            Path("editions", f"{Path(book['parcel']).name}.json.gz").unlink()
            assert once()["books"] == [book]
        else:  # It was killed before its report.
            assert book["parcel"] in once()["earlier_parcels"]
    print(flags, book)
    return book


def leeway_for(config, dice):
    """Flags and a tolerance. Pages that are corrected only in part are tested elsewhere."""
    if "pdf" in config["book"]["formats"] or dice.random() < 0.7:
        return [], 0
    day = date.fromisoformat(str(config["period"]["start"])) + timedelta(dice.randint(1, 4))
    return dice.choice([(["--from", str(day)], 0), ([], 5), ([], 100)])


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.filterwarnings("ignore::almanac.AlmanacWarning")
def test_drawn_editions(tmp_path, monkeypatch, seed):
    monkeypatch.chdir(tmp_path)
    dice, station, has_the_latest = random.Random(f"{seed} editions"), Station(), True
    configs = [from_release_1_3(station, dice) if seed % 8 == 0 else small_config(seed, dice)]
    for number in range(RUNS):
        config = configs[-1]
        flags, tolerance_s = leeway_for(config, dice)
        typed = config | {"handout": {"tolerance": tolerance_s}}
        Path("hut.yaml").write_text(
            text := yaml.safe_dump(typed, sort_keys=False, default_flow_style=None)
        )
        print(f"# Seed {seed}, run {number}", text, sep="\n")
        book = hand_out(dice, *flags)
        assert number or book["action"] == ("nothing" if seed % 8 == 0 else "first")
        if not (book["parcel"] or has_the_latest):
            book = hand_out(dice, *flags, "--again")
        if book["parcel"] and (has_the_latest := dice.random() < 0.7):
            station.follow(tmp_path / book["parcel"])
        if has_the_latest and not flags:
            fresh = tmp_path / f"fresh-{number}"
            if book["parcel"]:
                ignored = shutil.ignore_patterns("README.txt", "*-cancel.ics", "*-errata.pdf")
                shutil.copytree(book["parcel"], fresh, ignore=ignored)
            else:
                almanac.build("hut.yaml", fresh, jobs=1)
            station.check(fresh, PRECISIONS_S[config.get("precision", "0.1s")], tolerance_s)
        configs.append(next_config(configs, dice))
