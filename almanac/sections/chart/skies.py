"""The two ways to paint a chart's sky: dark with hatched moonlight, or pale under the planets."""

from collections.abc import Callable
from typing import NamedTuple

from almanac.book.wording.words import Words
from almanac.events import spans
from almanac.layout.drawing import Drawing
from almanac.sections.chart import glow, swatches
from almanac.sections.chart.hourglass import Box, Hourglass
from almanac.sections.chart.marks import Marks

# Light enough for a black bar to stand out on the darkest.
PALE_PENS = ("pale_sun_down", "pale_below_civil", "pale_below_nautical", "pale_below_astronomical")
# Night is a little darker under the planets, to leave room for the greys of moonlight.
_PLANET_SKY_PENS = (*PALE_PENS[:3], "moonless")
_GLOW_PENS = [f"moon_glow{step}" for step in range(6)]


class Sky(NamedTuple):
    """How a chart's sky is painted, how its key shows that, and how the planets are drawn on it."""

    paint: Callable[[Hourglass], None]
    swatches: Callable[[Words], list[swatches.Swatch]]
    night_pen: str
    draw_planets: Callable[[Hourglass, Marks], None] | None = None


def _paint_dark(hourglass: Hourglass) -> None:
    hourglass.sky()
    hourglass.moonlight()


def _paint_pale(hourglass: Hourglass) -> None:
    calc = hourglass.context.calc
    night = calc.sun_below_utc_days[3]
    hourglass.sky(_PLANET_SKY_PENS)
    steps = glow.steps_utc_days(calc, hourglass.nights, len(_GLOW_PENS))
    for pen, step in zip(_GLOW_PENS, steps, strict=True):
        hourglass.band(pen, spans.overlap(step, night))


def _glow_swatch(drawing: Drawing, box: Box) -> None:
    step_pt = (box.right - box.left) / len(_GLOW_PENS)
    for number, pen in enumerate(_GLOW_PENS):
        drawing.box(pen, box.left + number * step_pt, *box[1:])
    drawing.box("light", *box)


def _pale_swatches(words: Words) -> list[swatches.Swatch]:
    moonlight = swatches.Swatch(words("sky.moonlit_night"), _glow_swatch)
    return [*swatches.sky(words, _PLANET_SKY_PENS), moonlight]


def _draw_planets(hourglass: Hourglass, marks: Marks) -> None:
    from almanac.sections.chart import planets  # Most books have none.

    planets.draw(hourglass, marks)


DARK = Sky(
    _paint_dark,
    lambda words: [*swatches.sky(words), swatches.moonlight(words)],
    "below_astronomical",
)
WITH_PLANETS = Sky(_paint_pale, _pale_swatches, _PLANET_SKY_PENS[-1], _draw_planets)
