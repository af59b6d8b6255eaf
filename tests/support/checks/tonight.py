"""The night on the phone and at the terminal, against the book's rows."""

import json
import re
from datetime import datetime, timedelta
from functools import lru_cache

import numpy as np

from support import oracle
from support.checks import rules
from support.checks.chart import BANDS
from support.checks.judge import cut, instant_of, spans_of
from support.checks.targets import true_spans
from support.checks.windows import rows_of
from support.clocks import moment
from support.helpers import run
from support.pages import tidy
from support.reader import days_of

EVENTS = {
    "sunset": "Sunset", "sunrise": "Sunrise", "moonrise": "Moonrise", "moonset": "Moonset",
    **{f"{name}_{end}": f"{name.title()} twilight {verb}" for name in ("civil", "nautical", "astronomical") for end, verb in (("dusk", "ends"), ("dawn", "begins"))},
}  # fmt: skip
UNIX_EPOCH = -10957.5


def _events(judge, by_day=False):
    """All of the period's, each as its instant and its name."""
    found = [
        (instant_of(text), name)
        for row in judge.rows("nights")
        for key, name in EVENTS.items()
        for text in (row[key] if isinstance(row[key], list) else [row[key]])
        if text.endswith("Z") and (key.startswith("sun") or not by_day)
    ]
    for name, rule in judge.rules(by_day=by_day).items():
        for row in rows_of(judge, name):
            found += [(instant_of(row["begin"]), f"{name}: opens")] * (row["opened_by"] != "period")
            found += [(instant_of(row["end"]), f"{name}: closes")] * (row["closed_by"] != "period")
            found += (
                [(instant_of(row["ready"]), f"{name}: be ready")]
                if "lead" in rule and row["ready"]
                else []
            )
    return found


def _reading(judge, at):
    return judge.clock.reading(at + 0.5 / 1440)


def _is_shown(judge, at, weekday, time):
    return any(
        f"{_reading(judge, at + k):%a %H:%M}" == f"{weekday} {time.rstrip('*').zfill(5)}"
        for k in (-2e-7, 2e-7)
    )


def _notes(judge, day, row, text):
    noon = judge.noon(day)
    lit = re.search(r"The Moon is (\d+)% lit", text)[1]
    assert abs(int(lit) - 100 * row["moon_illumination"]) < 0.51
    assert ("The Moon stays up" in text, "The Moon stays down" in text) == (
        row["moonrise"] == ["above"],
        row["moonrise"] == ["below"],
    )
    altitudes = judge.sun(judge.grid)[abs(judge.grid - noon - 0.5) < 0.5]
    for pattern, is_above in (
        (r"never more than (\d+)°|does not set()", True),
        (r"stays more than (\d+)°|does not rise()", False),
    ):
        for angle, _ in re.findall(pattern, text):
            assert ((altitudes > (-int(angle) if angle else judge.sunset_deg)) == is_above).all()
    assert altitudes.min() < judge.sunset_deg + 0.2 or "does not set" in text
    assert altitudes.max() > judge.sunset_deg - 0.2 or re.search("does not rise|stays more", text)


def nights_on_the_phone(html):
    data = json.loads(re.search(r'id="nights-data">(.*?)</script>', html)[1])
    return data, _own_lines(data, data.get("first", 0))


def _own_lines(lines, first):
    """Without the night before the period."""
    return [dict(zip(lines["keys"], line, strict=True)) for line in lines["nights"][first:]]


@lru_cache(8)
def _spans(judge, name):
    return spans_of(rows_of(judge, name))


@lru_cache(8)
def _margin(judge, name):
    return rules.margins(judge, judge.typed["windows"][name])[None]


def _next_opening(judge, name, start, text):
    """Where a line has no window. One that lies beyond the book is judged by Skyfield."""
    text = re.findall(
        rf"{name}: (?:no window|closed now\. It)[^.]*\. ((?:The next|No) window[^.]*\.)", text
    )[-1]
    said = re.fullmatch(
        r"The next window opens on (\w{3}) (\d+ \w{3})( \d{4})? (\S+?)( \(.*?\))?\.", text
    )
    later = [begin for begin, _ in _spans(judge, name) if begin > start + 1]
    if later:
        assert _is_shown(judge, later[0], said[1], said[4])
        assert said[2] in {
            f"{(then := _reading(judge, later[0] + k)).day} {then:%b}" for k in (-2e-7, 2e-7)
        }
    elif not said:
        assert text == "No window opens within a year."
    elif (
        judge.clock.kind != "apparent-solar"
    ):  # Ours knows the equation of time only for the period.
        years = [int(said[3])] if said[3] else [moment(start).year, moment(start).year + 1]
        readings = (
            datetime.strptime(f"{said[2]} {year} {said[4].rstrip('*')}", "%d %b %Y %H:%M")
            for year in years
            if said[2] != "29 Feb" or year % 4 == 0
        )
        reading = next(each for each in readings if days_of(each) > start)
        at = judge.clock.instant(days_of(reading), said[4].endswith("*"))
        assert f"{reading:%a}" == said[1]
        judge.crosses(_margin(judge, name), (at, 30 / 86400), 0, True, 3e-4)


def _span_texts(judge, parts, noon, text):
    """A target's times in one night, each to a minute."""
    said = re.findall(r"\d\d:\d\d\*?", text)
    edges = [at for part in parts for at in part if noon + 1e-7 < at < noon + 1 - 1e-7]
    if len(said) != len(edges):
        return False  # The judge's grid may have missed a short stretch.
    for time, at in zip(said, edges, strict=True):
        assert time.rstrip("*") in {f"{_reading(judge, at + k / 86400):%H:%M}" for k in (-8, 8)}
    return True


def _targets_on_the_phone(judge, data):
    names, missed = list(judge.typed.get("targets", {})), 0
    assert data.get("targets", {}).get("names", []) == names
    for index, day in enumerate(judge.dates) if names else ():
        noon, shown = (
            judge.noon(day),
            {names[n]: own for n, *own in data["targets"]["nights"][data["first"] + index]},
        )
        for name in names:
            text, *seconds = shown.get(name, [""])
            minutes = np.array(seconds) / 60
            parts = cut(true_spans(judge, name)[1], noon, noon + 1)
            if _span_texts(judge, parts, noon, text) and len(minutes) == 2 * len(parts):
                assert np.allclose(minutes, 1440 * (np.ravel(parts) - noon), atol=0.7)
            else:
                missed += 1
    assert missed <= 1 + len(judge.dates) * len(names) / 8


def _bar(judge, flats, start):
    for flat, lane in zip(flats, _sky_lanes(judge), strict=True):
        for minute in range(200, 1300, 197):
            at, is_in = start + minute / 1440, sum(edge <= minute for edge in flat) % 2 == 1
            if min((abs(edge - minute) for edge in flat), default=9) < 2:
                continue
            judge.is_above(lane, at, 0, is_in)


@lru_cache(8)
def _sky_lanes(judge):
    levels = [level or judge.sunset_deg for level in BANDS.values()]
    return [
        *(lambda days, level=level: level - judge.sun(days) for level in levels),
        judge.moon_limb,
    ]


def _rules_on_the_phone(judge, data):
    assert [rule["name"] for rule in data["rules"]] == list(judge.typed.get("windows", {}))
    for rule in data["rules"]:
        changes = (data["start_ms"] + np.cumsum(rule["waits_ms"])) / 86_400_000 + UNIX_EPOCH
        edges = [*[-np.inf] * rule["is_open"], *changes, np.inf]
        bounds = judge.bounds(judge.typed["windows"][rule["name"]])
        own = cut(list(zip(edges[::2], edges[1::2], strict=False)), *bounds)
        assert np.allclose(np.ravel(own), np.ravel(_spans(judge, rule["name"])), 0, 0.1 / 86400)


def _lines_on_the_phone(judge, lines, texts, by_day):
    events, names = _events(judge, by_day), list(judge.rules(by_day=by_day))
    for day, night, row in zip(judge.dates, lines, judge.rows("nights"), strict=True):
        noon = judge.noon(day) - by_day / 2
        assert night["date"] == str(day) and abs(night["noon"] / 86400 + UNIX_EPOCH - noon) < 1e-5
        after = day + timedelta(1)
        title = rf"Night of {day.day}( \w+)?( \d+)?–{after.day} {after:%B %Y}"
        assert re.fullmatch(f"Day of {day.day} {day:%B %Y}" if by_day else title, night["title"])
        shown = [
            ((night["noon"] + at - 0.5) / 86400 + UNIX_EPOCH, texts[name], texts[weekday], time)
            for at, weekday, time, name in night["events"]
        ]
        assert [each[0] for each in shown] == sorted(each[0] for each in shown)
        for at, name in (e for e in events if noon < e[0] < noon + 1 and "ready" not in e[1]):
            [(_, _, *said)] = [e for e in shown if e[1] == name and abs(e[0] - at) < 1e-5]
            assert _is_shown(judge, at, *said)
            judge.count += 1
        for at, name, *_ in shown:
            # At a pole a dawn may fall in the night after its row's, and a dusk in that before.
            edge = 0.3 if abs(judge.site.latitude_deg) < 89 else 0.55
            is_beyond = not judge.first + edge < at < judge.last - edge
            assert is_beyond or any(
                name == own and abs(true - at) < 1e-5 for true, own in events
            ), name
        closings = [at for at, name, *_ in shown if name == "Sunrise" or name.endswith("closes")]
        assert (86_399 if by_day else 43_199) <= night["end"] <= 86_401
        assert max(closings, default=noon) < noon + (night["end"] + 1.5) / 86400
        _bar(judge, night["bar"], noon)
        ticks = list(map(int, texts[night["ticks"]].split()))
        for minute, hour in zip(ticks[::2], ticks[1::2], strict=True):
            at = noon + minute / 1440
            assert not judge.clock.is_steady(at) or (
                judge.clock.reading(at + 1 / 1440).hour == hour and hour % 3 == 0
            )
        notes = tidy(" ".join(texts[note] for note in night["notes"] + night["rule_notes"]))
        if not by_day:
            _notes(judge, day, row, notes)
        for name in names:
            is_shut = not cut(_spans(judge, name), noon, noon + 1)
            assert (
                f"{name}: no window {'on this day' if by_day else 'in this night'}" in notes
            ) == is_shut
            if is_shut:
                _next_opening(judge, name, noon, notes)


def phone(judge, html):
    data, nights = nights_on_the_phone(html)
    _lines_on_the_phone(judge, nights, data["texts"], False)
    _rules_on_the_phone(judge, data["rules"])
    assert ("days" in data) == bool(judge.rules(by_day=True))
    if "days" in data:
        _lines_on_the_phone(judge, _own_lines(data["days"], data["first"]), data["texts"], True)
    _targets_on_the_phone(judge, data)


def _targets_at_the_terminal(judge, text, document, noon, now):
    for name in judge.typed.get("targets", {}):
        parts = cut(true_spans(judge, name)[1], noon, noon + 1)
        said = re.search(rf"^([ >]) {re.escape(name)}  +(.*)", text, re.MULTILINE)
        rows = [row for row in document["targets"] if row["target"] == name]
        assert len(rows) == bool(said) >= bool(parts)
        if said and _span_texts(judge, parts, noon, said[2]):
            assert (said[1] == ">") == rows[0]["observable"] == any(a < now < b for a, b in parts)
            assert np.allclose(
                oracle.days(rows[0]["begin"]), [a for a, _ in parts], atol=1e-4, rtol=0
            )


def terminal(judge, dice):
    """At some time in the first half of a night, which is then "tonight"."""
    day = dice.choice(judge.dates)
    noon, row = judge.noon(day), judge.rows("nights")[judge.dates.index(day)]
    now = round((noon + dice.uniform(0.02, 0.48)) * 1440) / 1440
    arguments = ("tonight", judge.path, "--at", moment(now).isoformat() + "Z")
    text, document = run(*arguments).stdout, json.loads(run(*arguments, "--format", "json").stdout)
    assert document["date"] == str(day) and document["night"]["sunset"][:19] == row["sunset"][:19]
    lines = re.findall(r"^[ >] +(\w{3}) \d+ \w{3} (\S+)  (.*)", text, re.MULTILINE)
    for at, name in [
        (now, "Now"),
        *(
            event
            for event in _events(judge)
            if noon < event[0] < noon + 1 and "ready" not in event[1]
        ),
    ]:
        assert any(
            own == name and _is_shown(judge, at, weekday, time) for weekday, time, own in lines
        ), name
    _notes(judge, day, row, tidy(text.partition("Day of")[0]))
    _targets_at_the_terminal(judge, text, document, noon, now)
    for name, rule in judge.typed.get("windows", {}).items():
        start = judge.start(day, rule)
        own = cut(_spans(judge, name), start, start + 1)
        is_awaited = all(end <= now for _, end in own)
        assert (name in [row["window"] for row in document["next_windows"]]) == is_awaited
        if is_awaited:
            _next_opening(judge, name, start, tidy(text))
        runs = {row["begin"][:18]: (row["run"], row["run_night"]) for row in rows_of(judge, name)}
        for row in (row for row in document["windows"] if row["window"] == name):
            assert runs.get(row["begin"][:18], (row["run"], row["run_night"])) == (
                row["run"],
                row["run_night"],
            )
        states = [
            "open now" if a <= now < b else "closed now" if b <= now else "will be" for a, b in own
        ]
        assert re.findall(
            rf"^{name}: (open now|closed now|will be|no window)", text, re.MULTILINE
        ) == (states or ["no window"])
        assert [w["open"] for w in document["windows"] if w["window"] == name] == [
            s == "open now" for s in states
        ]
