"""The pages of `Pairs` with a line for each date and the angles across."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from almanac.book.grids import head_marks, monthly, uneventful
from almanac.book.grids.monthly import Panel
from almanac.book.grids.pairs import Pairs
from almanac.layout.model import ABOVE, BELOW, Content, Page

Extra = tuple[Panel, str]  # Columns that are printed if there is room, and their key.


class DaysDown:
    """The layout of `Pairs` with a line for each date, the angles across, and a month to a page.

    `panel` gives the columns of one angle. A month with few crossings is printed as part of a list
    instead. "Few" means at most `most_listed`, and at most one crossing for every four dates.
    """

    def __init__(
        self,
        pairs: Pairs,
        extras: Sequence[Extra] = (),
        panel: Callable[[int], Panel] | None = None,
        most_listed: int = 6,
    ) -> None:
        self._pairs, self._context, self._extras = pairs, pairs.context, extras
        self._most_listed = most_listed
        self._stub = monthly.date_panel(self._context, by_night=pairs.by_night)
        self._panels = [(panel or pairs.panel)(angle) for angle in range(len(pairs.names))]
        self.sheets = self._arrange(self._panels)

    def _arrange(self, panels: Sequence[Panel]) -> list[list[Panel]]:
        return monthly.arrange(
            self._context, self._stub, panels, [each for each, _ in self._extras]
        )

    def _count(self, days: slice) -> int:
        return int(self._pairs.is_crossed[:, days].sum())

    def pages(self) -> list[Page]:
        """The pages of the period, on which uneventful months in a row share one list."""
        size_pt = monthly.size_pt(self._context, self.sheets)
        pages: list[Page] = []
        listed: slice | None = None  # The months of the last page, if that is a list.
        for days in self._context.months():
            if self._count(days) > min(self._most_listed, (days.stop - days.start) // 4):
                pages += self._month(days, size_pt)
                listed = None
                continue
            if listed and self._count(slice(listed.start, days.stop)) <= uneventful.MOST_CROSSINGS:
                days = slice(listed.start, days.stop)
                pages.pop()
            pages.append(uneventful.page(self._pairs, listed := days))
        return pages

    def _month(self, days: slice, size_pt: float) -> list[Page]:
        """The pages of one month.

        If at least half of the angles are never crossed, a sentence stands for them.
        """
        symbols, sheets, caption = self._pairs.sole_symbols(days), self.sheets, ""
        if 2 * (symbols != "").sum() >= len(symbols):
            crossed = [p for p, symbol in zip(self._panels, symbols, strict=True) if not symbol]
            sheets = self._arrange(crossed)
            caption = self._pairs.describe(symbols == ABOVE, symbols == BELOW)
        title, span = self._context.title(days), self._context.span(days)
        return [
            Page(title, partial(self._compose, days, panels, caption), span, size_pt)
            for panels in sheets
        ]

    def _compose(self, days: slice, panels: list[Panel], caption: str) -> Content:
        clock = self._pairs.clock()
        [table] = monthly.month_tables(clock, days, panels)
        notes = [key for extra, key in self._extras if any(extra is each for each in panels)]
        if self._pairs.heads_may_date:
            table = head_marks.with_marks_in_heads(table)
        return self._pairs.legend.content(clock, [replace(table, caption=caption)], *notes)
