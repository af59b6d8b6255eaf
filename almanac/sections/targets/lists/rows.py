"""Reads a table of targets into the keys that a config would give for each."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from almanac.config.settings import read, settings_of
from almanac.config.table_files import keep_only, table_path, table_summary
from almanac.errors import InputError, quote, warn
from almanac.reading.formats.grid import Line
from almanac.reading.node import Node
from almanac.reading.tables.header import find_sheet
from almanac.reading.tables.sheet import InputColumn, Sheet, fold
from almanac.reading.tables.table import InputRow, InputTable, table_of
from almanac.sections.targets.lists import frames, signs, units
from almanac.sections.targets.lists.advice import Advice, config_line
from almanac.sections.targets.lists.columns import TARGET_LIST
from almanac.sections.targets.lists.declared import (
    DeclaredTable,
    NoAstropyError,
    check_declared,
    declared_tables,
)
from almanac.sections.targets.lists.keys import TargetColumns, TargetFile
from almanac.sections.targets.target import Target

_REMEDY = (
    "choose a column with `columns: {{{key}: HEADING}}` or skip a column with "
    "`ignore: [HEADING]`, under `targets`"
)
_CLEAR_NAMES = {"name", "target", "object", "main", "designation"}  # `Source` may be a pipeline.
_ANGLES = ("ra", "dec", "azimuth", "altitude", "above", "moon_away")
_MOST_OFFERED = 3

Listed = tuple[list[tuple[str, Node]], tuple[str, ...]]


def _is_distinct(column: InputColumn, count: int) -> bool:
    return len(set(column.cells)) == count


def _check_name(sheet: Sheet, table: InputTable, wanted: TargetFile, advice: Advice) -> None:
    """Checks the column of names: warns if it is doubtful, and asks the user if it is unusable."""
    if wanted.columns.name:
        return
    [source], count = table.sources.get("name", [None]), len(sheet.lines)
    others = [
        column
        for column in table.unused
        if not column.meaning or column.meaning.quantity.key == "name"
        if _is_distinct(column, count)
    ][:_MOST_OFFERED]
    offer = f", such as {' or '.join(quote(str(each)) for each in others)}" if others else ""
    if not source:
        advice.choose(
            f"name: no column was found for this key. Choose a heading{offer}", name=["HEADING"]
        )
        return
    column = source.lead
    is_clear = not source.meaning.unknown and not _CLEAR_NAMES.isdisjoint(column.words)
    if is_clear or not others:
        return
    if not _is_distinct(column, count):
        cause = f"{quote(str(column))} does not give each target a name. Choose a heading{offer}"
        advice.choose(cause, name=["HEADING"])
    elif others[0].index < column.index or any(each.meaning for each in others):
        remedy = (
            f"to confirm or change this, choose a column with `columns: {{name: HEADING}}`{offer}"
        )
        warn(table.place.say(quote(str(column)), f"is used for the targets' names; {remedy}"))


def _ignore_proper_motions(sheet: Sheet) -> None:
    """Ignores the columns of proper motions, with one warning."""
    columns = [
        column
        for column in sheet.columns
        if column.meaning and column.meaning.quantity.key == "proper_motion"
        if column not in sheet.ignored
    ]
    if headings := ", ".join(str(column) for column in columns if column.sample):
        remedy = (
            "For a fast-moving star, give its position at the book's date. "
            f"To stop this warning, add `ignore: [{headings}]`"
        )
        warn(
            sheet.place.say(
                "proper motions", f"not used; the program treats stars as fixed. {remedy}"
            )
        )
    sheet.ignored += columns


def _right_ascensions(
    table: InputTable, lines: Sequence[Line], declared: str, given: str, advice: Advice
) -> list[str]:
    """The text of each row's right ascension, with its unit."""
    source = table.sources["ra"][0]
    bare = replace(source, meaning=source.meaning._replace(words=[]))
    texts = [
        bare.text(line) if "ra" in row.texts else ""
        for row, line in zip(table.rows, lines, strict=True)
    ]
    if declared == "sixtieths of degrees":
        return [text and f"{text} deg" for text in texts]
    if declared and source.meaning.unit not in ("", "radians", declared):
        cause = (
            f"is declared in {declared}, but its heading says {source.meaning.unit}; "
            "fix the declared unit or the heading"
        )
        raise table.place.error(quote(str(source)), cause)
    return units.with_units(table, source, texts, declared or source.meaning.unit, given, advice)


def _fault(row: InputRow, path: Path) -> str:
    if row.fault:
        return row.fault
    if "name" not in row.texts:
        return f"{path}:{row.line}: name: missing; give each target a name"
    for key, other in (("ra", "dec"), ("dec", "ra")):
        if other in row.texts and key not in row.texts:
            return f"{path}:{row.line}: {key} is empty; fill in the cell, or remove the row"
    return ""


def _signed(row: InputRow, column: InputColumn, line: Line, path: Path) -> InputRow:
    if "dec" not in row.texts:
        return row
    try:
        return row._replace(
            texts=row.texts | {"dec": signs.with_sign(row.texts["dec"], column, line)}
        )
    except InputError as error:
        return row._replace(fault=row.fault or f"{path}:{row.line}: dec: {error}")


def _sheet(path: Path, wanted: TargetFile, declared: Sequence[DeclaredTable]) -> Sheet:
    sheet = find_sheet(path, TARGET_LIST, wanted.choices, [each.grid for each in declared])
    if not sheet:
        example = TargetColumns(name=("HEADING",), ra=("HEADING",), dec=("HEADING",))
        raise InputError(
            f"{path}:1: no header row names ra and dec; use the headings name, ra and dec. "
            "Or give the columns' headings or numbers: "
            f"{config_line(replace(wanted, columns=example))}"
        )
    if not sheet.lines:
        raise sheet.place.error("", "lists no target; add a row for each target")
    return sheet


def _declared_ra_unit(sheet: Sheet, table: InputTable, declared: Sequence[DeclaredTable]) -> str:
    """Checks what a file declares about the columns in use, and returns the unit of `ra`."""
    unit = ""
    for own in (each for each in declared if fold(each.grid.sheet) == fold(sheet.name)):
        for key in table.sources.keys() & _ANGLES:
            lead = table.sources[key][0].lead
            check_declared(table.place.file, lead.heading, key, own.columns[lead.index])
            unit = own.columns[lead.index].unit if key == "ra" else unit
    return unit


def _read(node: Node, key: str, path: Path, declared: Sequence[DeclaredTable]) -> Listed:
    wanted = read(node, TargetFile, key)
    sheet = _sheet(path, wanted, declared)
    _ignore_proper_motions(sheet)
    if sign := signs.take_sign_column(sheet):
        sign.meaning = None
    table, advice = table_of(sheet, TARGET_LIST, _REMEDY), Advice(wanted, sheet.columns)
    line_of = {id(row): line for row, line in zip(table.rows, sheet.lines, strict=True)}
    ra_unit = _declared_ra_unit(sheet, table, declared)
    _check_name(sheet, table, wanted, advice)
    if wanted.only:
        advice.raise_if_open(table.place)
        keep_only(table, node.find("only"), key, wanted.only)
    lines = [line_of[id(row)] for row in table.rows]
    if {"ra", "dec"} <= table.sources.keys():
        frames.check_frame(table, lines, advice)
        texts = _right_ascensions(table, lines, ra_unit, wanted.ra_unit, advice)
        for row, text in zip(table.rows, texts, strict=True):
            if text:
                row.texts["ra"] = text
        if sign:
            table.rows = [_signed(r, sign, n, path) for r, n in zip(table.rows, lines, strict=True)]
            table.sources["dec"][0].hemisphere = sign  # So that `check` shows it.
            table.unused = [column for column in table.unused if column is not sign]
        else:
            signs.check_other_columns(table, advice)
    advice.raise_if_open(table.place)
    if faults := [fault for row in table.rows if (fault := _fault(row, path))]:
        raise InputError("\n".join(faults))
    keys = settings_of(Target)
    named = [
        (row.texts["name"], row._replace(texts=own).node(path))
        for row in table.rows
        for own in [{key: text for key, text in row.texts.items() if key in keys}]
    ]
    return named, table_summary(table, "target")


def listed_targets(node: Node, key: str) -> Listed:
    """The targets in the table that a node names, and a summary of how the table was read.

    Each target is a pair: its name, and a node with its keys as a config would give them.
    """
    path = table_path(node, key)
    try:
        declared = declared_tables(path)
    except NoAstropyError as lack:
        # Some ECSV files are plain enough to read as text, and release 1.2.0 did.
        if not node.is_whole:
            raise
        try:
            return _read(node, key, path, [])
        except InputError:
            raise lack from None
    return _read(node, key, path, declared)
