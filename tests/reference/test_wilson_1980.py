import re

import numpy as np
import pytest

from almanac import Site
from almanac.sections.sun.figures import tabulate
from almanac.sky.atmosphere import wilson_deg
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.observer import Body
from almanac.sky.timescales import TimeScales
from support.helpers import POLE, rows, seconds_apart, section, sexagesimal, shared

AS_WILSON = ("--ephemeris", "newcomb", "--delta-t", 0, "--geocentric")
FIGURES = ("position", "--lat", 32, "--lon", "120 W", "--zone", "-8", "--date", "1980-03-06")
LEVELS = ("newcomb", "newcomb-no-planets", "newcomb-no-moon")


@pytest.mark.parametrize("options", [AS_WILSON, ("--geocentric",)])
def test_figure_8(options):
    [row] = rows(*FIGURES, *options)
    assert seconds_apart(row["local"], "1980-03-06T12:11:10-08:00") < 1
    assert int(float(row["zenith_deg"]) * 60) == 37 * 60 + 21
    assert row["apparent_noon"] == row["local"]


def test_figure_9():
    [row] = rows(*FIGURES, "--time", "12:00", "--detail", *AS_WILSON)
    printed = {
        "mean_longitude_deg": "344 42 27.5",
        "mean_anomaly_deg": "62 06 29.1",
        "equation_of_centre_deg": "1 42 34.5",
        "mean_obliquity_deg": "23 26 30.7",
        "apparent_longitude_deg": "346 24 20.8",
        "obliquity_deg": "23 26 23.3",
        "right_ascension_hours": "23 09 57.8",
        "hour_angle_deg": "357 12 40.9",
        "declination_deg": "-5 21 52.9",
        "azimuth_deg": "175 25 54.9",
        "zenith_deg": "37 27 32.4",
    }
    # One unit of the last figure: his Fortran and HPL differ by as much (Figures 9 and 13).
    for name, text in printed.items():
        assert float(row[name]) == pytest.approx(sexagesimal(text), abs=0.1 / 3600), name
    assert float(row["mean_ascension_deg"]) / 15 == pytest.approx(
        sexagesimal("22 58 48.5"), abs=0.1 / 3600
    )
    small = {
        "aberration_arcsec": -20.6,
        "perturbations_arcsec": -6.6,
        "long_period_arcsec": -5.1,
        "nutation_longitude_arcsec": -8.9,
        "nutation_obliquity_arcsec": -7.4,
        "precession_arcsec": 9.0,
        "ecliptic_latitude_arcsec": 0.5,
        "equation_of_time_s": -669.3,
    }
    assert {name: float(row[name]) for name in small} == pytest.approx(small, abs=0.1)
    assert round(float(row["centuries_since_1900"]), 6) == 0.801789
    assert round(float(row["eccentricity"]), 5) == 0.01672
    assert round(float(row["radius_vector_au"]), 5) == 0.9924


def figure_10():
    text = shared("sources/wilson-1980.txt").read_text().replace("234.97", "234.57")
    lines = re.findall(
        r"^\s*\d\d\)\s+(\d+)\.00\s+(\d+)\.(\d\d)\s+(\d+)\.(\d\d)\s*$", text, re.MULTILINE
    )
    assert len(lines) == 25
    return [(int(z) * 60 + int(zm), int(a) * 60 + int(am)) for _, z, zm, a, am in lines]


def test_figure_10():
    table = rows(*FIGURES, "--time", "06:00", "--to", "18:00", "--step", "30min", *AS_WILSON)
    # He prints DDD.MMSS to two decimals, which drops the seconds unless they are 50 or more.
    keys = ("zenith_deg", "azimuth_deg")
    assert [tuple(int(float(r[k]) * 60 + 1 / 6) for k in keys) for r in table] == figure_10()


def test_figure_10_as_a_section(tmp_path):
    site = {"latitude": 32, "longitude": "120 W", "timezone": -8}
    table = section(tmp_path, "positions", site=site, period=1980, positions={"dates": ["6 March"]})
    day = [row for row in table if "06:00" <= row["local"][11:16] <= "18:00"]
    ours = np.array(
        [[float(row[key]) * 60 for key in ("zenith_deg", "azimuth_deg")] for row in day]
    )
    # Half of his last figure, and what he leaves out: 9″ of parallax, 8″ of the equation of the
    # equinoxes and 2″ for ΔT.
    assert np.abs(ours - np.array(figure_10()) - 1 / 3).max() < 0.5 + 19 / 60


# Longitude, right ascension and declination, for his three levels. Table 13 prints 40″.02, a slip
# for the 40″.2 that follows from its other columns.
TABLES_10_TO_13 = {
    "1786-05-04 05:30": [("43 50 51.7", "2 45 31.6", "16 00 50.0"), ("43 50 57.3", None, "16 00 51.8"), ("43 50 54.6", "2 45 31.0", "16 00 43.9")],
    "1960-03-07 00:00": [("346 26 24.3", "23 10 04.1", "-5 21 16.0"), ("346 26 04.5", "23 10 02.9", "-5 21 23.7"), ("346 26 01.9", "23 10 02.9", "-5 21 25.7")],
    "1979-01-01 00:00": [("279 58 16.3", "18 43 21.76", "-23 03 54.1"), ("279 58 16.7", "18 43 21.8", "-23 03 53.9"), ("279 58 18.6", "18 43 22.1", "-23 04 03.6")],
    "1979-07-01 00:00": [("98 35 43.4", "6 37 23.45", "23 09 40.2"), ("98 35 43.8", "6 37 23.5", "23 09 40.1"), ("98 35 42.6", "6 37 23.8", "23 09 48.9")],
}  # fmt: skip


@pytest.mark.parametrize("level", range(3))
@pytest.mark.parametrize("time", TABLES_10_TO_13)
def test_tables_10_to_13(time, level):
    options = ("--ephemeris", LEVELS[level], "--delta-t", 0, "--detail")
    [row] = rows("position", "--lat", 0, "--lon", 0, "--time", time, *options)
    reduction = float(row["aberration_arcsec"]) + float(row["nutation_longitude_arcsec"])
    longitude = float(row["apparent_longitude_deg"]) - reduction / 3600
    ours = (longitude, float(row["right_ascension_hours"]), float(row["declination_deg"]))
    for value, text in zip(ours, TABLES_10_TO_13[time][level], strict=True):
        # None: Table 10 prints 20.1 s, which is 12 s from what its own longitude gives.
        if text:
            assert value == pytest.approx(sexagesimal(text), abs=0.1 / 3600)


@pytest.mark.parametrize(
    ("tt_days", "transit"), [(-14544.5, "12 11 05.7"), (-7670.5, "12 03 23.5")]
)
def test_the_transits_of_tables_11_and_12(tt_days, transit):
    table = tabulate(Body(MODELS["newcomb"].sun, TimeScales(0)), np.array([tt_days]))
    # His rounding, and 0.06 s because he interpolates the equation of time linearly.
    assert table.ephemeris_transit_hours[0] == pytest.approx(sexagesimal(transit), abs=0.11 / 3600)


@pytest.mark.parametrize(
    ("observed_zenith_deg", "arcmin"), [(88, 18.3), (85, 9.9), (80, 5.3), (70, 2.6), (40, 0.8)]
)
def test_equation_14_against_table_2(observed_zenith_deg, arcmin):
    """The formula is a fit to this table, and takes the table's argument."""
    site = Site(latitude_deg=0, longitude_deg=0)
    assert wilson_deg(site, np.array([90.0 - observed_zenith_deg]))[0] * 60 == pytest.approx(
        arcmin, abs=0.2
    )


def test_refraction_follows_pressure_and_temperature():
    plain, normal, thin = (
        rows(*FIGURES, "--time", "07:00", *options)[0]
        for options in (
            (),
            ("--refraction", "wilson"),
            ("--refraction", "wilson", "--pressure", 505, "--temperature", -40),
        )
    )
    lift = float(plain["zenith_deg"]) - float(normal["zenith_deg"])
    assert lift * 60 == pytest.approx(7.0, abs=0.2)  # Table 2, at 82.5°.
    assert float(thin["refraction_deg"]) == pytest.approx(lift / 2 * 283 / 233, abs=2e-6)


def test_the_sun_path_of_figure_16(tmp_path):
    site = {"latitude": 32, "longitude": "120 W", "timezone": -8}
    table = section(tmp_path, "sunpath", site=site, period="1980-03-06")
    marks = {row["mark"]: row for row in table}
    assert marks["noon"]["local"][11:16] == "12:11"
    assert float(marks["noon"]["azimuth_deg"]) == pytest.approx(180, abs=0.5 / 3600)  # Aberration.
    # His 17 58 is for the true centre; 50′ more take 4 minutes at this latitude.
    assert seconds_apart(marks["sunset"]["local"], "1980-03-06T18:02-08:00") < 60
    assert sum(row["mark"] == "hour" for row in table) == 24


def test_the_default_dates_are_the_solstices_and_equinoxes(tmp_path):
    dates = {row["date"] for row in section(tmp_path, "sunpath", period=2027)}
    assert dates == {"2027-03-20", "2027-06-21", "2027-09-23", "2027-12-22"}


def test_due_north_is_0_degrees_not_360(tmp_path):
    # At the South Pole the Sun crosses the site's meridian due north.
    table = section(tmp_path, "sunpath", site=POLE, period=2027)
    assert [float(row["azimuth_deg"]) for row in table if row["mark"] == "noon"] == [0] * 4
