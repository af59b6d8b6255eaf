"""The output folder's index.html: a map of its stations, and links to their books."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from almanac.book.wording.words import Words
from almanac.config.languages import ENGLISH, SHIPPED, Wording
from almanac.earth.position import Position
from almanac.errors import InputError
from almanac.output.templating.maps import network_map
from almanac.output.templating.released import is_released_index
from almanac.output.templating.renderer import render_built_in
from almanac.reading.coordinates import parse_latitude_deg, parse_longitude_deg

# Letters whose accent Unicode does not take apart.
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "æ": "ae", "œ": "oe", "ß": "ss", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i"}
)


def _seal(page: str) -> str:
    """The page's last line: a checksum, so that any later release can detect an edit."""
    return f"<!-- twilight-almanac {hashlib.sha256(page.encode()).hexdigest()[:16]} -->\n"


def _position(text: str) -> Position | None:
    latitude, _, longitude = text.partition(", ")
    try:
        return Position(parse_latitude_deg(latitude), parse_longitude_deg(longitude))
    except InputError:  # The manifest has been edited.
        return None


class _Book(NamedTuple):
    files: Sequence[Any]  # Its entries in the manifest.
    words: dict[str, str]
    first: str
    last: str  # As ISO 8601 dates. The last may be a 31st that its month lacks.
    opened: str  # The file that the station's name opens.


class _Station(NamedTuple):
    anchor: str
    names: str  # In which the search box looks.
    books: list[_Book]  # From the earliest to the latest.


def _without_accents(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _order(name: str) -> list[str]:
    """A key that sorts names by their plain letters, and numbers by their size."""
    plain = _without_accents(name).translate(_PLAIN_LETTERS)
    return [
        word.zfill(9) if word.isdigit() else word for word in re.findall(r"\d+|[^\W\d]+", plain)
    ]


def _book(files: Sequence[Any], words: dict[str, str]) -> _Book:
    """A book of the index. The manifest gives its last date only in the names of its files."""
    period = files[0].file.removeprefix(f"{files[0].id}-")
    match = re.match(r"(?:[\d-]{10}_)?(\d{4}(?:-\d\d){0,2})", period)
    last = match[1] + "-12-31"[len(match[1]) - 4 :] if match else files[0].start
    by_format = {file.format: file.file for file in reversed(files)}
    opened = by_format.get("html") or by_format.get("pdf") or files[-1].file
    return _Book(files, words, files[0].start, last, opened)


def _stations(books: Sequence[_Book]) -> list[_Station]:
    by_id: dict[str, list[_Book]] = {}
    for book in sorted(books, key=lambda book: (book.last, book.first)):
        by_id.setdefault(book.files[0].id, []).append(book)
    stations = []
    for id_, own in sorted(by_id.items(), key=lambda s: (_order(s[1][-1].files[0].station), s[0])):
        names = _without_accents(" ".join(sorted({id_, *(book.files[0].station for book in own)})))
        stations.append(
            _Station(f"station-{id_}", f"{names} {names.translate(_PLAIN_LETTERS)}", own)
        )
    return stations


def index_page(books: Sequence[Sequence[Any]]) -> str:
    """The HTML of the index. Each of `books` is the list of manifest entries for one book.

    Each book's line is in the book's language. The rest of the page is in the language that most of
    the books have.
    """
    languages = [files[0].language if files[0].language in SHIPPED else ENGLISH for files in books]
    words = {each: Words(Wording(each)).of("index").entries for each in {ENGLISH, *languages}}
    commonest = max(SHIPPED, key=languages.count)  # English, where it has as many.
    stations = _stations([_book(f, words[each]) for f, each in zip(books, languages, strict=True)])
    dots: dict[Position, tuple[str, str]] = {}  # The name and the anchor of each.
    for station in stations:
        latest = station.books[-1].files[0]
        if position := _position(latest.position):
            dots.setdefault(position, (latest.station, station.anchor))
    page = render_built_in(
        "index.html",
        stations=stations,
        map=network_map({at: name for at, (name, _) in dots.items()}) if dots else None,
        anchors=[anchor for _, anchor in dots.values()],
        words=words[commonest],
    )
    return page + _seal(page)


def is_our_index(path: Path) -> bool:
    """Whether a file is an unedited index written by a build. An edited index is the user's."""
    if not path.is_file():
        return False
    text = path.read_bytes().decode(errors="replace").replace("\r\n", "\n")
    page = re.sub(r"<!-- twilight-almanac \w+ -->\n\Z", "", text)
    return text == page + _seal(page) or is_released_index(text)
