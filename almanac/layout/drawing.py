"""A vector drawing, in points from the top left. A pen is a name that the template styles."""

from collections import defaultdict
from collections.abc import Iterable
from typing import ClassVar, NamedTuple

Point = tuple[float, float]


class Label(NamedTuple):
    """A text on a drawing, with its place in points, its SVG anchor and its pen."""

    x: float
    y: float  # Of the baseline.
    text: str
    anchor: str
    pen: str


class TurnedLabel(NamedTuple):
    """A text centred on a point, and rotated clockwise about that point by `angle_deg`."""

    x: float
    y: float
    angle_deg: float
    text: str


class Rows(NamedTuple):
    """Rows of equal height across a drawing, which a reader can select, such as nights."""

    top: float
    bottom: float
    first: int  # The number of the uppermost.
    stop: int


class Drawing:
    """A vector drawing of paths and labels, in points from its top left.

    A pen is a name that the template styles. `size_pt` is the size of the labels' type.
    """

    kind: ClassVar = "drawing"

    def __init__(self, width_pt: float, height_pt: float, size_pt: float, description: str) -> None:
        self.width_pt, self.height_pt, self.size_pt = width_pt, height_pt, size_pt
        self.description = description
        # One path for each pen, painted in the order of first use: paths are costly to typeset.
        self.paths: dict[str, list[str]] = defaultdict(list)
        self.labels: list[Label] = []
        self.turned_labels: list[TurnedLabel] = []
        self.rows: Rows | None = None

    def line(self, pen: str, points: Iterable[Point], *, closed: bool = False) -> None:
        """Draws straight lines through the points, and back to the first if `closed`."""
        steps = "L".join(f"{x:.2f} {y:.2f}" for x, y in points)
        self.paths[pen].append(f"M{steps}Z" if closed else f"M{steps}")

    def box(self, pen: str, left: float, top: float, right: float, bottom: float) -> None:
        """Draws the rectangle that has these four edges."""
        self.line(pen, [(left, top), (right, top), (right, bottom), (left, bottom)], closed=True)

    def polygon(self, pen: str, points: Iterable[Point]) -> None:
        """Draws the closed outline through the points."""
        self.line(pen, points, closed=True)

    def circle(self, pen: str, x: float, y: float, radius: float) -> None:
        """Draws a circle whose centre is at `x` and `y`."""
        arc = f"A{radius:.2f} {radius:.2f} 0 0 0"
        left, right = f"{x - radius:.2f} {y:.2f}", f"{x + radius:.2f} {y:.2f}"
        self.paths[pen].append(f"M{left}{arc} {right}{arc} {left}Z")

    def label(
        self, x: float, y: float, text: str, anchor: str = "middle", pen: str = "text"
    ) -> None:
        """Writes a text with its anchor at `x`, and the middle of its figures at `y`."""
        baseline = float(y) + 0.35 * self.size_pt
        self.labels.append(Label(round(float(x), 2), round(baseline, 2), text, anchor, pen))
