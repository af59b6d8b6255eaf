"""Books of configs that a seed draws, with every figure, word and mark read back and judged.

`make soak` tries hundreds of further seeds.
"""

import json

import pytest
import yaml

import almanac
from almanac.config.settings import settings_of
from almanac.sections import SECTIONS
from almanac.sections.windows.keys.moon import Moon
from almanac.sections.windows.keys.sun import SunLimits
from support import soak
from support.checks import CHECKS, read_back
from support.generator import DRAWS, draw_config

# Of the first 120 seeds, these reach the most branches of the code in the least time.
WITH_PDF = [0, 20, 88]
WITHOUT_PDF = [6, 9, 10, 18, 22, 33, 35, 43, 46, 47, 58, 61, 67, 79, 81, 82, 91, 95, 102, 110, 119]
SEEDS = soak.seeds(sorted(WITH_PDF + WITHOUT_PDF))
ROW_BY_ROW = ("depression", "heights", "nights", "sun", "windows", "positions")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_drawn_book(tmp_path, seed):
    config = draw_config(seed)
    # Pytest shows this if the test fails.
    print(
        f"# Seed {seed}",
        yaml.safe_dump(config, allow_unicode=True, sort_keys=False, default_flow_style=None),
        sep="\n",
    )
    counts = read_back(tmp_path, config, with_pdf=seed % 4 == 0 if soak.SEEDS else seed in WITH_PDF)
    [path] = (tmp_path / "out").glob("*-*.json")
    for name, rows in json.loads(path.read_bytes())["sections"].items():
        # These print something for every row, so each row must have been judged.
        least = len(rows) if name in ROW_BY_ROW else min(len(rows), 1)
        assert counts[name] >= least, name


def test_every_section_has_a_check():
    assert list(CHECKS) == list(SECTIONS)


def _keys(value, prefix=""):
    for key, each in value.items() if isinstance(value, dict) else ():
        yield prefix + key
        if prefix + key in ("windows", "targets"):
            yield from (k for entry in each.values() for k in _keys(entry, f"{key}."))
        else:
            yield from _keys(each, f"{prefix}{key}.")


def test_every_key_is_drawn_at_times():
    """The generator fails on a key that it does not know. These also get a value."""
    drawn = {key for seed in range(300) for key in _keys(draw_config(seed))}
    within = {"windows.depression": SunLimits, "windows.moon": Moon}
    assert drawn >= {
        *(DRAWS.keys() - {"handout.tolerance"}),  # The trial of `handout` draws that key.
        *(f"{k}.{key}" for k, model in within.items() for key in settings_of(model)),
    }


def test_a_book_with_two_events_in_one_night(tmp_path):
    """Few seeds draw one. So near the pole, the Moon may rise earlier from day to day."""
    config = {
        "site": {"name": "Alert", "latitude": 82.5, "longitude": -62.3},
        "period": {"start": "2027-11-08", "end": "2027-11-10"},
        "angles": {"values": [6], "measure": "depression"},
        "book": {"sections": ["nights"]},
    }
    read_back(tmp_path, config)
    rows = almanac.table(tmp_path / "station.yaml", "nights")
    assert [len(row["moonrise"]) for row in rows] == [1, 2, 1]
