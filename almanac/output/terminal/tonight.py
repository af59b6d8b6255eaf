"""The night in progress or to come, at the terminal and as JSON."""

import json
from bisect import bisect_right
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import Any

import numpy as np

from almanac import limits
from almanac.book.calculation import Calculation, for_period
from almanac.book.context import PageContext
from almanac.book.records import local_texts, utc_texts
from almanac.book.wording import digits
from almanac.config.model import Config
from almanac.config.period import Period
from almanac.errors import InputError
from almanac.events.windows import PERIOD, Window
from almanac.output import agenda
from almanac.output.data.rows import JSON_VERSION
from almanac.reading.dates import parse_moment
from almanac.sections import SECTIONS
from almanac.sections.nights import figures as nights
from almanac.sections.windows import figures as windows
from almanac.sky.timescales import datetime_of, days_of
from almanac.sky.zones import find_zone

_MARGINS_DAYS = (3, 60, 370)  # The wider ones are for a window that lasts through polar night.
_WITHOUT_A_YEAR_DAYS = 150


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


class Tonight:
    """A station's night that is in progress at an instant, or else the next to come."""

    def __init__(self, config: Config, utc_days: float) -> None:
        self.utc_days = utc_days
        for margin_days in _MARGINS_DAYS:
            self.calc = calc = _around(config, utc_days, margin_days)
            self.night = bisect_right(agenda.ends_utc_days(calc), utc_days)
            if self.night == len(calc.dates):
                raise InputError("--at: that night lies beyond the ephemeris, which ends in 2200")
            own = (window for found in calc.figures(windows.compute) for window in found.windows)
            if not any(PERIOD in window[2:] for window in own if self._is_tonights(window)):
                break

    def _is_tonights(self, window: Window) -> bool:
        first, last = self.calc.nights.noons_utc_days[self.night : self.night + 2]
        return bool(window.begin_utc_days < last and window.end_utc_days > first)

    def _is_open(self, window: Window) -> bool:
        return window.begin_utc_days <= self.utc_days < window.end_utc_days

    def _state(self, window: Window) -> str:
        """The name of the sentence that tells of a window. An edge of the search is no time."""
        state = "open" if self._is_open(window) else "coming"
        if window.end_utc_days <= self.utc_days:
            state = "over"
        if window.opened_by == PERIOD:
            return "always" if window.closed_by == PERIOD else f"{state}_since_long"
        return f"{state}_for_long" if window.closed_by == PERIOD else state

    def as_json(self) -> str:
        """The night's row of figures and its windows, as a JSON document."""
        calc, at = self.calc, np.array([self.utc_days])

        def rows(section: str) -> list[dict[str, Any]]:
            records = SECTIONS[section].records(calc)
            return [dict(zip(records.columns, row, strict=True)) for row in records.rows]

        own = [window for found in calc.figures(windows.compute) for window in found.windows]
        document = {
            "version": JSON_VERSION,
            "station": calc.site.name,
            "at": utc_texts(at)[0],
            "at_local": local_texts(calc.clock, at)[0],
            "date": calc.dates[self.night].isoformat(),
            "night": rows("nights")[self.night],
            "windows": [
                row | {"open": self._is_open(window)}
                for row, window in zip(rows("windows"), own, strict=True)
                if self._is_tonights(window)
            ],
        }
        return json.dumps(document, ensure_ascii=False, indent=1)

    def lines(self) -> Iterator[str]:
        """The night's lines for a terminal: its events in order, the Moon, and the windows."""
        calc, context = self.calc, PageContext(self.calc)
        words, clock = context.words, context.clock()

        def time(utc_days: float) -> str:
            day, text = clock.dated(utc_days)
            text = text.replace(" ", ":").zfill(6 if "*" in text else 5)
            is_far = abs(utc_days - self.utc_days) > _WITHOUT_A_YEAR_DAYS
            return f"{words.short_weekday(day)} {words.short_date(day, with_year=is_far)} {text}"

        now = agenda.AgendaItem(self.utc_days, words("tonight.now"))
        timed = [(time(e.utc_days), e) for e in sorted([*agenda.entries(context)[self.night], now])]
        width = max(len(text) for text, _ in timed)
        lit = digits.fixed(100 * calc.figures(nights.compute).moon_illumination[self.night], 0)
        lines = [
            f"{'>' if entry is now else ' '} {text:>{width}}  {entry.name}" for text, entry in timed
        ]
        lines += ["", *agenda.states(context)[self.night], words("tonight.moon_lit", percent=lit)]
        for rule, own in calc.figures(windows.compute):
            tonights = [window for window in own if self._is_tonights(window)]
            for window in tonights:
                begin, end = time(window.begin_utc_days), time(window.end_utc_days)
                entry = f"tonight.windows.{self._state(window)}"
                lines.append(words(entry, name=rule.name, begin=begin, end=end))
            if not tonights:
                lines.append(words("tonight.windows.none", name=rule.name))
        dates = words.period(calc.dates[self.night], calc.next_dates[self.night])
        head = [f"{calc.site.name}. {words('tonight.night_of', dates=dates)}", clock.name, ""]
        for line in (*head, *lines, *clock.marks_key(" ".join(text for text, _ in timed))):
            yield line.replace("\u00a0", " ")
