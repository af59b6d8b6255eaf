"""The calendars: their events' times, and what each says."""

import re
from datetime import timedelta

import icalendar

from support.checks import rules
from support.checks.judge import same_number, spans_of
from support.checks.nights import noons
from support.checks.windows import rows_of
from support.pages import tidy
from support.reader import days_of


def _events(judge, path):
    """Each with its span and its description. A calendar without any has one that says so."""
    events, options = (
        icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT"),
        judge.config.ics,
    )
    assert len({str(event["uid"]) for event in events}) == len(events) > 0
    for event in events:
        assert event["uid"].endswith("@" + f"{options.namespace}.twilight-almanac".lstrip("."))
        assert event["sequence"] == options.sequence and event["summary"].startswith(
            f"{judge.site.name}: "
        )
        assert (
            tidy(event["location"]) == f"{judge.site.name}, {rules.position(*judge.site.position)}"
        )
    if "description" not in events[0]:
        last = judge.dates[-1]
        assert (
            events[0]["summary"].endswith(f"until after {last.day} {last:%B %Y}")
            and len(events) == 1
        )
        return []
    return [
        (
            event,
            [days_of(event[key].dt.replace(tzinfo=None)) for key in ("dtstart", "dtend")],
            tidy(event["description"]),
        )
        for event in events
    ]


def own_calendar(judge, path):
    depression, events = judge.option("ics", "depression", 18), _events(judge, path)
    nights = dict(zip(judge.dates, judge.rows("nights"), strict=True))
    spans = [span for _, span, _ in events]
    exact = [
        [
            min(noons(judge), key=lambda n: abs(n - at))
            if min(abs(n - at) for n in noons(judge)) < 1e-5
            else at
            for at in span
        ]
        for span in spans
    ]
    judge.stretches(lambda days: -depression - judge.sun(days), exact, noons(judge), leeway=0.0025)
    for event, (begin, end), text in events:
        day = judge.night_of((begin + end) / 2)
        assert event["summary"].endswith(f"Sun below {depression:g}°") and f"-{day}" in event["uid"]
        said = re.fullmatch(
            rf"Night of {day.day} {day:%B %Y}\. The Sun is more than {depression:g}° down for (\S+) h\. "
            r"The Moon is (\d+)% lit\. Dark time \(Sun more than 18° down, and Moon down\) lasts (\S+) h\.",
            text,
        )
        same_number(
            said[1], 24 * sum(b - a for a, b in spans if judge.night_of((a + b) / 2) == day), 1e-3
        )
        same_number(said[2], 100 * nights[day]["moon_illumination"], 0.01)
        same_number(said[3], nights[day]["dark_hours"])


def rule_calendar(judge, path, name, rule):
    rows = rows_of(judge, name)
    for (event, span, text), row, true in zip(
        _events(judge, path), rows, spans_of(rows), strict=True
    ):
        assert max(abs(a - b) for a, b in zip(span, true, strict=True)) < 1.01 / 86400
        day = judge.dates[0].fromisoformat(row["date"])
        said = re.fullmatch(
            rf"{rule.get('pairing', 'night').title()} of {day.day} {day:%B %Y}\. (\S+) h\. (.*)",
            text,
        )
        same_number(said[1], row["hours"])
        assert said[2] == rules.sentence(judge, name, is_quoted=True) and event["summary"].endswith(
            f": {name}"
        )
        assert f"-{day}-" in event["uid"]
        lead = timedelta(minutes=rules.minutes(rule.get("lead", "")))
        assert [alarm["trigger"].dt for alarm in event.subcomponents] == [-lead] * bool(
            lead and row["ready"]
        )
        judge.count += 1
