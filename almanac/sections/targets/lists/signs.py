"""The sign of a declination, which catalogues often keep in a column of its own."""

import re

from almanac.errors import InputError, quote, warn
from almanac.reading.formats.grid import Line
from almanac.reading.tables.headings import word_set
from almanac.reading.tables.sheet import InputColumn, Sheet
from almanac.reading.tables.table import InputTable
from almanac.sections.targets.lists.advice import Advice
from almanac.spelling import plain

_SOUTH = word_set("- s south -1 -1.0")
_NORTH = word_set("+ n north +1 1 1.0 +1.0")
_TRUE, _FALSE = word_set("true t yes y 1"), word_set("false f no n 0")
_OF_THE_SOUTH = word_set("negative neg minus south southern")
_OF_A_SIGN = _OF_THE_SOUTH | word_set("sign sgn signum positive ns hemisphere hem north")


def _marks(column: InputColumn) -> set[str]:
    return {plain(cell) for cell in column.cells}


def _could_be_signs(column: InputColumn) -> bool:
    return bool(column.cells) and _marks(column) <= _SOUTH | _NORTH | _TRUE | _FALSE


def _is_headed_as_signs(column: InputColumn) -> bool:
    is_of_dec = column.meaning is not None and column.meaning.quantity.key == "dec"
    return not _OF_A_SIGN.isdisjoint(column.words) or column.words == ["n", "s"] or is_of_dec


def take_sign_column(sheet: Sheet) -> InputColumn | None:
    """Removes the column of signs from the columns that the user gave for `dec`, and returns it.

    A column of minutes may also hold only 0 and 1. So a column of digits counts as signs only if
    its heading says so, or if the user gave four columns.
    """
    chosen = sheet.chosen.get("dec", [])
    for column in chosen if len(chosen) > 1 else ():
        is_digits = all(re.fullmatch(r"[+-]?[\d.]+", mark) for mark in _marks(column))
        is_said = not _OF_A_SIGN.isdisjoint(column.words) or not column.cells
        if (_could_be_signs(column) or not column.cells) and (
            not is_digits or is_said or len(chosen) == 4
        ):
            chosen.remove(column)
            return column
    return None


def with_sign(dec: str, column: InputColumn, line: Line) -> str:
    """A declination's text with the sign that this column has for its line."""
    mark = plain(column.cell(line))
    if not _OF_THE_SOUTH.isdisjoint(column.words) and mark in _TRUE | _FALSE:
        is_south = mark in _TRUE
    elif mark in _SOUTH | _NORTH:
        is_south = mark in _SOUTH
    elif not mark and _marks(column) <= {"-", "+"}:  # Catalogues often leave the plus out.
        is_south = plain(dec).startswith("-")
    else:
        raise InputError(f"{quote(mark)} under '{column}' is not a sign; write + or -")
    own = plain(dec)[:1] if plain(dec).startswith(("+", "-")) else ""
    if own and (own == "-") != is_south:
        raise InputError(
            f"{quote(dec)} contradicts its sign under '{column}'; fix the declination or the sign"
        )
    return dec if own or not is_south else f"-{dec}"


def _warn_of_signs(table: InputTable, column: InputColumn) -> None:
    doubt = "is ignored, but it may contain the signs of declinations that have none"
    remedy = "if it does, add the column to `columns.dec`; if not, add the column to `ignore`"
    warn(table.place.say(quote(str(column)), f"{doubt}; {remedy}"))


def check_other_columns(table: InputTable, advice: Advice) -> None:
    """Asks or warns about unused columns that may hold the signs of unsigned declinations."""
    source = table.sources["dec"][0]
    is_signed = [bool(re.search(r"^[-+ns]|[ns]$", plain(cell))) for cell in source.lead.cells]
    indices = [column.index for column in source.columns]
    if any(is_signed):
        for column in table.unused:
            if column.index == min(indices) - 1 and _marks(column) == {"-"} and not all(is_signed):
                _warn_of_signs(table, column)
        return
    for column in filter(_could_be_signs, table.unused):
        is_beside = min(indices) - 1 <= column.index <= max(indices) + 1
        marks, is_headed = _marks(column), _is_headed_as_signs(column)
        is_flag = not _OF_THE_SOUTH.isdisjoint(column.words)
        has_south = not marks.isdisjoint(_SOUTH | _TRUE if is_flag else _SOUTH)
        if has_south and (is_headed or is_beside or marks in ({"+", "-"}, {"n", "s"})):
            cause = (
                f"{quote(str(column))} contains signs, which may belong to the declinations. "
                "If they do not, list the column under `ignore` instead"
            )
            advice.choose(cause, dec=[*source.columns, column])
            return
        if (is_beside or is_headed) and not marks <= {"+", "north"}:
            _warn_of_signs(table, column)
