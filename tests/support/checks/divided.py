"""A book in large print or with a binding margin: dividing its tables must lose and move nothing."""

from collections import Counter
from unittest import mock

import almanac
from almanac.book.grids import stacking
from almanac.output import plan
from support.checks import furniture
from support.pages import check_drawing, html_sheets
from support.reader import title_dates


def _figures(sheets):
    """Each text of the tables, with all that says what it is: month, caption, row and heads."""
    found = Counter()
    for sheet, table in ((each, table) for each in sheets for table in each.tables):
        span = title_dates(sheet.title)
        place = span and f"{span[0]:%Y-%m}", table.caption
        has_stub = not table.caption.startswith(("Phases of", "On "))
        for number, line in enumerate([*table.lines, *table.foot]):
            cells = list(line.items())
            name = cells.pop(0)[1] if has_stub else number
            found.update((*place, name, heads, text) for heads, text in cells if text)
        found.update((*place, line[table.columns[0]], heads) for line, heads, _ in table.pictures)
        found |= Counter((*place, text) for _, text in table.notes)
    return found


def judge_against_the_whole(judge, book, folder):
    """Compares each section with the same pages undivided, and returns those for the other checks."""
    with (
        mock.patch.object(plan, "fitted", lambda context, pages: pages),
        mock.patch.object(stacking, "_narrow", lambda block, paper: [block]),
        mock.patch.object(stacking, "_ever_shorter", lambda block: [[block]]),
    ):
        whole = html_sheets(almanac.build(judge.path, folder, formats="html")[0])
    assert list(book) == list(whole)
    for name, sheets in book.items():
        assert _figures(sheets) == _figures(whole[name]), name
        for part in ("statements", "drawings"):
            own, theirs = ([getattr(s, part) for s in each] for each in (sheets, whole[name]))
            assert bool(any(own)) == bool(any(theirs))
        for sheet in sheets:
            furniture.key(sheet)
            for svg in sheet.drawings:
                check_drawing(svg)
            for line in (line for table in sheet.tables for line in table.lines):
                stub = next(iter(line.values()))
                if name in ("nights", "windows", "soundings") and ("Night",) in line:
                    judge.reader(sheet).day(stub)  # It is among the title's dates.
    judge.readers.clear()
    return whole
