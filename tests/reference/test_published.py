"""A few published figures for each claim of docs/accuracy.md, which need no ../shared.

They are works of the U.S. Government (the Naval Observatory, and Zeiner's report for the Air
Force), and three figures from Mansfield (2000). The whole tables are compared in the files named
for each authority.
"""

import pytest

import almanac
from support.helpers import rows, run, seconds_apart, section, sexagesimal, write_config
from support.reports import save, sights, times_s

LONGYEARBYEN = {"latitude": "78 13 N", "longitude": "15 38 E"}
MCMURDO = {"latitude": "77 51 S", "longitude": "166 40 E"}
FLORIDA = {"latitude": 29, "longitude": -81}


@pytest.mark.parametrize(
    ("site", "night", "column", "printed"),
    [
        # USNO's yearly tables, in UT.
        (LONGYEARBYEN, "2020-03-15", "sunset", "2020-03-15T16:49Z"),
        (LONGYEARBYEN, "2020-04-14", "sunrise", "2020-04-15T00:38Z"),
        (LONGYEARBYEN, "2020-10-15", "sunset", "2020-10-15T13:54Z"),
        (MCMURDO, "2023-03-15", "civil_dusk", "2023-03-15T09:51Z"),
        (MCMURDO, "2023-08-15", "civil_dawn", "2023-08-15T21:37Z"),
        (FLORIDA, "2019-01-15", "moonrise", "2019-01-15T18:08Z"),
        (FLORIDA, "2019-06-14", "moonset", "2019-06-15T09:07Z"),
    ],
)
def test_usno_risings_and_settings(tmp_path, site, night, column, printed):
    [row] = section(tmp_path, "nights", site=site, period=night)
    assert seconds_apart(row[column], printed) <= 60


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("perihelion", "1900-01-02T06:25Z"),
        ("march_equinox", "1900-03-21T01:39Z"),
        ("june_solstice", "2000-06-21T01:48Z"),
        ("aphelion", "2000-07-03T23:49Z"),
        ("full_moon", "1950-01-04T07:48Z"),
        ("first_quarter", "1950-01-26T04:39Z"),
    ],
)
def test_usno_seasons_and_phases(tmp_path, name, printed):
    [row] = [
        r for r in section(tmp_path, "phenomena", period=printed[:10]) if r["phenomenon"] == name
    ]
    assert seconds_apart(row["utc"], printed) <= 45


def test_usno_and_mica_places_of_the_sun(tmp_path):
    [row] = rows(
        "position", "--lat", 0, "--lon", 0, "--time", "2007-09-25 00:00", "--detail", "--geocentric"
    )
    [mica] = section(tmp_path, "sun", period="1993-04-01")
    for ours, ra, dec in (
        (row, "12 05 42.537", "-0 37 07.31"),
        (mica, "0 41 28.421", "4 27 41.70"),
    ):
        assert float(ours["right_ascension_hours"]) == pytest.approx(
            sexagesimal(ra), abs=0.01 / 3600
        )
        assert float(ours["declination_deg"]) == pytest.approx(sexagesimal(dec), abs=0.05 / 3600)
    assert float(row["equation_of_time_s"]) == pytest.approx(8 * 60 + 2.5, abs=0.1)


# The American Ephemeris for September 1968, as Zeiner punched it: declination and transit.
SEPTEMBER_1968 = [
    " 8    5 45 27.6 11 57 34.90",
    " 9    5 22 52.4 11 57 14.12",
    "10    5  0 11.8 11 56 53.21",
    "11    4 37 25.9 11 56 32.18",
    "12    4 14 35.2 11 56 11.05",
    "13    3 51 39.9 11 55 49.85",
    "14    3 28 40.3 11 55 28.60",
]


def test_the_american_ephemeris_of_1968(tmp_path):
    table = section(tmp_path, "sun", period={"start": "1968-09-08", "end": "1968-09-14"})
    for row, card in zip(table, SEPTEMBER_1968, strict=True):
        assert float(row["declination_deg"]) == pytest.approx(
            sexagesimal(card[2:15]), abs=0.5 / 3600
        )
        assert float(row["ephemeris_transit_hours"]) == pytest.approx(
            sexagesimal(card[15:]), abs=0.1 / 3600
        )


def test_zeiners_appendix_d(tmp_path):
    cards = ["  68.6667  76.5500", " 0.5 108.  90.   0.0000", " 9", *SEPTEMBER_1968, "99"]
    ours = times_s(run("deck", save(tmp_path, cards)).stdout)
    assert ours[-9] == [None, None]
    for angle, printed in ((-6, ("6 53 22.8", "2 0 45.1")), (0, ("9 6 53.5", "23 51 40.4"))):
        assert ours[angle] == [
            pytest.approx(3600 * sexagesimal(t), abs=0.2 + 1e-6) for t in printed
        ]


def test_mansfields_first_shots(tmp_path):
    first, second = sights(tmp_path, "12 39 23\n12 40 22", "--ephemeris", "mansfield")
    assert float(first["altitude_deg"]) == pytest.approx(66.6032095, abs=1 / 3600)
    assert float(first["azimuth_deg"]) == pytest.approx(171.42130852, abs=1 / 3600)
    assert float(second["altitude_deg"]) == pytest.approx(66.63279354, abs=1 / 3600)


def test_two_days_that_other_calculators_got_wrong(tmp_path):
    """Their times are from a search of JPL's DE440."""
    for site, day, utc in (
        ({"latitude": 72, "longitude": 0}, "1970-01-26", "1970-01-26T11:49:45.211Z"),
        ({"latitude": 76, "longitude": 45}, "2021-04-25", "2021-04-24T21:08:53.680Z"),
    ):
        config = write_config(tmp_path, site, 2027, {"values": [0.8333]})
        assert seconds_apart(almanac.table(config, date=day)[0]["utc"], utc) <= 0.03
