"""The section nights: its rows against Skyfield, and its pages against its rows."""

import re
from datetime import date, timedelta
from functools import partial

import numpy as np

from support import oracle
from support.checks.aims import apart_deg
from support.checks.crossings import course
from support.checks.eclipses import notes_in_nights
from support.checks.judge import (
    folded_dates,
    hours_of,
    instant_of,
    lines_of,
    same_number,
    same_times,
)
from support.pages import is_inside, shapes_in
from support.reader import number

# The columns by their lower heads, with their altitudes.
LIMITS = {"Civil": ("civil", -6), "Nautical": ("nautical", -12), "Astron.": ("astronomical", -18)}
MIDNIGHT = "At 0ʰ in the night"


def _halves(judge):
    is_polar = abs(judge.site.latitude_deg) > 85
    return ("Sun going down", "Sun going up") if is_polar else ("Evening", "Morning")


def _twilights(judge):
    """For each pair of heads: its column, its altitude, and whether the Sun rises."""
    evening, morning = _halves(judge)
    found = {
        (evening, "Sunset"): ("sunset", judge.sunset_deg, False),
        (morning, "Sunrise"): ("sunrise", judge.sunset_deg, True),
    }
    for head, (name, level) in LIMITS.items():
        found[evening, head] = (f"{name}_dusk", level, False)
        found[morning, head] = (f"{name}_dawn", level, True)
    return found


def dark_spans(row):
    return [
        tuple(map(instant_of, pair))
        for pair in zip(row["dark_begin"], row["dark_end"], strict=True)
    ]


def _check_hours(judge, hours, is_on):
    """Compares a night's hours with the count of the grid's steps in which a condition holds.

    Each begin or end is known to half a step. So are the two noons at which the night is cut.
    """
    edges = np.count_nonzero(np.diff(is_on)) + 2
    assert abs(hours - 24 * judge.step * is_on.sum()) <= 24 * judge.step * edges / 2 + 1e-4


def _observatory_columns(judge, rows, sidereal):
    twilight = {6: "civil", 12: "nautical", 18: "astronomical"}[
        judge.option("nights", "sidereal_at", 18)
    ]
    is_dark = judge.sun(judge.grid) < -12
    for day, row in zip(judge.dates, rows, strict=True):
        is_tonight = np.abs(judge.grid - judge.noon(day) - 0.5) < 0.5
        _check_hours(judge, row["nautical_night_hours"], is_dark[is_tonight])
        for end in ("dusk", "dawn"):
            text, hours = row[f"{twilight}_{end}"], row[f"sidereal_{end}_hours"]
            assert (hours is None) == (text in ("above", "below"))
            if hours is not None:
                judge.equals(sidereal, instant_of(text), hours, modulus=24, leeway=2e-6)
    ra, dec = oracle.topocentric(
        judge.site, oracle.days([row["midnight"] for row in rows]), "moon"
    ).radec("date")[:2]
    found = np.array([[row["moon_dec_deg"], 15 * row["moon_ra_hours"]] for row in rows]).T
    assert apart_deg(found, (dec.degrees, 15 * ra.hours)).max() < 0.15 / 3600


def _rows(judge):
    rows, site = judge.rows("nights"), judge.site
    assert [row["date"] for row in rows] == [str(day) for day in judge.dates]
    new, sidereal = (
        partial(oracle.past, oracle.elongation, 0),
        lambda d: oracle.time(d).gast + site.longitude_deg / 15,
    )
    moon_up, is_night = judge.moon_limb(judge.grid) > 0, judge.sun(judge.grid) < -18
    for day, row in zip(judge.dates, rows, strict=True):
        noon = judge.noon(day)
        is_tonight = np.abs(judge.grid - noon - 0.5) < 0.5
        for key, level, rising in _twilights(judge).values():
            judge.passage(judge.sun, day + timedelta(rising), row[key], level, rising)
        events = [(text, key) for key in ("moonrise", "moonset") for text in row[key]]
        for text, key in events:
            if text in ("above", "below"):
                assert (moon_up[is_tonight] == (text == "above")).all()
            else:
                assert -1e-3 < instant_of(text) - noon < 1.001
                judge.crosses(judge.moon_limb, instant_of(text), 0, key == "moonrise", 1e-4)
        assert sum(t.endswith("Z") for t, _ in events) >= np.diff(moon_up[is_tonight]).sum()
        judge.equals(oracle.lit_percent, noon + 0.5, 100 * row["moon_illumination"], leeway=0.025)
        judge.crosses(new, (noon + 0.5 - row["moon_age_days"], 0.0011), 0, True)
        _check_hours(judge, row["night_hours"], is_night[is_tonight])
        assert abs(row["dark_hours"] - hours_of(dark_spans(row))) < 1e-4
        midnight = instant_of(row["midnight"])
        assert (
            -1e-3 < midnight - noon < 1.001 and abs(row["julian_date"] - 2451545 - midnight) < 1e-6
        )
        if judge.clock.is_steady(midnight):
            assert abs((midnight + judge.clock.offset(midnight)) % 1 - 0.5) < 0.01 / 86400
        judge.equals(sidereal, midnight, row["sidereal_time_hours"], modulus=24, leeway=2e-6)
    _observatory_columns(judge, rows, sidereal)
    judge.stretches(
        lambda days: np.minimum(-18 - judge.sun(days), -judge.moon_limb(days)),
        [span for row in rows for span in dark_spans(row)],
        noons(judge),
        leeway=1e-4,
    )
    return {date.fromisoformat(row["date"]): row for row in rows}


def noons(judge):
    """The bounds of the nights."""
    return [judge.noon(day) for day in judge.dates] + [judge.last]


def _phase_pictures(judge, sheets):
    """From the north a waxing Moon is lit on the right, and from the south on the left."""
    drawn = [
        (judge.noon(judge.reader(sheet).day(line["Night",])) + 0.5, svg)
        for sheet in sheets
        for table in sheet.tables
        for line, _, svg in table.pictures
    ]
    assert len(drawn) == len(judge.dates)
    middles, xs = np.array([at for at, _ in drawn]), np.linspace(0.005, 0.995, 100)
    for (_, svg), lit, angle_deg in zip(
        drawn, oracle.lit_percent(middles), oracle.elongation(middles), strict=True
    ):
        dark = shapes_in(svg, "below_astronomical")
        is_lit = np.array([not is_inside(dark, x, 0.499) for x in xs])
        assert abs(is_lit.sum() - lit) < 1.5
        assert svg.get("aria-label") == ("waxing" if angle_deg < 180 else "waning")
        if 3 < lit < 97:
            assert is_lit[-1] == ((angle_deg < 180) == (judge.site.latitude_deg >= 0))


def edge_cells(reader, day, cells, spans, bounds):
    """A line's beginnings and ends. An edge at one of the line's bounds is printed as a word."""
    for end, text in enumerate(cells):
        times = [None if abs(span[end] - bounds[end]) < 1e-7 else span[end] for span in spans]
        same_times(reader, day, text, times)
        assert None not in times or "cont. " in reader.sheet.key


def _moon_line(judge, reader, day, line, row):
    for head, key in (("Rise", "moonrise"), ("Set", "moonset")):
        same_times(reader, day, line["Moon", head], row[key])
    same_number(line["Moon", "Lit"], 100 * row["moon_illumination"], 0.01)
    same_number(line["Moon", "Age"], row["moon_age_days"], 0.001)
    same_number(line[MIDNIGHT, "Julian date"], row["julian_date"])
    printed_h, half_h = number(line[MIDNIGHT, "Sidereal"])
    assert abs((printed_h - row["sidereal_time_hours"] + 12) % 24 - 12) <= half_h + 1e-6
    if text := line.get((MIDNIGHT, "Moon’s alt.")):
        same_number(text, judge.look(np.array([instant_of(row["midnight"])]), "moon")[0][0])
    spans, noon = dark_spans(row), judge.noon(day)
    cells = [line.get(("Dark time", head), "") for head in ("Begins", "Ends")]
    edge_cells(reader, day, cells, spans, (noon, noon + 1))
    same_number(line.get(("Dark time", "Hours"), "0 00"), row["dark_hours"], len(spans) / 60)


def _sun_limits(judge, reader, day, line, row, said):
    """Each limit has its cell in the line, or else the sentences say where the Sun stays."""
    above = [*re.findall(r"never more than (\d+)°", said), *["0"] * ("not set" in said)]
    below = [*re.findall(r"stays more than (\d+)°", said), *["0"] * ("not rise" in said)]
    for heads, (key, level, _) in _twilights(judge).items():
        depression = 0 if level == judge.sunset_deg else -level
        if heads in line:
            same_times(reader, day, line[heads], [row[key]])
        elif above and depression >= int(above[0]):
            assert row[key] == "above"
        else:
            assert depression <= int(below[0]) and row[key] == "below"


def _captions(reader):
    return " ".join(table.caption for table in reader.sheet.tables)


def _sun_line(judge, reader, day, line, row):
    _sun_limits(judge, reader, day, line, row, _captions(reader))
    same_number(line["Night hours",], row["night_hours"], 2 / 60)
    course(judge, reader, day, {heads[-1]: text for heads, text in line.items()})


def _chosen_heads(judge):
    sidereal = f"Sid. at {judge.option('nights', 'sidereal_at', 18)}°"
    return {key: heads for heads, (key, *_) in _twilights(judge).items()} | {
        "moonrise": ("Moon", "Rise"),
        "moonset": ("Moon", "Set"),
        "moon_phase": ("Moon", "Phase"),
        "moon_illumination": ("Moon", "Lit"),
        "moon_age_days": ("Moon", "Age"),
        "night_hours": ("Night hours",),
        "nautical_night_hours": ("Hours below 12°",),
        "dark_hours": ("Dark time", "Hours"),
        "dark_begin": ("Dark time", "Begins"),
        "dark_end": ("Dark time", "Ends"),
        "midnight": ("Midnight",),
        "julian_date": (MIDNIGHT, "Julian date"),
        "sidereal_time_hours": (MIDNIGHT, "Sidereal"),
        "sidereal_dusk_hours": (_halves(judge)[0], sidereal),
        "sidereal_dawn_hours": (_halves(judge)[1], sidereal),
        "moon_ra_hours": (MIDNIGHT, "Moon’s R.A."),
        "moon_dec_deg": (MIDNIGHT, "Moon’s dec."),
        "moon_altitude_deg": (MIDNIGHT, "Moon’s alt."),
    }


def _chosen_cell(judge, reader, day, key, text, row):
    value, noon = row.get(key), judge.noon(day)
    if key == "moon_altitude_deg":
        same_number(text, judge.look(np.array([instant_of(row["midnight"])]), "moon")[0][0])
    elif key in ("dark_begin", "dark_end"):
        bound = noon + (key == "dark_end")
        same_times(
            reader, day, text, [None if abs(instant_of(t) - bound) < 1e-7 else t for t in value]
        )
    elif isinstance(value, list | str):
        same_times(reader, day, text, value if isinstance(value, list) else [value])
    elif value is None:
        assert text == ""
    elif key.startswith(("sidereal", "moon_ra")):
        printed_h, half_h = number(text)
        assert abs((printed_h - value + 12) % 24 - 12) <= half_h + 1e-6
    else:
        leeway = 2 / 60 if key.endswith("hours") else 0.01 if key == "moon_illumination" else 0.001
        same_number(text, value * (100 if key == "moon_illumination" else 1), leeway)


def _chosen(judge, sheets, rows, keys):
    """A month to a page, with these columns in this order."""
    heads, days = _chosen_heads(judge), []
    assert len(sheets) == len({(day.year, day.month) for day in judge.dates})
    for reader, day, line in lines_of(judge, sheets):
        assert list(line)[1:] == [heads[key] for key in keys]
        for key in keys:
            _chosen_cell(judge, reader, day, key, line[heads[key]], rows[day])
        days.append(day)
    for sheet in sheets:
        for day, _ in folded_dates(judge, sheet, "none of these events happens"):
            for key in keys:
                assert rows[day][key] in (None, 0, [], "above", "below", ["above"], ["below"]) or (
                    key.endswith("hours") and rows[day][key] < 1 / 60
                )
            days.append(day)
    assert sorted(days) == judge.dates
    for sheet, key in (
        (s, k) for s in sheets for k in keys if k.endswith(("night_hours", "dark_hours"))
    ):
        texts = [text for text in sheet.tables[0].foot[0].items() if text[0] == heads[key][0]]
        same_number(texts[0][1], sum(rows[day][key] for day in judge.dates_of(sheet)), 0.002)
    if "moon_phase" in keys:
        _phase_pictures(judge, sheets)


def nights(judge, sheets):
    notes_in_nights(judge, sheets)
    if keys := judge.option("nights", "columns", None):
        _chosen(judge, sheets, _rows(judge), keys)
        return
    rows, seen = _rows(judge), {_sun_line: [], _moon_line: []}
    for reader, day, line in lines_of(judge, sheets):
        check = _moon_line if ("Moon", "Rise") in line else _sun_line
        check(judge, reader, day, line, rows[day])
        seen[check].append(day)
        if check is _moon_line and any(
            t.caption and t.lines.count(line) for t in reader.sheet.tables
        ):
            _sun_limits(judge, reader, day, {}, rows[day], _captions(reader))
            seen[_sun_line].append(day)
    assert list(seen.values()) == [judge.dates] * 2
    for sheet in sheets:
        days = judge.dates_of(sheet)
        for foot in (foot for table in sheet.tables for foot in table.foot):
            head, key = (
                ("Night hours", "night_hours")
                if "Night hours" in foot
                else ("Dark time", "dark_hours")
            )
            same_number(foot[head], sum(rows[day][key] for day in days), 0.002)
        if "None of these nights" in sheet.key:
            assert not any(rows[day]["dark_hours"] for day in days)
    _phase_pictures(judge, sheets)
