"""Whether a page's plan fits its paper, without the cost of typesetting."""

from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.layout import metrics
from almanac.layout.body import PageBody
from almanac.layout.compact import MEANINGS
from almanac.layout.emphasis import unmarked
from almanac.layout.fitting import arrange
from almanac.output.plan import Book
from support.pages import least_sizes_pt


def filled(page, paper, text_pt=7.5, figures_pt=7.5):
    """The share of the page that is used, having checked that it is legible and fits."""
    content = page.compose()
    body, room_pt = (
        PageBody(*arrange(content, paper, page.size_pt), paper),
        paper.body_pt(content.subtitle, content.key),
    )
    assert body.used_pt <= room_pt + 0.01
    assert paper.title_size_pt(page.title) >= text_pt, page.title
    for run_ in body.runs:
        assert run_.size_pt >= figures_pt, page
        printed = unmarked(run_.text).translate(str.maketrans(MEANINGS))
        assert not metrics.missing_characters(printed)
        for line in run_.text.split("\n"):
            assert metrics.width_em(line, run_.style) * run_.size_pt <= paper.width_pt
    return body.used_pt / room_pt


def every_page_fits(config):
    book = Book(PageContext(Calculation(config)))
    for page in (page for chapter in book.chapters for page in chapter.pages):
        filled(page, book.context.paper, *least_sizes_pt(vars(config.book)))
