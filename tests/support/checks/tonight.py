"""The night on the phone and at the terminal, against the book's rows."""

import json
import re
from datetime import timedelta

from support.checks.chart import BANDS, band_spans
from support.checks.judge import cut, instant_of, spans_of
from support.checks.windows import rows_of
from support.clocks import moment
from support.helpers import run
from support.pages import tidy

EVENTS = {
    "sunset": "Sunset", "sunrise": "Sunrise", "moonrise": "Moonrise", "moonset": "Moonset",
    **{f"{name}_{end}": f"{name.title()} twilight {verb}" for name in ("civil", "nautical", "astronomical") for end, verb in (("dusk", "ends"), ("dawn", "begins"))},
}  # fmt: skip
UNIX_EPOCH = -10957.5


def _events(judge):
    """All of the period's, each as its instant and its name."""
    found = [
        (instant_of(text), name)
        for row in judge.rows("nights")
        for key, name in EVENTS.items()
        for text in (row[key] if isinstance(row[key], list) else [row[key]])
        if text.endswith("Z")
    ]
    for name, rule in judge.typed.get("windows", {}).items():
        for row in rows_of(judge, name):
            found += [(instant_of(row["begin"]), f"{name} opens")] * (row["opened_by"] != "period")
            found += [(instant_of(row["end"]), f"{name} closes")] * (row["closed_by"] != "period")
            found += [(instant_of(row["ready"]), f"{name}: be ready")] if "lead" in rule and row["ready"] else []  # fmt: skip
    return found


def _reading(judge, at):
    return judge.clock.reading(at + 0.5 / 1440)


def _is_shown(judge, at, weekday, time):
    return any(f"{_reading(judge, at + k):%a %H:%M}" == f"{weekday} {time.rstrip('*').zfill(5)}" for k in (-2e-7, 2e-7))  # fmt: skip


def _notes(judge, day, row, text):
    noon = judge.noon(day)
    lit = re.search(r"The Moon is (\d+)% lit", text)[1]
    assert abs(int(lit) - 100 * row["moon_illumination"]) < 0.51
    assert ("The Moon stays up" in text, "The Moon stays down" in text) == (row["moonrise"] == ["above"], row["moonrise"] == ["below"])  # fmt: skip
    altitudes = judge.sun(judge.grid)[abs(judge.grid - noon - 0.5) < 0.5]
    for pattern, is_above in ((r"never more than (\d+)°|does not set()", True), (r"stays more than (\d+)°|does not rise()", False)):  # fmt: skip
        for angle, _ in re.findall(pattern, text):
            assert ((altitudes > (-int(angle) if angle else judge.sunset_deg)) == is_above).all()
    assert altitudes.min() < judge.sunset_deg + 0.2 or "does not set" in text
    assert altitudes.max() > judge.sunset_deg - 0.2 or re.search("does not rise|stays more", text)


def nights_on_the_phone(html):
    data = json.loads(re.search(r'id="nights-data">(.*?)</script>', html)[1])
    return data, [dict(zip(data["keys"], night, strict=True)) for night in data["nights"]]


def phone(judge, html):
    (data, nights), events = nights_on_the_phone(html), _events(judge)
    names = list(judge.typed.get("windows", {}))
    assert data["lanes"] == ["Moon up", *names]
    for day, night, row in zip(judge.dates, nights, judge.rows("nights"), strict=True):
        noon, texts = judge.noon(day), data["texts"]
        assert night["date"] == str(day) and abs(night["noon"] / 86400 + UNIX_EPOCH - noon) < 1e-5
        after = day + timedelta(1)
        assert re.fullmatch(
            rf"Night of {day.day}( \w+)?( \d+)?–{after.day} {after:%B %Y}", night["title"]
        )
        shown = [(noon + at / 86400, texts[name], texts[weekday], time) for at, weekday, time, name in night["events"]]  # fmt: skip
        assert [each[0] for each in shown] == sorted(each[0] for each in shown)
        for at, name in (
            event for event in events if noon < event[0] < noon + 1 and "ready" not in event[1]
        ):
            [(_, _, *said)] = [
                each for each in shown if each[1] == name and abs(each[0] - at) < 1e-5
            ]
            assert _is_shown(judge, at, *said)
            judge.count += 1
        for at, name, *_ in shown:
            is_beyond = not judge.first + 0.3 < at < judge.last - 0.3
            assert is_beyond or any(
                name == own and abs(true - at) < 1e-5 for true, own in events
            ), name
        closings = [at for at, name, *_ in shown if name == "Sunrise" or name.endswith("closes")]
        assert 43_199 <= night["end"] <= 86_401 and max(closings, default=noon) < noon + (night["end"] + 1.5) / 86400  # fmt: skip
        lanes = [*(band_spans(judge, band) for band in BANDS), None, *(spans_of(rows_of(judge, n)) for n in names)]  # fmt: skip
        for index, (flat, spans) in enumerate(zip(night["bar"], lanes, strict=True)):
            for minute in range(200, 1300, 97):
                at, is_in = noon + minute / 1440, sum(edge <= minute for edge in flat) % 2 == 1
                if min((abs(edge - minute) for edge in flat), default=9) < 2:
                    continue
                if index == len(BANDS):
                    judge.is_above(judge.moon_limb, at, 0, is_in)
                else:
                    assert is_in == bool(cut(spans, at, at + 1e-6))
        ticks = list(map(int, texts[night["ticks"]].split()))
        for minute, hour in zip(ticks[::2], ticks[1::2], strict=True):
            at = noon + minute / 1440
            assert not judge.clock.is_steady(at) or (judge.clock.reading(at + 1 / 1440).hour == hour and hour % 3 == 0)  # fmt: skip
        notes = " ".join(texts[note] for note in night["notes"])
        _notes(judge, day, row, notes)
        for name in names:
            is_shut = not cut(spans_of(rows_of(judge, name)), noon, noon + 1)
            assert (f"{name}: no window" in notes) == is_shut


def terminal(judge, dice):
    """At some time in the first half of a night, which is then "tonight"."""
    day = dice.choice(judge.dates)
    noon, row = judge.noon(day), judge.rows("nights")[judge.dates.index(day)]
    now = round((noon + dice.uniform(0.02, 0.48)) * 1440) / 1440
    arguments = ("tonight", judge.path, "--at", moment(now).isoformat() + "Z")
    text, document = run(*arguments).stdout, json.loads(run(*arguments, "--format", "json").stdout)
    assert document["date"] == str(day) and document["night"]["sunset"][:19] == row["sunset"][:19]
    lines = re.findall(r"^[ >] +(\w{3}) \d+ \w{3} (\S+)  (.*)", text, re.MULTILINE)
    for at, name in [(now, "Now"), *(event for event in _events(judge) if noon < event[0] < noon + 1 and "ready" not in event[1])]:  # fmt: skip
        assert any(
            own == name and _is_shown(judge, at, weekday, time) for weekday, time, own in lines
        ), name
    _notes(judge, day, row, tidy(text))
    for name in judge.typed.get("windows", {}):
        own = cut(spans_of(rows_of(judge, name)), noon, noon + 1)
        states = ["open now" if a <= now < b else "over" if b <= now else "to come" for a, b in own]
        assert re.findall(rf"^{name}: (open now|over|to come|no window)", text, re.MULTILINE) == (states or ["no window"])  # fmt: skip
        assert [w["open"] for w in document["windows"] if w["window"] == name] == [
            s == "open now" for s in states
        ]
