"""A ruled frame with two linear scales, on a drawing."""

from collections.abc import Callable
from math import ceil, floor
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from almanac.layout.drawing import Drawing, Point

Floats = NDArray[np.float64]
T = TypeVar("T", float, Floats)


class Scale(NamedTuple):
    """A linear scale that puts the values `low` and `high` at two places of a drawing."""

    low: float
    high: float
    low_pt: float
    high_pt: float

    def at(self, value: T) -> T:
        """The place of a value on the drawing, in points."""
        return self.low_pt + (value - self.low) * (self.high_pt - self.low_pt) / (
            self.high - self.low
        )

    def steps(self, step: float, labelled_step: float) -> list[tuple[float, bool]]:
        """Each multiple of `step` on the scale, and whether it is one of `labelled_step` too."""
        counts = range(ceil(self.low / step), floor(self.high / step) + 1)
        return [(count * step, count % round(labelled_step / step) == 0) for count in counts]


class Graph:
    """A frame with two linear scales, which draws itself on a drawing as it is made."""

    def __init__(self, drawing: Drawing, x: Scale, y: Scale) -> None:
        self.drawing, self.x, self.y = drawing, x, y
        for pen in ("faint", "grid"):  # Under all else.
            drawing.paths.setdefault(pen, [])
        drawing.box("heavy", x.low_pt, y.high_pt, x.high_pt, y.low_pt)

    def upright(self, pen: str, value: float) -> None:
        """Draws a vertical line through the frame at a value of the x scale."""
        self.drawing.line(
            pen, [(self.x.at(value), self.y.low_pt), (self.x.at(value), self.y.high_pt)]
        )

    def label_x(self, value: float, text: str, lines_down: float = 1) -> None:
        """Writes a text at a value of the x scale, `lines_down` ems under the frame."""
        self.drawing.label(
            self.x.at(value), self.y.low_pt + lines_down * self.drawing.size_pt, text
        )

    def rule_x(self, step: float, labelled_step: float, words: Callable[[float], str]) -> None:
        """Draws a vertical rule at each step, with `words` under the labelled ones."""
        for value, labelled in self.x.steps(step, labelled_step):
            self.upright("grid" if labelled else "faint", value)
            if labelled:
                self.label_x(value, words(value), 1.8)

    def rule_y(self, step: float, labelled_step: float, words: Callable[[float], str]) -> None:
        """Draws a horizontal rule at each step, with `words` left of the labelled ones."""
        for value, labelled in self.y.steps(step, labelled_step):
            y = self.y.at(value)
            self.drawing.line(
                "grid" if labelled else "faint", [(self.x.low_pt, y), (self.x.high_pt, y)]
            )
            if labelled:
                self.drawing.label(self.x.low_pt - 3, y, words(value), "end")

    def title(self, up: str, across: str = "") -> None:
        """Writes the y scale's title above the frame, and the x scale's, if any, under it."""
        size = self.drawing.size_pt
        self.drawing.label(0, self.y.high_pt - 2.1 * size, up, "start", "slanted")
        if across:
            middle = (self.x.low_pt + self.x.high_pt) / 2
            self.drawing.label(middle, self.y.low_pt + 3 * size, across, pen="slanted")

    def plot(self, pen: str, xs: Floats, ys: Floats) -> list[Point]:
        """Draws a line through pairs of values, and returns their places in points."""
        points = list(zip(self.x.at(xs).tolist(), self.y.at(ys).tolist(), strict=True))
        self.drawing.line(pen, points)
        return points
