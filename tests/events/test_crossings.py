"""The public solver: its properties, conventions and clocks."""

import dataclasses
import subprocess
import sys
from datetime import date, datetime, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import almanac
from support import oracle
from support.helpers import MUNICH, THULE, seconds_apart, section

# Any zone is drawn for any longitude.
pytestmark = pytest.mark.filterwarnings("ignore:site.(timezone|longitude)")
DAY = date(2027, 3, 1)
latitudes = st.floats(-90, 90) | st.floats(89.8, 90) | st.floats(-90, -89.8)
sites = st.builds(
    almanac.Site,
    latitude_deg=latitudes,
    longitude_deg=st.floats(-180, 180),
    timezone=st.sampled_from(["UTC", "UTC+14", "UTC-12", "Europe/Dublin", "Australia/Lord_Howe"]),
)
dates = st.dates(date(1750, 1, 1), date(2200, 10, 1))
altitudes = st.lists(
    st.integers(-9000, 9000) | st.integers(-2400, 2400), min_size=2, max_size=8, unique=True
)


@settings(max_examples=250)
@given(
    sites,
    dates,
    altitudes,
    st.sampled_from(["centre", "upper"]),
    st.sampled_from(["none", "standard"]),
)
def test_angles_come_in_order_and_directions_alternate(site, start, hundredths, limb, refraction):
    levels = np.sort(hundredths) / 100
    table = almanac.crossings(
        site, start, start + timedelta(30), levels, limb=limb, refraction=refraction
    )
    morning, evening = oracle.days(table.morning), oracle.days(table.evening)
    assert not (np.diff(morning) <= 0).any()
    assert not (np.diff(evening) >= 0).any()
    for angle in range(len(levels)):
        times = np.stack([morning[:, angle], evening[:, angle]], axis=1).ravel()
        status = np.stack(
            [table.morning_status[:, angle], table.evening_status[:, angle]], 1
        ).ravel()
        assert (np.diff(times[~np.isnan(times)]) >= 0).all()
        side = None
        for index, word in enumerate(status):
            if word == "ok":
                after = "below" if index % 2 else "above"
                assert side != after
                side = after
            else:
                assert side in (None, word)
                side = word


@settings(max_examples=60)
@given(sites, dates, st.integers(0, 20))
def test_a_date_does_not_depend_on_the_period(site, start, offset):
    whole = almanac.crossings(site, start, start + timedelta(20), [-12, -0.5, 3])
    day = whole.dates[min(offset, len(whole.dates) - 1)].item()
    alone = almanac.crossings(site, day, day, [-12, -0.5, 3])
    for name in ("morning", "evening"):
        expected = oracle.days(getattr(whole, name)[whole.dates == np.datetime64(day)])
        np.testing.assert_allclose(
            oracle.days(getattr(alone, name)), expected, rtol=0, atol=0.002 / 86400
        )


@settings(max_examples=15)
@given(latitudes, st.floats(-180, 180), dates)
def test_every_clock_names_the_same_instants(tmp_path_factory, latitude, longitude, day):
    site = {
        "latitude": f"{latitude:.9f}",
        "longitude": f"{longitude:.9f}",
        "timezone": "Europe/Berlin",
    }
    folder, period = tmp_path_factory.mktemp("clock"), {"start": day, "end": day + timedelta(3)}
    tables = [
        section(folder, "depression", site=site, period=period, clock=clock)
        for clock in ("zone", "standard", "utc", "mean-solar", "apparent-solar")
    ]
    for table in tables:
        assert [row["utc"] for row in table] == [row["utc"] for row in tables[0]]
        for row in (row for row in table if row["utc"]):
            # Python reads an offset of under a second as none.
            assert seconds_apart(row["utc"], row["local"]) == 0 or "00:00:00." in row["local"][-13:]


@pytest.mark.parametrize(
    ("zone", "day", "clock", "offset"),
    [
        ("Europe/Berlin", "2027-07-01", "zone", "+02:00"),
        ("Europe/Berlin", "2027-07-01", "standard", "+01:00"),
        ("Europe/Berlin", "2027-07-01", "utc", "+00:00"),
        ("Europe/Berlin", "2027-07-01", "mean-solar", "+00:46"),
        ("Europe/Dublin", "2027-07-01", "standard", "+00:00"),
        ("Europe/Dublin", "2027-01-01", "standard", "+00:00"),
        ("Antarctica/Troll", "2027-07-01", "standard", "+00:00"),
        ("Asia/Kathmandu", "2027-07-01", "zone", "+05:45"),
    ],
)
def test_offsets(tmp_path, zone, day, clock, offset):
    table = section(
        tmp_path, "depression", site=MUNICH | {"timezone": zone}, period=day, clock=clock
    )
    assert {row["local"][23:] for row in table} == {offset}


def test_apparent_solar_time_is_the_hour_angle(tmp_path):
    [morning, *_] = section(
        tmp_path, "depression", site=MUNICH, period="2027-11-03", clock="apparent-solar"
    )
    t = oracle.time(oracle.days([morning["utc"]]))
    ra = oracle.kernel()["earth"].at(t).observe(oracle.kernel()["sun"]).apparent().radec("date")[0]
    expected = datetime(2027, 11, 3) + timedelta(
        hours=(t.gast[0] - ra.hours[0] + 11.5 / 15 + 12) % 24
    )
    assert seconds_apart(morning["local"][:23], expected) < 0.003


def test_solar_clocks_keep_the_stations_date_across_the_date_line(tmp_path):
    apia = {"latitude": -13.86, "longitude": -171.8, "timezone": "Pacific/Apia"}
    table = section(tmp_path, "depression", site=apia, period="2017-10-15", clock="mean-solar")
    assert {(row["local"][:10], row["local"][23:]) for row in table} == {
        ("2017-10-15", "+12:32:48")
    }


def test_a_date_that_the_zone_skipped_or_repeated():
    apia = almanac.Site(latitude_deg=-13.86, longitude_deg=-171.8, timezone="Pacific/Apia")
    table = almanac.crossings(apia, date(2011, 12, 29), date(2012, 1, 1), [0])
    assert table.dates.astype(str).tolist() == ["2011-12-29", "2011-12-31", "2012-01-01"]
    assert np.diff(oracle.days(table.morning[:, 0])) == pytest.approx(1, abs=0.001)
    assert len(almanac.crossings(apia, date(1892, 7, 3), date(1892, 7, 5), [0]).dates) == 4
    with pytest.raises(almanac.InputError, match="skipped the date 2011-12-30"):
        almanac.crossings(apia, date(2011, 12, 30), date(2011, 12, 30), [0])


@pytest.mark.parametrize(
    ("site", "tabulated", "options", "true_arcmin", "tolerance_arcmin"),
    [
        ({}, 0, {"refraction": "standard"}, -34, 0.001),
        # The Nautical Almanac's table, to its last figure.
        ({}, 10, {"refraction": "standard"}, 600 - 5.3, 0.1),
        ({}, 20, {"refraction": "standard"}, 1200 - 2.6, 0.1),
        ({}, -6, {"refraction": "standard"}, -360, 0.001),
        ({"pressure_hpa": 505}, 0, {"refraction": "standard"}, -17, 0.001),
        ({"temperature_c": -40}, 0, {"refraction": "standard"}, -34 * 283 / 233, 0.001),
        ({"height_above_horizon_m": 30.48}, 0, {"dip": True}, -11.7, 0.001),  # 1.17′ √(100 ft)
        ({"height_above_horizon_m": 30.48}, 0, {}, 0, 0.001),
        ({"elevation_m": 4000}, 0, {"dip": True}, 0, 0.001),
    ],
)
def test_refraction_and_dip(site, tabulated, options, true_arcmin, tolerance_arcmin):
    site = almanac.Site(latitude_deg=50, longitude_deg=0, **site)
    times = oracle.days(almanac.crossings(site, DAY, DAY, [tabulated], **options).evening[0])
    assert oracle.look(site, times)[0][0] * 60 == pytest.approx(true_arcmin, abs=tolerance_arcmin)


def test_dut1_and_delta_t():
    site = almanac.Site(latitude_deg=0, longitude_deg=0)
    plain, ahead, later = (
        oracle.days(almanac.crossings(site, DAY, DAY, [0], **options).morning[0])[0] * 86400
        for options in ({"delta_t_s": 0}, {"delta_t_s": 0, "dut1_s": 0.5}, {"delta_t_s": 1000})
    )
    assert ahead - plain == pytest.approx(-0.5, abs=0.002)
    # On 1 March the right ascension gains 225 s a day.
    assert later - plain == pytest.approx(1000 * 225 / 86400, abs=0.02)


def test_the_three_measures_agree(tmp_path):
    tables = [
        section(tmp_path, "depression", site=THULE, angles={"values": values, "measure": measure})
        for measure, values in [
            ("depression", [-5, 6]),
            ("altitude", [5, -6]),
            ("zenith", [85, 96]),
        ]
    ]
    assert tables[0] == tables[1] == tables[2]
    assert [row["altitude_deg"] for row in tables[0]] == ["5", "5", "-6", "-6"]


def test_the_zenith_and_the_nadir_are_never_crossed():
    site = almanac.Site(latitude_deg=0, longitude_deg=0)
    table = almanac.crossings(site, date(2027, 1, 1), date(2027, 12, 31), [90, -90])
    assert {tuple(row) for row in table.morning_status} == {("below", "above")}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((DAY, DAY - timedelta(1), [0]), "before the start"),
        ((date(1749, 12, 31), DAY, [0]), "outside the ephemeris"),
        ((DAY, DAY, [91]), "altitudes_deg"),
        ((DAY, DAY, [float("nan")]), "altitudes_deg"),
        ((DAY, DAY, []), "altitudes_deg"),
        ((datetime(2027, 1, 1, 6), DAY, [0]), "start: give a date without a time of day"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(almanac.InputError, match=message):
        almanac.crossings(almanac.Site(latitude_deg=0, longitude_deg=0), *arguments)


def test_a_site_is_keyword_only_frozen_and_checked():
    with pytest.raises(TypeError):
        almanac.Site("Thule", 76.55, -68.6667)
    with pytest.raises(dataclasses.FrozenInstanceError):
        almanac.Site(latitude_deg=0, longitude_deg=0).latitude_deg = 1
    with pytest.raises(ValueError, match="latitude: nan"):
        almanac.Site(latitude_deg=float("nan"), longitude_deg=0)


def test_the_core_needs_numpy_only():
    code = (
        "import sys, datetime, almanac; d = datetime.date(2027, 1, 1);"
        "almanac.crossings(almanac.Site(latitude_deg=1, longitude_deg=2), d, d, [0]);"
        "print(*sys.modules)"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "numpy" in loaded
    assert not loaded & {"weasyprint", "jinja2", "scipy", "skyfield", "click", "pikepdf", "yaml"}
