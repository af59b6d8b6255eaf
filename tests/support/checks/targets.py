"""The section targets: its rows against Skyfield, and its pages against its rows."""

import re
from datetime import date
from functools import lru_cache, partial
from itertools import groupby

import numpy as np

from support import oracle
from support.checks import aims
from support.checks.chart import check_key
from support.checks.judge import cut, hours_of, instant_of, same_number, same_times
from support.pages import circles, labels, polygons

AREAS = {"#010101": "Moon down", "#747474": "Moon up", "#cacaca": "Lost to the Moon"}


def _edges(function, grid):
    """Where a function changes its sign, to a tenth of a second."""
    signs = function(grid) > 0
    found = np.flatnonzero(signs[:-1] != signs[1:])
    low, high = grid[found], grid[found + 1]
    for _ in range(7) if found.size else ():
        middle = (low + high) / 2
        is_past = (function(middle) > 0) != signs[found]
        low, high = np.where(is_past, low, middle), np.where(is_past, middle, high)
    if not found.size:
        return low
    before, after = function(low), function(high)
    return low + (high - low) * before / (before - after)


@lru_cache(8)
def true_spans(judge, name):
    """By Skyfield: when a target is well placed in full night; observable; and so without a Moon."""
    target, site = judge.typed["targets"][name], judge.site
    parts = aims.margins(judge, site, target) | {"night": lambda days: -18 - judge.sun(days)}
    edges = np.unique(
        [judge.first, judge.last, *(at for f in parts.values() for at in _edges(f, judge.grid))]
    )
    holds = {key: function((edges[:-1] + edges[1:]) / 2) > 0 for key, function in parts.items()}
    placed = holds["night"] & holds["high"] & holds.get("clear", True)
    kinds = placed, placed & (holds["moon_down"] | holds["away"]), placed & holds["moon_down"]
    return [
        [
            tuple(pair)
            for pair in edges[np.flatnonzero(np.diff(own, prepend=0, append=0))]
            .reshape(-1, 2)
            .tolist()
        ]
        for own in kinds
    ]


def _nightly(judge, spans, days):
    return np.array([hours_of(cut(spans, judge.noon(day), judge.noon(day) + 1)) for day in days])


def agree(judge, found, true, leeway=0.002):
    """The judge's grid may miss a short stretch now and then, as in a notch of the skyline."""
    apart = np.abs(np.subtract(found, true))
    assert apart.max() < 24 * judge.step + leeway and (apart > leeway).sum() <= 1 + len(apart) / 8
    judge.count += len(apart)


def rows_of(judge, name):
    rows = (row for row in judge.rows("targets") if row["target"] == name)
    return {date.fromisoformat(row["date"]): row for row in rows}


def _events(judge, target, rows):
    look = partial(aims.look, judge, judge.site, target)

    def up(days):
        return look(days)[0] + 34 / 60 + judge.dip_deg

    def west(days):
        altitude, azimuth = np.radians(look(days))
        return np.degrees(-np.cos(altitude) * np.sin(azimuth))

    is_up, is_west = up(judge.grid) > 0, west(judge.grid) > 0
    for day, row in rows.items():
        noon = judge.noon(day)
        is_tonight = np.abs(judge.grid - noon - 0.5) < 0.5
        events = [(text, key) for key in ("rise", "set", "transit") for text in row[key]]
        for text, key in events:
            if text in ("above", "below"):
                assert (is_up[is_tonight] == (text == "above")).all() and row["rise"] == row["set"]
            else:
                assert 0 <= instant_of(text) - noon < 1
                judge.crosses(
                    west if key == "transit" else up, instant_of(text), 0, key != "set", 3e-5
                )
        assert row["rise"] or row["set"]
        assert (
            sum(t.endswith("Z") for t in row["rise"] + row["set"])
            >= np.diff(is_up[is_tonight]).sum()
        )
        assert len(row["transit"]) >= (np.diff(is_west[is_tonight].astype(int)) > 0).sum()
        assert (row["transit_altitude_deg"] is None) == (not row["transit"])
    if crossing := [row for row in rows.values() if row["transit"]]:
        true = look(oracle.days([row["transit"][0] for row in crossing]))[0]
        assert np.abs(true - [row["transit_altitude_deg"] for row in crossing]).max() < 1e-4


def _rows(judge, name, target):
    rows = rows_of(judge, name)
    assert list(rows) == judge.dates
    _events(judge, target, rows)
    agree(
        judge,
        [row["hours"] for row in rows.values()],
        _nightly(judge, true_spans(judge, name)[1], rows),
    )
    midnights = oracle.days([row["midnight"] for row in judge.rows("nights")])
    ra, dec, away = np.array(
        [
            [row[key] for row in rows.values()]
            for key in ("ra_hours", "dec_deg", "moon_separation_deg")
        ]
    )
    true_ra, true_dec = aims.ra_and_dec(judge.site, target, midnights)
    assert aims.apart_deg((dec, 15 * ra), (true_dec, 15 * true_ra)).max() < 0.15 / 3600
    assert np.abs(away - aims.from_the_moon(judge, judge.site, target, midnights)).max() < 1e-4
    return rows


def _limits(tables, typed):
    """A narrow page parts a target's line between two tables."""
    lines = {}
    for line in (line for table in tables for line in table.lines):
        lines.setdefault(line["Target",], {}).update(line)
    assert list(lines) == list(typed)
    for line, target in zip(lines.values(), typed.values(), strict=True):
        assert line["Position",] == aims.position(target)
        lowest = aims.lowest_deg(target)
        assert line.get(("Above",), "") == ("" if lowest == -90 else f"{round(lowest, 2):g}")
        assert line.get(("Airmass",), "") == str(target.get("airmass", ""))
        assert line.get(("From the Moon",), "") == str(target.get("moon_away", ""))


def _seasons(judge, reader, lines, hours, name):
    """Between them they have every night with hours, and only the Moon leaves gaps within one."""
    days, covered = list(hours), set()
    placed = dict(zip(days, _nightly(judge, true_spans(judge, name)[0], days), strict=True))
    for line in lines:
        first, last, best = (
            reader.dated(line[heads])
            for heads in (
                ("Season", "First night"),
                ("Season", "Last night"),
                ("Best night", "Date"),
            )
        )
        own = [day for day in days if first <= day <= last]
        assert hours[own[0]] >= 0 and covered.isdisjoint(own) and best in own
        assert sum(not placed[day] and not hours[day] for day in own) <= 1
        assert hours[best] == max(hours[day] for day in own)
        same_number(line["Best night", "Hours"], hours[best])
        assert min(max(hours[day], placed[day]) for day in (first, last)) >= 0 and (
            hours[first] or hours[last] or placed[first] < 0.01
        )
        covered |= set(own)
    assert covered >= {day for day in days if hours[day]}


def _months(lines, hours):
    found = [(heads[0], text) for line in lines for heads, text in list(line.items())[1:]]
    months = [(name, [*own]) for name, own in groupby(hours, lambda day: f"{day:%b}")]
    months += [("Total", list(hours))] if len(months) > 1 else []
    for (head, text), (name, own) in zip(found, months, strict=True):
        is_twice = [each for each, _ in months].count(name) > 1
        assert head == (f"{name} {own[0].year}" if is_twice else name)
        same_number(text or "0", sum(hours[day] for day in own), 0.02)


def _notes(judge, said, rows, days):
    def named(opening):
        texts = re.findall(rf"{opening}: (.*?)\.(?: |$)", said)
        return [name for text in texts for name in re.split(", | and ", text)]

    moving = [name for name, target in judge.typed["targets"].items() if "azimuth" not in target]
    stays = {
        side: [n for n in moving if all(rows[n][day]["rise"] == [side] for day in days)]
        for side in ("above", "below")
    }
    idle = [name for name in rows if not any(rows[name][day]["hours"] for day in days)]
    assert named(r"\(circumpolar\)") == stays["above"]
    assert named("Never above the horizon") == stays["below"]
    assert named("Not observable in any of these nights") == [
        name for name in idle if name not in stays["below"]
    ]
    return [name for name in rows if name not in idle]


def _strips(judge, svg, days):
    """Each area's height over the middle of each night, read against its strip's scale."""
    [((left, top), _, (right, bottom), _)] = polygons(svg, stroke_width="0.9")
    bases = sorted(line[0][1] for line in polygons(svg, stroke_width="0.4") if len(line) == 2)
    xs, names = left + (right - left) * (np.arange(len(days)) + 0.5) / len(days), []
    for above, base in zip([top, *bases], bases, strict=False):
        own = [(text, x, y) for text, x, y in labels(svg) if above < y < base]
        names.append(name := " ".join(text for text, x, _ in own if x < left))
        scales = [int(text.split()[0]) / (base - y) for text, x, y in own if x > right]
        assert scales and np.ptp(scales) < 0.01 * scales[0]
        has_bites = "moon_away" in judge.typed["targets"][name]
        for fill, spans in zip(list(AREAS)[::-1], true_spans(judge, name), strict=True):
            heights = np.zeros(len(days))
            for shape in (
                np.array(s) for s in polygons(svg, fill=fill) if abs(s[-2][1] - base) < 0.02
            ):
                within = (xs > shape[-2, 0]) & (xs < shape[-3, 0])
                heights[within] = base - np.interp(xs[within], *shape[:-4].T)
                assert shape[:, 1].min() > above
            true = _nightly(judge, spans, days) * (has_bites or fill != "#cacaca")
            agree(judge, heights * scales[0], true, 0.06)
    for text, x, y in labels(svg):
        if left < x < right and (y < top or (y > bottom and text.isdigit())):
            day = days[int((x - left) / (right - left) * len(days))]
            assert text in (str(day.day), f"{day:%b}")
    for fill, angle_deg in (("#000", 0), ("#fff", 180)):
        at = np.array(
            [
                judge.noon(days[0]) + len(days) * (x - left) / (right - left)
                for x, _, _ in circles(svg, fill)
            ]
        )
        assert len(at) >= len(days) // 30
        assert (
            not at.size or np.abs((oracle.elongation(at) - angle_deg + 180) % 360 - 180).max() < 0.3
        )
    check_key(svg, AREAS)
    return names


def _overview(judge, sheets, rows):
    reader, days = judge.reader(sheets[0]), judge.dates_of(sheets[0])
    observed = _notes(judge, " ".join(sheet.statements for sheet in sheets), rows, days)
    drawn = [
        name for sheet in sheets for svg in sheet.drawings for name in _strips(judge, svg, days)
    ]
    assert drawn == observed
    tables = {
        word: [t for s in sheets for t in s.tables if t.caption.startswith(word)]
        for word in ("The targets", "Seasons", "Observable hours")
    }
    _limits(tables["The targets"], judge.typed["targets"])
    for name in observed:
        hours = {day: rows[name][day]["hours"] for day in days}
        seasons, months = (
            [line for table in tables[word] for line in table.lines if line["Target",] == name]
            for word in ("Seasons", "Observable hours")
        )
        _seasons(judge, reader, seasons, hours, name)
        _months(months, hours)


def _passages(judge, sheet, rows, seen):
    reader, [table], day = judge.reader(sheet), sheet.tables, None
    step = int((re.findall(r"One night in every (\d+)", sheet.key) or [1])[0])
    for line in table.lines:
        month, number = re.fullmatch(r"(\w{3})? ?(\d+)–\d+", line["Night",]).groups()
        before, day = day, reader.dated(f"{number} {month or f'{day:%b}'}")
        assert before is None or (day - before).days == step
        for (name, head), text in list(line.items())[1:]:
            row = rows[name][day]
            if head == "Hours":
                same_number(text or "0.0", row["hours"])
                seen.setdefault(name, []).append(day)
                assert (name, "Rise") in line or row["rise"] in (["above"], ["below"])
            else:
                same_times(reader, day, text, row[head.lower()])
            judge.count += 1


def targets(judge, sheets):
    typed = judge.typed["targets"]
    assert [row["target"] for row in judge.rows("targets")] == list(typed) * len(judge.dates)
    rows, seen = {name: _rows(judge, name, target) for name, target in typed.items()}, {}
    overviews = [sheet for sheet in sheets if "RISING" not in sheet.subtitle]
    for _, own in groupby(overviews, lambda sheet: sheet.title):
        _overview(judge, list(own), rows)
    for sheet in sheets:
        if "RISING" in sheet.subtitle:
            _passages(judge, sheet, rows, seen)
    for name, own in rows.items():
        if "azimuth" in typed[name]:  # A direction neither rises nor sets.
            assert name not in seen
            continue
        for day in (day for day, row in own.items() if row["rise"] != ["below"]):
            assert any(0 <= (day - shown).days < 5 for shown in seen[name])
