"""The lengths that differ from page to page, as classes.

WeasyPrint works out one style for like elements, but not for those with a `style` attribute, nor
for anything within them. That costs a tenth of a page's time.
"""

from markupsafe import Markup


class SharedStyles:
    """The styles of one HTML document, each with the number of its class.

    Unless `as_classes`, they stay attributes: a station's copy of print.html would not list them.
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
