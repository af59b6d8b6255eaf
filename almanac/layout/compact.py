"""Special characters of the bundled font, each of which replaces several in a printed table.

WeasyPrint's run time grows with the number of characters. So one character replaces each pair of
digits, each point with a digit, and each gap. The PDF maps these characters back to their text, so
that it can be searched.

The characters use the code points of rare mathematical signs. In Unicode's private area, Pango
would make a separate run of each character.
"""

import re
from functools import cache

PAIRS = {f"{number:02}": chr(0x2999 + number) for number in range(100)}
PAIRS |= {f".{digit}": chr(0x2960 + digit) for digit in range(10)}
PAIRS |= {f" {number:02}": chr(0x2900 + number) for number in range(60)}  # Minutes and seconds.
GAP_STEP_EM = 0.02  # A gap misses by 0.1 pt at the most, which is never summed along a line.
GAPS = [chr(code) for code in range(0x2A00, 0x2B00)]  # Of one step, two steps, and so on.
# Gaps mean an em space, since PDF viewers use the plain space's width to separate words.
MEANINGS = {pair: digits for digits, pair in PAIRS.items()} | dict.fromkeys(GAPS, "\u2003")


@cache
def gap(steps: int) -> str:
    """The characters that make a gap with a width of `steps` times `GAP_STEP_EM`."""
    widest, rest = divmod(steps, len(GAPS))
    return GAPS[-1] * widest + (GAPS[rest - 1] if rest else "")


def compact(text: str) -> str:
    """The text with each pair of digits, or of a point and a digit, as one character.

    For the pairs 00 to 59, the character also includes a space before the pair.
    """
    parts = re.split("( [0-5][0-9]|[0-9.][0-9])", text)
    parts[1::2] = map(PAIRS.__getitem__, parts[1::2])
    return "".join(parts)
