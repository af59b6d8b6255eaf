"""The keys by which a config names a table and says how to read it: `stations` and `targets`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from almanac import limits
from almanac.config.settings import ListOf, Scalar, path_in, setting
from almanac.errors import quote, suggest
from almanac.reading import quantities
from almanac.reading.node import Node
from almanac.reading.tables.sheet import Choices
from almanac.reading.tables.table import InputRow, InputTable

TEXTS = ListOf(Scalar(quantities.parse_line), limits.STATIONS)

# The descriptions of `columns` and of its keys.
COLUMN_OF_EACH_KEY = "the table's column for each key, written as key: HEADING"
ONE_COLUMN = "the heading or number of the column for this key"
SEVERAL_COLUMNS = "the headings or numbers of one or more columns for this key"


@dataclass(frozen=True, kw_only=True)
class TableFile:
    """The keys that name a table. A subclass gives `columns` a dataclass with the table's keys."""

    file: str = setting("file", Scalar(str), "the path of the table, relative to this config")
    columns: object = None
    only: tuple[str, ...] = setting("only", TEXTS, "the names or ids of the rows to use", ())
    ignore: tuple[str, ...] = setting("ignore", TEXTS, "the headings of the columns to ignore", ())
    sheet: str = setting(
        "sheet", Scalar(str), "the sheet to read, if the file has several tables", ""
    )

    @property
    def choices(self) -> Choices:
        """The user's choices of columns and sheet, in the form that the table reader takes."""
        columns = {key: names for key, names in vars(self.columns).items() if names}
        return Choices(columns, self.ignore, self.sheet)


def table_path(node: Node, key: str) -> Path:
    """The path under `file` in the mapping of this key. Raises `InputError` if no file is there."""
    if "file" not in node.entries():
        raise node.error(f"{key}.file", "missing; add the path of the table")
    if not (path := path_in(node.find("file"), f"{key}.file")).is_file():
        raise node.error(key, f"there is no file {path}; paths are relative to this config")
    return path


def keep_only(table: InputTable, place: Node, key: str, only: Sequence[str]) -> None:
    """Drops the rows that `only` does not list by name, id or code.

    Raises `InputError` if a name in `only` matches no row.
    """

    def names(row: InputRow) -> list[str]:
        own = [" ".join(row.texts.get(each, "").split()) for each in ("name", "id", "code")]
        if own[0]:
            own.append(quantities.slug(own[0]))
        return [name for name in own if name]

    known = {name.casefold(): name for row in table.rows for name in names(row)}
    for name in only:
        if name.casefold() not in known:
            remedy = suggest(name, known.values(), "write the name or id as it is in the table")
            raise place.error(f"{key}.only", f"{table.place.file} has no {quote(name)}; {remedy}")
    wanted = {name.casefold() for name in only}
    others = [row for row in table.rows if wanted.isdisjoint(map(str.casefold, names(row)))]
    table.drop(others, "not in `only`")


def table_summary(table: InputTable, row_noun: str) -> tuple[str, ...]:
    """The lines that `check` prints to show how a table was read. The first is the file's name.

    They tell which heading gave each key, which headings were unused, and how each line was used.
    """
    lines = {key: "; ".join(map(str, sources)) for key, sources in table.sources.items()}
    if table.passed_over:
        lines["Skipped"] = ", ".join(table.passed_over)
    counts, *reasons = table.account.sentences(row_noun)
    entries = [*lines.items(), (table.account.unit.capitalize(), counts)]
    entries += [("", reason) for reason in reasons]
    width = max(len(key) for key, _ in entries)
    rows = (f"  {key:<{width}}  {' '.join(text.split())}" for key, text in entries)
    return str(table.place.file), *rows
