"""The time line of each night: the bars of the windows over the twilight, on a scale of hours."""

from collections.abc import Sequence
from math import ceil, floor

import numpy as np

from almanac.book.context import PageContext
from almanac.events import spans
from almanac.layout.model import Picture
from almanac.sections.chart.skies import PALE_PENS
from almanac.sections.windows.patterns import BLACK_PEN, WHITE_PEN, BarStyle, box
from almanac.sky.fit import Floats

_NARROWEST = 0.005  # As a share of the scale. Without it, a few minutes would vanish.
_Spans = list[list[tuple[float, float]]]


class Bars:
    """The pictures of each night's windows over its twilight, and the ticks of their scale.

    The scale is the same for all rows and rules, and covers every window. It also covers the time
    that the Sun is down if the rows are nights, or the time that it is up if they are days.
    """

    def __init__(self, context: PageContext, windows: Sequence[Floats]) -> None:
        self._calc, self._lines = context.calc, context.lines
        down = self._calc.sun_below_utc_days
        usual = spans.complement(down[0]) if context.is_by_day else down[0]
        shown = (self._hours(each, slice(0, len(self._calc.dates))) for each in (usual, *windows))
        hours = [hour for lines in shown for own in lines for span in own for hour in span]
        start_h = 0 if context.is_by_day else 12
        self._first_h = floor(min(hours, default=start_h))
        self._last_h = ceil(max(hours, default=start_h + 24))
        width_h = self._last_h - self._first_h
        step_h = 6 if width_h > 17 else 3
        self.ticks = [
            (self._share(hour), str(hour % 24))
            for hour in range(self._first_h, self._last_h)
            if hour % step_h == 0 and 0.04 < self._share(hour) < 0.96
        ]

    def _hours(self, spans_utc_days: Floats, lines: slice) -> _Spans:
        """The parts of the spans in each night or day, in clock hours since 0h of its first
        date.
        """
        calc, parts = self._calc, self._lines.part(lines).cut(spans_utc_days)
        utc_days = np.array([span for own in parts for span in own]).reshape(-1, 2)
        zeros_days = np.repeat(calc.midnights_days[lines], [len(own) for own in parts])[:, None]
        found = iter(np.sort(24 * (calc.clock.reading_days(utc_days) - zeros_days)).tolist())
        return [[tuple(next(found)) for _ in own] for own in parts]

    def _share(self, hour: float) -> float:
        return (hour - self._first_h) / (self._last_h - self._first_h)

    def _shares(self, spans_utc_days: Floats, lines: slice) -> _Spans:
        """The parts of the spans in each night or day, as shares of the scale."""
        return [
            [
                (left, max(min(self._share(end_h), 1), left + _NARROWEST))
                for begin_h, end_h in own
                if end_h >= self._first_h and begin_h <= self._last_h
                for left in [max(self._share(begin_h), 0)]
            ]
            for own in self._hours(spans_utc_days, lines)
        ]

    def pictures(self, rules: Sequence[tuple[Floats, BarStyle]], lines: slice) -> list[Picture]:
        """A time line for each night or day in `lines`.

        `rules` has each rule's windows as spans of UTC days, with the style of its bars.
        """
        bands = [self._shares(below, lines) for below in self._calc.sun_below_utc_days]
        windows = [(self._shares(own, lines), style) for own, style in rules]
        hour_lines = [[(share, 0.0), (share, 1.0)] for share, _ in self.ticks]
        pictures = []
        for line in range(lines.stop - lines.start):
            sky = [[box(left, 0, right, 1) for left, right in band[line]] for band in bands]
            bars = [(*span, style) for own, style in windows for span in own[line]]
            black = [box(left, style.top, right, style.bottom) for left, right, style in bars]
            white = [style.white_part(left, right) for left, right, style in bars]
            shapes = [*zip(PALE_PENS, sky, strict=True), ("hour", hour_lines), (BLACK_PEN, black)]
            if any(style.pattern != "solid" for _, style in rules):
                shapes.append((WHITE_PEN, [*filter(None, white)]))
            pictures.append(Picture(shapes, ""))
        return pictures
