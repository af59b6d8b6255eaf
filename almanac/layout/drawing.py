"""A vector drawing, in points from the top left. A pen is a name that the template styles."""

from collections import defaultdict
from collections.abc import Iterable
from typing import ClassVar, NamedTuple

Point = tuple[float, float]


class Label(NamedTuple):
    x: float
    y: float  # Of the baseline.
    text: str
    anchor: str
    pen: str


class Rows(NamedTuple):
    """Equal rows across a drawing, each of which stands for something that a reader may pick."""

    top: float
    bottom: float
    first: int  # The number of the uppermost.
    stop: int


class Drawing:
    kind: ClassVar = "drawing"

    def __init__(self, width_pt: float, height_pt: float, size_pt: float, description: str) -> None:
        self.width_pt, self.height_pt, self.size_pt = width_pt, height_pt, size_pt
        self.description = description
        # One path for each pen, painted in the order of first use: paths are costly to typeset.
        self.paths: dict[str, list[str]] = defaultdict(list)
        self.labels: list[Label] = []
        self.rows: Rows | None = None

    def line(self, pen: str, points: Iterable[Point], *, closed: bool = False) -> None:
        steps = "L".join(f"{x:.2f} {y:.2f}" for x, y in points)
        self.paths[pen].append(f"M{steps}Z" if closed else f"M{steps}")

    def box(self, pen: str, left: float, top: float, right: float, bottom: float) -> None:
        self.line(pen, [(left, top), (right, top), (right, bottom), (left, bottom)], closed=True)

    def polygon(self, pen: str, points: Iterable[Point]) -> None:
        self.line(pen, points, closed=True)

    def circle(self, pen: str, x: float, y: float, radius: float) -> None:
        arc = f"A{radius:.2f} {radius:.2f} 0 0 0"
        left, right = f"{x - radius:.2f} {y:.2f}", f"{x + radius:.2f} {y:.2f}"
        self.paths[pen].append(f"M{left}{arc} {right}{arc} {left}Z")

    def label(
        self, x: float, y: float, text: str, anchor: str = "middle", pen: str = "text"
    ) -> None:
        """`y` is the middle of the figures."""
        baseline = float(y) + 0.35 * self.size_pt
        self.labels.append(Label(round(float(x), 2), round(baseline, 2), text, anchor, pen))
