"""For each night a bar on a scale of hours: the windows over the twilight."""

from collections.abc import Sequence
from math import ceil, floor

import numpy as np

from almanac.book.context import PageContext
from almanac.events import spans
from almanac.layout.drawing import Point
from almanac.layout.model import Picture
from almanac.sky.fit import Floats

# Light enough for a black bar to stand out on the darkest.
PALE_PENS = ("pale_sun_down", "pale_below_civil", "pale_below_nautical", "pale_below_astronomical")
_Hours = list[list[tuple[float, float]]]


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

    def _hours(self, spans_utc_days: Floats, lines: slice) -> _Hours:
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

    def _boxes(self, own: list[tuple[float, float]], top: float) -> list[list[Point]]:
        boxes = []
        for begin_h, end_h in own:
            if end_h < self._first_h or begin_h > self._last_h:
                continue
            left = max(self._share(begin_h), 0)
            right = max(min(self._share(end_h), 1), left + 0.005)  # Or a few minutes would vanish.
            boxes.append([(left, top), (right, top), (right, 1 - top), (left, 1 - top)])
        return boxes

    def pictures(self, windows: Floats, lines: slice) -> list[Picture]:
        """A picture for each night or day in `lines`. `windows` are one rule's spans of UTC
        days.
        """
        bands = (self._hours(below, lines) for below in self._calc.sun_below_utc_days)
        hour_lines = [[(share, 0.0), (share, 1.0)] for share, _ in self.ticks]
        return [
            Picture(
                [
                    *(
                        (pen, self._boxes(band, 0))
                        for pen, band in zip(PALE_PENS, sky, strict=True)
                    ),
                    ("hour", hour_lines),
                    ("window", self._boxes(own, 0.29)),
                ],
                "",
            )
            for own, *sky in zip(self._hours(windows, lines), *bands, strict=True)
        ]
