"""What the pages of another release should read: their own words, with today's figures."""

import re
from collections.abc import Collection
from copy import deepcopy

from almanac.editions.diff.page_changes import is_laid_out_alike, require
from almanac.editions.records.ink import look_alike
from almanac.editions.records.paper import PrintedBook, PrintedChapter, PrintedPage

OTHER_DATING = "the old pages show dates in another way"
_OTHER_RELEASE = "another release laid out the old pages"
_FIGURE = re.compile(r"\d+|[□■†‡*§]|[-−](?=\d)")
_DATE_MARK = re.compile("[†‡]")


def _figures(*texts: str) -> list[str]:
    """The numbers and symbols of some texts, without their words."""
    return _FIGURE.findall(" ".join(texts))


def _with_the_old_marks(old: PrintedPage, new: PrintedPage, *, has_new_data: bool) -> PrintedPage:
    """A new page with the date marks of an old page, which shows a time's date in another way.

    A corrected time might need another mark there. So new data need two pages without any mark.
    """
    if has_new_data:
        require(not _DATE_MARK.search(f"{old['tables']} {new['tables']}"), OTHER_DATING)
    page = deepcopy(new)
    for was, is_now in zip(old["tables"], page["tables"], strict=True):
        for line, new_line in zip(was["lines"], is_now["lines"], strict=True):
            for column, cell in enumerate(line["cells"]):
                texts = cell, new_line["cells"][column]
                before, after = (_figures(_DATE_MARK.sub("", text)) for text in texts)
                if before == after:
                    new_line["cells"][column] = cell
                elif (was["heads"], line["name"]) == (is_now["heads"], new_line["name"]):
                    require(not _DATE_MARK.search(" ".join(texts)), OTHER_DATING)
    return page


def _in_the_old_words(old: PrintedPage, new: PrintedPage, *, has_new_data: bool) -> PrintedPage:
    """An old page with the figures of a page that another release has worded and drawn."""
    page = deepcopy(old)
    page["span"] = new["span"]
    for table, new_table in zip(page["tables"], new["tables"], strict=True):
        if table["heads"] != new_table["heads"]:  # The same column may now hold something else.
            require(not has_new_data, _OTHER_RELEASE)
            continue
        table["days"] = new_table["days"]
        for line, new_line in zip(table["lines"], new_table["lines"], strict=True):
            if line["name"] != new_line["name"]:
                require(not has_new_data, _OTHER_RELEASE)
                continue
            line["span"] = new_line["span"]
            for column, cell in enumerate(new_line["cells"]):
                if has_new_data or _figures(cell) != _figures(line["cells"][column]):
                    line["cells"][column] = cell
    if has_new_data:
        was, is_now = ([each["argument"], each["key"], *each["statements"]] for each in (old, new))
        require(_figures(*was) == _figures(*is_now), _OTHER_RELEASE)
    return page


def _chapter(
    old: PrintedChapter, new: PrintedChapter | None, *, has_new_data: bool, is_dated_alike: bool
) -> PrintedChapter:
    pairs = list(zip(old["pages"], new["pages"] if new else (), strict=False))
    is_as_long = new and len(old["pages"]) == len(new["pages"])
    if not (is_as_long and all(is_laid_out_alike(*pair) for pair in pairs)):
        require(not has_new_data, _OTHER_RELEASE)
        return old
    pages = []
    for was, is_now in pairs:
        marked = is_now
        if not is_dated_alike:
            marked = _with_the_old_marks(was, is_now, has_new_data=has_new_data)
        page = _in_the_old_words(was, marked, has_new_data=has_new_data)
        if has_new_data and not look_alike(was["ink"], is_now["ink"]):
            # A page can be printed again only if the new book has it under the same number.
            require(was["folio"] == is_now["folio"], _OTHER_RELEASE)
            page = is_now
        pages.append(page)
    return old | {"pages": pages}


def with_new_figures(old: PrintedBook, new: PrintedBook, changed: Collection[str]) -> PrintedBook:
    """A book that another release made from the same config, with this release's figures.

    `changed` names the sections whose rows differ. Raises `CannotMendError`.
    """
    require(bool(old["chapters"]) == bool(new["chapters"]), _OTHER_RELEASE)
    by_name = {chapter["name"]: chapter for chapter in new["chapters"]}
    chapters = [
        _chapter(
            each,
            by_name.get(each["name"]),
            has_new_data=each["name"] in changed,
            is_dated_alike=old["dating"] == new["dating"],
        )
        for each in old["chapters"]
    ]
    is_poster_kept = not changed and len(old["posters"]) == len(new["posters"])
    return old | {"chapters": chapters, "posters": (old if is_poster_kept else new)["posters"]}
