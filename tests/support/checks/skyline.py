"""The section skyline: its rows, its table of sunshine and its panorama."""

import re
from functools import partial
from itertools import groupby

import numpy as np

from almanac.layout.metrics import width_em
from support import oracle
from support.checks.judge import cut, hours_of, months_across, same_number, spans_of
from support.checks.nights import edge_cells
from support.pages import labels, polygons, scale_of
from support.reader import number

POINTS = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"]


def _path(judge, day):
    """Azimuths and apparent altitudes of the Sun through a day."""
    altitudes, azimuths, _ = judge.look(judge.noon(day) + np.linspace(-0.5, 0.5, 2881))
    apparent = altitudes
    for _ in range(12):
        apparent = altitudes + oracle.air_density(judge.site) * oracle.refraction_deg(apparent)
    return azimuths, apparent


def _strip(judge, svg, corners, first_deg, paths):
    (left, top), _, (right, bottom), _ = corners
    top, bottom = sorted((top, bottom))
    size = float(svg.get("font-size"))
    axis = {t: x for t, x, y in labels(svg) if bottom < y < bottom + 2 * size and x >= left - 1}
    for index, text in enumerate(axis):
        azimuth = first_deg + 30 * index
        assert text == ("NESWN"[azimuth // 90] if azimuth % 90 == 0 else f"{azimuth}°")
        assert abs(axis[text] - left - (right - left) * index / 6) < 0.02
    assert len(axis) == 7
    to_altitude = scale_of(
        svg, r"[−\d]+°", 1, lambda x, y: x < left - 1 and top - 1 < y < bottom + 1
    )

    def read(points):
        xs, ys = np.array(points).T
        return first_deg + 180 * (xs - left) / (right - left), to_altitude(ys)

    def own(shapes):
        return [shape for shape in shapes if all(top - 1 < y < bottom + 1 for _, y in shape)]

    skyline = np.array(judge.typed["site"]["skyline"], dtype=float)
    [ground] = own(polygons(svg, fill="#e4e4e4"))
    azimuths, altitudes = read(ground[:-2])
    assert np.abs(np.interp(azimuths, *skyline.T, period=360) - altitudes).max() < 0.05
    assert (
        len(azimuths) == 2 + ((skyline[:, 0] > first_deg) & (skyline[:, 0] < first_deg + 180)).sum()
    )
    for dashes, days in (
        (None, [d for d in paths if d.month <= 6]),
        ("4 2", [d for d in paths if d.month > 6]),
    ):
        curves = own(polygons(svg, stroke_width="0.7", stroke_dasharray=dashes))
        for curve in curves:
            azimuths, altitudes = read(curve[:: len(curve) // 8 + 1])
            misses = [
                np.hypot(
                    (paths[d][0] - azimuths[:, None] + 180) % 360 - 180,
                    paths[d][1] - altitudes[:, None],
                )
                .min(axis=1)
                .max()
                for d in days
            ]
            assert min(misses) < 0.05
            judge.count += 1
        shown = [
            d
            for d in days
            if (
                (paths[d][1] > to_altitude(bottom) + 0.5)
                & (np.abs(paths[d][0] - first_deg - 90) < 89)
            ).sum()
            > 12
        ]
        assert len(curves) >= len(shown)
    for text, x, y in labels(svg):
        if re.fullmatch(r"\d+ [A-Z]\w+", text) and top - size < y < bottom:
            [day] = [day for day in paths if text == f"{day.day} {day:%b}"]
            [azimuth], [altitude] = read([(x, y)])
            near = np.abs(paths[day][0] - azimuth) < 180 * 2 * size / (right - left)
            gap = np.abs(paths[day][1][near] - altitude).min() / (
                to_altitude(top) - to_altitude(top + size)
            )
            assert (day.month > 6) == (first_deg == 180) and gap < 2.5 and left < x < right
            along = x + size * width_em(text) * np.linspace(-0.5, 0.5, 41)
            over_pt = np.interp(along, *np.array(ground[:-2]).T) - y
            assert over_pt.min() > 0.4 * size or over_pt.max() < -0.4 * size, "it crosses the ridge"


def _panorama(judge, sheet, sunshine):
    [svg], months = (
        sheet.drawings,
        [[*own] for _, own in groupby(judge.dates_of(sheet), lambda d: d.month)],
    )
    days = [min(own, key=lambda day: abs(day.day - 21)) for own in months[:12]]
    paths = {day: _path(judge, day) for day in days}
    frames = [
        p
        for p in polygons(svg, stroke_width="0.9")
        if len(p) == 4 and p[0][1] == p[1][1] and p[0][0] == p[3][0]
    ]
    for corners, first_deg in zip(frames, (0, 180), strict=True):
        _strip(judge, svg, corners, first_deg, paths)
    azimuth, altitude = max(judge.typed["site"]["skyline"], key=lambda point: point[1])
    point = POINTS[round(azimuth / 45) % 8]
    assert (
        f"highest in the {point}, {altitude:.1f}° at azimuth {azimuth}°".replace(" -", " −")
        in sheet.key
    )
    sunless = [own for own in months if not any(sunshine[day] for day in own)]
    told = " ".join(re.findall(r"The Sun is not seen in ([^.]*)", sheet.key))
    assert bool(told) == bool(sunless) and all(
        f"{own[0]:%B}" in told for own in sunless[:1] + sunless[-1:]
    )


def skyline(judge, sheets):
    bounds, spans = [judge.first - 0.5, judge.last - 0.5], {}
    for body in ("sun", "moon"):
        rows = [row for row in judge.rows("skyline") if row["body"] == body]
        spans[body] = spans_of(rows)
        judge.stretches(partial(judge.clearance, body=body), spans[body], bounds, leeway=3e-4)
        for row, (begin, end) in zip(rows, spans[body], strict=True):
            assert row["date"] == str(judge.night_of(begin + 0.5))
            assert abs(row["hours"] - 24 * (end - begin)) < 1e-4
    sunshine = {d: cut(spans["sun"], judge.noon(d) - 0.5, judge.noon(d) + 0.5) for d in judge.dates}
    seen = set()
    for reader, day, cells in months_across(judge, sheets):
        parts, noon = sunshine[day], judge.noon(day)
        outer = [(parts[0][0], parts[-1][1])] if parts else []
        edge_cells(reader, day, [cells["First"], cells["Last"]], outer, (noon - 0.5, noon + 0.5))
        same_number(cells["Hours"], hours_of(parts), 1 / 120)
        assert cells.get("Breaks", "") == (str(len(parts) - 1) if parts[1:] else "")
        seen.add(day)
    assert seen >= {day for day in judge.dates if sunshine[day]}
    for sheet in sheets:
        if sheet.drawings:
            _panorama(judge, sheet, sunshine)
        for foot in (foot for table in sheet.tables for foot in table.foot):
            for month in foot.keys() - {"Day"}:
                total = sum(
                    hours_of(sunshine[day]) for day in judge.dates if f"{day:%B %Y}" == month
                )
                assert abs(number(foot[month])[0] - total) < 0.0085
