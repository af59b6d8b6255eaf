"""The year on one page: dates down, the hours of the night across."""

from functools import partial
from math import ceil

import numpy as np

from almanac.layout.drawing import Drawing, Point
from almanac.layout.metrics import width_em
from almanac.layout.model import Page
from almanac.sections.chart import figures as chart
from almanac.sections.common import wording
from almanac.sections.common.context import PageContext

TITLE = "The Sky by Night"
_SWATCHES = {
    "day": "Day",
    "sun_down": "Civil",
    "below_civil": "Nautical",
    "below_nautical": "Astronomical twilight",
    "below_astronomical": "Night",
    "moonlit_night": "Moonlight",
}
_STRIPE_PITCH_PT = 1.8
_Span = tuple[float, float]


class _Hourglass:
    def __init__(self, context: PageContext, nights: slice, height_pt: float) -> None:
        self.context, self.nights = context, nights
        self.figures = context.calc.figures(chart.compute)
        self.dates = context.calc.dates[nights]
        self.centre_h = self.figures.centres_h[nights.start]
        size = self.size = context.paper.note_pt
        self.drawing = Drawing(
            context.paper.width_pt,
            height_pt,
            size,
            "Day, twilight, night and moonlight for each date",
        )
        self.left, self.right = 4.4 * size, context.paper.width_pt - 3.2 * size
        self.top, self.bottom = 1.8 * size, height_pt - 4.4 * size
        self.pitch = (self.bottom - self.top) / len(self.dates)
        self.bands_h = {name: self._hours(name) for name in chart.BANDS}
        reach_h = [abs(h) for night in self.bands_h["sun_down"] for span in night for h in span]
        self.half_width_h = min(ceil(max(reach_h, default=12) + 0.5), 12)
        middles_days = context.calc.days.noons_utc_days[nights] + 0.5
        self.offsets_ms = context.calc.clock.offset_ms(middles_days)

    def _hours(self, band: str) -> list[list[_Span]]:
        """Each night's spans, in hours of the clock from the chart's centre."""
        spans, figures = self.figures.bands[band][self.nights], self.figures
        utc_days = np.array([span for night in spans for span in night]).reshape(-1, 2)
        zeros_days = np.repeat(figures.zeros_days[self.nights], [len(night) for night in spans])
        hours = (self.context.calc.clock.reading_days(utc_days) - zeros_days[:, None]) * 24
        # A short span in the hour that the clock repeats may seem to end before it begins.
        found = iter(np.sort(np.clip(hours - self.centre_h, -12, 12)).tolist())
        return [[tuple(next(found)) for _ in night] for night in spans]

    def x(self, hours: float) -> float:
        return self.left + (hours / self.half_width_h + 1) / 2 * (self.right - self.left)

    def y(self, row: float) -> float:
        return self.top + row * self.pitch

    def _continues(self, rows: list[list[_Span]], row: int) -> bool:
        """Whether a night's spans flow on from those before: not where the clock jumps."""
        return (
            row > 0
            and abs(self.offsets_ms[row] - self.offsets_ms[row - 1]) < 120_000
            and len(rows[row]) == len(rows[row - 1])
            and all(
                a[0] < b[1] and b[0] < a[1] for a, b in zip(rows[row - 1], rows[row], strict=True)
            )
            # Tall rows are read one by one, and must not be smoothed.
            and self.pitch < 4
        )

    def band(self, name: str) -> None:
        rows = self.bands_h[name]
        starts = [row for row in range(len(rows)) if not self._continues(rows, row)]
        for first, stop in zip(starts, [*starts[1:], len(rows)], strict=True):
            ys = [self.y(first), *(self.y(row + 0.5) for row in range(first, stop)), self.y(stop)]
            for run in zip(rows[first], *rows[first:stop], rows[stop - 1], strict=True):
                sides: list[list[Point]] = [
                    [(self.x(span[end]), y) for span, y in zip(run, ys, strict=True)]
                    for end in (0, 1)
                ]
                self.drawing.line(name, sides[0] + sides[1][::-1], closed=True)

    def stripes(self, left: float, top: float, right: float, bottom: float, lit: float) -> None:
        count = max(round((bottom - top) / _STRIPE_PITCH_PT), 1)
        pitch = (bottom - top) / count
        half = pitch * (0.07 + 0.43 * lit) / 2
        for middle in top + pitch * (np.arange(count) + 0.5):
            self.drawing.box("moonlit_night", left, middle - half, right, middle + half)

    def moon(self) -> None:
        lit = self.figures.moon_illumination[self.nights]
        for row, night in enumerate(self.bands_h["moonlit_night"]):
            for begin_h, end_h in night:
                self.stripes(self.x(begin_h), self.y(row), self.x(end_h), self.y(row + 1), lit[row])
        for at, phase in self.figures.phases:
            row = int(np.searchsorted(self.figures.edges_utc_days, at)) - 1 - self.nights.start
            if phase.endswith("moon") and 0 <= row < len(self.dates):
                x, y = self.right + 1.05 * self.size, self.y(row + 0.5)
                self.drawing.circle(
                    "solid" if phase == "new_moon" else "hollow", x, y, 0.38 * self.size
                )
                self.drawing.label(
                    self.drawing.width_pt, y, str(self.context.dial.dated(at)[0].day), "end"
                )

    def axes(self) -> None:
        drawing, size = self.drawing, self.size
        label_step = 1 if self.x(1) - self.x(0) > 1.6 * size else 2
        for hours in range(-self.half_width_h, self.half_width_h + 1):
            x, hour = self.x(hours), (self.centre_h + hours) % 24
            drawing.line("grid" if hour else "meridian", [(x, self.top), (x, self.bottom)])
            for y, outward in ((self.top, -1), (self.bottom, 1)):
                drawing.line("light", [(x, y), (x, y + 2.5 * outward)])
                if hour % label_step == 0:
                    drawing.label(
                        x, y + outward * 1.1 * size, str(hour), pen="text" if hour else "strong"
                    )
        numbered = next(s for s in (1, 2, 5, 10, 15, 31) if s * self.pitch > 1.25 * size)
        month_y = -np.inf
        for row, day in enumerate(self.dates):
            y = self.y(row + 0.5)
            if row and (day.day == 1 or self.pitch >= 4):
                drawing.line("grid", [(self.left, self.y(row)), (self.right, self.y(row))])
            on_step = (day.day - 1) % numbered == 0 and day.day + numbered // 2 <= 29 + 2 * (
                numbered == 1
            )
            if on_step:
                drawing.line("light", [(self.left - 2.5, y), (self.left, y)])
                drawing.label(self.left - 4, y, str(day.day), "end")
            if (day.day == 1 or (on_step and month_y < 0)) and y - month_y > size:
                drawing.label(0, y, wording.short_month(day), "start", "strong")
                month_y = y
        drawing.box("heavy", self.left, self.top, self.right, self.bottom)

    def key(self) -> None:
        size, y = self.size, self.drawing.height_pt - 0.9 * self.size
        widths = [(2.3 + width_em(text)) * size for text in _SWATCHES.values()]
        gap = (self.right - self.left - sum(widths)) / (len(widths) - 1)
        x = self.left
        for (pen, text), width in zip(_SWATCHES.items(), widths, strict=True):
            box = (x, y - 0.6 * size, x + 1.9 * size, y + 0.6 * size)
            if pen == "moonlit_night":
                self.drawing.box("below_astronomical", *box)
                self.stripes(*box, lit=0.8)
            elif pen != "day":
                self.drawing.box(pen, *box)
            self.drawing.box("light", *box)
            self.drawing.label(x + 2.3 * size, y, text, "start")
            x += width + gap


def _compose(context: PageContext, nights: slice, height_pt: float) -> list[Drawing]:
    hourglass = _Hourglass(context, nights, height_pt)
    for band in chart.BANDS:
        hourglass.drawing.paths[band] = []  # Fixes the order of painting.
    for band in chart.BANDS[:-1]:
        hourglass.band(band)
    hourglass.moon()
    hourglass.axes()
    hourglass.key()
    return [hourglass.drawing]


def pages(context: PageContext) -> list[Page]:
    argument = f"Twilight, darkness and moonlight, by the hours of {context.dial.name}"
    offsets = context.dial.offsets
    jumps = f" The bands step sideways where the clocks change between {' and '.join(offsets)}."
    key = (
        "Each line is one night, from the evening of its date on the left to the next morning "
        "on the right. Moonlight is drawn over full night only, brighter for a fuller Moon. "
        "●\u00a0New Moon, ○\u00a0full Moon, with their dates."
    ) + jumps * (len(offsets) > 1)
    return [
        Page(
            f"{TITLE}, {wording.period(start, end)}",
            argument,
            key,
            partial(
                _compose,
                context,
                context.calc.indices(start, end),
                context.paper.body_pt(argument, key),
            ),
        )
        for start, end in context.config.period.years()
    ]
