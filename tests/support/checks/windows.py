"""The section windows: its rows against Skyfield, and its pages against its rows."""

import re
from datetime import timedelta
from itertools import groupby

import numpy as np
from skyfield.api import wgs84

from support import oracle
from support.checks import rules
from support.checks.chart import Frame, check_band, check_key, check_phases, check_sky
from support.checks.judge import (
    cut,
    folded_dates,
    hours_of,
    instant_of,
    lines_of,
    same_number,
    same_times,
    spans_of,
)
from support.checks.nights import edge_cells
from support.checks.time_lines import check_time_lines
from support.reader import number

CAUSES = {"sun": "twilight", "moon": "Moon", "sunlit": "shadow", "target": "target"}
MEANINGS = {"S": "the Sun", "M": "the Moon", "E": "the Earth’s shadow", "T": "the target"}
LETTERS = {"sun": "S", "moon": "M", "sunlit": "E", "target": "T"}
PALE = {"#f0f0f0": None, "#dedede": -6, "#cacaca": -12, "#b0b0b0": -18}


def rows_of(judge, name):
    return [row for row in judge.rows("windows") if row["window"] == name]


def _nightly_hours(judge, name):
    spans, rule = spans_of(rows_of(judge, name)), judge.typed["windows"][name]
    starts = {day: judge.start(day, rule) for day in judge.dates}
    return {day: hours_of(cut(spans, start, start + 1)) for day, start in starts.items()}


def _look(judge, point, site):
    """Azimuth, elevation and range of a sunlit point."""
    ground, t = rules.sunlit_ground(judge, point), oracle.TIMESCALE.utc(2020)
    aloft = wgs84.latlon(ground.latitude_deg, ground.longitude_deg, 1000 * point["height_km"])
    here = wgs84.latlon(site["latitude"], site["longitude"], site.get("elevation", 0))
    elevation, azimuth, distance = (aloft - here).at(t).altaz()
    return azimuth.degrees, elevation.degrees, distance.km


def _rows(judge, name, rule):
    rows, margins = rows_of(judge, name), rules.margins(judge, rule)
    least, lead = (rules.minutes(rule.get(key, "")) / 1440 for key in ("min_length", "lead"))
    first, last = judge.bounds(rule)
    judge.stretches(margins[None], spans_of(rows), [first, last], least=least, leeway=3e-4)
    for row, (begin, end) in zip(rows, spans_of(rows), strict=True):
        assert (
            row["date"] == str(judge.night_of(begin + judge.first - first))
            and abs(row["hours"] - 24 * (end - begin)) < 1e-4
        )
        for cause, at, bound in ((row["opened_by"], begin, first), (row["closed_by"], end, last)):
            assert (cause == "period") == (abs(at - bound) < 1e-7)
            if cause != "period":
                judge.crosses(margins[cause], at, 0, at == begin, 3e-4)
        assert end - begin >= least or "period" in (row["opened_by"], row["closed_by"])
        if row["opened_by"] == "period":
            assert row["ready"] is None
        else:
            assert abs(begin - instant_of(row["ready"]) - lead) < 1e-7
        assert (row["run"] is None) == (row["run_night"] is None) == ("moon" not in rule)
        if "sunlit" in rule:
            _, elevation, km = _look(judge, rule["sunlit"], judge.typed["site"])
            assert np.allclose([row["elevation_deg"], row["range_km"]], [elevation, km], atol=1e-3)


def _line(judge, reader, day, line, name, rule):
    noon, rows = judge.start(day, rule), rows_of(judge, name)
    own = [
        (row, span)
        for row, span in zip(rows, spans_of(rows), strict=True)
        if cut([span], noon, noon + 1)
    ]
    parts = cut([span for _, span in own], noon, noon + 1)
    edge_cells(reader, day, [line[name, "Opens"], line[name, "Closes"]], parts, (noon, noon + 1))
    opening = [(row, span) for row, span in own if span[0] > noon - 1e-7]
    lengths = re.findall(r"(> )?(\d+ \d\d)", line[name, "Length"])
    for (mark, length), (row, _) in zip(lengths, opening, strict=True):
        same_number(length, row["hours"], 1 / 120 + 1e-4)
        assert bool(mark) == ("period" in (row["opened_by"], row["closed_by"]))
        assert not mark or "> The window continues beyond" in reader.sheet.key
    closing = [row for row, (_, end) in own if end < noon + 1 - 1e-7]
    head, causes = ("By", LETTERS) if (name, "By") in line else ("Ended by", CAUSES)
    if head != "By" and rule.get("pairing") == "day":
        causes = causes | {"sun": "solar angle"}
    assert line[name, head] == " ".join(causes[row["closed_by"]] for row in closing)
    for letter in line[name, head].split() if head == "By" else ():
        assert f"{letter} {MEANINGS[letter]}" in reader.sheet.key
    assert ((name, "Ready") in line) == ("lead" in rule)
    if "lead" in rule:
        same_times(
            reader, day, line[name, "Ready"], [row["ready"] for row, _ in opening if row["ready"]]
        )
    judge.count += len(own)


def _months(judge, table, hours, days):
    months = [list(own) for _, own in groupby(days, lambda day: day.month)]
    for line, own in zip(table.lines, months, strict=True):
        is_whole = own[0].day == 1 == (own[-1] + timedelta(1)).day
        part = (
            "" if is_whole else "–".join(dict.fromkeys(str(d.day) for d in (own[0], own[-1]))) + " "
        )
        assert line["Month",] == f"{part}{own[0]:%B %Y}"
        for name in {heads[0] for heads in line if len(heads) == 2}:
            assert int(line[name, table.caption.split()[0]]) == sum(
                hours[name][day] > 0 for day in own
            )
            same_number(line[name, "Hours"] or "0 00", sum(hours[name][day] for day in own))
    for foot in table.foot:
        for name in foot.keys() - {"Month"}:
            count, _, total = foot[name].partition(" ")
            assert int(count) == sum(hours[name][day] > 0 for day in days)
            same_number(total or "0 00", sum(hours[name][day] for day in days))


def _runs(judge, tables, hours, days, phase_deg):
    """A run ends with the last night whose middle comes before the phase."""
    heeding = [n for n in hours if rules.run_phase_deg(judge.typed["windows"][n]) == phase_deg]
    angles = oracle.elongation(np.array([judge.noon(day) + 0.5 for day in days]))
    lunations = np.cumsum(np.diff((angles + phase_deg) % 360, prepend=0) < 0)
    runs = [
        [day for day, n in zip(days, lunations, strict=True) if n == k]
        for k in range(lunations[-1] + 1)
    ]
    runs = [run for run in runs if any(hours[name][day] for name in heeding for day in run)]
    assert [
        name for table in tables for name, *head in table.lines[0] if head == ["First"]
    ] == heeding * bool(runs)
    for table in tables:
        for number_, (line, run) in enumerate(zip(table.lines, runs, strict=True), 1):
            assert line["Run",] == str(number_)
            for name in {heads[0] for heads in line if len(heads) == 2}:
                own = [day for day in run if hours[name][day]]
                ends = [f"{day.day} {day:%b}" for day in own[:1] + own[-1:]] or ["", ""]
                assert [line[name, "First"], line[name, "Last"]] == ends
                same_number(line[name, "Hours"] or "0 00", sum(hours[name][day] for day in own))
                places = {str(day): (number_, place) for place, day in enumerate(own, 1)}
                for row in (row for row in rows_of(judge, name) if row["date"] in places):
                    assert (row["run"], row["run_night"]) == places[row["date"]]


def _seasons(reader, table, hours, days):
    expected = []
    for name, by_night in hours.items():
        own = [day for day in days if by_night[day]]
        breaks = [i + 1 for i in range(len(own) - 1) if (own[i + 1] - own[i]).days > 45]
        expected += [(name, part[0], part[-1]) for part in np.split(np.array(own), breaks) if own]
    lines = [tuple(line.values()) for line in table.lines]
    assert [(name, *map(reader.dated, ends)) for name, *ends in lines] == expected
    for _, first, last in lines:  # A season that goes on cannot have ended long before the edge.
        assert "(" not in first or (reader.dated(first) - days[0]).days <= 45
        assert "(" not in last or (days[-1] - reader.dated(last)).days <= 45
        assert "(" not in first + last or "A date in brackets" in reader.sheet.key


def _looks(judge, table):
    rule = judge.typed["windows"][table.caption.partition(":")[0]]
    for line, site in zip(
        table.lines, [judge.typed["site"], *rule.get("also_at", [])], strict=True
    ):
        azimuth, elevation, km = _look(judge, rule["sunlit"], site)
        assert line["Station",] == site["name"]
        same_number(line["Elevation",], elevation), same_number(line["Range",], km)
        if elevation < 89.9 and abs(site["latitude"]) < 90:
            assert abs((number(line["Azimuth",])[0] - azimuth + 180) % 360 - 180) < 0.051


def _summary(judge, sheets, hours, lines):
    days, said = judge.dates_of(sheets[0]), " ".join(sheet.statements for sheet in sheets)
    for name in hours:
        assert rules.sentence(judge, name) in said
        idle = [[*own] for _, own in groupby(days, lambda day: (day.year, day.month))]
        idle = [own for own in idle if not any(hours[name][day] for day in own)]
        told = re.search(rf"{name}: no window in ([^.]*)\.", said)
        assert bool(told) == bool(idle)
        assert not idle or (
            f"{idle[0][0]:%B}" in told[1] and told[1].endswith(f"{idle[-1][0]:%B %Y}")
        )
    captions = set()
    for sheet, table in ((each, table) for each in sheets for table in each.tables):
        captions.add(kind := table.caption.split()[0])
        if kind == lines:
            _months(judge, table, hours, days)
        elif kind == "Seasons":
            assert (f"First {lines[:-1].lower()}",) in table.lines[0]
            _seasons(judge.reader(sheet), table, hours, days)
        elif kind != "Runs":
            _looks(judge, table)
    for phase, phase_deg in (("full", 180), ("new", 0)):
        tables = [
            t
            for sheet in sheets
            for t in sheet.tables
            if t.caption.startswith(f"Runs from one {phase}")
        ]
        _runs(judge, tables, hours, days, phase_deg)
    opened = [name for name in hours if any(hours[name][day] for day in days)]
    assert (captions >= {lines, "Seasons"}) == bool(opened)
    return opened


def _charts(judge, sheets, opened):
    names = []
    for sheet in sheets:
        [svg] = sheet.drawings
        frames = Frame.all_of(judge, sheet, svg)
        for frame in frames:
            over = [t for t, x, y in frame.labels if frame.left < x < frame.right and y < frame.top]
            [name] = [
                n for n in opened for t in over if t == n or (t[-1] == "…" and n.startswith(t[:-1]))
            ]
            check_sky(frame, PALE)
            check_band(frame, "#010101", spans_of(rows_of(judge, name)))
            names.append(name)
        check_phases(frames[-1])
        check_key(svg, PALE | {"#010101": "Window"})
    assert names == opened


def windows(judge, sheets):
    for by_day in (False, True):
        own = [s for s in sheets if ("DAY" in s.subtitle or "is one day" in s.key) == by_day]
        typed = judge.rules(by_day=by_day)
        assert bool(own) == bool(typed)
        _of_one_pairing(judge, own, typed, "Days" if by_day else "Nights")


def _of_one_pairing(judge, sheets, typed, lines):
    hours = {name: _nightly_hours(judge, name) for name in typed}
    for name, rule in typed.items():
        _rows(judge, name, rule)
    for title in {sheet.title for sheet in sheets if "THERULES" in sheet.subtitle}:
        own = [sheet for sheet in sheets if sheet.title == title]
        opened = _summary(judge, [s for s in own if "THERULES" in s.subtitle], hours, lines)
        _charts(judge, [sheet for sheet in own if sheet.drawings], opened)
    monthly, seen = [sheet for sheet in sheets if "WHENEACH" in sheet.subtitle], set()
    for reader, day, line in lines_of(judge, monthly):
        for name in (name for name in typed if (name, "Opens") in line):
            _line(judge, reader, day, line, name, typed[name])
            assert rules.sentence(judge, name) in reader.sheet.statements
            assert name in reader.sheet.bold_names
            seen.add((name, day))
        if f": no window {'in' if lines == 'Nights' else 'on'} these" in reader.sheet.statements:
            idle = [name for name in reader.sheet.bold_names if (name, "Opens") not in line]
            assert idle and not any(hours[name][day] for name in idle)
    assert seen >= {(name, day) for name in typed for day in judge.dates if hours[name][day]}
    for sheet in monthly:
        [table] = sheet.tables
        names = [name for name in typed if (name, "Opens") in table.columns]
        folded = [day for day, _ in folded_dates(judge, sheet, "no window")]
        assert not any(hours[name][day] for name in names for day in folded)
        listed = [day for _, day, _ in lines_of(judge, [sheet])]
        assert sorted(folded + listed) == judge.dates_of(sheet)
        check_time_lines(judge, sheet, {name: spans_of(rows_of(judge, name)) for name in typed})
