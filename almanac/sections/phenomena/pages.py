"""The pages of the phenomena."""

from collections.abc import Iterator
from datetime import date
from functools import partial

import numpy as np

from almanac.events.seasons import PHASES
from almanac.layout import measure
from almanac.layout.body import BLOCK_GAP_EM
from almanac.layout.model import Block, Column, Page, Row, Statement, Table
from almanac.sections.common import wording
from almanac.sections.common.context import PageContext
from almanac.sections.common.page_clock import PageClock, regime_words
from almanac.sections.phenomena import figures as phenomena
from almanac.sections.phenomena.figures import Spell, Year
from almanac.sky.clock import Clock
from almanac.sky.timescales import DAY_S, datetime_of

TITLE = "Phenomena"
_SPELLS = {
    "midnight_sun": "Midnight Sun: no sunset",
    "all_night_civil_twilight": "Civil twilight or lighter all night",
    "all_night_nautical_twilight": "Nautical twilight or lighter all night",
    "all_night_astronomical_twilight": "Astronomical twilight or lighter all night",
    "polar_night": "Polar night: no sunrise",
    "no_civil_dawn": "Sun more than 6° down all day",
    "no_nautical_dawn": "Sun more than 12° down all day",
    "no_astronomical_dawn": "Sun more than 18° down all day",
}
_COMFORTABLE_PITCH_EM = 1.5


def _words(name: str) -> str:
    return name.replace("_", " ").capitalize().replace("moon", "Moon")


def _date(day: date, year: Year) -> str:
    """With its year, where the page has two."""
    text = f"{day.day} {wording.short_month(day)}"
    return text if year.start.year == year.end.year == day.year else f"{text} {day.year}"


def _timed_columns(head: str) -> list[Column]:
    return [Column((head,)), Column((head,), "h m", "00 00")]


def _timed(dial: PageClock, utc_days: float, year: Year) -> list[str]:
    day, time = dial.dated(utc_days)
    return [_date(day, year), time]


def _sun_table(context: PageContext, year: Year) -> Table:
    clock = context.calc.clock
    dials = {context.dial.name: context.dial}
    dials.setdefault("Universal Time", PageClock(Clock("utc", clock.site, clock.sun, 0, 0)))
    columns = [
        Column(("Event",), align="left"),
        *(c for name in dials for c in _timed_columns(name)),
    ]
    rows = [
        Row([_words(name), *(cell for dial in dials.values() for cell in _timed(dial, at, year))])
        for at, name in year.sun_events
    ]
    return Table(columns, rows, caption="The seasons, and the Earth’s distance from the Sun")


def _phase_table(context: PageContext, year: Year) -> Table:
    # A row is a lunation. The dates tell the year, which the narrow columns have no room for.
    skipped = PHASES.index(year.phases[0][1]) if year.phases else 0
    cells = [""] * 2 * skipped
    for at, _ in year.phases:
        day, time = context.dial.dated(at)
        cells += [f"{day.day} {wording.short_month(day)}", time]
    cells += [""] * (-len(cells) % 8)
    columns = [column for phase in PHASES for column in _timed_columns(_words(phase))]
    rows = [Row(cells[first : first + 8]) for first in range(0, len(cells), 8)]
    return Table(columns, rows, caption="Phases of the Moon")


def _spell_row(context: PageContext, spell: Spell, year: Year) -> Row:
    first, last = (_date(context.calc.dates[index], year) for index in (spell.first, spell.last))
    count = spell.last - spell.first + 1
    unit = ("night" if spell.of_nights else "day") + "s" * (count > 1)
    first, last = (
        f"({first})" if spell.began_earlier else first,
        f"({last})" if spell.ends_later else last,
    )
    return Row([_SPELLS[spell.name], first, last, f"{count} {unit}"])


def _extreme_table(context: PageContext, year: Year) -> Table:
    rows = [
        Row([_words(name), _date(day, year), *context.dial.cells(np.array([at]), [day], "1min")])
        for name, day, at in year.extremes
    ]
    columns = [Column(("Event",), align="left"), *_timed_columns(context.dial.name)]
    return Table(columns, rows, caption="The earliest and latest sunrise and sunset of these dates")


def _clock_table(year: Year) -> Table:
    rows = []
    for before, after in year.clock_changes:
        old, new = (datetime_of(after.from_utc_days + r.offset_s / DAY_S) for r in (before, after))
        change = f"{old.hour} {old:%M} becomes {new.hour} {new:%M}"
        if abs(after.offset_s - before.offset_s) > DAY_S / 2 or old.date() != new.date():
            change += f" of {new.day} {wording.short_month(new)}"
        zones = regime_words(before), regime_words(after)
        rows.append(Row([_date(old.date(), year), change, *zones]))
    columns = [Column((head,), align="centre") for head in ("Date", "Change", "From", "To")]
    return Table(columns, rows, caption="Changes of the clock")


def _tables(context: PageContext, year: Year) -> Iterator[Table]:
    yield _sun_table(context, year)
    columns = [
        Column(("Spell",), align="left"),
        *(Column((h,), align="centre") for h in ("First", "Last", "Length")),
    ]
    rows = [_spell_row(context, spell, year) for spell in year.spells]
    yield Table(columns, rows, caption="Light nights and dark days at this station")
    yield _extreme_table(context, year)
    yield _phase_table(context, year)
    yield _clock_table(year)


def _height_em(tables: list[Table]) -> float:
    return sum(measure.height(table).at(_COMFORTABLE_PITCH_EM) + BLOCK_GAP_EM for table in tables)


def pages(context: PageContext) -> list[Page]:
    found = []
    argument = f"Dates and times in {context.dial.name}"
    for year in context.calc.figures(phenomena.compute):
        marks = {
            m
            for _, day, at in year.extremes
            for m in context.dial.marks(np.array([at]), [day], "1min")
        }
        spells = (
            "A night has the date of its evening. A date in brackets is the edge of this table: "
            "the spell goes on beyond it."
        )
        key = context.key("", marks, spells * bool(year.spells))
        tables = [table for table in _tables(context, year) if table.rows]
        sheets: list[list[Block]] = [list(tables) or [Statement("None falls on these dates.")]]
        if (
            len(tables) > 1
            and _height_em(tables) > context.paper.body_pt(argument, key) / context.paper.largest_pt
        ):
            cut = min(
                range(1, len(tables)),
                key=lambda i: max(_height_em(tables[:i]), _height_em(tables[i:])),
            )
            sheets = [list(tables[:cut]), list(tables[cut:])]
        title = f"{TITLE}, {wording.period(year.start, year.end)}"
        found += [Page(title, argument, key, partial(list, blocks)) for blocks in sheets]
    return found
