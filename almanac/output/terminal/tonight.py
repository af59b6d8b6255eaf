"""The night in progress or to come, at the terminal and as JSON."""

import json
from bisect import bisect_right
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from functools import cached_property, partial
from typing import Any

import numpy as np

from almanac import limits
from almanac.book.calculation import Calculation, for_period
from almanac.book.context import PageContext
from almanac.book.wording import digits
from almanac.config.model import Config
from almanac.config.period import Period
from almanac.errors import InputError
from almanac.events.windows import PERIOD, Window
from almanac.output import agenda
from almanac.output.data.records import local_texts, records_of, utc_texts
from almanac.output.data.rows import JSON_VERSION
from almanac.reading.dates import parse_moment
from almanac.sections import SECTIONS
from almanac.sections.nights import figures as nights
from almanac.sections.targets.options import targets_of
from almanac.sections.windows import figures as windows
from almanac.sections.windows.options import rules_of
from almanac.sky.timescales import datetime_of, days_of
from almanac.sky.zones import find_zone

_MARGINS_DAYS = (3, 60, 370)  # The wider ones are for a window that lasts through polar night.
# By a window's state, by whether it opened before the search, and by whether it closes after it.
_WINDOW_KEYS = {
    "open": (
        ("tonight.windows.open", "tonight.windows.open_for_long"),
        ("tonight.windows.open_since_long", "tonight.windows.always"),
    ),
    "coming": (
        ("tonight.windows.coming", "tonight.windows.coming_for_long"),
        ("tonight.windows.coming_since_long", "tonight.windows.throughout"),
    ),
    "over": (("tonight.windows.over",), ("tonight.windows.over_since_long",)),
}


def _around(config: Config, utc_days: float, margin_days: int) -> Calculation:
    day, margin = datetime_of(utc_days).date(), timedelta(margin_days)
    period = Period(max(day - margin, limits.FIRST_DATE), min(day + margin, limits.LAST_DATE))
    return for_period(config, period)


def instant_utc_days(config: Config, text: str | None) -> float:
    """The instant that a typed time names, or the present one if there is no text.

    A time without an offset is on the book's clock, and one without a date is today's.
    """
    now_days = days_of(datetime.now(UTC))
    if text is None:
        return now_days
    today = _around(config, now_days, 1).clock.moment(now_days).date()
    # Any zone that is not a plain offset will do to tell whether the text has one.
    zone = config.site.timezone if config.clock == "zone" else "Etc/UTC"
    moment = parse_moment(text, zone, today)
    if config.clock == "zone" or moment.tzinfo is not find_zone(zone):
        return days_of(moment)
    return float(_around(config, days_of(moment), 2).clock.utc_days(np.array([days_of(moment)]))[0])


class _Line:
    """The night, or the day, that is shown at an instant, with the windows of its rules."""

    def __init__(self, context: PageContext, utc_days: float) -> None:
        self.context, self._now = context, utc_days
        self.index = bisect_right(agenda.ends_utc_days(context), utc_days)
        if self.index == len(context.calc.dates):
            raise InputError("--at: that night is outside the ephemeris, which ends in 2200")
        first, last = context.lines.bounds_utc_days[self.index : self.index + 2]
        self.windows = {
            each: [w for w in each.windows if w.begin_utc_days < last and w.end_utc_days > first]
            for each in agenda.rules_in(context)
        }

    @property
    def is_cut(self) -> bool:
        """Whether a window of this night or day extends beyond the dates that were searched."""
        return any(PERIOD in window[2:] for own in self.windows.values() for window in own)

    def is_open(self, window: Window) -> bool:
        return window.begin_utc_days <= self._now < window.end_utc_days

    @cached_property
    def awaited(self) -> dict[windows.RuleWindows, agenda.NextOpenings]:
        """The rules that have no window left in this night or day, with their next openings."""
        return {
            each: agenda.NextOpenings(self.context, each)
            for each, own in self.windows.items()
            if all(window.end_utc_days <= self._now for window in own)
        }

    def _sentence_key(self, window: Window) -> str:
        """The key of the sentence for a window. The sentence omits times that lie outside the
        search.
        """
        if window.end_utc_days <= self._now:
            state = "over"
        else:
            state = "open" if self.is_open(window) else "coming"
        return _WINDOW_KEYS[state][window.opened_by == PERIOD][window.closed_by == PERIOD]

    def text(self, *notes: str) -> tuple[str, list[str]]:
        """The clock's name, and the lines of text: the events in order, `notes`, then the
        windows.
        """
        context, words, clock = self.context, self.context.words, self.context.clock()
        time = partial(agenda.dated_time, clock, now_utc_days=self._now)
        now = agenda.AgendaItem(self._now, words("tonight.now"))
        timed = [(time(e.utc_days), e) for e in sorted([*agenda.entries(context)[self.index], now])]
        width = max(len(text) for text, _ in timed)
        lines = [f"{'>' if e is now else ' '} {text:>{width}}  {e.name}" for text, e in timed]
        lines += ["", *agenda.states(context)[self.index], *notes]
        said = {
            each: [
                words(
                    self._sentence_key(w),
                    name=each.rule.name,
                    begin=time(w[0]),
                    end=time(w[1]),
                )
                for w in own
            ]
            for each, own in self.windows.items()
        }
        for each, sentences in said.items():
            lines += sentences or [words("tonight.windows.none", name=each.rule.name)]
            if each in self.awaited and (
                later := self.awaited[each].sentence(self.index, clock.name)
            ):
                lines[-1] += f" {later}"
        return clock.name, [*lines, *clock.repeat_key(" ".join(lines))]


class Tonight:
    """A station's night that is in progress at an instant, or else the next to come.

    If any rule is listed by day, the day that contains the instant is included too.
    """

    def __init__(self, config: Config, utc_days: float) -> None:
        self.utc_days, self._config = utc_days, config
        has_days = any(rule.by_day for rule in rules_of(config))
        for margin_days in _MARGINS_DAYS:
            self.calc = _around(config, utc_days, margin_days)
            context = PageContext(self.calc)
            self._night = _Line(context, utc_days)
            self._days = [_Line(context.by_day(), utc_days)] if has_days else []
            if not any(line.is_cut for line in (self._night, *self._days)):
                break

    @cached_property
    def _alone(self) -> PageContext:
        """A context for this night only, since the targets do not need the days around it."""
        day = self.calc.dates[self._night.index]
        return PageContext(for_period(self._config, Period(day, day)), self._night.context.words)

    def _is_observable(self, target: agenda.Observable) -> bool:
        return any(begin <= self.utc_days < end for begin, end in target.parts)

    def _next_windows(self) -> Iterator[dict[str, Any]]:
        for line in (self._night, *self._days):
            for each, openings in line.awaited.items():
                row: dict[str, Any] = {"window": each.rule.name, "begin": None, "begin_local": None}
                if (at := openings.utc_days(line.index)) is not None:
                    [row["begin"]] = utc_texts(np.array([at]))
                    [row["begin_local"]] = local_texts(openings.clock_at(at), np.array([at]))
                yield row

    def _targets(self) -> Iterator[dict[str, Any]]:
        found = {each.name: each for each in agenda.observable(self._alone)[0]}
        for row in _rows(self._alone.calc, "targets")[: len(targets_of(self._config))]:
            if target := found.get(row["target"]):
                begins, ends = map(utc_texts, np.array(target.parts).T)
                yield row | {
                    "begin": begins,
                    "end": ends,
                    "observable": self._is_observable(target),
                }

    def as_json(self) -> str:
        """The night's row of figures, its windows and its observable targets, as JSON."""
        calc, at, night = self.calc, np.array([self.utc_days]), self._night
        shown = {each: own for line in (night, *self._days) for each, own in line.windows.items()}
        everything = [(each, w) for each in calc.figures(windows.compute) for w in each.windows]
        document = {
            "version": JSON_VERSION,
            "station": calc.site.name,
            "at": utc_texts(at)[0],
            "at_local": local_texts(calc.clock, at)[0],
            "date": calc.dates[night.index].isoformat(),
            "night": _rows(calc, "nights")[night.index],
            "windows": [
                _with_open(row, night.is_open(window))
                for row, (each, window) in zip(_rows(calc, "windows"), everything, strict=True)
                if window in shown[each]
            ],
            "next_windows": list(self._next_windows()),
            "targets": list(self._targets()) if targets_of(self._config) else [],
        }
        return json.dumps(document, ensure_ascii=False, indent=1)

    def _target_lines(self) -> Iterator[str]:
        words, found = self._alone.words, agenda.observable(self._alone)[0]
        yield from ("", words("tonight.targets.title" if found else "tonight.targets.none"))
        width = max((len(each.name) for each in found), default=0)
        for each in found:
            yield f"{'>' if self._is_observable(each) else ' '} {each.name:<{width}}  {each.times}"
        yield from self._alone.clock().repeat_key(" ".join(each.times for each in found))

    def lines(self) -> Iterator[str]:
        """The text: the night's events, Moon, windows and targets; then those of the day."""
        calc, words, night = self.calc, self._night.context.words, self._night.index
        lit = digits.fixed(100 * calc.figures(nights.compute).moon_illumination[night], 0)
        clock_name, body = self._night.text(words("tonight.moon_lit", percent=lit))
        dates = words.period(calc.dates[night], calc.next_dates[night])
        lines = [
            f"{calc.site.name}. {words('tonight.night_of', dates=dates)}",
            clock_name,
            "",
            *body,
        ]
        if targets_of(self._config):
            lines += self._target_lines()
        for day in self._days:
            clock_name, body = day.text()
            title = words("tonight.day_of", date=words.full_date(calc.dates[day.index]))
            lines += ["", title, clock_name, "", *body]
        return (line.replace("\u00a0", " ") for line in lines)


def _rows(calc: Calculation, section: str) -> list[dict[str, Any]]:
    return records_of(SECTIONS[section].results(calc)).as_dicts()


def _with_open(row: dict[str, Any], is_open: bool) -> dict[str, Any]:
    """A window's row with the key `open` added before `run`, to keep the order of keys stable."""
    later = {key: row.pop(key) for key in ("run", "run_night")}
    return row | {"open": is_open} | later
