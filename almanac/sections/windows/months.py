"""The monthly pages of the windows: a row for each night, or for each day."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial
from math import ceil
from typing import NamedTuple

from almanac.book.context import PageContext, divide
from almanac.book.fields import Printed
from almanac.book.grids import monthly
from almanac.book.wording.legend import Legend
from almanac.layout.emphasis import strong
from almanac.layout.fitting import least_height_pt
from almanac.layout.model import Block, Column, Content, Page, Statement, Table
from almanac.layout.tables.heads import with_broken_heads
from almanac.layout.tables.measure import natural_width_em
from almanac.sections.windows.bars import Bars
from almanac.sections.windows.columns import RuleColumns
from almanac.sections.windows.figures import RuleWindows
from almanac.sections.windows.patterns import PATTERNS, BarStyle, styles
from almanac.sections.windows.sentences import sentence

_CAUSES = ("sun", "moon", "sunlit", "target")


class _Sheet(NamedTuple):
    """The rules that share a page."""

    rules: Sequence[RuleColumns]
    is_narrow: bool  # Their columns fit only if a letter says what ends each window.
    has_time_line: bool = True  # False if even one rule's narrow columns leave no room for it.


class Months:
    """The monthly pages: a row for each night, the rules side by side, and one time line."""

    def __init__(self, context: PageContext, found: Sequence[RuleWindows]) -> None:
        self._context, words = context, context.words
        self._bars = Bars(context, [each.spans_utc_days for each in found])
        self._rules = [RuleColumns(context, each) for each in found]
        self._stub = monthly.date_panel(context, by_night=not context.is_by_day)
        self._legend = Legend(words("subject"), (), {words("continues"): words("continues_key")})

    def _styles(self, rules: Sequence[RuleColumns]) -> list[BarStyle]:
        """The style of each rule's bars on a page that has these rules."""
        # A rule keeps its pattern from month to month, if there are enough patterns for that.
        among = self._rules if len(self._rules) <= len(PATTERNS) else rules
        patterns = [PATTERNS[among.index(each)] for each in rules]
        return styles([each.spans_utc_days for each in rules], patterns)

    def _panels(self, sheet: _Sheet, *, is_drawn: bool = True) -> list[monthly.Panel]:
        """The columns of a page: the dates, each rule, and the time line."""
        panels, drawn = [self._stub], []
        for each, style in zip(sheet.rules, self._styles(sheet.rules), strict=True):
            first, *others = each.panel(is_narrow=sheet.is_narrow)
            if len(self._rules) > 1 and sheet.has_time_line:
                first = first._replace(column=first.column._replace(swatch=style.swatch))
            panels.append([first, *others])
            drawn.append((each.spans_utc_days, style))
        time_line = Printed(
            Column((self._context.words("heads.bar"),), picture="wide", ticks=self._bars.ticks),
            lambda clock, rows: [""] * (rows.stop - rows.start),
            pictures=partial(self._bars.pictures, drawn) if is_drawn else None,
        ).with_notes(self._context.words("bar_key"))
        return [*panels, [time_line]] if sheet.has_time_line else panels

    def _fits(self, month: slice, sheet: _Sheet) -> bool:
        """Whether a month's table fits across the page, in the smallest type if need be."""
        clock = self._context.clock(by_night=not self._context.is_by_day)
        [table] = monthly.month_tables(clock, month, self._panels(sheet, is_drawn=False))
        needed_em = natural_width_em(with_broken_heads(table))
        return needed_em <= self._context.paper.most_em

    def _sheets(self, month: slice, rules: Sequence[RuleColumns]) -> list[_Sheet]:
        """The rules shared evenly among the fewest pages on which a month's columns fit."""
        for most in range(len(PATTERNS), 1, -1):
            groups = [rules[part] for part in divide(slice(0, len(rules)), most)]
            sheets = [_Sheet(own, not self._fits(month, _Sheet(own, False))) for own in groups]
            if all(not each.is_narrow or self._fits(month, each) for each in sheets):
                return sheets
        return [self._alone(month, each) for each in rules]

    def _alone(self, month: slice, rule: RuleColumns) -> _Sheet:
        """The fullest form in which one rule fits a page."""
        forms = [_Sheet([rule], False), _Sheet([rule], True), _Sheet([rule], False, False)]
        return next(
            (each for each in forms if self._fits(month, each)), _Sheet([rule], True, False)
        )

    def _without_windows(self, first: date, last: date) -> str:
        words = self._context.words
        return words("none_on", dates=words.from_to(first, last))

    def _letters_key(self, table: Table) -> str:
        """The meaning of each letter that says in this table what ends a window."""
        words, cells = self._context.words, {cell for row in table.rows for cell in row.cells}
        letters = {name: words(f"short_causes.{name}") for name in _CAUSES}
        said = [
            f"{sign}\u00a0{words(f'cause_names.{n}')}"
            for n, sign in letters.items()
            if sign in cells
        ]
        return words("short_causes_key", letters=", ".join(said)) if said else ""

    def _compose(self, days: slice, sheet: _Sheet, idle: Sequence[RuleColumns]) -> Content:
        context, words = self._context, self._context.words
        clock = context.clock(by_night=not context.is_by_day)
        sentences = [sentence(words, each.rule, context.config) for each in sheet.rules]
        if idle:
            sentences.append(
                words("none_here", names=words.listed(strong(each.rule.name) for each in idle))
            )
        clock.cover(context.lines.middles_utc_days[days])
        [table] = monthly.month_tables(clock, days, self._panels(sheet))
        table = monthly.folded(table, self._without_windows)
        blocks: list[Block] = [Statement("\n".join(sentences), is_note=True), table]
        cut_key = words("cut_key_of_extract" if context.config.is_extract else "cut_key")
        return self._legend.content(
            clock,
            blocks,
            self._letters_key(table) if sheet.is_narrow else "",
            cut_key,
        )

    def _contents(
        self, month: slice, sheet: _Sheet, idle: Sequence[RuleColumns]
    ) -> Iterator[tuple[slice, Content]]:
        """The dates and content of each page of a month. Many windows may need several pages."""
        paper, count = self._context.paper, month.stop - month.start
        for most in dict.fromkeys(ceil(count / parts) for parts in range(1, count + 1)):
            found = [(days, self._compose(days, sheet, idle)) for days in divide(month, most)]
            if most == 1 or all(
                least_height_pt(c.blocks, paper) <= paper.body_pt(c.subtitle, c.key)
                for _, c in found
            ):
                yield from found
                return

    def pages(self, within: slice) -> list[Page]:
        """The pages of each month in these nights. A month without a window has no page."""
        context, pages = self._context, []
        for month in context.months(within):
            active = [each for each in self._rules if any(each.parts[month])]
            idle = [each for each in self._rules if each not in active]
            for number, sheet in enumerate(self._sheets(month, active)):
                pages += [
                    Page(
                        context.title(days)
                        if days == month
                        else context.dated_title(*context.span(days)),
                        partial(Content, *content),
                        context.span(days),
                        0.92 * context.paper.largest_pt,
                    )
                    for days, content in self._contents(month, sheet, [] if number else idle)
                ]
        return pages
