"""Compares two pages that are laid out alike, and says where each text differs."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from almanac.book.wording.words import Words
from almanac.editions.records.paper import PrintedPage, PrintedTable
from almanac.layout import emphasis

OTHER_LAYOUT = "lines, columns or pages come or go"


class Correction(NamedTuple):
    """A text that is to be read for another, with its place in words. Either may be empty."""

    where: str
    old: str
    new: str


class CannotMendError(Exception):
    """No slip can correct the book. The message says why."""


def require(condition: bool, reason: str) -> None:
    """Raises `CannotMendError` with the reason, unless the condition holds."""
    if not condition:
        raise CannotMendError(reason)


def _place(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def of_lists(where: str, was: list[str], is_now: list[str]) -> list[Correction]:
    """The corrections for those sentences or paragraphs that differ between two lists."""
    gone = [text for text in was if text and text not in is_now]
    come = [text for text in is_now if text and text not in was]
    if len(gone) != len(come):
        gone, come = [" ".join(gone)], [" ".join(come)]
    return [Correction(where, *pair) for pair in zip(gone, come, strict=True)]


def of_prose(where: str, old: str, new: str) -> list[Correction]:
    """The corrections for those sentences that differ between two texts."""
    was, is_now = (re.split(r"(?<=\.)\s+(?=\S)|\n", text) for text in (old, new))
    return of_lists(where, was, is_now)


def _of_a_statement(old: str, new: str) -> Iterator[Correction]:
    """The corrections to a statement. In a line about a rule, the rule's name gives the place."""
    was, is_now = old.split("\n"), new.split("\n")
    for lines in zip(was, is_now, strict=True) if len(was) == len(is_now) else [(old, new)]:
        names = {piece for line in lines for piece, is_name in emphasis.parts(line) if is_name}
        yield from of_prose(names.pop() if len(names) == 1 else "", *map(emphasis.unmarked, lines))


def _shape(table: PrintedTable) -> list[int]:
    return [len(table["heads"]), *(len(line["cells"]) for line in table["lines"])]


def _boxes(table: PrintedTable) -> list[list[int]]:
    """The columns under each first head."""
    columns = range(len(table["heads"]))
    return [list(own) for _, own in groupby(columns, key=lambda n: table["heads"][n][0])]


def _of_the_heads(words: Words, old: PrintedTable, new: PrintedTable) -> Iterator[Correction]:
    require(_boxes(old) == _boxes(new) and old["units"] == new["units"], OTHER_LAYOUT)
    for box in _boxes(old):
        was, is_now = (each["heads"][box[0]][0] for each in (old, new))
        yield Correction(words("in_a_head"), was, is_now)
        for column in box:
            lower = (" ".join(each["heads"][column][1:]) for each in (old, new))
            yield Correction(_place(words("in_a_head"), was), *lower)


def _of_the_cells(old: PrintedTable, new: PrintedTable) -> Iterator[Correction]:
    """A correction for every cell, whether or not it has changed.

    Cells that come or go together under one head, as those of a window do, make one correction.
    """
    for line, new_line in zip(old["lines"], new["lines"], strict=True):
        name, was, is_now = line["name"], line["cells"], new_line["cells"]
        if name != new_line["name"]:  # A new name can be corrected, but not another line.
            require(was == is_now, OTHER_LAYOUT)
            yield Correction("", name, new_line["name"])
        if not name and len(was) != len(old["heads"]):  # A note.
            yield Correction("", was[0], is_now[0])
            continue
        for box in _boxes(old):
            counts = [[len(re.findall(r"\d+", cells[n])) for n in box] for cells in (was, is_now)]
            if sum(a != b for a, b in zip(*counts, strict=True)) > 1:
                texts = (" | ".join(filter(None, (c[n] for n in box))) for c in (was, is_now))
                yield Correction(_place(name, old["heads"][box[0]][0]), *texts)
                continue
            for column in box:
                head = " ".join(filter(None, old["heads"][column]))
                yield Correction(_place(name, head), was[column], is_now[column])


def _of_the_tables(words: Words, old: PrintedPage, new: PrintedPage) -> list[Correction]:
    heads: list[Correction] = []
    cells: list[Correction] = []
    for was, is_now in zip(old["tables"], new["tables"], strict=True):
        caption = was["caption"] if len(old["tables"]) > 1 else ""
        heads += [Correction("", was["caption"], is_now["caption"])]
        heads += _of_the_heads(words, was, is_now)
        cells += [c._replace(where=_place(caption, c.where)) for c in _of_the_cells(was, is_now)]
    found = [*dict.fromkeys(each for each in (*heads, *cells) if each.old != each.new)]
    # The reader finds a text by its place and by what it says, so those must tell what to do.
    outcomes = Counter((each.where, each.old) for each in {*heads, *cells})
    is_clear = all(outcomes[each.where, each.old] == 1 for each in found)
    require(is_clear, "a correction could be read in two ways")
    return found


def is_laid_out_alike(old: PrintedPage, new: PrintedPage) -> bool:
    """Whether two pages have as many statements, tables, columns and lines."""
    was, is_now = ((len(p["statements"]), [*map(_shape, p["tables"])]) for p in (old, new))
    return was == is_now


def of_a_page(words: Words, old: PrintedPage, new: PrintedPage) -> list[Correction]:
    """The corrections that make one page read as another."""
    texts = of_lists(words("in_the_title"), [old["title"]], [new["title"]])
    texts += of_prose(words("under_the_title"), old["argument"], new["argument"])
    for statements in zip(old["statements"], new["statements"], strict=True):
        texts += _of_a_statement(*statements)
    texts += _of_the_tables(words, old, new)
    texts += of_prose(words("in_the_key"), old["key"], new["key"])
    on_page = words("on_page", page=old["folio"])
    return [each._replace(where=_place(on_page, each.where)) for each in texts]
