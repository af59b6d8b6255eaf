"""The two charts of the Sunrise-Sunset Finder."""

from functools import partial
from itertools import groupby
from math import ceil, floor
from typing import Any

import numpy as np

from almanac.pages import heights, wording
from almanac.pages.desk import Desk
from almanac.pages.drawing import Drawing
from almanac.pages.graph import Graph, Scale
from almanac.pages.model import Block, Page, Statement
from almanac.sections import finder
from almanac.sections.job import midnights_days

TITLE = "Sunrise-Sunset Finder"


def _hours_and_minutes(minutes: float) -> str:
    return wording.sexagesimal(minutes / 60, 2)


def _step(span: float, most: int, steps: tuple[float, ...]) -> float:
    return next((step for step in steps if span / step <= most), steps[-1])


def _hour_angles(desk: Desk, height_pt: float) -> list[Block]:
    paper, size = desk.paper, desk.paper.note_pt
    low_km, top_km = desk.config.heights.screening_km, desk.config.finder.top_km
    # Closer near the ground, where the curves bend most.
    heights_km = low_km + (top_km - low_km) * np.linspace(0, 1, 241) ** 2
    cosines = finder.hour_angle_cosine(desk.job, heights_km, finder.DECLINATIONS_DEG)
    minutes, crossed = finder.hour_angle_h(cosines) * 60, np.abs(cosines) <= 1
    if crossed.sum() < 2:
        text = "So near the pole the Sun rises and sets by the season, not by the hour angle."
        return [Statement(f"{text} The tables give the dates.")]
    step_min = _step(np.ptp(minutes[crossed]), 70, (1, 2, 5, 10))
    label_min = {1: 5, 2: 10, 5: 30, 10: 60}[int(step_min)]
    first_min = floor(minutes[crossed].min() / label_min) * label_min
    last_min = max(ceil(minutes[crossed].max() / label_min) * label_min, first_min + label_min)
    step_km = _step(top_km - low_km, 30, (0.1, 0.5, 1, 2, 5, 10, 20, 50))
    drawing = Drawing(paper.width_pt, height_pt, size, "Hour angle of sunrise against height")
    graph = Graph(
        drawing,
        Scale(low_km, top_km, 3.4 * size, paper.width_pt - 3 * size),
        Scale(first_min, last_min, height_pt - 3.7 * size, 2.8 * size),
    )
    graph.rule_x(step_km, step_km * (4 if step_km in (0.5, 5, 50) else 5), wording.label)
    graph.rule_y(step_min, label_min, _hours_and_minutes)
    graph.title("Hour angle H, in hours and minutes", "Height, km")
    drawing.label(paper.width_pt, 0.7 * size, "Declination D", "end", "slanted")

    # As many curves as can be told apart, and each named where it ends.
    spacing_pt = np.abs(np.diff(graph.y.at(minutes[:, -1]))).max()
    every = int(_step(5 / max(spacing_pt, 0.1), 1, (1, 2, 4, 8)))
    taken: list[tuple[float, float]] = []
    order = sorted(range(len(cosines)), key=lambda i: (finder.DECLINATIONS_DEG[i] % 4 != 0, i))
    for index in (i for i in order if finder.DECLINATIONS_DEG[i] % every == 0):
        declination_deg = finder.DECLINATIONS_DEG[index]
        # One point beyond each end carries the curve to the frame.
        shown = np.convolve(crossed[index], [1, 1, 1], "same") > 0
        for visible, run in groupby(range(len(shown)), key=shown.__getitem__):
            if visible and len(part := list(run)) > 1:
                points = graph.plot(
                    "light" if declination_deg % 4 else "heavy",
                    heights_km[part],
                    minutes[index, part],
                )
                x, y = points[-1]
                at_edge = part[-1] == len(shown) - 1
                x, y = (
                    (x + 1.6 * size, y)
                    if at_edge
                    else (x, y + 0.8 * size * np.sign(y - height_pt / 2))
                )
                if all(abs(x - x0) > 2.4 * size or abs(y - y0) > size for x0, y0 in taken):
                    taken.append((x, y))
                    drawing.label(x, y, wording.fixed(declination_deg, 0, signed=True) + "°")
    return [drawing]


def _year(desk: Desk, height_pt: float) -> list[Block]:
    paper, size, figures = desk.paper, desk.paper.note_pt, desk.job.figures(finder.compute)
    drawing = Drawing(paper.width_pt, height_pt, size, "The Sun’s declination and meridian passage")
    days = np.arange(len(figures.dates), dtype=np.float64)
    across = Scale(0, len(days), 3.4 * size, paper.width_pt - 1)
    cut_pt = 0.56 * height_pt
    upper = Graph(drawing, across, Scale(-25, 25, cut_pt - 2.6 * size, 2.8 * size))
    lower = Graph(drawing, across, Scale(700, 740, height_pt - 1.8 * size, cut_pt + 2.8 * size))
    upper.rule_y(1, 5, lambda degrees: wording.fixed(degrees, 0, signed=True) + "°")
    lower.rule_y(1, 5, _hours_and_minutes)
    upper.title("Declination D")
    lower.title("Meridian passage M, in hours and minutes of local mean time")
    for graph, values in (
        (upper, figures.declination_deg),
        (lower, figures.meridian_passage_h * 60),
    ):
        for index, day in enumerate(figures.dates):
            if day.day in (1, 11, 21):
                graph.upright("grid" if day.day == 1 else "faint", index)
            if day.day == 16:
                graph.label_x(index, wording.short_month(day))
        graph.plot("path1", days, values)
    return [drawing]


def _offset_h(desk: Desk) -> float:
    """What turns local mean time into UT of the same date."""
    job = desk.job
    return float(job.days.noons_utc_days[0] - midnights_days(job.dates)[0] - 0.5) * 24


def _rule(desk: Desk) -> str:
    offset = (
        f"{'−' if _offset_h(desk) < 0 else '+'} {_hours_and_minutes(abs(_offset_h(desk)) * 60)}"
    )
    rise, set_ = (f"M {sign} H {offset}".replace(" ", "\u00a0") for sign in "−+")
    return f"In Universal Time, sunrise is at {rise} and sunset at {set_}."


def pages(desk: Desk) -> list[Page]:
    year = desk.config.period.start.year
    sheets = (
        (
            _year,
            f"The Sun’s declination and meridian passage in {year}",
            f"Read D and M for the date; thin lines mark the 11th and 21st. "
            f"Take D to the next chart for H. {_rule(desk)}",
        ),
        (
            _hour_angles,
            "Hour angle of sunrise and sunset against height, for this latitude",
            f"Follow the curve of the date’s declination D to the height, and read H. "
            f"{_rule(desk)} Beyond a curve’s end at 12 00 the sky stays sunlit; at 0 00, dark. "
            + heights.convention(desk.config.heights),
        ),
    )
    return [
        Page(TITLE, argument, key, partial(compose, desk, desk.paper.body_pt(argument, key)))
        for compose, argument, key in sheets
    ]


def example(desk: Desk) -> dict[str, Any] | None:
    """On the first day of a month on which the Sun sets at the middle height."""
    figures, config = desk.job.figures(finder.compute), desk.config
    height_km = round((config.heights.screening_km + config.finder.top_km) / 2, 1)
    cosines = finder.hour_angle_cosine(desk.job, np.array([height_km]), figures.declination_deg)[
        :, 0
    ]
    for index, day in enumerate(figures.dates):
        if day.day == 1 and abs(cosines[index]) < 0.95:
            passage, hour_angle, offset = (
                round(60 * hours)
                for hours in (
                    figures.meridian_passage_h[index],
                    finder.hour_angle_h(cosines)[index],
                    _offset_h(desk),
                )
            )
            return {
                "date": day,
                "height": wording.label(height_km),
                "declination": wording.fixed(figures.declination_deg[index], 1, signed=True),
                "passage": _hours_and_minutes(passage),
                "hour_angle": _hours_and_minutes(hour_angle),
                "rule": _rule(desk),
                "sunrise": _hours_and_minutes((passage - hour_angle + offset) % 1440),
                "sunset": _hours_and_minutes((passage + hour_angle + offset) % 1440),
            }
    return None
