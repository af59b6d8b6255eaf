"""Divides the pages that do not fit in the smallest type that their paper allows.

Sections plan their pages for the usual type and margins. Large print and a binding margin leave
less room, so a page may become several.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from almanac.book.context import PageContext, equal_parts
from almanac.book.grids.stacking import stack
from almanac.layout.fitting import fits
from almanac.layout.model import Block, Content, Page, Table
from almanac.layout.tables import cutting

_FURTHER_TRIES = 2  # Shorter parts may share a page, and so need fewer pages.


def _pages_of_rows(context: PageContext, content: Content, rows: slice) -> list[Content]:
    """The pages for some rows of a page's last table. The other blocks go with the first rows."""
    *lead, last = content.blocks
    assert content.remake
    notes = []
    if isinstance(last, Table):
        has_total = any(row.cells[0] == context.words("total") for row in last.summary)
        if has_total and rows.start and rows.stop == len(last.rows):
            notes.append(context.words("total_key"))
        last = cutting.with_rows(last, rows)
    remake = content.remake

    def page(blocks: Sequence[Block]) -> Content:
        has_summary = any(isinstance(block, Table) and block.summary for block in blocks)
        return remake(blocks, *(notes if has_summary else ()))

    blocks = [last] if rows.start else [*lead, last]
    return stack([[block] for block in blocks], page, context.paper, may_cut_rows=False)


def _layouts(
    context: PageContext, contents: Sequence[Content]
) -> Iterator[list[tuple[slice, list[Content]]]]:
    """Ways to divide a page or a spread, with ever fewer rows together. Each has rows and pages."""
    last = contents[0].blocks[-1]
    starts = cutting.line_starts(last) if isinstance(last, Table) else [0, 1]
    for count in range(1, len(starts)):
        parts = equal_parts(slice(0, len(starts) - 1), count)
        yield [
            (rows, [page for each in contents for page in _pages_of_rows(context, each, rows)])
            for rows in (slice(starts[part.start], starts[part.stop]) for part in parts)
        ]


def _best_layout(
    context: PageContext, contents: Sequence[Content]
) -> list[tuple[slice, list[Content]]]:
    fitting = []
    for layout in _layouts(context, contents):
        if all(fits(page, context.paper) for _, pages in layout for page in pages):
            fitting.append(layout)
        if len(fitting) > _FURTHER_TRIES:
            break
    return min(fitting or [layout], key=lambda each: sum(len(pages) for _, pages in each))


def _with_its_dates(context: PageContext, page: Page, table: Block, rows: slice) -> Page:
    """The page with the title and the dates of only these rows, if they are dated rows."""
    if not (isinstance(table, Table) and page.dates) or rows == slice(0, len(table.rows)):
        return page
    if not (days := [day for row in table.rows[rows] for day in (row.day, row.last_day) if day]):
        return page
    return replace(page, title=context.dated_title(days[0], days[-1]), dates=(days[0], days[-1]))


def _divided(context: PageContext, spread: Sequence[Page]) -> Iterator[Page]:
    contents = [page.compose() for page in spread]
    if all(fits(content, context.paper) for content in contents):
        yield from spread
        return
    for rows, parts in _best_layout(context, contents):
        page = _with_its_dates(context, spread[0], contents[0].blocks[-1], rows)
        for number, content in enumerate(parts):
            is_left = len(parts) % 2 == 0 and number % 2 == 0 and len(spread) > 1
            yield replace(page, compose=partial(Content, *content), is_left=is_left)


def fitted(context: PageContext, pages: Sequence[Page]) -> list[Page]:
    """A section's pages, with several in place of each page or spread that does not fit."""
    found: list[Page] = []
    waiting = iter(pages)
    for page in waiting:
        is_spread = page.is_left and page.compose().facing
        found += _divided(context, [page, next(waiting)] if is_spread else [page])
    return found
