"""The pages of the targets: for each year its picture, its summary, and its events."""

from collections.abc import Sequence
from functools import partial

from almanac.book.context import PageContext, divide
from almanac.book.grids.stacking import stack
from almanac.book.wording.legend import Legend
from almanac.layout.drawing import Drawing
from almanac.layout.model import Block, Content, Page
from almanac.sections.targets import figures
from almanac.sections.targets.passages import PassagePages
from almanac.sections.targets.strips import Strips, most_strips
from almanac.sections.targets.summary import Summary


def _overview(context: PageContext, nights: slice) -> list[Content]:
    """The picture and the summary, on as few pages as hold them."""
    words, found = context.words, context.calc.figures(figures.compute)

    def content(blocks: Sequence[Block]) -> Content:
        is_drawn = [isinstance(block, Drawing) for block in blocks]
        notes = [words("observable_key")]
        if any(is_drawn):
            notes.append(words("strips_key"))
        if not all(is_drawn):
            notes.append(words("summary_key"))
        subject = words("subjects.strips" if all(is_drawn) else "subjects.summary")
        return Legend(subject, notes).content(context.clock(), blocks)

    subtitle, key, *_ = content([Drawing(0, 0, 0, "")])
    room_pt = context.paper.body_pt(subtitle, key) - 1
    shown = [each for each in found if each.hours[nights].any()]
    parts = divide(slice(0, len(shown)), most_strips(context, room_pt))
    drawings = [Strips(context, nights, shown[part], room_pt).drawing for part in parts]
    blocks = [*drawings, *Summary(context, found, nights).blocks()]
    return stack([[block] for block in blocks], content, context.paper)


def pages(context: PageContext) -> list[Page]:
    """The targets' pages, year by year."""
    found, pages = context.calc.figures(figures.compute), []
    for start, end in context.config.period.years():
        nights, title = context.calc.indices(start, end), context.period_title(start, end)
        pages += [Page(title, partial(Content, *each)) for each in _overview(context, nights)]
        pages += PassagePages(context, found, nights).pages()
    return pages
