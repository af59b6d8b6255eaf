"""The figures of the windows beside Skyfield's, and of the sections of the station's own sky."""

import time
from dataclasses import replace
from datetime import date
from statistics import median

import numpy as np
from skyfield.api import wgs84
from skyfield.nutationlib import iau2000b_radians
from skyfield.searchlib import find_discrete

from almanac.book.calculation import Calculation
from almanac.config.load import load
from almanac.config.period import Period
from almanac.sections import SECTIONS
from almanac.sections.book_config import BookConfig
from almanac.sections.windows import figures
from benchmarks.commands import config
from benchmarks.crossings import KERNEL, TIMESCALE
from benchmarks.timing import in_turn

SVALBARD = {"name": "Svalbard", "lat": 78.148, "lon": 16.043}
RULE = {"depression": 12, "moon": {"below": 1}}
YEARS = range(2021, 2028)  # Another each time, so that nothing can be remembered.


def timed(work):
    """The median in seconds, and the last result."""
    work(2020)
    durations_s = []
    for year in YEARS:
        start = time.perf_counter()
        result = work(year)
        durations_s.append(time.perf_counter() - start)
    return median(durations_s), result


def years_of(path):
    [station] = load([path], BookConfig).stations
    return lambda year: Calculation(
        replace(station.config, period=Period(date(year, 1, 1), date(year, 12, 31)))
    )


def skyfield_windows(year):
    observer = KERNEL["earth"] + wgs84.latlon(SVALBARD["lat"], SVALBARD["lon"])

    def holds(t):
        t._nutation_angles_radians = iau2000b_radians(
            t
        )  # The short series, as its own almanac has.
        sun, moon = (
            observer.at(t).observe(KERNEL[body]).apparent(()).altaz()[0] for body in ("sun", "moon")
        )
        return (sun.degrees < -12) & (moon.degrees < 1)

    holds.step_days = 1 / 144
    noon_h = 12 - SVALBARD["lon"] / 15
    first, last = (TIMESCALE.ut1(each, 1, 1, noon_h) for each in (year, year + 1))
    _, values = find_discrete(first, last, holds)
    return int(np.count_nonzero(values)) + int(holds(first))


def windows(folder):
    yield (
        "A year of Sun below 12° and Moon below 1°, at 78° N",
        "Time",
        "Windows in 2027",
        "Ours is faster by",
    )
    works = []
    for count in (1, 5, 20):
        rules = {f"r{n}": RULE | {"depression": 12 + n / 10} for n in range(count)}
        calc_of = years_of(config(folder, "rules", site=SVALBARD, windows=rules))
        works.append(lambda year, calc_of=calc_of: figures.compute(calc_of(year)))
        time_s, found = timed(works[-1])
        yield (
            f"Ours, {count} rule{'s' * (count > 1)}",
            f"{1000 * time_s:.0f} ms",
            str(sum(len(f.windows) for f in found)),
            "",
        )
    count = skyfield_windows(YEARS[-1])
    _, time_s, ratio = in_turn(works[0], skyfield_windows, [[year] for year in YEARS])
    yield (
        "Skyfield's `find_discrete`, every ten minutes",
        f"{1000 * time_s:.0f} ms",
        str(count),
        f"{ratio:.0f}×",
    )


def own_sky(folder):
    yield ("A year's rows at 69° N", "Time")
    random = np.random.default_rng(0)
    ridge = 8 + 5 * np.sin(np.arange(3600) / 130) + np.cumsum(random.normal(0, 0.05, 3600))
    points = [[n / 10, round(altitude, 3)] for n, altitude in enumerate(ridge.tolist())]
    calc_of = years_of(config(folder, "own", site={"lat": 69.3, "lon": 16, "skyline": points}))
    for name, about in {
        "skyline": ", Sun and Moon over 3,600 points",
        "eclipses": "",
        "magnetic": "",
    }.items():
        # Every other year, since two years in a row share a field line.
        time_s, _ = timed(lambda year, name=name: SECTIONS[name].results(calc_of(2 * year - 2030)))
        yield (f"`{name}`{about}", f"{1000 * time_s:.0f} ms")
