"""The output folder's index.html: a map of its stations, and links to their books."""

import hashlib
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from almanac.book.wording.words import Words
from almanac.config.languages import ENGLISH, SHIPPED, Wording
from almanac.earth.position import Position
from almanac.errors import InputError
from almanac.output.templating.maps import network_map
from almanac.output.templating.released import is_released_index
from almanac.output.templating.renderer import render_built_in
from almanac.reading.coordinates import parse_latitude_deg, parse_longitude_deg


def _seal(page: str) -> str:
    """The page's last line: a checksum, so that any later release can detect an edit."""
    return f"<!-- twilight-almanac {hashlib.sha256(page.encode()).hexdigest()[:16]} -->\n"


def _position(text: str) -> Position | None:
    latitude, _, longitude = text.partition(", ")
    try:
        return Position(parse_latitude_deg(latitude), parse_longitude_deg(longitude))
    except InputError:  # The manifest has been edited.
        return None


def index_page(books: Sequence[Sequence[Any]]) -> str:
    """The HTML of the index. Each of `books` is the list of manifest entries for one book.

    Each book's line is in the book's language. The rest of the page is in the language that most of
    the books have.
    """
    positions = ((_position(files[0].position), files[0].station) for files in books)
    stations = {position: name for position, name in positions if position}
    map_view = network_map(stations) if stations else None
    languages = [files[0].language if files[0].language in SHIPPED else ENGLISH for files in books]
    words = {each: Words(Wording(each)).of("index").entries for each in {ENGLISH, *languages}}
    commonest = max(SHIPPED, key=languages.count)  # English, where it has as many.
    rows = [(files, words[language]) for files, language in zip(books, languages, strict=True)]
    page = render_built_in("index.html", books=rows, map=map_view, words=words[commonest])
    return page + _seal(page)


def is_our_index(path: Path) -> bool:
    """Whether a file is an unedited index written by a build. An edited index is the user's."""
    if not path.is_file():
        return False
    text = path.read_bytes().decode(errors="replace").replace("\r\n", "\n")
    page = re.sub(r"<!-- twilight-almanac \w+ -->\n\Z", "", text)
    return text == page + _seal(page) or is_released_index(text)
