"""Skylines as tables: under headings, as bare pairs, or as one altitude for each azimuth."""

import re
from pathlib import Path
from typing import NamedTuple

from almanac.errors import InputError, quote, warn
from almanac.reading.coordinates import parse_angle_deg, parse_latitude_deg, parse_longitude_deg
from almanac.reading.formats.account import ABOVE, BELOW, COMMENTED, Account, listed_lines
from almanac.reading.formats.detection import read_grids
from almanac.reading.formats.grid import Cues, Line
from almanac.reading.formats.text import text_lines
from almanac.reading.tables.headings import Quantity, Vocabulary
from almanac.reading.tables.sheet import Choices, Kind, is_missing
from almanac.reading.tables.table import InputTable, read_table
from almanac.reading.textfile import decode, read_bytes

_FILLERS = (
    "deg degs degree degrees angle horizon hor skyline terrain apparent true from north south "
    "n s e w east west clockwise cw positive negative"
)
_KIND = Kind(
    Vocabulary(
        [
            Quantity(
                "azimuth",
                "azimuth azimut azim azi az bearing direction a",
                parse_angle_deg,
                _FILLERS,
                "sun bin",
            ),
            Quantity(
                "altitude",
                "altitude alt h_hor lower elevation elev el height hauteur hohe hoehe "
                "horizon skyline h",
                parse_angle_deg,
                _FILLERS,
                "sun m ft km metres meters feet amsl asl dome upper",
            ),
        ]
    ),
    layouts=[("azimuth", "altitude")],
    has_bare_form=True,
)
_NUMBER = r"[+\-−]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][+-]\d\d)?°?"
_NO_HEADER = (
    "no heading names the azimuth and the altitude; use the headings `azimuth` and `altitude`"
)
_COMMENT = re.compile(r"(#|//|^\s*[;*]).*")


class Sample(NamedTuple):
    """One point of a skyline, as it is written."""

    line: int
    azimuth: str
    altitude: str


class Profile(NamedTuple):
    """What a skyline's file holds."""

    samples: list[Sample]
    account: Account
    words: str  # All of its text, since any of it may say how the angles are meant.
    headings: str = ""
    origin: str = ""  # Where azimuth 0 lies, if the file's format settles it.

    @property
    def position_deg(self) -> tuple[float, float] | None:
        """The latitude and east longitude that the file states; None if it states none."""
        figure = r"(?-i:[NSEW] ?)?[-−]?\d[\d.°º'′\"″: ]*(?:(?:north|south|east|west|[nsew])\b)?"
        found = [
            re.search(rf"(?i)\b{name}\b([^\n\d,−-]{{0,25}}?)({figure})", self.words[:1000])
            for name in ("latitude", "longitude")
        ]
        if not (found[0] and found[1]) or re.search(
            r"\b[SW]\b|south|west", found[0][1] + found[1][1]
        ):
            return None
        try:
            return parse_latitude_deg(found[0][2]), parse_longitude_deg(found[1][2])
        except InputError:
            return None


def read_profile(path: Path) -> Profile:
    """The points of a skyline's file, with all that it says of them."""
    data = read_bytes(path)
    # Also for its refusal of other formats, before the bytes are taken for text.
    grids = read_grids(path, _KIND.limit_bytes, Cues())
    if is_workbook := data.startswith(b"PK"):
        sheet = min(grids, key=lambda grid: grid.is_hidden)
        text = "\n".join(";".join(line.cells).strip(";") for line in sheet.lines)
    else:
        text = decode(path, data)
    is_pvgis = "H_hor" in text
    choices = Choices(sheet="horizon_profile") if is_pvgis and '"horizon_profile"' in text else None
    uncommented = "".join(_COMMENT.sub("", line) for line in text.split("\n"))
    may_be_headed = is_workbook or re.search(r"[^\W\d_eE]", uncommented)
    if not (may_be_headed and (table := read_table(path, _KIND, choices))):
        return Profile(*_bare_samples(path, text), text)
    headings = " ".join(str(found[0]) for found in table.sources.values())
    notes = [" ".join(line.cells) for line in table.notes] if is_workbook else [text]
    words = "\n".join([headings, *notes])
    origin = "south" if is_pvgis else ""
    return Profile(_table_samples(table, is_pvgis), table.account, words, headings, origin)


def _table_samples(table: InputTable, is_pvgis: bool) -> list[Sample]:
    samples = []
    for row in table.rows:
        # PVGIS explains its columns in lines under the table.
        if is_pvgis and re.match(r"[A-Z]", row.texts.get("azimuth", "A")):
            table.account.drop_row(row.line, BELOW)
            continue
        node = row.node(table.place.file)
        if any(is_missing(row.texts.get(key, "")) for key in ("azimuth", "altitude")):
            raise node.error(
                "skyline", "a point needs an azimuth and an altitude; fix or remove this line"
            )
        samples.append(Sample(row.line, row.texts["azimuth"], row.texts["altitude"]))
    return samples


def _numbers(line: str) -> list[str]:
    """The numbers of a line, as texts. A comma is decimal only if another separator is used."""
    parts = re.split(r"\s*[;\t]\s*|\s+", re.sub(r"\s*,\s+|\s+,\s*", " ", line).strip("; \t,"))
    parts = [part for part in parts if part]
    return parts[0].split(",") if len(parts) == 1 else parts


def _bare_rows(path: Path, text: str) -> tuple[list[Line], Account]:
    """The lines of numbers, and the account. Titles may come first, as in PVsyst and Meteonorm."""
    rows: list[Line] = []
    titles, account = [], Account()
    for line in text_lines(text):
        figures = _COMMENT.sub("", line.cells[0]).strip()
        if line.aside or not figures:
            account.passed_over[line.aside or COMMENTED].append(line.number)
        elif rows or re.match(rf"{_NUMBER}($|[\s,;])", figures):
            rows.append(line._replace(cells=[figures]))
        else:
            titles.append(line)
            account.passed_over[ABOVE].append(line.number)
    if titles and not rows:
        raise InputError(f"{path}:{titles[0].number}: skyline: {_NO_HEADER}")
    if titles and path.suffix.lower() != ".hor":
        warn(
            f"{path}:{listed_lines(line.number for line in titles)}: "
            f"{quote(titles[-1].cells[0].strip())} is not understood; the columns are read as "
            "azimuth and altitude. Begin a comment with #"
        )
    account.rows = len(rows)
    return rows, account


def _bare_samples(path: Path, text: str) -> tuple[list[Sample], Account]:
    rows, account = _bare_rows(path, text)
    lines = [(row.number, row.cells[0]) for row in rows]
    if (
        lines
        and lines[0][1] == str(len(lines) - 1)
        and all(re.fullmatch(_NUMBER, line) for _, line in lines)
    ):
        # TheSkyX: a count, then altitudes at equal steps from north.
        step_deg, account.headers, account.rows = 360 / max(len(lines) - 1, 1), 1, len(lines) - 1
        steps = enumerate(lines[1:])
        return [Sample(n, f"{i * step_deg:.9f}", line) for i, (n, line) in steps], account
    samples = []
    # A comment may head the two columns the other way round.
    is_altitude_first = re.search(
        r"(?im)^\s*(#+|//|[;*])\s*(alt|el)\w*\W*(deg\w*\W*)?[\s,;]az\w*\W*?(deg\w*\W*?)?$", text
    )
    for number, line in lines:
        parts = _numbers(line)
        if len(parts) != 2 or not all(re.fullmatch(_NUMBER, part) for part in parts):
            remedy = "give an azimuth and an altitude, or use the headings `azimuth` and `altitude`"
            raise InputError(f"{path}:{number}: skyline: cannot read {quote(line)}; {remedy}")
        if is_altitude_first:
            parts.reverse()
        samples.append(Sample(number, *parts))
    return samples, account
