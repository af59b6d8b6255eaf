"""Every figure of every section, under its printed head and date, against Skyfield."""

import pytest

import almanac
from almanac.sections import SECTIONS
from support.checks import crossing_tables, drawings, nights, own_sky, places
from support.checks.furniture import furniture
from support.checks.judge import Judge
from support.helpers import MUNICH, POLE, THULE, TROMSO, write_config, write_full_config
from support.pages import read_book

CHECKS = {
    "chart": drawings.chart,
    "phenomena": nights.phenomena,
    "windows": own_sky.windows,
    "nights": nights.nights,
    "depression": crossing_tables.depression,
    "skyline": own_sky.skyline,
    "magnetic": own_sky.magnetic,
    "eclipses": own_sky.eclipses,
    "sun": places.sun,
    "heights": crossing_tables.heights,
    "finder": drawings.finder,
    "soundings": places.soundings,
    "positions": places.positions,
    "sunpath": drawings.sunpath,
    "night-length": crossing_tables.night_length,
}
# Both cases with every section hold a partial eclipse of the Sun, and a change of the clocks.
DEGREES = {"from": 0, "to": 18, "increment": 1}
FOUR = {"values": [0.8333, 6, 12, 18]}


def period(start, end):
    return {"start": f"2027-{start}", "end": f"2027-{end}"}


def judged(folder, sections, **config):
    """For each section, how many of its figures were compared."""
    config["book"] = config.get("book", {}) | {"sections": list(sections)}
    path = (write_full_config if "windows" in sections else write_config)(folder, **config)
    book, counts = read_book(*almanac.build(path, folder, formats="pdf,html")), {}
    for name in sections:
        furniture(judge := Judge(path), book[name])
        CHECKS[name](judge, book[name])
        counts[name] = judge.verdict()
    return counts


def test_every_section_has_a_check():
    assert list(CHECKS) == list(SECTIONS)


EVERYTHING = {
    "spring in the Arctic": {
        "site": TROMSO | {"elevation": 900, "height_above_horizon": 100},
        "period": {"start": "2025-03-19", "end": "2025-03-31"},
        "angles": DEGREES,
        "depression": {"shadow_height": True},
    },
    "autumn by night on A5": {
        "site": MUNICH,
        "period": {"start": "2022-10-20", "end": "2022-11-03"},
        "angles": FOUR,
        "precision": "1s",
        "book": {"pairing": "night", "paper": "a5"},
    },
}


@pytest.mark.parametrize("case", EVERYTHING)
def test_every_section(tmp_path, case):
    counts = judged(tmp_path, SECTIONS, **EVERYTHING[case])
    assert min(counts.values()) >= 4 and sum(counts.values()) > 2200, counts


@pytest.mark.parametrize(
    ("sections", "config", "least"),
    [
        ("nights depression heights night-length", {"site": THULE, "period": period("04-12", "05-09"), "angles": DEGREES}, 1500),
        ("nights depression phenomena", {"site": THULE, "period": "2027-12", "angles": FOUR, "book": {"pairing": "night"}}, 600),
        ("nights depression phenomena", {"site": POLE, "period": period("04-25", "05-20"), "angles": FOUR, "precision": "1min"}, 200),
        ("nights", {"site": {"latitude": -30, "longitude": -70}, "period": "2027-02"}, 400),
        ("phenomena chart", {"site": POLE, "period": 2027}, 2000),
        ("phenomena chart", {"site": TROMSO, "period": 2027, "book": {"paper": "letter"}}, 2000),
        # The Sun passes several angles in the hour that the clocks repeat.
        ("depression", {"site": TROMSO | {"latitude": 82}, "period": period("10-29", "11-01"), "angles": {"from": 15, "to": 23, "increment": 0.5}, "book": {"pairing": "night", "paper": "a5"}}, 130),
        ("depression nights", {"site": {"latitude": 60, "longitude": 150}, "period": period("03-25", "04-02"), "angles": FOUR, "book": {"layout": "days-across"}}, 240),
        ("depression", {"site": MUNICH, "period": "2027-06-21", "angles": {"from": 0, "to": 30, "increment": 0.2}, "clock": "mean-solar", "book": {"paper": "a5"}}, 300),
        ("depression", {"site": MUNICH, "period": period("10-28", "11-02"), "angles": DEGREES, "clock": "standard", "book": {"layout": "days-down"}}, 220),
    ],
)  # fmt: skip
def test_hard_pages(tmp_path, sections, config, least):
    assert sum(judged(tmp_path, sections.split(), **config).values()) >= least
