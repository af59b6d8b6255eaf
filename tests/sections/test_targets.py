"""Targets and planets against Skyfield. The read-back judges their pages on drawn configs."""

import re
import subprocess
import sys

import numpy as np
import pytest
from skyfield.api import Star as SkyfieldStar

import almanac
from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.output.plan import Book
from almanac.sky.ephemerides.distant import PLANETS, MovingEarth, Planet, Star
from almanac.sky.fit import DATA_DIR
from support import oracle
from support.checks import aims, read_back
from support.checks.room import every_page_fits
from support.helpers import MUNICH, POLE, read_config, run, write_config
from support.rules import period

CRAB = {"ra": "05 34 31.9", "dec": "+22 00 52"}
STARS = [Star(83.633, 22.014), Star(37.95, 89.264), Star(270, -23.44), Star(0, -90)]


@pytest.mark.parametrize("body", [*map(Planet, PLANETS), *STARS], ids=str)
def test_apparent_places_through_all_years(body):
    """The fit is good to 0.05″, and the Earth's place and speed to 0.02″."""
    tt_days = np.sort(np.random.default_rng(1).uniform(-91_311, 73_414, 300))
    t = oracle.TIMESCALE.tt_jd(2451545.0, tt_days)
    if isinstance(body, Planet):
        theirs = oracle.kernel()[f"{body.name} barycenter"]
    else:
        theirs = SkyfieldStar(ra_hours=body.ra_deg / 15, dec_degrees=body.dec_deg)
    ra, dec, _ = oracle.kernel()["earth"].at(t).observe(theirs).apparent().radec("date")
    place = MovingEarth(tt_days, tt_days).place(body)
    ours = np.degrees([place.declination_rad, place.right_ascension_rad])
    assert 3600 * aims.apart_deg(ours, (dec.degrees, 15 * ra.hours)).max() < 0.1


def test_light_is_bent_beside_the_sun(tmp_path):
    """Uranus passes behind the Sun in these days."""
    targets = {"U": {"planet": "uranus"}}
    config = write_config(tmp_path, MUNICH, period("2027-05-20", "2027-06-01"), targets=targets)
    rows, nights = almanac.table(config, "targets"), almanac.table(config, "nights")
    at = oracle.days([night["midnight"] for night in nights])
    ra, dec = aims.ra_and_dec(read_config(config).site, targets["U"], at)
    unbent = oracle.topocentric(read_config(config).site, at, "uranus barycenter").radec("date")
    ours = np.array([[row["dec_deg"], 15 * row["ra_hours"]] for row in rows]).T
    assert 3600 * aims.apart_deg(ours, (dec, 15 * ra)).max() < 0.1
    assert 3600 * aims.apart_deg(ours, (unbent[1].degrees, 15 * unbent[0].hours)).max() > 0.5


def test_the_moon_may_bar_a_target_for_minutes(tmp_path):
    """It grazes the circle about the target, between two of the half-hours that a grid would try."""
    site, night = {"name": "Hut", "latitude": -30, "longitude": 20}, "2027-05-21"
    own = read_config(write_config(tmp_path, site, night)).site
    ra, dec, _ = oracle.topocentric(own, oracle.days([f"{night}T23:15"]), "moon").radec()
    target = {"ra": f"{15 * ra.hours[0]:.4f} deg", "dec": f"{dec.degrees[0] + 2:.4f}", "above": 5}
    at = oracle.days([f"{night}T18:30"])[0] + np.arange(0, 0.35, 5 / 86400)
    moon = oracle.look(own, at, "moon")
    altitude, azimuth, _ = aims.seen(own, target, at).altaz()
    apart_deg = aims.apart_deg(moon, (altitude.degrees, azimuth.degrees))
    limit_deg = round(float(apart_deg.min()) + 0.001, 6)
    lost_h = (apart_deg < limit_deg).sum() * 5 / 3600
    targets = {"free": target, "barred": target | {"moon_away": limit_deg}}
    free, barred = almanac.table(write_config(tmp_path, site, night, targets=targets), "targets")
    assert 0.05 < lost_h < 0.5 and free["hours"] - barred["hours"] == pytest.approx(
        lost_h, abs=0.01
    )


def test_targets_that_never_rise_or_set_are_said_so(tmp_path):
    targets = {
        "Polaris": {"ra": "02 31 49", "dec": "89 15 51"},
        "Acrux": {"ra": "12 26 36", "dec": "-63 05 57"},
        "Sirius": {"ra": "06 45 09", "dec": "-16 42 58"},
    }
    text = run(
        "table", write_config(tmp_path, MUNICH, "2027-01", targets=targets), "--section", "targets"
    ).stdout
    assert (
        "(circumpolar): Polaris.\nNever above the horizon: Acrux.\n"
        "Not observable in any of these nights: Sirius." in text
    )


def test_at_the_pole_a_star_stays_and_a_planet_sets_once(tmp_path):
    """Mars crosses the equator northward, and so leaves the South Pole's sky, in April 2026."""
    targets = {
        "Mars": {"planet": "mars", "above": 1},
        "Canopus": {"ra": "06 23 57", "dec": "-52 41 44"},
    }
    config = {"site": POLE, "period": period("2026-04-08", "2026-04-16"), "targets": targets}
    read_back(tmp_path, config | {"angles": {"values": [6]}, "book": {"sections": ["targets"]}})
    rows = almanac.table(tmp_path / "station.yaml", "targets")
    assert sum(row["set"] != [] and row["set"][0].endswith("Z") for row in rows) == 1


def many(count):
    return {
        f"Target {n}": {
            "ra": f"{24 * n / count:.3f}h",
            "dec": n * 37 % 70 - 25,
            "above": 15,
            "moon_away": 20,
        }
        for n in range(count)
    }


def test_twenty_targets_take_about_a_dozen_pages(tmp_path):
    config = write_config(tmp_path, MUNICH, 2027, targets=many(20), book={"sections": ["targets"]})
    [chapter] = Book(PageContext(Calculation(read_config(config)))).chapters
    assert 11 <= len(chapter.pages) <= 14


def test_two_hundred_fit_the_smallest_paper_and_more_are_refused(tmp_path):
    book = {"sections": ["targets"], "paper": "a5"}
    dates = period("2027-01-01", "2027-01-03")
    every_page_fits(
        read_config(write_config(tmp_path, MUNICH, dates, targets=many(200), book=book))
    )
    errors = run("check", write_config(tmp_path, targets=many(201)), status=2).stderr
    assert "201 targets is over the limit of 200" in errors


def test_the_planets_are_small_and_not_read_unless_asked_for(tmp_path):
    assert sum(path.stat().st_size for path in (DATA_DIR / "planets").iterdir()) < 2_500_000
    script = (
        "import sys, almanac\n"
        "sys.addaudithook(lambda event, args: event == 'open' and 'planets' in str(args[0]) and str(args[0]).endswith('.npy') and print(args[0][-8:]))\n"
        "for name in sys.argv[1:]: almanac.build(name, name + '.out', formats='html,json'); print('built')"
    )
    targets = {"Crab": CRAB}, {"Mars": {"planet": "mars"}}
    paths = [write_config(tmp_path, name=next(iter(own)), targets=own) for own in targets]
    printed = subprocess.run(
        [sys.executable, "-c", script, *paths], capture_output=True, text=True, check=True
    )
    assert list(dict.fromkeys(printed.stdout.split())) == ["built", "mars.npy"]


def test_a_month_that_comes_twice_has_its_years(tmp_path):
    targets = {"Crab": {"ra": "05 34 31.9", "dec": "+22 00 52"}}
    period, book = {"start": "2027-01-15", "end": "2028-01-14"}, {"sections": ["targets"]}
    config = write_config(tmp_path, MUNICH, period, targets=targets, book=book)
    [html] = almanac.build(config, tmp_path, formats="html")
    heads = re.findall(r">(Jan\s*\d*|Feb)</th>", html.read_text("utf-8"))
    assert heads[:3] == ["Jan\n2027", "Feb", "Jan\n2028"]
