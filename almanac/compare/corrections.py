"""What must be changed on the pages of one edition to make it another, place by place."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from almanac.book.wording.words import Words
from almanac.layout.drawing import Drawing
from almanac.layout.model import Block, Content, Statement, Table
from almanac.output.plan import Book

MOST_CORRECTIONS = 70  # More would not go on any slip.
_VISIBLE_PT = 0.5
_NUMBER = re.compile(r"-?\d+\.?\d*")


class Correction(NamedTuple):
    """A text that is to be read for another, with its place in words. Either may be empty."""

    where: str
    old: str
    new: str


@dataclass
class Corrections:
    """Those of a whole book, with the folios of the drawings that change too."""

    texts: list[Correction] = field(default_factory=list)
    drawings: list[int] = field(default_factory=list)


class TooManyError(Exception):
    """The book cannot be mended by a slip."""


def _lines(table: Table) -> list[tuple[str, list[str]]]:
    """Each line's name and cells. The further rows of one date or label are joined to it."""
    stub, month = len(table.boxes()[0]), ""
    lines: list[tuple[str, list[str]]] = []
    for row in (*table.rows, *table.summary):
        cells = [" ".join((cell or "").split()) for cell in row.cells]
        if row.is_note:
            lines.append(("", [cells[0], *[""] * (len(cells) - 1)]))
        elif any(cells[:stub]) or not lines:
            month = cells[0] or month  # A month is named only on its first line.
            lines.append((" ".join([month, *cells[1:stub]]).strip(), [""] * stub + cells[stub:]))
        else:
            joined = (
                ", ".join(filter(None, pair)) for pair in zip(lines[-1][1], cells, strict=True)
            )
            lines[-1] = lines[-1][0], list(joined)
    return lines


def _heads(table: Table) -> list[str]:
    return [" ".join(" ".join(column.heads).split()) for column in table.columns]


def _of_a_table(old: Table, new: Table) -> Iterator[Correction]:
    heads, was, is_now = _heads(old), _lines(old), _lines(new)
    if heads != _heads(new) or len(was) != len(is_now):
        raise TooManyError
    yield Correction("", old.caption, new.caption)
    for (name, old_cells), (new_name, new_cells) in zip(was, is_now, strict=True):
        if name != new_name:
            raise TooManyError
        for head, *texts in zip(heads, old_cells, new_cells, strict=True):
            yield Correction(f"{name}, {head}" if name else "", *texts)


def _of_prose(where: str, old: str, new: str) -> Iterator[Correction]:
    """Only the sentences that differ."""
    was, is_now = (re.split(r"(?<=\.)\s+(?=\S)|\n", text) for text in (old, new))
    gone = [sentence for sentence in was if sentence not in is_now]
    come = [sentence for sentence in is_now if sentence not in was]
    if len(gone) != len(come):
        gone, come = [" ".join(gone)], [" ".join(come)]
    yield from (Correction(where, *pair) for pair in zip(gone, come, strict=True))


def _look_alike(old: Drawing, new: Drawing) -> bool:
    if [each.text for each in old.labels] != [each.text for each in new.labels]:
        return False
    was, is_now = (
        np.array(_NUMBER.findall(" ".join(" ".join(own) for own in each.paths.values())), float)
        for each in (old, new)
    )
    return was.shape == is_now.shape and bool((np.abs(was - is_now) < _VISIBLE_PT).all())


def _of_a_block(old: Block, new: Block) -> Iterator[Correction]:
    if isinstance(old, Table) and isinstance(new, Table):
        yield from _of_a_table(old, new)
    elif isinstance(old, Statement) and isinstance(new, Statement):
        yield from _of_prose("", old.text, new.text)
    elif old.kind != new.kind:
        raise TooManyError


def _of_a_page(words: Words, old: Content, new: Content) -> Iterator[Correction]:
    if len(old.blocks) != len(new.blocks):
        raise TooManyError
    yield from _of_prose(words("under_the_title"), old.argument, new.argument)
    for blocks in zip(old.blocks, new.blocks, strict=True):
        yield from _of_a_block(*blocks)
    yield from _of_prose(words("in_the_key"), old.key, new.key)


def of_the_pages(old: Book, new: Book, folios: dict[str, int], words: Words) -> Corrections:
    """The corrections of the old book, whose chapters begin at these folios.

    Raises `TooManyError` if they are many, or if the pages are not laid out alike.
    """
    found, titles = (
        Corrections(),
        [[p.title for c in b.chapters for p in c.pages] for b in (old, new)],
    )
    if titles[0] != titles[1]:
        raise TooManyError
    heads = [f"{b.config.site.name}, {b.words.position(b.config.site)}" for b in (old, new)]
    if heads[0] != heads[1]:
        found.texts.append(Correction(words("on_the_title_page"), *heads))
    new_pages = (page for chapter in new.chapters for page in chapter.pages)
    for chapter in old.chapters:
        for folio, page in enumerate(chapter.pages, folios[chapter.name]):
            was, is_now = page.compose(), next(new_pages).compose()
            for where, *texts in _of_a_page(words, was, is_now):
                if texts[0] != texts[1]:
                    place = ", ".join(filter(None, [words("on_page", page=folio), where]))
                    found.texts.append(Correction(place, *texts))
            drawings = [
                [b for b in each.blocks if isinstance(b, Drawing)] for each in (was, is_now)
            ]
            if not all(map(_look_alike, *drawings)):
                found.drawings.append(folio)
            if len(found.texts) > MOST_CORRECTIONS:
                raise TooManyError
    return found
