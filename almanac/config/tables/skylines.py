"""Skylines as tables: under headings, as bare pairs, or as one altitude for each azimuth."""

import re
from pathlib import Path
from typing import NamedTuple

from almanac.config.coordinates import parse_angle_deg
from almanac.config.tables.formats import read_grids
from almanac.config.tables.header import Choices, Kind, is_missing
from almanac.config.tables.headings import Field, Vocabulary
from almanac.config.tables.table import read_table
from almanac.config.textfile import decode, read_bytes
from almanac.errors import InputError, quote, warn

_FILLERS = (
    "deg degs degree degrees angle horizon hor skyline terrain apparent true from north south "
    "n s e w east west clockwise cw positive negative"
)
_KIND = Kind(
    Vocabulary(
        [
            Field(
                "azimuth",
                "azimuth azimut azim azi az bearing direction a",
                parse_angle_deg,
                _FILLERS,
                "sun bin",
            ),
            Field(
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
_COMMENT = re.compile(r"(#|//|^\s*[;*]).*")


class Sample(NamedTuple):
    line: int
    azimuth: str
    altitude: str


class Profile(NamedTuple):
    samples: list[Sample]
    words: str  # All that may say where azimuth 0 lies.
    headings: str = ""
    origin: str = ""  # Where the file's format settles it.
    position_deg: tuple[float, float] | None = None


def _position_deg(text: str) -> tuple[float, float] | None:
    found = [
        re.search(rf"(?i)\b{name}\b[^\n\d,-]{{0,25}}(-?\d+\.\d+)", text[:1000])
        for name in ("latitude", "longitude")
    ]
    return (float(found[0][1]), float(found[1][1])) if found[0] and found[1] else None


def read_profile(path: Path) -> Profile:
    data = read_bytes(path)
    is_text = not data.startswith(b"PK")
    # For its refusal of other formats, before the bytes are taken for text.
    grids = read_grids(path, _KIND.limit_bytes, lambda cells: False)
    text = decode(path, data) if is_text else ""
    is_pvgis = "H_hor" in text
    choices = Choices(sheet="horizon_profile") if is_pvgis and '"horizon_profile"' in text else None
    uncommented = "".join(_COMMENT.sub("", line) for line in text.split("\n"))
    is_headed = not is_text or re.search(r"[^\W\d_eE]", uncommented)
    table = read_table(path, _KIND, choices) if is_headed else None
    if not table:
        if not is_text:  # A sheet without a header.
            sheet = next(iter(grids))
            text = "\n".join(";".join(line.cells).strip(";") for line in sheet.lines)
        return Profile(_bare_samples(path, text), text, position_deg=_position_deg(text))
    # PVGIS explains its columns in lines under the table.
    rows = [
        row
        for row in table.rows
        if not (is_pvgis and re.match(r"[A-Z]", row.texts.get("azimuth", "A")))
    ]
    samples = []
    for row in rows:
        node = row.node(path)
        if any(is_missing(row.texts.get(key, "")) for key in ("azimuth", "altitude")):
            raise node.error(
                "skyline", "a point needs an azimuth and an altitude; mend or remove it"
            )
        samples.append(Sample(row.line, row.texts["azimuth"], row.texts["altitude"]))
    headings = " ".join(str(found[0]) for found in table.sources.values())
    return Profile(
        samples, f"{headings}\n{text}", headings, "south" * is_pvgis, _position_deg(text)
    )


def _numbers(line: str) -> list[str]:
    """A comma is a decimal one only where something else parts the numbers."""
    parts = re.split(r"\s*[;\t]\s*|\s+", re.sub(r"\s*,\s+|\s+,\s*", " ", line).strip("; \t,"))
    parts = [part for part in parts if part]
    return parts[0].split(",") if len(parts) == 1 else parts


def _bare_samples(path: Path, text: str) -> list[Sample]:
    lines = [
        (number, _COMMENT.sub("", line).strip()) for number, line in enumerate(text.split("\n"), 1)
    ]
    lines = [(number, line) for number, line in lines if line]
    # A few lines of words may stand on top, as in the files of PVsyst and Meteonorm.
    first = next(
        (i for i, (_, line) in enumerate(lines) if re.match(rf"{_NUMBER}($|[\s,;])", line)),
        len(lines),
    )
    if first and path.suffix.lower() != ".hor" and first < len(lines):
        number, words = lines[first - 1]
        reading = "the columns are read as azimuth and altitude"
        warn(f"{path}:{number}: {quote(words)} is not understood; {reading}")
    lines = lines[first:]
    if (
        lines
        and lines[0][1] == str(len(lines) - 1)
        and all(re.fullmatch(_NUMBER, line) for _, line in lines)
    ):
        # TheSkyX: a count, then altitudes at equal steps from north.
        step_deg = 360 / max(len(lines) - 1, 1)
        return [Sample(n, f"{i * step_deg:.9f}", line) for i, (n, line) in enumerate(lines[1:])]
    samples = []
    # A comment may head the two columns the other way round.
    order = -1 if re.search(r"(?im)^\s*#+\s*(alt|el)\S*[\s,;]+az\S*\s*$", text) else 1
    for number, line in lines:
        parts = _numbers(line)
        if len(parts) != 2 or not all(re.fullmatch(_NUMBER, part) for part in parts):
            remedy = "give an azimuth and an altitude, or head the columns with those words"
            raise InputError(f"{path}:{number}: skyline: cannot read {quote(line)}; {remedy}")
        samples.append(Sample(number, *parts[::order]))
    return samples
