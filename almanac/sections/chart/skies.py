"""The two ways to paint a chart's sky: dark, or pale under the planets. Moonlight is hatched."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from almanac.book.wording.words import Words
from almanac.sections.chart import swatches
from almanac.sections.chart.figures import BANDS
from almanac.sections.chart.hourglass import Hourglass
from almanac.sections.chart.marks import Marks

# Light enough for a black bar to stand out on the darkest.
PALE_PENS = ("pale_sun_down", "pale_below_civil", "pale_below_nautical", "pale_below_astronomical")
# Night is a little darker under the planets, so that the white strokes of moonlight show.
_PLANET_SKY_PENS = (*PALE_PENS[:3], "moonless")


class Sky(NamedTuple):
    """The pens of a chart's three twilights and its night, and how the planets are drawn on it."""

    pens: Sequence[str]
    draw_planets: Callable[[Hourglass, Marks], None] | None = None

    @property
    def night_pen(self) -> str:
        """The pen of full night."""
        return self.pens[-1]

    def paint(self, hourglass: Hourglass) -> None:
        """Paints the twilights, the night and the moonlight."""
        hourglass.sky(self.pens)
        hourglass.moonlight()

    def swatches(self, words: Words) -> list[swatches.Swatch]:
        """The samples for the chart's key."""
        return [*swatches.sky(words, self.pens), swatches.moonlight(words, self.night_pen)]


def _draw_planets(hourglass: Hourglass, marks: Marks) -> None:
    from almanac.sections.chart import planets  # Most books have none.

    planets.draw(hourglass, marks)


DARK = Sky(BANDS[:4])
WITH_PLANETS = Sky(_PLANET_SKY_PENS, _draw_planets)
