"""The year of the windows on one page: hours by month, the seasons, and the runs between Moons."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

import numpy as np

from almanac.book import fields
from almanac.book.calculation import Calculation
from almanac.book.context import PageContext, divide
from almanac.book.grids.stacking import stack
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.layout.emphasis import strong
from almanac.layout.metrics import shorten
from almanac.layout.model import Block, Column, Content, Row, Statement, Table
from almanac.layout.tables.heads import columns_em
from almanac.sections.windows import figures
from almanac.sections.windows.figures import RuleWindows
from almanac.sections.windows.options import looks
from almanac.sections.windows.runs import parting_phase, run_nights
from almanac.sections.windows.sentences import sentence, site_name
from almanac.sky.fit import Floats

_SEASON_GAP_NIGHTS = 45  # Longer than the Moon alone can keep a rule shut.


def _hours_beyond(calc: Calculation) -> dict[str, Floats]:
    """Each rule's hours by night, with `_SEASON_GAP_NIGHTS` more nights at each end of the
    period.
    """
    return {each.rule.name: each.hours for each in figures.beyond(calc, _SEASON_GAP_NIGHTS)}


class YearSummary:
    """The summary of a year's windows: the rules, hours by month, seasons, runs and looks."""

    def __init__(self, context: PageContext, found: Sequence[RuleWindows], nights: slice) -> None:
        self._context, self._words, self._calc, self._nights = (
            context,
            context.words,
            context.calc,
            nights,
        )
        self._found = found
        self._hours = {each.rule.name: each.hours for each in found}

    def _date(self, day: date) -> str:
        first, last = self._context.span(self._nights)
        return self._words.short_date(day, with_year=first.year != last.year)

    def _side_by_side(self, stub: list[Column], groups: list[list[Column]]) -> list[slice]:
        room_em = self._context.paper.width_pt / self._context.paper.table_pt - columns_em(stub)
        return divide(slice(0, len(groups)), max(int(room_em / max(map(columns_em, groups))), 1))

    def _months(self) -> Iterator[Table]:
        words, months = self._words, list(self._context.months(self._nights))
        names = [words.whole_or_part(*self._context.span(month)) for month in months]
        stub = [Column((words("heads.month"),), sample=max(names, key=len), align="left")]
        groups = [
            [
                Column((name, words("heads.nights")), "", "000"),
                Column((name, words("heads.total_hours")), "h m", "0000 00"),
            ]
            for name in self._hours
        ]
        for part in self._side_by_side(stub, groups):

            def cells(nights: slice, part: slice = part) -> Iterator[str]:
                for hours in list(self._hours.values())[part]:
                    count = np.count_nonzero(hours[nights])
                    yield from (str(count), fields.HOURS.text(hours[nights].sum()) if count else "")

            rows = [
                Row([name, *cells(month)], last_day=self._context.span(month)[1])
                for name, month in zip(names, months, strict=True)
            ]
            total = [Row([words("total"), *cells(self._nights)])] if len(rows) > 1 else []
            yield Table(
                stub + [c for own in groups[part] for c in own],
                rows,
                total,
                words("captions.months"),
            )

    def _season_rows(self, name: str, hours_beyond: Floats) -> Iterator[Row]:
        """A row for each season of a rule. A date is in brackets if the season continues
        past it.
        """
        nights = np.flatnonzero(hours_beyond) - _SEASON_GAP_NIGHTS
        for season in np.split(nights, np.flatnonzero(np.diff(nights) > _SEASON_GAP_NIGHTS) + 1):
            own = season[(season >= self._nights.start) & (season < self._nights.stop)]
            if own.size:
                ends = [
                    text if own[end] == season[end] else f"({text})"
                    for end in (0, -1)
                    for text in [self._date(self._calc.dates[own[end]])]
                ]
                yield Row([name, *ends])

    def _seasons(self) -> Table:
        words, beyond = self._words, self._calc.figures(_hours_beyond)
        rows = [row for name in self._hours for row in self._season_rows(name, beyond[name])]
        columns = [
            Column((words("heads.rule"),), align="left"),
            *(
                Column((words(f"heads.{key}"),), align="centre")
                for key in ("first_night", "last_night")
            ),
        ]
        return Table(columns, rows, caption=words("captions.seasons"))

    def _runs(self, phase: str) -> Iterator[Table]:
        """The tables of the runs that this phase of the Moon separates, for the rules with such
        runs.
        """
        words, numbered = self._words, self._calc.figures(run_nights)
        names = [each.rule.name for each in self._found if parting_phase(each.rule) == phase]
        runs: dict[tuple[date, int], dict[str, list[int]]] = {}
        for night in range(self._nights.start, self._nights.stop):
            for name in names:
                if self._hours[name][night] and (
                    run := numbered.get((name, self._calc.dates[night]))
                ):
                    runs.setdefault(run[:2], {}).setdefault(name, []).append(night)
        if not runs:
            return
        stub, sample = [Column((words("heads.run"),), sample="00")], "00 " + words("short_months.5")
        groups = [
            [
                *(
                    Column((name, words(f"heads.{key}")), sample=sample)
                    for key in ("first", "last")
                ),
                Column((name, words("heads.total_hours")), "h m", "000 00"),
            ]
            for name in names
        ]
        for part in self._side_by_side(stub, groups):
            rows = [
                Row(
                    [
                        str(number),
                        *(
                            cell
                            for name in names[part]
                            for cell in self._run_cells(name, run.get(name))
                        ),
                    ]
                )
                for (_, number), run in runs.items()
            ]
            yield Table(
                stub + [c for own in groups[part] for c in own],
                rows,
                caption=words("captions.runs" if phase == "full_moon" else "captions.bright_runs"),
            )

    def _run_cells(self, name: str, nights: list[int] | None) -> list[str]:
        if not nights:
            return ["", "", ""]
        ends = (self._words.short_date(self._calc.dates[nights[end]]) for end in (0, -1))
        return [*ends, fields.HOURS.text(self._hours[name][nights].sum())]

    def _idle_months(self) -> Iterator[str]:
        words, context = self._words, self._context
        for name, hours in self._hours.items():
            runs = [
                [*months]
                for is_open, months in groupby(
                    context.months(self._nights), key=lambda m: hours[m].any()
                )
                if not is_open
            ]
            spans = [
                words.whole_or_part(*context.span(slice(run[0].start, run[-1].stop)))
                for run in runs
            ]
            if spans:
                yield words("none_in", name=strong(name), months=words.listed(spans))

    def _looks(self) -> Iterator[Table]:
        words = self._words
        columns = [
            Column((words("heads.station"),), align="left"),
            Column((words("heads.azimuth_deg"),), "°", "000.0"),
            Column((words("heads.elevation_deg"),), "°", "+00.0"),
            Column((words("heads.range_km"),), "km", "0000"),
        ]
        for rule in (each.rule for each in self._found if each.rule.sunlit):
            rows = [
                Row(
                    [
                        shorten(site_name(words, look.site), 25),
                        digits.azimuth(look.azimuth_deg, 1) if look.elevation_deg < 89.999 else "",
                        digits.fixed(look.elevation_deg, 1, signed=True),
                        digits.fixed(look.range_km, 0),
                    ]
                )
                for look in looks(rule, self._calc.site)
            ]
            yield Table(columns, rows, caption=words("captions.looks", name=rule.name))

    def contents(self) -> list[Content]:
        """The contents of the summary's pages, using as few pages as possible."""
        words, seasons = self._words, self._seasons()
        sentences = [sentence(words, each.rule, self._calc.config) for each in self._found]
        lines = [*sentences, *self._idle_months()]
        notes = [
            Statement("\n".join(lines[part]), is_note=True)
            for part in divide(slice(0, len(lines)), 8)
        ]
        runs = [*self._runs("full_moon"), *self._runs("new_moon")]
        tables = [*self._months(), seasons, *runs] if seasons.rows else []
        is_cut = any("(" in (cell or "") for row in seasons.rows for cell in row.cells[1:])
        legend, clock = Legend(words("year_subject"), [words("year_key")]), self._context.clock()

        def content(blocks: Sequence[Block]) -> Content:
            has_brackets = is_cut and any(block is seasons for block in blocks)
            return legend.content(clock, blocks, words("brackets_key") if has_brackets else "")

        blocks: list[Block] = [*notes, *tables, *self._looks()]
        return stack([[block] for block in blocks], content, self._context.paper)
