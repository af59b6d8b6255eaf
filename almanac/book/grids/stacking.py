"""Puts blocks of any height on as few pages as hold them."""

from collections.abc import Callable, Sequence

from almanac.layout.fitting import least_height_pt
from almanac.layout.model import Block, Content
from almanac.layout.paper import Paper


def stack(
    groups: Sequence[Sequence[Block]], content: Callable[[Sequence[Block]], Content], paper: Paper
) -> list[Content]:
    """The contents of the fewest pages that hold the blocks in order, evenly filled.

    A group stays together. `content` makes one page.
    """

    def filled(some: Sequence[Block]) -> float:
        page = content(some)
        return least_height_pt(some, paper) / paper.body_pt(page.subtitle, page.key)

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
