"""The skyline from north round to north, in two strips, with the Sun's path for each month."""

from datetime import date
from itertools import groupby
from math import ceil, floor, inf

import numpy as np

from almanac.book.context import PageContext
from almanac.book.wording import digits
from almanac.layout.drawing import Drawing, Point
from almanac.layout.graph import Graph, Scale
from almanac.layout.label_room import LabelRoom, strip_for
from almanac.sky import atmosphere
from almanac.sky.fit import Floats
from almanac.sky.observer import view

_DAY_OF_THE_MONTH = 21
_COMPASS = {0: "north", 90: "east", 180: "south", 270: "west", 360: "north"}


def _places_over(path: list[Point], half_pt: float, lift_pt: float) -> list[Point]:
    """For each point of a path, a place for a name just above the part of the path it covers."""
    xs, ys = np.array(path).reshape(-1, 2).T
    tops = np.where(np.abs(xs - xs[:, None]) < half_pt, ys, np.inf).min(axis=1, initial=np.inf)
    return list(zip(xs.tolist(), (tops - lift_pt).tolist(), strict=True))


def _gap_pt(ridge: Floats, x: float, y: float, half_pt: float, side: int) -> float:
    """How far the middle line of a name stays over the ridge (`side` −1) or under it (+1)."""
    xs, ys = ridge.T
    near = np.append(ys[np.abs(xs - x) <= half_pt], np.interp([x - half_pt, x + half_pt], xs, ys))
    return float((side * (y - near)).min())


class Panorama:
    """The station's skyline, with the Sun's path near the 21st of each of up to twelve months."""

    def __init__(self, context: PageContext, days: slice) -> None:
        assert context.calc.site.skyline
        self._context, self._skyline = context, context.calc.site.skyline
        dates, months = context.calc.dates, list(context.months(days))[:12]
        # Each month's date that is nearest to the 21st.
        rows = [
            min(range(m.start, m.stop), key=lambda i: abs(dates[i].day - _DAY_OF_THE_MONTH))
            for m in months
        ]
        self._paths = {
            dates[row]: self._seen(context.calc.nights.noons_utc_days[row]) for row in rows
        }

    def _seen(self, noon_utc_days: float) -> tuple[Floats, Floats]:
        """Azimuths and apparent altitudes of the Sun's centre, every two minutes."""
        calc = self._context.calc
        seen = view(calc.site, calc.sun, noon_utc_days + np.linspace(-0.5, 0.5, 721))
        lift_deg = atmosphere.standard_from_true_deg(calc.site, seen.altitude_deg)
        return seen.azimuth_deg, seen.altitude_deg + lift_deg

    def _ridge(self, graph: Graph) -> list[Point]:
        azimuths, altitudes = map(np.array, self._skyline.closed)
        low, high = graph.x.low, graph.x.high
        inside = (azimuths > low) & (azimuths < high)
        ends = np.interp([low + 1e-9, high - 1e-9], azimuths, altitudes)
        xs = graph.x.at(np.concatenate([[low], azimuths[inside], [high]]))
        ys = graph.y.at(np.concatenate([ends[:1], altitudes[inside], ends[1:]]))
        return list(zip(xs.tolist(), ys.tolist(), strict=True))

    def _path(self, graph: Graph, day: date) -> list[Point]:
        """Draws the Sun's path on a date, and returns its points in the frame, highest first."""
        azimuths, altitudes = self._paths[day]
        is_inside = (
            (azimuths >= graph.x.low) & (azimuths <= graph.x.high) & (altitudes >= graph.y.low)
        )
        pen = "rising" if day.month <= 6 else "sinking"
        for inside, run in groupby(range(len(azimuths)), key=lambda index: is_inside[index]):
            if inside and len(indices := list(run)) > 1:
                graph.plot(pen, azimuths[indices], altitudes[indices])
        points = zip(
            graph.x.at(azimuths[is_inside]).tolist(),
            graph.y.at(altitudes[is_inside]).tolist(),
            strict=True,
        )
        return sorted(points, key=lambda point: point[1])

    def _name_paths(self, graph: Graph, days: list[date], ridge: Floats) -> None:
        """Draws all the Sun's paths, and labels the paths of `days`.

        A label stands above its path, clear of other labels and of the ridge. It is placed in the
        sky if possible, and otherwise on the terrain that hides the path.
        """
        size, words = graph.drawing.size_pt, self._context.words
        room = LabelRoom((graph.x.low_pt, graph.y.high_pt - 1.05 * size, graph.x.high_pt, inf))
        for day in self._paths:
            points, text = self._path(graph, day), words.short_date(day)
            if day not in days:
                continue
            strip = strip_for(text, (0, 0), size)
            places = _places_over(points, strip.half_length, 0.95 * size)
            choices = (
                strip._replace(x=x, y=y)
                for side in (-1, 1)
                for x, y in places
                if _gap_pt(ridge, x, y, strip.half_length, side) > 0.6 * size
            )
            if chosen := room.take_first_free(choices):
                graph.drawing.label(chosen.x, chosen.y, text)

    def draw(self, width_pt: float, height_pt: float) -> Drawing:
        """A drawing of the panorama in two strips: the eastern half above the western."""
        words, size = self._context.words, self._context.paper.note_pt
        drawing = Drawing(width_pt, height_pt, size, words("panorama.subject"))
        for pen in ("faint", "grid", "sun_down"):  # The order of painting.
            drawing.paths[pen] = []
        altitudes = [altitude for _, altitude in self._skyline.points]
        top_deg = max(*altitudes, *(path[1].max() for path in self._paths.values()))
        low_deg, high_deg = 5 * floor(min(*altitudes, 0) / 5), min(5 * ceil(top_deg / 5 + 0.6), 90)
        for strip, first_deg in enumerate((0, 180)):
            graph = Graph(
                drawing,
                Scale(first_deg, first_deg + 180, 3 * size, width_pt - 2 * size),
                Scale(
                    low_deg,
                    max(high_deg, 10),
                    (strip + 1) * height_pt / 2 - 3.6 * size,
                    strip * height_pt / 2 + size,
                ),
            )
            graph.rule_x(
                10,
                30,
                lambda a: words(f"letters.{_COMPASS[int(a)]}") if a in _COMPASS else f"{a:g}°",
            )
            step_deg, label_deg = (1, 5) if high_deg - low_deg < 30 else (5, 10)
            graph.rule_y(step_deg, label_deg, lambda a: f"{digits.label(a)}°")
            # January and November have nearly one path, so each strip names half of the year.
            months = range(1, 7) if strip == 0 else range(7, 13)
            ridge = self._ridge(graph)
            self._name_paths(graph, [d for d in self._paths if d.month in months], np.array(ridge))
            feet = [(graph.x.high_pt, graph.y.low_pt), (graph.x.low_pt, graph.y.low_pt)]
            drawing.polygon("sun_down", ridge + feet)
            drawing.line("heavy", ridge)
        return drawing
