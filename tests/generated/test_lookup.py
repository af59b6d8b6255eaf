"""An observer looks up drawn times in drawn twilight books. Skyfield says what they should be.

`make soak` tries hundreds of further seeds.
"""

import random
from datetime import date, timedelta
from itertools import groupby

import numpy as np
import pdfplumber
import pytest
import yaml

import almanac
from support import oracle, soak
from support.checks import EXPECTED_WARNINGS, furniture
from support.checks.crossings import conventions, typed_angles
from support.checks.judge import Judge
from support.generator import Scene, draw_config, ranges
from support.helpers import afloat
from support.lookup import Observer
from support.pages import check_room, page_texts

SEEDS = soak.seeds([1, 2])
LOOKUPS = 25
SODANKYLA = {
    "name": "Sodankylä",
    "latitude": 67.37,
    "longitude": 26.63,
    "timezone": "Europe/Helsinki",
}


def twilight_config(seed):
    """A drawn config with few other sections, and more often with fine angles and far clocks."""
    config, scene, dice = draw_config(seed), Scene(seed), random.Random(f"{seed} lookup")
    kept = ("site", "period", "angles", "clock", "precision", "dut1", "depression", "book")
    config = {key: config[key] for key in kept if key in config}
    config["book"]["sections"] = [*dice.choice([[], ["chart"], ["nights"]]), "twilight"]
    config["book"] |= dice.choice([{}, {}, {"type_size": "large"}])
    config["book"]["layout"] = dice.choice(["auto", "auto", "days-across", "days-down"])
    config |= dice.choice([{}, {}, {"clock": "utc"}])
    first, last = scene.angles(6, 12)
    if fine := dice.choice(
        [{}, {"ranges": ranges(scene)}, {"from": first, "to": last, "increment": 0.1}]
    ):
        others = config["angles"].keys() - {"from", "to", "increment", "values", "ranges"}
        config["angles"] = fine | {key: config["angles"][key] for key in sorted(others)}
    most_days = min(1500 // len(typed_angles(config["angles"])), 70)
    config["period"]["end"] = str(min(scene.end, scene.start + timedelta(most_days)))
    return config


def _judge_one(judge, limb, day, level, rising, found):
    """Compares what the observer found with the Sun between its highest and lowest on that day."""
    middle = judge.noon(day) + (-0.25 if rising else 0.25)
    is_polar = abs(judge.site.latitude_deg) > 89
    near = (
        []
        if isinstance(found, str)
        else [at for at in found if abs(at.days - middle) < (0.77 if is_polar else 0.3)]
    )
    for instant in near:
        judge.crosses(limb, instant, level, rising)
    if isinstance(found, str):
        judge.passage(limb, day, found, level, rising)
    if not is_polar:  # There the Sun may have no highest and lowest point in a day.
        times, _ = oracle.turning_points(judge.site, middle - 0.375, middle + 0.375)
        ends = limb(times[1:-1]) - level
        if len(ends) == 2 and np.abs(ends).min() > 0.001:
            assert len(near) == (ends[0] * ends[1] < 0), (day, level, rising, found)
            judge.count += 1


def _check_facing(observer):
    heads = filter(None, map(observer.head, range(4, len(observer.texts) + 1)))
    for _, group in groupby(heads, key=lambda head: head.dates):
        folios = [head.folio for head in group]
        assert len(folios) == 1 or folios == [*range(folios[0] // 2 * 2, folios[-1] + 1)], folios


def look_up_in(folder, typed, dice):
    """Builds the book, and judges drawn look-ups in it. Returns how many were compared."""
    path = folder / "station.yaml"
    path.write_text(text := yaml.safe_dump(typed, allow_unicode=True, sort_keys=False), "utf-8")
    print(text)
    pdf_path, data = almanac.build(path, folder, formats=["pdf", "json"])
    with pdfplumber.open(pdf_path) as pdf, oracle.time_scales(None, typed.get("dut1", 0)):
        judge, by_night = Judge(path, typed, data), typed["book"].get("pairing") == "night"
        to_altitude, level, limb = conventions(judge)
        observer = Observer(pdf, page_texts(pdf_path), judge.clock)
        _check_facing(observer)
        for day in dice.choices(judge.dates, k=LOOKUPS // 5):
            for angle in dice.choices(typed_angles(typed["angles"]), k=5):
                rising = dice.random() < 0.5
                found = observer.look_up(day, angle, rising)
                own_day = day + timedelta(by_night and rising)
                _judge_one(judge, limb, own_day, level(to_altitude(angle)), rising, found)
        for folio, reader in observer.readers.items():
            check_room(pdf.pages[folio - 1], typed["book"])
            judge.readers[id(reader.sheet)] = reader
            furniture.clocks(judge, [reader.sheet], True)
        return judge.verdict()


@pytest.mark.filterwarnings(f"ignore:{EXPECTED_WARNINGS}")
@pytest.mark.parametrize("seed", SEEDS)
def test_a_drawn_lookup(tmp_path, seed):
    config = twilight_config(seed)
    count = look_up_in(tmp_path, config, random.Random(seed))
    assert count >= LOOKUPS or abs(config["site"]["latitude"]) > 88


@pytest.mark.parametrize(
    ("site", "first", "days", "clock", "pairing"),
    [
        (SODANKYLA, "2027-08-17", 12, "zone", "day"),  # Evening twilight passes midnight.
        ({"name": "East", "latitude": -44, "longitude": 170.5}, "2027-01-30", 4, "utc", "day"),
        ({"name": "West", "latitude": 20, "longitude": -155.5}, "2027-12-30", 4, "utc", "night"),
    ],
)
def test_times_on_other_dates(tmp_path, site, first, days, clock, pairing):
    config = {
        "site": afloat(site),
        "period": {"start": first, "end": str(date.fromisoformat(first) + timedelta(days - 1))},
        "angles": {"from": 6, "to": 12, "increment": 0.1, "measure": "depression"},
        "clock": clock,
        "book": {"sections": ["twilight"], "pairing": pairing},
    }
    assert look_up_in(tmp_path, config, random.Random(0)) >= LOOKUPS
