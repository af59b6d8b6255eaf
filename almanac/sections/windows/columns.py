"""The columns of figures that one rule has on the monthly pages."""

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from almanac.book import fields
from almanac.book.context import PageContext
from almanac.book.fields import Printed
from almanac.book.page_clock import PageClock
from almanac.book.stretches import Stretches, printed_hours
from almanac.events.windows import PERIOD, Window
from almanac.layout.metrics import width_em
from almanac.layout.model import Column
from almanac.sections.windows.figures import RuleWindows


class RuleColumns:
    """One rule's windows, night by night."""

    def __init__(self, context: PageContext, found: RuleWindows) -> None:
        self._words, self.rule, self.spans_utc_days = (
            context.words,
            found.rule,
            found.spans_utc_days,
        )
        self._bounds_days = found.lines.bounds_utc_days
        self.parts = found.lines.cut(found.spans_utc_days)
        ends_days = found.spans_utc_days[:, 1]
        self._windows = [
            [found.windows[int(np.searchsorted(ends_days, end))] for _, end in own]
            for own in self.parts
        ]

    def _opens_in(self, night: int, window: Window) -> bool:
        return bool(window.begin_utc_days >= self._bounds_days[night])

    def _ready(self, clock: PageClock, rows: slice) -> list[str]:
        times = [
            [self.rule.ready_utc_days(w) if self._opens_in(night, w) else np.nan for w in own]
            for night, own in enumerate(self._windows[rows], rows.start)
        ]
        return ["\n".join(texts) for texts in fields.time_lines(clock, times, rows)]

    def _length(self, night: int, window: Window) -> str:
        """The printed length of a whole window in the night in which it opens; empty in others."""
        if not self._opens_in(night, window):
            return ""
        text = fields.HOURS.text(printed_hours([window[:2]]))
        return f">\u2009{text}" if PERIOD in (window.opened_by, window.closed_by) else text

    def _cause(self, entries: str, night: int, window: Window) -> str:
        is_closed = window.end_utc_days < self._bounds_days[night + 1]
        return self._words(f"{entries}.{window.closed_by}") if is_closed else ""

    def panel(self, *, is_narrow: bool) -> list[Printed]:
        """The rule's columns. In a narrow panel, one letter says what ends each window."""
        return [*self._figures, self._causes[is_narrow]]

    def _column(self, key: str, unit: str = "", sample: str = "", align: str = "right") -> Column:
        return Column((self.rule.name, self._words(f"heads.{key}")), unit, sample, align)

    def _for_each_window(
        self, key: str, text_of: Callable[[int, Window], str], unit: str = "", least: str = ""
    ) -> Printed:
        """A column with a text for each window of each night, at least as wide as `least`."""
        texts = [[text_of(night, each) for each in own] for night, own in enumerate(self._windows)]
        widest = max([least, *(text for own in texts for text in own)], key=width_em)
        return Printed(
            self._column(key, unit, widest, "right" if unit else "centre"),
            lambda clock, rows: ["\n".join(own) for own in texts[rows]],
        )

    @cached_property
    def _causes(self) -> dict[bool, Printed]:
        """The column that says what ends each window, by whether it is the narrow one."""
        return {
            False: self._for_each_window("closed_by", partial(self._cause, "causes")),
            True: self._for_each_window("short_closed_by", partial(self._cause, "short_causes")),
        }

    @cached_property
    def _figures(self) -> list[Printed]:
        words, name = self._words, self.rule.name
        stretches = Stretches(self.parts, self._bounds_days)

        ready = [Printed(self._column("ready", "h m", "00 00"), self._ready)]
        return [
            *(ready if self.rule.lead_min else []),
            stretches.edges("begin", 0).printed(words, name),
            stretches.edges("end", 1).printed(words, name),
            self._for_each_window("hours", self._length, "h m", "00 00"),
        ]
