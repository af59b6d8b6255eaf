from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import almanac
from almanac.events.locate import locate
from almanac.sky.atmosphere import hill_braun_deg
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.observer import Body
from support import oracle
from support.helpers import MUNICH, THULE, rows, run, seconds_apart, section


def night(latitude, longitude, day, zenith):
    site = almanac.Site(latitude_deg=latitude, longitude_deg=longitude)
    table = almanac.crossings(site, day, day + timedelta(1), [90 - zenith])
    return np.array([table.evening[0, 0], table.morning[1, 0]])


def flags(pair, zenith):
    return "locate", "--dusk", f"{pair[0]}Z", "--dawn", f"{pair[1]}Z", "--zenith", zenith


def test_their_refraction_at_and_below_the_horizon():
    assert hill_braun_deg(np.array([90.0, 96.0])) == pytest.approx(0.552687141853696, abs=1e-9)


def test_their_get_rad():
    """The appendix prints no result, so its listing was followed step by step in scalars."""
    options = ("--time", "1980-07-27 00:00", "--ephemeris", "duffett-smith", "--detail")
    [row] = rows("position", "--lat", 0, "--lon", 0, *options)
    # N = 205.43050°, M = 202.06539°, longitude 124.11435°.
    assert float(row["declination_deg"]) == pytest.approx(19.230057, abs=1e-6)
    assert float(row["right_ascension_hours"]) == pytest.approx(8.429371, abs=1e-6)


@pytest.mark.parametrize(("refraction", "lift_deg"), [("none", 0), ("hill-braun", 0.552687)])
def test_night_length_across_a_change_of_the_clocks(tmp_path, refraction, lift_deg):
    options = {"night-length": {"zenith": [96], "refraction": refraction}}
    first, second = section(
        tmp_path,
        "night-length",
        site=MUNICH,
        period={"start": "2023-03-24", "end": "2023-03-25"},
        **options,
    )
    site = almanac.Site(latitude_deg=48, longitude_deg=11.5)
    altitudes = oracle.look(site, oracle.days([second["set"], second["rise"]]))[0]
    assert altitudes == pytest.approx(-6 - lift_deg, abs=1e-5)
    assert float(second["night_hours"]) * 3600 == pytest.approx(
        seconds_apart(second["set"], second["rise"]), abs=0.03
    )
    same_date_s = 86400 - seconds_apart(first["rise"], second["set"])
    assert float(second["same_date_hours"]) * 3600 == pytest.approx(same_date_s, abs=0.03)


@pytest.mark.parametrize(
    ("day", "word", "hours"), [("2027-06-21", "above", 0), ("2027-12-21", "below", 24)]
)
def test_night_length_in_polar_day_and_night(tmp_path, day, word, hours):
    row = section(tmp_path, "night-length", site=THULE, period=day)[0]
    assert (row["set"], row["rise"], float(row["night_hours"])) == (word, word, hours)


@settings(max_examples=200)
@given(
    st.floats(-75, 75),
    st.floats(-180, 180),
    st.dates(date(1950, 1, 1), date(2100, 1, 1)),
    st.sampled_from([85, 90, 93.5, 96, 102]),
)
def test_round_trips_away_from_the_equinoxes(latitude, longitude, day, zenith):
    assume(all(abs((day - date(day.year, month, 21)).days) > 16 for month in (3, 9)))
    pair = night(latitude, longitude, day, zenith)
    assume(not np.isnat(pair).any())
    fixes = locate(Body(), *oracle.days(pair), zenith, 60)
    misses = [
        (abs(f.latitude_deg - latitude), abs((f.longitude_deg - longitude + 180) % 360 - 180))
        for f in fixes
    ]
    assert max(min(misses)) < 0.01


def test_both_latitudes_are_given_where_two_fit():
    pair = night(45, 10, date(2027, 3, 24), 96)
    fixes = rows(*flags(pair, 96), "--timing-error", "5 s")
    assert [fix["status"] for fix in fixes] == ["two-latitudes"] * 2
    assert float(fixes[0]["latitude_deg"]) == pytest.approx(45, abs=0.01)
    other = almanac.Site(
        latitude_deg=float(fixes[1]["latitude_deg"]), longitude_deg=float(fixes[1]["longitude_deg"])
    )
    assert other.latitude_deg < 0
    assert oracle.look(other, oracle.days(pair))[0] == pytest.approx(-6, abs=0.001)


@pytest.mark.parametrize("slip_s", [0, 120, -120])
def test_latitude_cannot_be_had_at_an_equinox(slip_s):
    pair = night(45, 10, date(2027, 3, 20), 90) + np.array([0, slip_s], "timedelta64[s]")
    result = run(*flags(pair, 90), "--format", "csv")
    [fix] = rows(*flags(pair, 90))
    assert (fix["status"], fix["latitude_deg"]) == ("no-latitude", "")
    assert float(fix["longitude_deg"]) == pytest.approx(10 - slip_s / 480, abs=0.15)
    assert "equinox" in result.stderr


def test_the_uncertainty_is_what_the_timing_error_causes():
    pair, minute = night(50, -30, date(2027, 1, 10), 96), np.timedelta64(60, "s")
    [fix] = rows(*flags(pair, 96))
    [longer] = rows(*flags([pair[0] - minute, pair[1] + minute], 96))
    assert float(fix["longitude_error_deg"]) == pytest.approx(0.25, abs=0.002)
    assert float(fix["latitude_error_deg"]) == pytest.approx(
        float(longer["latitude_deg"]) - 50, rel=0.03
    )


def test_a_night_that_no_place_has():
    [fix] = rows(
        "locate", "--dusk", "2027-03-20 12:00", "--dawn", "2027-03-21 08:00", "--zenith", 96
    )
    assert (fix["status"], fix["longitude_deg"]) == ("no-fit", "")


def test_a_file_of_pairs(tmp_path):
    pairs = [night(50, -30, date(2027, 1, 10), 96), night(-20, 170, date(2027, 6, 1), 96)]
    lines = [f"A;{str(dawn).replace('T', ' ').replace('.', ',')}; {dusk}Z" for dusk, dawn in pairs]
    (tmp_path / "tag.csv").write_text(
        "\r\n".join(["Tag 7;;", "", "Tag;Dawn (UTC);Dusk", *lines]), "utf-16"
    )
    fixes = rows("locate", tmp_path / "tag.csv", "--zenith", 96)
    found = [float(fix[key]) for fix in fixes for key in ("latitude_deg", "longitude_deg")]
    assert found == pytest.approx([50, -30, -20, 170], abs=0.01)
    (tmp_path / "tag.csv").write_text("dusk,dawn\n2027-01-01 18:00,2027-01-03 06:00")
    assert "tag.csv:2: dawn" in run("locate", tmp_path / "tag.csv", "--zenith", 96, status=2).stderr


@pytest.mark.parametrize("name", [name for name in MODELS if name != "de440"])
def test_each_old_ephemeris_errs_as_its_book_says(name):
    times = np.linspace(-18262, 18262, 50001)
    old, true = Body(MODELS[name].sun).place(times), Body().place(times)
    along = np.sin(old.greenwich_hour_angle_rad - true.greenwich_hour_angle_rad) * np.cos(
        true.declination_rad
    )
    worst_arcsec = (
        np.degrees(np.hypot(along, old.declination_rad - true.declination_rad)).max() * 3600
    )
    assert 0.9 * MODELS[name].worst_error_arcsec < worst_arcsec <= MODELS[name].worst_error_arcsec
