"""The pages of the phenomena."""

from collections.abc import Sequence
from datetime import date
from functools import partial

from almanac.book.context import PageContext
from almanac.book.grids.stacking import stack
from almanac.book.page_clock import PageClock
from almanac.book.wording.clock_names import is_universal, kind_name, regime_name
from almanac.book.wording.legend import Legend
from almanac.events.seasons import PHASES, Event
from almanac.layout.model import Column, Content, Page, Row, Statement, Table
from almanac.sections.eclipses import figures as eclipses
from almanac.sections.eclipses.names import sentence
from almanac.sections.phenomena import figures
from almanac.sections.phenomena.figures import Spell, YearPhenomena
from almanac.sky.clock import Clock


class _Tables:
    """The tables of one year's phenomena, which share a clock."""

    def __init__(self, context: PageContext, year: YearPhenomena) -> None:
        self.context, self.words, self.year = context, context.words, year
        self.clock = context.clock()

    def _date(self, day: date) -> str:
        """A short date. Its year is left out if the page covers only that year."""
        is_plain = self.year.start.year == self.year.end.year == day.year
        return self.words.short_date(day, with_year=not is_plain)

    def _timed(self, clock: PageClock, utc_days: float) -> list[str]:
        day, time = clock.dated(utc_days)
        return [self._date(day), time]

    def events(self, events: Sequence[Event], caption: str) -> Table:
        """A table of named events on the book's clock, and in Universal Time if that differs."""
        calc, words = self.context.calc, self.words
        clocks = [self.clock]
        if not is_universal(calc.clock):
            clocks.append(PageClock(calc, words, clock=Clock("utc", calc.site, calc.sun, 0, 0)))
        columns = [Column((words("heads.event"),), align="left")]
        for clock in clocks:
            columns += _timed_columns(kind_name(clock.clock, words))
        rows = [
            Row(
                [name, *(cell for clock in clocks for cell in self._timed(clock, at))],
                last_day=self.clock.dated(at)[0],
            )
            for at, name in sorted(events)
        ]
        return Table(columns, rows, caption=caption)

    def sun(self) -> Table:
        events = [*self.year.sun_events, *((at, name) for name, _, at in self.year.extremes)]
        named = [(at, self.words(f"events.{name}")) for at, name in events]
        return self.events(named, self.words("captions.sun"))

    def skyline(self) -> Table:
        named = [(at, self.words(f"events.{name}")) for at, name in self.year.sun_returns]
        return self.events(named, self.words("captions.skyline"))

    def eclipses(self) -> Table:
        """The table of eclipses, for a year whose eclipses get no pages of their own."""
        context, words = self.context, self.words.of("eclipses")
        found = eclipses.in_phenomena(context.calc, self.year.start, self.year.end)
        named = [(each.greatest_utc_days, sentence(words, each)) for each in found]
        return self.events(named, self.words("captions.eclipses"))

    def phases(self) -> Table:
        # A row is a lunation. The dates tell the year, which the narrow columns have no room for.
        phases, words = self.year.phases, self.words
        cells = [""] * 2 * (PHASES.index(phases[0][1]) if phases else 0)
        days = {}  # The last date of each row.
        for at, _ in phases:
            day, time = self.clock.dated(at)
            days[len(cells) // 8] = day
            cells += [words.short_date(day), time]
        cells += [""] * (-len(cells) % 8)
        columns = [column for name in PHASES for column in _timed_columns(words(f"events.{name}"))]
        rows = [Row(cells[8 * row : 8 * row + 8], last_day=day) for row, day in days.items()]
        return Table(columns, rows, caption=words("captions.phases"), has_stub=False)

    def _spell_row(self, spell: Spell) -> Row:
        first, last = self._date(spell.first), self._date(spell.last)
        count = (spell.last - spell.first).days + 1
        return Row(
            [
                self.words(f"spells.{spell.name}"),
                f"({first})" if spell.began_earlier else first,
                f"({last})" if spell.ends_later else last,
                self.words.counted("nights" if spell.of_nights else "days", count),
            ]
        )

    def spells(self) -> Table:
        words, notes = self.words, [self.words("spells_key")]
        if any(spell.began_earlier or spell.ends_later for spell in self.year.spells):
            notes.append(words("brackets_key"))
        columns = [
            Column((words("heads.spell"),), align="left", notes=tuple(notes)),
            *(
                Column((words(f"heads.{key}"),), align="centre")
                for key in ("first", "last", "length")
            ),
        ]
        rows = [self._spell_row(spell) for spell in self.year.spells]
        return Table(columns, rows, caption=words("captions.spells"))

    def changes(self) -> Table:
        words = self.words
        rows = [
            Row([self._date(change.day), change.readings(words), *map(regime_name, change)])
            for change in self.year.clock_changes
        ]
        keys = ("date", "change", "from", "to")
        columns = [Column((words(f"heads.{key}"),), align="centre") for key in keys]
        return Table(columns, rows, caption=words("captions.changes"))


def _timed_columns(head: str) -> list[Column]:
    return [Column((head,)), Column((head,), "h m", "00 00")]


def _contents(context: PageContext, year: YearPhenomena) -> list[Content]:
    """The contents of a year's pages: as few as hold its tables, evenly filled."""
    words, paper, own = context.words, context.paper, _Tables(context, year)
    tables = [
        t
        for t in (
            own.sun(),
            own.spells(),
            own.skyline(),
            own.phases(),
            own.eclipses(),
            own.changes(),
        )
        if t.rows
    ]
    own.clock.cover(context.calc.nights.noons_utc_days[context.calc.indices(year.start, year.end)])
    has_risings = bool(year.extremes or year.spells)
    legend = Legend(
        words("subject"), [context.dip_note] if has_risings else [], tells_of_changes=False
    )
    content = partial(legend.content, own.clock)
    return stack([[table] for table in tables] or [[Statement(words("nothing"))]], content, paper)


def pages(context: PageContext) -> list[Page]:
    """The phenomena's pages: for each year, as few as hold its tables."""
    return [
        Page(context.period_title(year.start, year.end), partial(Content, *content))
        for year in context.calc.figures(figures.compute)
        for content in _contents(context, year)
    ]
