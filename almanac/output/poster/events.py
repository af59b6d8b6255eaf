"""Draws and names the eclipses and planets on the poster. Only the key names magnetic midnight."""

import numpy as np

from almanac.events.eclipses.local import LocalEclipse
from almanac.layout.curve_labels import CurveName
from almanac.layout.drawing import Point
from almanac.layout.metrics import width_em
from almanac.output.poster import light
from almanac.output.poster.canvas import Canvas, Text
from almanac.sections.chart import planets
from almanac.sections.chart.hourglass import Hourglass
from almanac.sections.chart.marks import Marks
from almanac.sections.eclipses import names

_RADIUS_PT = 9  # Of an eclipse's sign.


def eclipse_sign(canvas: Canvas, x: float, y: float, body: str) -> None:
    """Draws a copper disc for an eclipse of the Moon, or a black one in a ring for the Sun."""
    canvas.circle(f"{body}_eclipse_ring", x, y, _RADIUS_PT)
    canvas.circle(f"{body}_eclipse", x, y, _RADIUS_PT * (0.66 if body == "sun" else 0.85))


def _eclipse(hourglass: Hourglass, canvas: Canvas, eclipse: LocalEclipse) -> list[Point]:
    """Draws an eclipse's sign and name, and returns points along both for other names to avoid."""
    at, box, size = eclipse.best_seen_utc_days, hourglass.box, canvas.size_pt
    if (row := hourglass.row_of(at)) is None:
        return []
    x, y = hourglass.point(at) or (np.nan, hourglass.y(row + 0.5))
    side = hourglass.side_of(at)
    if is_beyond := np.isnan(x):  # An arrowhead points to the hours that are not shown.
        edge = box.right if side > 0 else box.left
        base, x = edge - side * 9, edge - side * (11 + _RADIUS_PT)
        canvas.polygon("beyond", [(base, y - 5), (edge - side, y), (base, y + 5)])
    name = names.name(hourglass.context.words.of("eclipses"), eclipse, is_local=True)
    reach_pt = _RADIUS_PT + size * (width_em(name) + 0.9)
    # Outward, where the day has room to spare.
    toward = side if box.left < x + side * reach_pt < box.right and not is_beyond else -side
    eclipse_sign(canvas, x, y, eclipse.eclipse.body)
    name_y = min(max(y, box.top + 0.8 * size), box.bottom - 0.8 * size)
    canvas.line("plate", [(x, name_y), (x + toward * (reach_pt - 0.6 * size), name_y)])
    anchor = "start" if toward > 0 else "end"
    canvas.write(Text(x + toward * (_RADIUS_PT + 0.4 * size), name_y, name, size, "light", anchor))
    return [(own, name_y) for own in np.linspace(x, x + toward * reach_pt, 40).tolist()]


def _planet_name(canvas: Canvas, dusk: light.Dusk, name: CurveName) -> None:
    """Writes a name in dark or white letters, on a plate where the sky suits neither."""
    (x, y, angle_deg, text), strip = name.label, name.strip
    reach = (strip.half_length - 0.5 * canvas.size_pt) * strip.along
    spine = [(x + share * reach.real, y + share * reach.imag) for share in (-1, 0, 1)]
    sides = {dusk.side(point) for point in (*spine, *strip.corners)}
    canvas.polygon("gap", strip.corners[::-1])
    is_white = "dark" in sides and "pale" not in sides
    if sides not in ({"pale"}, {"dark"}):
        canvas.line("dark_plate" if is_white else "pale_plate", spine[::2])
    pen = "planet" if is_white else "dusk_planet"
    canvas.write(Text(x, y, text, canvas.size_pt, pen, angle_deg=angle_deg))


def draw(hourglass: Hourglass, canvas: Canvas, marks: Marks, *, with_planets: bool) -> None:
    """Draws the eclipses, magnetic midnight and the planets' curves.

    No name touches another name, and the curves have a gap for each name.
    """
    taken = [point for each in marks.eclipses for point in _eclipse(hourglass, canvas, each)]
    midnights = hourglass.lines_through(marks.midnights_utc_days)
    for line in midnights:
        canvas.line("magnetic", line)
    if not with_planets:
        return
    dusk = light.Dusk(hourglass)  # A name across dusk is hard to read in either colour.
    for event, lines, own_names in planets.labelled_curves(
        hourglass, taken, midnights + dusk.lines
    ):
        for line in lines:
            canvas.line(event, line)
        for each in own_names:
            _planet_name(canvas, dusk, each)
