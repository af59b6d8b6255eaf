"""`sky_at` and `arrays`, against Skyfield and against the book."""

import random
import subprocess
import sys
import tracemalloc
import warnings

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from skyfield import almanac as skyfield_almanac
from skyfield.api import Star, wgs84

import almanac
from almanac import InputError, Positions, Site, sky_at
from almanac.sections import SECTIONS
from support import oracle
from support.generator import draw_config
from support.helpers import MUNICH, POLE, ROOT, TROMSO, write_full_config

DOME = {"site": MUNICH, "targets": {"Vega": {"ra": "18 36 56", "dec": "38 47"}}}


def instants(seed, count, first="1750-01-01", last="2200-12-31"):
    ends = np.array([first, last], "datetime64[ms]").astype(np.int64)
    return np.random.default_rng(seed).integers(*ends, count).astype("datetime64[ms]")


def apart_arcsec(sky, body, altitude_deg, azimuth_deg):
    def unit(altitude, azimuth):
        return np.stack(
            [np.sin(altitude), *(np.cos(altitude) * f(azimuth) for f in (np.sin, np.cos))]
        )

    ours = unit(*np.radians([sky[f"{body}_altitude_deg"], sky[f"{body}_azimuth_deg"]]))
    theirs = unit(*np.radians([altitude_deg, azimuth_deg]))
    return 3600 * np.degrees(np.linalg.norm(ours - theirs, axis=0))


@pytest.mark.parametrize("position", [(48, 11.5, 500), (-90, 0, 2835), (0.3, -179.9, 0)])
def test_the_sun_and_the_moon_against_skyfield(position):
    site = Site(
        **dict(zip(("latitude_deg", "longitude_deg", "elevation_m"), position, strict=True))
    )
    times = instants(1, 300)
    sky = sky_at(site, times, timezone="UTC", dut1_s=0.6)
    with oracle.time_scales(None, 0.6):
        for body, most_arcsec in (("sun", 0.2), ("moon", 1)):
            theirs = oracle.look(site, oracle.days(times), body)[:2]
            assert apart_arcsec(sky, body, *theirs).max() < most_arcsec
        lit = skyfield_almanac.fraction_illuminated(
            oracle.kernel(), "moon", oracle.time(oracle.days(times))
        )
    # Skyfield's phase angle has the light time in another way.
    assert sky["moon_illumination"] == pytest.approx(lit, abs=2e-4)
    assert all((own >= 0).all() and (own <= 360).all() for k, own in sky.items() if "azim" in k)


def test_a_track_against_skyfield():
    dice, times = np.random.default_rng(2), instants(2, 9000, "2027-01-01", "2027-01-03")
    place = dice.uniform(-90, 90, 9000), dice.uniform(-180, 360, 9000), dice.uniform(0, 4e4, 9000)
    track = Positions(np.radians(place[0]) * u.rad, place[1], place[2] / 1000 * u.km)
    sky = sky_at(track, times, timezone="UTC")
    assert list(sky)[-1] == "moon_illumination" and len(sky) == 5
    some = slice(None, None, 90)  # From both blocks.
    observer = oracle.kernel()["earth"] + wgs84.latlon(*(each[some] for each in place))
    for body, most_arcsec in (("sun", 0.2), ("moon", 1)):
        seen = observer.at(oracle.time(oracle.days(times[some]))).observe(oracle.kernel()[body])
        theirs = (each.degrees for each in seen.apparent(()).altaz()[:2])
        assert apart_arcsec({k: v[some] for k, v in sky.items()}, body, *theirs).max() < most_arcsec


def test_positions_broadcast_and_may_be_missing():
    track = Positions([[10], [np.nan], [30]], 20)
    found = sky_at(track, ["2027-03-20T10:47Z", "2027-06-21T10:42Z"], "sun_zenith_deg")
    # At apparent noon, the zenith angle is the latitude less the declination.
    expected = [[10.2, 13.4], [np.nan, np.nan], [30.2, 6.6]]
    assert found["sun_zenith_deg"] == pytest.approx(np.array(expected), abs=0.06, nan_ok=True)


def test_a_target_and_sidereal_time_against_skyfield():
    times = instants(3, 60, "2027-01-01", "2028-01-01")
    keys = ["altitude_deg", "azimuth_deg", "airmass", "moon_separation_deg"]
    sky = sky_at(DOME, times, [*(f"Vega_{k}" for k in keys), "sidereal_time_hours"], timezone="UTC")
    time = oracle.time(oracle.days(times))
    here = (oracle.kernel()["earth"] + wgs84.latlon(48, 11.5)).at(time)
    vega = here.observe(Star(ra_hours=(18, 36, 56), dec_degrees=(38, 47, 0))).apparent((10,))
    altitude, azimuth, _ = vega.altaz()
    assert apart_arcsec(sky, "Vega", altitude.degrees, azimuth.degrees).max() < 0.1
    secant = np.where(altitude.degrees > 0, 1 / np.sin(altitude.radians), np.nan)
    assert sky["Vega_airmass"] == pytest.approx(secant, rel=1e-4, nan_ok=True)
    moon = here.observe(oracle.kernel()["moon"]).apparent(())
    assert sky["Vega_moon_separation_deg"] == pytest.approx(
        vega.separation_from(moon).degrees, abs=3e-4
    )
    assert sky["sidereal_time_hours"] == pytest.approx((time.gast + 11.5 / 15) % 24, abs=1e-6)


@pytest.mark.parametrize("ephemeris", ["de440", "woolf"])
def test_the_books_crossings_have_their_angles_with_refraction_and_shadow(ephemeris):
    angles = {"values": [-30, -1, 0, 0.5, 3, 12], "measure": "depression", "refraction": "standard"}
    config = {"site": MUNICH | {"pressure": 800}, "period": "2027-04", "angles": angles}
    config |= {"depression": {"shadow_height": True}, "heights": {"screening_km": 20}}
    config |= {"ephemeris": ephemeris, "dut1": 30}
    book = almanac.arrays(config)
    keys = ["sun_depression_deg", "sun_zenith_deg", "sun_azimuth_deg", "shadow_height_km"]
    sky = sky_at(config, book["utc"], keys, timezone="UTC", refraction="standard")
    # The book's times are rounded to 1 ms, which is 4e-6°, and its figures to 4 and 2 decimals.
    assert sky["sun_depression_deg"] == pytest.approx(-book["altitude_deg"], abs=2e-5)
    assert sky["sun_zenith_deg"] == pytest.approx(90 - book["altitude_deg"], abs=2e-5)
    assert sky["sun_azimuth_deg"] == pytest.approx(book["azimuth_deg"], abs=1e-4)
    assert sky["shadow_height_km"] == pytest.approx(book["shadow_height_km"], abs=0.01, nan_ok=True)


def test_the_magnetic_columns_at_the_books_times():
    config = {"site": MUNICH, "period": "2027-01", "magnetic": {"height_km": 300}}
    book = almanac.arrays(config | {"angles": {"values": [6]}}, "magnetic")
    times = [book["magnetic_midnight"], book["conjugate_sunset"]]
    keys = ["magnetic_time_hours", "conjugate_sun_altitude_deg"]
    hours, altitude_deg = sky_at(config, np.array(times), keys, timezone="UTC").values()
    assert (hours[0] + 12) % 24 == pytest.approx(np.full(31, 12), abs=1e-6)
    assert ((hours >= 0) & (hours < 24)).all()
    dip_deg = np.degrees(np.arccos(6371 / 6671))
    assert altitude_deg[1] == pytest.approx(np.full(31, -dip_deg), abs=1e-5)
    open_line = {"site": {"name": "Thule", "lat": 76.55, "lon": -68.7}}
    assert np.isnan(sky_at(open_line, "2027-01-01T00:00Z", keys)[keys[1]])


SEEDS_WITH_RULES = [seed for seed in range(90) if "windows" in draw_config(seed)]


@pytest.mark.parametrize("seed", SEEDS_WITH_RULES)
def test_a_rule_is_open_in_the_books_windows_and_nights_have_their_dates(seed):
    config, step = draw_config(seed), np.timedelta64(2, "ms")
    with warnings.catch_warnings(action="ignore"):
        book, nights = almanac.arrays(config, "windows"), almanac.arrays(config, "nights")
        first, last = (
            nights["midnight"][0] + np.timedelta64(12, "h"),
            nights["midnight"][-1] - np.timedelta64(14, "h"),
        )
        edges = np.concatenate([book["begin"], book["end"]])
        times = np.concatenate(
            [edges - step, edges + step, instants(seed, 500, first, max(last, first + step))]
        )
        times = times[(times > first) & (times < last)]
        # A few by themselves too, so that the search has little more than those days.
        few = np.array(random.Random(seed).sample(list(times), min(2, len(times))), times.dtype)
        found = [(own, sky_at(config, own, timezone="UTC")) for own in (times, few)]
        dates = sky_at(config, nights["midnight"], "night", timezone="UTC")["night"]
    assert (dates == nights["date"]).all()
    for name in config["windows"]:
        begins, ends = (book[key][book["window"] == name] for key in ("begin", "end"))
        for own, sky in found:
            expected = ((begins <= own[:, None]) & (own[:, None] < ends)).any(axis=1)
            assert (sky[f"{name}_open"] == expected).all()


def test_a_window_includes_its_begin_and_not_its_end():
    config = {"site": TROMSO, "period": "2027-03", "windows": {"w": {"depression": 12}}}
    book = almanac.arrays(config | {"book": {"sections": ["windows"]}}, "windows")
    begins, ends = sky_at(config, np.array([book["begin"], book["end"]]), timezone="UTC")["w_open"]
    # Either search may round a rare edge the other way.
    assert begins.sum() >= 30 and ends.sum() <= 1 and len(begins) == 31


def test_times_decades_apart_do_not_search_the_years_between(monkeypatch):
    from almanac.events import conditions

    searched_days, track = [], conditions.Track
    monkeypatch.setattr(
        conditions, "Track", lambda *a: searched_days.append(a[3] - a[2]) or track(*a)
    )
    config = {"site": POLE, "windows": {"w": {"depression": 12, "min_length": "20 d"}}}
    times = ["2190-06-21T00:00Z", "1760-06-21T00:00Z", "1987-12-21T00:00Z"]
    assert sky_at(config, times)["w_open"].tolist() == [True, True, False]
    assert 0 < sum(searched_days) < 200


def test_a_night_begins_at_mean_noon_and_has_the_zones_date():
    apia = Site(latitude_deg=-13.8, longitude_deg=-171.75, timezone="Pacific/Apia")
    times = ["2027-03-01T23:26:59Z", "2027-03-01T23:27:01Z", "2000-03-01T23:27:01Z"]
    dates = sky_at(apia, times)["night"].astype(str).tolist()
    assert dates == ["2027-03-01", "2027-03-02", "2000-03-01"]  # Samoa crossed the line in 2011.


def test_memory_does_not_grow_with_the_times():
    times = np.datetime64("2027-01-01", "s") + np.arange(2_000_000)
    site = Site(latitude_deg=48, longitude_deg=11)
    sky_at(site, times[:1], timezone="UTC+1")
    tracemalloc.start()
    sky = sky_at(site, times, ["sun_altitude_deg", "night"], timezone="UTC+1")
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak_bytes - sum(each.nbytes for each in sky.values()) < times.nbytes / 4


def test_no_library_of_the_callers_is_imported():
    code = (
        "import sys, almanac; almanac.sky_at('configs/thule.yaml', ['2027-01-01T00:00Z']);"
        "print({'pandas', 'polars', 'xarray', 'astropy', 'weasyprint'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).strip() == b"set()"


@pytest.mark.filterwarnings("ignore:.*never opens")
@pytest.mark.parametrize("section", SECTIONS)
def test_arrays_hold_the_rows_of_table(tmp_path, section):
    period = {"start": "2026-08-10", "end": "2026-08-13"}
    far_north = TROMSO | {"latitude": 82.5, "longitude": -62.3, "timezone": "UTC-4"}
    is_of_nights = section in ("chart", "windows")  # These have no rows in the polar day.
    path = write_full_config(tmp_path, TROMSO | MUNICH if is_of_nights else far_north, period)
    rows, found = almanac.table(path, section), almanac.arrays(path, section)
    assert len(pd.DataFrame(found)) == len(rows) > 0 and object not in [
        a.dtype for a in found.values()
    ]
    other = almanac.arrays(path, section, date="2027-11-09")
    assert {k: a.dtype.kind for k, a in other.items()} == {
        k: a.dtype.kind for k, a in found.items()
    }
    for number, row in enumerate(rows):
        for key, value in row.items():
            if found[key].dtype == "datetime64[ms]":
                texts = value.split() if isinstance(value, str) else value or []
                own = [
                    found.get(k, found[key][:0])[number:][:1] for k in (key, f"{key}_2", f"{key}_3")
                ]
                said = [str(t) for t in np.concatenate(own) if not np.isnat(t)]
                status = found[f"{key}_status"][number] if f"{key}_status" in found else ""
                assert said + [status] * (status in ("above", "below")) == [t[:23] for t in texts]
            elif found[key].dtype.kind == "f":
                assert found[key][number] == value or (
                    value is None and np.isnan(found[key][number])
                )
            else:
                assert str(found[key][number]) == value


def test_a_config_as_a_mapping_gives_the_same_book_as_its_file(tmp_path):
    site = {
        "name": "Old Hut",
        "latitude": (48 * u.deg).to(u.rad),
        "longitude": 1e-5,
        "elevation": 1 * u.km,
    }
    config = {
        "site": site,
        "period": np.datetime64("2027-03-01"),
        "angles": {"values": np.array([6, 12])},
    }
    (tmp_path / "old-hut.yaml").write_text(
        "site: {name: Old Hut, lat: 48, lon: 0.00001, elevation: 1000}\n"
        "period: 2027-03-01\nangles: {values: [6, 12]}"
    )
    [ours], [theirs] = (
        almanac.build(each, tmp_path / name, formats="csv")
        for name, each in (("a", config), ("b", tmp_path / "old-hut.yaml"))
    )
    assert (ours.name, ours.read_bytes()) == (theirs.name, theirs.read_bytes())


def test_quantities_and_other_forms_of_dates_are_converted():
    site = Site(latitude_deg=2880 * u.arcmin, longitude_deg=0.2 * u.rad, temperature_c=263.15 * u.K)
    assert (site.latitude_deg, site.temperature_c) == pytest.approx((48, -10))
    plain = almanac.crossings(site, "2027-03-01", "2027-03-02", [-3.0], dut1_s=30)
    for start, angle in (
        (np.datetime64("2027-03-01T00:00"), (-3 * u.deg).to(u.rad)),
        (pd.Timestamp("2027-03-01", tz="Europe/Oslo"), [-180 * u.arcmin]),
    ):
        found = almanac.crossings(site, start, "2027-03-02", angle, dut1_s=0.5 * u.min)
        assert (found.morning == plain.morning).all()
    assert "at 48, 11.4592: 2027-03-01 to 2027-03-02, altitudes -3°" in repr(plain)


HUT, NOW = Site(latitude_deg=48, longitude_deg=11), "2027-03-01T00:00Z"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Site(latitude_deg="48", longitude_deg=0), "latitude_deg: expected one number"),
        (lambda: Site(latitude_deg=48 * u.m, longitude_deg=0), "latitude_deg: 'm' cannot be"),
        (lambda: Site(latitude_deg=0, longitude_deg=0, timezone=1), "timezone: expected text"),
        (lambda: almanac.crossings("hut", "2027-03-01", "2027-03-01", 0), "site: expected"),
        (lambda: almanac.crossings(HUT, 2027, "2027-03-01", 0), "start: expected a date"),
        (lambda: almanac.crossings(HUT, "2027-03-01", "2027-03-01T05:00", 0), "end: give a date"),
        (
            lambda: almanac.crossings(HUT, "2027-03-01", "2027-03-01", None),
            "altitudes_deg: expected",
        ),
        (lambda: almanac.crossings(HUT, "2027-03-01", "2027-03-01", 0, limb=1), "limb: expected"),
        (lambda: almanac.table(3), "config: expected"),
        (lambda: almanac.arrays(DOME, year="2027"), "year: give a whole number"),
        (lambda: almanac.table({"site": {"lat": 99, "lon": 0}}), "<config>: site.latitude: 99°"),
        (lambda: almanac.build(DOME, jobs="2"), "jobs: expected"),
        (lambda: Positions([1, 95], 0), "latitude_deg: 95 is out of range"),
        (lambda: Positions([1, 2], [1, 2, 3]), "cannot be broadcast together"),
        (lambda: sky_at(Positions([1, 2], 0), [NOW] * 3), "where and times"),
        (lambda: sky_at(Positions(1, 0), NOW, ["night"]), "for Positions, there is no column"),
        (lambda: sky_at((48, 11), NOW), "where: expected"),
        (lambda: sky_at(HUT, NOW, ["sun_altitude"]), "did you mean 'sun_altitude_deg'"),
        (lambda: sky_at(HUT, NOW, refraction=True), "refraction: expected"),
        (lambda: sky_at(HUT, "2041-06-01T00:00Z", "magnetic_time_hours"), "1900 to 2040"),
        (lambda: sky_at(DOME | {"windows": {"w": {"target": "x"}}}, NOW), "windows.w.target"),
        (
            lambda: sky_at(
                DOME | {"targets": {"moon": {"planet": "mars"}}}, NOW, "moon_azimuth_deg"
            ),
            "rename",
        ),
    ],
)
def test_a_wrong_argument_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
