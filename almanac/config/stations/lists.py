"""`stations`: the sites of a network, written in the config or kept in a table."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from almanac import limits
from almanac.config.settings import read, setting, settings_of, spellings, tidy
from almanac.config.stations.columns import LATITUDE, STATION_LIST
from almanac.config.table_files import (
    COLUMN_OF_EACH_KEY,
    ONE_COLUMN,
    SEVERAL_COLUMNS,
    TEXTS,
    TableFile,
    keep_only,
    table_path,
)
from almanac.errors import InputError, quote, warn
from almanac.reading.coordinates import parse_angle_deg, parse_longitude_deg
from almanac.reading.formats.account import listed_lines
from almanac.reading.node import Node
from almanac.reading.tables.header import find_sheet
from almanac.reading.tables.sheet import Sheet
from almanac.reading.tables.table import InputRow, InputTable, table_of
from almanac.sky.site import Site
from almanac.sky.zones import STRAY_H, hours_from_the_sun
from almanac.spelling import plain

_REMEDY = (
    "choose a column with `columns: {{{key}: HEADING}}` or skip a column with "
    "`ignore: [HEADING]`, under `stations`"
)
# How lists of weather stations write "unknown".
_NO_ELEVATION = r"-0*99[89]9*([.,]\d*)?( \w+)?|\+?0*9999+([.,][09]*)?( m)?"
_NO_COORDINATE = r"-9[89]+([.,][089]*)?"
_TOTALS = ("total", "totals", "sum", "average", "mean")


@dataclass(frozen=True)
class Columns:
    """The keys under `stations.columns`: which columns of the table give each key of `site`.

    A value is one column, given by heading or number. A coordinate may list several columns: its
    degrees, minutes, seconds and hemisphere.
    """

    name: tuple[str, ...] = setting("name", TEXTS, ONE_COLUMN, ())
    id: tuple[str, ...] = setting("id", TEXTS, SEVERAL_COLUMNS, ())
    latitude: tuple[str, ...] = setting("latitude", TEXTS, SEVERAL_COLUMNS, (), "lat")
    longitude: tuple[str, ...] = setting("longitude", TEXTS, SEVERAL_COLUMNS, (), "lon long lng")
    elevation: tuple[str, ...] = setting("elevation", TEXTS, ONE_COLUMN, (), "elev altitude")
    timezone: tuple[str, ...] = setting("timezone", TEXTS, ONE_COLUMN, (), "time_zone zone tz")
    height_above_horizon: tuple[str, ...] = setting("height_above_horizon", TEXTS, ONE_COLUMN, ())
    pressure: tuple[str, ...] = setting("pressure", TEXTS, ONE_COLUMN, ())
    temperature: tuple[str, ...] = setting("temperature", TEXTS, ONE_COLUMN, ())
    at_sea: tuple[str, ...] = setting("at_sea", TEXTS, ONE_COLUMN, ())
    language: tuple[str, ...] = setting("language", TEXTS, ONE_COLUMN, ())
    place: tuple[str, ...] = setting("place", TEXTS, ONE_COLUMN, ())


@dataclass(frozen=True, kw_only=True)
class ListFile(TableFile):
    """The keys under `stations` when it names a table: the file, and how to read it."""

    columns: Columns = setting("columns", Columns, COLUMN_OF_EACH_KEY, Columns())


class ListedSite(NamedTuple):
    """One station of a list, before it is read as a `Site`."""

    line: int
    tree: Node | InputError  # The tidy tree, or the error from reading it.


@dataclass
class StationList:
    """The stations of one config, with the table that they came from, if any."""

    sites: list[ListedSite]
    table: InputTable | None = None


def read_stations(stations: Node, defaults: Node | None) -> StationList:
    """The stations under `stations`, from its list or its table.

    `defaults` is the config's own `site`, which the caller merges into each station.
    """
    if isinstance(stations.value, list):
        listed = StationList([ListedSite(site.line, _tidied(site)) for site in stations.value])
    else:
        listed = _from_file(stations, defaults.entries() if defaults else {})
    if not 0 < len(listed.sites) <= limits.STATIONS:
        count = f"lists {len(listed.sites)} stations; give from 1 to the limit of {limits.STATIONS}"
        if listed.sites:
            count += ", or choose some stations with `only`"
        raise stations.error("stations", count)
    return listed


def _tidied(site: Node) -> Node | InputError:
    try:
        return tidy(site, Site, "stations")
    except InputError as fault:
        return fault


def _from_file(stations: Node, defaults: dict[str, Node]) -> StationList:
    if isinstance(stations.value, str):
        stations = replace(stations, value={"file": stations})
    elif any(key.casefold() in spellings(Site) for key in stations.entries()):
        raise stations.error("stations", "expected a list; begin each station with `- name:`")
    stations = tidy(stations, ListFile, "stations")
    path, wanted = table_path(stations, "stations"), read(stations, ListFile, "stations")
    if not (sheet := find_sheet(path, STATION_LIST, wanted.choices)):
        raise InputError(
            f"{path}:1: no header row names a geographic latitude and longitude; "
            "use the headings name, latitude and longitude, "
            "or give the columns' headings or numbers under `stations`, as in "
            f"`{{file: {wanted.file}, columns: {{name: 1, latitude: 2, longitude: 3}}}}`"
        )
    _choose_place(sheet)
    table = table_of(sheet, STATION_LIST, _REMEDY)
    if not table.sources.keys() & {"name", "id", "code"}:
        raise table.place.error(
            "name", "no column was found for this key; " + _REMEDY.format(key="name")
        )
    table.rows = [_refused_if_totals(table, row) for row in table.rows]
    if not wanted.only:
        _pass_over_unplaced(table)
    if "position" in table.layout:
        table.rows = [_with_coordinates(table, row) for row in table.rows]
    if "colatitude" in table.layout:
        table.rows = [_with_latitude(table, row) for row in table.rows]
    if not wanted.columns.timezone:
        _check_bare_zone(table)
    if wanted.only:
        keep_only(table, stations.find("only"), "stations", wanted.only)
    if "timezone" in table.sources and "timezone" not in defaults:
        blank = [row for row in table.rows if "timezone" not in row.texts and not row.fault]
        _warn(
            table,
            blank,
            "timezone: empty, so UTC is used; set `site.timezone` for a different default",
        )
    _drop_unknown_elevations(table)
    return StationList([ListedSite(row.line, _site_node(path, row)) for row in table.rows], table)


def _choose_place(sheet: Sheet) -> None:
    """Takes a column headed `Place` for `site.place`, if another column has the names."""
    taken = [*sheet.ignored, *(column for own in sheet.chosen.values() for column in own)]
    named = [
        (column, column.meaning)
        for column in sheet.columns
        if column.meaning and column.meaning.quantity.key == "name" and column not in taken
        if column.cells and not (column.meaning.unknown or column.meaning.is_foreign)
    ]
    for column, own in named:
        is_spare = "name" in sheet.chosen or any(other.rank < own.rank for _, other in named)
        is_short = max(map(len, column.cells)) <= limits.NAME_CHARACTERS
        if column.words == ["place"] and is_spare and is_short:
            sheet.chosen.setdefault("place", [column])


def _warn(table: InputTable, rows: list[InputRow], message: str) -> None:
    if rows:
        warn(f"{table.place.file}:{listed_lines(row.line for row in rows)}: {message}")


def _site_node(path: Path, row: InputRow) -> Node | InputError:
    texts = {key: text for key, text in row.texts.items() if key in settings_of(Site)}
    if not texts.keys() & {"name", "id"} and "code" in row.texts:
        texts["name"] = row.texts["code"]
    return InputError(row.fault) if row.fault else row._replace(texts=texts).node(path)


def _drop_unknown_elevations(table: InputTable) -> None:
    rows = [
        r for r in table.rows if re.fullmatch(_NO_ELEVATION, plain(r.texts.get("elevation", "")))
    ]
    if texts := [row.texts.pop("elevation") for row in rows]:
        _warn(table, rows, f"elevation: {quote(texts[0])} is read as an unknown elevation")


def _pass_over_unplaced(table: InputTable) -> None:
    """Drops the rows without a position, with a warning, unless no row has one.

    Lists of weather stations have rows for ships, and for stations whose place is lost.
    """

    def is_unplaced(row: InputRow) -> bool:
        texts = [plain(row.texts.get(key, "")) for key in table.layout]
        is_marked = all(re.fullmatch(_NO_COORDINATE, text) for text in texts)
        return not row.fault and (not any(texts) or (is_marked and not LATITUDE.fits(texts[0])))

    unplaced = [row for row in table.rows if is_unplaced(row)]
    if len(unplaced) < len(table.rows):  # Else each is refused, by what it lacks.
        count = f"{len(unplaced)} rows have" if len(unplaced) > 1 else "this row has"
        _warn(
            table,
            unplaced,
            f"{count} no position, and will get no book; "
            "add each missing position, or remove its row",
        )
        table.drop(unplaced, "without a position")


def _refused_if_totals(table: InputTable, row: InputRow) -> InputRow:
    """The row, with a fault added if it is a row of totals or averages.

    The label is not enough, because SUM is also the code of Summit. The row's number must also be
    the sum or the mean of the other rows.
    """

    def figure(each: InputRow) -> float | None:
        text = plain(each.texts.get(table.layout[0], "")).replace(",", ".")
        return float(text) if re.fullmatch(r"[-+]?\d+\.?\d*", text) else None

    labels = {row.texts.get(key, "").casefold().rstrip(":") for key in ("name", "id", "code")}
    if labels.isdisjoint(_TOTALS) or (own := figure(row)) is None:
        return row
    others = [f for each in table.rows if each is not row and (f := figure(each)) is not None]
    if not others or min(abs(own - sum(others)), abs(own - sum(others) / len(others))) > 0.05:
        return row
    fault = f"{table.place.file}:{row.line}: this looks like a row of totals; remove the row"
    return row._replace(fault=fault)


def _with_coordinates(table: InputTable, row: InputRow) -> InputRow:
    """The row with its position cell split into latitude and longitude, or with a fault.

    The cell or its heading must show which of the two comes first.
    """
    text, words = row.texts.get("position", ""), table.sources["position"][0].lead.words
    order = [word[:2] for word in words if word.startswith(("lat", "lon", "lng"))]
    if point := re.fullmatch(r"(?i)point ?z? ?\(\s*(\S+)\s+([^\s)]+)[^)]*\)", text):
        halves = [point[2], point[1]]
    elif sided := re.fullmatch(r"([^NS]*\d[^NS]*[NS]|[NS][^EW,;/]*)[\s,;/]*(.*[EW].*)", text):
        halves = [sided[1], sided[2]]
    else:
        halves = re.split(r"\s*[;/]\s*|,\s+|(?<=\.\d),|(?<=\d\d\d),(?=.*\.)", text.strip("()[] "))
        if len(halves) == 1:
            halves = halves[0].split()
        if len(order) != 2:
            halves = []
        elif order[0] != "la":
            halves.reverse()
    if len(halves) != 2:
        cause = f"cannot tell latitude from longitude in {quote(text)}; give each its own column"
        return row._replace(fault=row.fault or f"{table.place.file}:{row.line}: {cause}")
    return row._replace(texts=row.texts | {"latitude": halves[0], "longitude": halves[1]})


def _with_latitude(table: InputTable, row: InputRow) -> InputRow:
    """The row with a latitude from its colatitude, or with a fault.

    Geomagnetic observatories count from the North Pole.
    """
    try:
        latitude_deg = 90 - parse_angle_deg(row.texts.get("colatitude", ""))
    except InputError as error:
        fault = f"{table.place.file}:{row.line}: colatitude: {error}"
        return row._replace(fault=row.fault or fault)
    return row._replace(texts=row.texts | {"latitude": f"{float(latitude_deg):.10f}"})


def _check_bare_zone(table: InputTable) -> None:
    """Ignores a column headed only `Zone`, unless it holds time zones or plausible offsets.

    Such a column may count UTM zones, or any others.
    """
    if "timezone" not in table.sources or table.sources["timezone"][0].lead.words != ["zone"]:
        return
    rows = [row.texts for row in table.rows if "timezone" in row.texts]
    remedy = _REMEDY.format(key="timezone")
    zone_field = table.sources["timezone"][0].meaning.quantity
    if rows and not any(zone_field.fits(texts["timezone"]) for texts in rows):
        table.pass_over("timezone", f"it contains no time zones; {remedy}")
    elif rows and all(re.fullmatch(r"\d+ ?[A-Z]?", texts["timezone"]) for texts in rows):
        if all(map(_is_near_the_sun, rows)):
            warn(
                table.place.say(
                    "'Zone'", f"is read as hours east of UTC; to confirm or change this, {remedy}"
                )
            )
        else:
            reason = "its numbers do not fit the longitudes as hours from UTC."
            table.pass_over(
                "timezone", f"{reason} They may be UTM zones. To confirm or change this, {remedy}"
            )


def _is_near_the_sun(texts: dict[str, str]) -> bool:
    try:
        longitude_deg, offset_h = parse_longitude_deg(texts["longitude"]), int(texts["timezone"])
    except (KeyError, ValueError):
        return False
    return offset_h <= 14 and hours_from_the_sun(offset_h, longitude_deg) <= STRAY_H
