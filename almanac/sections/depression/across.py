"""The twilight table with the angles down the page and a few days across it."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from functools import partial
from itertools import groupby
from math import ceil
from typing import NamedTuple

from almanac.book import daily
from almanac.book.context import divide
from almanac.book.grids import head_marks, uneventful
from almanac.book.grids.pairs import Pairs
from almanac.book.page_clock import PageClock
from almanac.book.wording import digits
from almanac.book.wording.clock_names import offset_text
from almanac.layout import measure
from almanac.layout.fitting import BLOCK_GAP_EM
from almanac.layout.heads import columns_em, with_broken_heads
from almanac.layout.metrics import width_em
from almanac.layout.model import ABOVE, Column, Content, Page, Row, Table

_FEWEST_DAYS, _MOST_DAYS = 4, 7
_AIR_EM = 0.5  # For each day, so that morning and evening do not run together.
_FEWEST_FOLDED = 6  # This many rows of one symbol are replaced by a sentence.
_FEWEST_UNEVENTFUL = 8  # This many days without a crossing become one summary page.


class _Line(NamedTuple):
    angles: slice  # One, or several that are folded into a sentence.
    symbol: str = ""  # The symbol of the folded angles.


class _Band(NamedTuple):
    """One table of a page: a few days, and the lines of angles that it has for them."""

    days: slice
    lines: list[_Line]


class Across:
    """The layout of the twilight table with the angles down the page and a few days across.

    `stub` has a row for each angle, in groups of `group` rows.
    """

    def __init__(self, pairs: Pairs, stub: Table, group: int) -> None:
        self._pairs, self._context, self._stub, self._group = pairs, pairs.context, stub, group
        self._words, calc = pairs.context.words, pairs.context.calc
        course = calc.figures(daily.course)
        self._foot = [
            daily.transit(calc, pairs.precision),
            *(course[key] for key in ("declination", "highest", "lowest")),
        ]
        self._notes = [self._words("course_key")]
        if pairs.by_night:
            self._notes.append(self._words("transit_key"))
        self._bold_note = self._words("bold_key") if any(row.bold for row in stub.rows) else ""

    # Composing a page.

    def _head(self, index: int) -> str:
        words, calc = self._words, self._context.calc
        day = calc.dates[index]
        if not self._pairs.by_night:
            return words("dates.day_head", weekday=words.weekday(day), day=day.day)
        return "\u00a0–\u00a0".join(
            words("dates.day_head", weekday=words.short_weekday(each), day=each.day)
            for each in (day, calc.next_dates[index])
        )

    def _day_columns(self, index: int, samples: Sequence[str]) -> list[Column]:
        day = self._context.calc.dates[index]
        return [c._replace(day=day) for c in self._pairs.columns(self._head(index), samples)]

    def _dated(self, column: Column, later: int) -> Column:
        """A day's column with one more line in its head, which names the date `later` days
        after.
        """
        assert column.day
        words, day = self._words, column.day + timedelta(later)
        dated = words("dates.day_head", weekday=words.short_weekday(day), day=day.day)
        return column._replace(heads=(column.heads[0], f"{column.heads[1]}\n{dated}"))

    def _folded(self, line: _Line, width: int) -> Row:
        first, *_, last = (row.cells[0] for row in self._stub.rows[line.angles])
        kind = self._context.config.angles.measure
        side = "above" if line.symbol == ABOVE else "below"
        text = self._words(f"{kind}.rows_{side}", first=first, last=last)
        return Row([text, *[None] * (width - 1)], gap=True, is_note=True)

    def _foot_row(self, name: str, texts: Sequence[str]) -> Row:
        stub = [None] * (len(self._stub.columns) - 1)
        return Row([name, *stub, *(cell for text in texts for cell in (text, None))])

    def _foot_rows(self, days: slice, clock: PageClock) -> list[Row]:
        rows = []
        for field in self._foot:
            texts = field.cells(clock, days)
            if field.unit.startswith("°"):
                texts = [digits.with_signs(text) for text in texts]
            rows.append(self._foot_row(self._words(f"heads.{field.key}"), texts))
        return rows

    def _clock_row(self, days: slice, clock: PageClock) -> Row:
        """The row of each day's offset from UTC, with an arrow where it changes."""
        calc, by_night, texts = self._context.calc, self._pairs.by_night, []
        for index in range(days.start, days.stop):
            noon_days = calc.days.noons_utc_days[index : index + 1]
            text = offset_text(int(calc.clock.offset_ms(noon_days)[0]) // 1000)
            for change in clock.changes:
                if by_night:
                    is_here = calc.nights.index(change.utc_days) == index
                else:
                    is_here = change.day == calc.dates[index]
                if is_here:
                    text = f"→\u00a0{offset_text(change.after.offset_s)}"
            texts.append(text)
        return self._foot_row(self._words("heads.clock"), texts)

    def _table(self, band: _Band, clock: PageClock, samples: Sequence[str]) -> Table:
        days, pairs, count = band.days, self._pairs, len(self._stub.rows)
        columns = [c for i in range(days.start, days.stop) for c in self._day_columns(i, samples)]
        events = [
            clock.passage_cells(p[days], days, pairs.precision) for p in pairs.events.values()
        ]
        by_column = [
            cells[first : first + count]
            for first in range(0, len(events[0]), count)
            for cells in events
        ]
        if self._may_be_dated(samples) and any(
            laters := [*map(head_marks.usual_dates_later, by_column)]
        ):
            columns = list(map(self._dated, columns, laters))
            by_column = [
                [head_marks.counted_from(cell, later) for cell in cells]
                for cells, later in zip(by_column, laters, strict=True)
            ]
        columns, rows = [*self._stub.columns, *columns], []
        for line in band.lines:
            if line.symbol:
                rows.append(self._folded(line, len(columns)))
                continue
            angle = line.angles.start
            row = self._stub.rows[angle]
            rows.append(row._replace(cells=[*row.cells, *(cells[angle] for cells in by_column)]))
        return Table(columns, rows, self._foot_rows(days, clock))

    def _may_be_dated(self, samples: Sequence[str]) -> bool:
        return self._pairs.heads_may_date and any("†" in each or "‡" in each for each in samples)

    def _compose(self, bands: Sequence[_Band], samples: Sequence[str]) -> Content:
        clock = self._pairs.clock()
        tables = [self._table(band, clock, samples) for band in bands]
        if clock.changes:
            tables = [
                Table(
                    table.columns, table.rows, [*table.summary, self._clock_row(band.days, clock)]
                )
                for band, table in zip(bands, tables, strict=True)
            ]
        has_bold = any(row.bold for table in tables for row in table.rows)
        bold_note = self._bold_note if has_bold else ""
        is_dated = any("\n" in table.columns[-1].heads[-1] for table in tables)
        dated_note = self._words("dated_key") if is_dated else ""
        return self._pairs.legend.content(clock, tables, dated_note, *self._notes, bold_note)

    # Planning the pages.

    def _band(self, days: slice) -> _Band:
        lines, first = [], 0
        for symbol, run in groupby(self._pairs.sole_symbols(days).tolist()):
            stop = first + len(list(run))
            if symbol and stop - first >= _FEWEST_FOLDED:
                lines.append(_Line(slice(first, stop), symbol))
            else:
                lines += [_Line(slice(angle, angle + 1)) for angle in range(first, stop)]
            first = stop
        return _Band(days, lines)

    def _most_days(self, samples: Sequence[str]) -> tuple[int, float]:
        """The number of days that fit across a page, and the size of their type in points."""
        paper, count = self._context.paper, len(self._context.calc.dates)
        labels = [self._words(f"heads.{field.key}") for field in self._foot]
        stub_em = max(columns_em(self._stub.columns), max(map(width_em, labels)) + 0.5)
        day_em = max(
            columns_em(self._day_columns(index, samples)) for index in range(count)[9:16] or [0]
        )
        day_em = max(day_em, width_em("+00° 00′ 00″") + 0.5)
        fitting = int((paper.width_pt / paper.table_pt - stub_em) / (day_em + _AIR_EM))
        most = max(min(fitting, _MOST_DAYS, count), 1)
        return most, paper.size_for(stub_em + most * day_em, len(self._stub.columns) + 2 * most)

    def _month(self, month: slice, samples: Sequence[str], most_days: int) -> Iterator[list[_Band]]:
        """The bands of each of a month's pages."""
        paper, columns = self._context.paper, self._day_columns(month.start, samples)
        notes = [*self._notes, self._bold_note]
        if self._may_be_dated(samples):
            columns = [self._dated(column, 0) for column in columns]
            notes.append(self._words("dated_key"))
        heads = with_broken_heads(Table([*self._stub.columns, *columns], [])).columns

        def room(days: slice) -> tuple[float, Table]:
            """The height in ems available on the page of these days, and an empty table."""
            clock = self._pairs.clock().cover_lines(days)
            marks = "† ‡ *" if any(s[-1] != "0" for s in (*samples, self._foot[0].sample)) else ""
            room_pt = self._pairs.legend.room_pt(paper, clock, *notes, marks=marks)
            foot = [Row([])] * len(self._foot)
            if clock.changes:
                foot.append(Row([]))
            return room_pt / paper.table_pt, Table(heads, [], foot)

        def fits(bands: Sequence[_Band], share: float = 1) -> bool:
            room_em, empty = room(slice(bands[0].days.start, bands[-1].days.stop))
            lines = [line for band in bands for line in band.lines]
            gaps = sum(
                bool(line.symbol) or self._stub.rows[line.angles.start].gap for line in lines
            )
            rows_em = (len(lines) + measure.GAP_PITCHES * gaps) * measure.TIGHTEST_PITCH_EM
            frame_em = measure.height(empty).at(measure.TIGHTEST_PITCH_EM) + BLOCK_GAP_EM
            return bool(rows_em + len(bands) * frame_em - BLOCK_GAP_EM <= share * room_em)

        def packed(share: float) -> list[list[_Band]]:
            pages = [[bands[0]]]
            for band in bands[1:]:
                if fits([*pages[-1], band], share):
                    pages[-1].append(band)
                else:
                    pages.append([band])
            return pages

        bands = [self._band(days) for days in divide(month, most_days)]
        pages = packed(1)
        if 1 < len(pages) < len(bands):  # As even as they can be, with no more pages.
            evener = (packed(share) for share in (0.55, 0.65, 0.75, 0.85, 1))
            equal = [
                [self._band(part) for part in divide(days, most_days)]
                for days in divide(month, ceil((month.stop - month.start) / len(pages)))
            ]
            is_equal = len(equal) == len(pages) and all(map(fits, equal))
            pages = equal if is_equal else next(each for each in evener if len(each) <= len(pages))
        for page in pages:
            days = slice(page[0].days.start, page[-1].days.stop)
            if not fits(page):
                room_em, empty = room(days)
                most_rows = measure.row_capacity(empty, room_em, self._group)
                for part in divide(slice(0, len(page[0].lines)), most_rows):
                    yield [_Band(days, page[0].lines[part])]
                continue
            # As many bands as the page holds, unless they would get too few days.
            narrower = (
                [self._band(part) for part in divide(days, width)]
                for width in range(_FEWEST_DAYS, most_days)
            )
            yield next(filter(fits, narrower), page)

    def _runs(self) -> Iterator[tuple[slice, bool]]:
        """The dates in runs, each with whether it is a long run without crossings (one page)."""
        is_busy = [bool(day.any()) for day in self._pairs.is_crossed.swapaxes(0, 1)]
        shrunk: list[bool] = []
        for busy, run in groupby(is_busy):
            count = len(list(run))
            shrunk += [not busy and count >= min(_FEWEST_UNEVENTFUL, len(is_busy))] * count
        first = 0
        for is_shrunk, run in groupby(shrunk):
            stop = first + len(list(run))
            yield slice(first, stop), is_shrunk
            first = stop

    def pages(self) -> list[Page]:
        """The pages of the period, on which a long run without a crossing shrinks to one page."""
        context, pages, runs = self._context, [], list(self._runs())
        # One type for all months; but a month without marks may have room for a day more.
        plans = {}
        for month in (m for run, is_shrunk in runs if not is_shrunk for m in context.months(run)):
            samples = tuple(self._pairs.samples(month))
            plans[month.start] = samples, *self._most_days(samples)
        size_pt = min((size_pt for _, _, size_pt in plans.values()), default=None)
        for run, is_shrunk in runs:
            if is_shrunk:
                pages.append(uneventful.page(self._pairs, run))
                continue
            for month in context.months(run):
                samples, most_days, _ = plans[month.start]
                for bands in self._month(month, samples, most_days):
                    days = slice(bands[0].days.start, bands[-1].days.stop)
                    compose = partial(self._compose, bands, samples)
                    pages.append(Page(context.title(days), compose, context.span(days), size_pt))
        return pages
