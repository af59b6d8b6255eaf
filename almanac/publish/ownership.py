"""Tells the files that this program wrote from those of its user, by their content."""

import hashlib
import re
import zipfile
from pathlib import Path

from almanac.output.templating.overrides import HTML_SIGN

GENERATOR = "twilight-almanac"

_SIGNS = {
    ".html": HTML_SIGN,
    ".csv": rb"\A(\xef\xbb\xbf)?station,(date,event,altitude_deg|window,date,begin),",
    ".json": rb'"program": "twilight-almanac ',
    ".ics": rb"PRODID:-//twilight-almanac//",
}
_INDEX_ROW = re.compile(
    r'<tr>\n<th scope="row">[^<]*<small>[^<]*</small></th>\n<td>[^<]*(<small>[^<]*</small>)?</td>\n'
    r'<td>\n(<a href="\./[^<]*</a>\n)+</td>\n</tr>\n'
)
# The digests of the index without its rows, as releases 1.0.0 and 1.1.0 wrote it.
_RELEASED_FRAMES = {"730eacd728ac025c", "e5c443844abe75d4"}


def looks_like_a_book(path: Path) -> bool:
    """For a file that the manifest does not list, as when that has been deleted."""
    if not path.is_file():
        return False
    if path.suffix == ".pdf":
        import pikepdf  # Slow to import, and seldom needed here.

        try:
            with pikepdf.open(path) as pdf:
                return str(pdf.docinfo.get("/Creator", "")).startswith(GENERATOR)
        except pikepdf.PikepdfError:
            return False
    if path.suffix == ".xlsx":
        try:
            with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
                return GENERATOR.encode() in properties.read(4000)
        except (zipfile.BadZipFile, KeyError):
            return False
    with path.open("rb") as file:
        return path.suffix in _SIGNS and bool(re.search(_SIGNS[path.suffix], file.read(4000)))


def is_released_index(text: str) -> bool:
    """Whether only its rows tell a page from the index of a release that did not seal it."""
    return hashlib.sha256(_INDEX_ROW.sub("", text).encode()).hexdigest()[:16] in _RELEASED_FRAMES
