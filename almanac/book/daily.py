"""The Sun's course through each day, which several tables print beside their times."""

import numpy as np

from almanac.book import fields, results
from almanac.book.calculation import Calculation
from almanac.book.fields import Field, Printed
from almanac.book.page_clock import PRECISIONS
from almanac.book.wording.words import Words

_ALTITUDE = fields.decimal("+00.00", "°")


def transit(calc: Calculation, precision: str) -> Field:
    """The field of the Sun's upper transit, which is apparent noon, on each date."""
    utc_days = calc.days.transits_utc_days[:-1]
    _, unit, sample = PRECISIONS[precision]
    is_on_its_date = np.abs(calc.clock.reading_days(utc_days) - calc.midnights_days - 0.5) < 0.499
    return Field(
        "transit",
        lambda: results.times(utc_days),
        lambda clock, rows: clock.cells(utc_days[rows], rows, precision),
        unit,
        sample if is_on_its_date.all() else f"{sample}††",
    )


def course_columns(calc: Calculation, words: Words) -> dict[str, Printed]:
    """The fields of `course` as columns of a page. The altitudes bring their note to its key."""
    found = {key: each.printed(words) for key, each in calc.figures(course).items()}
    return found | {
        key: found[key].with_notes(words("course_key")) for key in ("highest", "lowest")
    }


def course(calc: Calculation) -> dict[str, Field]:
    """The fields of the Sun's highest and lowest altitude, and its declination at transit.

    The altitudes are true ones, of the centre: the highest that day, the lowest in the night after.
    """
    days = calc.days
    declination_deg = np.degrees(calc.sun.place(days.transits_utc_days[:-1]).declination_rad)
    highest_deg = days.altitude_deg(days.peaks_utc_days[:-1])
    # Near a pole the Sun may sink all through a night, and be lowest at its very end.
    noons_deg = days.altitude_deg(days.noons_utc_days)
    lowest_deg = np.min(
        [days.altitude_deg(days.bounds_utc_days[1:-1]), noons_deg[:-1], noons_deg[1:]], axis=0
    )
    return fields.by_key(
        fields.number("highest", highest_deg, 4, _ALTITUDE, "altitude"),
        fields.number("lowest", lowest_deg, 4, _ALTITUDE, "altitude"),
        fields.number("declination", declination_deg, 6, fields.sexagesimal("+00 00 00", "° ′ ″")),
    )
