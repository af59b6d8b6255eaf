"""A year's observable hours of many targets, beside astroplan's on the same constraints."""

import time
import warnings

import numpy as np

import almanac
from almanac.sections.targets import figures
from benchmarks.commands import config
from benchmarks.sections import timed, years_of

SITE = {"name": "Hopkins", "lat": 31.675, "lon": -110.952, "elevation": 1268}
ABOVE_DEG, MOON_AWAY_DEG, STEPS_A_NIGHT = 30, 30, 144


def coordinates_deg(count):
    random = np.random.default_rng(0)
    return np.array([random.uniform((0, -25), (360, 80)) for _ in range(count)]).round(4)


def our_config(folder, count):
    limits = {"above": ABOVE_DEG, "moon_away": MOON_AWAY_DEG}
    targets = {
        f"T{number:03}": {"ra": f"{ra} deg", "dec": dec} | limits
        for number, (ra, dec) in enumerate(coordinates_deg(count).tolist())
    }
    return config(folder, f"targets{count}", site=SITE, targets=targets)


def astroplan_hours(count, first_noon_utc, nights):
    """As [target, night], from a grid of ten minutes."""
    import astroplan
    from astropy import units
    from astropy.coordinates import SkyCoord
    from astropy.time import Time
    from astropy.utils import iers

    iers.conf.auto_download, iers.conf.auto_max_age = False, None
    iers.conf.iers_degraded_accuracy = "ignore"
    deg = units.deg
    observer = astroplan.Observer(
        latitude=SITE["lat"] * deg,
        longitude=SITE["lon"] * deg,
        elevation=SITE["elevation"] * units.m,
    )
    stars = SkyCoord(*coordinates_deg(count).T * deg)
    steps = (np.arange(nights * STEPS_A_NIGHT) + 0.5) / STEPS_A_NIGHT
    times = Time(first_noon_utc) + steps * units.day

    def holds(constraint):
        return constraint(observer, stars, times, grid_times_targets=True)

    is_moon_down = observer.moon_altaz(times).alt < -50 / 60 * deg
    is_observable = (
        holds(astroplan.AtNightConstraint.twilight_astronomical())
        & holds(astroplan.AltitudeConstraint(ABOVE_DEG * deg))
        & (holds(astroplan.MoonSeparationConstraint(MOON_AWAY_DEG * deg)) | is_moon_down)
    )
    return is_observable.reshape(count, nights, -1).sum(axis=2) * 24 / STEPS_A_NIGHT


def compare(folder):
    yield ("A year, above 30° and 30° from the Moon", "Time", "Ours is faster by", "Hours in 2027")
    found = {}
    for count in (20, 200):
        calc_of = years_of(our_config(folder, count))
        time_s, own = timed(lambda year, calc_of=calc_of: figures.compute(calc_of(year)))
        found[count] = time_s, np.array([each.hours for each in own])
        yield (
            f"Ours, {count} targets",
            f"{1000 * time_s:.0f} ms",
            "",
            f"{found[count][1].sum():.0f}",
        )
    path = our_config(folder, 20)
    table_s, _ = timed(lambda year: almanac.table(path, "targets", year=year))
    yield ("`almanac.table`: all columns of 20", f"{1000 * table_s:.0f} ms", "", "")
    noon = np.datetime64("2027-01-01T12:00:00") - np.timedelta64(round(SITE["lon"] * 240), "s")
    with warnings.catch_warnings(action="ignore"):
        astroplan_hours(1, str(noon), 1)  # Its imports and tables are not counted.
        start = time.perf_counter()
        theirs = astroplan_hours(20, str(noon), 365)
    time_s, (our_s, ours) = time.perf_counter() - start, found[20]
    ratios = f"{time_s / our_s:.0f}×; with all columns {time_s / table_s:.0f}×"
    yield ("astroplan, 20 targets", f"{time_s:.1f} s", ratios, f"{theirs.sum():.0f}")
    apart_min = 60 * np.abs(ours - theirs)
    agreement = f"mean {apart_min[ours > 0].mean():.1f} min, at most {apart_min.max():.1f} min"
    yield ("Difference in a night with hours", "", "", agreement)
