"""Eclipses against NASA's catalogues (Espenak and Meeus), the USNO and Skyfield."""

import csv

import numpy as np
import pytest

import almanac
from almanac.book.calculation import Calculation
from almanac.events.eclipses.worldwide import earth_shadow, eclipses
from almanac.sections.eclipses.figures import to_be_marked
from almanac.sky.timescales import TimeScales
from support import oracle
from support.helpers import MUNICH, THULE, read_config, run, seconds_apart, shared, write_config
from support.oracle import solar_discs
from support.pages import html_sheets

KINDS = {"P": "partial", "A": "annular", "H": "hybrid", "T": "total", "N": "penumbral"}


def catalogue(name):
    return list(csv.DictReader(shared(f"reference/eclipses/{name}.csv").read_text().splitlines()))


def test_every_eclipse_from_1750_to_2200():
    scales, solar, lunar = TimeScales(), catalogue("solar"), catalogue("lunar")
    found = eclipses(scales, *oracle.days(["1750-01-01", "2201-01-01"]))
    suns, moons = ([each for each in found if each.body == body] for body in ("sun", "moon"))
    assert (len(suns), len(moons)) == (len(solar), len(lunar)) == (1057, 1080)
    tt_days = scales.ut1_and_tt_days(np.array([each.greatest_utc_days for each in suns]))[1]
    assert np.abs(tt_days - oracle.days([row["greatest_td"] for row in solar])).max() * 86400 < 2
    differing = [
        row["greatest_td"][:10]
        for row, each in zip(solar, suns, strict=True)
        if KINDS[row["type"][0]] != each.kind
    ]
    # A hybrid whose totality lasts under a second, which the radii may tip either way.
    assert differing == ["1986-10-03"]
    ours, theirs = (
        np.array([each.greatest_utc_days for each in moons]),
        oracle.days([r["greatest_ut"] for r in lunar]),
    )
    # The catalogue has whole minutes, and its own forecast of ΔT.
    assert (np.abs(ours - theirs) * 86400 < np.where(theirs < 366, 45, 240)).all()
    shadow = earth_shadow(scales, ours)
    assert (
        np.abs(
            shadow.magnitude(shadow.umbra_rad) - [float(r["umbral_magnitude"]) for r in lunar]
        ).max()
        < 0.002
    )
    assert [
        row["greatest_ut"]
        for row, each in zip(lunar, moons, strict=True)
        if KINDS[row["type"][0]] != each.kind
    ] == []


def contacts(folder, site, day, **config):
    table = almanac.table(write_config(folder, site, day[:7], **config), "eclipses")
    return {
        row["contact"]: row
        for row in table
        if abs(oracle.days([row["utc"]]) - oracle.days([day])) < 1.5
    }


def test_usnos_local_circumstances(tmp_path):
    compared = 0
    for case in catalogue("usno-local"):
        site, more = (
            {"lat": case["lat"], "lon": case["lon"]},
            {"delta_t": case["delta_t_s"]} if case["delta_t_s"] else {},
        )
        found = contacts(tmp_path, site, case["date_ut"], **more)
        assert found["max"]["kind"] == case["kind"].replace("none", "not-visible")
        for contact in filter(case.get, ("c1", "c2", "max", "c3", "c4")):
            assert (
                seconds_apart(found[contact]["utc"], f"{case['date_ut']}T{case[contact]}Z") < 10
            ), (case, contact)
            compared += 1
        for key in filter(case.get, ("magnitude", "obscuration")):
            assert found["max"][key] == pytest.approx(float(case[key]), abs=0.002)
    assert compared == 34


def test_published_figures_without_the_catalogues(tmp_path):
    """USNO for Salem in 2017, and NASA's catalogues for 2026 and 2027."""
    salem = contacts(tmp_path, {"lat": 44.94, "lon": -123.03}, "2017-08-21", delta_t=69.4)
    for contact, time in (("c1", "16:05:25.8"), ("c2", "17:17:18.6"), ("c3", "17:19:15.5")):
        assert seconds_apart(salem[contact]["utc"], f"2017-08-21T{time}Z") < 10
    assert (salem["max"]["kind"], salem["max"]["obscuration"]) == ("total", 1)
    [unseen] = contacts(tmp_path, {"lat": -40, "lon": -150}, "2027-08-02", delta_t=76).values()
    assert (unseen["kind"], unseen["global_kind"], unseen["magnitude"]) == (
        "not-visible",
        "total",
        None,
    )
    assert seconds_apart(unseen["utc"], "2027-08-02T10:06:34Z") < 2  # 10:07:50 TT.
    moon = contacts(tmp_path, {"lat": 20, "lon": -155}, "2026-03-03")
    assert list(moon) == ["p1", "u1", "u2", "max", "u3", "u4", "p4"]
    assert seconds_apart(moon["max"]["utc"], "2026-03-03T11:33Z") < 60
    assert (moon["max"]["magnitude"], moon["max"]["penumbral_magnitude"]) == pytest.approx(
        (1.156, 2.210), abs=0.002
    )
    # Its semi-durations are 104 and 30 minutes.
    for first, last, minutes in (("u1", "u4", 208), ("u2", "u3", 60)):
        assert seconds_apart(moon[first]["utc"], moon[last]["utc"]) / 60 == pytest.approx(
            minutes, abs=1.1
        )


@pytest.mark.parametrize(
    ("site", "day", "kind"),
    [
        ({"lat": 25.7, "lon": 32.6}, "2027-08-02", "total"),
        ({"lat": 38.7, "lon": -9.1, "elevation": 3000}, "2028-01-26", "partial"),
        ({"lat": 37.39, "lon": -5.98}, "2028-01-26", "annular"),
        ({"lat": 78.2, "lon": 15.6}, "2015-03-20", "total"),
        ({"lat": -90, "lon": 0}, "2021-12-04", "partial"),
    ],
)
def test_contacts_against_skyfield(tmp_path, site, day, kind):
    found = contacts(tmp_path, site, day)
    place = read_config(tmp_path / "station.yaml").site
    assert found["max"]["kind"] == kind
    for contact, row in found.items():
        apart, sun, moon = solar_discs(
            place, oracle.days([row["utc"]]) + np.array([-1, 0, 1]) / 86400
        )
        if contact == "max":
            assert apart.argmin() == 1 and row["magnitude"] == pytest.approx(
                ((sun + moon - apart) / (2 * sun))[1], abs=2e-4
            )
        else:
            gap = apart - (sun + moon if contact in ("c1", "c4") else np.abs(sun - moon))
            assert gap[0] * gap[2] < 0


def test_marks_and_a_year_with_little_to_show(tmp_path):
    def book(site, sections):
        [html] = almanac.build(
            write_config(tmp_path, site, 2027, book={"sections": sections}),
            tmp_path / site["name"],
            formats="html",
        )
        return html_sheets(html)

    quiet = book(THULE, ["phenomena", "eclipses"])
    assert list(quiet) == ["phenomena"] and len(quiet["phenomena"]) == 1
    assert ["Total eclipse of the Sun, not seen here", "2 Aug 10 07"] in [
        list(line.values()) for line in quiet["phenomena"][0].tables[-1].lines
    ]
    busy = book(MUNICH, ["phenomena", "nights", "eclipses"])
    assert "Never look at the Sun" in busy["eclipses"][0].statements
    assert busy["nights"][3].tables[0].notes == [
        (20, "Penumbral eclipse of the Moon, seen as a faint dimming: greatest on 21 Feb at 0 13")
    ]
    assert (
        "Eclipse"
        not in run(
            "table",
            write_config(tmp_path, MUNICH, "2027-02", book={"sections": ["nights"]}),
            "--section",
            "nights",
        ).stdout.title()
    )


@pytest.mark.parametrize(
    ("site", "month", "body", "kind"),
    [
        ({"lat": 37.3, "lon": 8.0}, "2026-08", "Sun", "partial"),
        # The Moon sets after it has entered the umbra, and before totality at 17:31 UT.
        ({"lat": -21.1, "lon": -169.9}, "2025-09", "Moon", "partial"),
    ],
)
def test_a_totality_below_the_horizon_does_not_count(tmp_path, site, month, body, kind):
    config = write_config(tmp_path, site, month)
    own = [row for row in almanac.table(config, "eclipses") if row["body"] == body.lower()]
    assert {(row["kind"], row["global_kind"]) for row in own} == {(kind, "total")}
    assert all(row["altitude_deg"] < -0.9 for row in own if row["contact"] in ("c2", "u2"))
    text = run("table", config, "--section", "eclipses").stdout
    assert f"Partial eclipse of the {body}, " in text and "seen as partial" in text


@pytest.mark.parametrize(
    ("site", "period", "day"),
    [(THULE, 2027, "2027-08-17"), ({"lat": 37.3, "lon": 8.0}, "2026-08", "2026-08-12")],
)
def test_an_eclipse_is_marked_while_it_is_seen(tmp_path, site, period, day):
    calc = Calculation(read_config(write_config(tmp_path, site, period)))
    [eclipse] = [
        e
        for e in to_be_marked(calc)
        if abs(e.greatest_utc_days - oracle.days([day + "T12:00:00.000Z"])[0]) < 1
    ]
    at, (first, *_, last) = eclipse.best_seen_utc_days, eclipse.contacts.values()
    assert first < at < last and at != eclipse.greatest_utc_days
    assert oracle.look(calc.site, np.array([at]), eclipse.eclipse.body)[0] > -0.8
