"""The facing pages of the Sun's ephemeris."""

from collections.abc import Sequence
from functools import cache, partial
from math import ceil

import numpy as np

from almanac.book import fields
from almanac.book.context import PageContext, divide
from almanac.book.fields import Printed
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.layout.metrics import width_em
from almanac.layout.model import Column, Content, Page, Row, Table
from almanac.layout.tables import measure
from almanac.layout.tables.heads import with_broken_heads
from almanac.sections.sun import figures
from almanac.sky.ephemerides.models import MODELS
from almanac.sky.fit import Floats

_GROUP = 5
_LEFT = (
    "julian_date",
    "longitude_deg",
    "reduction_arcsec",
    "latitude_arcsec",
    "nutation_longitude_arcsec",
    "nutation_obliquity_arcsec",
    "obliquity_deg",
    "parallax_arcsec",
)
_RIGHT = (
    "right_ascension_hours",
    "declination_deg",
    "distance_au",
    "semidiameter_arcsec",
    "equation_of_time_s",
    "ephemeris_transit_hours",
)
_SIMPLE = tuple(key for key in figures.SIMPLE_COLUMNS if key != "apparent_longitude_deg")


def _differences(
    of: Printed, values: Floats, form: fields.Form, per_one: int, modulus: int = 0
) -> Printed:
    """The column of first differences of another column, in seconds of time or of arc.

    The differences are taken between the rounded figures, so that the printed numbers add up.
    """
    steps = np.diff([digits.units_of(value, per_one) for value in values.tolist()])
    steps = steps % (modulus * per_one) if modulus else steps
    field = fields.number("", steps * 3600 / per_one, 0, form)
    return Printed(Column(of.column.heads, form.unit, form.sample, between=True), field.cells)


def _columns(context: PageContext, keys: Sequence[str]) -> list[Printed]:
    table, found = context.calc.figures(figures.compute), context.calc.figures(figures.sun_fields)
    reductions = ((table.apparent_longitude_deg - table.longitude_deg + 180) % 360 - 180) * 3600
    form = fields.decimal("+00.0", "″")
    found = found | fields.by_key(
        fields.number("reduction_arcsec", reductions, 3, form, "longitude")
    )
    columns = []
    for key in keys:
        columns.append(column := found[key].printed(context.words))
        if key == "right_ascension_hours":
            form = fields.decimal("000.00", "s")
            columns.append(_differences(column, table.right_ascension_hours, form, 360_000, 24))
        elif key == "declination_deg":
            form = fields.decimal("+0000.0", "″")
            columns.append(_differences(column, table.declination_deg, form, 36_000))
    return columns


def _table(context: PageContext, columns: Sequence[Printed], days: slice) -> Table:
    words, clock = context.words, context.clock()
    lines = zip(
        context.calc.figures(figures.dates)[days],
        *(c.cells(clock, days) for c in columns),
        strict=True,
    )
    rows = [
        Row(
            [words.short_month(day) if number == 0 or day.day == 1 else "", str(day.day), *cells],
            gap=number % _GROUP == 0,
            day=day,
        )
        for number, (day, *cells) in enumerate(lines)
    ]
    head, month = (
        (words("heads.date"),),
        max((words(f"short_months.{n + 1}") for n in range(12)), key=width_em),
    )
    stub = [Column(head, sample=month, align="left"), Column(head, sample="00")]
    return Table([*stub, *(each.column for each in columns)], rows)


def pages(context: PageContext) -> list[Page]:
    """The pages of the Sun's ephemeris, normally in facing pairs.

    A brief period, or a model without a distance, has single pages.
    """
    words, paper, ephemeris = context.words, context.paper, context.config.ephemeris
    dates, clock = figures.dates(context.calc), context.clock()
    source = words("source", ephemeris=words(f"ephemerides.{ephemeris}"))
    left_key = [words("left_key")]
    if ephemeris != "de440":
        left_key.append(words("modern_axis"))
    halves = [(_LEFT, left_key), (_RIGHT, [words("right_key")])]
    if not MODELS[ephemeris].has_distance:
        halves = [(_SIMPLE, [words("right_key")])]
    columns = [_columns(context, keys) for keys, _ in halves]
    legends = [Legend(words("subject"), [source, *notes]) for _, notes in halves]

    @cache
    def contents(first: int, stop: int) -> list[Content]:
        tables = [_table(context, own, slice(first, stop)) for own in columns]
        if context.is_brief:
            return [legends[0].content(clock, tables, *legends[-1].notes)]
        own = [legend.content(clock, [t]) for legend, t in zip(legends, tables, strict=True)]
        if len(own) == 1:
            return own
        left, right = own
        return [left._replace(facing=right), right._replace(facing=left)]

    def content(first: int, stop: int, side: int) -> Content:
        return contents(first, stop)[side]

    # The differences need air between the lines.
    blanks = [legend.planned(clock, ()) for legend in legends]
    room_em = 0.9 * min(paper.body_pt(each.subtitle, each.key) for each in blanks) / paper.table_pt
    empty = [with_broken_heads(_table(context, own, slice(0, 0))) for own in columns]
    capacity = min(measure.row_capacity(table, room_em, _GROUP) for table in empty)
    sides = 1 if context.is_brief else len(halves)
    found = []
    for groups in divide(slice(0, ceil(len(dates) / _GROUP)), max(capacity // _GROUP, 2)):
        first, stop = groups.start * _GROUP, min(groups.stop * _GROUP, len(dates))
        span = dates[first], dates[stop - 1]
        found += [
            Page(
                context.months_title(*span),
                partial(content, first, stop, side),
                span,
                paper.table_pt + 0.4,
                is_left=side < sides - 1,
            )
            for side in range(sides)
        ]
    return found
