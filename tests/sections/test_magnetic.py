"""The field line against apexpy's table, the field against ppigrf, and the Sun against Skyfield."""

import csv
from datetime import datetime

import numpy as np
import ppigrf
import pytest

import almanac
from almanac.events.magnetic.field_line import trace
from almanac.sky.geodesy import Geodetic
from almanac.sky.igrf import MagneticField
from support import oracle
from support.checks import read_back
from support.helpers import POLE, THULE, TROMSO, run, seconds_apart, shared, write_config

# From apexpy 2.1.1 (Laundal and others), for 250 km.
PUBLISHED = """station,latitude_deg,longitude_deg,magnetic_midnight,magnetic_latitude_deg,conjugate_latitude_deg,conjugate_longitude_deg
Tromsø,69.66,18.94,2027-03-15T22:19:30Z,67.06,-62.64,61.15
Arecibo,18.34,-66.75,2027-01-15T04:19:08Z,24.67,-32.25,-56.11
Davis,-68.58,77.97,2027-11-15T21:50:34Z,-75.07,77.27,14.08"""


def night(folder, site, day, **options):
    [row] = almanac.table(write_config(folder, site, day, magnetic=options), "magnetic")
    return row


@pytest.mark.parametrize("is_whole", [False, True])
def test_against_apexpy(tmp_path, is_whole):
    cases = list(
        csv.DictReader(
            (shared("reference/magnetic.csv").read_text() if is_whole else PUBLISHED).splitlines()
        )
    )
    assert len(cases) == (36 if is_whole else 3)
    for case in cases:
        site = {"lat": case["latitude_deg"], "lon": case["longitude_deg"]}
        evening = np.datetime64(case["magnetic_midnight"][:-1]) + np.timedelta64(
            int(240 * float(site["lon"])) - 43200, "s"
        )
        row = night(tmp_path, site, str(evening)[:10])
        assert seconds_apart(row["magnetic_midnight"], case["magnetic_midnight"]) < 150
        assert row["magnetic_latitude_deg"] == pytest.approx(
            float(case["magnetic_latitude_deg"]), abs=0.3
        )
        if abs(row["magnetic_latitude_deg"]) > 80:
            assert [row[key] for key in row if key.startswith("conjugate")] == [None] * 4
        else:
            ours, theirs = (
                Geodetic(*(float(r[f"conjugate_{k}_deg"]) for k in ("latitude", "longitude")), 0)
                for r in (row, case)
            )
            assert ours.arc_deg(theirs) < 0.6


@pytest.mark.parametrize("day", ["1900-01-01", "1968-09-10", "2027-07-01", "2029-12-31"])
def test_the_field_against_ppigrf(day):
    random = np.random.default_rng(1)
    points = np.stack(
        [
            random.uniform(-89.99, 89.99, 40),
            random.uniform(-180, 180, 40),
            random.uniform(0, 3000, 40),
        ],
        1,
    )
    theirs = np.array(
        ppigrf.igrf(points[:, 1], points[:, 0], points[:, 2], datetime.fromisoformat(day))
    )[:, 0].T
    field = MagneticField(oracle.days([day])[0])
    ours = [
        place.axes @ field.at(place.vector_km) for place in (Geodetic(*point) for point in points)
    ]
    assert np.abs(ours - theirs).max() < 1


@pytest.mark.parametrize(
    "position",
    [
        (69.66, 18.94),
        (18.3, -66.7),
        (-11.95, -76.87),
        (-90, 0),
        (8.2, 77),
        (-10.8, -76.87),
        (70, -150),
    ],
)
def test_the_conjugate_of_the_conjugate(position):
    field, start = MagneticField(10_000), Geodetic(*position, 250)
    there = trace(field, start)
    back = trace(field, there.conjugate)
    assert back.conjugate.arc_deg(start) < 0.01 and back.latitude_deg == pytest.approx(
        -there.latitude_deg, abs=0.01
    )


@pytest.mark.parametrize(
    "site",
    [
        POLE,
        POLE | {"latitude": 90},
        {"lat": 84.4, "lon": -90},
        {"lat": -74.4, "lon": 126},
        {"lat": -10.8, "lon": -76.87},
    ],
)
def test_the_poles_and_the_dip_equator(tmp_path, site):
    table = almanac.table(write_config(tmp_path, site, "2027-03", magnetic={}), "magnetic")
    times = oracle.days(
        [text for row in table for text in (row["magnetic_midnight"] or "").split()]
    )
    assert len(times) >= 30 and np.abs(np.diff(times) - 1).max() < 0.002


def test_the_height_and_the_years(tmp_path):
    low, high = (night(tmp_path, TROMSO, "2027-03-15", height_km=km) for km in (110, 800))
    # Quasi-dipole latitude hardly changes with height; a higher point has a shorter night.
    assert high["magnetic_latitude_deg"] == pytest.approx(low["magnetic_latitude_deg"], abs=0.1)
    assert high["conjugate_sunset"] == "above" and low["conjugate_sunset"].startswith("2027-03-15T")
    for year in (1899, 2041):
        assert (
            "covers only 1900 to 2040"
            in run("check", write_config(tmp_path, period=year, magnetic={}), status=2).stderr
        )

    def page(site, day):
        return " ".join(
            run(
                "table", write_config(tmp_path, site, day, magnetic={}), "--section", "magnetic"
            ).stdout.split()
        )

    assert "extrapolated" in page(TROMSO, "2040-12-31") and "extrapolated" not in page(
        TROMSO, "2029-12-31"
    )
    assert "outer magnetosphere" in page(TROMSO, "2027-01-01")
    assert "no conjugate point" in page(THULE, "2027-01-01") and "Conj." not in page(
        THULE, "2027-01-01"
    )


def test_the_chart_with_planets_shows_magnetic_midnight_in_its_key(tmp_path):
    typed = {
        "site": {"name": "Tromsø", "latitude": 69.65, "longitude": 18.96},
        "period": {"start": "2027-10-01", "end": "2027-10-20"},
        "chart": {"planets": True},
        "book": {"sections": ["chart", "magnetic"]},
    }
    assert read_back(tmp_path, typed)["chart"] > 100
