"""The sections that tabulate the Sun's crossings: depression, heights and night-length."""

import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from support import oracle
from support.checks.judge import lines_of
from support.reader import number


def declination(days):
    seen = oracle.kernel()["earth"].at(oracle.time(days)).observe(oracle.kernel()["sun"])
    return seen.apparent(()).radec("date")[1].degrees


def extremes(judge):
    """The highest altitude about a noon, and the lowest in the night after."""

    def of(noons, shift, pick):
        grid = noons[:, None] + shift + [-0.5, *np.linspace(-0.04, 0.04, 41), 0.5]
        return pick(judge.sun(grid.ravel()).reshape(grid.shape), axis=1)

    if not hasattr(judge, "extremes"):
        judge.extremes = {
            "Highest": lambda n: of(n, 0, np.max),
            "Lowest": lambda n: of(n, 0.5, np.min),
        }
    return judge.extremes


def course(judge, reader, day, cells):
    """The Sun's transit, declination and extreme altitudes, by their heads."""
    noon = judge.noon(day)
    for head, text in cells.items():
        if head == "Transit":
            transit = reader.instant(day, text, of_the_night=False)
            assert abs(transit.days - noon) < 0.012
            judge.crosses(judge.east, transit, 0, rising=False)
        elif head == "Declination":
            # At the transit, which the equation of time puts up to 16 min, or 16″, from mean noon.
            at = transit_days(judge, noon)
            judge.equals(declination, at, text, leeway=0.05 / 3600)
        elif head in ("Highest", "Lowest"):
            judge.equals(extremes(judge)[head], noon, text, leeway=0.001)


def transit_days(judge, noon):
    if not hasattr(judge, "transits"):
        noons = np.array([judge.noon(day) for day in judge.dates()])
        before, after = judge.east(noons - 0.012), judge.east(noons + 0.012)
        judge.transits = noons - 0.012 + 0.024 * before / (before - after)
    return judge.transits[np.abs(judge.transits - noon).argmin()]


def _across(judge, reader, table, seen):
    by_night = judge.config.book.pairing == "night"
    days = {heads[0]: reader.day(heads[0]) for heads in table.lines[0] if len(heads) == 2}
    for line in table.lines:
        angle = number(line["Depression",])[0]
        for (head, *event), text in line.items():
            if event:
                judge.passage(
                    reader, days[head], text, -angle, event == ["Morning"], by_night=by_night
                )
                seen.append((days[head], angle, *event))
            elif head == "Shadow height":
                assert abs(float(text) - 6371 * (1 / np.cos(np.radians(angle)) - 1)) < 0.0501
    for _, note in table.notes:
        first, last, side = re.fullmatch(r"(\S+)° to (\S+)°: the Sun stays (\w+)", note).groups()
        for angle in map(float, judge.config.angles.values_deg):
            for day in days.values() if float(first) <= angle <= float(last) else ():
                for share in (-0.25, 0, 0.25, 0.5):
                    at = judge.noon(day) + share + 0.5 * (by_night and share < 0.5)
                    judge.is_above(judge.sun, at, -angle, side == "above")
                seen += [(day, angle, "Morning"), (day, angle, "Evening")]
    for head, day in days.items():
        course(judge, reader, day, {row["Depression"]: row[head] for row in table.foot})
        for row in (row for row in table.foot if row["Depression"] == "Clock"):
            start = datetime(day.year, day.month, day.day, 12 * by_night)
            first, last = (
                ZoneInfo(judge.site.timezone).utcoffset(at) / timedelta(hours=1)
                for at in (start, start + timedelta(1))
            )
            assert row[head] == "→ " * (first != last) + f"UTC{last:+g}"


def _uneventful(judge, sheet, levels):
    """Returns the dates that the statement covers."""
    reader = judge.reader(sheet)
    first, *_, last = map(reader.dated, re.findall(r"\d+ \w+ \d{4}", sheet.statements) * 2)
    listed = [line for table in sheet.tables[:-1] for line in table.lines]
    shift = 0.5 * (judge.config.book.pairing == "night")
    altitudes = judge.sun(
        judge.grid(judge.noon(first) - 0.5 + shift, judge.noon(last) + 0.5 + shift, 600)
    )
    assert sum(np.diff(altitudes > level).sum() for level in levels.values()) == len(listed)
    for line in listed:
        instant = reader.dated_instant(f"{line['Date',]} {line['Time',]}")
        judge.crosses(
            judge.sun, instant, levels[line["Limit",]], line["Event",] in ("Morning", "Sunrise")
        )
    for side, angle in re.findall(r"(above|below) depression (\d+)°", sheet.statements):
        assert ((altitudes > -float(angle)) == (side == "above")).all()
    for line in sheet.tables[-1].lines:
        month, day = line["Date",].split()
        course(judge, reader, reader.dated(f"{day} {month}"), {h[-1]: t for h, t in line.items()})
    return [day for day in judge.dates() if first <= day <= last]


def _down(judge, sheets, level_of, rising_head, by_night):
    for reader, day, line in lines_of(judge, sheets):
        for heads, text in line.items():
            if heads[0] != "Sun’s altitude" and len(heads) == 2 and heads[1] != "Length":
                judge.passage(
                    reader,
                    day,
                    text,
                    level_of(heads[0]),
                    heads[1] == rising_head,
                    by_night=by_night,
                )
        course(judge, reader, day, {heads[-1]: text for heads, text in line.items()})
        yield reader, day, line


def depression(judge, sheets):
    angles, seen = [float(angle) for angle in judge.config.angles.values_deg], []
    levels = {f"Depression {angle:g}°": -angle for angle in angles} | {
        "Sunrise and sunset": -0.8333
    }
    for sheet in sheets:
        if sheet.statements:
            own = {
                name: level
                for name, level in levels.items()
                if -level in angles and name != "Depression 0.8333°"
            }
            dates = _uneventful(judge, sheet, own)
            seen += [
                (d, a, event) for d in dates for a in angles for event in ("Morning", "Evening")
            ]
        for table in sheet.tables:
            if ("Depression",) in table.lines[0]:
                _across(judge, judge.reader(sheet), table, seen)
    for reader, day, line in _down(
        judge, sheets, levels.get, "Morning", judge.config.book.pairing == "night"
    ):
        seen += [(day, -levels[heads[0]], heads[1]) for heads in line if heads[0] in levels]
        caption = reader.sheet.tables[0].caption
        for side, limit in re.findall(r"(above|below) depression ([\d.]+)°", caption):
            for angle in (
                a for a in angles if (a - float(limit)) * (1 if side == "above" else -1) >= 0
            ):
                judge.is_above(
                    judge.sun, judge.noon(day) + 0.5 * (side == "above"), -angle, side == "above"
                )
                seen += [(day, angle, "Morning"), (day, angle, "Evening")]
    assert len(set(seen)) == 2 * len(angles) * len(judge.dates())


def heights(judge, sheets):
    def level(head):
        km, printed = re.fullmatch(r"(\d+) km \((.*)°\)", head).groups()
        depression_deg = np.degrees(np.arccos(6371 / (6371 + int(km))))
        assert abs(float(printed) - depression_deg) < 0.00501
        return -depression_deg

    list(_down(judge, sheets, level, "Sunrise", judge.config.book.pairing == "night"))
    for sheet in (sheet for sheet in sheets if sheet.statements):
        heads = {55: "55 km (7.50°)", 90: "90 km (9.57°)", 120: "120 km (11.03°)"}
        _uneventful(judge, sheet, {head: level(head) for head in heads.values()})


def night_length(judge, sheets):
    def level(head):
        return 90 - float(re.fullmatch(r"Zenith angle (.*)°", head)[1])

    for sheet in (sheet for sheet in sheets if sheet.statements):
        assert "no limit of this table is crossed" in sheet.statements
        reader = judge.reader(sheet)
        for day in map(reader.dated, re.findall(r"\d+ \w+ \d{4}", sheet.statements)):
            is_light = "of 90° or more there is no night" in sheet.statements
            judge.is_above(judge.sun, judge.noon(day) + 0.5 * is_light, 0, is_light)
    for reader, day, line in _down(judge, sheets, level, "Rise", True):
        for head in {heads[0] for heads in line if len(heads) == 2}:
            set_, rise = (reader.instant(day, line[head, event]) for event in ("Set", "Rise"))
            length_h, half_h = number(line[head, "Length"])
            if set_ and rise:
                assert abs(length_h - 24 * (rise.days - set_.days)) <= 3 * half_h
            else:
                below = judge.sun(judge.grid(judge.noon(day), judge.noon(day) + 1, 300)) < level(
                    head
                )
                assert abs(length_h - below.sum() / 12) < 1 / 12
