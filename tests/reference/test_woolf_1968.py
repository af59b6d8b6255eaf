import numpy as np
import pytest

import almanac
from support import oracle
from support.helpers import rows, run, seconds_apart, section, write_config

EXAMPLE = {"site": {"latitude": 39, "longitude": "77 W"}, "period": "1968-01-01"}


@pytest.mark.parametrize("ephemeris", ["de440", "woolf"])
def test_the_worked_example(tmp_path, ephemeris):
    rise, set_ = section(
        tmp_path, "heights", **EXAMPLE, heights={"km": [55], "model": "woolf"}, ephemeris=ephemeris
    )
    assert list(rise) == ["station", "date", "event", "height_km", "status", "utc", "local"]
    assert seconds_apart(rise["utc"], "1968-01-01T11:40Z") < 60
    assert seconds_apart(set_["utc"], "1968-01-01T22:42Z") < 60


@pytest.mark.parametrize(
    ("heights", "depression_deg"),
    [
        ({"km": [55], "model": "woolf"}, 9.05),
        ({"km": [0], "model": "woolf"}, 0.9),
        ({"km": [55]}, 7.50),
        ({"km": [0]}, 0),
        ({"km": [1000]}, 30.19),  # arccos(6371 / 7371)
        ({"km": [100], "screening_km": 30}, 8.44),  # arccos(6401 / 6471)
    ],
)
def test_the_depression_at_sunrise_aloft(tmp_path, heights, depression_deg):
    times = oracle.days(
        [row["utc"] for row in section(tmp_path, "heights", **EXAMPLE, heights=heights)]
    )
    altitudes = oracle.look(almanac.Site(latitude_deg=39, longitude_deg=-77), times)[0]
    assert altitudes == pytest.approx(-depression_deg, abs=0.005)


@pytest.mark.parametrize(("model", "angle"), [("geometric", 7.5), ("woolf", 9.05)])
def test_the_shadows_height_beside_an_angle(tmp_path, model, angle):
    more = {"heights": {"model": model}, "depression": {"shadow_height": True}}
    table = section(
        tmp_path, "depression", angles={"values": [angle, -1], "measure": "depression"}, **more
    )
    assert float(table[0]["shadow_height_km"]) == pytest.approx(55, abs=0.1)
    assert table[-1]["shadow_height_km"] == ""


@pytest.mark.parametrize(("latitude", "minutes"), [(40, 329), (30, 349), (39, 331)])
def test_the_hour_angles_read_from_the_finder(tmp_path, latitude, minutes):
    table = section(
        tmp_path, "finder", site={"latitude": latitude, "longitude": 0}, heights={"model": "woolf"}
    )
    [row] = [r for r in table if (r["declination_deg"], r["height_km"]) == ("-23", "55")]
    assert float(row["hour_angle_hours"]) * 60 == pytest.approx(minutes, abs=1)


def test_declination_and_meridian_passage_of_the_example():
    [row] = rows(
        "position",
        "--lat",
        39,
        "--lon",
        0,
        "--date",
        "1968-01-01",
        "--ephemeris",
        "woolf",
        "--detail",
    )
    assert round(float(row["declination_deg"])) == -23
    assert seconds_apart(row["apparent_noon"], "1968-01-01T12:03Z") < 30


def test_equation_1_3_for_21_march():
    """The report's own d, through the form of the equation that the product does not use."""
    mean = np.radians(279.9348 + 77.86635)
    sigma = (
        np.degrees(mean)
        + 0.4087 * np.sin(mean)
        + 1.8724 * np.cos(mean)
        - 0.0182 * np.sin(2 * mean)
        + 0.0083 * np.cos(2 * mean)
    )
    expected = np.degrees(np.arcsin(np.sin(np.radians(23.443833)) * np.sin(np.radians(sigma))))
    [row] = rows(
        "position",
        "--lat",
        0,
        "--lon",
        0,
        "--time",
        "1967-03-21 12:00",
        "--ephemeris",
        "woolf",
        "--detail",
    )
    assert float(row["declination_deg"]) == pytest.approx(expected, abs=2e-4)  # His d is rounded.


@pytest.mark.parametrize(
    ("lead", "printed"),
    [
        (45, [0.134, 0.258, 0.374, 0.553, 0.697, 0.947, 1.078, 1.206]),
        (20, [0.551, 0.675, 0.791, 0.970, 1.114, 1.364, 1.495, 1.623]),
    ],
)
def test_table_1(tmp_path, lead, printed):
    table = section(
        tmp_path, "soundings", **EXAMPLE, soundings={"hours": [12], "release_lead": lead}
    )
    # Rounded twice: his late column is the early one plus 0.417.
    assert [float(row["correction_hours"]) for row in table] == pytest.approx(printed, abs=0.001)
    assert [row["pressure_hpa"] for row in table] == ["100", "70", "50", "30", "20", "10", "7", "5"]
    times = oracle.days(["1968-01-01T12:00"]) + np.array(printed) / 24
    expected = oracle.look(almanac.Site(latitude_deg=39, longitude_deg=-77), times)[0]
    # The table's 0.001 h is 0.015° of hour angle.
    assert [float(row["elevation_deg"]) for row in table] == pytest.approx(expected, abs=0.015)


@pytest.mark.parametrize(
    ("heights", "message"),
    [
        ({"km": [121], "model": "woolf"}, "ends at 120 km"),
        ({"km": [1001]}, "out of range"),
        ({"km": [5], "screening_km": 10}, "below the screening height"),
    ],
)
def test_heights_outside_the_model(tmp_path, heights, message):
    assert message in run("check", write_config(tmp_path, heights=heights), status=2).stderr
