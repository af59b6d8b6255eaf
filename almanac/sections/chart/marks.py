"""What other sections of the book add to the chart: eclipses and magnetic midnight."""

from functools import partial

from almanac.book.context import PageContext
from almanac.layout.drawing import Drawing, Point
from almanac.sections.chart.hourglass import Box, Hourglass
from almanac.sections.chart.swatches import Swatch
from almanac.sections.eclipses import figures as eclipses
from almanac.sections.magnetic import figures as magnetic

_CURVE_PENS = ("casing", "curve")  # A black line on a white one is seen by day and by night.


def _diamond(drawing: Drawing, x: float, y: float, beyond: int = 0) -> None:
    """Draws the mark of an eclipse: a diamond, or an arrowhead if it is outside the hours shown.

    `beyond` is 0 for the diamond, −1 to point left and +1 to point right.
    """
    for pen, reach_em in (("mark_back", 0.85), ("mark", 0.5)):
        reach = reach_em * drawing.size_pt
        corners = [(x - reach, y), (x, y - reach), (x + reach, y), (x, y + reach)]
        if beyond:
            back = x - beyond * (reach - 0.5 * drawing.size_pt) * 0.7
            corners = [
                (back, y - 1.2 * reach),
                (x + beyond * 1.2 * reach, y),
                (back, y + 1.2 * reach),
            ]
        drawing.polygon(pen, corners)


def _sample(beyond: int, drawing: Drawing, box: Box) -> None:
    lift_pt = 0.12 * drawing.size_pt * beyond  # The arrowhead is taller than the key's last line.
    _diamond(drawing, (box.left + box.right) / 2, (box.top + box.bottom) / 2 - lift_pt, beyond)


class Marks:
    """The eclipses and magnetic midnights of some nights, if the book has those sections."""

    def __init__(self, context: PageContext, nights: slice) -> None:
        calc, self._words = context.calc, context.words
        first, last = calc.nights.noons_utc_days[[nights.start, nights.stop]]
        seen = eclipses.to_be_marked(calc)
        self.eclipses = [each for each in seen if first <= each.best_seen_utc_days < last]
        self._eclipses_days = [each.best_seen_utc_days for each in self.eclipses]
        self.midnights_utc_days: list[float] = []
        if "magnetic" in calc.config.book.sections:
            self.midnights_utc_days = [
                at for own in calc.figures(magnetic.compute).midnights[nights] for at in own
            ]

    def swatches(self, hourglass: Hourglass, night_pen: str) -> list[Swatch]:
        """The key's sample for each kind of mark that these nights have in a frame."""

        def line(drawing: Drawing, box: Box) -> None:
            middle = (box.top + box.bottom) / 2
            drawing.box(night_pen, *box)
            for pen in _CURVE_PENS:
                drawing.line(pen, [(box.left, middle), (box.right, middle)])

        found = []
        if self.midnights_utc_days:
            found.append(Swatch(self._words.of("magnetic")("mark"), line))
        are_inside = [bool(hourglass.point(at)) for at in self._eclipses_days]
        if any(are_inside):
            found.append(Swatch(self._words.of("eclipses")("mark"), partial(_sample, 0)))
        if not all(are_inside):
            found.append(Swatch(self._words.of("eclipses")("mark_beyond"), partial(_sample, 1)))
        return found

    def points(self, hourglass: Hourglass) -> list[Point]:
        """Where the eclipses lie within the frame."""
        return [point for point in map(hourglass.point, self._eclipses_days) if point]

    def draw(self, hourglass: Hourglass) -> None:
        """Draws the curve of magnetic midnight, and a mark for each eclipse that is seen."""
        for line in hourglass.lines_through(self.midnights_utc_days):
            for pen in _CURVE_PENS:
                hourglass.drawing.line(pen, line)
        for at in self._eclipses_days:
            if point := hourglass.point(at):
                _diamond(hourglass.drawing, *point)
            elif (row := hourglass.row_of(at)) is not None:
                side, box = hourglass.side_of(at), hourglass.box
                x = (box.right if side > 0 else box.left) - side * 1.1 * hourglass.size
                _diamond(hourglass.drawing, x, hourglass.y(row + 0.5), side)
