"""The pages of the Sun's position through chosen days."""

from functools import partial

from almanac.layout import measure
from almanac.layout.model import Column, Page, Row, Table
from almanac.sections.common import wording
from almanac.sections.common.context import PageContext, divide
from almanac.sections.common.page_clock import sample
from almanac.sections.positions import figures as positions

TITLE = "Solar Position"
_GROUP = 4


def _compose(
    context: PageContext, day: positions.Day, columns: list[Column], lines: slice
) -> list[Table]:
    times = context.dial.cells(day.utc_days[None, lines], context.calc.dates[:1], "1min")
    figures = zip(times, *(values[lines] for values in day.positions), strict=True)
    rows = [
        Row(
            [
                time,
                wording.sexagesimal(zenith, 3),
                wording.sexagesimal(altitude, 3, signed=True),
                wording.sexagesimal(azimuth, 3, modulus=360),
                wording.sexagesimal(hour_angle, 3, modulus=360),
                wording.fixed(distance, 6),
            ],
            gap=number % _GROUP == 0,
        )
        for number, (time, zenith, altitude, azimuth, distance, hour_angle) in enumerate(figures)
    ]
    [noon] = context.dial.cells(
        context.calc.days.transits_utc_days[:1], context.calc.dates[:1], "1s"
    )
    return [Table(columns, rows, [Row([f"Apparent noon is at {noon}", *[None] * 5])])]


def pages(context: PageContext) -> list[Page]:
    found = []
    for day in context.calc.figures(positions.compute):
        own, date = PageContext(day.calc), day.calc.dates[0]
        marks = own.dial.marks(day.utc_days[None], [date], "1min")
        angles = ("Zenith angle", "Altitude", "Azimuth", "Hour angle")
        columns = [
            Column(("Time",), "h m", sample("1min", marks)),
            *(Column((head,), "° ′ ″", "000 00 00") for head in angles),
            Column(("Distance",), "au"),
        ]
        argument = f"The Sun’s centre seen from the station, by {own.dial.name}"
        key = own.key(
            "", marks, "No refraction. Azimuth from north through east; hour angle westward."
        )
        room_em = context.paper.body_pt(argument, key) / context.paper.table_pt
        capacity = measure.row_capacity(Table(columns, [], [Row([""] * 6)]), room_em, _GROUP)
        title = f"{TITLE}, {wording.full_date(date)}"
        found += [
            Page(title, argument, key, partial(_compose, own, day, columns, lines))
            for lines in divide(slice(0, len(day.utc_days)), capacity)
        ]
    return found
