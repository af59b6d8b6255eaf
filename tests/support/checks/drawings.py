"""The sections that are drawn: the places of their marks, read against their own scales."""

import re
from datetime import UTC, timedelta
from zoneinfo import ZoneInfo

import numpy as np

import almanac
from support import oracle
from support.checks.crossing_tables import declination
from support.checks.nights import elongation_deg
from support.pages import circles, is_inside, labels, polygons
from support.reader import J2000, days_of, number

GREYS = {"#e4e4e4": None, "#b4b4b4": -6, "#747474": -12, "#1c1c1c": -18}


def zone_of(judge):
    return ZoneInfo("UTC" if judge.config.clock == "utc" else judge.site.timezone)


class ChartScales:
    """Of one frame of a chart, from its labels."""

    def __init__(self, judge, svg, frame=0):
        self.judge, self.dates = judge, judge.dates()
        (self.left, self.top), _, (self.right, bottom), _ = polygons(svg, stroke_width="0.9")[frame]
        self.pitch = (bottom - self.top) / len(self.dates)
        self.hours = [
            (x, int(text))
            for text, x, y in labels(svg)
            if text.isdigit() and y < self.top and self.left - 1 < x < self.right + 1
        ]
        for text, x, y in labels(svg):
            if text.isdigit() and x < self.left - 1 and self.top < y < bottom and not frame:
                assert self.dates[self.row(y)].day == int(text)

    def row(self, y):
        return int((y - self.top) / self.pitch)

    def y(self, row):
        return self.top + (row + 0.5) * self.pitch

    def instant(self, row, hour):
        """When the clock shows this hour in the night of a row."""
        zone = zone_of(self.judge)
        noon = (
            (J2000 + timedelta(self.judge.noon(self.dates[row])))
            .replace(tzinfo=UTC)
            .astimezone(zone)
        )
        local = noon.replace(hour=0, minute=0, second=0, microsecond=0) + timedelta(
            hours=hour, days=int(hour < noon.hour)
        )
        return days_of(local.astimezone(UTC).replace(tzinfo=None))

    def instant_at(self, x, y):
        (x0, first), (x1, second) = self.hours[:2]
        return self.instant(
            self.row(y), (first + (x - x0) / (x1 - x0) * ((second - first) % 24)) % 24
        )

    def points(self):
        """At the labelled hours of some nights: x, y and the instant."""
        rows = range(0, len(self.dates), len(self.dates) // 30 + 1)
        return [
            (x, self.y(row), self.instant(row, hour))
            for row in rows
            for x, hour in self.hours[1:-1]
        ]


def chart(judge, sheets):
    [svg] = sheets[0].drawings
    scales = ChartScales(judge, svg)
    points = scales.points()
    altitudes = judge.sun(np.array([at for _, _, at in points]))
    for fill, limit in GREYS.items():
        limit, shapes = limit or -50 / 60 - judge.dip_deg, polygons(svg, fill=fill)
        for (x, y, _), altitude in zip(points, altitudes, strict=True):
            if abs(altitude - limit) > 0.05:
                assert is_inside(shapes, x, y) == (altitude < limit)
                judge.count += 1
    bottom = scales.top + scales.pitch * len(scales.dates)
    for stroke in polygons(svg, fill="#fff", stroke=None):
        x, y = np.mean([stroke[len(stroke) // 4], stroke[-1 - len(stroke) // 4]], axis=0)
        if y < bottom:  # Within three minutes, and the hour of a change of the clock.
            at = scales.instant_at(x, y)
            assert judge.moon_limb(at + np.array([-0.002, 0.002, 1 / 24])).max() > 0
    if "magnetic" in judge.config.book.sections:
        rows = almanac.table(judge.path, "magnetic")  # Judged in test_magnetic.py.
        curves = [c for c in polygons(svg, stroke_width="1") if len(c) > 2]
        drawn = [scales.instant_at(x, y) for curve in curves for x, y in curve[1:-1]]
        midnights = oracle.days([row["magnetic_midnight"] for row in rows])
        assert np.abs(drawn - midnights).max() < 1 / 1440
    if "eclipses" in judge.config.book.sections:
        rows = [row for row in almanac.table(judge.path, "eclipses") if row["contact"] == "max"]
        seen = oracle.days([row["utc"] for row in rows if row["kind"] != "not-visible"])
        middles = [np.mean(diamond, axis=0) for diamond in polygons(svg, fill="#fefefe")]
        marked = [judge.noon(scales.dates[scales.row(y)]) for _, y in middles if y < bottom]
        assert len(marked) == len(seen) and (np.abs(seen - marked - 0.5) < 0.5).all()
    for fill, phase_deg in (("#000", 0), ("#fff", 180)):
        for x, y, _ in circles(svg, fill):
            if x > scales.right:
                at = judge.noon(scales.dates[scales.row(y)]) + 0.5
                assert abs((elongation_deg(np.array([at]))[0] - phase_deg + 180) % 360 - 180) < 8


def sunpath(judge, sheets):
    [svg], reader = sheets[0].drawings, judge.reader(sheets[0])
    x0, y0, horizon = max(circles(svg, "#fff"), key=lambda circle: circle[2])
    north, east = (next((x, y) for text, x, y in labels(svg) if text == c) for c in "NE")
    assert north[1] < y0 and east[0] > x0

    def place(days):
        altitude, azimuth, _ = oracle.look(judge.site, days)
        radius, azimuth = horizon * (90 - altitude) / 90, np.radians(azimuth)
        return np.stack([x0 + radius * np.sin(azimuth), y0 - radius * np.cos(azimuth)], axis=1)

    marks = {}
    for line in sheets[0].tables[0].lines:
        day = reader.dated(line["Date",])
        for event, rising in (("Sunrise", True), ("Sunset", False)):
            judge.passage(reader, day, line[event, "Time"], -50 / 60 - judge.dip_deg, rising)
            if instant := reader.instant(day, line[event, "Time"]):
                judge.equals(
                    judge.azimuth, instant.days, line[event, "Azim."], leeway=0.13
                )  # In 30 s.
        noon = reader.instant(day, line["Noon", "Time"])
        judge.crosses(judge.east, noon, 0, rising=False)
        judge.equals(judge.sun, noon.days, line["Noon", "Alt."], leeway=0.001)
        hours = np.round(judge.noon(day) * 24) / 24 + np.arange(-12, 13) / 24
        for at, point in zip(hours, place(hours), strict=True):
            moment = (J2000 + timedelta(at + 1e-6)).replace(tzinfo=UTC)
            marks[tuple(point)] = moment.astimezone(zone_of(judge)).hour
    dots = circles(svg, "#000")
    assert len(dots) > 5 and all(
        min(np.hypot(x - a, y - b) for a, b in marks) < 0.05 for x, y, _ in dots
    )
    size = float(svg.get("font-size"))
    for text, x, y in labels(svg):
        if text.isdigit():
            assert any(
                hour == int(text) and np.hypot(x - a, y - b) < 1.05 * size
                for (a, b), hour in marks.items()
            )
            judge.count += 1


def scale_of(svg, pattern, axis, among=lambda x, y: True):
    """From a position to the value that the labels of this pattern give it."""
    found = [
        (point[axis], number(text)[0])
        for text, *point in labels(svg)
        if re.fullmatch(pattern, text) and among(*point)
    ]
    return np.poly1d(np.polyfit(*zip(*found, strict=True), 1))


def finder(judge, sheets):
    year, angles = (sheet.drawings[0] for sheet in sheets)
    sign, offset = re.search(r"sunset at M \+ H (.) (\d+ \d\d)", sheets[0].key).groups()
    assert abs(number(sign + offset)[0] + judge.site.longitude_deg / 15) < 1 / 120
    first = judge.noon(judge.config.period.start.replace(month=1, day=1))
    declinations, passages = polygons(year, stroke_width="1.1")
    to_degrees, to_hours = scale_of(year, r"[+−]?\d+°", 1), scale_of(year, r"\d+ \d\d", 1)
    for day in range(0, 365, 15):
        judge.equals(
            declination,
            first + day,
            f"{to_degrees(declinations[day][1]):.1f}".replace("-", "−"),
            leeway=0.01,
        )
        judge.crosses(
            judge.east, (first + day + to_hours(passages[day][1]) / 24 - 0.5, 3 / 86400), 0, False
        )
    to_km, to_hours = scale_of(angles, r"\d+", 0), scale_of(angles, r"\d+ \d\d", 1)
    names = [(number(text)[0], x, y) for text, x, y in labels(angles) if text.endswith("°")]
    latitude = np.radians(judge.site.latitude_deg)
    for curve in [c for c in polygons(angles, stroke_width="0.9") if len(c) > 20]:
        named, *at = min(
            names, key=lambda name: np.hypot(name[1] - curve[-1][0], name[2] - curve[-1][1])
        )
        if min(abs(at[0] - curve[-1][0]), abs(at[1] - curve[-1][1])) < 0.05:
            x, y = curve[len(curve) // 2]
            d, h = np.radians(named), np.radians(15 * to_hours(y))
            altitude = np.arcsin(
                np.sin(latitude) * np.sin(d) + np.cos(latitude) * np.cos(d) * np.cos(h)
            )
            assert abs(np.degrees(altitude + np.arccos(6371 / (6371 + to_km(x))))) < 0.02
            judge.count += 1
