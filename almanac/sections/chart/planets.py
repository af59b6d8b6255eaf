"""The risings and settings of the five bright planets, as curves over the chart's nights."""

from collections.abc import Iterator, Sequence
from math import dist
from typing import NamedTuple

import numpy as np

from almanac.book.calculation import Calculation
from almanac.events.targets import Courses
from almanac.layout.curve_labels import CurveName, Labeller, with_gaps
from almanac.layout.drawing import Point
from almanac.sections.chart.hourglass import Hourglass
from almanac.sections.chart.marks import Marks
from almanac.sky.ephemerides.distant import PLANETS, Planet
from almanac.sky.fit import Floats

PENS = {"rises": "rising", "sets": "sinking"}


class Apparition(NamedTuple):
    """A planet's risings, or its settings, in consecutive nights and while the Sun is down."""

    planet: str
    event: str  # "rises" or "sets".
    utc_days: Floats


def apparitions(calc: Calculation) -> list[Apparition]:
    """The apparitions of the planets from Mercury to Saturn during the period."""
    courses, sunsets, found = Courses(calc.moon_track), calc.sun_below_utc_days[0].ravel(), []
    for planet in PLANETS[:5]:
        for event, at in zip(PENS, courses.of(Planet(planet)).up.T, strict=True):
            at = at[np.isfinite(at)]
            at = at[np.searchsorted(sunsets, at) % 2 == 1]
            runs = np.split(at, np.flatnonzero(np.diff(at) > 1.5) + 1)
            found += [Apparition(planet, event, run) for run in runs if run.size]
    return found


def labelled_curves(
    hourglass: Hourglass, marks: Sequence[Point], others: Sequence[Sequence[Point]] = ()
) -> Iterator[tuple[str, list[list[Point]], list[CurveName]]]:
    """For each planet's curve: its event, its lines, and its names.

    A curve with no room for its name is left out. Names never cover the points in `marks`, and keep
    as far as they can from the lines in `others`.
    """
    words, calc = hourglass.context.words, hourglass.context.calc
    first, last = hourglass.range_utc_days
    curves = [
        (each, hourglass.lines_through(each.utc_days.tolist()))
        for each in calc.figures(apparitions)
        if each.utc_days[0] <= last and each.utc_days[-1] > first
    ]
    every = [*others, *(line for _, lines in curves for line in lines)]
    labeller = Labeller(hourglass.box, hourglass.size, every, marks)
    # A short curve has the least choice, and so goes first.
    for (planet, event, _), lines in sorted(curves, key=lambda curve: curve[0].utc_days.size):
        name = words(f"planets.{planet}")
        texts = [words(f"planet.{event}", planet=name), name]
        named = [(line, labeller.name(line, texts)) for line in lines]
        if names := [each for _, own in named for each in own]:
            # A nameless piece that is shorter than a letter would pass for a speck.
            kept = [line for line, own in named if own or dist(line[0], line[-1]) > hourglass.size]
            yield event, kept, names


def draw(hourglass: Hourglass, marks: Marks) -> None:
    """Draws the curves as thin black lines, with a gap for each name. The sky must be pale."""
    midnights = hourglass.lines_through(marks.midnights_utc_days)
    curves = list(labelled_curves(hourglass, marks.points(hourglass), midnights))
    names = [name for _, _, own in curves for name in own]
    for name in names:  # Letters cannot be read on the hatching of moonlight.
        hourglass.drawing.polygon("planet_label", name.strip.corners)
    for event, lines, _ in curves:
        for line in with_gaps(lines, names):
            hourglass.drawing.line(PENS[event], line)
    hourglass.drawing.turned_labels += [name.label for name in names]
