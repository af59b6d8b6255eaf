"""The section magnetic. Its field lines are judged in test_magnetic.py; here, all that follows."""

import re
from datetime import timedelta

import numpy as np
import ppigrf

import almanac
from support.checks.judge import instant_of, months_across, same_times
from support.reader import J2000, number

COLUMNS = {
    "Magn. midnight": "magnetic_midnight",
    "Conj. sunset": "conjugate_sunset",
    "Conj. sunrise": "conjugate_sunrise",
}


def _conjugate(judge, row, height_km):
    there = almanac.Site(
        latitude_deg=row["conjugate_latitude_deg"], longitude_deg=row["conjugate_longitude_deg"]
    )
    shadow_deg, noon = (
        -np.degrees(np.arccos(6371 / (6371 + height_km))),
        judge.noon(judge.dates[0].fromisoformat(row["date"])),
    )
    for key in ("conjugate_sunset", "conjugate_sunrise"):
        for text in (row[key] or "").split():
            if text in ("above", "below"):
                assert (judge.look(np.array([noon + 0.5]), site=there)[0] > shadow_deg) == (
                    text == "above"
                )
                continue
            before, after = judge.look(instant_of(text) + np.array([-1, 1]) / 1440, site=there)[0]
            # The point drifts through the period, and each row has that of its own date.
            assert (
                abs((before + after) / 2 - shadow_deg) < 0.05 and 0 <= instant_of(text) - noon <= 1
            )
            assert (after > before) == (key == "conjugate_sunrise")


def _elements(judge, sheet, rows, height_km):
    [line], caption = sheet.tables[0].lines, sheet.tables[0].caption
    day, site = judge.reader(sheet).dated(re.search(r"On (.*?),", caption)[1]), judge.site
    row = rows[str(day)]
    assert f"field line {height_km} km over" in caption
    latitude = np.clip(site.latitude_deg, -89.999, 89.999)
    field = ppigrf.igrf(
        site.longitude_deg, latitude, site.elevation_m / 1000, J2000 + timedelta(judge.noon(day))
    )
    east, north, up = np.ravel(field)
    declination, dip = np.degrees([np.arctan2(east, north), np.arctan2(-up, np.hypot(east, north))])
    expected = {
        ("Magnetic latitude",): row["magnetic_latitude_deg"],
        ("L",): (1 + height_km / 6371) / np.cos(np.radians(row["magnetic_latitude_deg"])) ** 2,
        ("Field at the ground", "Decl."): declination,
        ("Field at the ground", "Dip"): dip,
        ("Magnetic zenith", "Azim."): declination + 180 * (dip > 0),
        ("Magnetic zenith", "Elev."): abs(dip),
        ("Conjugate point", "Lat."): row["conjugate_latitude_deg"],
        ("Conjugate point", "Long."): row["conjugate_longitude_deg"],
    }
    if row["conjugate_latitude_deg"] is None:
        expected = {
            heads: v for heads, v in expected.items() if heads[0] not in ("L", "Conjugate point")
        }
    assert list(line) == list(expected)
    for heads, text in line.items():
        value, half = number(text)
        # Near a dip pole, the declination turns with the least change of the field.
        leeway = 0.002 / np.cos(np.radians(dip)) + 2e-4 * abs(value)
        assert abs((value - expected[heads] + 180) % 360 - 180) < half + leeway, heads
        judge.count += 1


def magnetic(judge, sheets):
    rows, seen = {row["date"]: row for row in judge.rows("magnetic")}, []
    height_km = judge.option("magnetic", "height_km", 250)
    for reader, day, cells in months_across(judge, sheets):
        for head, text in cells.items():
            same_times(reader, day, text, (rows[str(day)][COLUMNS[head]] or "").split())
        seen.append(str(day))
    assert set(seen) >= {day for day, row in rows.items() if row["magnetic_midnight"]}
    latitudes = np.abs([row["magnetic_latitude_deg"] for row in rows.values()])
    for row in list(rows.values())[:: len(rows) // 6 + 1]:
        assert (row["conjugate_latitude_deg"] is None) == (abs(row["magnetic_latitude_deg"]) > 80)
        if row["conjugate_latitude_deg"] is not None:
            _conjugate(judge, row, height_km)
    for sheet in sheets:
        _elements(judge, sheet, rows, height_km)
        assert ("Beyond 80°" in sheet.key) == (latitudes.max() > 80)
        assert ("Beyond 65°" in sheet.key) == ((latitudes > 65) & (latitudes <= 80)).any()
        assert "extrapolated" not in sheet.key
