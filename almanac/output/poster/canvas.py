"""A drawing with type of several sizes, at any angle."""

from typing import NamedTuple

from almanac.layout.drawing import Drawing


class Text(NamedTuple):
    """A text whose anchor lies at `x`, with the middle of its figures at `y`, turned about that."""

    x: float
    y: float
    text: str
    size_pt: float
    pen: str = "text"
    anchor: str = "middle"
    angle_deg: float = 0  # Clockwise.


class Canvas(Drawing):
    """The poster's drawing. Its template sets the order in which the pens are painted."""

    def __init__(self, width_pt: float, height_pt: float, size_pt: float, description: str) -> None:
        super().__init__(width_pt, height_pt, size_pt, description)
        self.texts: list[Text] = []

    def write(self, text: Text) -> None:
        """Adds a text, with its place in the plain numbers that a template may read."""
        self.texts.append(text._replace(x=round(float(text.x), 2), y=round(float(text.y), 2)))
