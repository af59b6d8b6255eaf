"""The sections sunpath and finder, read against their own scales."""

import re
from datetime import date, timedelta
from itertools import combinations

import numpy as np

from almanac.layout.metrics import width_em
from support import oracle
from support.checks.judge import GRAZING_DEG, instant_of, same_number
from support.checks.places import chosen_dates
from support.pages import circles, labels, polygons, scale_of
from support.reader import number

DASHES = {
    "solid line": None,
    "long dashes": "7 3",
    "dots": "1.1 2.2",
    "dots and dashes": "7 2.5 1.1 2.5",
}


class _Polar:
    """The plot of the Sun's path."""

    def __init__(self, judge, svg):
        self.judge, self.svg, self.size = judge, svg, float(svg.get("font-size"))
        self.x, self.y, self.horizon = max(circles(svg, "#fff"), key=lambda circle: circle[2])

    def sky(self, x, y):
        """Altitude and azimuth."""
        return 90 - 90 * np.hypot(x - self.x, y - self.y) / self.horizon, np.degrees(
            np.arctan2(x - self.x, self.y - y)
        ) % 360

    def place(self, days):
        altitude, azimuth, _ = self.judge.look(np.array(days))
        radius, azimuth = self.horizon * (90 - altitude) / 90, np.radians(azimuth)
        return np.stack(
            [self.x + radius * np.sin(azimuth), self.y - radius * np.cos(azimuth)], axis=1
        )

    def scales(self):
        points = []
        for text, x, y in labels(self.svg):
            altitude, azimuth = self.sky(x, y)
            if altitude < -18 and not text.isdigit():
                points.append(90 * "NESW".index(text) if text.isalpha() else number(text)[0])
                assert abs((azimuth - points[-1] + 180) % 360 - 180) < 0.1
            elif text.endswith("°"):
                assert abs(self.sky(x - 1.1 * self.size, y)[0] - number(text)[0]) < 0.05
        assert points == list(range(0, 360, 30))
        if skyline := self.judge.typed["site"].get("skyline"):
            altitudes, azimuths = self.sky(*np.array(polygons(self.svg, stroke_width="0.6")[0]).T)
            assert (
                np.abs(
                    np.interp(azimuths, *np.array(skyline, float).T, period=360) - altitudes
                ).max()
                < 0.05
            )

    def marks(self, fill, days):
        """Those of one pen stand at these instants, as far as they are inside the rim."""
        drawn = np.array([(x, y) for x, y, r in circles(self.svg, fill) if r < 3]).reshape(-1, 2)
        true = self.place(days) if days else np.empty((0, 2))
        altitudes = self.sky(*true.T)[0]
        assert (altitudes > -16.9).sum() <= len(drawn) <= (altitudes > -18.1).sum()
        assert all(np.hypot(*(true - point).T).min() < 0.05 for point in drawn)
        self.judge.count += len(drawn)


def _sunpath_line(judge, reader, line, rows, plot):
    day = reader.dated(line["Date",])
    for event, rising in (("Sunrise", True), ("Sunset", False), ("Noon", None)):
        row = next((row for row in rows if row["mark"] == event.lower()), None)
        instant = reader.instant(day, line[event, "Time"])
        assert instant.is_at(instant_of(row["utc"])) if row else instant is None
        if event == "Noon":
            judge.crosses(judge.hour_angle, instant_of(row["utc"]), 0, True)
            same_number(line[event, "Alt."], row["altitude_deg"])
            continue
        found = row["utc"] if row else {"□": "above", "■": "below"}[line[event, "Time"]]
        judge.passage(judge.sun, day, found, judge.sunset_deg, rising)
        if row:
            assert (
                abs((number(line[event, "Azim."])[0] - row["azimuth_deg"] + 180) % 360 - 180)
                < 0.051
            )
    true = plot.place(judge.noon(day) + np.linspace(-0.52, 0.52, 3000))
    curves = polygons(plot.svg, stroke_width="1.1", stroke_dasharray=DASHES[line["Path",]])
    assert all(np.hypot(*(true - point).T).min() < 0.6 for curve in curves for point in curve[::9])
    assert abs(sum(map(len, curves)) / 289 - (plot.sky(*true.T)[0] > -18).mean()) < 0.05


def sunpath(judge, sheets):
    shown = []
    for row in judge.rows("sunpath"):
        at = instant_of(row["utc"])
        judge.equals(judge.sun, at, row["altitude_deg"], leeway=1e-4)
        # Near the zenith, a small step on the sky is a large step in azimuth.
        leeway = 2e-3 + GRAZING_DEG / np.cos(np.radians(row["altitude_deg"]))
        judge.equals(judge.azimuth, at, row["azimuth_deg"], leeway=leeway, modulus=360)
    for sheet in sheets:
        reader, plot, own = judge.reader(sheet), _Polar(judge, *sheet.drawings), []
        for line in sheet.tables[0].lines:
            shown.append(day := reader.dated(line["Date",]))
            rows = [row for row in judge.rows("sunpath") if row["date"] == str(day)]
            _sunpath_line(judge, reader, line, rows, plot)
            own += rows
        plot.scales()
        hours = [instant_of(row["utc"]) for row in own if row["mark"] == "hour"]
        plot.marks("#000", hours)
        plot.marks("#fff", [instant_of(row["utc"]) for row in own if row["mark"] != "hour"])
        readings = [judge.clock.reading(at + 1e-6) for at in hours]
        assert all(reading.minute == reading.second == 0 for reading in readings)
        for text, x, y in (label for label in labels(plot.svg) if label[0].isdigit()):
            near = np.abs(np.hypot(*(plot.place(hours) - (x, y)).T) - plot.size) < 0.05 * plot.size
            assert int(text) in [reading.hour for reading in np.array(readings)[near]]
    assert shown == chosen_dates(judge, "sunpath")


def _altitude(judge, declination_deg, hours):
    latitude, d, h = np.radians([judge.site.latitude_deg, declination_deg, 15 * hours])
    return np.degrees(
        np.arcsin(np.sin(latitude) * np.sin(d) + np.cos(latitude) * np.cos(d) * np.cos(h))
    )


def _year(judge, svg):
    first = date(judge.dates[0].year, 1, 1)
    declinations, passages = polygons(svg, stroke_width="1.1")
    to_degrees, to_hours = scale_of(svg, r"[+−]?\d+°", 1), scale_of(svg, r"\d+ \d\d", 1)
    for day in range(0, 365, 15):
        noon = judge.noon(first + timedelta(day))
        judge.equals(oracle.declination, noon, to_degrees(declinations[day][1]), leeway=0.01)
        judge.crosses(
            judge.hour_angle,
            (
                noon + to_hours(passages[day][1]) / 24 - 0.5,
                3 / 86400 + abs(judge.config.dut1_s) / 86400,
            ),
            0,
            True,
        )
    xs = np.array(declinations)[:, 0]
    months = [
        (text, first + timedelta(int(np.abs(xs - x).argmin())))
        for text, x, _ in labels(svg)
        if re.fullmatch("[A-Z][a-z]{2}", text)
    ]
    assert len(months) == 24 and all(text == f"{day:%b}" and day.day == 16 for text, day in months)


def _hour_angles(judge, svg):
    size = float(svg.get("font-size"))
    to_km, to_hours = scale_of(svg, r"[\d.]+", 0), scale_of(svg, r"\d+ \d\d", 1)
    curves = [
        c for width in ("0.9", "0.4") for c in polygons(svg, stroke_width=width) if len(c) > 5
    ]
    names = [(number(text)[0], x, y) for text, x, y in labels(svg) if text.endswith("°")]
    for declination_deg, x, y in names:
        ends = np.array([curve[-1] for curve in curves])
        near = np.flatnonzero(
            np.minimum(
                np.hypot(*(ends - (x - 1.6 * size, y)).T), np.hypot(*(ends - (x, y + 0.8 * size)).T)
            )
            < 0.05
        )
        middles = [curves[index][len(curves[index]) // 2] for index in near]
        misses = [
            _altitude(judge, declination_deg, to_hours(b)) + judge.shadow_deg(max(to_km(a), 1))
            for a, b in middles
            if to_km(a) > 1
        ]
        assert not misses or np.abs(misses).min() < 0.03, declination_deg
        judge.count += len(misses)
    assert names or not curves
    # Two names on one line have half an em between them, or they would read as one number.
    for a, b in combinations([each for each in labels(svg) if each[0].endswith("°")], 2):
        least_pt = size * ((width_em(a[0]) + width_em(b[0])) / 2 + 0.49)
        assert abs(a[1] - b[1]) > least_pt or abs(a[2] - b[2]) > size, (a, b)


def finder(judge, sheets):
    for row in (row for row in judge.rows("finder") if row["height_km"] >= 1):
        level = -judge.shadow_deg(row["height_km"])
        hours = (
            row["hour_angle_hours"] if row["status"] == "ok" else 12 * (row["status"] == "above")
        )
        miss = _altitude(judge, row["declination_deg"], hours) - level
        assert {"ok": abs(miss) < 0.002, "above": miss > -1e-6, "below": miss < 1e-6}[row["status"]]
    _year(judge, *sheets[0].drawings)
    assert len(sheets) == (1 if abs(judge.site.latitude_deg) > 89.5 else 2)
    for sheet in sheets[1:]:
        _hour_angles(judge, *sheet.drawings)
        sign, offset = re.search(
            r"sunrise is at M − H (. \d+ \d\d) and sunset at M \+ H \1", sheet.key
        )[1].split(" ", 1)
        noon_h = 24 * (judge.noon(judge.dates[0]) - (judge.dates[0] - date(2000, 1, 1)).days)
        same_number(sign + offset, noon_h)
