"""The year's chart, read against its own scales."""

from functools import partial

import numpy as np

from support import oracle
from support.checks import eclipses, planets
from support.checks.judge import cut, instant_of, spans_of
from support.pages import circles, is_inside, labels, polygons

PLANET_SKY = {"#f0f0f0": None, "#dedede": -6, "#cacaca": -12, "#a2a2a2": -18}
GREYS = {"#e4e4e4": None, "#b4b4b4": -6, "#747474": -12, "#1c1c1c": -18}
NAMES = ("Civil", "Nautical", "Astronomical twilight", "Night")
BANDS = {"sun_down": None, "below_civil": -6, "below_nautical": -12, "below_astronomical": -18}


class Frame:
    """One frame of a chart, with dates down it and the clock's hours across."""

    def __init__(self, judge, dates, svg, corners, by_day=False, own_labels=None):
        self.by_day = by_day
        self.judge, self.dates, self.svg, self.labels = judge, dates, svg, own_labels or labels(svg)
        (self.left, self.top), _, (self.right, self.bottom), _ = corners
        self.pitch, self.size = (self.bottom - self.top) / len(dates), float(svg.get("font-size"))
        above, below = (
            [
                (x, int(t))
                for t, x, y in self.labels
                if t.isdigit()
                and 0.5 < side * (y - edge) / self.size < 1.6
                and self.left - 1 < x < self.right + 1
            ]
            for side, edge in ((-1, self.top), (1, self.bottom))
        )
        assert above == below and len(above) > 1
        xs, hours = np.array(above).T
        hours = hours[0] + np.cumsum([0, *(np.diff(hours) % 24)])
        self.hours_at = np.poly1d(np.polyfit(xs, hours, 1))
        assert np.abs(self.hours_at(xs) - hours).max() < 0.01
        self.middle_h = self.hours_at((self.left + self.right) / 2)

    @classmethod
    def all_of(cls, judge, sheet, svg):
        boxes = [p for p in polygons(svg, stroke_width="0.9", stroke="#000") if len(p) == 4]
        by_day = "Each row is one day" in sheet.key
        frames = [cls(judge, judge.dates_of(sheet), svg, box, by_day) for box in boxes]
        frames[0].check_dates()
        return frames

    def check_dates(self):
        own = [
            (t, self.dates[self.row(y)])
            for t, x, y in self.labels
            if x < self.left - 1 and self.top < y < self.bottom
        ]
        assert own and all(text in (str(day.day), f"{day:%b}") for text, day in own)
        months = {day.month for text, day in own if text.isalpha()}
        assert months and len(months) >= len({day.month for day in self.dates}) - 1

    def row(self, y):
        return int((y - self.top) / self.pitch)

    def y(self, row):
        return self.top + (row + 0.5) * self.pitch

    def start(self, row):
        return self.judge.noon(self.dates[row]) - (0.5 if self.by_day else 0)

    def reading(self, row, x):
        """The hours are those of the clock about the middle of that row's night."""
        middle = self.start(row) + 0.5
        centre = self.middle_h / 24 - 0.5
        centre += round(middle + self.judge.clock.offset(middle) - centre)
        return centre + (self.hours_at(x) - self.middle_h) / 24

    def instant(self, x, y):
        return self.judge.clock.instant(self.reading(self.row(y), x))

    def is_steady(self, y):
        return self.judge.clock.is_steady(self.start(self.row(y)) + 0.5, 0.6)

    def points(self):
        """Spread over the frame, each with its instant."""
        rows = [
            r
            for r in range(0, len(self.dates), len(self.dates) // 16 + 1)
            if self.is_steady(self.y(r))
        ]
        xs = np.linspace(self.left, self.right, 27)[1:-1] + 0.37
        return [(x, self.y(row), self.instant(x, self.y(row))) for row in rows for x in xs]

    def shapes(self, **style):
        found = polygons(self.svg, **style)
        return [
            p
            for p in found
            if all(self.left - 1 < x < self.right + 1 and y < self.bottom + 1 for x, y in p)
        ]


def check_band(frame, fill, spans, attribute="fill"):
    """The shapes of a fill cover some spans and no more, and no span lies outside the frame."""
    shapes, edges = frame.shapes(**{attribute: fill}), np.array(spans).reshape(-1)
    for x, y, at in frame.points():
        if not edges.size or np.abs(edges - at).min() > 0.5 / 1440:
            assert is_inside(shapes, x, y) == (np.searchsorted(edges, at) % 2 == 1), (fill, x, y)
            frame.judge.count += 1
    for row in (
        range(len(frame.dates)) if frame.hours_at(frame.right) - frame.middle_h < 11.9 else ()
    ):
        first, last = (frame.instant(x, frame.y(row)) for x in (frame.left, frame.right))
        assert not cut(spans, first - 0.02, first) and not cut(spans, last, last + 0.02)


def band_spans(judge, band):
    """Joined where the chart's rows cut them."""
    edges = np.array(spans_of(row for row in judge.rows("chart") if row["band"] == band)).ravel()
    values, counts = np.unique(edges, return_counts=True)
    return [tuple(span) for span in values[counts == 1].reshape(-1, 2).tolist()]


def check_sky(frame, fills):
    for fill, (band, level) in zip(fills, BANDS.items(), strict=True):
        if not frame.by_day:
            check_band(frame, fill, band_spans(frame.judge, band))
        elif points := frame.points():
            shapes, under = (
                frame.shapes(fill=fill),
                (level or frame.judge.sunset_deg) - frame.judge.sun(np.array(points)[:, 2]),
            )
            assert all(
                is_inside(shapes, x, y) == (deg > 0) or abs(deg) < 0.15
                for (x, y, _), deg in zip(points, under, strict=True)
            )


def check_key(svg, fills):
    """Each sample stands just left of its name, below the frames, and no two names touch."""
    size, width = float(svg.get("font-size")), float(svg.get("viewbox").split()[2])
    named = {text: (x, y) for text, x, y in labels(svg)}
    for index, (fill, name) in enumerate(fills.items()):
        x, y = named[name if isinstance(name, str) else NAMES[index]]
        assert 0 < x < width and is_inside(polygons(svg, fill=fill), x - 1.2 * size, y + 0.3 * size)


def check_phases(frame):
    first, last = frame.start(0), frame.start(-1)
    angles = oracle.elongation(np.linspace(first + 0.1, last + 0.9, len(frame.dates) + 1))
    for fill, phase_deg in (("#000", 0), ("#fff", 180)):
        marks = [
            (x, y) for x, y, _ in circles(frame.svg, fill) if x > frame.right and y < frame.bottom
        ]
        assert 0 <= len(marks) - (np.diff((angles - phase_deg) % 360) < 0).sum() <= 1
        for x, y in marks:
            days = frame.start(frame.row(y)) + np.linspace(-0.1, 1.1, 1729)
            [at] = days[1:][np.diff((oracle.elongation(days) - phase_deg) % 360) < 0]
            [text] = [
                t
                for t, right, own in frame.labels
                if abs(own - y) < 0.1 and x < right < x + 3 * frame.size
            ]
            assert int(text) in {frame.judge.clock.reading(at + k / 1440).day for k in (-1, 1)}


def _moonlight(frame, fill):
    """The strokes lie in moonlit night, cover the longer stretches of it, and widen with the Moon."""
    judge, spans = frame.judge, band_spans(frame.judge, "moonlit_night")
    strokes = [
        np.array(p) for p in polygons(frame.svg, fill=fill, stroke=None) if p[0][1] < frame.bottom
    ]
    found = []
    for stroke in strokes:
        left, right = stroke[len(stroke) // 4], stroke[-1 - len(stroke) // 4]
        x, y = (left + right) / 2
        if frame.is_steady(y):
            assert cut(spans, frame.instant(x, y) - 0.003, frame.instant(x, y) + 0.003)
            found.append((judge.noon(frame.dates[frame.row(y)]) + 0.5, right[0] - left[0]))
    assert found or not any(
        b - a > 0.15 for a, b in cut(spans, judge.noon(frame.dates[0]), judge.noon(frame.dates[-1]))
    )
    if found:
        middles, widths = np.array(found).T
        assert (
            np.abs(widths / (0.8 * frame.size) - 0.07 - 0.004 * oracle.lit_percent(middles)).max()
            < 0.01
        )


def check_magnetic(frame, curves):
    midnights = oracle.days(
        [
            t
            for row in frame.judge.rows("magnetic")
            for t in (row["magnetic_midnight"] or "").split()
            if t
        ]
    )
    for x, y in (point for curve in curves for point in curve[1:-1]):
        assert not frame.is_steady(y) or np.abs(midnights - frame.instant(x, y)).min() < 1 / 1440


def sure_eclipses(frame):
    """The rows of those that are seen from the station, well within the frame's dates."""
    judge = frame.judge
    seen = [rows for rows in eclipses.listed(judge) if len(rows) > 1]
    first, last = judge.noon(frame.dates[0]), judge.noon(frame.dates[-1]) + 1
    return [rows for rows in seen if first + 0.2 < instant_of(rows["max"]["utc"]) < last - 0.2]


def check_eclipse_mark(frame, rows, x, y, points_right=None):
    """It stands where the eclipse is seen, or else is an arrowhead that points out of the frame."""
    times = [instant_of(row["utc"]) for row in rows.values()]
    if points_right is not None:
        edge = frame.instant(frame.right if points_right else frame.left, y)
        assert (x > (frame.left + frame.right) / 2) == points_right
        assert times[-1] > edge if points_right else times[0] < edge
    elif frame.is_steady(y):
        at = frame.instant(x, y)
        assert times[0] < at < times[-1]
        assert eclipses.is_up(frame.judge, rows["max"]["body"], np.array([at])) > -0.01


def is_in_night_of(frame, rows, y):
    begin = instant_of(next(iter(rows.values()))["utc"])
    return abs(frame.start(frame.row(y)) + 0.5 - begin) < 1


def _marks(frame, fill):
    judge, named = frame.judge, {text for text, _, _ in frame.labels}
    if "magnetic" in judge.sections:
        check_magnetic(frame, polygons(frame.svg, stroke_width="1"))
        # Nothing hides the curve's sample in the key.
        over = frame.svg.xpath(
            "path[@stroke-width='1']/following-sibling::path[not(@stroke)]/@fill"
        )
        for (left, y), (right, _) in (
            c for c in polygons(frame.svg, stroke_width="1") if c[0][1] > frame.bottom
        ):
            assert not any(
                is_inside(polygons(frame.svg, fill=f), (left + right) / 2, y) for f in over
            )
    assert ("Magnetic midnight" in named) <= ("magnetic" in judge.sections)
    if "eclipses" not in judge.sections:
        assert "Eclipse" not in named
        return
    sure = sure_eclipses(frame)
    marks = [
        np.array(shape) for shape in polygons(frame.svg, fill=fill) if shape[0][1] < frame.bottom
    ]
    assert len(marks) >= len(sure)
    for corners, name in ((4, "Eclipse"), (3, "Eclipse at an hour not shown")):
        assert (name in named) >= any(len(mark) == corners for mark in marks)
    for rows in sure:
        [mark] = [m for m in marks if is_in_night_of(frame, rows, m.mean(axis=0)[1])]
        x, y = mark.mean(axis=0)
        check_eclipse_mark(frame, rows, x, y, mark[1, 0] > x if len(mark) == 3 else None)


def check_chart(frame, has_planets, fills=GREYS, moonlight="#fff", mark="#fefefe"):
    """On the pale sky, the curves have gaps for their names."""
    line = {"stroke": "#000", "stroke_width": "0.7"}
    if has_planets:
        planets.check_planets(
            frame,
            {
                "rises": line | {"stroke_dasharray": None},
                "sets": line | {"stroke_dasharray": "4 2"},
            },
        )
    else:
        assert not planets.turned_labels(frame.svg) and not polygons(frame.svg, **line)
    check_sky(frame, fills)
    check_key(frame.svg, fills)
    check_phases(frame)
    _moonlight(frame, moonlight)
    if fills == PLANET_SKY:
        planets.check_gaps(frame, polygons(frame.svg, **line))
    _marks(frame, mark)


def _below(judge, level, days):
    return level - judge.sun(days)


def rows(judge):
    """The chart's own rows, which end at an hour of the clock within an hour or two of noon."""
    margins = {
        band: partial(_below, judge, level or judge.sunset_deg) for band, level in BANDS.items()
    }
    margins["moonlit_night"] = lambda d: np.minimum(-18 - judge.sun(d), judge.moon_limb(d))
    for band, margin in margins.items():
        spans = band_spans(judge, band)
        bounds = [judge.first + 0.09, judge.last - 0.09]
        judge.stretches(margin, cut(spans, *bounds), bounds, leeway=1e-4)
    for row, (begin, end) in zip(judge.rows("chart"), spans_of(judge.rows("chart")), strict=True):
        assert abs(row["hours"] - 24 * (end - begin)) < 1e-4
        assert (
            abs(judge.noon(judge.dates[0].fromisoformat(row["date"])) + 0.5 - (begin + end) / 2)
            < 0.6
        )


def chart(judge, sheets):
    rows(judge)
    for sheet in sheets:
        [frame] = Frame.all_of(judge, sheet, *sheet.drawings)
        if judge.option("chart", "planets", False):
            check_chart(frame, True, PLANET_SKY)
        else:
            check_chart(frame, False)
    assert [day for sheet in sheets for day in judge.dates_of(sheet)] == judge.dates
