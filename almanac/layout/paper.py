"""The papers, with their margins and type sizes. Lengths are in points."""

from typing import NamedTuple

from almanac.layout.compact import GAP_STEP_EM, gap
from almanac.layout.metrics import width_em, wrap

SYMBOL_GAP = "\u2003"  # In a line of a key, it separates a symbol from its meaning.
LEADING = 1.25  # Of running text, in ems.
TRACKING_EM = 0.06  # Of the line under the title.
_TITLE_TRACKING_EM = 0.12
_AIR_EM = 0.4
_MM = 72 / 25.4


class Paper(NamedTuple):
    """A size of paper with its margins and its sizes of type, all in points."""

    css_size: str
    sheet_width_pt: float
    sheet_height_pt: float
    inner_pt: float  # The side that is bound.
    outer_pt: float
    top_pt: float  # Holds the running head.
    bottom_pt: float  # Holds the edition mark.
    title_pt: float
    note_pt: float  # Running head, subtitle and key.
    table_pt: float  # Tables are planned for this size, and grow where there is room.
    largest_pt: float
    smallest_pt: float = 7.5  # Of a table's figures. A table that needs smaller type is divided.
    label_pt: float = 7.5  # The foot of the page, and the tabs.

    @property
    def width_pt(self) -> float:
        """The width of the type area, between the inner and the outer margin."""
        return self.sheet_width_pt - self.inner_pt - self.outer_pt

    @property
    def height_pt(self) -> float:
        """The height of the type area, between the top and the bottom margin."""
        return self.sheet_height_pt - self.top_pt - self.bottom_pt

    @property
    def most_em(self) -> float:
        """The width of the widest table that fits, in ems of the smallest type."""
        return self.width_pt / self.smallest_pt

    def size_for(self, natural_em: float, column_count: int) -> float:
        """The size of type, in points, for a table whose least width is `natural_em`.

        Spare width goes to the gutters first. Only then does the type grow beyond the planned size.
        """
        airy_pt = self.width_pt / (natural_em + _AIR_EM * column_count)
        return min(max(airy_pt, self.table_pt), self.width_pt / natural_em, self.largest_pt)

    def title_size_pt(self, title: str) -> float:
        """The size of a title's type: the usual one, or less if it would not fit one line."""
        needed_em = width_em(title.upper()) + _TITLE_TRACKING_EM * len(title)
        return min(self.title_pt, self.width_pt / needed_em)

    def argument_lines(self, subtitle: str) -> list[str]:
        """The subtitle in capitals, broken into lines. Stations' templates use this name."""
        return wrap(subtitle.upper(), self.width_pt / self.note_pt, "regular", TRACKING_EM)

    def key_lines(self, key: str) -> list[str]:
        """The key at the foot of a page, broken into lines. Its symbols stand out on the left."""
        entries = [line.rpartition(SYMBOL_GAP) for line in key.splitlines()]
        indent_em = max((width_em(symbol) + 0.8 for symbol, *_ in entries if symbol), default=0)
        lines = []
        for symbol, _, text in entries:
            for number, line in enumerate(wrap(text, self.width_pt / self.note_pt - indent_em)):
                start = "" if number else symbol
                lines.append(start + gap(int((indent_em - width_em(start)) / GAP_STEP_EM)) + line)
        return lines

    def head_pt(self, subtitle: str) -> float:
        """The height of the title and the subtitle, with the space under them."""
        return (
            1.5 * self.title_pt
            + (len(self.argument_lines(subtitle)) * LEADING + 0.8) * self.note_pt
        )

    def body_pt(self, subtitle: str, key: str) -> float:
        """The height that is left for a page's blocks between its subtitle and its key."""
        key_pt = (len(self.key_lines(key)) * LEADING + 0.7) * self.note_pt
        return self.height_pt - self.head_pt(subtitle) - key_pt


PAPERS = {
    "a4": Paper("A4", 210 * _MM, 297 * _MM, 20 * _MM, 13 * _MM, 20 * _MM, 16 * _MM, 15, 8, 8.4, 11),
    "letter": Paper("letter", 612, 792, 22 * _MM, 15 * _MM, 18 * _MM, 15 * _MM, 15, 8, 8.4, 11),
    "a5": Paper("A5", 148 * _MM, 210 * _MM, 13 * _MM, 8 * _MM, 13 * _MM, 11 * _MM, 11, 7.5, 7.5, 9),
}
# Large print: the title, the key, the tables, and the largest that tables may grow to.
_LARGE, _LARGE_ON_A5 = (18, 9.5, 11, 13), (13, 8.5, 10, 11.5)
POSTER = Paper("A2", 420 * _MM, 594 * _MM, 22 * _MM, 22 * _MM, 20 * _MM, 20 * _MM, 40, 13, 13, 13)


def paper_of(name: str, type_size: str, binding_margin_mm: float) -> Paper:
    """One of `PAPERS`, in "normal" or "large" type, with at least this inner margin."""
    paper = PAPERS[name]
    paper = paper._replace(inner_pt=max(paper.inner_pt, binding_margin_mm * _MM))
    if type_size == "normal":
        return paper
    title_pt, note_pt, table_pt, largest_pt = _LARGE_ON_A5 if name == "a5" else _LARGE
    return paper._replace(
        title_pt=title_pt,
        note_pt=note_pt,
        table_pt=table_pt,
        largest_pt=largest_pt,
        smallest_pt=table_pt,
        label_pt=note_pt,
    )
