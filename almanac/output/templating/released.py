"""Support for the templates and output folders of earlier releases. Do not remove it."""

import hashlib
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any, TypeVar

from almanac.output.plan import Book

T = TypeVar("T")

_INDEX_ROW = re.compile(
    r'<tr>\n<th scope="row">[^<]*<small>[^<]*</small></th>\n<td>[^<]*(<small>[^<]*</small>)?</td>\n'
    r'<td>\n(<a href="\./[^<]*</a>\n)+</td>\n</tr>\n'
)


# The digests of the index without its rows, as releases 1.0.0 and 1.1.0 wrote it.
_RELEASED_FRAMES = {"730eacd728ac025c", "e5c443844abe75d4"}


def is_released_index(text: str) -> bool:
    """Whether a text is an unchanged index page of release 1.0.0 or 1.1.0, whatever its rows.

    Those releases did not seal the index, so the page is recognised by its digest without the rows.
    """
    return hashlib.sha256(_INDEX_ROW.sub("", text).encode()).hexdigest()[:16] in _RELEASED_FRAMES


def book_values_of_1_0(book: Book, facts: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """The further values that stations' copies of the templates of release 1.0.0 use."""
    depression = facts.get("depression") or book.facts("depression")
    return {
        "example": {name: own.get("example") for name, own in facts.items()}.get,
        "clock_key": "",
        "measure": depression["measure"],
        "limb": depression["limb"],
        "angle_labels": depression["angles"],
        "shadow_convention": book.facts("heights")["shadow"],
        "dip_arcmin": 60 * book.context.calc.horizon.dip_deg,
    }


def colours_for_1_2() -> dict[str, Any]:
    """The fills that a copy of the drawing.svg of release 1.1.0 or 1.2.0 lacks.

    Those releases add `colours` to their fills, so the chart with planets still shows its night.
    """
    return {"colours": {"moonless": "#a2a2a2", "planet_label": "#fdfdfd"}}


def leaves(pages: Sequence[Any]) -> dict[str, Any]:
    """A part's pages, under the name by which the print.html of release 1.0.0 knows them."""
    return {"leaves": pages}


def web_lookups(
    pages: Mapping[str, Iterable[Any]], **makers: Callable[[Any], object]
) -> dict[str, Any]:
    """The functions that the web.html and web-table.html of release 1.0.0 call.

    `pages` has the pages of each chapter, by the chapter's name. `makers` are the functions
    `cells`, `column_classes` and `table_view`.
    """
    return {"sheets": lambda chapter: [page[:3] for page in pages[chapter.name]], **makers}


class OnDemand(Sequence[T]):
    """A list that is computed only on first use, for values that only old templates need."""

    def __init__(self, make: Callable[[], Sequence[T]]) -> None:
        self._items = cache(make)

    def __getitem__(self, index: Any) -> Any:
        return self._items()[index]

    def __len__(self) -> int:
        return len(self._items())
