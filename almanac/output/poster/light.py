"""The light of the poster's sky: twilight and moonlight, in steps too fine to be told apart."""

import numpy as np

from almanac.book.calculation import Calculation
from almanac.layout.drawing import Point
from almanac.output.poster import glow
from almanac.sections.chart.hourglass import Hourglass
from almanac.sky.fit import Floats

NIGHT_DEG = 18
# Dark text reads well while the Sun is less than the first angle down, and white beyond the second.
_PALE_DEG, _DARK_DEG = 2.2, 4.6
GLOW_STEPS = 14


def depressions_deg(calc: Calculation) -> list[float]:
    """The Sun's depressions at which the sky gets a darker shade, from sunset to night."""
    sunset_deg = -float(calc.sky_limits_deg[0])
    # The sky darkens fastest in civil twilight.
    steps_deg = np.append(np.arange(0, 6, 0.2).round(1), np.arange(6, NIGHT_DEG + 0.5, 0.5))
    return [sunset_deg, *steps_deg[steps_deg > sunset_deg].tolist()]


def twilight(hourglass: Hourglass) -> None:
    """Fills a band for each shade, and draws the lines at which the three twilights end."""
    calc = hourglass.context.calc
    for number, below in enumerate(calc.figures(_below)):
        hourglass.band(f"shade{number}", below)
    for below in calc.sun_below_utc_days[1:]:
        hourglass.outline("twilight_ends", below)


def _below(calc: Calculation) -> list[Floats]:
    return [calc.days.track.below(-depression_deg) for depression_deg in depressions_deg(calc)]


class Dusk:
    """The band of the poster's sky on which neither dark text nor white text reads well."""

    def __init__(self, hourglass: Hourglass) -> None:
        below = hourglass.context.calc.days.track.below
        self._hourglass = hourglass
        self._edges = [hourglass.hours(below(-each_deg)) for each_deg in (_PALE_DEG, _DARK_DEG)]
        self.lines = hourglass.sides(below(-(_PALE_DEG + _DARK_DEG) / 2))  # Its middle.

    def side(self, point: Point) -> str:
        """Where a point of the picture lies: "pale", "dusk" or "dark"."""
        frame, (x, y) = self._hourglass, point
        row = min(int((y - frame.box.top) / frame.pitch), len(self._edges[0]) - 1)
        passed = sum(
            any(frame.x(begin_h) <= x <= frame.x(end_h) for begin_h, end_h in rows[row])
            for rows in self._edges
        )
        return ("pale", "dusk", "dark")[passed]


def moonlight(hourglass: Hourglass) -> None:
    """Draws a translucent layer wherever the Moon is up at night, and more where it is brighter."""
    steps = glow.steps_utc_days(hourglass.context.calc, hourglass.nights, GLOW_STEPS)
    for number, spans_utc_days in enumerate(steps):
        hourglass.band(f"glow{number}", spans_utc_days)
