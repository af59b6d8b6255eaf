"""Widths of text in the bundled font, in ems."""

import json
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path

from almanac.layout import emphasis
from almanac.layout.compact import MEANINGS

FONT_DIR = Path(__file__).parent / "fonts"

# What the smaller web fonts have beyond Latin-1.
WESTERN_SIGNS = "ʰΔ\u2003\u2007\u2009–—‘’“”†‡…′″‹›→−■□○●"

_UNKNOWN = 1000  # For a character of a fallback font, which is seldom wider.


@cache
def _widths() -> dict[str, dict[str, int]]:
    """The widths of each style's characters and kerned pairs, in thousandths of an em."""
    widths: dict[str, dict[str, int]] = json.loads((FONT_DIR / "widths.json").read_bytes())
    return widths


@lru_cache(maxsize=8192)
def width_em(text: str, style: str = "regular") -> float:
    """The width of a text in the bundled font, with kerning. A character it lacks counts 1 em."""
    if emphasis.BEGIN in text:
        pieces = emphasis.parts(text)
        return sum(width_em(piece, "bold" if is_name else style) for piece, is_name in pieces)
    widths = _widths()[style]
    kerning = sum([widths.get(first + second, 0) for first, second in pairwise(text)])
    return (sum([widths.get(character, _UNKNOWN) for character in text]) + kerning) / 1000


def missing_characters(text: str) -> str:
    """The characters of a text that the bundled font lacks, each of them once."""
    known = _widths()["regular"].keys() - MEANINGS.keys() | {"\n"}
    return "".join(character for character in dict.fromkeys(text) if character not in known)


@cache
def wrap(text: str, limit_em: float, style: str = "regular", tracking_em: float = 0) -> list[str]:
    """A text broken at spaces into lines no wider than the limit; a wider word stays whole.

    The list is cached, so the caller must not change it.
    """
    if not text:
        return []
    lines: list[str] = []
    for word in text.split(" "):
        longer = f"{lines[-1]} {word}" if lines else ""
        if lines and width_em(longer, style) + tracking_em * len(longer) <= limit_em:
            lines[-1] = longer
        else:
            lines.append(word)
    return lines


def shorten(text: str, limit_em: float) -> str:
    """The text if it fits the limit, or else as much of it as fits with an ellipsis."""
    if width_em(text) <= limit_em:
        return text
    while text and width_em(text + "…") > limit_em:
        text = text[:-1]
    return text.rstrip() + "…"
