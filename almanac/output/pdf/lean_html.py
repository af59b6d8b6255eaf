"""Spares WeasyPrint the styles of list markers and notes, on pages that have none.

Its own style sheet makes six of them for every element, which is a tenth of a table page's time.
"""

import re
from functools import cache
from typing import Any

# Whatever could make a marker or a note, or bring in a style sheet that does.
_MAY_NEED_THEM = re.compile(r"<li|list-item|footnote|note\(|@import", re.IGNORECASE)
_RULE_FOR_EVERY_ELEMENT = re.compile(r"^::[a-z-]+ \{[^{}]*\}$", re.MULTILINE)


@cache
def lean_class() -> Any:
    from weasyprint import CSS, HTML, html

    # These names are not WeasyPrint's public ones. Without them the book is the same, but slower.
    if not (hasattr(html, "UA") and hasattr(html, "UA_STYLESHEET")):
        return HTML
    lean = CSS(string=_RULE_FOR_EVERY_ELEMENT.sub("", html.UA))

    class LeanHTML(HTML):  # type: ignore[misc]
        def _ua_stylesheets(self, *args: Any, **kwargs: Any) -> list[Any]:
            sheets = super()._ua_stylesheets(*args, **kwargs)
            return [lean if sheet is html.UA_STYLESHEET else sheet for sheet in sheets]

    return LeanHTML


def class_for(text: str) -> Any:
    """The class with which to read this HTML."""
    from weasyprint import HTML

    return HTML if _MAY_NEED_THEM.search(text) else lean_class()
