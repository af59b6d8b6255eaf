"""The frame of a year's chart: dates down, the hours of the night across."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from math import ceil
from typing import NamedTuple

import numpy as np

from almanac.book.context import PageContext
from almanac.events import spans
from almanac.events.seasons import moon_illumination, moon_phases
from almanac.events.spans import Span
from almanac.layout.drawing import Drawing, Point, Rows
from almanac.layout.metrics import width_em
from almanac.sections.chart import figures
from almanac.sky.fit import Floats

_HATCH_PITCH_EM = 0.8  # Coarse enough not to shimmer on a screen, or pass for a grey.


class Box(NamedTuple):
    """A rectangle in a drawing, in points, with y counted downward."""

    left: float
    top: float
    right: float
    bottom: float


def date_margin_pt(context: PageContext, size_pt: float) -> float:
    """The room that the names of the months and the dates need."""
    names = (context.words(f"short_months.{month + 1}") for month in range(12))
    return (max(width_em(name, "bold") for name in names) + 2.3) * size_pt


def hatch_half_width(lit_fraction: float) -> float:
    """Half the width of a stroke of moonlight, as a share of the distance between strokes."""
    return 0.035 + 0.2 * lit_fraction


class Hourglass:
    """The frame of a chart in a drawing: a row for each night, and the clock's hours across.

    The range of hours covers all the time that the Sun is down, and the spans in `shown`. In a
    context by day, the rows are days and the range covers the time that the Sun is up. If a row is
    at least `tall_row_em` high, bands are drawn in steps instead of smooth curves.
    """

    def __init__(
        self,
        context: PageContext,
        nights: slice,
        drawing: Drawing,
        box: Box,
        shown: Sequence[Floats] = (),
        tall_row_em: float = 0.5,
    ) -> None:
        self.context, self.nights, self.drawing, self.box = context, nights, drawing, box
        self.frame = context.calc.figures(
            figures.day_frame if context.is_by_day else figures.night_frame
        )
        self.size = drawing.size_pt
        self.dates = context.calc.dates[nights]
        self.centre_h = self.frame.centres_h[nights.start]
        self.pitch = (box.bottom - box.top) / len(self.dates)
        self.has_tall_rows = self.pitch >= tall_row_em * self.size
        drawing.rows = Rows(box.top, box.bottom, nights.start, nights.stop)
        self._edges_days = self.frame.edges_utc_days[nights.start : nights.stop + 1]
        self.range_utc_days: tuple[float, float] = tuple(self._edges_days[[0, -1]])
        down = context.calc.sun_below_utc_days[0]
        usual = spans.complement(down) if context.is_by_day else down
        rows = [row for each in (usual, *shown) for row in self.hours(each)]
        reach_h = max((abs(hours) for row in rows for span in row for hours in span), default=12)
        self.half_width_h = min(ceil(reach_h + 0.5), 12)
        self._offsets_ms = context.calc.clock.offset_ms(context.lines.middles_utc_days[nights])

    def _hours_of(self, utc_days: Floats, rows: Sequence[int]) -> Floats:
        """Instants as clock hours from the centre. `rows` has the row of each item of
        `utc_days`.
        """
        zeros_days = self.frame.zeros_days[self.nights][list(rows), None]
        hours = (self.context.calc.clock.reading_days(utc_days) - zeros_days) * 24
        clipped: Floats = np.clip(hours - self.centre_h, -12, 12)
        return clipped

    def hours(self, spans_utc_days: Floats) -> list[list[Span]]:
        """Each row's parts of the spans, in hours of the clock from the centre."""
        parts = spans.cut(spans_utc_days, self._edges_days)
        utc_days = np.array([span for own in parts for span in own]).reshape(-1, 2)
        hours = self._hours_of(utc_days, [row for row, own in enumerate(parts) for _ in own])
        # A short span in the hour that the clock repeats may seem to end before it begins.
        found = iter(np.sort(hours).tolist())
        return [[tuple(next(found)) for _ in own] for own in parts]

    def x(self, hours: float) -> float:
        """The x in points of a time that is `hours` after the central hour, clipped to the
        frame.
        """
        share = min(max(hours / self.half_width_h, -1), 1)
        return self.box.left + (share + 1) / 2 * (self.box.right - self.box.left)

    def y(self, row: float) -> float:
        """The y in points of the top of a row; `row + 0.5` gives its middle."""
        return self.box.top + row * self.pitch

    def row_of(self, utc_days: float) -> int | None:
        """The row that holds an instant, counted from 0; None if it is outside these nights."""
        row = int(np.searchsorted(self._edges_days, utc_days)) - 1
        return row if 0 <= row < len(self.dates) else None

    def point(self, utc_days: float) -> Point | None:
        """Where an instant lies in the frame; None if it is outside."""
        if (row := self.row_of(utc_days)) is None:
            return None
        hours = float(self._hours_of(np.array([[utc_days]]), [row])[0, 0])
        return (self.x(hours), self.y(row + 0.5)) if abs(hours) <= self.half_width_h else None

    def side_of(self, utc_days: float) -> int:
        """The half of its row in which an instant lies: −1 for the left, +1 for the right."""
        hours = self._hours_of(np.array([[utc_days]]), [self.row_of(utc_days) or 0])
        return 1 if hours[0, 0] > 0 else -1

    def _continues(self, rows: list[list[Span]], row: int) -> bool:
        """Whether a row's spans join smoothly to the previous row's. A clock change breaks them."""
        return (
            row > 0
            and abs(self._offsets_ms[row] - self._offsets_ms[row - 1]) < 120_000
            and len(rows[row]) == len(rows[row - 1])
            and all(
                a[0] < b[1] and b[0] < a[1] for a, b in zip(rows[row - 1], rows[row], strict=True)
            )
            and not self.has_tall_rows
        )

    def _sides(self, rows: list[list[Span]]) -> Iterator[tuple[list[Point], list[Point]]]:
        """The left and the right side of each unbroken patch, from the top."""
        starts = [row for row in range(len(rows)) if not self._continues(rows, row)]
        for first, stop in pairwise([*starts, len(rows)]):
            ys = [self.y(first), *(self.y(row + 0.5) for row in range(first, stop)), self.y(stop)]
            for run in zip(rows[first], *rows[first:stop], rows[stop - 1], strict=True):
                left, right = (
                    [(self.x(span[end]), y) for span, y in zip(run, ys, strict=True)]
                    for end in (0, 1)
                )
                yield left, right

    def band(self, pen: str, spans_utc_days: Floats) -> None:
        """Fills the parts of the frame that these spans cover."""
        self.drawing.paths.setdefault(pen, [])
        for left, right in self._sides(self.hours(spans_utc_days)):
            self.drawing.polygon(pen, left + right[::-1])

    def sides(self, spans_utc_days: Floats) -> list[list[Point]]:
        """The lines along which these spans begin and end."""
        return [side for both in self._sides(self.hours(spans_utc_days)) for side in both]

    def outline(self, pen: str, spans_utc_days: Floats) -> None:
        """Draws the edges of the band that `band` would fill."""
        rows = self.hours(spans_utc_days)
        for sides in self._sides(rows):
            for side in sides:
                self.drawing.line(pen, side)
        for row in (row for row in range(1, len(rows)) if not self._continues(rows, row)):
            # Taken in order, the ends of both rows pair up about what only one row covers.
            ends = sorted(self.x(hours) for span in (*rows[row - 1], *rows[row]) for hours in span)
            for left, right in zip(ends[::2], ends[1::2], strict=True):
                self.drawing.line(pen, [(left, self.y(row)), (right, self.y(row))])

    def sky(self, pens: Sequence[str] = figures.BANDS[:4]) -> None:
        """Fills the bands of the three twilights and of night, with four pens, the palest first."""
        for pen, below in zip(pens, self.context.calc.sun_below_utc_days, strict=True):
            self.band(pen, below)

    def _hatch_runs(self, moonlit: Floats) -> Iterator[tuple[float, Floats, Floats]]:
        """For each stroke of moonlight: x minus y, the y values, and the Moon's lit fraction at
        each.
        """
        calc, box, pitch = self.context.calc, self.box, _HATCH_PITCH_EM * self.size
        steps = ceil(self.pitch / (0.12 * self.size))  # To a row.
        rows = np.arange(len(self.dates) * steps) // steps
        ys = box.top + (np.arange(len(rows)) + 0.5) * self.pitch / steps
        offsets = np.arange(box.left - box.bottom, box.right - box.top, pitch)
        is_lit = np.zeros((len(offsets), len(ys)), dtype=np.bool_)
        for row, own in enumerate(self.hours(moonlit)):
            part = slice(row * steps, (row + 1) * steps)
            xs = offsets[:, None] + ys[part]
            for begin_h, end_h in own:
                is_lit[:, part] |= (xs >= self.x(begin_h)) & (xs <= self.x(end_h))
        lit = moon_illumination(calc.sun, calc.nights.middles_utc_days[self.nights])[rows]
        edges = np.argwhere(np.diff(is_lit, prepend=False, append=False)).reshape(-1, 2, 2)
        for (line, first), (_, stop) in edges.tolist():
            chosen = [*range(first, stop - 1, 5 * steps), stop - 1]
            if len(chosen) > 1:
                yield float(offsets[line]), ys[chosen], lit[chosen]

    def moonlight(self) -> None:
        """Draws slanting strokes over the moonlit night, wider for a fuller Moon."""
        moonlit, pitch = figures.moonlit_utc_days(self.context.calc), _HATCH_PITCH_EM * self.size
        self.drawing.paths.setdefault("moonlit_night", [])
        for offset, ys, lit in self._hatch_runs(moonlit):
            middles = [
                (offset + y, y, hatch_half_width(f) * pitch)
                for y, f in zip(ys.tolist(), lit.tolist(), strict=True)
            ]
            left, right = ([(x + side * half, y) for x, y, half in middles] for side in (-1, 1))
            self.drawing.polygon("moonlit_night", left + right[::-1])

    def phases(self) -> None:
        """Draws the new and full Moons with their dates, in the margin on the right."""
        clock, size = self.context.clock(), self.size
        for at, phase in moon_phases(self.context.calc.sun, *self.range_utc_days):
            if phase in ("new_moon", "full_moon") and (row := self.row_of(at)) is not None:
                x, y = self.box.right + 1.05 * size, self.y(row + 0.5)
                self.drawing.circle("solid" if phase == "new_moon" else "hollow", x, y, 0.38 * size)
                self.drawing.label(x + 2.1 * size, y, str(clock.dated(at)[0].day), "end")

    def lines_through(self, utc_days: Sequence[float]) -> list[list[Point]]:
        """The line through one instant of each night, in pieces where the instant jumps."""
        first, last = self.range_utc_days
        points = [point for at in utc_days if first < at <= last and (point := self.point(at))]
        half_hour_pt = (self.x(1) - self.x(0)) / 2
        jumps = [
            abs(b[0] - a[0]) > half_hour_pt or b[1] - a[1] > 1.5 * self.pitch
            for a, b in pairwise(points)
        ]
        breaks, lines = accumulate(jumps, initial=0), []
        for _, run in groupby(zip(breaks, points, strict=False), key=lambda pair: pair[0]):
            own = [point for _, point in run]
            (x0, y0), (x1, y1) = own[0], own[-1]
            lines.append([(x0, y0 - self.pitch / 2), *own, (x1, y1 + self.pitch / 2)])
        return lines

    def hour_axis(self) -> None:
        """Draws the lines of the clock's hours, with ticks and numbers above and below."""
        drawing, size, box = self.drawing, self.size, self.box
        step = next(s for s in (1, 2, 3, 6, 12) if s * (self.x(1) - self.x(0)) > 1.6 * size)
        for hours in range(-self.half_width_h, self.half_width_h + 1):
            x, hour = self.x(hours), (self.centre_h + hours) % 24
            if step < 3 or hour % step == 0:
                drawing.line("grid" if hour else "meridian", [(x, box.top), (x, box.bottom)])
            for y, outward in ((box.top, -1), (box.bottom, 1)):
                drawing.line("light", [(x, y), (x, y + 0.3 * size * outward)])
                if hour % step == 0:
                    drawing.label(
                        x, y + outward * 1.1 * size, str(hour), pen="text" if hour else "strong"
                    )

    def date_axis(self, *, is_labelled: bool = True) -> None:
        """Draws the border, the lines and ticks of the dates and, if `is_labelled`, their names."""
        drawing, size, box = self.drawing, self.size, self.box
        step = next(s for s in (1, 2, 5, 10, 15, 31) if s * self.pitch > 1.25 * size or s == 31)
        month_x, month_y = box.left - date_margin_pt(self.context, size), -np.inf
        for row, day in enumerate(self.dates):
            y = self.y(row + 0.5)
            if row and (day.day == 1 or self.has_tall_rows):
                drawing.line("grid", [(box.left, self.y(row)), (box.right, self.y(row))])
            # A number late in the month would collide with the 1st of the next month.
            is_numbered = step == 1 or ((day.day - 1) % step == 0 and day.day + step // 2 <= 29)
            if is_numbered:
                drawing.line("light", [(box.left - 0.3 * size, y), (box.left, y)])
            if is_numbered and is_labelled:
                drawing.label(box.left - 0.5 * size, y, str(day.day), "end")
                if (day.day == 1 or month_y < 0) and y - month_y > size:
                    drawing.label(
                        month_x, y, self.context.words.short_month(day), "start", "strong"
                    )
                    month_y = y
        drawing.box("heavy", *box)
