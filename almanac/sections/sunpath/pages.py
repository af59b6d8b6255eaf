"""The polar plot of the Sun's path, with the zenith at its centre."""

from functools import partial
from itertools import groupby
from math import cos, dist, radians, sin

import numpy as np

from almanac.book.context import PageContext, divide
from almanac.book.page_clock import PageClock
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.book.wording.words import Words
from almanac.layout.drawing import Drawing, Point
from almanac.layout.fitting import least_height_pt
from almanac.layout.label_room import LabelRoom, strip_for
from almanac.layout.model import ABOVE, BELOW, Column, Content, Page, Row, Table
from almanac.sections.positions.figures import locate_sun
from almanac.sections.sunpath import figures
from almanac.sections.sunpath.figures import SunPath
from almanac.sky.skyline import Skyline

_RIM_DEG = 108  # The end of astronomical twilight.
_PENS = ("path1", "path2", "path3", "path4")
_COMPASS = {0: "north", 90: "east", 180: "south", 270: "west"}


class _Plot:
    def __init__(self, width_pt: float, height_pt: float, size_pt: float, words: Words) -> None:
        self.drawing, self.words = Drawing(width_pt, height_pt, size_pt, words("drawing")), words
        self.centre, self.size = (width_pt / 2, height_pt / 2), size_pt
        self.radius = min(self.centre) - 2.6 * size_pt
        self.room = LabelRoom()

    def point(self, zenith_deg: float, azimuth_deg: float, outward_pt: float = 0) -> Point:
        r, azimuth_rad = self.radius * zenith_deg / _RIM_DEG + outward_pt, radians(azimuth_deg)
        return self.centre[0] + r * sin(azimuth_rad), self.centre[1] - r * cos(azimuth_rad)

    def label(self, at: Point, text: str, pen: str = "text") -> None:
        """Sets a label, unless it would run into another."""
        if self.room.take_first_free([strip_for(text, at, self.size)]):
            self.drawing.label(*at, text, pen=pen)

    def grid(self, skyline: Skyline | None) -> None:
        drawing, scale = self.drawing, self.radius / _RIM_DEG
        drawing.circle("sun_down", *self.centre, self.radius)
        drawing.circle("day", *self.centre, 90 * scale)
        if skyline:
            self.skyline(skyline)
        for zenith_deg in (*range(10, 90, 10), 96, 102):
            drawing.circle("grid", *self.centre, zenith_deg * scale)
        drawing.circle("light", *self.centre, 90 * scale)
        drawing.circle("light", *self.centre, self.radius)
        for azimuth_deg in range(0, 360, 10):
            if azimuth_deg % 90 == 0:
                inner_deg = 0
            elif azimuth_deg % 30 == 0:
                inner_deg = 10
            else:
                inner_deg = 90
            drawing.line(
                "grid", [self.point(inner_deg, azimuth_deg), self.point(_RIM_DEG, azimuth_deg)]
            )
            if azimuth_deg % 30 == 0:
                at = self.point(_RIM_DEG, azimuth_deg, 1.5 * self.size)
                if azimuth_deg in _COMPASS:
                    self.label(at, self.words(f"letters.{_COMPASS[azimuth_deg]}"), "strong")
                else:
                    self.label(at, f"{azimuth_deg}°")

    def skyline(self, skyline: Skyline) -> None:
        """Draws the skyline, filled down to the horizon, under the rings."""
        azimuths = np.sort(np.concatenate([np.arange(0, 360.0), skyline.closed[0][1:-1]]))
        ridge = zip(90 - np.interp(azimuths, *skyline.closed), azimuths, strict=True)
        outline = [self.point(min(zenith_deg, _RIM_DEG), azimuth) for zenith_deg, azimuth in ridge]
        horizon = [self.point(90, azimuth_deg) for azimuth_deg in range(360, -1, -2)]
        self.drawing.polygon("below_civil", [*outline, outline[0], *horizon])
        self.drawing.line("outline", outline, closed=True)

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


def _row(context: PageContext, clock: PageClock, path: SunPath, pen: str) -> Row:
    calc, words = path.hours.calc, context.words
    row = context.calc.indices(calc.dates[0], calc.dates[0])
    row = slice(row.start, row.start + 1)
    cells = [words.full_date(calc.dates[0]), words(f"pens.{pen}")]
    for name, at in path.events.items():
        if np.isnan(at[0]):
            passages = path.sunrise if name == "sunrise" else path.sunset
            cells += [ABOVE if passages.stays_above[0, 0] else BELOW, ""]
            continue
        seen = locate_sun(calc.site, calc.sun, at)
        altitude = digits.fixed(seen.altitude_deg[0], 1, signed=True)
        angle = altitude if name == "noon" else digits.azimuth(seen.azimuth_deg[0], 1)
        cells += [*clock.cells(at, row, "1min"), angle]
    return Row(cells)


def _compose(context: PageContext, paths: list[SunPath]) -> Content:
    words, paper, clock = context.words, context.paper, context.clock()
    columns = [
        Column((words("heads.date"),), align="left"),
        Column((words("heads.path"),), align="centre"),
    ]
    for event in paths[0].events:
        head, angle = words(f"groups.{event}"), "altitude" if event == "noon" else "azimuth"
        columns += [
            Column((head, words("heads.time")), "h m", "00 00"),
            Column((head, words(f"heads.{angle}")), "°"),
        ]
    drawn = list(zip(paths, _PENS, strict=False))
    table = Table(columns, [_row(context, clock, path, pen) for path, pen in drawn])
    for path in paths:
        clock.cover(path.hours.utc_days)
    symbols = {ABOVE: words("stays_above"), BELOW: words("stays_below")}
    content = Legend(
        words("subject"),
        [words("key"), words("skyline_key") if context.calc.site.skyline else "", context.dip_note],
        symbols,
    ).content(clock, [table])
    room_pt = paper.body_pt(content.subtitle, content.key) - least_height_pt([table], paper)
    side_pt = min(paper.width_pt, room_pt - 4 * paper.largest_pt)
    if not context.has_usual_room and side_pt < 0.8 * paper.width_pt:
        side_pt = paper.width_pt  # The table then goes on the next page.
    plot = _Plot(paper.width_pt, side_pt, paper.note_pt, words)
    plot.grid(context.calc.site.skyline)
    for path, pen in drawn:
        plot.path(path, pen)
    plot.altitudes(0 if context.calc.site.latitude_deg >= 0 else 180)
    return content._replace(blocks=[plot.drawing, table])


def pages(context: PageContext) -> list[Page]:
    """The pages of the Sun's path: a polar plot for up to four chosen dates of one year."""
    found = []
    for start, end in context.config.period.years():
        own = [
            p
            for p in context.calc.figures(figures.compute)
            if start <= p.hours.calc.dates[0] <= end
        ]
        for part in divide(slice(0, len(own)), len(_PENS)):
            first, last = (own[part][index].hours.calc.dates[0] for index in (0, -1))
            found.append(
                Page(context.months_title(first, last), partial(_compose, context, own[part]))
            )
    return found
