"""Every form of time that `sky_at` takes, with the real libraries."""

from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from astropy.time import Time
from astropy.utils import iers

import almanac
from almanac import InputError, Site
from support import oracle

iers.conf.auto_download, iers.conf.auto_max_age = False, None  # Whatever today's date is.

SITE = Site(latitude_deg=60, longitude_deg=10)
OSLO = ZoneInfo("Europe/Oslo")
# Unsorted, and in summer time, in winter time, and just after the clocks go forward.
UTC_TEXTS = ["2015-07-01T10:00:00", "2015-01-01T11:00:00", "2015-03-29T01:00:00"]
LOCAL_TEXTS = ["2015-07-01 12:00", "2015-01-01T12:00:00.000", "20150329T030000"]
IN_UTC = np.array(UTC_TEXTS, "datetime64[s]")
AWARE = [datetime.fromisoformat(text).replace(tzinfo=OSLO) for text in LOCAL_TEXTS]
NAIVE = [each.replace(tzinfo=None) for each in AWARE]


def azimuths(times, zone=None):
    return almanac.sky_at(SITE, times, "sun_azimuth_deg", timezone=zone)["sun_azimuth_deg"]


def expected(times=IN_UTC):
    """Within 0.2″, which is a hundredth of a second of time."""
    return pytest.approx(oracle.look(SITE, oracle.days(times))[1], abs=6e-5)


FORMS = {
    "datetimes": lambda: (AWARE, None),
    "naive datetimes": lambda: (NAIVE, OSLO),
    "text": lambda: (LOCAL_TEXTS, "Europe/Oslo"),
    "text with offsets": lambda: (
        ["2015-07-01T06:30-03:30", "2015-01-01 11:00Z", "2015-03-29T03:00:00+0200"],
        None,
    ),
    "mixed": lambda: ([AWARE[0], "2015-01-01T11:00:00Z", np.datetime64("2015-03-29T03:00")], OSLO),
    "strings": lambda: (np.array(UTC_TEXTS), UTC),
    "big-endian": lambda: (IN_UTC.astype(">M8[s]"), "UTC"),
    "strided": lambda: (IN_UTC.repeat(2)[::2] + np.timedelta64(330, "m"), "UTC+5:30"),
    "pandas index": lambda: (pd.DatetimeIndex(AWARE), None),
    "pandas series": lambda: (pd.Series(AWARE, index=[7, 3, 5]), None),
    "pandas array": lambda: (pd.Series(AWARE).array, None),
    "pandas naive": lambda: (pd.Series(NAIVE).astype("datetime64[ns]"), "Europe/Oslo"),
    "pandas text": lambda: (pd.Series(LOCAL_TEXTS, dtype="string"), "Europe/Oslo"),
    "pandas stamps": lambda: (list(pd.DatetimeIndex(AWARE)), None),
    "polars": lambda: (pl.Series(NAIVE).dt.replace_time_zone("Europe/Oslo"), None),
    "polars naive": lambda: (pl.Series(NAIVE), "Europe/Oslo"),
    "polars text": lambda: (pl.Series(UTC_TEXTS), "UTC"),
    "xarray": lambda: (xr.DataArray(IN_UTC, dims="time"), "UTC"),
    "xarray with a zone": lambda: (xr.Dataset(coords={"time": pd.DatetimeIndex(AWARE)}).time, None),
    "astropy ut1": lambda: (Time(UTC_TEXTS, scale="ut1"), None),
    **{
        f"astropy {scale}": lambda scale=scale: (getattr(Time(UTC_TEXTS), scale), None)
        for scale in ("utc", "tai", "tt", "tdb", "tcg", "tcb")
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_instants(form):
    assert azimuths(*FORMS[form]()) == expected()


@pytest.mark.parametrize(
    "unit", ["Y", "M", "W", "D", "h", "15m", "m", "s", "ms", "us", "ns", "ps", "fs", "as"]
)
def test_each_unit_of_datetime64(unit):
    times = np.array([-7, 0, 9], f"datetime64[{unit}]")
    in_ms = np.zeros(3, "M8[ms]") if unit in ("fs", "as") else times.astype("M8[ms]")
    assert azimuths(times, "UTC") == expected(in_ms)


def masked_time():
    times = Time(UTC_TEXTS)
    times[1] = np.ma.masked
    return times, None


@pytest.mark.parametrize(
    "form",
    [
        lambda: ([AWARE[0], None, AWARE[2]], None),
        lambda: ([LOCAL_TEXTS[0], "", LOCAL_TEXTS[2]], OSLO),
        lambda: (np.ma.array(IN_UTC, mask=[0, 1, 0]), "UTC"),
        lambda: (pd.Series([AWARE[0], pd.NaT, AWARE[2]]), None),
        lambda: (pd.Series([NAIVE[0], pd.NaT, NAIVE[2]]), OSLO),
        lambda: (pd.Series([LOCAL_TEXTS[0], pd.NA, LOCAL_TEXTS[2]], dtype="string"), OSLO),
        lambda: (pl.Series([AWARE[0], None, AWARE[2]]), None),
        masked_time,
    ],
)
def test_a_missing_time_gives_nan_nat_or_false(form):
    times, zone = form()
    config = {"site": {"lat": 60, "lon": 10}, "windows": {"w": {"altitude": {"from": -80}}}}
    sky = almanac.sky_at(config, times, timezone=zone)
    assert sky["sun_azimuth_deg"][[0, 2]] == expected(IN_UTC[[0, 2]])
    assert np.isnan(sky["moon_illumination"][1]) and np.isnat(sky["night"][1])
    assert sky["w_open"].tolist() == [True, False, True]


def test_shapes_are_kept_from_none_to_many_blocks():
    for single in (AWARE[0], "2015-07-01T10:00Z", pd.Timestamp(AWARE[0]), Time(UTC_TEXTS[0])):
        assert azimuths(single).shape == () and azimuths(single)[None] == expected(IN_UTC[:1])
    assert azimuths(date(2015, 7, 1), "UTC-10")[None] == expected(IN_UTC[:1])
    for empty in (
        [],
        np.empty((0, 3), "M8[s]"),
        pd.DatetimeIndex([]),
        pl.Series([], dtype=pl.Datetime),
    ):
        assert {a.shape for a in almanac.sky_at(SITE, empty).values()} == {np.shape(empty)}
    grid = np.full((3, 20_000), np.datetime64("NaT", "s"))
    grid[:, 9000] = IN_UTC
    for times, turn in (
        (grid, np.asarray),
        (grid.T, np.transpose),
        (xr.DataArray(grid), np.asarray),
    ):
        found = turn(azimuths(times, "UTC"))
        assert found[:, 9000] == expected() and np.isnan(found).sum() == grid.size - 3


def test_a_day_with_a_leap_second_and_the_time_before_utc():
    near = np.array(["2015-06-30T23:59:59", "2015-07-01T00:00:00"], "M8[s]")
    texts = ["2015-06-30T23:59:59", "2015-06-30T23:59:60"]
    assert azimuths(Time(texts)) == expected(near) and azimuths(texts, "UTC") == expected(near)
    ut1 = np.array(["1800-01-01T00:00"], "M8[s]")
    assert azimuths(Time(oracle.time(oracle.days(ut1)).tt, format="jd", scale="tt")) == expected(
        ut1
    )


def test_every_hour_of_a_year_in_a_zone_with_summer_time():
    index = pd.date_range("2026-01-01", "2027-01-01", freq="30min", tz="Australia/Lord_Howe")
    is_single = ~index.tz_localize(None).duplicated(keep=False)
    local = azimuths(index[is_single].tz_localize(None), "Australia/Lord_Howe")
    # An instant at 12h UTC may fall on either side of the daily fit's seam, a step of 0.005″.
    assert local == pytest.approx(azimuths(index[is_single]), abs=1e-5)


@pytest.mark.parametrize(
    ("times", "zone", "message"),
    [
        (NAIVE, None, "timezone: missing"),
        ([AWARE[0], NAIVE[1]], None, "timezone: missing"),
        (IN_UTC, "Oslo/Europe", "timezone: "),
        (IN_UTC, 1, "timezone: expected text"),
        (
            ["2015-01-01", "2015-03-29 02:00"],
            OSLO,
            "index 1: the time 2015-03-29T02:00:00 does not exist in Europe/Oslo",
        ),
        (["2015-10-25 02:59:59"], OSLO, "the time 2015-10-25T02:59:59 occurs twice"),
        (["2015-02-29T00:00Z"], None, "cannot read '2015-02-29T00:00Z'"),
        (["2015-01-01T00:60Z"], None, "cannot read"),
        (["2015-13-01T00:00Z"], None, "cannot read"),
        (["01/02/2015"], "UTC", "cannot read"),
        ([None, "2201-01-01T00:00Z"], None, "index 1: 2201-01-01.* is outside the ephemeris"),
        (np.array([1.7e9]), "UTC", "not numbers"),
        (pd.Series([1, 2]), "UTC", "not numbers"),
        ([1, 2], "UTC", "times: expected"),
    ],
)
def test_a_time_that_is_not_one_instant_is_refused(times, zone, message):
    with pytest.raises(InputError, match=message):
        azimuths(times, zone)


def test_a_zone_without_effect_is_warned_of():
    with pytest.warns(almanac.AlmanacWarning, match="timezone: has no effect"):
        assert azimuths(AWARE, "UTC") == expected()
