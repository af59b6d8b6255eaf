"""The figures that the HTML book's script shows in the night's view. The script computes none."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from math import ceil
from typing import Any

import numpy as np

from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.book.page_clock import PageClock
from almanac.book.wording import digits
from almanac.config.period import Period
from almanac.events import spans
from almanac.limits import FIRST_DATE
from almanac.output import agenda
from almanac.output.web import screen_twilight
from almanac.output.web.screen_rules import screen_rules
from almanac.sections import ALIASES
from almanac.sections.nights import figures as nights
from almanac.sections.targets.options import targets_of
from almanac.sections.windows import figures as windows
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_S

NO_TEXT, REPEAT_KEY = 0, 1  # The first two of `texts`.
_UNIX_EPOCH_DAYS = -10957.5
_TICK_H = 3
_SHARED_WORDS = ("dates.full", "dates.month", "tonight.windows.not_within_a_year")


def _starts_utc_days(context: PageContext) -> Floats:
    """The beginning of each night or day, to a whole second."""
    return np.rint(context.lines.bounds_utc_days[:-1] * DAY_S) / DAY_S


def _seconds_since(start_utc_days: float, utc_days: float) -> int:
    """The first whole second at which an instant has come, so that the page is never early."""
    return ceil((utc_days - start_utc_days) * DAY_S - 1e-4)


def minutes_in_lines(context: PageContext, spans_utc_days: Floats) -> list[list[int]]:
    """For each night or day, the ends of the spans in it, in minutes since its beginning."""
    lines = zip(context.lines.cut(spans_utc_days), _starts_utc_days(context).tolist(), strict=True)
    return [[round((at - start) * 1440) for span in own for at in span] for own, start in lines]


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
        self._starts_days = _starts_utc_days(context).tolist()
        self._rules = [
            (each, agenda.NextOpenings(context, each)) for each in agenda.rules_in(context)
        ]
        self._states = agenda.states(context)

    def _text(self, line: str) -> int:
        return self._texts.setdefault(line, len(self._texts))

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

    def rows(self) -> Iterator[dict[str, Any]]:
        context, text = self._context, self._text
        calc, words = context.calc, context.words
        sky = [*calc.sun_below_utc_days, spans.complement(calc.moon_down_utc_days)]
        lanes = [*sky, *(each.spans_utc_days for each, _ in self._rules)]
        bars = zip(*(minutes_in_lines(context, lane) for lane in lanes), strict=True)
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
            changes = (each.sentence(words, separator=":") for each in clock.changes)
            notes = [*self._states[line], *changes]
            if not context.is_by_day:
                notes.append(words("tonight.moon_lit", percent=digits.fixed(100 * lit[line], 0)))
            yield {
                "date": calc.dates[line].isoformat(),
                "title": self._title(line),
                "clock": text(clock.name),
                "noon": round((start - _UNIX_EPOCH_DAYS) * DAY_S),
                "end": _seconds_since(start, end_days),
                "events": [
                    [
                        _seconds_since(start, at),
                        text(words.short_weekday(day)),
                        time.replace(" ", ":"),
                        text(name),
                    ]
                    for (at, name), (day, time) in zip(entries, times, strict=True)
                ],
                "bar": list(bar[: len(sky)]),
                "ticks": text(" ".join(map(str, ticks))),
                "notes": [text(note) for note in notes],
                "rule_notes": [text(note) for note in rule_notes],
            }


def _lines(contexts: Sequence[PageContext], texts: dict[str, int]) -> dict[str, Any]:
    rows = [row for context in contexts for row in _Lines(context, texts).rows()]
    # Lists, since the names of a night's parts would take more room than their values.
    return {"keys": list(rows[0]), "nights": [list(row.values()) for row in rows]}


def _targets(contexts: Sequence[PageContext]) -> dict[str, Any]:
    """The targets' names, and each night's observable targets as [name's index, times, *spans]."""
    config, words = contexts[-1].config, contexts[-1].words
    numbers = {target.name: number for number, target in enumerate(targets_of(config))}
    return {
        "names": list(numbers),
        "title": words("tonight.targets.title"),
        "none": words("tonight.targets.none"),
        "nights": [
            [
                [numbers[name], times, *(_seconds_since(noon, at) for at in np.ravel(parts))]
                for name, parts, times in own
            ]
            for context in contexts
            for own, noon in zip(agenda.observable(context), _starts_utc_days(context), strict=True)
        ],
    }


def _with_the_eve(context: PageContext) -> list[PageContext]:
    """The night before the period, in which its first day begins; and then the period."""
    if context.config.period.start <= FIRST_DATE:
        return [context]
    # A zone that moves across the date line may skip a date, so the eve may be two days back.
    for back in (1, 2):
        eve = context.config.period.start - timedelta(back)
        calc = Calculation(replace(context.config, period=Period(eve, eve)))
        if calc.dates:
            break
    return [PageContext(calc, context.words), context]


def _words(context: PageContext) -> dict[str, Any]:
    entries, prefix = context.words.entries, "tonight.screen."
    own = {
        key.removeprefix(prefix): text for key, text in entries.items() if key.startswith(prefix)
    }
    months = [context.words.month(FIRST_DATE.replace(month=n, day=1)) for n in range(1, 13)]
    period = context.words.period(context.config.period.start, context.config.period.end)
    edges = [
        context.words(f"tonight.events.{key}", name=each.rule.name)
        for each in context.calc.figures(windows.compute)
        for key in ("opens", "closes")
    ]
    shared = {key: entries[key] for key in _SHARED_WORDS}
    return own | shared | {"months": months, "period": period, "rule_events": edges}


def screen_nights(context: PageContext) -> dict[str, Any]:
    """The figures and words of every night, as plain data for the HTML book's script.

    A night's noon is in seconds since 1970. All other instants are in seconds since that noon.
    The spans of `bar` are flat lists of minutes since the noon. Texts are indices into `texts`.
    `first` is the index of the period's first night. If any rule is listed by day, `days` has the
    same data for the days, counted from midnight instead of noon.
    """
    texts = {"": NO_TEXT, context.clock().repeat_key("*")[0]: REPEAT_KEY}
    contexts = _with_the_eve(context)
    data = _lines(contexts, texts)
    data["first"] = len(data["nights"]) - len(context.calc.dates)
    if windows.listed_by(context.calc, by_day=True):
        data["days"] = _lines([each.by_day() for each in contexts], texts)
    if targets_of(context.config):
        data["targets"] = _targets(contexts)
    if "depression" in context.config.book.sections:
        packed = (screen_twilight.packed_nights(each, _starts_utc_days(each)) for each in contexts)
        nights_ = [night for own in packed for night in own]
        data["twilight"] = screen_twilight.table_frame(context) | {"nights": nights_}
    data |= {"rules": screen_rules(context), "aliases": ALIASES}
    return {"words": _words(context), "texts": list(texts), **data}
