"""The year of the targets in tables: their limits, their seasons, and their hours by month."""

from collections.abc import Iterator, Sequence

import numpy as np

from almanac.book.context import PageContext, divide
from almanac.book.wording import digits
from almanac.layout.metrics import width_em
from almanac.layout.model import Block, Column, Row, Statement, Table
from almanac.layout.tables.heads import columns_em
from almanac.sections.targets.figures import TargetFigures
from almanac.sections.targets.sentences import position

_MOST_ROWS = 30  # Of one table, which the smallest page must hold.
_MOST_NAMES = 40  # Of one sentence.


def side_throughout(context: PageContext, found: TargetFigures, nights: slice) -> str:
    """Where a target stays in all these nights: "above" or "below" the horizon, or else ""."""
    first, last = context.calc.nights.noons_utc_days[[nights.start, nights.stop]]
    edges = found.up.ravel()
    if np.searchsorted(edges, first, side="right") < np.searchsorted(edges, last):
        return ""
    return "above" if np.searchsorted(edges, first, side="right") % 2 else "below"


def _in_fives(rows: Sequence[Row]) -> list[Row]:
    return [row._replace(gap=number % 5 == 0) for number, row in enumerate(rows)]


class Summary:
    """The blocks that sum up the targets through one year's nights."""

    def __init__(self, context: PageContext, found: Sequence[TargetFigures], nights: slice) -> None:
        self._context, self._words = context, context.words
        self._found, self._nights = found, nights
        self._observed = [each for each in found if each.hours[nights].any()]
        widest = max((each.target.name for each in found), key=width_em)
        self._stub = Column((self._words("heads.target"),), sample=widest, align="left")

    def _column(self, key: str, unit: str = "", group: str = "", align: str = "right") -> Column:
        heads = [self._words(f"groups.{group}")] if group else []
        return Column((*heads, self._words(f"heads.{key}")), unit, align=align)

    def _notes(self) -> Iterator[Statement]:
        named: dict[str, list[str]] = {"circumpolar": [], "never_rises": [], "unobservable": []}
        for each in self._found:
            side = side_throughout(self._context, each, self._nights)
            is_fixed = each.target.altitude_deg is not None
            is_observed = bool(each.hours[self._nights].any())
            if side == "above" and not is_fixed:
                named["circumpolar"].append(each.target.name)
            if side == "below" and not is_fixed:
                named["never_rises"].append(each.target.name)
            elif not is_observed:
                named["unobservable"].append(each.target.name)
        lines = [
            self._words(f"notes.{entry}", names=self._words.listed(names[part]))
            for entry, names in named.items()
            for part in divide(slice(0, len(names)), _MOST_NAMES)
        ]
        for part in divide(slice(0, len(lines)), 3 if len(self._found) <= _MOST_NAMES else 1):
            yield Statement("\n".join(lines[part]), is_note=True)

    def _limits(self) -> Iterator[Table]:
        targets = [each.target for each in self._found]
        above = [
            "" if t.lowest_deg == -90 else digits.label(round(t.lowest_deg, 2)) for t in targets
        ]
        airmass = ["" if t.airmass is None else digits.label(t.airmass) for t in targets]
        away = [digits.label(t.moon_away_deg) if t.moon_away_deg else "" for t in targets]
        columns = {
            self._stub: [t.name for t in targets],
            self._column("position", align="left"): [position(self._words, t) for t in targets],
            self._column("above", "°"): above,
            self._column("airmass"): airmass,
            self._column("moon_away", "°"): away,
        }
        filled = {column: cells for column, cells in columns.items() if any(cells)}
        stub, place, *limits = (
            c._replace(sample=max(own, key=width_em)) for c, own in filled.items()
        )
        cells, paper = (
            dict(zip((stub, place, *limits), filled.values(), strict=True)),
            self._context.paper,
        )
        sheets = [[stub, place, *limits]]
        if limits and columns_em(sheets[0]) * paper.table_pt > paper.width_pt:
            sheets = [[stub, place], [stub, *limits]]
        for part in divide(slice(0, len(targets)), _MOST_ROWS):
            for sheet in sheets:
                rows = [Row(own) for own in zip(*(cells[c][part] for c in sheet), strict=True)]
                has_stars = place in sheet and any(t.ra_deg is not None for t in targets[part])
                caption = self._words("captions.limits_icrs" if has_stars else "captions.limits")
                yield Table(sheet, _in_fives(rows), caption=caption)

    def _date(self, night: int) -> str:
        first, last = self._context.span(self._nights)
        day = self._context.calc.dates[self._nights.start + night]
        return self._words.short_date(day, with_year=first.year != last.year)

    def _season_rows(self, found: TargetFigures) -> Iterator[Row]:
        """A row for each season of a target: a run of nights in which the target is well placed.

        The Moon is ignored in finding the runs, so that it does not split a season.
        """
        hours = found.hours[self._nights]
        is_placed = self._context.calc.nights.part(self._nights).hours(found.placed) > 0
        edges = np.flatnonzero(np.diff(is_placed, prepend=False, append=False))
        for first, stop in edges.reshape(-1, 2).tolist():
            if (own := first + np.flatnonzero(hours[first:stop])).size:
                best = first + int(np.argmax(hours[first:stop].round(4)))
                dates = map(self._date, (own[0], own[-1], best))
                yield Row([found.target.name, *dates, digits.fixed(hours[best], 1)])

    def _seasons(self) -> Iterator[Table]:
        columns = [
            self._stub,
            *(self._column(key, group="season") for key in ("first", "last")),
            self._column("best", group="best"),
            self._column("hours", "h", "best"),
        ]
        rows = [row for each in self._observed for row in self._season_rows(each)]
        for part in divide(slice(0, len(rows)), _MOST_ROWS):
            yield Table(columns, _in_fives(rows[part]), caption=self._words("captions.seasons"))

    def _months(self) -> Iterator[Table]:
        context, words = self._context, self._words
        firsts = {(m.start, m.stop): context.span(m)[0] for m in context.months(self._nights)}
        months = [day.month for day in firsts.values()]
        # A year from the middle of one month has that month twice.
        heads = {
            part: words.short_month(day) + (f"\n{day.year}" if months.count(day.month) > 1 else "")
            for part, day in firsts.items()
        }
        if len(heads) > 1:
            heads[self._nights.start, self._nights.stop] = words("total")
        columns = [Column((head,), "h", "000") for head in heads.values()]
        room_em = context.paper.width_pt / context.paper.table_pt - columns_em([self._stub]) - 1
        abreast = max(int(room_em / columns_em(columns) * len(columns)), 1)
        for targets in divide(slice(0, len(self._observed)), _MOST_ROWS):
            for part in divide(slice(0, len(columns)), abreast):
                rows = [
                    Row([each.target.name, *(_total(each, own) for own in list(heads)[part])])
                    for each in self._observed[targets]
                ]
                caption = words("captions.months")
                yield Table([self._stub, *columns[part]], _in_fives(rows), caption=caption)

    def blocks(self) -> list[Block]:
        """The sentences and tables, in the order of printing."""
        return [*self._notes(), *self._limits(), *self._seasons(), *self._months()]


def _total(found: TargetFigures, nights: tuple[int, int]) -> str:
    hours = found.hours[slice(*nights)].sum()
    return digits.fixed(hours, 0) if hours else ""
