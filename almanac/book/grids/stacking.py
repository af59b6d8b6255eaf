"""Puts blocks of any height on as few pages as hold them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from almanac.book.context import equal_parts
from almanac.layout.fitting import least_height_pt
from almanac.layout.model import Block, Content, Statement, Table
from almanac.layout.paper import Paper
from almanac.layout.tables import cutting


def _narrow(block: Block, paper: Paper) -> Sequence[Block]:
    """The block, or its parts if it is a table that is too wide for the paper."""
    return cutting.narrow_parts(block, paper.most_em) if isinstance(block, Table) else [block]


def _ever_shorter(block: Block) -> Iterator[list[Block]]:
    """The block whole, then cut into two parts, into three, and so on."""
    yield [block]
    if isinstance(block, Table):
        starts = cutting.line_starts(block)
        for count in range(2, len(starts)):
            parts = equal_parts(slice(0, len(starts) - 1), count)
            yield [cutting.with_rows(block, slice(starts[p.start], starts[p.stop])) for p in parts]
    elif isinstance(block, Statement):
        yield [replace(block, text=text) for text in block.text.split("\n")]


def stack(
    groups: Sequence[Sequence[Block]],
    content: Callable[[Sequence[Block]], Content],
    paper: Paper,
    *,
    may_cut_rows: bool = True,
) -> list[Content]:
    """The contents of the fewest pages that hold the blocks in order, evenly filled.

    A group stays together if one page can hold it. A block that no page holds is divided.
    `content` makes one page.
    """

    def filled(some: Sequence[Block]) -> float:
        page = content(some)
        return least_height_pt(some, paper) / paper.body_pt(page.subtitle, page.key)

    def short_enough(block: Block) -> list[Block]:
        for parts in _ever_shorter(block):
            if not may_cut_rows or all(filled([part]) <= 1 for part in parts):
                break
        return parts

    def fitting(group: Sequence[Block]) -> list[list[Block]]:
        blocks = [part for block in group for part in _narrow(block, paper)]
        if filled(blocks) <= 1:
            return [blocks]
        return [[part] for block in blocks for part in short_enough(block)]

    groups = [part for group in groups for part in fitting(group)]

    def packed(share: float) -> list[list[Block]]:
        pages = [list(groups[0])]
        for group in groups[1:]:
            if filled([*pages[-1], *group]) <= share:
                pages[-1] += group
            else:
                pages.append(list(group))
        return pages

    pages = packed(1)
    if len(pages) > 1:
        evener = (packed(share) for share in (0.6, 0.7, 0.8, 0.9, 1))
        pages = next(each for each in evener if len(each) <= len(pages))
    return [content(page) for page in pages]
