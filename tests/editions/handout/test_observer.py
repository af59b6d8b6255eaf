"""Drawn configs are edited and handed out several times, to an observer who follows each README.

`make soak` tries further seeds.
"""

import json
import random
from copy import deepcopy
from datetime import datetime

import pytest
import yaml

import almanac
from support import soak
from support.generator import draw_config
from support.helpers import run
from support.observer import CalendarProgram, check_the_slip, published

SEEDS = soak.seeds([1006, 1028])  # Small books, with slips and cancellations.


def _move(config, dice):
    step_deg = dice.choice([1e-7, 1e-4, 1e-3, 0.01, 0.3])
    config["site"]["longitude"] -= step_deg if config["site"]["longitude"] > 0 else -step_deg


def _a_rule(config, dice):
    rules = config.setdefault("windows", {})
    return rules[dice.choice(list(rules))] if rules else rules.setdefault("new", {"depression": 3})


def _rename_a_rule(config, dice):
    rule = _a_rule(config, dice)
    config["windows"] = {"other" if r is rule else n: r for n, r in config["windows"].items()}


EDITS = [
    _move,
    _move,
    _rename_a_rule,
    lambda config, dice: _a_rule(config, dice).update(min_length=f"{dice.randint(1, 9)} h"),
    lambda config, dice: _a_rule(config, dice).update(min_length=f"{dice.randint(1, 9)} h"),
    lambda config, dice: config["site"].update(name=f"Hut {dice.randint(1, 9)}"),
    lambda config, dice: config["site"].update(elevation=dice.choice([0, 500, 2500])),
    lambda config, dice: config["book"].update(notes=f"Ring {dice.randint(1, 9)} times."),
    lambda config, dice: config["book"].update(publisher="The Institute"),
    lambda config, dice: config["ics"].update(depression=dice.choice([3, 9, 17.99])),
    lambda config, dice: config["ics"].update(namespace=dice.choice(["a", "b"])),
    lambda config, dice: config.update(dut1=dice.choice([0.01, 0.4, -0.9])),
    lambda config, dice: config.update(clock=dice.choice(["utc", "zone", "standard"])),
]


def editions(seed):
    """The drawn config, two edits of it, and then one of the earlier ones again."""
    config, dice = draw_config(seed), random.Random(seed)
    sections = sorted(config["book"]["sections"], key=lambda name: name == "explanation")
    config["book"] |= {"formats": ["pdf", "ics"], "sections": sections, "language": "en"}
    config["site"] |= {"id": "hut", "language": "en"}
    config.setdefault("ics", {})
    found = [config]
    for _ in range(2):
        found.append(deepcopy(found[-1]))
        dice.choice(EDITS)(found[-1], dice)
    return [*found, dice.choice(found[:2])]


def _seconds(time):
    return (time if isinstance(time, datetime) else datetime(*time.timetuple()[:3])).timestamp()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.filterwarnings("ignore::almanac.AlmanacWarning")
def test_drawn_editions(tmp_path, monkeypatch, seed):
    monkeypatch.chdir(tmp_path)
    path, calendar, paper = tmp_path / "hut.yaml", CalendarProgram(), None
    for number, config in enumerate(editions(seed)):
        path.write_text(text := yaml.safe_dump(config, sort_keys=False, default_flow_style=None))
        [book] = json.loads(run("handout", path, "--format", "json", "-j", 1).stdout)["books"]
        print(f"# Seed {seed}, edition {number}: {book}", text, sep="\n")
        action, folder = book["action"], tmp_path / (book["parcel"] or f"built-{number}")
        if action == "nothing":
            almanac.build(path, folder)
            held, right = calendar.events, published(folder)
            assert held.keys() == right.keys()
            for uid, times in right.items():
                assert all(abs(_seconds(times[n]) - _seconds(held[uid][n])) < 60 for n in (0, 1))
        else:
            calendar.take(folder)
            assert calendar.events == published(folder)
        stem = f"hut-{book['period']}"
        if action not in ("first", "replace"):
            slip = folder / f"{stem}-errata.pdf"
            assert slip.exists() == (action == "slip")
            check_the_slip(paper, folder / f"{stem}.pdf", slip if slip.exists() else None)
        if action in ("first", "replace", "slip"):
            paper = folder / f"{stem}.pdf"
