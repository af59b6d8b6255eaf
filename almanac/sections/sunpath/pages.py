"""The polar plot of the Sun's path, with the zenith at its centre."""

from functools import partial
from itertools import groupby
from math import cos, dist, radians, sin

import numpy as np

from almanac.layout.drawing import Drawing, Point
from almanac.layout.model import ABOVE, BELOW, Block, Column, Page, Row, Table
from almanac.sections.common import wording
from almanac.sections.common.context import PageContext, divide
from almanac.sections.common.page_clock import PageClock, date_marks_key
from almanac.sections.positions.figures import locate_sun
from almanac.sections.sunpath import figures as sunpath
from almanac.sections.sunpath.figures import SunPath

TITLE = "The Sun’s Path"
_RIM_DEG = 108  # The end of astronomical twilight.
_PENS = {"solid line": "path1", "long dashes": "path2", "dots": "path3", "dots and dashes": "path4"}
_COMPASS = {0: "N", 90: "E", 180: "S", 270: "W"}


class _Plot:
    def __init__(self, width_pt: float, height_pt: float, size_pt: float) -> None:
        self.drawing = Drawing(width_pt, height_pt, size_pt, "The Sun’s path across the sky")
        self.centre, self.size = (width_pt / 2, height_pt / 2), size_pt
        self.radius = min(self.centre) - 2.6 * size_pt
        self.taken: list[Point] = []

    def point(self, zenith_deg: float, azimuth_deg: float, outward_pt: float = 0) -> Point:
        r, azimuth_rad = self.radius * zenith_deg / _RIM_DEG + outward_pt, radians(azimuth_deg)
        return self.centre[0] + r * sin(azimuth_rad), self.centre[1] - r * cos(azimuth_rad)

    def label(self, at: Point, text: str, pen: str = "text") -> bool:
        """Unless it would run into another."""
        if free := all(dist(at, other) > 1.45 * self.size for other in self.taken):
            self.taken.append(at)
            self.drawing.label(*at, text, pen=pen)
        return free

    def grid(self) -> None:
        drawing, scale = self.drawing, self.radius / _RIM_DEG
        drawing.circle("sun_down", *self.centre, self.radius)
        drawing.circle("day", *self.centre, 90 * scale)
        for zenith_deg in (*range(10, 90, 10), 96, 102):
            drawing.circle("grid", *self.centre, zenith_deg * scale)
        drawing.circle("light", *self.centre, 90 * scale)
        drawing.circle("light", *self.centre, self.radius)
        for azimuth_deg in range(0, 360, 10):
            inner_deg = 0 if azimuth_deg % 90 == 0 else 10 if azimuth_deg % 30 == 0 else 90
            drawing.line(
                "grid", [self.point(inner_deg, azimuth_deg), self.point(_RIM_DEG, azimuth_deg)]
            )
            if azimuth_deg % 30 == 0:
                at = self.point(_RIM_DEG, azimuth_deg, 1.5 * self.size)
                pen = "strong" if azimuth_deg in _COMPASS else "text"
                self.label(at, _COMPASS.get(azimuth_deg, f"{azimuth_deg}°"), pen)

    def altitudes(self, azimuth_deg: float) -> None:
        for altitude_deg in range(10, 90, 10):
            x, y = self.point(90 - altitude_deg, azimuth_deg)
            self.label((x + 1.1 * self.size, y), f"{altitude_deg}°", "slanted")

    def path(self, path: SunPath, pen: str) -> None:
        curve, calc = path.curve.positions, path.hours.calc
        points = zip(curve.zenith_deg, curve.azimuth_deg, strict=True)
        for inside, run in groupby(points, key=lambda point: point[0] <= _RIM_DEG):
            if inside:
                self.drawing.line(pen, [self.point(*point) for point in run])
        hours = path.hours.positions
        for at, zenith_deg, azimuth_deg in zip(
            path.hours.utc_days, hours.zenith_deg, hours.azimuth_deg, strict=True
        ):
            if zenith_deg <= _RIM_DEG - 1:
                self.drawing.circle("solid", *self.point(zenith_deg, azimuth_deg), 1.5)
                x, y = self.point(zenith_deg, azimuth_deg)
                # Beside the path, wherever that runs.
                ahead = locate_sun(calc.site, calc.sun, np.array([at + 0.003]))
                x2, y2 = self.point(ahead.zenith_deg[0], ahead.azimuth_deg[0])
                step = (
                    self.size / dist((x, y), (x2, y2)) * (1 if calc.site.latitude_deg >= 0 else -1)
                )
                self.label(
                    (x + (y2 - y) * step, y - (x2 - x) * step),
                    str(calc.clock.moment(at + 1e-4).hour),
                )
        for at in path.events.values():
            if (
                np.isfinite(at[0])
                and (seen := locate_sun(calc.site, calc.sun, at)).zenith_deg[0] <= _RIM_DEG
            ):
                self.drawing.circle(
                    "hollow", *self.point(seen.zenith_deg[0], seen.azimuth_deg[0]), 2.6
                )


def _row(dial: PageClock, path: SunPath, line: str) -> Row:
    calc = path.hours.calc
    dates = calc.dates[:1]
    cells = [wording.full_date(dates[0]), line]
    for name, at in path.events.items():
        if np.isnan(at[0]):
            passages = path.sunrise if name == "sunrise" else path.sunset
            cells += [ABOVE if passages.stays_above[0, 0] else BELOW, ""]
            continue
        seen = locate_sun(calc.site, calc.sun, at)
        altitude = wording.fixed(seen.altitude_deg[0], 1, signed=True)
        angle = altitude if name == "noon" else wording.azimuth(seen.azimuth_deg[0], 1)
        cells += [*dial.cells(at, dates, "1min"), angle]
    return Row(cells)


def _compose(
    context: PageContext, dial: PageClock, paths: list[SunPath], room_pt: float
) -> list[Block]:
    paper = context.paper
    plot = _Plot(
        paper.width_pt, min(paper.width_pt, room_pt - 14 * paper.largest_pt), paper.note_pt
    )
    plot.grid()
    for path, pen in zip(paths, _PENS.values(), strict=False):
        plot.path(path, pen)
    plot.altitudes(0 if context.calc.site.latitude_deg >= 0 else 180)
    columns = [Column(("Date",), align="left"), Column(("Path",), align="centre")]
    for event, angle in (("Sunrise", "Azim."), ("Noon", "Alt."), ("Sunset", "Azim.")):
        columns += [Column((event, "Time"), "h m", "00 00"), Column((event, angle), "°")]
    return [
        plot.drawing,
        Table(columns, [_row(dial, p, line) for p, line in zip(paths, _PENS, strict=False)]),
    ]


def pages(context: PageContext) -> list[Page]:
    every_path, found = context.calc.figures(sunpath.compute), []
    for part in divide(slice(0, len(every_path)), len(_PENS)):
        paths = every_path[part]
        first, last = paths[0].hours.calc.dates[0], paths[-1].hours.calc.dates[0]
        dial = PageClock(context.calc.clock_for(first, last))
        marks = {
            m
            for p in paths
            for at in p.events.values()
            for m in dial.marks(at, p.hours.calc.dates[:1], "1min")
        }
        argument = f"Altitude and azimuth through the day, with the hours of {dial.name}"
        notes = (
            "The zenith is at the centre. The shaded rim lies below the horizon, and holds the "
            "three twilights. ●\u00a0Whole hours. ○\u00a0Sunrise, noon and sunset. "
            f"{ABOVE}\u00a0The Sun stays above the horizon. {BELOW}\u00a0It stays below."
        )
        key = " ".join(filter(None, (notes, date_marks_key(marks), dial.key)))
        compose = partial(_compose, context, dial, paths, context.paper.body_pt(argument, key))
        found.append(Page(f"{TITLE}, {wording.months(first, last)}", argument, key, compose))
    return found
