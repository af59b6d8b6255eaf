"""The two charts of the Sunrise-Sunset Finder."""

from functools import partial
from math import ceil, floor
from typing import Any

import numpy as np

from almanac.book.calculation import midnights_days
from almanac.book.context import PageContext
from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.events.search import Bools
from almanac.layout.drawing import Drawing
from almanac.layout.graph import Graph, Scale
from almanac.layout.label_room import LabelRoom, strip_for
from almanac.layout.model import Block, Content, Page
from almanac.sections.finder import figures as finder
from almanac.sections.finder.options import FinderOptions
from almanac.sections.heights.options import HeightsOptions
from almanac.sections.heights.pages import shadow_convention
from almanac.sky.fit import Floats

# Beyond this the curve of one whole degree of declination does not reach that of the next.
_POLAR_DEG = 89.5


def _hours_and_minutes(minutes: float) -> str:
    return digits.sexagesimal(minutes / 60, 2)


def _step(span: float, most: int, steps: tuple[float, ...]) -> float:
    return next((step for step in steps if span / step <= most), steps[-1])


def _curves(context: PageContext) -> tuple[Floats, Floats, Bools]:
    """The heights in km, the hour angles in minutes, and whether the Sun rises and sets there.

    The last two arrays are indexed as [declination, height].
    """
    low_km, top_km = (
        context.config.options(HeightsOptions).screening_km,
        context.config.options(FinderOptions).top_km,
    )
    # Closer near the ground, where the curves bend most.
    heights_km = low_km + (top_km - low_km) * np.linspace(0, 1, 241) ** 2
    cosines = finder.hour_angle_cosine(context.calc, heights_km, finder.DECLINATIONS_DEG)
    return heights_km, (finder.hour_angle_h(cosines) * 60).round(6), np.abs(cosines) <= 1


def _frame(drawing: Drawing, words: Words, heights_km: Floats, minutes: Floats) -> Graph:
    size = drawing.size_pt
    step_min = _step(np.ptp(minutes), 70, (1, 2, 5, 10))
    label_min = {1: 5, 2: 10, 5: 30, 10: 60}[int(step_min)]
    first_min = floor(minutes.min() / label_min) * label_min
    last_min = max(ceil(minutes.max() / label_min) * label_min, first_min + label_min)
    step_km = _step(np.ptp(heights_km), 30, (0.1, 0.5, 1, 2, 5, 10, 20, 50))
    graph = Graph(
        drawing,
        Scale(heights_km[0], heights_km[-1], 3.4 * size, drawing.width_pt - 3 * size),
        Scale(first_min, last_min, drawing.height_pt - 3.7 * size, 2.8 * size),
    )
    graph.rule_x(step_km, step_km * (4 if step_km in (0.5, 5, 50) else 5), digits.label)
    graph.rule_y(step_min, label_min, _hours_and_minutes)
    graph.title(words("axes.hour_angle"), words("axes.height"))
    drawing.label(drawing.width_pt, 0.7 * size, words("axes.declination"), "end", "slanted")
    return graph


def _hour_angles(context: PageContext, height_pt: float) -> list[Block]:
    size, (heights_km, minutes, crossed) = context.paper.note_pt, _curves(context)
    drawing = Drawing(context.paper.width_pt, height_pt, size, context.words("hour_angles.subject"))
    # One point beyond each end carries a curve to the frame.
    shown = np.array([np.convolve(row, [1, 1, 1], "same") > 0 for row in crossed])
    graph = _frame(drawing, context.words, heights_km, minutes[shown])
    # As many curves as can be told apart; every fourth degree is heavy, and is named first.
    spacing_pt = np.abs(np.diff(graph.y.at(minutes[:, -1]))).max()
    every_deg = _step(5 / max(spacing_pt, 0.1), 1, (1, 2, 4, 8))
    curves = zip(finder.DECLINATIONS_DEG, minutes, shown, strict=True)
    room = LabelRoom()
    for declination_deg, curve, part in sorted(curves, key=lambda each: each[0] % 4 != 0):
        if declination_deg % every_deg or not part.any():
            continue
        pen = "light" if declination_deg % 4 else "heavy"
        x, y = graph.plot(pen, heights_km[part], curve[part])[-1]
        x, y = (x + 1.6 * size, y) if part[-1] else (x, y - 0.8 * size)
        text = digits.fixed(declination_deg, 0, signed=True) + "°"
        if room.take_first_free([strip_for(text, (x, y), size)]):
            drawing.label(x, y, text)
    return [drawing]


def _year(context: PageContext, height_pt: float) -> list[Block]:
    paper, size, figures = (
        context.paper,
        context.paper.note_pt,
        context.calc.figures(finder.compute),
    )
    drawing = Drawing(
        paper.width_pt, height_pt, size, context.words("year.subject", year=figures.dates[0].year)
    )
    days = np.arange(len(figures.dates), dtype=np.float64)
    across = Scale(0, len(days), 3.4 * size, paper.width_pt - 1)
    cut_pt = 0.56 * height_pt
    upper = Graph(drawing, across, Scale(-25, 25, cut_pt - 2.6 * size, 2.8 * size))
    lower = Graph(drawing, across, Scale(700, 740, height_pt - 1.8 * size, cut_pt + 2.8 * size))
    upper.rule_y(1, 5, lambda degrees: digits.fixed(degrees, 0, signed=True) + "°")
    lower.rule_y(1, 5, _hours_and_minutes)
    upper.title(context.words("axes.declination"))
    lower.title(context.words("axes.passage"))
    for graph, values in (
        (upper, figures.declination_deg),
        (lower, figures.meridian_passage_h * 60),
    ):
        for index, day in enumerate(figures.dates):
            if day.day in (1, 11, 21):
                graph.upright("grid" if day.day == 1 else "faint", index)
            if day.day == 16:
                graph.label_x(index, context.words.short_month(day))
        graph.plot("path1", days, values)
    return [drawing]


def _offset_h(context: PageContext) -> float:
    """The hours that are added to local mean time to give UT of the same date."""
    calc = context.calc
    return float(calc.days.noons_utc_days[0] - midnights_days(calc.dates)[0] - 0.5) * 24


def _rule(context: PageContext) -> str:
    offset_h = _offset_h(context)
    offset = f"{'−' if offset_h < 0 else '+'} {_hours_and_minutes(abs(offset_h) * 60)}"
    rise, set_ = (f"M {sign} H {offset}".replace(" ", "\u00a0") for sign in "−+")
    return context.words("rule", sunrise=rise, sunset=set_)


def pages(context: PageContext) -> list[Page]:
    """The Finder's pages: the Sun's year and, unless at a pole, the curves of hour angle."""
    words, rule = context.words, _rule(context)
    shadow = shadow_convention(words, context.config.options(HeightsOptions))
    subject = words("year.subject", year=context.config.period.start.year)
    sheets = [
        (_year, subject, f"{words('year.key')} {rule}"),
        (_hour_angles, words("hour_angles.subject"), f"{words('hour_angles.key')} {rule} {shadow}"),
    ]
    if abs(context.calc.site.latitude_deg) > _POLAR_DEG:
        sheets = [(_year, subject, words("polar"))]

    def compose(sheet: int) -> Content:
        draw, subject, key = sheets[sheet]
        return Content(subject, key, draw(context, context.paper.body_pt(subject, key)))

    return [Page(words("title"), partial(compose, sheet)) for sheet in range(len(sheets))]


def example(context: PageContext) -> dict[str, Any] | None:
    """The values of the explanation's worked example; None if no date is suitable.

    The example uses the chart's middle height. Its date is the 1st of the earliest month in which
    that height is not close to polar day or polar night.
    """
    figures, config = context.calc.figures(finder.compute), context.config
    height_km = round(
        (config.options(HeightsOptions).screening_km + config.options(FinderOptions).top_km) / 2, 1
    )
    cosines = finder.hour_angle_cosine(
        context.calc, np.array([height_km]), figures.declination_deg
    )[:, 0]
    for index, day in enumerate(figures.dates):
        if day.day == 1 and abs(cosines[index]) < 0.95:
            passage, hour_angle, offset = (
                round(60 * hours)
                for hours in (
                    figures.meridian_passage_h[index],
                    finder.hour_angle_h(cosines)[index],
                    _offset_h(context),
                )
            )
            return {
                "date": day,
                "height": digits.label(height_km),
                "declination": digits.fixed(figures.declination_deg[index], 1, signed=True),
                "passage": _hours_and_minutes(passage),
                "hour_angle": _hours_and_minutes(hour_angle),
                "rule": _rule(context),
                "sunrise": _hours_and_minutes((passage - hour_angle + offset) % 1440),
                "sunset": _hours_and_minutes((passage + hour_angle + offset) % 1440),
            }
    return None
