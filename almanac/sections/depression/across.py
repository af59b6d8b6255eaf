"""The twilight table with the angles down the page and a few days across it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import groupby
from math import ceil
from typing import NamedTuple

from almanac.book import daily
from almanac.book.context import divide, equal_parts
from almanac.book.grids import uneventful
from almanac.book.grids.pairs import Pairs
from almanac.book.page_clock import PageClock
from almanac.book.wording import digits
from almanac.book.wording.clock_names import offset_text
from almanac.layout.fitting import BLOCK_GAP_EM
from almanac.layout.metrics import width_em
from almanac.layout.model import ABOVE, Column, Content, Page, Row, Table
from almanac.layout.tables import measure
from almanac.layout.tables.heads import columns_em, with_broken_heads

_FEWEST_DAYS, _MOST_DAYS = 4, 7
_AIR_EM = 0.5  # For each day, so that no time is close to the rule beside it.
_LEAST_TYPE_SHARE = 0.975  # The type may be this much smaller, to make room for one more day.
_FEWEST_FOLDED = 6  # This many rows of one symbol are replaced by a sentence.
_FEWEST_UNEVENTFUL = 8  # This many days without a crossing become one summary page.


class _Line(NamedTuple):
    angles: slice  # One, or several that are folded into a sentence.
    symbol: str = ""  # The symbol of the folded angles.


class _Band(NamedTuple):
    """One table of a page: a few days, and the lines of angles that it has for them."""

    days: slice
    lines: list[_Line]


_Leaf = list[_Band]  # The tables of one page.


def _facing_parts(band: _Band, fits: Callable[..., bool]) -> list[_Band]:
    """A band's lines shared among the fewest pairs of pages that hold them."""
    for count in range(2, len(band.lines) + 2, 2):
        parts = equal_parts(slice(0, len(band.lines)), min(count, len(band.lines)))
        bands = [_Band(band.days, band.lines[part]) for part in parts]
        if all(fits([each]) for each in bands):
            break
    return bands


class Across:
    """The layout of the twilight table with the angles down the page and a few days across.

    `stub` has a row for each angle. `bold_note` gives the key's sentence on some bold angles.
    """

    def __init__(self, pairs: Pairs, stub: Table, bold_note: Callable[[list[int]], str]) -> None:
        self._pairs, self._context, self._stub = pairs, pairs.context, stub
        self._legend, self._bold_note = replace(pairs.legend, dated_by="column"), bold_note
        self._words, calc = pairs.context.words, pairs.context.calc
        course = calc.figures(daily.course)
        self._foot = [
            daily.transit(calc, pairs.precision),
            *(course[key] for key in ("declination", "highest", "lowest")),
        ]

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

    def _folded(self, line: _Line, width: int) -> Row:
        limits = self._pairs.limits
        # Listed angles may be in any order, and the sentence must cover them all.
        ends = (
            pick(range(len(limits))[line.angles], key=limits.__getitem__) for pick in (min, max)
        )
        first, last = (self._stub.rows[angle].cells[0] for angle in sorted(ends))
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
        columns, rows = [*self._stub.columns, *columns], []
        for line in band.lines:
            if line.symbol:
                rows.append(self._folded(line, len(columns)))
                continue
            angle = line.angles.start
            row = self._stub.rows[angle]
            rows.append(row._replace(cells=[*row.cells, *(cells[angle] for cells in by_column)]))
        return Table(columns, rows, self._foot_rows(days, clock))

    def _notes(self, angles: Sequence[int]) -> list[str]:
        """The notes for the key of a page that has a row for each of these angles."""
        bold = [angle for angle in angles if self._stub.rows[angle].bold]
        own = (self._pairs.limits[angle].note for angle in angles)
        return [*own, self._bold_note(bold) if bold else "", self._words("course_key")]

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
        angles = {line.angles.start for band in bands for line in band.lines if not line.symbol}
        return self._legend.content(clock, tables, *self._notes(sorted(angles)))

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
        least_pt = max(_LEAST_TYPE_SHARE * paper.table_pt, paper.smallest_pt)
        fitting = int((paper.width_pt / least_pt - stub_em) / (day_em + _AIR_EM))
        most = max(min(fitting, _MOST_DAYS, count), 1)
        airy_pt = paper.width_pt / (stub_em + most * (day_em + _AIR_EM))
        size_pt = paper.size_for(stub_em + most * day_em, len(self._stub.columns) + 2 * most)
        return most, min(size_pt, max(airy_pt, least_pt))

    def _fit_test(self, month: slice, samples: Sequence[str]) -> Callable[..., bool]:
        """A function that tells whether some bands of a month fit a page, or a share of a page."""
        paper, pairs = self._context.paper, self._pairs
        columns = [*self._stub.columns, *self._day_columns(month.start, samples)]
        heads = with_broken_heads(Table(columns, [])).columns
        signs = pairs.signs(month) | set(self._foot[0].cells(pairs.clock(), month))
        notes = self._notes(range(len(pairs.limits)))

        @cache
        def room(first: int, stop: int) -> tuple[float, float]:
            """The height of the page of these days, and that of a table without rows, in ems."""
            clock = pairs.clock().cover_lines(slice(first, stop))
            empty = self._legend.planned(clock, signs, *notes)
            foot = [Row([])] * (len(self._foot) + bool(clock.changes))
            frame_em = measure.height(Table(heads, [], foot)).at(measure.TIGHTEST_PITCH_EM)
            return paper.body_pt(empty.subtitle, empty.key) / paper.table_pt, frame_em

        def fits(bands: Sequence[_Band], share: float = 1) -> bool:
            room_em, frame_em = room(bands[0].days.start, bands[-1].days.stop)
            lines = [line for band in bands for line in band.lines]
            gaps = sum(
                bool(line.symbol) or self._stub.rows[line.angles.start].gap for line in lines
            )
            rows_em = (len(lines) + measure.GAP_PITCHES * gaps) * measure.TIGHTEST_PITCH_EM
            frames_em = len(bands) * (frame_em + BLOCK_GAP_EM) - BLOCK_GAP_EM
            return bool(rows_em + frames_em <= share * room_em)

        return fits

    def _packed(self, month: slice, most_days: int, fits: Callable[..., bool]) -> list[list[_Band]]:
        """The month's bands on the fewest pages, evenly filled. A band may be too long for one."""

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
        return pages

    def _month(self, month: slice, samples: Sequence[str], most_days: int) -> Iterator[list[_Leaf]]:
        """For each group of the month's days, its one page or its pages that face each other."""
        fits = self._fit_test(month, samples)
        for page in self._packed(month, most_days, fits):
            if not fits(page):
                yield [[part] for part in _facing_parts(page[0], fits)]
                continue
            # As many bands as the page holds, unless they would get too few days.
            days = slice(page[0].days.start, page[-1].days.stop)
            narrower = (
                [self._band(part) for part in divide(days, width)]
                for width in range(_FEWEST_DAYS, most_days)
            )
            yield [next(filter(fits, narrower), page)]

    def _pages_of(
        self, leaves: list[_Leaf], samples: Sequence[str], size_pt: float
    ) -> Iterator[Page]:
        """The pages of one group of days. If they are several, each title names its angles."""
        every = range(len(self._pairs.limits))
        for number, bands in enumerate(leaves):
            days = slice(bands[0].days.start, bands[-1].days.stop)
            angles = [angle for line in bands[0].lines for angle in every[line.angles]]
            yield Page(
                self._pairs.title(days, angles if leaves[1:] else ()),
                partial(self._compose, bands, samples),
                self._context.span(days),
                size_pt,
                is_left=len(leaves) > 1 and not number,
            )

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
        # One type for all months, except those that need less than the planned size.
        plans = {}
        for month in (m for run, is_shrunk in runs if not is_shrunk for m in context.months(run)):
            samples = tuple(self._pairs.samples(month))
            plans[month.start] = samples, *self._most_days(samples)
        common_pt = max(min((pt for *_, pt in plans.values()), default=0), context.paper.table_pt)
        for run, is_shrunk in runs:
            if is_shrunk:
                pages.append(uneventful.page(self._pairs, run))
                continue
            for month in context.months(run):
                samples, most_days, size_pt = plans[month.start]
                for leaves in self._month(month, samples, most_days):
                    pages += self._pages_of(leaves, samples, min(size_pt, common_pt))
        return pages
