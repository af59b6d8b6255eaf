"""The pages of `Pairs` with a line for each date and the angles across."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from almanac.book.context import equal_parts
from almanac.book.grids import monthly, uneventful
from almanac.book.grids.monthly import Panel
from almanac.book.grids.pairs import Pairs
from almanac.layout.fitting import fits
from almanac.layout.model import ABOVE, BELOW, Content, Page


class DaysDown:
    """The layout of `Pairs` with a line for each date, the angles across, and a month to a page.

    `panel` gives the columns of one angle, and `extras` are printed if there is room. A month with
    few crossings is printed as part of a list instead. "Few" means at most `most_listed`, and at
    most one crossing for every four dates.
    """

    def __init__(
        self,
        pairs: Pairs,
        extras: Sequence[Panel] = (),
        panel: Callable[[int], Panel] | None = None,
        most_listed: int = 6,
    ) -> None:
        self._pairs, self._context, self._extras = pairs, pairs.context, extras
        self._most_listed = most_listed
        self._stub = monthly.date_panel(self._context, by_night=pairs.by_night)
        self._panels = [(panel or pairs.panel)(angle) for angle in range(len(pairs.limits))]
        self.sheets = self._arrange(self._panels)

    def _arrange(self, panels: Sequence[Panel]) -> list[list[Panel]]:
        return monthly.arrange(self._context, self._stub, panels, self._extras, in_pairs=True)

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
        for count in range(1, days.stop - days.start + 1):
            parts = equal_parts(days, count)
            pages = [page for part in parts for page in self._group(part, sheets, caption, size_pt)]
            if self._context.has_usual_room or all(
                fits(page.compose(), self._context.paper) for page in pages
            ):
                break
        return pages

    def _group(
        self, days: slice, sheets: list[list[Panel]], caption: str, size_pt: float
    ) -> list[Page]:
        """The pages of some dates: one, or several that face each other."""
        pages = []
        for number, panels in enumerate(sheets):
            angles = [n for n, own in enumerate(self._panels) if any(own is p for p in panels)]
            pages.append(
                Page(
                    self._pairs.title(days, angles if sheets[1:] else ()),
                    partial(self._compose, days, panels, caption),
                    self._context.span(days),
                    size_pt,
                    is_left=len(sheets) > 1 and not number,
                )
            )
        return pages

    def _compose(self, days: slice, panels: list[Panel], caption: str) -> Content:
        clock = self._pairs.clock()
        [table] = monthly.month_tables(clock, days, panels)
        return self._pairs.legend.content(clock, [replace(table, caption=caption)])
