"""Targets from a table, whose columns are known by their headings."""

import re
from pathlib import Path

from almanac.config.settings import settings_of
from almanac.errors import InputError, quote
from almanac.reading.celestial import parse_dec_deg, parse_degrees, parse_ra_deg
from almanac.reading.node import Node
from almanac.reading.quantities import parse_number
from almanac.reading.tables.headings import Quantity, Vocabulary
from almanac.reading.tables.sheet import Kind
from almanac.reading.tables.table import InputRow, InputTable, read_table
from almanac.sections.targets.target import Target
from almanac.typed import plain

_ICRS = "j icrs fk equatorial eq coord coords decimal sexagesimal hms dms target obj object ep"
_NOT_THE_POSITION = "err error sigma uncertainty e offset off pm rate delta_ra"
_DEGREES = {"deg": "deg", "degs": "deg", "degree": "deg", "degrees": "deg", "d": "deg"}
# Not "h", which the reader would turn into degrees as it does a longitude.
_HOURS = dict.fromkeys(("h", "hh", "hr", "hrs", "hour", "hours", "hms", "hourangle"), "hours")
_RADIANS = dict.fromkeys(("rad", "radian", "radians"), "radians")
_OTHER_FRAMES = r"\b[bj]? ?(?!2000)(?:18|19|20)\d\d\.0\b|\bb ?19[05]0|\bfk4\b|\bj ?now\b|of date"

_FIELDS = (
    Quantity(
        "ra",
        "ra right_ascension r_a alpha rektaszension α",
        parse_ra_deg,
        _ICRS,
        _NOT_THE_POSITION,
        _HOURS | _DEGREES | {"dms": "deg"} | _RADIANS,
        has_parts=True,
    ),
    Quantity(
        "dec",
        "dec declination decl de delta deklination δ",
        parse_dec_deg,
        _ICRS,
        _NOT_THE_POSITION,
        _RADIANS,
        has_parts=True,
    ),
    Quantity("planet", "planet", spellings="planet"),
    Quantity("azimuth", "azimuth az", parse_degrees, "deg degrees", spellings="azimuth"),
    Quantity(
        "above",
        "above min_altitude min_alt min_elevation min_el altitude_limit",
        parse_degrees,
        "deg degrees",
        spellings="above",
    ),
    Quantity("altitude", "altitude alt", parse_degrees, "deg degrees", spellings="altitude"),
    Quantity("airmass", "airmass air_mass", parse_number, "max limit", spellings="airmass"),
    Quantity(
        "moon_away",
        "moon_away moon_distance moon_dist moon_separation moon_sep moon",
        parse_degrees,
        "min deg degrees",
        spellings="moon_away",
    ),
    Quantity("equinox", "equinox frame system coordsys epoch"),
    Quantity(
        "proper_motion",
        "pm pmra pmdec pmde proper_motion",
        fillers="ra dec de mas yr",
        unread="targets stand still here, so give each its place at the date of the book",
    ),
    Quantity(
        "name",
        "name target object source star main_id designation identifier id",
        None,
        "target object source star",
        "pi observer alt alternative other common constellation type",
        spellings="name target object",
    ),
)
_TARGET_LIST = Kind(Vocabulary(_FIELDS), [("ra", "dec"), ("planet",), ("azimuth", "altitude")])


def _check_frame(table: InputTable) -> None:
    """Refuses a heading, title or comment that names another equinox than that of the ICRS."""
    for key in {"ra", "dec"} & table.sources.keys():
        heading = str(table.sources[key][0])
        if re.search(rf"(?<!\d)(?!2000)\d{{4}}|{_OTHER_FRAMES}|apparent", plain(heading)):
            raise table.place.error(quote(heading), "is not ICRS; give the J2000 coordinates")
    for line in table.notes:
        if said := re.search(_OTHER_FRAMES, " ".join(line.cells).lower()):
            remedy = "give J2000 coordinates, and remove those words"
            where = f"{table.place.file}:{line.number}"
            raise InputError(f"{where}: {quote(said[0].strip())} is not ICRS; {remedy}")


def _check_signs(table: InputTable) -> None:
    """Refuses a column of signs: catalogues keep the declination's apart from its degrees."""
    for column in table.unused:
        signs = {plain(cell) for cell in column.cells}
        if (
            "-" in signs
            and signs <= {"+", "-"}
            and ("+" in signs or column.meaning or "sign" in column.words)
        ):
            remedy = "put each sign before the degrees of its declination"
            raise table.place.error(quote(str(column)), f"holds signs; {remedy}")


def _fault(row: InputRow, path: Path) -> str:
    equinox = plain(row.texts.get("equinox", ""))
    if row.fault:
        return row.fault
    if "name" not in row.texts:
        return f"{path}:{row.line}: name: missing; give each target a name"
    if "ra" in row.texts and not re.fullmatch(r"|icrs|fk5|j? ?2000(\.0*)?", equinox):
        return f"{path}:{row.line}: {quote(equinox)} is not ICRS; give the J2000 coordinates"
    return ""


def listed_targets(path: Path) -> list[tuple[str, Node]]:
    """Each target of a table: its name, and its keys as a config would give them."""
    if not (table := read_table(path, _TARGET_LIST)):
        raise InputError(
            f"{path}:1: no header row names ra and dec; head the columns name, ra, dec"
        )
    if "name" not in table.sources:
        raise table.place.error("name", "no column gives it; head the targets' names 'name'")
    if not table.rows:
        raise table.place.error("", "lists no target; add a row for each")
    _check_frame(table)
    _check_signs(table)
    if faults := [fault for row in table.rows if (fault := _fault(row, path))]:
        raise InputError("\n".join(faults))
    keys = settings_of(Target)
    return [
        (row.texts["name"], row._replace(texts=own).node(path))
        for row in table.rows
        for own in [{key: text for key, text in row.texts.items() if key in keys}]
    ]
