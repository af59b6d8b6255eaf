"""What must be changed on the pages of one edition to make it another, place by place.

First it is settled what the pages should read. Then the old pages are compared with that.
"""

from collections.abc import Collection
from dataclasses import dataclass, field

from almanac.book.wording.words import Words
from almanac.editions.diff.excuses import Excuses
from almanac.editions.diff.older_pages import OTHER_DATING, with_new_figures
from almanac.editions.diff.page_changes import (
    OTHER_LAYOUT,
    Correction,
    is_laid_out_alike,
    of_a_page,
    of_lists,
    of_prose,
    require,
)
from almanac.editions.records.paper import PrintedBook, PrintedPage

_MOST_CORRECTIONS = 70  # More would not go on any slip.
TOO_MANY = "the corrections do not fit on one page"


@dataclass
class Corrections:
    """All the corrections to one book, and what must be printed again."""

    mended: PrintedBook  # The old book as it reads once the corrections are made.
    texts: list[Correction] = field(default_factory=list)
    drawings: list[int] = field(default_factory=list)  # The pages whose drawings change.
    has_new_poster: bool = False

    def __bool__(self) -> bool:
        return bool(self.texts or self.drawings or self.has_new_poster)


def _outline(book: PrintedBook) -> list[tuple[str, str, list[int]]]:
    """The name, the title and the page numbers of each chapter."""
    return [
        (each["name"], each["title"], [each["folio"], *(page["folio"] for page in each["pages"])])
        for each in book["chapters"]
    ]


def _wanted(old: PrintedBook, new: PrintedBook, changed: Collection[str]) -> PrintedBook:
    """What the old book should read, page for page."""
    if old["program"] != new["program"] and old["inputs"] == new["inputs"]:
        return with_new_figures(old, new, changed)
    require(old["look"] == new["look"], "the paper, the type or the templates change")
    # No slip corrects the explanation, which says how to read a date.
    require(old["dating"] == new["dating"] or not old["chapters"], OTHER_DATING)
    require(_outline(old) == _outline(new), OTHER_LAYOUT)
    return new


def _of_the_front(words: Words, old: PrintedBook, new: PrintedBook) -> list[Correction]:
    """The corrections to the title page and the notes. Each page repeats a part of the first."""
    places = ("on_the_title_page", "on_the_title_page", "at_the_foot")
    running = list(zip(old["running"], new["running"], places, strict=True))
    found = []
    for each in of_lists(words("title_page"), old["title_page"], new["title_page"]):
        own = [key for a, b, key in running if a != b and (a in each.old or b in each.new)]
        found.append(each._replace(where=words(own[0])) if own else each)
    return found + of_prose(words("in_the_notes"), old["notes"], new["notes"])


def _mended_page(
    words: Words,
    section: str,
    pages: tuple[PrintedPage, PrintedPage],
    excuses: Excuses,
    found: Corrections,
) -> PrintedPage:
    """Notes what one page needs, and returns the page as it then is."""
    old, new = pages
    if excuses.is_past(new):
        return old
    require(is_laid_out_alike(old, new), OTHER_LAYOUT)
    if not excuses.look_alike(old["ink"], new["ink"]):
        found.drawings.append(old["folio"])
        return new
    page = excuses.page(section, old, new)
    found.texts += of_a_page(words, old, page)
    require(len(found.texts) <= _MOST_CORRECTIONS, TOO_MANY)
    # The old ink is kept, so that many small shifts add up to a visible one.
    return page | {"ink": old["ink"]}


def corrections(
    old: PrintedBook, new: PrintedBook, changed: Collection[str], words: Words, excuses: Excuses
) -> Corrections:
    """The corrections of the old book. `changed` names the sections whose rows differ.

    Raises `CannotMendError` if no slip can make the old book right.
    """
    wanted = excuses.front(old, _wanted(old, new, changed))
    found = Corrections(wanted.copy(), _of_the_front(words, old, wanted))
    found.mended["chapters"] = []
    for was, is_now in zip(old["chapters"], wanted["chapters"], strict=True):
        pairs = zip(was["pages"], is_now["pages"], strict=True)
        pages = [_mended_page(words, was["name"], pair, excuses, found) for pair in pairs]
        found.mended["chapters"].append(is_now | {"pages": pages})
    if len(old["posters"]) == len(wanted["posters"]):  # Or else the format has come or gone.
        has_moved = old["running"][1] != wanted["running"][1]
        pairs_of_ink = zip(old["posters"], wanted["posters"], strict=True)
        found.has_new_poster = any(has_moved or not excuses.look_alike(*p) for p in pairs_of_ink)
        found.mended["posters"] = (wanted if found.has_new_poster else old)["posters"]
    found.mended["marks"] = [*dict.fromkeys([old["marks"][0], *new["marks"]])]
    if excuses.leeway:  # The pages may keep old figures, so no config describes them any more.
        found.mended["inputs"] = ""
    return found
