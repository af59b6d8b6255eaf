"""The sections windows, skyline, magnetic and eclipses, with the options of `FULL_OPTIONS`."""

import re
from datetime import datetime, timedelta
from functools import partial

import numpy as np
import ppigrf
import pytest

import almanac
from support import oracle
from support.checks.drawings import ChartScales, scale_of
from support.checks.judge import lines_of
from support.helpers import SKYLINE
from support.oracle import clearance_deg, solar_discs
from support.pages import circles, is_inside, labels, polygons, shapes_in
from support.reader import J2000, number


def _rules(judge):
    """For each, its conditions by the words that say what ended a window."""
    shadow_deg = np.degrees(np.arccos(6371 / 6471))
    return {
        "Ω": {
            "Sun": lambda d: -7 - judge.sun(d),
            "Moon": lambda d: 1 - oracle.look(judge.site, d, "moon")[0],
        },
        "Δ": {
            "Sun": lambda d: 5.5 - np.abs(judge.sun(d) + 3.5),
            "shadow": lambda d: judge.sun(d) + shadow_deg,
        },
    }


def _all(conditions, days):
    return np.min([holds(days) for holds in conditions.values()], axis=0)


def _bars(judge, sheets, opens):
    """Each night's bar, read against the hours above it."""
    count = 0
    for reader, table in ((judge.reader(s), t) for s in sheets for t in s.tables):
        for line, heads, svg in table.pictures:
            ticks = [(share, int(text)) for own, share, text in table.ticks if own == heads]
            shares, hours = np.array(ticks).T
            to_hours = np.poly1d(np.polyfit(shares, np.unwrap(hours, period=24), 1))
            for pen, function, level in (
                ("window", opens[heads[0]], 0),
                ("pale_sun_down", judge.sun, -50 / 60 - judge.dip_deg),
                ("pale_below_nautical", judge.sun, -12),
            ):
                for (left, _), (right, _), *_ in shapes_in(svg, pen):
                    assert 0 <= left < right <= 1.005
                    for share in (left, right) if right - left > 0.01 else ():
                        minutes = round(60 * to_hours(share))
                        text = f"{minutes // 60 % 24} {minutes % 60:02}"
                        at = reader.instant(reader.day(line["Night",]), text).days
                        is_rising = (share == left) == (pen == "window")
                        judge.crosses(function, (at, 2 / 1440), level, is_rising)
                        count += pen == "window"
    assert count > 2 * len(judge.dates())


def windows(judge, sheets):
    rules, dates = _rules(judge), judge.dates()
    opens = {name: partial(_all, conditions) for name, conditions in rules.items()}
    printed_h = {name: dict.fromkeys(dates, 0) for name in rules}
    for reader, day, line in lines_of(judge, sheets[1:]):
        for name in (name for name in rules if (name, "Opens") in line):
            begins, ends = (reader.instants(day, line[name, head]) for head in ("Opens", "Closes"))
            causes, lengths = (
                line[name, "Ended by"].split(),
                re.findall(r"\d+ \d\d", line[name, "Length"]),
            )
            for ready, begin in zip(
                reader.instants(day, line.get((name, "Ready"), "")),
                filter(None, begins),
                strict=False,
            ):
                assert abs(1440 * (begin.days - ready.days) - 20) < 1e-4
            for begin, end in zip(begins, ends, strict=True):
                first, last = (
                    begin.days if begin else judge.noon(day),
                    end.days if end else judge.noon(day) + 1,
                )
                printed_h[name][day] += 24 * (last - first)
                if begin and end:
                    assert abs(number(lengths.pop(0))[0] - 24 * (last - first)) < 1e-6
                if begin and last > first:
                    judge.crosses(opens[name], begin, 0, True)
                if end:
                    judge.crosses(rules[name][causes.pop(0)], end, 0, False)
    grid = judge.grid(judge.noon(dates[0]), judge.noon(dates[-1]) + 1, 300)
    months = sheets[0].tables[0]
    for name, by_night in printed_h.items():
        true_h = (opens[name](grid) > 0).reshape(len(dates), -1).sum(axis=1) / 12
        assert np.abs(true_h - list(by_night.values())).max() < 0.2
        for line in months.lines:
            part, month = re.fullmatch(r"([\d–]+ )?(.*)", line["Month",]).groups()
            days = [day for day in by_night if f"{day:%B %Y}" == month]
            own = [by_night[day] for day in days]
            is_whole = days[0].day == 1 == (days[-1] + timedelta(1)).day
            first_and_last = "–".join(dict.fromkeys(str(day.day) for day in (days[0], days[-1])))
            assert part == (None if is_whole else f"{first_and_last} ")
            assert int(line[name, "Nights"]) == np.count_nonzero(own)
            assert abs(number(line[name, "Hours"] or "0")[0] - sum(own)) < len(own) / 60
    runs = next(table for table in sheets[0].tables if table.caption.startswith("Runs"))
    reader = judge.reader(sheets[0])
    for line in runs.lines:
        own = [
            h
            for day, h in printed_h["Ω"].items()
            if reader.dated(line["Ω", "First"]) <= day <= reader.dated(line["Ω", "Last"])
        ]
        assert own[0] and own[-1] and abs(number(line["Ω", "Hours"])[0] - sum(own)) < len(own) / 60
    seasons = next(table for table in sheets[0].tables if ("First night",) in table.lines[0])
    assert [line["Rule",] for line in seasons.lines] == list(rules)
    for name, first, last in (line.values() for line in seasons.lines):
        own = [day for day, hours in printed_h[name].items() if hours]
        assert (reader.dated(first), reader.dated(last)) == (own[0], own[-1])
    _bars(judge, sheets, opens)
    [svg] = next(sheet.drawings for sheet in sheets if sheet.drawings)
    for frame, name in enumerate(rules):
        points, shapes = ChartScales(judge, svg, frame).points(), polygons(svg, fill="#010101")
        for (x, y, _), margin in zip(
            points, opens[name](np.array([at for _, _, at in points])), strict=True
        ):
            assert abs(margin) < 0.05 or is_inside(shapes, x, y) == (margin > 0)
            judge.count += 1


def _across(judge, sheets):
    """Each cell of the tables that have months across: reader, date and {head: text}."""
    for sheet in (sheet for sheet in sheets if sheet.tables):
        for line in sheet.tables[-1].lines:
            stub, *cells = line.items()
            for month in dict.fromkeys(heads[0] for heads, _ in cells):
                own = {heads[1]: text for heads, text in cells if heads[0] == month}
                if any(own.values()):
                    yield (
                        judge.reader(sheet),
                        datetime.strptime(f"{stub[1]} {month}", "%d %B %Y").date(),
                        own,
                    )


def skyline(judge, sheets):
    clear, days = partial(clearance_deg, judge.site, SKYLINE), []
    for reader, day, cells in _across(judge, sheets):
        grid = judge.grid(judge.noon(day) - 0.5, judge.noon(day) + 0.5, 120)
        seen = clear(grid) > 0
        for head, end in (("First", 0), ("Last", -1)):
            instant = reader.instant(day, cells[head])
            judge.crosses(clear, instant, 0, head == "First")
            assert abs(instant.days - grid[seen][end]) < 3 / 1440
        assert abs(number(cells["Hours"])[0] - seen.sum() / 30) < 0.1
        assert int(cells.get("Breaks") or 0) == np.diff(seen).sum() // 2 - 1
        days.append(day)
    assert sorted(days) == judge.dates()
    [svg] = sheets[0].drawings
    (left, _), _, (right, bottom), _ = polygons(svg, stroke_width="0.9")[0]
    to_altitude = scale_of(svg, r"[−\d]+°", 1, lambda x, y: x < left and y < bottom + 1)
    assert [text for text, x, y in labels(svg) if bottom < y < bottom + 20 and x >= left] == [
        "N",
        "30°",
        "60°",
        "E",
        "120°",
        "150°",
        "S",
    ]
    ridge = [
        (180 * (x - left) / (right - left), to_altitude(y))
        for x, y in polygons(svg, fill="#e4e4e4")[0][:-3]
    ]
    assert np.array(ridge) == pytest.approx(np.array(SKYLINE[:7]), abs=0.02)
    day = min(
        (d for d in judge.dates() if d.month == judge.dates()[0].month),
        key=lambda d: abs(d.day - 21),
    )
    altitudes, azimuths, _ = oracle.look(judge.site, judge.noon(day) + np.linspace(-0.4, 0.02, 200))
    for x, y in polygons(svg, stroke_width="0.7")[0][-30::10]:  # Refraction is under 0.1° there.
        assert (
            0
            < to_altitude(y) - np.interp(180 * (x - left) / (right - left), azimuths, altitudes)
            < 0.1
        )


def magnetic(judge, sheets):
    """The data are judged in test_magnetic.py; here, that each stands under its own head."""
    rows = {row["date"]: row for row in almanac.table(judge.path, "magnetic")}
    for reader, day, cells in _across(judge, sheets):
        row = rows[str(day)]
        midnight = reader.instant(day, cells["Magn. midnight"])
        assert abs(midnight.days - oracle.days([row["magnetic_midnight"]])[0]) <= midnight.half_step
        there = almanac.Site(
            latitude_deg=row["conjugate_latitude_deg"], longitude_deg=row["conjugate_longitude_deg"]
        )
        shadow_deg = -np.degrees(np.arccos(6371 / 6621))
        for head in ("Conj. sunset", "Conj. sunrise"):
            instant = reader.instant(day, cells[head])
            around = instant.days + np.array([-31, 31]) / 86400
            before, after = oracle.look(there, around)[0] > shadow_deg
            assert (before, after) == (head == "Conj. sunset", head == "Conj. sunrise")
            judge.count += 1
    [line], reader = sheets[0].tables[0].lines, judge.reader(sheets[0])
    day = reader.dated(re.search(r"On (.*?),", sheets[0].tables[0].caption)[1])
    site, row = judge.site, rows[str(day)]
    east, north, up = np.ravel(
        ppigrf.igrf(
            site.longitude_deg,
            site.latitude_deg,
            site.elevation_m / 1000,
            J2000 + timedelta(judge.noon(day)),
        )
    )
    declination, dip = np.degrees([np.arctan2(east, north), np.arctan2(-up, np.hypot(east, north))])
    expected = {
        ("Magnetic latitude",): row["magnetic_latitude_deg"],
        ("L",): 6621 / 6371 / np.cos(np.radians(row["magnetic_latitude_deg"])) ** 2,
        ("Field at the ground", "Decl."): declination,
        ("Field at the ground", "Dip"): dip,
        ("Magnetic zenith", "Azim."): declination + 180,
        ("Magnetic zenith", "Elev."): dip,
        ("Conjugate point", "Lat."): row["conjugate_latitude_deg"],
        ("Conjugate point", "Long."): row["conjugate_longitude_deg"],
    }
    assert list(line) == list(expected)
    for heads, text in line.items():
        assert abs(number(text)[0] - expected[heads]) < 1.05 * number(text)[1], heads


def _solar_eclipse(judge, reader, table, svg):
    def gap(days):
        apart, sun, moon = solar_discs(judge.site, days)
        return apart - sun - moon

    def magnitude(days):
        return -gap(days) / 2 / solar_discs(judge.site, days)[1]

    def obscured(days):
        apart, sun, moon = solar_discs(judge.site, days)[:, :, None, None]
        x, y = np.meshgrid(*[np.linspace(-1, 1, 801)] * 2)
        on_the_sun = np.hypot(x, y) < 1
        return (
            100
            * (on_the_sun & (np.hypot(x - apart / sun, y) < moon / sun)).sum(axis=(1, 2))
            / on_the_sun.sum()
        )

    for line in table.lines:
        instant = reader.dated_instant(line["Time",])
        if line["Event",] in ("Eclipse begins", "Eclipse ends"):
            judge.crosses(gap, (instant.days, 1 / 86400), 0, line["Event",] == "Eclipse ends")
        for function, head, leeway in (
            (judge.sun, "Altitude", 0.003),
            (judge.azimuth, "Azimuth", 0.003),
            (magnitude, "Magnitude", 3e-4),
            (obscured, "Obscured", 0.03),
        ):
            judge.equals(function, instant.days, line[head,], leeway=leeway)
    day = reader.dated(" ".join(table.lines[0]["Time",].split()[:2]))
    for (x, y, _), bite, (text, _, _) in zip(
        circles(svg, "#fff"), polygons(svg, fill="#1c1c1c"), labels(svg), strict=True
    ):
        at = np.array([reader.instant(day, text).days])
        (sun_up, sun_azimuth, _), (moon_up, moon_azimuth, _) = (
            oracle.look(judge.site, at, b) for b in ("sun", "moon")
        )
        true_rad = np.arctan2(
            moon_up - sun_up, (moon_azimuth - sun_azimuth) * np.cos(np.radians(sun_up))
        )[0]
        middle_x, middle_y = np.mean(bite, axis=0)
        assert np.cos(np.arctan2(y - middle_y, middle_x - x) - true_rad) > 0.99


def eclipses(judge, sheets):
    [sheet] = sheets
    reader, (listed, *tables) = judge.reader(sheet), sheet.tables
    for table, svg in zip(tables, sheet.drawings, strict=True):
        _solar_eclipse(judge, reader, table, svg)
    [greatest] = [line for line in tables[0].lines if line["Event",] == "Greatest phase"]
    [line] = [line for line in listed.lines if line["At this station",] == "seen as partial"]
    assert (
        abs(
            reader.dated_instant(line["Greatest phase",]).days
            - reader.dated_instant(greatest["Time",]).days
        )
        <= 30.5 / 86400
    )
