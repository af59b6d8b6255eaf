"""The facing pages of the Sun's ephemeris."""

from collections.abc import Sequence
from datetime import date
from functools import partial

import numpy as np

from almanac.pages import measure, wording
from almanac.pages.desk import Desk, divide
from almanac.pages.model import Column, Page, Row, Table
from almanac.pages.wording import fixed, sexagesimal
from almanac.sections import sun
from almanac.sky.fit import Floats
from almanac.sky.models import MODELS

TITLE = "Sun"
FACING = True
_ARGUMENT = "For 0ʰ Terrestrial Time"
_GROUP = 5

_DATE = [Column(("Date",), sample="Mar", align="left"), Column(("Date",), sample="00")]
_LEFT = [
    *_DATE,
    Column(("Julian\ndate",), "", "0000000.0"),
    Column(("Longitude", "Mean equinox\nof date"), "° ′ ″", "000 00 00.0"),
    Column(("Longitude", "To\napparent"), "″", "−00.0"),
    Column(("Lati-\ntude",), "″", "+0.00"),
    Column(("Nutation", "In\nlong."), "″", "+00.00"),
    Column(("Nutation", "In\nobl."), "″", "+00.00"),
    Column(("Obliquity\nof the\necliptic",), "° ′ ″", "00 00 00.00"),
    Column(("Hor.\nparal-\nlax",), "″", "0.00"),
]
_RIGHT = [
    *_DATE,
    Column(("Apparent\nright ascension",), "h m s", "00 00 00.00"),
    Column(("Apparent\nright ascension",), "s", between=True),
    Column(("Apparent\ndeclination",), "° ′ ″", "+00 00 00.0"),
    Column(("Apparent\ndeclination",), "″", between=True),
    Column(("True\ndistance",), "au", "0.0000000"),
    Column(("Semi-\ndiam.",), "′ ″", "00 00.0"),
    Column(("Equation\nof time\napp.−mean",), "m s", "+00 00.00"),
    Column(("Ephemeris\ntransit",), "h m s", "00 00 00.00"),
]


def _differences(values: Floats, per_one: int, modulus: int = 0) -> list[int]:
    """Of the printed figures, in their last place, so that they add up."""
    steps = np.diff([wording.units_of(value, per_one) for value in values])
    differences: list[int] = (steps % (modulus * per_one) if modulus else steps).tolist()
    return differences


def _left(table: sun.SunTable) -> list[list[str]]:
    reductions = ((table.apparent_longitude_deg - table.longitude_deg + 180) % 360 - 180) * 3600
    return [
        [fixed(value, 1) for value in table.julian_date],
        [sexagesimal(value, 3, 1, modulus=360) for value in table.longitude_deg],
        [fixed(value, 1, signed=True) for value in reductions],
        [fixed(value, 2, signed=True) for value in table.latitude_arcsec],
        [fixed(value, 2, signed=True) for value in table.nutation_longitude_arcsec],
        [fixed(value, 2, signed=True) for value in table.nutation_obliquity_arcsec],
        [sexagesimal(value, 3, 2) for value in table.obliquity_deg],
        [fixed(value, 2) for value in table.parallax_arcsec],
    ]


def _right(table: sun.SunTable) -> list[list[str]]:
    return [
        [sexagesimal(value, 3, 2, modulus=24) for value in table.right_ascension_hours],
        [fixed(step / 100, 2) for step in _differences(table.right_ascension_hours, 360_000, 24)],
        [sexagesimal(value, 3, 1, signed=True) for value in table.declination_deg],
        [fixed(step / 10, 1, signed=True) for step in _differences(table.declination_deg, 36_000)],
        [fixed(value, 7) for value in table.distance_au],
        [sexagesimal(value / 60, 2, 1) for value in table.semidiameter_arcsec],
        [sexagesimal(value / 60, 2, 2, signed=True) for value in table.equation_of_time_s],
        [sexagesimal(value, 3, 2) for value in table.ephemeris_transit_hours],
    ]


def _compose(desk: Desk, dates: Sequence[date], days: slice, is_left: bool) -> list[Table]:
    part = sun.SunTable(*(a[days.start : days.stop + 1] for a in desk.job.figures(sun.compute)))
    lines = zip(dates[days], *(_left if is_left else _right)(part), strict=False)
    rows = [
        Row(
            [wording.short_month(day) * (number == 0 or day.day == 1), str(day.day), *cells],
            gap=number % _GROUP == 0,
            day=day,
        )
        for number, (day, *cells) in enumerate(lines)
    ]
    return [Table(_LEFT if is_left else _RIGHT, rows)]


def pages(desk: Desk) -> list[Page]:
    dates, paper = sun.dates(desk.job), desk.paper
    source = f"Geocentric; from {MODELS[desk.config.ephemeris].title}."
    keys = {
        True: f"{source} “To apparent” is aberration and nutation, to be added to the longitude. "
        "The obliquity is the true one, with its nutation.",
        False: f"{source} Small figures are the differences from one day to the next. The "
        "ephemeris transit is in Terrestrial Time, and very nearly the UT of noon at Greenwich.",
    }
    room_em = min(paper.body_pt(_ARGUMENT, key) for key in keys.values()) / paper.table_pt
    room_em *= 0.9  # The differences need air between the lines.
    capacity = min(
        measure.row_capacity(Table(side, []), room_em, _GROUP) for side in (_LEFT, _RIGHT)
    )
    groups = divide(slice(0, -(-len(dates) // _GROUP)), capacity // _GROUP)
    parts = [slice(g.start * _GROUP, min(g.stop * _GROUP, len(dates))) for g in groups]
    return [
        Page(
            f"{TITLE}, {wording.months(dates[days.start], dates[days.stop - 1])}",
            _ARGUMENT,
            key,
            partial(_compose, desk, dates, days, is_left),
            (dates[days.start], dates[days.stop - 1]),
            paper.table_pt + 0.4,
        )
        for days in parts
        for is_left, key in keys.items()
    ]
