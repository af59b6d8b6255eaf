"""The monthly pages of the windows: a line for each night, or for each day."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from math import ceil

import numpy as np

from almanac.book import fields
from almanac.book.context import PageContext, divide
from almanac.book.fields import Printed
from almanac.book.grids import monthly
from almanac.book.page_clock import PageClock
from almanac.book.stretches import Stretches, printed_hours
from almanac.book.wording.legend import Legend
from almanac.events.windows import PERIOD, Window
from almanac.layout.fitting import least_height_pt
from almanac.layout.heads import columns_em
from almanac.layout.metrics import width_em
from almanac.layout.model import Block, Column, Content, Page, Statement
from almanac.sections.windows.bars import Bars
from almanac.sections.windows.figures import RuleWindows
from almanac.sections.windows.sentences import sentence


class _RuleColumns:
    """One rule's windows, night by night."""

    def __init__(self, context: PageContext, found: RuleWindows, bars: Bars) -> None:
        self._words, self.rule, self._found, self._bars = context.words, found.rule, found, bars
        self._bounds_days = found.lines.bounds_utc_days
        self.parts = found.lines.cut(found.spans_utc_days)
        ends_days = found.spans_utc_days[:, 1]
        self._windows = [
            [found.windows[int(np.searchsorted(ends_days, end))] for _, end in own]
            for own in self.parts
        ]

    def _opens_in(self, night: int, window: Window) -> bool:
        return bool(window.begin_utc_days >= self._bounds_days[night])

    def _ready(self, clock: PageClock, rows: slice) -> list[str]:
        times = [
            [self.rule.ready_utc_days(w) if self._opens_in(night, w) else np.nan for w in own]
            for night, own in enumerate(self._windows[rows], rows.start)
        ]
        return ["\n".join(texts) for texts in fields.time_lines(clock, times, rows)]

    def _length(self, night: int, window: Window) -> str:
        """The printed length of a whole window in the night in which it opens; empty in others."""
        if not self._opens_in(night, window):
            return ""
        text = fields.HOURS.text(printed_hours([window[:2]]))
        return f">\u2009{text}" if PERIOD in (window.opened_by, window.closed_by) else text

    def _cause(self, night: int, window: Window) -> str:
        is_closed = window.end_utc_days < self._bounds_days[night + 1]
        return self._words(f"causes.{window.closed_by}") if is_closed else ""

    def panel(self) -> list[Printed]:
        words, name = self._words, self.rule.name
        stretches = Stretches(self.parts, self._bounds_days)

        def column(key: str, unit: str = "", sample: str = "", align: str = "right") -> Column:
            return Column((name, words(f"heads.{key}")), unit, sample, align)

        def each_window(text_of: Callable[[int, Window], str]) -> fields.Cells:
            return lambda clock, rows: [
                "\n".join(text_of(night, window) for window in self._windows[night])
                for night in range(rows.start, rows.stop)
            ]

        def widest(texts: Iterable[str], least: str = "") -> str:
            return max([least, *texts], key=width_em)

        everything = [(night, w) for night, own in enumerate(self._windows) for w in own]
        length = widest((self._length(*each) for each in everything), "00 00")
        cause = widest({self._cause(*each) for each in everything})
        ready = []
        if self.rule.lead_min:
            ready.append(Printed(column("ready", "h m", "00 00"), self._ready))
        return [
            *ready,
            stretches.edges("begin", 0).printed(words, name),
            stretches.edges("end", 1).printed(words, name),
            Printed(column("hours", "h m", length), each_window(self._length)),
            Printed(column("closed_by", "", cause, "centre"), each_window(self._cause)),
            Printed(
                column("bar")._replace(picture="wide", ticks=self._bars.ticks),
                lambda clock, rows: [""] * (rows.stop - rows.start),
                pictures=partial(self._bars.pictures, self._found.spans_utc_days),
            ),
        ]


class Months:
    """The layout of the windows with a line for each night, and rules side by side."""

    def __init__(self, context: PageContext, found: Sequence[RuleWindows]) -> None:
        self._context, words = context, context.words
        bars = Bars(context, [each.spans_utc_days for each in found])
        self._rules = [_RuleColumns(context, each, bars) for each in found]
        self._panels = {each: each.panel() for each in self._rules}
        self._stub = monthly.date_panel(context, by_night=not context.is_by_day)
        self._legend = Legend(
            words("subject"), [words("bar_key")], {words("continues"): words("continues_key")}
        )

    def _sheets(self, rules: Sequence[_RuleColumns]) -> list[list[_RuleColumns]]:
        """The rules grouped by page. Rules share a page where their columns fit side by side."""
        paper = self._context.paper

        def fits(sheet: Sequence[_RuleColumns]) -> bool:
            panels = [self._stub, *(self._panels[each] for each in sheet)]
            return columns_em(monthly.columns_of(panels)) <= paper.width_pt / paper.table_pt

        sheets: list[list[_RuleColumns]] = []
        for rule in rules:
            if sheets and fits([*sheets[-1], rule]):
                sheets[-1].append(rule)
            else:
                sheets.append([rule])
        return sheets

    def _compose(
        self, days: slice, rules: Sequence[_RuleColumns], idle: Sequence[_RuleColumns]
    ) -> Content:
        context, words = self._context, self._context.words
        clock = context.clock(by_night=not context.is_by_day)
        sentences = [sentence(words, each.rule, context.config) for each in rules]
        if idle:
            sentences.append(
                words("none_here", names=words.listed(each.rule.name for each in idle))
            )
        clock.cover(context.lines.middles_utc_days[days])
        [table] = monthly.month_tables(
            clock, days, [self._stub, *(self._panels[each] for each in rules)]
        )
        is_cut = any(">" in (cell or "") for row in table.rows for cell in row.cells[2:])
        blocks: list[Block] = [Statement("\n".join(sentences), is_note=True), table]
        cut_key = words("cut_key_of_extract" if context.config.is_extract else "cut_key")
        return self._legend.content(clock, blocks, cut_key if is_cut else "")

    def _contents(
        self, month: slice, rules: Sequence[_RuleColumns], idle: Sequence[_RuleColumns]
    ) -> Iterator[tuple[slice, Content]]:
        """The dates and content of each page of a month. Many windows may need several pages."""
        paper, count = self._context.paper, month.stop - month.start
        for most in dict.fromkeys(ceil(count / parts) for parts in range(1, count + 1)):
            found = [(days, self._compose(days, rules, idle)) for days in divide(month, most)]
            if most == 1 or all(
                least_height_pt(c.blocks, paper) <= paper.body_pt(c.argument, c.key)
                for _, c in found
            ):
                yield from found
                return

    def pages(self, within: slice) -> list[Page]:
        """The pages of each month in this slice of the nights. A month without a window has
        none.
        """
        context, pages = self._context, []
        for month in context.months(within):
            active = [each for each in self._rules if any(each.parts[month])]
            idle = [each for each in self._rules if each not in active]
            for number, rules in enumerate(self._sheets(active)):
                pages += [
                    Page(
                        context.title(days),
                        partial(Content, *content),
                        context.span(days),
                        0.92 * context.paper.largest_pt,
                    )
                    for days, content in self._contents(month, rules, [] if number else idle)
                ]
        return pages
