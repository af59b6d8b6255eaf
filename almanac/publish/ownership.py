"""Tells the files that this program wrote from those of its user, by their content."""

import re
import zipfile
from pathlib import Path

from almanac.output.templating.overrides import HTML_SIGN
from almanac.sections import SECTIONS

GENERATOR = "twilight-almanac"

_CSV_COLUMNS = [
    "date,event,altitude_deg",
    *(each.own_csv.first_columns for each in SECTIONS.values() if each.own_csv),
]
_SIGNS = {
    ".html": HTML_SIGN,
    ".csv": rb"\A(\xef\xbb\xbf)?station,(%b)," % "|".join(_CSV_COLUMNS).encode(),
    ".json": rb'"program": "twilight-almanac ',
    ".ics": rb"PRODID:-//twilight-almanac//",
}


def looks_like_a_book(path: Path) -> bool:
    """Whether a file's content shows that this program wrote it.

    This is for files that the manifest does not list, for example after it was deleted.
    """
    if not path.is_file():
        return False
    if path.suffix == ".pdf":
        import pikepdf  # Slow to import, and seldom needed here.

        try:
            with pikepdf.open(path) as pdf:
                return str(pdf.docinfo.get("/Creator", "")).startswith(GENERATOR)
        except (pikepdf.PdfError, pikepdf.PasswordError):
            return False
    if path.suffix == ".xlsx":
        try:
            with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
                return GENERATOR.encode() in properties.read(4000)
        except (zipfile.BadZipFile, KeyError):
            return False
    with path.open("rb") as file:
        return path.suffix in _SIGNS and bool(re.search(_SIGNS[path.suffix], file.read(4000)))
