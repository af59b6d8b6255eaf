"""Text as people type it, in any letter case and with any kind of dash."""

import re
from collections.abc import Sequence

from almanac.errors import InputError, quote, suggest

_DASHES = str.maketrans("−–—‐‑", "-----")
# As East Asian keyboards type.
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN = _DASHES | _FULL_WIDTH


def plain(text: str) -> str:
    """The text in lower case, with single spaces, narrow digits and a hyphen for every dash.

    Only the first 200 characters are kept.
    """
    return " ".join(text.split())[:200].translate(_PLAIN).lower()


def parse_choice(text: str, choices: Sequence[str]) -> str:
    """The choice that the text names, whatever its case, spaces, hyphens and underscores."""

    def bare(word: str) -> str:
        return re.sub(r"[ _-]", "", plain(word)).replace("center", "centre").replace(",", ".")

    for choice in choices:
        if bare(choice) == bare(text):
            return choice
    remedy = f"use one of: {', '.join(choices)}"
    if len(choices) > 20:  # Too many to list.
        remedy = suggest(text, choices)
    raise InputError(f"unknown value {quote(text)}; {remedy}")


def named_choice(name: str, value: object, choices: Sequence[str]) -> str:
    """The same for the argument of a function. An error names the argument."""
    try:
        if not isinstance(value, str):
            raise InputError(f"expected text; use one of: {', '.join(choices)}")
        return parse_choice(value, choices)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
