"""What stands around the poster's picture: hours, dates, months and the Moon's phases."""

from itertools import pairwise

from almanac.events.seasons import moon_phases
from almanac.layout import discs
from almanac.layout.metrics import width_em
from almanac.output.poster.canvas import Canvas, Text
from almanac.sections.chart.hourglass import Hourglass

LEFT_PT, RIGHT_PT, HOURS_PT = 58, 78, 30  # The room beside the picture, and over and under it.
MONTH_TRACKING_EM = 0.2
_HOUR_PT, _DATE_PT, _MONTH_PT, _MOON_RADIUS_PT = 16, 10, 16, 8
PHASES = {"new_moon": 0, "first_quarter": 0.5, "full_moon": 1, "last_quarter": 0.5}  # How far lit.


def _hours(hourglass: Hourglass, canvas: Canvas) -> None:
    box = hourglass.box
    for hours in range(-hourglass.half_width_h, hourglass.half_width_h + 1):
        x, hour = hourglass.x(hours), (hourglass.centre_h + hours) % 24
        canvas.line("grid" if hour else "midnight", [(x, box.top), (x, box.bottom)])
        for y, outward in ((box.top, -1), (box.bottom, 1)):
            canvas.line("tick", [(x, y), (x, y + 6 * outward)])
            if hours < hourglass.half_width_h:
                half_x = hourglass.x(hours + 0.5)
                canvas.line("tick", [(half_x, y), (half_x, y + 3 * outward)])
            pen = "text" if hour else "strong"
            canvas.write(Text(x, y + 17 * outward, str(hour), _HOUR_PT, pen))


def _dates(hourglass: Hourglass, canvas: Canvas) -> None:
    box = hourglass.box
    step = next(s for s in (1, 2, 5, 10) if s * hourglass.pitch > 1.15 * _DATE_PT or s == 10)
    for row, day in enumerate(hourglass.dates):
        y = hourglass.y(row + 0.5)
        # A number late in the month would collide with the 1st of the next month.
        is_numbered = step == 1 or ((day.day - 1) % step == 0 and day.day + step // 2 <= 29)
        for x, outward, anchor in ((box.left, -1, "end"), (box.right, 1, "start")):
            canvas.line("tick", [(x, y), (x + outward * (5 if is_numbered else 2), y)])
            if is_numbered:
                canvas.write(Text(x + 8 * outward, y, str(day.day), _DATE_PT, anchor=anchor))
        if row and hourglass.has_tall_rows:
            canvas.line("grid", [(box.left, hourglass.y(row)), (box.right, hourglass.y(row))])
        elif is_numbered and not hourglass.has_tall_rows:
            # Dots lead the eye along a date, where lines would bar the sky.
            for halves in range(1 - 2 * hourglass.half_width_h, 2 * hourglass.half_width_h):
                canvas.circle("dot", hourglass.x(halves / 2), y, 0.55)


def _months(hourglass: Hourglass, canvas: Canvas) -> None:
    box, dates, words = hourglass.box, hourglass.dates, hourglass.context.words
    firsts = [row for row, day in enumerate(dates) if not row or day.month != dates[row - 1].month]
    for first, stop in pairwise([*firsts, len(dates)]):
        top, bottom, x = hourglass.y(first), hourglass.y(stop), box.left - LEFT_PT
        if first:
            canvas.line("grid", [(box.left, top), (box.right, top)])
            canvas.line("tick", [(x, top), (x + 1.6 * _MONTH_PT, top)])
        for name in (words.month(dates[first]).upper(), words.short_month(dates[first]).upper()):
            size_pt = _month_size_pt(name, hourglass, bottom - top)
            if size_pt >= _DATE_PT:
                middle = x + 0.8 * _MONTH_PT, (top + bottom) / 2
                canvas.write(Text(*middle, name, size_pt, "month", angle_deg=-90))
                break


def _month_size_pt(name: str, hourglass: Hourglass, room_pt: float) -> float:
    """The size of type for a month's name: the same for all whole months, less for a short part."""

    def length_em(text: str) -> float:
        return width_em(text) + MONTH_TRACKING_EM * len(text) + 0.8

    words = hourglass.context.words
    longest_em = max(length_em(words.month(day).upper()) for day in hourglass.dates[::28])
    usual_pt = max(30 * hourglass.pitch / longest_em, _DATE_PT)
    return int(10 * min(_MONTH_PT, usual_pt, room_pt / length_em(name))) / 10


def moon(canvas: Canvas, x: float, y: float, phase: str, *, is_northern: bool) -> None:
    """Draws the Moon at one of its four phases, as it is seen from a hemisphere."""
    canvas.circle("moon_lit", x, y, _MOON_RADIUS_PT)
    if phase == "new_moon":
        canvas.circle("moon_dark", x, y, _MOON_RADIUS_PT)
    elif phase != "full_moon":
        part = discs.dark_part(PHASES[phase], (phase == "first_quarter") == is_northern)
        width_pt = 2 * _MOON_RADIUS_PT
        corners = [(x + (a - 0.5) * width_pt, y + (b - 0.5) * width_pt) for a, b in part]
        canvas.polygon("moon_dark", corners)


def _phases(hourglass: Hourglass, canvas: Canvas) -> None:
    """Draws each phase of the Moon level with its night, with its day of the month on the clock."""
    context, x = hourglass.context, hourglass.box.right + RIGHT_PT - 32
    calc, clock = context.calc, context.clock()
    for at, phase in moon_phases(calc.sun, *hourglass.range_utc_days):
        if (row := hourglass.row_of(at)) is not None:
            y = hourglass.y(row + 0.5)
            moon(canvas, x, y, phase, is_northern=calc.site.latitude_deg >= 0)
            canvas.write(Text(x + 32, y, str(clock.dated(at)[0].day), 14, "slanted", "end"))


def draw(hourglass: Hourglass, canvas: Canvas) -> None:
    """Draws all four scales, the grid and the border."""
    for part in (_hours, _dates, _months, _phases):
        part(hourglass, canvas)
    canvas.box("border", *hourglass.box)
