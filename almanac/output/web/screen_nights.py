"""The figures that the HTML book's script shows under `#tonight`. The script computes nothing."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from almanac.book.context import PageContext
from almanac.book.page_clock import PageClock
from almanac.book.wording import digits
from almanac.events import spans
from almanac.output import agenda
from almanac.sections.nights import figures as nights
from almanac.sections.targets.options import targets_of
from almanac.sections.windows import figures as windows
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_S

_UNIX_EPOCH_DAYS = -10957.5
_TICK_H = 3


def _ticks(context: PageContext) -> list[list[int]]:
    """The ticks of each line, in pairs: a minute from its start, and the clock's hour then."""
    calc = context.calc
    starts_days = context.lines.bounds_utc_days[:-1, None]
    steps = np.ceil((calc.clock.reading_days(starts_days) + 0.5) * 24 / _TICK_H) + np.arange(
        24 // _TICK_H
    )
    minutes = np.rint((calc.clock.utc_days(steps * _TICK_H / 24 - 0.5) - starts_days) * 1440)
    pairs = np.stack([minutes, steps * _TICK_H % 24], axis=-1).astype(int)
    ticks: list[list[int]] = pairs.reshape(len(pairs), -1).tolist()
    return ticks


class _Lines:
    """The nights, or the days of a context by day, as rows for the script."""

    def __init__(self, context: PageContext, texts: dict[str, int]) -> None:
        self._context, self._texts = context, texts
        self._starts_days = context.lines.bounds_utc_days[:-1].tolist()
        self._rules = [
            (each, agenda.NextOpenings(context, each)) for each in agenda.rules_in(context)
        ]
        self._states = agenda.states(context)

    def _text(self, line: str) -> int:
        return self._texts.setdefault(line, len(self._texts))

    def _minutes(self, spans_utc_days: Floats) -> list[list[int]]:
        parts = zip(self._context.lines.cut(spans_utc_days), self._starts_days, strict=True)
        return [_minutes_since(start, own) for own, start in parts]

    def _title(self, line: int) -> str:
        calc, words = self._context.calc, self._context.words
        if self._context.is_by_day:
            return words("tonight.day_of", date=words.full_date(calc.dates[line]))
        return words(
            "tonight.night_of", dates=words.period(calc.dates[line], calc.next_dates[line])
        )

    def _rule_notes(
        self, line: int, clock: PageClock, open_minutes: Sequence[list[int]]
    ) -> list[str]:
        """For each rule, a note if it is never open or always open in this line; else empty."""
        words, notes = self._context.words, []
        for (found, openings), own in zip(self._rules, open_minutes, strict=True):
            if not own:
                none = words("tonight.windows.none", name=found.rule.name)
                notes.append(f"{none} {openings.sentence(line, clock.name) or ''}".strip())
            elif own == [0, 1440]:
                notes.append(words("tonight.windows.throughout", name=found.rule.name))
            else:
                notes.append("")
        return notes

    def _rows(self) -> Iterator[dict[str, Any]]:
        context, calc, words, text = (
            self._context,
            self._context.calc,
            self._context.words,
            self._text,
        )
        sky = [*calc.sun_below_utc_days, spans.complement(calc.moon_down_utc_days)]
        lanes = [*sky, *(each.spans_utc_days for each, _ in self._rules)]
        bars = zip(*map(self._minutes, lanes), strict=True)
        lit = calc.figures(nights.compute).moon_illumination.tolist()
        lines = zip(
            agenda.entries(context),
            agenda.ends_utc_days(context),
            bars,
            _ticks(context),
            strict=True,
        )
        for line, (entries, end_days, bar, ticks) in enumerate(lines):
            start, clock = self._starts_days[line], context.clock()
            clock.cover(np.array([start, start + 0.999]))
            times = clock.all_dated([each.utc_days for each in entries])
            rule_notes = self._rule_notes(line, clock, bar[len(sky) :])
            notes = [*self._states[line], *(each.sentence(words) for each in clock.changes)]
            notes += filter(None, rule_notes)  # A station's older script shows them from here.
            notes += clock.repeat_key("".join(time for _, time in times))
            if not context.is_by_day:
                notes.append(words("tonight.moon_lit", percent=digits.fixed(100 * lit[line], 0)))
            yield {
                "date": calc.dates[line].isoformat(),
                "title": self._title(line),
                "clock": text(clock.name),
                "noon": round((start - _UNIX_EPOCH_DAYS) * DAY_S),
                "end": round((end_days - start) * DAY_S),
                "events": [
                    [
                        round((at - start) * DAY_S),
                        text(words.short_weekday(day)),
                        time.replace(" ", ":"),
                        text(name),
                    ]
                    for (at, name), (day, time) in zip(entries, times, strict=True)
                ],
                "bar": bar,
                "ticks": text(" ".join(map(str, ticks))),
                "notes": [text(note) for note in notes],
                "rule_notes": [text(note) for note in rule_notes],
            }

    def data(self) -> dict[str, Any]:
        rows, moon = list(self._rows()), self._context.words("tonight.screen.moon")
        return {
            "lanes": [moon, *(each.rule.name for each, _ in self._rules)],
            # Lists, since the names of a night's parts would take more room than their values.
            "keys": list(rows[0]),
            "nights": [list(row.values()) for row in rows],
        }


def _minutes_since(start_utc_days: float, parts: list[spans.Span]) -> list[int]:
    return [round((at - start_utc_days) * 1440) for span in parts for at in span]


def _targets(context: PageContext) -> dict[str, Any]:
    """The targets' names, and each night's observable targets as [name's index, times, *spans]."""
    numbers = {target.name: number for number, target in enumerate(targets_of(context.config))}
    lines = zip(agenda.observable(context), context.lines.bounds_utc_days.tolist(), strict=False)
    return {
        "names": list(numbers),
        "title": context.words("tonight.targets.title"),
        "none": context.words("tonight.targets.none"),
        "nights": [
            [[numbers[name], times, *_minutes_since(noon, parts)] for name, parts, times in own]
            for own, noon in lines
        ],
    }


def screen_nights(context: PageContext) -> dict[str, Any]:
    """The figures and words of every night, as plain data for the HTML book's script.

    A night's noon is in seconds since 1970. All other instants are in seconds since that noon.
    Spans are flat lists of minutes since the noon. Texts are indices into `texts`. If any rule is
    listed by day, `days` has the same data for the days, counted from midnight instead of noon.
    """
    texts: dict[str, int] = {}
    data, prefix = _Lines(context, texts).data(), "tonight.screen."
    if windows.listed_by(context.calc, by_day=True):
        data["days"] = _Lines(context.by_day(), texts).data()
    if targets_of(context.config):
        data["targets"] = _targets(context)
    entries = context.words.entries.items()
    words = {key.removeprefix(prefix): text for key, text in entries if key.startswith(prefix)}
    return {"words": words, "texts": list(texts), **data}
