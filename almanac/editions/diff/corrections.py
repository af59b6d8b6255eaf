"""What must be changed on the pages of one edition to make it another, place by place."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from almanac.book.wording.words import Words
from almanac.editions.records.ink import look_alike
from almanac.editions.records.paper import PrintedBook, PrintedChapter, PrintedPage, PrintedTable
from almanac.layout import emphasis

_MOST_CORRECTIONS = 70  # More would not go on any slip.
_FIGURE = re.compile(r"\d+|[□■†‡*§]|[-−](?=\d)")
_DATE_MARK = re.compile("[†‡]")


class Correction(NamedTuple):
    """A text that is to be read for another, with its place in words. Either may be empty."""

    where: str
    old: str
    new: str


@dataclass
class Corrections:
    """All the corrections to one book, and what must be printed again."""

    mended: PrintedBook  # The old book as it reads once the corrections are made.
    texts: list[Correction] = field(default_factory=list)
    drawings: list[int] = field(default_factory=list)  # The pages whose drawings change.
    has_new_poster: bool = False

    def __bool__(self) -> bool:
        return bool(self.texts or self.drawings or self.has_new_poster)


class TooManyError(Exception):
    """The book cannot be mended by a slip."""


def _require(condition: bool) -> None:
    if not condition:
        raise TooManyError


def _figures(*texts: str) -> list[str]:
    """The numbers and symbols of some texts, without their words."""
    return _FIGURE.findall(" ".join(texts))


def _place(*parts: str) -> str:
    return ", ".join(filter(None, parts))


def _of_lists(where: str, was: list[str], is_now: list[str]) -> list[Correction]:
    """The corrections for those sentences or paragraphs that differ between two lists."""
    gone = [text for text in was if text and text not in is_now]
    come = [text for text in is_now if text and text not in was]
    if len(gone) != len(come):
        gone, come = [" ".join(gone)], [" ".join(come)]
    return [Correction(where, *pair) for pair in zip(gone, come, strict=True)]


def _of_prose(where: str, old: str, new: str) -> list[Correction]:
    was, is_now = (re.split(r"(?<=\.)\s+(?=\S)|\n", text) for text in (old, new))
    return _of_lists(where, was, is_now)


def _of_a_statement(old: str, new: str) -> Iterator[Correction]:
    """The corrections to a statement. In a line about a rule, the rule's name gives the place."""
    was, is_now = old.split("\n"), new.split("\n")
    for lines in zip(was, is_now, strict=True) if len(was) == len(is_now) else [(old, new)]:
        names = {piece for line in lines for piece, is_name in emphasis.parts(line) if is_name}
        yield from _of_prose(names.pop() if len(names) == 1 else "", *map(emphasis.unmarked, lines))


def _shape(table: PrintedTable) -> list[int]:
    return [len(table["heads"]), *(len(line["cells"]) for line in table["lines"])]


def _boxes(table: PrintedTable) -> list[list[int]]:
    """The columns under each first head."""
    columns = range(len(table["heads"]))
    return [list(own) for _, own in groupby(columns, key=lambda n: table["heads"][n][0])]


def _of_the_heads(words: Words, old: PrintedTable, new: PrintedTable) -> Iterator[Correction]:
    _require(_boxes(old) == _boxes(new) and old["units"] == new["units"])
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
            _require(was == is_now)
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
    _require(all(outcomes[each.where, each.old] == 1 for each in found))
    return found


def _is_laid_out_alike(old: PrintedChapter, new: PrintedChapter) -> bool:
    was, is_now = (
        [(len(page["statements"]), [*map(_shape, page["tables"])]) for page in each["pages"]]
        for each in (old, new)
    )
    return was == is_now


def _mend_a_page(words: Words, old: PrintedPage, new: PrintedPage, found: Corrections) -> None:
    """Notes a page's corrections, and makes them in `old`."""
    texts = _of_lists(words("in_the_title"), [old["title"]], [new["title"]])
    texts += _of_prose(words("under_the_title"), old["argument"], new["argument"])
    for statements in zip(old["statements"], new["statements"], strict=True):
        texts += _of_a_statement(*statements)
    texts += _of_the_tables(words, old, new)
    texts += _of_prose(words("in_the_key"), old["key"], new["key"])
    on_page = words("on_page", page=old["folio"])
    found.texts += [each._replace(where=_place(on_page, each.where)) for each in texts]
    _require(len(found.texts) <= _MOST_CORRECTIONS)
    # The old ink is kept if it looks alike, so that many small shifts add up to a visible one.
    is_alike = look_alike(old["ink"], new["ink"])
    found.drawings += [] if is_alike else [old["folio"]]
    old.update(new | {"ink": old["ink"] if is_alike else new["ink"]})


def _with_the_old_marks(old: PrintedPage, new: PrintedPage, *, has_new_data: bool) -> PrintedPage:
    """A new page with the date marks of an old page, which shows a time's date in another way.

    A corrected time might need another mark there. So new data need two pages without any mark.
    """
    if has_new_data:
        _require(not _DATE_MARK.search(f"{old['tables']} {new['tables']}"))
    page = deepcopy(new)
    for was, is_now in zip(old["tables"], page["tables"], strict=True):
        for line, new_line in zip(was["lines"], is_now["lines"], strict=True):
            for column, cell in enumerate(line["cells"]):
                texts = cell, new_line["cells"][column]
                before, after = (_figures(_DATE_MARK.sub("", text)) for text in texts)
                if before == after:
                    new_line["cells"][column] = cell
                elif (was["heads"], line["name"]) == (is_now["heads"], new_line["name"]):
                    _require(not _DATE_MARK.search(" ".join(texts)))
    return page


def _in_the_old_words(old: PrintedPage, new: PrintedPage, *, has_new_data: bool) -> PrintedPage:
    """An old page with the figures of a page that another release has worded and drawn."""
    page = deepcopy(old)
    for table, new_table in zip(page["tables"], new["tables"], strict=True):
        if table["heads"] != new_table["heads"]:  # The same column may now hold something else.
            _require(not has_new_data)
            continue
        for line, new_line in zip(table["lines"], new_table["lines"], strict=True):
            if line["name"] != new_line["name"]:
                _require(not has_new_data)
                continue
            for column, cell in enumerate(new_line["cells"]):
                if has_new_data or _figures(cell) != _figures(line["cells"][column]):
                    line["cells"][column] = cell
    if has_new_data:
        page["ink"] = new["ink"]
        was, is_now = ([each["argument"], each["key"], *each["statements"]] for each in (old, new))
        _require(_figures(*was) == _figures(*is_now))
    return page


def _mend_the_figures(
    words: Words, new: PrintedBook, changed: Collection[str], found: Corrections
) -> None:
    """Mends a book that another release made from the same config, and leaves its words alone."""
    by_name = {chapter["name"]: chapter for chapter in new["chapters"]}
    for old in found.mended["chapters"]:
        has_new_data, chapter = old["name"] in changed, by_name.get(old["name"])
        if not (chapter and _is_laid_out_alike(old, chapter)):
            _require(not has_new_data)
            continue
        for page, new_page in zip(old["pages"], chapter["pages"], strict=True):
            if found.mended["dating"] != new["dating"]:
                new_page = _with_the_old_marks(page, new_page, has_new_data=has_new_data)
            _mend_a_page(
                words, page, _in_the_old_words(page, new_page, has_new_data=has_new_data), found
            )
            # A page can be printed again only if the new book has it under the same number.
            _require(page["folio"] not in found.drawings or page["folio"] == new_page["folio"])


def _outline(book: PrintedBook) -> list[tuple[str, str, list[int]]]:
    """The name, the title and the page numbers of each chapter."""
    return [
        (each["name"], each["title"], [each["folio"], *(page["folio"] for page in each["pages"])])
        for each in book["chapters"]
    ]


def _mend_everything(words: Words, new: PrintedBook, found: Corrections) -> None:
    old = found.mended
    _require(_outline(old) == _outline(new) and old["look"] == new["look"])
    # No slip corrects the explanation, which says how to read a date.
    _require(old["dating"] == new["dating"] or not old["chapters"])
    running = [*zip(old["running"], new["running"], strict=True)]
    for each in _of_lists(words("title_page"), old["title_page"], new["title_page"]):
        is_running = any(a != b and (a in each.old or b in each.new) for a, b in running)
        found.texts.append(each._replace(where=words("on_the_title_page")) if is_running else each)
    found.texts += _of_prose(words("in_the_notes"), old["notes"], new["notes"])
    for was, is_now in zip(old["chapters"], new["chapters"], strict=True):
        _require(_is_laid_out_alike(was, is_now))
        for pages in zip(was["pages"], is_now["pages"], strict=True):
            _mend_a_page(words, *pages, found)
    found.mended = new | {"chapters": old["chapters"], "posters": old["posters"]}


def corrections(
    old: PrintedBook, new: PrintedBook, changed: Collection[str], words: Words
) -> Corrections:
    """The corrections of the old book. `changed` names the sections whose rows differ.

    Raises `TooManyError` if they are many, or if the pages are not laid out alike.
    """
    found = Corrections(deepcopy(old))
    is_only_an_upgrade = old["program"] != new["program"] and old["inputs"] == new["inputs"]
    if is_only_an_upgrade:
        _require(bool(old["chapters"]) == bool(new["chapters"]))
        _mend_the_figures(words, new, changed, found)
    else:
        _mend_everything(words, new, found)
    if len(old["posters"]) != len(new["posters"]):
        found.mended["posters"] = new["posters"]  # The format has come or gone.
    elif changed or not is_only_an_upgrade:
        found.has_new_poster = not all(map(look_alike, old["posters"], new["posters"]))
        found.mended["posters"] = (new if found.has_new_poster else old)["posters"]
    found.mended["marks"] = [*dict.fromkeys([*old["marks"], *new["marks"]])]
    return found
