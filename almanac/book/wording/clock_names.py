"""Clocks and their changes, in words."""

from bisect import bisect_right
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from almanac.book.wording.words import Words
from almanac.sky.clock import Clock, Regime
from almanac.sky.timescales import DAY_S, datetime_of
from almanac.sky.zones import offset_name


def offset_text(offset_s: int) -> str:
    """An offset from UTC as a page prints it, such as UTC−3 or UTC+5:30; east is positive."""
    name = offset_name(offset_s).removesuffix(":00")
    return name.replace("-0", "-").replace("+0", "+").replace("-", "−")


def regime_name(regime: Regime) -> str:
    """The name of a regime, such as `CEST, UTC+2`; only the offset if it has no abbreviation."""
    offset = offset_text(regime.offset_s)
    is_named = regime.abbreviation.isalpha() and regime.abbreviation != offset
    return f"{regime.abbreviation},\u00a0{offset}" if is_named else offset


def kind_name(clock: Clock, words: Words) -> str:
    """The name of the clock's kind, without the offset, such as `Zone time`."""
    return words("clock.utc" if is_universal(clock) else f"clock.{clock.kind}")


def is_universal(clock: Clock) -> bool:
    """Whether the clock shows UTC, by its kind or because the station's zone is UTC."""
    return clock.kind == "utc" or (bool(clock.regimes) and clock.site.timezone == "UTC")


class Change(NamedTuple):
    """A change of the clock's offset, given by the regimes before and after it."""

    before: Regime
    after: Regime

    @property
    def utc_days(self) -> float:
        """The instant at which the new offset comes into force."""
        return self.after.from_utc_days

    @property
    def day(self) -> date:
        """The date of the change, on the clock that was in use before the change."""
        return datetime_of(self.utc_days + self.before.offset_s / DAY_S).date()

    def readings(self, words: Words, separator: str = "\u00a0") -> str:
        """The clock's readings before and after the change, such as `2 00 becomes 3 00`."""
        old, new = (datetime_of(self.utc_days + each.offset_s / DAY_S) for each in self)
        times = {"old": f"{old.hour}{separator}{old:%M}", "new": f"{new.hour}{separator}{new:%M}"}
        if old.date() == new.date():
            return words("clock.becomes", **times)
        return words("clock.becomes_on", **times, date=words.short_date(new))

    def sentence(self, words: Words, separator: str = "\u00a0") -> str:
        """The sentence that tells of the change: its date, the readings and the new clock."""
        day, clock = words.day_and_month(self.day), regime_name(self.after)
        return words(
            "clock.change", date=day, readings=self.readings(words, separator), clock=clock
        )


def changes_between(clock: Clock, first_utc_days: float, last_utc_days: float) -> list[Change]:
    """The changes of the clock's offset after the first instant, up to and including the last."""
    first, stop = (
        bisect_right(clock.regimes, at, key=lambda regime: regime.from_utc_days)
        for at in (first_utc_days, last_utc_days)
    )
    return [
        Change(before, after)
        for before, after in pairwise(clock.regimes[max(first - 1, 0) : stop])
        if before.offset_s != after.offset_s
    ]


def clock_name(clock: Clock, words: Words, first_utc_days: float, last_utc_days: float) -> str:
    """The clock's name for the head of a page whose times lie between these two instants."""
    if is_universal(clock) or not clock.regimes:
        return kind_name(clock, words)
    first = [each for each in clock.regimes if each.from_utc_days <= first_utc_days][-1:]
    later = [change.after for change in changes_between(clock, first_utc_days, last_utc_days)]
    names = [regime_name(regime) for regime in [*(first or clock.regimes[:1]), *later]]
    if len(names) == 2:
        name = words("clock.then", first=names[0], second=names[1])
    else:
        name = words.listed(dict.fromkeys(names))
    return words("clock.standard_offset", offset=name) if clock.kind == "standard" else name
