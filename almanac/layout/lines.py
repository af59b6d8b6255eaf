"""Gathers words at given places into few boxes of padded text.

WeasyPrint's run time grows with the number of boxes. So a table row is one line of text, in which
gaps of known widths bring each figure to its place.
"""

from collections import defaultdict
from typing import NamedTuple

from almanac.layout.compact import GAP_STEP_EM, compact, gap
from almanac.layout.metrics import width_em

Word = tuple[float, str, float]  # Its left edge in points, its text, and its width in ems.


class Run(NamedTuple):
    """Evenly spaced lines in one type, which can share a box."""

    skip_pt: float  # From the foot of the run before; may be negative.
    leading_pt: float
    size_pt: float
    style: str
    text: str


class _Place(NamedTuple):
    box: int  # Lines of different numbers never share a box.
    middle_pt: float
    size_pt: float
    style: str


def _follows(group: list[_Place], line: _Place) -> bool:
    last = group[-1]
    step_pt = line.middle_pt - last.middle_pt
    is_even = len(group) == 1 or abs(group[1].middle_pt - group[0].middle_pt - step_pt) < 0.025
    return is_even and step_pt > 0 and line._replace(middle_pt=last.middle_pt) == last


class Lines:
    """The words of a page's body, gathered into lines by their height and their type."""

    def __init__(self) -> None:
        self._words: dict[_Place, list[Word]] = defaultdict(list)

    def at(self, middle_pt: float, size_pt: float, style: str, box: int = 0) -> list[Word]:
        """The list of the words in one line. The caller may append to it."""
        return self._words[_Place(box, round(middle_pt, 2), size_pt, style)]

    def put(
        self,
        x: float,
        middle_pt: float,
        text: str,
        share: float,
        size_pt: float,
        style: str = "regular",
        box: int = 0,
    ) -> None:
        """Adds a text to a line, so that `share` of its width lies to the left of `x`."""
        text_em = width_em(text, style)
        word = (x - share * text_em * size_pt, text, text_em)
        self.at(middle_pt, size_pt, style, box).append(word)

    def _text(self, line: _Place) -> str:
        parts: list[str] = []
        x_em = 0.0
        for left_pt, text, text_em in sorted(self._words[line]):
            steps = max(round((left_pt / line.size_pt - x_em) / GAP_STEP_EM), 0)
            parts += (gap(steps), text)
            x_em += steps * GAP_STEP_EM + text_em
        return "".join(parts)

    def runs(self, usual_leading_pt: float) -> list[Run]:
        """The lines as runs, from the top down. A lone line takes the usual leading."""
        groups: list[list[_Place]] = []
        for line in sorted(place for place, words in self._words.items() if words):
            if groups and _follows(groups[-1], line):
                groups[-1].append(line)
            else:
                groups.append([line])
        runs, foot_pt = [], 0.0
        for group in sorted(groups, key=lambda group: group[0].middle_pt):
            first, last = group[0], group[-1]
            leading_pt = round((last.middle_pt - first.middle_pt) / max(len(group) - 1, 1), 3)
            if len(group) == 1 or abs(leading_pt - usual_leading_pt) < 0.011:
                leading_pt = usual_leading_pt
            skip_pt = round(first.middle_pt - leading_pt / 2 - foot_pt, 2)
            skip_pt = skip_pt if abs(skip_pt) > 0.02 else 0
            foot_pt += skip_pt + leading_pt * len(group)
            text = compact("\n".join(map(self._text, group)))
            runs.append(Run(skip_pt, leading_pt, first.size_pt, first.style, text))
        return runs
