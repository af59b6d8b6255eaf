"""The thumb index: tabs at the outer edge, which step down the page by section and by month."""

from typing import NamedTuple

from almanac.layout.metrics import shorten, width_em
from almanac.layout.model import Page
from almanac.output.plan import Book, Chapter

_SECTIONS_SHARE = 0.42  # Of the page's height; the months have the rest.


class Thumb(NamedTuple):
    """One tab of the thumb index, at the outer edge of a page."""

    kind: str  # "section" or "month".
    top_pt: float  # From the top of the type area.
    length_pt: float
    text: str


def thumbs(book: Book, chapter: Chapter, page: Page) -> list[Thumb]:
    """The tabs of a page: one for its chapter, and one for its months if it has dates."""
    height_pt, words = book.context.paper.height_pt, book.words
    size_pt = book.context.paper.label_pt
    upper_pt = _SECTIONS_SHARE * height_pt
    title = shorten(chapter.title, 0.6 * upper_pt / size_pt)
    length_pt = (width_em(title, "bold") + 1.6) * size_pt
    share = book.chapters.index(chapter) / max(len(book.chapters) - 1, 1)
    found = [Thumb("section", share * (upper_pt - length_pt - 6), length_pt, title)]
    if page.dates:
        (first, last), slot_pt = page.dates, (height_pt - upper_pt) / 12
        count = (last.month - first.month) % 12 + 1
        names = dict.fromkeys(words.short_month(day) for day in page.dates)
        # A page that runs on into the next year has its tab end with December's.
        top_pt = upper_pt + min(first.month - 1, 12 - count) * slot_pt
        found.append(Thumb("month", top_pt, count * slot_pt, "–".join(names)))
    return found
