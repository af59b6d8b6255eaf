"""The pages of each target's rising, transit and setting, every few nights."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count

from almanac.book.context import PageContext, divide, equal_parts
from almanac.book.fields import Printed
from almanac.book.wording.legend import Legend
from almanac.layout.fitting import least_height_pt
from almanac.layout.metrics import width_em
from almanac.layout.model import ABOVE, BELOW, MARKS, Column, Content, Page, Row, Table
from almanac.layout.tables.heads import columns_em
from almanac.sections.targets.figures import TargetFigures, event_fields
from almanac.sections.targets.summary import side_throughout

_STEPS = (1, 2, 5)  # Nights between rows. The smallest step that fits `_LINES` is used.
_LINES = 37
_LEAST_TYPE_SHARE = 0.93  # The type may be this much smaller, to make room for one more target.


class PassagePages:
    """The layout of one year's events: nights down, and targets side by side."""

    def __init__(self, context: PageContext, found: Sequence[TargetFigures], nights: slice) -> None:
        self._context, self._nights, words = context, nights, context.words
        length = nights.stop - nights.start
        self._step = next((step for step in _STEPS if length <= step * _LINES), _STEPS[-1])
        moving = (each for each in found if each.target.altitude_deg is None)  # No directions.
        self._panels = [panel for each in moving if (panel := self._panel(each))]
        month = max((words(f"short_months.{number + 1}") for number in range(12)), key=width_em)
        heads = (words("heads.night"),)
        self._stub = [Column(heads, sample=month, align="left"), Column(heads, sample="00–00")]

    def _panel(self, found: TargetFigures) -> list[Printed]:
        """A target's columns. Rising and setting are left out if it never crosses the horizon."""
        side = side_throughout(self._context, found, self._nights)
        keys = ["transit", "hours"] if side else ["rise", "transit", "set", "hours"]
        if side == "below" and not found.hours[self._nights].any():
            return []
        fields = self._context.calc.figures(event_fields)[found.target.name]
        columns = [fields[key].printed(self._context.words, found.target.name) for key in keys]
        return [self._with_its_marks(each) for each in columns]

    def _with_its_marks(self, printed: Printed) -> Printed:
        """The column with a sample that has room for the marks that its times need."""
        nights = slice(self._nights.start, self._nights.stop, self._step)
        texts = "\n".join(printed.cells(self._context.clock(by_night=True), nights)).split("\n")
        marks = max((text[len(text.rstrip(MARKS)) :] for text in texts), key=width_em)
        return printed._replace(
            column=printed.column._replace(sample=printed.column.sample + marks)
        )

    def _sheets(self) -> list[list[Printed]]:
        """The columns of each page, in as few pages as hold them, evenly filled."""
        paper = self._context.paper
        least_pt = max(_LEAST_TYPE_SHARE * paper.table_pt, paper.smallest_pt)
        room_em = paper.width_pt / least_pt - columns_em(self._stub)
        widths_em = [columns_em([each.column for each in panel]) for panel in self._panels]
        whole = slice(0, len(widths_em))
        splits = (equal_parts(whole, pages) for pages in count(1))
        parts = next(
            split
            for split in splits
            if len(split) >= whole.stop or all(sum(widths_em[part]) <= room_em for part in split)
        )
        return [[each for panel in self._panels[part] for each in panel] for part in parts]

    def _content(self, sheet: Sequence[Printed], nights: slice) -> Content:
        context, calc = self._context, self._context.calc
        clock = context.clock(by_night=True).cover(calc.nights.middles_utc_days[nights])
        texts = zip(*(each.cells(clock, nights) for each in sheet), strict=True)
        rows, month = [], ""
        for day, after, cells in zip(
            calc.dates[nights], calc.next_dates[nights], texts, strict=True
        ):
            is_new, month = month != context.words.short_month(day), context.words.short_month(day)
            stub = [month if is_new else "", f"{day.day}–{after.day:\u2007<2}"]
            lines = [cell.split("\n") for cell in (*stub, *cells)]
            depth = max(map(len, lines))
            first, *further = zip(*([*own, *[""] * depth][:depth] for own in lines), strict=True)
            has_gap = is_new or (self._step == 1 and day.day % 5 == 1 and day.day < 31)
            rows += [Row(first, gap=has_gap, day=day), *map(Row, further)]
        table = Table([*self._stub, *(each.column for each in sheet)], rows)
        return self._legend(table).content(clock, [table])

    def _legend(self, table: Table) -> Legend:
        words = self._context.words
        notes = [words("step_key", step=self._step)] if self._step > 1 else []
        if any(column.heads[-1] == words("heads.rise") for column in table.columns):
            notes += [words("rising_key"), self._context.dip_note]
        symbols = {ABOVE: words("stays_above"), BELOW: words("stays_below")}
        return Legend(words("subjects.passages"), [*notes, words("lines_key")], symbols)

    def _fits(self, sheet: Sequence[Printed], nights: slice) -> bool:
        """Whether these nights fit on one page, with at most one change of the clock."""
        paper, clock = self._context.paper, self._context.clock()
        if nights.stop - nights.start <= self._step:
            return True
        if len(clock.cover_lines(nights).changes) > 1:
            return False
        subtitle, key, blocks, *_ = self._content(sheet, nights)
        return least_height_pt(blocks, paper) <= paper.body_pt(subtitle, key)

    def _parts(self, sheet: Sequence[Printed]) -> list[slice]:
        """The nights of each page of these columns."""
        shown = range(self._nights.start, self._nights.stop, self._step)
        for pages in count(len(divide(slice(0, len(shown)), _LINES))):
            parts = [
                slice(shown[part][0], shown[part][-1] + 1, self._step)
                for part in equal_parts(slice(0, len(shown)), pages)
            ]
            if all(self._fits(sheet, part) for part in parts):
                break
        return parts

    def pages(self) -> Iterator[Page]:
        """The pages, for one group of targets after another; none if no target ever rises."""
        context = self._context
        for sheet in self._sheets() if self._panels else ():
            for nights in self._parts(sheet):
                content = partial(self._content, sheet, nights)
                yield Page(context.title(nights), content, size_pt=0.92 * context.paper.largest_pt)
