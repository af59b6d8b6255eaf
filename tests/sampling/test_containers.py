"""A mask or a zone is never dropped in silence, whatever holds the times or the positions."""

from datetime import UTC, datetime, timedelta, timezone

import astropy.units as u
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import pytz
import xarray as xr
from astropy.table import MaskedColumn
from astropy.time import Time
from astropy.utils.masked import Masked

import almanac
from almanac import AlmanacWarning, InputError, Positions, Site, sky_at
from support import oracle

SITE = Site(latitude_deg=60, longitude_deg=10)
IN_UTC = np.array(["2027-03-01T18:00", "2027-03-01T20:00"], "M8[ms]")
ZONED = pd.DatetimeIndex(IN_UTC, tz="UTC").tz_convert("Europe/Oslo")
HIDDEN = [False, True]


def altitudes(times, where=SITE, **options):
    return sky_at(where, times, "sun_altitude_deg", **options)["sun_altitude_deg"].ravel().tolist()


def right(count=2, hidden=0):
    figures = [*oracle.look(SITE, oracle.days(IN_UTC))[0][:count], *[np.nan] * hidden]
    return pytest.approx(figures, abs=1e-4, nan_ok=True)


@pytest.mark.parametrize(
    "latitudes",
    [
        MaskedColumn([60.0, 60.0], mask=HIDDEN, unit="deg"),
        Masked([60, 60] * u.deg, mask=HIDDEN),
        Masked(np.array([60.0, 60.0]), mask=HIDDEN),
        np.ma.array([60, 60], mask=HIDDEN),
    ],
)
def test_a_masked_position(latitudes):
    where = Positions(latitude_deg=latitudes, longitude_deg=10)
    assert altitudes(IN_UTC, where, timezone="UTC") == right(1, hidden=1)


@pytest.mark.parametrize("masked", [np.ma.array, Masked, MaskedColumn])
@pytest.mark.parametrize("kind", ["M8[ms]", object, str])
def test_a_masked_time(masked, kind):
    times = masked(IN_UTC.astype(kind), mask=HIDDEN)
    assert altitudes(times, timezone="UTC") == right(1, hidden=1)


@pytest.mark.parametrize(
    ("times", "count"),
    [
        (pa.array(ZONED), 2),
        (pa.chunked_array([pa.array(ZONED)]), 2),
        (pa.array(ZONED)[0], 1),
        (pd.Series(ZONED).astype(pd.ArrowDtype(pa.array(ZONED).type)), 2),
        (xr.DataArray(ZONED), 2),
        (xr.DataArray(ZONED[0]), 1),
        (pd.DataFrame({"time": ZONED}), 2),
        (list(Time(IN_UTC)), 2),
    ],
)
def test_a_zone_is_kept(times, count):
    assert altitudes(times) == right(count)
    with pytest.warns(AlmanacWarning, match="timezone: has no effect"):
        assert altitudes(times, timezone="Europe/Oslo") == right(count)


@pytest.mark.parametrize("table", [pl.DataFrame({"t": list(ZONED)}), pa.table({"t": ZONED})])
def test_a_table_that_would_lose_its_zone_is_refused(table):
    with pytest.raises(InputError, match=r"^times: (this is a table|expected)"):
        altitudes(table, timezone="Europe/Oslo")


@pytest.mark.parametrize(
    ("zone", "hours"),
    [
        (pytz.utc, 0),
        (UTC, 0),
        (timezone(timedelta(hours=-3)), -3),
        (pytz.timezone("Europe/Oslo"), 1),
    ],
)
def test_a_zone_as_an_object(zone, hours):
    assert altitudes(IN_UTC + np.timedelta64(hours, "h"), timezone=zone) == right()


@pytest.mark.parametrize("times", [pd.Series([np.nan] * 2), pl.Series([None] * 2), [None] * 2])
def test_a_column_in_which_every_time_is_missing(times):
    assert altitudes(times) == right(0, hidden=2)


def test_the_order_settles_the_repeated_hour_as_in_pandas():
    zoned = pd.date_range("2027-10-30 23:00", periods=12, freq="20min", tz="UTC")
    local = zoned.tz_convert("Europe/Oslo").tz_localize(None)
    assert (local.tz_localize("Europe/Oslo", ambiguous="infer") == zoned).all()
    assert altitudes(local, timezone="Europe/Oslo", ambiguous="infer") == pytest.approx(
        altitudes(zoned), abs=1e-8
    )
    with pytest.raises(InputError, match="index 3"):
        altitudes(local[:5], timezone="Europe/Oslo", ambiguous="infer")


def test_a_single_time_whose_zone_xarray_has_dropped():
    single = xr.Dataset(coords={"time": ZONED})["time"][0]
    with pytest.raises(InputError, match='give timezone="UTC"'):
        altitudes(single, timezone="Europe/Oslo")
    assert altitudes(single, timezone="UTC") == right(1)


def test_a_doubtful_site_or_time_gets_a_warning():
    site = Site(latitude_deg=20.7, longitude_deg=156.3, timezone="Pacific/Honolulu")
    with pytest.warns(AlmanacWarning, match="the other sign would fit"):
        altitudes(ZONED, site)
    with pytest.warns(AlmanacWarning, match="the other sign would fit"):
        almanac.crossings(site, "2027-03-01", "2027-03-01", [-6])
    with pytest.warns(AlmanacWarning, match="local mean time"):
        altitudes([datetime(2027, 3, 1, 19, tzinfo=pytz.timezone("Europe/Oslo"))])


def test_the_nights_need_no_angles():
    config = {"site": {"lat": 52, "lon": 10}, "windows": {"dark": {"depression": 18}}}
    assert len(almanac.arrays(config, "nights", date="2024-03")["date"]) == 31
