"""The observatory's page: a month of the nights in the columns that a station has chosen."""

from collections.abc import Sequence
from datetime import date
from functools import partial

from almanac.book.calculation import Calculation, for_period
from almanac.book.context import PageContext
from almanac.book.grids import monthly
from almanac.book.results import TimeColumn
from almanac.book.wording.legend import Legend
from almanac.config.model import Config
from almanac.config.period import Period
from almanac.errors import SettingError
from almanac.layout.model import ABOVE, BELOW, Column, Content
from almanac.layout.paper import PAPERS
from almanac.layout.tables.heads import columns_em
from almanac.sections.nights import columns, figures
from almanac.sections.nights.fields import FIELDS, night_field
from almanac.sections.nights.options import NightOptions


def _legend(context: PageContext) -> Legend:
    words = context.words
    symbols = {
        ABOVE: words("either_above"),
        BELOW: words("either_below"),
        words("continues"): words("continues_key"),
    }
    return Legend(words("subjects.chosen"), (), symbols)


def _without_events(context: PageContext, first: date, last: date) -> str:
    """The line that stands for a run of nights in which no chosen column has a figure."""
    words, nights = context.words, context.calc.indices(first, last)
    return " ".join(
        [
            words("no_events", dates=words.from_to(first, last)),
            *columns.uncrossed(context, nights).sentences,
        ]
    )


def content(context: PageContext, days: slice) -> Content:
    """The page of these nights, which lie in one month."""
    keys, clock = context.config.options(NightOptions).printed, context.clock(by_night=True)
    clock.cover(context.calc.figures(figures.compute).midnight_utc_days[days])
    panels = [monthly.date_panel(context, by_night=True), columns.printed(context, *keys)]
    notes = columns.eclipse_notes(context, clock, days)
    [table] = monthly.month_tables(clock, days, panels, notes=notes)
    return _legend(context).content(
        clock, [monthly.folded(table, partial(_without_events, context))]
    )


def _has_times(calc: Calculation, key: str) -> bool:
    return key in FIELDS and isinstance(night_field(calc, key).data(), TimeColumn)


def _planned(config: Config, keys: Sequence[str]) -> tuple[list[Column], list[Column]]:
    """The date's columns and the chosen columns, with room for a mark after each time."""
    calc = for_period(config, Period(config.period.start, config.period.start))
    context = PageContext(calc).of("nights")
    chosen = [
        column._replace(sample=f"{column.sample}*") if _has_times(calc, key) else column
        for key, (column, *_) in zip(keys, columns.printed(context, *keys), strict=True)
    ]
    return monthly.columns_of([monthly.date_panel(context, by_night=True)]), chosen


def check(config: Config) -> None:
    """Raises `SettingError` if the chosen columns do not fit the usual page in the smallest type.

    Large print and a binding margin divide the columns that this accepts.
    """
    if not (keys := config.options(NightOptions).printed):
        return
    stub, chosen = _planned(config, keys)

    def fits(count: int, paper: str) -> bool:
        return columns_em([*stub, *chosen[:count]]) <= PAPERS[paper].most_em

    paper = config.book.paper
    if fits(len(keys), paper):
        return
    count = next((n for n in range(len(keys), 0, -1) if fits(n, paper)), 0)
    remedy = f"there is room for the first {count}, so remove {', '.join(keys[count:])}"
    if larger := [name for name in PAPERS if fits(len(keys), name)]:
        remedy += f"; or use `book.paper: {larger[0]}`, which has room for all the columns"
    raise SettingError(
        "nights.columns", f"{len(keys)} columns do not fit a page of {paper.capitalize()}; {remedy}"
    )
