"""The light of the poster's sky: twilight and moonlight, in steps too fine to be told apart."""

import numpy as np

from almanac.book.calculation import Calculation
from almanac.sections.chart import glow
from almanac.sections.chart.hourglass import Hourglass
from almanac.sky.fit import Floats

NIGHT_DEG, _PALE_DEG = 18, 3.5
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
    """The boundary on the poster beyond which the sky is too pale for white text."""

    def __init__(self, hourglass: Hourglass) -> None:
        dark_utc_days = hourglass.context.calc.days.track.below(-_PALE_DEG)
        self._hourglass, self._rows = hourglass, hourglass.hours(dark_utc_days)
        self.lines = hourglass.sides(dark_utc_days)

    def is_pale(self, x: float, y: float) -> bool:
        """Whether a point of the picture lies on the pale side."""
        frame = self._hourglass
        dark = self._rows[int((y - frame.box.top) / frame.pitch)]
        return not any(frame.x(begin_h) <= x <= frame.x(end_h) for begin_h, end_h in dark)


def moonlight(hourglass: Hourglass) -> None:
    """Draws a translucent layer wherever the Moon is up at night, and more where it is brighter."""
    steps = glow.steps_utc_days(hourglass.context.calc, hourglass.nights, GLOW_STEPS)
    for number, spans_utc_days in enumerate(steps):
        hourglass.band(f"glow{number}", spans_utc_days)
