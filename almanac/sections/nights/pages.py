"""The pages of the nights: the Sun on the left, the Moon on the right, a month to a spread."""

from collections.abc import Callable
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from almanac.layout.model import ABOVE, BELOW, Column, Page, Row, Table
from almanac.sections.common import monthly, wording
from almanac.sections.common.context import PageContext
from almanac.sections.common.page_clock import sample
from almanac.sections.nights import figures as nights
from almanac.sky.atmosphere import dip_deg
from almanac.sky.timescales import J2000_JD

TITLE = "Nights"
FACING = True
_TWILIGHTS = ("Civil", "Nautical", "Astron.")
_HOURS = "000 00"


def _hours(hours: float) -> str:
    return wording.sexagesimal(hours, 2)


def _sun_table(context: PageContext, time_sample: str, days: slice) -> Table:
    calc, figures = context.calc, context.calc.figures(nights.compute)

    def cells(days: slice) -> list[list[str]]:
        dusks = context.dial.passage_cells(figures.dusks[days], calc.dates[days], "1min")
        dawns = context.dial.passage_cells(figures.dawns[days], calc.next_dates[days], "1min")
        lines = zip(dusks, dawns, figures.night_hours[days], strict=True)
        rows = [[*dusk, *dawn[::-1], _hours(hours)] for dusk, dawn, hours in lines]
        return [list(column) for column in zip(*rows, strict=True)]

    columns = [
        *(
            Column(("Evening: sunset and dusk", head), "h m", time_sample)
            for head in ("Sunset", *_TWILIGHTS)
        ),
        *(
            Column(("Morning: dawn and sunrise", head), "h m", time_sample)
            for head in (*_TWILIGHTS[::-1], "Sunrise")
        ),
        Column(("Night\nhours",), "h m", _HOURS),
    ]
    panels = [monthly.date_panel(context, nights=True), monthly.Panel(columns, cells)]
    [table] = monthly.month_table(context, panels, days)
    total = Row(["Total", None, *[""] * 8, _hours(figures.night_hours[days].sum())])
    return Table(table.columns, table.rows, [total])


def _moon_table(context: PageContext, time_sample: str, days: slice) -> Table:
    calc, figures = context.calc, context.calc.figures(nights.compute)
    stub = monthly.date_panel(context, nights=True)
    rows = []
    for night, (weekday, dates) in enumerate(zip(*stub.cells(days), strict=True), days.start):
        day = calc.dates[night]
        rises, sets, begins, ends = (
            context.dial.cells(np.array([times[night]]), [day], "1min")
            for times in (
                figures.moonrises,
                figures.moonsets,
                figures.dark_begins,
                figures.dark_ends,
            )
        )
        if stays := figures.moon_stays[night]:
            rises = sets = [ABOVE if stays == "above" else BELOW]
        columns = (
            [weekday], [dates], rises, sets,
            [wording.fixed(100 * figures.moon_illumination[night], 0)],
            begins, ends, [_hours(figures.dark_hours[night])],
            [wording.fixed(figures.midnight_utc_days[night] + J2000_JD, 3)],
            [wording.sexagesimal(figures.sidereal_time_h[night], 3, modulus=24)],
        )  # fmt: skip
        # A second event of the same night takes a line of its own.
        first, *more = zip_longest(*columns, fillvalue="")
        rows += [Row(first, gap=monthly.begins_group(day), day=day), *map(Row, more)]
    heads = [
        *stub.columns,
        *(Column(("Moon", head), "h m", time_sample) for head in ("Rise", "Set")),
        Column(("Moon", "Lit"), "%", "100"),
        *(Column(("Moonless dark", head), "h m", time_sample) for head in ("Begins", "Ends")),
        Column(("Moonless dark", "Hours"), "h m", _HOURS),
        Column(("At 0ʰ of the second date", "Julian date"), "", "0000000.000"),
        Column(("At 0ʰ of the second date", "Sidereal"), "h m s", "00 00 00"),
    ]
    total = Row(["Total", None, *[""] * 5, _hours(figures.dark_hours[days].sum()), "", ""])
    return Table(heads, rows, [total])


class _Half(NamedTuple):
    stays: str
    marks: set[str]
    notes: str
    table: Callable[[slice], Table]


def _page(context: PageContext, days: slice, subject: str, halves: list[_Half]) -> Page:
    stays = halves[0].stays if len(halves) == 1 else "The Sun or Moon stays above that limit"
    symbols = f"{ABOVE}\u00a0{stays}. {BELOW}\u00a0It stays below."
    marks = {mark for half in halves for mark in half.marks}
    return Page(
        f"{TITLE}, {wording.months(*context.span(days))}",
        f"{subject}. {context.dial.name}",
        context.key(symbols, marks, *(half.notes for half in halves)),
        lambda: [half.table(days) for half in halves],
        context.span(days),
        0.92 * context.paper.largest_pt,
    )


def pages(context: PageContext) -> list[Page]:
    calc, dial = context.calc, context.dial
    morning, evening = calc.days.crossings(calc.sky_limits_deg)
    sun_marks = dial.marks(evening.utc_days[:-1], calc.dates, "1min")
    sun_marks |= dial.marks(morning.utc_days[1:], calc.next_dates, "1min")
    # The Moon may rise at any time from noon to noon.
    noons_days = calc.days.noons_utc_days
    moon_marks = dial.marks(
        np.stack([noons_days[:-1], noons_days[:-1] + 0.5, noons_days[1:]], 1), calc.dates, "1min"
    )
    dip = f", dip of {wording.fixed(dip_deg(calc.site) * 60, 1)}′" * bool(dip_deg(calc.site))
    sun_notes = (
        "Evenings are of the first date, mornings of the second. Sunset and sunrise: upper limb, "
        f"refraction of 34′{dip}. Twilights: centre 6°, 12° and 18° below the horizon. "
        "Night hours: Sun below 18°."
    )
    moon_notes = (
        "The Moon’s times and the dark hours are of the first date, and run from local mean noon "
        "to noon; a blank means no such event. Moonless dark: Sun below 18° and Moon down. "
        "Sidereal time is local."
    )
    sun = _Half(
        "The Sun stays above that limit",
        sun_marks,
        sun_notes,
        partial(_sun_table, context, sample("1min", sun_marks)),
    )
    moon = _Half(
        "The Moon stays above the horizon",
        moon_marks,
        moon_notes,
        partial(_moon_table, context, sample("1min", moon_marks)),
    )
    sides = {"Sunset, twilight and sunrise": [sun], "The Moon and the dark hours": [moon]}
    if context.is_brief:
        sides = {"Twilight, the Moon and the dark hours": [sun, moon]}
    return [_page(context, days, *side) for days in context.months() for side in sides.items()]
