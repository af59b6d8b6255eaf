"""Writes the deck for a config, in its card columns."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from itertools import groupby, pairwise
from math import ceil, floor

import numpy as np

from almanac.book.calculation import Calculation
from almanac.book.wording.digits import units_of
from almanac.calculations.deck.cards import ANGLE_CARD, EXTRA_DAYS, NEXT_MONTH, STOP
from almanac.config.angles import Angles
from almanac.errors import warn
from almanac.sections.sun import figures as sun
from almanac.sky.timescales import midnight_days


def _field(value: Fraction, width: int) -> str | None:
    """A number as a card field of this width; None if the columns cannot hold it exactly."""
    text = f"{float(value):.6f}".rstrip("0")
    text = text.removeprefix("0") if len(text) > width else text
    return text.rjust(width) if len(text) <= width and Fraction(text) == value else None


def _angle_fields(angles: Angles) -> str:
    zeniths = sorted(90 - altitude for altitude in angles.altitudes_deg)
    steps = {high - low for low, high in pairwise(zeniths)} or {Fraction(1)}
    values = (min(steps), zeniths[-1], zeniths[0])
    fields = [_field(value, field.width) for value, field in zip(values, ANGLE_CARD, strict=False)]
    if not angles.is_geometric:
        warn("a deck has no refraction, limb or dip; its angles are for the Sun's centre")
    if len(steps) == 1 and all(fields):
        return "".join(filter(None, fields))
    greatest, least = ceil(zeniths[-1]), floor(zeniths[0])
    warn(
        "a card cannot hold these angles; "
        f"the deck uses zenith angles {least}° to {greatest}° in steps of 0.5°"
    )
    return f" 0.5{greatest:4}.{least:4}."


def _day_card(number: int, declination_deg: float, transit_h: float) -> str:
    tenths = units_of(declination_deg, 36_000)
    sign = -1 if tenths < 0 else 1
    degrees, rest = divmod(abs(tenths), 36_000)
    # Zero degrees cannot be negative, so the minutes and seconds take the sign.
    minutes, seconds = (part * (1 if degrees else sign) for part in divmod(rest, 600))
    hour, rest = divmod(units_of(transit_h, 360_000), 360_000)
    declination = f"{sign * degrees:5}{minutes:3}{seconds / 10:5.1f}"
    return f"{number:2}{declination}{hour:3}{rest // 6000:3}{rest % 6000 / 100:6.2f}"


def punch(calc: Calculation) -> Iterator[str]:
    """The cards of the deck for a station's period, each as a line of text in its columns."""
    site, delta_t_s = calc.site, calc.mean_delta_t_s
    yield f"{0.0 - site.longitude_deg:9.4f}{site.latitude_deg:9.4f}"
    yield _angle_fields(calc.config.angles) + f"{delta_t_s:9.{4 if delta_t_s > -999 else 2}f}"
    months: list[list[date]] = [
        list(days) for _, days in groupby(sun.dates(calc), key=lambda d: d.month)
    ]
    for days in months:
        count = len(days) + EXTRA_DAYS
        table = sun.tabulate(calc.sun, midnight_days(days[0]) + np.arange(float(count)))
        yield f"{days[0].month:2}"
        for index in range(count):
            yield _day_card(
                days[0].day + index,
                table.declination_deg[index],
                table.ephemeris_transit_hours[index],
            )
        yield str(STOP if days is months[-1] else NEXT_MONTH)
