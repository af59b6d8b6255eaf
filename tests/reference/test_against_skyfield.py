from datetime import date

import numpy as np
import pytest

import almanac
from almanac.sky.ephemerides import de440
from almanac.sky.fit import DATA_DIR
from almanac.sky.observer import Body, moon, view
from almanac.sky.timescales import TimeScales
from support import oracle
from support.helpers import MUNICH, THULE, section

ALTITUDES_DEG = [-89, -60, -23, -18, -12, -8.5, -6, -3, -0.8333, 0, 5, 23, 45, 80, 89.9]
SECOND = 1 / 86400


def assert_on_level(altitude_at, times, levels_deg):
    """Within 0.03 s, or 0.05″ where the Sun grazes: the accuracy that the book states."""
    altitude = altitude_at(times)
    error_deg = np.abs(altitude - levels_deg)
    doubtful = error_deg > 0.05 / 3600
    if doubtful.any():
        rate = np.abs(altitude_at(times[doubtful] + SECOND) - altitude[doubtful])
        assert (error_deg[doubtful] / rate).max() <= 0.03


@pytest.mark.parametrize(
    ("latitude", "longitude", "zone", "year"),
    [
        (76.55, -68.6667, "UTC", 2027),
        (42.36, -71.06, "America/New_York", 2024),
        (0, 179.9, "UTC+12", 2200),
        (-77.85, 166.67, "Antarctica/McMurdo", 1968),
        (-23.4, -45, "UTC", 1750),
        (89.9, 30, "UTC", 2027),
        (-89.95, -120, "UTC", 2027),
        (89.999, 0, "UTC", 2028),
        (90, 0, "UTC", 2027),
        (-90, 139, "Antarctica/South_Pole", 2027),
    ],
)
def test_a_year_of_crossings_is_exact_and_complete(latitude, longitude, zone, year):
    site = almanac.Site(
        latitude_deg=latitude, longitude_deg=longitude, elevation_m=300, timezone=zone
    )
    levels = np.array(ALTITUDES_DEG)
    table = almanac.crossings(site, date(year, 1, 1), date(year, 12, 31), levels)
    times = oracle.days(np.stack([table.morning, table.evening], axis=1))  # [day, event, angle]
    found = ~np.isnan(times)
    assert_on_level(lambda t: oracle.look(site, t)[0], times[found], levels[np.nonzero(found)[2]])

    # Between two true extremes a level is crossed once or not at all.
    first = oracle.days(table.dates.astype("datetime64[ms]"))[0]
    turns, altitudes = oracle.turning_points(site, first + 1.5, first + len(table.dates) - 1.5)
    above = altitudes[:, None] > levels
    compared = 0
    for angle in range(len(levels)):
        for event, expected in enumerate([~above[:-1] & above[1:], above[:-1] & ~above[1:]]):
            counts = np.histogram(times[:, event, angle][found[:, event, angle]], turns)[0]
            assert counts.tolist() == expected[:, angle].astype(int).tolist()
            compared += counts.sum()
    assert compared >= 16

    # A day without a crossing lies wholly on the side that its status names.
    noons = oracle.days(table.dates.astype("datetime64[ms]")) + 0.5 - longitude / 360
    side = np.where(oracle.look(site, noons)[0][:, None] > levels, "above", "below")
    quiet = ~found.any(axis=1)
    assert (table.morning_status[quiet] == side[quiet]).all()
    assert (table.evening_status[quiet] == side[quiet]).all()

    azimuths = np.stack([table.morning_azimuth_deg, table.evening_azimuth_deg], axis=1)[found]
    altitude, azimuth, _ = oracle.look(site, times[found])
    on_sky_deg = np.abs((azimuths - azimuth + 180) % 360 - 180) * np.cos(np.radians(altitude))
    assert on_sky_deg.max() < 0.05 / 3600


@pytest.mark.parametrize(("limb", "sign"), [("upper", 1), ("lower", -1)])
@pytest.mark.parametrize("latitude", [5, 76.55, -90])
def test_limbs_follow_the_true_semidiameter(limb, sign, latitude):
    site, levels = almanac.Site(latitude_deg=latitude, longitude_deg=20), np.array([-6, 0, 20, 85])
    table = almanac.crossings(site, date(2027, 1, 1), date(2027, 12, 31), levels, limb=limb)
    times = oracle.days(np.concatenate([table.morning, table.evening]))
    found = ~np.isnan(times)
    assert found.sum() >= 6
    assert_on_level(
        lambda t: oracle.limb_altitude(site, t, sign=sign),
        times[found],
        levels[np.nonzero(found)[1]],
    )


@pytest.mark.parametrize(("name", "limit_arcsec"), [("sun", 0.01), ("moon", 0.1)])
def test_the_fit_holds_from_1750_to_2200(name, limit_arcsec):
    """Far inside the 0.05″ and 1″ that are promised."""
    site = almanac.Site(latitude_deg=-33, longitude_deg=151, elevation_m=2000)
    times = np.random.default_rng(1).uniform(-91311, 73413, 2000)
    seen = view(site, Body() if name == "sun" else moon(TimeScales()), times)
    altitude, azimuth, _ = oracle.look(site, times, name)
    across = ((seen.azimuth_deg - azimuth + 180) % 360 - 180) * np.cos(np.radians(altitude))
    assert np.hypot(seen.altitude_deg - altitude, across).max() * 3600 < limit_arcsec


def test_the_fit_is_under_six_megabytes():
    assert 0 < sum(path.stat().st_size for path in DATA_DIR.iterdir()) < 6_000_000


def test_nutation_and_obliquity():
    from skyfield.nutationlib import iau2000a_radians, mean_obliquity

    tt_days = np.linspace(-90000, 73000, 300)
    t = oracle.TIMESCALE.tt_jd(2451545.0, tt_days)
    d_psi, d_epsilon = iau2000a_radians(t)
    expected = [d_psi, d_epsilon, np.radians(mean_obliquity(t.tdb) / 3600) + d_epsilon]
    # A fifth of the last figure printed.
    assert np.degrees(np.abs(np.array(de440.axis(tt_days)) - expected)).max() * 3600 < 0.002


@pytest.mark.parametrize("place", [THULE, MUNICH, {"latitude": -90, "longitude": 0}])
def test_nights_against_sampling_every_minute(tmp_path, place):
    site = almanac.Site(latitude_deg=place["latitude"], longitude_deg=place["longitude"])
    period = {"start": "2027-10-12", "end": "2027-11-05"} if site.latitude_deg > 0 else "2027-05"
    nights = section(tmp_path, "nights", site=place, period=period)
    first_noon = oracle.days([nights[0]["date"] + "T12:00"])[0] - site.longitude_deg / 360
    grid = first_noon + (np.arange(1440 * len(nights)) + 0.5) / 1440
    night = (oracle.look(site, grid)[0] < -18).reshape(-1, 1440)
    down = (oracle.limb_altitude(site, grid, "moon") < -34 / 60).reshape(-1, 1440)
    assert night.any() and down.any() and not down.all()
    for row, is_night, is_down in zip(nights, night, down, strict=True):
        # Each of up to four edges is sampled to half a minute.
        assert float(row["night_hours"]) * 60 == pytest.approx(is_night.sum(), abs=1)
        assert float(row["dark_hours"]) * 60 == pytest.approx((is_night & is_down).sum(), abs=2)
        spans = zip(row["dark_begin"].split(), row["dark_end"].split(), strict=True)
        assert sum(np.ptp(oracle.days(span)) for span in spans) * 24 == pytest.approx(
            float(row["dark_hours"]), abs=1e-4
        )
        if row["moonrise"] in ("above", "below"):
            assert row["moonset"] == row["moonrise"]
            assert set(is_down) == {row["moonrise"] == "below"}
    events = [
        t for row in nights for key in ("moonrise", "moonset") for t in row[key].split() if "T" in t
    ]
    assert len(events) == np.count_nonzero(np.diff(down.ravel()))
    assert (
        np.abs(oracle.limb_altitude(site, oracle.days(events), "moon") + 34 / 60).max() < 1 / 3600
    )

    midnights = oracle.time(oracle.days([row["midnight"] for row in nights]))
    sidereal = (midnights.gast + site.longitude_deg / 15) % 24
    assert [float(row["sidereal_time_hours"]) for row in nights] == pytest.approx(
        sidereal, abs=2e-6
    )
    assert [float(row["julian_date"]) for row in nights] == pytest.approx(
        midnights.ut1, abs=1e-6, rel=0
    )
    middles = oracle.time(first_noon + 0.5 + np.arange(len(nights)))
    seen = oracle.kernel()["earth"].at(middles).observe(oracle.kernel()["moon"])
    lit = seen.fraction_illuminated(oracle.kernel()["sun"])
    assert [float(row["moon_illumination"]) for row in nights] == pytest.approx(lit, abs=3e-4)
