"""Turns the `style` attributes of our own pages into classes.

WeasyPrint works out one style for all like elements, but not for those with that attribute.
"""

import re

_STYLED = re.compile(r'<(h2|p|div)(?: class="([^"]*)")? style="([a-z0-9:;.-]+)"')


def with_shared_styles(html: str) -> str:
    numbers: dict[str, int] = {}

    def classed(match: re.Match[str]) -> str:
        tag, classes, style = match.groups("")
        return f'<{tag} class="{classes} style-{numbers.setdefault(style, len(numbers))}"'

    html = _STYLED.sub(classed, html)
    # Important, so that they outweigh other rules as the attribute did.
    rules = "".join(
        f".style-{number} {{ {style.replace(';', '!important;')}!important }}\n"
        for style, number in numbers.items()
    )
    return html.replace("</style>", f"{rules}</style>", 1)
