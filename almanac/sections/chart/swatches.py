"""The key under a chart: a sample of each pen, with its name."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from almanac.book.wording.words import Words
from almanac.layout.drawing import Drawing
from almanac.layout.metrics import width_em
from almanac.sections.chart.figures import BANDS
from almanac.sections.chart.hourglass import Box, hatch_half_width

_LINE_EM, _SAMPLE_EM, _GAP_EM = 1.8, 2.3, 1.0


class Swatch(NamedTuple):
    """An entry of a chart's key: a name, and the function that draws its sample in a box."""

    name: str
    draw: Callable[[Drawing, Box], None]


def filled(name: str, *pens: str) -> Swatch:
    """A swatch whose box is filled with these pens in turn, inside a light border."""

    def draw(drawing: Drawing, box: Box) -> None:
        for pen in (*pens, "light"):
            drawing.box(pen, *box)

    return Swatch(name, draw)


def sky(words: Words, pens: Sequence[str] = BANDS[:4]) -> list[Swatch]:
    """The swatches of day, the three twilights and night; `pens` fill the last four."""
    bands = (filled(words(f"sky.{band}"), pen) for band, pen in zip(BANDS, pens, strict=False))
    return [filled(words("sky.day")), *bands]


def moonlight(words: Words, night_pen: str = "below_astronomical") -> Swatch:
    """The swatch of moonlit night: slanting strokes on the shade of night."""

    def draw(drawing: Drawing, box: Box) -> None:
        filled("", night_pen).draw(drawing, box)
        pitch, rise = (box.right - box.left) / 3.4, (box.bottom - box.top) / 2
        half, middle = hatch_half_width(0.8) * pitch, (box.left + box.right) / 2
        for x in (middle - pitch, middle, middle + pitch):
            ends = [(x + rise / 3, box.bottom), (x - rise / 3, box.top)]
            sides = [(x - half, y) for x, y in ends] + [(x + half, y) for x, y in ends[::-1]]
            drawing.polygon("moonlit_night", sides)

    return Swatch(words("sky.moonlit_night"), draw)


class Key:
    """The key under a chart: its swatches, in as many centred lines as they take."""

    def __init__(self, swatches: Sequence[Swatch], width_pt: float, size_pt: float) -> None:
        self._size, self._width_pt = size_pt, width_pt
        self._lines: list[list[Swatch]] = [[]]
        for swatch in swatches:
            if self._lines[-1] and self._line_pt([*self._lines[-1], swatch]) > width_pt:
                self._lines.append([])
            self._lines[-1].append(swatch)
        self.height_pt = len(self._lines) * _LINE_EM * size_pt

    def _line_pt(self, line: Sequence[Swatch]) -> float:
        return (sum(_SAMPLE_EM + width_em(s.name) + _GAP_EM for s in line) - _GAP_EM) * self._size

    def draw(self, drawing: Drawing) -> None:
        """Draws the key at the foot of the drawing."""
        size = self._size
        for number, line in enumerate(self._lines):
            x = (self._width_pt - self._line_pt(line)) / 2
            y = drawing.height_pt - self.height_pt + (number + 0.5) * _LINE_EM * size
            for swatch in line:
                swatch.draw(drawing, Box(x, y - 0.6 * size, x + 1.9 * size, y + 0.6 * size))
                drawing.label(x + _SAMPLE_EM * size, y, swatch.name, "start")
                x += self._line_pt([swatch]) + _GAP_EM * size
