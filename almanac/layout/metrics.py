"""Widths of text in the bundled font, in ems."""

import json
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path

FONT_DIR = Path(__file__).parent / "fonts"

_UNKNOWN = 1000  # For a character of a fallback font, which is seldom wider.
_SPACES = "\u2003\u2007\u2002\u2004 \u2005\u2009\u200a"
# Thousandths of an em. Together they miss by 0.15 pt, which is never summed along a line.
_PAD_STEP, _PAD_TOLERANCE = 20, 8


@cache
def _widths() -> dict[str, dict[str, int]]:
    """For each style: thousandths of an em for each character, and for each kerned pair."""
    widths: dict[str, dict[str, int]] = json.loads((FONT_DIR / "widths.json").read_bytes())
    return widths


@lru_cache(maxsize=8192)
def width_em(text: str, style: str = "regular") -> float:
    widths = _widths()[style]
    kerning = sum([widths.get(first + second, 0) for first, second in pairwise(text)])
    return (sum([widths.get(character, _UNKNOWN) for character in text]) + kerning) / 1000


def missing_characters(text: str) -> str:
    return "".join(c for c in dict.fromkeys(text) if c not in _widths()["regular"] and c != "\n")


@cache
def _fewest_spaces() -> dict[int, str]:
    """For every width up to two ems that spaces can make."""
    found, frontier = {0: ""}, [0]
    while frontier:
        reached = {
            width + _widths()["regular"][space]: found[width] + space
            for width in frontier
            for space in _SPACES
        }
        frontier = [width for width in reached if width <= 2100 and width not in found]
        found |= {width: reached[width] for width in frontier}
    return found


@cache
def padding(thousandths: int) -> tuple[str, float]:
    """Spaces as nearly that wide as may be, and their true width in ems."""
    thousandths = round(thousandths / _PAD_STEP) * _PAD_STEP
    ems = max(thousandths // 1000 - 1, 0)
    rest, spaces = max(thousandths - 1000 * ems, 0), _fewest_spaces()
    near = [width for width in range(rest - 56, rest + 57) if width in spaces]
    best = min(
        near, key=lambda w: (max(abs(w - rest), _PAD_TOLERANCE), len(spaces[w]), abs(w - rest))
    )
    return "\u2003" * ems + spaces[best], ems + best / 1000


@cache
def wrap(text: str, limit_em: float, style: str = "regular", tracking_em: float = 0) -> list[str]:
    lines: list[str] = []
    for word in text.split(" ") if text else ():
        longer = f"{lines[-1]} {word}" if lines else ""
        if lines and width_em(longer, style) + tracking_em * len(longer) <= limit_em:
            lines[-1] = longer
        else:
            lines.append(word)
    return lines


def shorten(text: str, limit_em: float) -> str:
    if width_em(text) <= limit_em:
        return text
    while text and width_em(text + "…") > limit_em:
        text = text[:-1]
    return text.rstrip() + "…"
