"""Turns the lengths that differ from page to page into CSS classes.

WeasyPrint computes one style for similar elements. It cannot do so for an element with a `style`
attribute, nor for anything inside that element. That would cost a tenth of a page's time.
"""

from markupsafe import Markup


class SharedStyles:
    """The styles of one HTML document, each with the number of its class.

    If `as_classes` is false, the styles are written as `style` attributes. A station's copy of
    print.html would not define the classes.
    """

    def __init__(self, *, as_classes: bool) -> None:
        self._as_classes = as_classes
        self.numbers: dict[str, int] = {}

    def attributes(self, classes: str, style: str) -> Markup:
        """The attributes that give an element these classes and this style."""
        if not self._as_classes:
            return Markup('class="{}" style="{}"').format(classes, style)
        return Markup(
            f'class="{classes} style-{self.numbers.setdefault(style, len(self.numbers))}"'
        )
