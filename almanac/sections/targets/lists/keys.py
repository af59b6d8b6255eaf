"""The keys under `targets` when it names a table."""

from dataclasses import dataclass, replace

from almanac.config.named import is_dropped
from almanac.config.settings import Scalar, fold, setting, spellings, tidy
from almanac.config.table_files import (
    COLUMN_OF_EACH_KEY,
    ONE_COLUMN,
    SEVERAL_COLUMNS,
    TEXTS,
    TableFile,
)
from almanac.reading.node import Node
from almanac.spelling import parse_choice, plain

TABLE = "table"  # The form of a node that names a table.
_UNITS = {"h": "hours", "hour": "hours", "degree": "deg", "degrees": "deg"}


def _parse_unit(text: str) -> str:
    return _UNITS.get(plain(text)) or parse_choice(text, ("hours", "deg"))


@dataclass(frozen=True)
class TargetColumns:
    """The keys under `targets.columns`: which columns of the table give each key of a target."""

    name: tuple[str, ...] = setting("name", TEXTS, ONE_COLUMN, ())
    ra: tuple[str, ...] = setting("ra", TEXTS, SEVERAL_COLUMNS, (), "right_ascension")
    dec: tuple[str, ...] = setting(
        "dec", TEXTS, f"{SEVERAL_COLUMNS}, including any column of signs", (), "declination"
    )
    planet: tuple[str, ...] = setting("planet", TEXTS, ONE_COLUMN, ())
    azimuth: tuple[str, ...] = setting("azimuth", TEXTS, ONE_COLUMN, (), "az")
    altitude: tuple[str, ...] = setting("altitude", TEXTS, ONE_COLUMN, (), "alt")
    above: tuple[str, ...] = setting("above", TEXTS, ONE_COLUMN, ())
    airmass: tuple[str, ...] = setting("airmass", TEXTS, ONE_COLUMN, ())
    moon_away: tuple[str, ...] = setting("moon_away", TEXTS, ONE_COLUMN, ())


@dataclass(frozen=True, kw_only=True)
class TargetFile(TableFile):
    """The keys under `targets` when it names a table: the file, and how to read it."""

    columns: TargetColumns = setting("columns", TargetColumns, COLUMN_OF_EACH_KEY, TargetColumns())
    ra_unit: str = setting(
        "ra_unit",
        Scalar(_parse_unit),
        "the unit of right ascensions that have no unit: hours or deg",
        "",
    )


def names_a_table(node: Node) -> bool:
    """Whether the value of `targets` is a path, or has the keys of `TargetFile`.

    A target may be named `file` too, but its value is a mapping or `off`.
    """
    if isinstance(node.value, str):
        return bool(node.value)
    return any(
        fold(key) in spellings(TargetFile) and not (child.entries() or is_dropped(child))
        for key, child in node.entries().items()
    ) or "name" in map(fold, node.entries().get("columns", Node("", node.file, 0)).entries())


def tidy_table(node: Node, path: str) -> Node:
    """The value of `targets`, tidied to the keys of `TargetFile`. A bare path inherits no keys."""
    if isinstance(node.value, str):
        return replace(node, value={"file": node}, form=TABLE, is_whole=True)
    entries = dict(node.entries())
    columns = dict(entries["columns"].entries()) if "columns" in entries else {}
    if "ra_unit" in columns and "ra_unit" not in entries:  # It may stand beside `ra` too.
        entries["ra_unit"] = columns.pop("ra_unit")
        entries["columns"] = replace(entries["columns"], value=columns)
    return replace(tidy(replace(node, value=entries), TargetFile, path), form=TABLE)
