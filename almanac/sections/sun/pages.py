"""The facing pages of the Sun's ephemeris."""

from collections.abc import Sequence
from datetime import date
from math import ceil

import numpy as np

from almanac.layout import measure
from almanac.layout.model import Column, Page, Row, Table
from almanac.sections.common import wording
from almanac.sections.common.context import PageContext, divide
from almanac.sections.common.wording import fixed, sexagesimal
from almanac.sections.sun import figures as sun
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


# Columns, cells and key.
_SIDES = {
    "left": (
        _LEFT,
        _left,
        "“To apparent” is aberration and nutation, to be added to the longitude. "
        "The obliquity is the true one, with its nutation.",
    ),
    "right": (
        _RIGHT,
        _right,
        "Small figures are the differences from one day to the next. The ephemeris transit is in "
        "Terrestrial Time, and very nearly the UT of noon at Greenwich.",
    ),
}


def _table(context: PageContext, dates: Sequence[date], days: slice, side: str) -> Table:
    part = sun.SunTable(*(a[days.start : days.stop + 1] for a in context.calc.figures(sun.compute)))
    columns, cells_of, _ = _SIDES[side]
    rows = [
        Row(
            [wording.short_month(day) * (number == 0 or day.day == 1), str(day.day), *cells],
            gap=number % _GROUP == 0,
            day=day,
        )
        for number, (day, *cells) in enumerate(zip(dates[days], *cells_of(part), strict=False))
    ]
    return Table(columns, rows)


def _key(context: PageContext, sides: Sequence[str]) -> str:
    source = f"Geocentric; from {MODELS[context.config.ephemeris].title}."
    return " ".join([source, *(_SIDES[side][2] for side in sides)])


def _page(context: PageContext, dates: Sequence[date], days: slice, sides: Sequence[str]) -> Page:
    first, last = dates[days.start], dates[days.stop - 1]
    return Page(
        f"{TITLE}, {wording.months(first, last)}",
        _ARGUMENT,
        _key(context, sides),
        lambda: [_table(context, dates, days, side) for side in sides],
        (first, last),
        context.paper.table_pt + 0.4,
    )


def pages(context: PageContext) -> list[Page]:
    dates, paper = sun.dates(context.calc), context.paper
    if context.is_brief:
        return [_page(context, dates, slice(0, len(dates)), list(_SIDES))]
    room_pt = min(paper.body_pt(_ARGUMENT, _key(context, [side])) for side in _SIDES)
    room_em = 0.9 * room_pt / paper.table_pt  # The differences need air between the lines.
    capacity = min(measure.row_capacity(Table(c, []), room_em, _GROUP) for c in (_LEFT, _RIGHT))
    groups = divide(slice(0, ceil(len(dates) / _GROUP)), capacity // _GROUP)
    parts = [slice(g.start * _GROUP, min(g.stop * _GROUP, len(dates))) for g in groups]
    return [_page(context, dates, days, [side]) for days in parts for side in _SIDES]
