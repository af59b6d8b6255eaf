"""The section phenomena."""

import re
from datetime import date, datetime, timedelta
from functools import partial

import numpy as np
from skyfield.framelib import ecliptic_frame

from support import oracle
from support.checks import eclipses
from support.checks.judge import instant_of, spans_of
from support.reader import days_of, offset_days

SEASONS = ("March equinox", "June solstice", "September equinox", "December solstice")
PHASES = ("New Moon", "First quarter", "Full Moon", "Last quarter")
# Each with its column's name, its altitude, and whether it counts nights that are light.
SPELLS = {
    "Midnight Sun: no sunset": ("midnight_sun", None, True),
    "Civil twilight or lighter all night": ("all_night_civil_twilight", -6, True),
    "Nautical twilight or lighter all night": ("all_night_nautical_twilight", -12, True),
    "Astronomical twilight or lighter all night": ("all_night_astronomical_twilight", -18, True),
    "Polar night: no sunrise": ("polar_night", None, False),
    "Sun more than 6° down all day": ("no_civil_dawn", -6, False),
    "Sun more than 12° down all day": ("no_nautical_dawn", -12, False),
    "Sun more than 18° down all day": ("no_astronomical_dawn", -18, False),
}


def _longitude(days):
    return oracle.geocentric(days).frame_latlon(ecliptic_frame)[1].degrees


def _receding(days):
    sun = (oracle.kernel()["sun"] - oracle.kernel()["earth"]).at(oracle.time(days))
    return (sun.position.km * sun.velocity.km_per_s).sum(axis=0)


def _midnight(judge, day):
    return judge.clock.instant(days_of(datetime(day.year, day.month, day.day)))


def _spell_margins(judge, name, days):
    """For each date, by how many degrees a spell holds at the least."""
    _, level, of_nights = SPELLS[name]
    margin = (judge.sun(judge.grid) - (level or judge.sunset_deg)) * (1 if of_nights else -1)
    starts = [judge.noon(day) if of_nights else _midnight(judge, day) for day in days]
    return np.array([margin[np.abs(judge.grid - start - 0.5) < 0.5].min() for start in starts])


def _spells(judge, reader, lines, days):
    unsure_deg = 0.1 if judge.step < 0.01 else 0.5  # The Sun moves so far in half a step.
    for name, (key, _, of_nights) in SPELLS.items():
        listed = np.zeros(len(days), dtype=bool)
        for line in (line for line in lines if line["Spell",] == name):
            first, last = reader.dated(line["First",]), reader.dated(line["Last",])
            count = (last - first).days + 1
            assert line["Length",] == f"{count} {'night' if of_nights else 'day'}" + "s" * (
                count > 1
            )
            listed |= [first <= day <= last for day in days]
            for day, end, text in ((first, "first", line["First",]), (last, "last", line["Last",])):
                assert "(" not in text or (
                    day in (days[0], days[-1]) and "in brackets" in reader.sheet.key
                )
                named = {
                    row["phenomenon"] for row in judge.rows("phenomena") if row["date"] == str(day)
                }
                assert (
                    f"{key}_{'continues' if '(' in text else end}" in named or judge.dates != days
                )
                judge.count += 1
        margins = _spell_margins(judge, name, days)
        assert not (listed & (margins < -0.001)).any() and listed[margins > unsure_deg].all(), name


def _extreme(judge, name, instant, days):
    """No other of these dates has its sunrise or sunset earlier, or later, by the clock."""
    which, event = name.lower().split()
    times = []
    for day, row in zip(judge.dates, judge.rows("nights"), strict=True):
        own_day = day + timedelta(event == "sunrise")
        if row[event].endswith("Z") and own_day in days:
            at = instant_of(row[event])
            times.append(
                (
                    at
                    + judge.clock.offset(at)
                    - days_of(datetime.combine(own_day, datetime.min.time())),
                    at,
                )
            )
    judge.crosses(judge.sun, instant, judge.sunset_deg, event == "sunrise")
    own = [time for time, at in times if instant.is_at(at)]
    best = (min if which == "earliest" else max)(time for time, _ in times)
    assert not own or abs(own[0] - best) < 1e-6, name


def _event(judge, reader, line, days):
    name, *times = line.values()
    instant = reader.dated_instant(times[0])
    universal = reader.dated_instant(line["Universal Time",], is_universal=True)
    assert abs(universal.days - instant.days) < (1.01 / 1440 if judge.clock.is_solar else 1e-8)
    if name in SEASONS:
        judge.crosses(partial(oracle.past, _longitude, 90 * SEASONS.index(name)), instant, 0, True)
    elif name.endswith("helion"):
        judge.crosses(
            _receding, (instant.days, instant.half_step + 5 / 86400), 0, name == "Perihelion"
        )
    elif "day of Sun" in name:
        spans = spans_of(row for row in judge.rows("skyline") if row["body"] == "sun")
        is_first = name.startswith("First")
        judge.crosses(judge.clearance, instant, 0, is_first, 1e-4)
        beyond = instant.days + (-0.5 if is_first else 0.5)
        assert not any(abs(edge - beyond) < 0.499 for span in spans for edge in span)
    elif "eclipse" in name:
        eclipses.sentence(judge, name, instant)
    else:
        _extreme(judge, name, instant, days)
    return name, instant


def _changes(judge, reader, lines, days):
    clock, found = judge.clock, []
    for line in lines:
        old, new = re.match(r"(\d+ \d\d) becomes (\d+ \d\d)", line["Change",]).groups()
        offsets = [offset_days(line[head,].partition("UTC")[2]) for head in ("From", "To")]
        at = (
            days_of(datetime.strptime(f"{reader.dated(line['Date',])} {old}", "%Y-%m-%d %H %M"))
            - offsets[0]
        )
        assert [clock.offset(at - 1e-5), clock.offset(at + 1e-5)] == offsets
        assert f"{clock.reading(at + 1e-5):%H %M}" == new.zfill(5)
        found.append(at)
    offsets = [] if clock.is_solar else [clock.offset(judge.noon(day)) for day in days]
    assert 0 <= len(found) - np.count_nonzero(np.diff(offsets)) <= 1


def _expected_counts(judge, days):
    """How many seasons begin and phases fall on these dates."""
    ends = np.linspace(
        _midnight(judge, days[0]), _midnight(judge, days[-1] + timedelta(1)), len(days) + 1
    )
    return [np.count_nonzero(np.diff(f(ends) // 90)) for f in (_longitude, oracle.elongation)]


def phenomena(judge, sheets):
    phases = {
        name: partial(oracle.past, oracle.elongation, 90 * n) for n, name in enumerate(PHASES)
    }
    printed = []
    for title in dict.fromkeys(sheet.title for sheet in sheets):
        own = [sheet for sheet in sheets if sheet.title == title]
        days, events, spells, changes = judge.dates_of(own[0]), [], [], []
        for reader, table in ((judge.reader(s), table) for s in own for table in s.tables):
            for line in table.lines:
                if ("Spell",) in line:
                    spells, spells_reader = [*spells, line], reader
                elif ("Change",) in line:
                    changes.append(line)
                elif ("Event",) in line:
                    events.append(_event(judge, reader, line, days))
                else:
                    for (head,), text in ((heads, text) for heads, text in line.items() if text):
                        # Two instants in one cell, where a lunation's line began blank.
                        for each in re.findall(r"\d+ [A-Z]\w+ \d+ \d\d\*?", text):
                            events.append((head, _in_the_period(judge, reader, each, phases[head])))
                            judge.crosses(phases[head], events[-1][1], 0, True)
        _spells(judge, spells_reader if spells else None, spells, days)
        _changes(judge, judge.reader(own[0]), changes, days)
        judge.count += len(changes)
        counts = [sum(name in names for name, _ in events) for names in (SEASONS, PHASES)]
        assert counts == _expected_counts(judge, days)
        printed += [event for event in events if "eclipse" not in event[0]]
    timed = [
        row for row in judge.rows("phenomena") if row["utc"] and row["phenomenon"] != "clock_change"
    ]
    assert len(timed) == len(printed)
    for name, instant in printed:
        key = name.partition(":")[0].lower().replace(" ", "_")
        [row] = [r for r in timed if r["phenomenon"] == key and instant.is_at(instant_of(r["utc"]))]
        at, is_of_a_day = instant_of(row["utc"]), key.startswith(("earliest", "latest"))
        day = judge.night_of(at + 0.5) if is_of_a_day else judge.clock.reading(at).date()
        assert date.fromisoformat(row["date"]) == day


def _in_the_period(judge, reader, text, function):
    """A phase has no year, and a sheet of 13 months has some dates twice."""
    day, time = re.fullmatch(r"(\d+ \w+) (.*)", text).groups()
    found = [
        reader.dated_instant(f"{day} {year} {time}")
        for year in {each.year for each in judge.dates if f"{each.day} {each:%b}" == day}
        or {reader.dated(day).year}
    ]
    return min(found, key=lambda instant: abs(function(np.array([instant.days]))[0]))
