"""The poster, from the page that is handed to the typesetter."""

import re
from itertools import pairwise
from typing import NamedTuple

import lxml.html
import numpy as np

from almanac.layout.metrics import width_em
from support import oracle
from support.checks import chart, planets, rules
from support.checks.judge import spans_of
from support.checks.windows import rows_of
from support.pages import circles, is_inside, polygons, squeezed, tidy

SIZE_PT = 13  # Of the names on the sky.
SHADES_OF_1_1 = dict.fromkeys(["#fde3b0", "#9cc0e4", "#43699f", "#0e1a3a"])


class Label(NamedTuple):
    text: str
    pen: str
    x: float
    y: float
    corners: np.ndarray  # Of its figures' box, as x + iy.


def labels_of(svg):
    found = []
    for text in svg.xpath("g[@class]/text"):
        group, size = text.getparent(), float(text.get("font-size"))
        x, y, angle_deg = map(float, re.findall(r"-?[\d.]+", group.get("transform")))
        style = (
            "bold" if text.get("font-weight") else "italic" if text.get("font-style") else "regular"
        )
        length = size * width_em(text.text, style) + len(text.text) * float(
            text.get("letter-spacing", 0)
        )
        left = -length * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        box = left + length * np.array([0, 1, 1, 0]) + 0.42j * size * np.array([-1, -1, 1, 1])
        corners = x + 1j * y + box * np.exp(1j * np.radians(angle_deg))
        found.append(Label(tidy(text.text), group.get("class"), x, y, corners))
    return found


def do_cross(first, second):
    """Two rectangles are apart if they are so along a side of either."""
    for corners in (first, second):
        for side in np.diff(corners[:3]):
            a, b = (first / side).real, (second / side).real
            if a.max() <= b.min() or b.max() <= a.min():
                return False
    return True


def _discs(svg, pen):
    return circles(svg, pen, "class")


def _nothing_crosses(svg, named):
    signs = [
        d for pen in ("moon_lit", "sun_eclipse_ring", "moon_eclipse_ring") for d in _discs(svg, pen)
    ]
    boxes = [(label.text, label.corners) for label in named]
    boxes += [
        ("a sign", x + 1j * y + 0.85 * r * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]))
        for x, y, r in signs
    ]
    left, top, width, height = map(float, svg.get("viewbox").split())
    spans = np.array([(c.real.min(), c.real.max(), c.imag.min(), c.imag.max()) for _, c in boxes])
    assert spans[:, 0].min() > left + 50 and spans[:, 1].max() < left + width - 50
    assert spans[:, 2].min() > top + 30 and spans[:, 3].max() < top + height - 50
    is_near = (spans[:, 0] < spans[:, 1, None]) & (spans[:, 2] < spans[:, 3, None])
    for a, b in np.argwhere(np.triu(is_near & is_near.T, 1)):
        assert not do_cross(boxes[a][1], boxes[b][1]), (boxes[a][0], boxes[b][0])


def _dates(frame, named):
    beside = [label for label in named if frame.top < label.y < frame.bottom]
    days = [each for each in beside if each.pen == "text" and each.text.isdigit()]
    assert days and all(int(each.text) == frame.dates[frame.row(each.y)].day for each in days)
    months = [(each.text, frame.dates[frame.row(each.y)]) for each in beside if each.pen == "month"]
    assert all(f"{day:%B}".upper().startswith(text) for text, day in months)
    assert len(months) >= max(len({(day.year, day.month) for day in frame.dates}) - 2, 1)


def _luminance(fill):
    return np.frombuffer(bytes.fromhex(fill[1:]), np.uint8) @ (0.299, 0.587, 0.114)


def _twilight(frame, named):
    """Each shade lies where the key's scale says, and is darker than the last in grey too."""
    svg, (xs, degrees) = (
        frame.svg,
        np.array([(n.x, int(n.text[:-1])) for n in named if n.text in ("6°", "12°", "18°")]).T,
    )
    depression_at, points = np.poly1d(np.polyfit(xs, degrees, 1)), frame.points()
    shades = svg.xpath("path[starts-with(@class, 'shade')]")
    greys = [_luminance(each.get("fill")) for each in (*svg.xpath("path[@class='day']"), *shades)]
    assert all(a > b for a, b in pairwise(greys)) and greys[0] - greys[-1] > 200
    depressions = -frame.judge.sun(np.array(points)[:, 2]) if points else []
    limits = []
    for shade in (*shades[:-1:9], shades[-1]):
        sample, *shapes = polygons(svg, **{"class": shade.get("class")})
        limits.append(depression_at(sample[0][0]))
        for (x, y, _), deg in zip(points, depressions, strict=True):
            assert is_inside(shapes, x, y) == (deg > limits[-1]) or abs(deg - limits[-1]) < 0.15
    assert abs(limits[0] + frame.judge.sunset_deg) < 0.05 and abs(limits[-1] - 18) < 0.01
    frame.judge.count += len(points)


def _moonlight(frame):
    """One veil while the Moon is up by night, and the most only under a full, high Moon."""
    pens = frame.svg.xpath("path[starts-with(@class, 'glow')]/@class")
    veils, judge = [frame.shapes(**{"class": pen}) for pen in pens], frame.judge
    if not (points := frame.points()):
        return
    at = np.array(points)[:, 2]
    suns, moons, lits = (
        judge.sun(at) - judge.sunset_deg,
        judge.moon_limb(at),
        oracle.lit_percent(at),
    )
    for (x, y, _), sun, moon, lit in zip(points, suns, moons, lits, strict=True):
        if min(abs(sun), abs(moon)) > 0.2:
            assert is_inside(veils[0], x, y) == (sun < 0 < moon)
        if sun < -17 and moon > 30:
            share = sum(is_inside(veil, x, y) for veil in veils) / len(veils)
            assert (lit < 90 or share > 0.6) and (lit > 50 or share < 0.45)


def _phases(frame, named):
    lit = [(x, y) for x, y, _ in _discs(frame.svg, "moon_lit") if y < frame.bottom]
    dark = [(x, y) for x, y, _ in _discs(frame.svg, "moon_dark")]
    halves = polygons(frame.svg, **{"class": "moon_dark"})
    nights = np.linspace(frame.start(0) + 0.1, frame.start(-1) + 0.9, len(frame.dates) + 1)
    assert 0 <= len(lit) - (np.diff(oracle.elongation(nights) % 90) < 0).sum() <= 2
    side = 4 if frame.judge.site.latitude_deg >= 0 else -4  # Where a waxing Moon is lit.
    for x, y in lit:
        shown = (
            0
            if (x, y) in dark
            else 90
            if is_inside(halves, x - side, y + 0.1)
            else 270
            if is_inside(halves, x + side, y + 0.1)
            else 180
        )
        days = frame.start(frame.row(y)) + np.linspace(-0.1, 1.1, 121)
        past_deg = (oracle.elongation(days) - shown + 180) % 360 - 180
        assert past_deg[0] < 0 < past_deg[-1] < 20
        at = np.interp(0, past_deg, days)
        [text] = [each.text for each in named if abs(each.y - y) < 0.1 and each.x > x]
        assert int(text) in {frame.judge.clock.reading(at + k / 1440).day for k in (-1, 1)}


def _eclipses(frame, named):
    names = [each for each in named if each.pen == "light"]
    if "eclipses" not in frame.judge.sections:
        assert not names
        return
    arrows = [np.array(shape) for shape in frame.shapes(**{"class": "beyond"})]
    for rows in chart.sure_eclipses(frame):
        body, kind = rows["max"]["body"], rows["max"]["kind"]
        [(x, y)] = [
            (x, y)
            for x, y, _ in _discs(frame.svg, f"{body}_eclipse")
            if y < frame.bottom and chart.is_in_night_of(frame, rows, y)
        ]
        points_right = next(
            (tip[0] > base[0] for base, tip, _ in arrows if abs(tip[1] - y) < 0.1), None
        )
        chart.check_eclipse_mark(frame, rows, x, y, points_right)
        [name] = [
            each.text
            for each in names
            if abs(each.y - y) < SIZE_PT and abs(each.x - x) < 2 * SIZE_PT
        ]
        assert name == f"{kind.title()} eclipse of the {body.title()}"


def _windows(frame, number, spans):
    """They are edged at their ends and nowhere else, and on their inside."""
    edges, [area] = (
        np.array(spans).reshape(-1),
        frame.svg.xpath(f".//path[@class='rule{number}-area']"),
    )
    drawn = [
        frame.instant(x, y)
        for line in polygons(frame.svg, **{"class": f"rule{number}-edge", "stroke_width": "2.2"})
        for x, y in line[1:-1]
        if y < frame.bottom and frame.is_steady(y) and frame.left + 0.1 < x < frame.right - 0.1
    ]
    assert all(np.abs(edges - at).min() < 1 / 1440 for at in drawn)
    first, last = frame.start(0) + 0.1, frame.start(-1) + 0.9
    inner = [at for at in edges if first < at < last and frame.judge.clock.is_steady(at, 1.2)]
    assert all(np.abs(np.array(drawn) - at).min() < 1 / 1440 for at in inner)
    chart.check_band(frame, area.get("class"), spans, "class")
    frame.judge.count += len(drawn)


def _key(frame, named):
    """Each rule's sentence stands beside its own sample."""
    judge, lines = frame.judge, [each for each in named if each.y > frame.bottom + 60]
    for number, name in enumerate(judge.rules(by_day=False)):
        (left, top), *_ = polygons(frame.svg, **{"class": f"rule{number}-edge"})[0]
        column = [each.text for each in lines if 0 < each.x - left < 300 and each.y > top]
        assert squeezed(" ".join(column)).startswith(squeezed(rules.sentence(judge, name)))


def _sheet(judge, svg, dates):
    svg.set("font-size", str(SIZE_PT))
    svg.extend(svg.xpath("g[@clip-path]//path | defs//path[@class]"))  # Where `polygons` looks.
    named, [border] = labels_of(svg), polygons(svg, **{"class": "border"})
    frame = chart.Frame(judge, dates, svg, border, own_labels=[(n.text, n.x, n.y) for n in named])
    _, station, place = (each.text for each in named if each.pen == "head")
    assert station == tidy(judge.site.name.upper())
    assert place.startswith(tidy(rules.position(*judge.site.position).upper()))
    _nothing_crosses(svg, named)
    for check in (_dates, _twilight, _phases, _eclipses, _key):
        check(frame, named)
    _moonlight(frame)
    for number, name in enumerate(judge.rules(by_day=False)):
        _windows(frame, number, spans_of(rows_of(judge, name)))
    midnights = frame.shapes(**{"class": "magnetic"})
    assert not midnights or "magnetic" in judge.sections
    if midnights:
        chart.check_magnetic(frame, midnights)
    groups = "g[contains(@class, 'planet')]"
    if judge.option("chart", "planets", True):
        planets.check_planets(
            frame, {event: {"class": event} for event in ("rises", "sets")}, groups
        )
    else:
        assert not svg.xpath(f"{groups} | path[@class='rises' or @class='sets']")


def poster(judge, html):
    shown = []
    for svg in lxml.html.fromstring(html).xpath("//section/svg"):
        years = re.findall(r"\d{4}", svg.xpath("g[@class='head']/text")[0].text)
        dates = [day for day in judge.dates if int(years[0]) <= day.year <= int(years[-1])]
        _sheet(judge, svg, dates)
        shown += dates
    assert shown == judge.dates


def poster_of_1_1(judge, html):
    """One sheet, as a copy of that release's template sets it."""
    [svg] = lxml.html.fromstring(html).xpath("//section/svg")
    [border] = [p for p in polygons(svg, stroke_width="0.9", stroke="#000") if len(p) == 4]
    frame = chart.Frame(judge, judge.dates, svg, border)
    frame.check_dates()
    chart.check_chart(frame, True, SHADES_OF_1_1, "#e9e4c4", "#ff5a3c")
