"""Observing rules as a config gives them: what is refused, warned of and inherited."""

import json

import jsonschema
import pytest
import yaml

import almanac
from support.helpers import (
    MUNICH,
    read_config,
    run,
    write_config,
)
from support.rules import CHERENKOV, DUCK, POINT, WALLOPS


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ({}, "has no condition"),
        ({"lead": 5}, "has no condition"),
        ({"depression": {"from": 16, "to": 6}}, "no depression lies in this range"),
        ({"depression": {"from": 6, "morning": 6}}, "give one angle, or"),
        ({"depression": {"evening": 6}}, "give one angle, or"),
        ({"depression": "6-16"}, "write a range like {from: 6, to: 16}"),
        ({"depression": [6, 16]}, "write a range like {from: 6, to: 16}"),
        ({"depression": 95}, "out of range"),
        ({"depresion": 6}, "did you mean 'depression'"),
        ({"moon": "high"}, "give down, hidden, up"),
        ({"depression": 6, "altitude": -6}, "cannot be used together with `depression`"),
        ({"altitude": {"from": -6, "to": -18}}, "no altitude lies in this range"),
        ({"zenith": -10}, "between 0° and 180°"),
        ({"moon": {"above": 10, "below": 10}}, "can never be met together"),
        ({"moon": {"above": 0, "below": "down"}}, "can never be met together"),
        ({"moon": {"above": "up", "below": "horizon"}}, "can never be met together"),
        ({"moon": {"above": "up", "below": -2}}, "can never be met together"),
        ({"moon": {"lit": {"from": "60%", "to": "30%"}}}, "this range is empty"),
        ({"moon": {"lit": {"from": "0%"}}}, "allows every phase of the Moon"),
        ({"moon": {"lit": {"to": "130%"}}}, "out of range"),
        ({"moon": {"lit": "30%"}}, "(from, to)"),
        (
            {"moon": {"lit": {"to": "30%"}, "or_lit_under": "10%"}},
            "cannot be used together with `or_lit_under`",
        ),
        ({"moon": {"above": 0, "below": 9, "or_lit_under": "10%"}}, "write two rules"),
        ({"target": "Crab"}, "there is no target 'Crab'; add it under `targets`"),
        ({"altitude": {"to": -12}, "sunlit": {"height_km": 83}}, "in shadow once the Sun is 9.2°"),
        ({"depression": 6, "pairing": "noon"}, "night, day"),
        ({"moon": "hidden"}, "no site.skyline"),
        ({"moon": {"below": 0, "or_lit_under": 1}}, "write 1% or 100%"),
        ({"moon": {"or_lit_under": "130%"}}, "out of range"),
        ({"depression": 6, "min_length": 2}, "has no unit"),
        ({"depression": 6, "lead": -5}, "out of range"),
        (
            {"depression": 12, "sunlit": {"height_km": 83}},
            "in shadow once the Sun is 9.2° down at Munich",
        ),
        ({"sunlit": {"height_km": 10, "screening_km": 20}}, "never sunlit"),
        ({"sunlit": {"height_km": 90, "latitude": 50}}, "both latitude and longitude"),
        (
            {"depression": 18, "also_at": [{"name": "Far", "lat": -40, "lon": -175}]},
            "never this low at both",
        ),
        ({"depression": 6, "also_at": ["nowhere.yaml"]}, "there is no config"),
    ],
)
def test_a_bad_rule_is_refused(tmp_path, rule, message):
    errors = run("check", write_config(tmp_path, MUNICH, windows={"w": rule}), status=2).stderr
    assert message in errors and "station.yaml:" in errors and "windows.w" in errors


def test_limits_and_names(tmp_path):
    def refusal(rules):
        return run("check", write_config(tmp_path, windows=rules), status=2).stderr

    assert "limit of 20" in refusal({f"r{n}": {"depression": n} for n in range(21)})
    assert "limit of 20" in refusal({"w": {"depression": 6, "also_at": [DUCK] * 21}})
    assert "expected named rules" in refusal({"depression": 12})
    assert "would get the same file name" in refusal(
        {"all sky": {"depression": 6}, "All-Sky": {"depression": 8}}
    )
    assert (
        "windows: missing"
        in run("table", write_config(tmp_path), "--section", "windows", status=2).stderr
    )
    config = write_config(tmp_path, MUNICH, 2027, windows={"03": {"depression": 6}})
    run("build", config, "-o", tmp_path / "out", "--format", "ics")
    errors = run(
        "build",
        write_config(tmp_path, MUNICH, "2027-03"),
        "-o",
        tmp_path / "out",
        "--format",
        "ics",
        status=2,
    )
    assert "another book also has a file named station-2027-03.ics" in errors.stderr


def test_rules_are_inherited_and_hold_for_each_station(tmp_path):
    parent = {
        "a": {"depression": {"from": 6, "to": 16}, "lead": 5},
        "b": {"depression": 6},
        "c": {"depression": 9},
    }
    write_config(tmp_path, DUCK, name="duck", windows=parent)
    own = {"a": {"depression": 12, "also_at": "duck.yaml"}, "b": "off"}
    config = tmp_path / "net.yaml"
    config.write_text(
        yaml.safe_dump({"extends": "duck.yaml", "stations": [WALLOPS, DUCK], "windows": own})
    )
    for station in ("Wallops", "Duck"):
        document = json.loads(
            run(
                "table", config, "--section", "windows", "--station", station, "--format", "json"
            ).stdout
        )
        assert [row["window"] for row in document["sections"]["windows"]] == ["a", "c"]
        assert document["config"]["windows"]["a"] == {
            "depression": 12,
            "also_at": [DUCK],
            "lead": 5,
        }


@pytest.mark.filterwarnings("ignore:.*never opens")
def test_the_resolved_rules_read_back_and_fit_the_schema(tmp_path):
    rules = {
        "a": CHERENKOV,
        "c": {"zenith": {"to": 95}, "moon": "up", "pairing": "day"},
        "d": {
            "altitude": -2,
            "moon": {"above": -40, "below": 80, "lit": {"from": "1%", "to": "99.5%"}},
        },
        "b": {
            "depression": 9,
            "moon": "down",
            "sunlit": POINT,
            "also_at": [DUCK],
            "min_length": "1 h 30 min",
        },
    }
    config = write_config(tmp_path, WALLOPS, windows=rules, magnetic={})
    jsonschema.validate(yaml.safe_load(config.read_text()), json.loads(run("schema").stdout))
    (tmp_path / "again.yaml").write_text(
        yaml.safe_dump(
            json.loads(run("table", config, "--format", "json").stdout)["config"], sort_keys=False
        )
    )
    with pytest.warns(
        almanac.AlmanacWarning, match="has no effect|never opens"
    ):  # It holds every default.
        assert read_config(tmp_path / "again.yaml") == read_config(config)
    assert read_config(config).windows.rules[-1].min_length_min == 90


@pytest.mark.parametrize(
    ("depression", "meant"),
    [
        (-12, "12"),
        ({"evening": -16.5, "morning": -15}, "{evening: 16.5, morning: 15}"),
        ({"from": -18, "to": -12}, "{from: 12, to: 18}"),
    ],
)
def test_a_negative_depression_is_warned_of_and_the_advice_works(tmp_path, depression, meant):
    result = run("check", write_config(tmp_path, windows={"camera": {"depression": depression}}))
    assert f"open in daylight; for a Sun below the horizon, write {meant}\n" in result.stderr
    assert "down" not in result.stdout
    mended = {"camera": {"depression": yaml.safe_load(meant)}}
    assert run("check", write_config(tmp_path, MUNICH, windows=mended)).stderr == ""


def test_a_rule_above_the_horizon_is_stated_in_altitudes(tmp_path):
    config = write_config(tmp_path, windows={"w": {"depression": {"evening": -16.5, "morning": 2}}})
    assert (
        "below altitude 16.5° in the evening, or −2° in the morning" in run("check", config).stdout
    )


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ({"altitude": {"from": 70}}, "the condition that the Sun is above altitude 70° (`altitude`) is never met"),
        ({"depression": 6, "moon": {"above": 80}}, "the condition that the Moon is above altitude 80° (`moon`) is never met"),
        ({"depression": 6, "target": "Acrux"}, "the condition that Acrux is observable (`target`) is never met"),
        ({"depression": 12, "also_at": [{"name": "Alta", "lat": 70, "lon": 23}]}, "down at Alta (`depression`) is never met"),
        ({"depression": 12, "moon": {"above": 10, "lit": {"to": "3%"}}}, "and the Moon is less than 3% lit (`moon.lit`) are never met at the same time"),
        # By Skyfield, the night of 1 June lasts 145.6 min.
        ({"depression": 18, "min_length": "3 h"}, "its longest window would be 145 min, which is less than `min_length`"),
    ],
)  # fmt: skip
def test_a_rule_that_never_opens_is_told_why(tmp_path, rule, cause):
    targets = {"Acrux": {"ra": "12 26 36", "dec": "-63 05 57"}}
    config = write_config(
        tmp_path, MUNICH, "2027-06", windows={"w": rule, "ok": {"depression": 6}}, targets=targets
    )
    [warning] = run("check", config).stderr.splitlines()
    assert "windows.w: never opens from 2027-06-01 to 2027-06-30: " in warning and cause in warning
    assert run("table", config, "--section", "windows", "--date", "2027-06-05").stderr == ""


@pytest.mark.parametrize(
    ("rule", "advice"),
    [
        (
            {"altitude": 12},
            "for a Sun below the horizon, write -12, and for a higher Sun, write {from: 12}",
        ),
        ({"zenith": 80}, "for a higher Sun, write {to: 80}"),
    ],
)
def test_one_angle_above_the_horizon_is_warned_of(tmp_path, rule, advice):
    assert advice in run("check", write_config(tmp_path, windows={"w": rule})).stderr


def test_another_measure_replaces_an_inherited_one(tmp_path):
    write_config(tmp_path, MUNICH, name="parent", windows={"w": {"depression": 12, "lead": 5}})
    own = tmp_path / "own.yaml"
    own.write_text("extends: parent.yaml\nwindows: {w: {zenith: 96}}")
    assert (
        "zenith angle is more than 96°. Be ready 5 min before a window opens."
        in run("check", own).stdout
    )
