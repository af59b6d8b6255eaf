"""Marks a name inside a sentence, so that each kind of output can set the name apart.

Pages print a marked name in bold type. Plain text puts it in quotation marks.
"""

import re

# Control characters, which no name from a config can hold.
BEGIN, END = "\x02", "\x03"


def strong(name: str) -> str:
    """The name, marked. Each word has its own marks, so a line may break between the words."""
    return BEGIN + name.replace(" ", f"{END} {BEGIN}") + END


def parts(text: str) -> list[tuple[str, bool]]:
    """The pieces of a text in order, each with whether it is a marked name."""
    pieces = re.split(f"[{BEGIN}{END}]", text.replace(f"{END} {BEGIN}", " "))
    return [(piece, index % 2 == 1) for index, piece in enumerate(pieces) if piece]


def unmarked(text: str) -> str:
    """The text without its marks."""
    return text.replace(BEGIN, "").replace(END, "")
