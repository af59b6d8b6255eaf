"""Tables with a line for each date, and a month to a page."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby
from math import ceil

from almanac.book.context import PageContext, equal_parts
from almanac.book.fields import Printed
from almanac.book.page_clock import PageClock
from almanac.layout.metrics import width_em
from almanac.layout.model import ABOVE, BELOW, Column, Row, Table
from almanac.layout.tables.heads import columns_em

Panel = Sequence[Printed]  # Columns that stay together.
Note = tuple[int, str]  # A sentence across the table, after this row of the dates.

_FEWEST_FOLDED = 8  # This many empty rows in a run become one line.


def date_panel(context: PageContext, *, by_night: bool) -> Panel:
    """The two columns that begin each line: the weekday, and the date or the night's two dates."""
    words, dates, next_dates = context.words, context.calc.dates, context.calc.next_dates
    heads = (words("heads.night" if by_night else "heads.date"),)

    def weekdays(clock: PageClock, rows: slice) -> list[str]:
        return [words.short_weekday(day) for day in dates[rows]]

    def numbers(clock: PageClock, rows: slice) -> list[str]:
        if not by_night:
            return [str(day.day) for day in dates[rows]]
        pairs = zip(dates[rows], next_dates[rows], strict=True)
        return [f"{first.day}–{second.day:\u2007<2}" for first, second in pairs]

    widest = max((words(f"short_weekdays.{number}") for number in range(1, 8)), key=width_em)
    return [
        Printed(Column(heads, sample=widest, align="left"), weekdays),
        Printed(Column(heads, sample="00–00" if by_night else "00"), numbers),
    ]


def begins_group(day: date) -> bool:
    """Whether a gap stands above this date's line: the 1st, the 6th and so on to the 26th."""
    return day.day % 5 == 1 and day.day < 31


def columns_of(panels: Iterable[Panel]) -> list[Column]:
    """The columns of these panels, from left to right."""
    return [each.column for panel in panels for each in panel]


def _clock_notes(clock: PageClock) -> list[Note]:
    """A note for each change of the clock: after the night of the change, or before its date."""
    calc = clock.calc
    return [
        (
            calc.nights.index(change.utc_days)
            if clock.by_night
            else calc.indices(change.day, change.day).start - 1,
            change.sentence(clock.words),
        )
        for change in clock.changes
    ]


def month_tables(
    clock: PageClock, rows: slice, *sheets: Sequence[Panel], notes: Sequence[Note] = ()
) -> list[Table]:
    """A table for each sheet of panels. All tables get the same rows, so facing pages line up."""
    printed = [[each for panel in panels for each in panel] for panels in sheets]
    # As [sheet][column][date][line].
    texts = [
        [[cell.split("\n") for cell in each.cells(clock, rows)] for each in own] for own in printed
    ]
    depths = [
        max(map(len, cells)) for cells in zip(*(c for own in texts for c in own), strict=True)
    ]
    placed = sorted(
        (min(max(after, rows.start - 1), rows.stop - 1), text)
        for after, text in (*_clock_notes(clock), *notes)
    )
    return [
        _with_totals(_table(clock, rows, own, cells, depths, placed), own, rows, clock)
        for own, cells in zip(printed, texts, strict=True)
    ]


def _table(
    clock: PageClock,
    rows: slice,
    printed: Sequence[Printed],
    texts: list[list[list[str]]],
    depths: list[int],
    notes: list[Note],
) -> Table:
    def notes_after(row: int) -> list[Row]:
        rest = [None] * (len(printed) - 1)
        return [Row([text, *rest], is_note=True) for after, text in notes if after == row]

    pictures = {i: each.pictures(rows) for i, each in enumerate(printed) if each.pictures}
    lines = notes_after(rows.start - 1)
    for number, (day, depth) in enumerate(zip(clock.calc.dates[rows], depths, strict=True)):
        padded = ([*column[number], *[""] * depth][:depth] for column in texts)
        first, *further = zip(*padded, strict=True)
        own = [(index, drawn[number]) for index, drawn in pictures.items()]
        lines += [Row(first, gap=begins_group(day), day=day, pictures=own), *map(Row, further)]
        lines += notes_after(rows.start + number)
    return Table([each.column for each in printed], lines)


def folded(table: Table, line_for: Callable[[date, date], str]) -> Table:
    """The table with one line in place of each long run of rows that are alike and have no figure.

    `line_for` gives the line's text from the run's first and last date.
    """

    def blanks(row: Row) -> Sequence[str | None] | None:
        has_figure = any(digit in (cell or "") for cell in row.cells[2:] for digit in "123456789")
        has_moon = any(table.columns[index].picture == "square" for index, _ in row.pictures)
        return None if has_figure or has_moon or not row.day else row.cells[2:]

    rows: list[Row] = []
    for cells, run in groupby(table.rows, key=blanks):
        own = list(run)
        is_empty = cells is not None and set(cells) <= {"", "0 00", ABOVE, BELOW}
        if is_empty and len(own) >= _FEWEST_FOLDED and own[0].day and own[-1].day:
            text = line_for(own[0].day, own[-1].day)
            line = Row([text, *[None] * (len(table.columns) - 1)], gap=True, is_note=True)
            own = [line._replace(day=own[0].day, last_day=own[-1].day)]
        elif rows and rows[-1].is_note and rows[-1].gap:
            own[0] = own[0]._replace(gap=True)
        rows += own
    return replace(table, rows=rows)


def _with_totals(table: Table, printed: Sequence[Printed], rows: slice, clock: PageClock) -> Table:
    totals = [each.total(rows) if each.total else "" for each in printed]
    if not any(totals):
        return table
    return replace(table, summary=[Row([clock.words("total"), None, *totals[2:]])])


def arrange(
    context: PageContext,
    stub: Panel,
    panels: Sequence[Panel],
    extras: Sequence[Panel] = (),
    *,
    in_pairs: bool = False,
) -> list[list[Panel]]:
    """The panels shared out over the pages of one month. `extras` are added where they fit.

    With `in_pairs`, several pages are made an even number if there are enough panels.
    """
    room_em = context.paper.width_pt / context.paper.table_pt - columns_em(columns_of([stub]))
    widest_em = max(columns_em(columns_of([panel])) for panel in panels)
    count = ceil(len(panels) / max(int(room_em / widest_em), 1))
    if in_pairs and 1 < count < len(panels):
        count += count % 2
    parts = equal_parts(slice(0, len(panels)), count)
    room_em -= widest_em * len(panels[parts[0]])
    fitting = []
    for extra in extras:
        room_em -= columns_em(columns_of([extra]))
        if room_em >= 0:
            fitting.append(extra)
    return [[stub, *panels[part], *fitting] for part in parts]


def size_pt(context: PageContext, sheets: Sequence[Sequence[Panel]]) -> float:
    """The size of type in which all these sheets fit across the page, or else the smallest."""
    paper, columns = context.paper, [columns_of(panels) for panels in sheets]
    return max(min(paper.size_for(columns_em(c), len(c)) for c in columns), paper.smallest_pt)
