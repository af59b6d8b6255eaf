"""Finds lines of a table that may have been misread, and refuses them or warns of them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from almanac.errors import InputError, quote, warn
from almanac.reading.formats.account import ABOVE, listed_lines
from almanac.reading.formats.grid import Line
from almanac.reading.tables.sexagesimal import Source, heading_side
from almanac.reading.tables.sheet import InputColumn, Sheet

_DECIMAL = re.compile(r"[-+−]?\d*[.,]\d+")
_WHOLE = re.compile(r"[-+−]?\d+")
_WORD = re.compile(r"[^\W\d_]")


class Doubts:
    """The checks on one sheet's lines, made once it is known which columns give which key."""

    def __init__(self, sheet: Sheet, sources: Mapping[str, Sequence[Source]]) -> None:
        self._sheet = sheet
        self._sources = {key: found[0] for key, found in sources.items()}
        self._used = [column for found in sources.values() for s in found for column in s.columns]
        self._name = self._sources["name"].lead if "name" in self._sources else None
        # The plain figures that a row must have. With parts or letters, a shift is an error.
        figures = [self._sources[key] for key in sheet.layout]
        is_plain = all(s.meaning.quantity.parse and len(s.columns) == 1 for s in figures)
        self._figures = sorted(figures, key=lambda s: s.lead.index) if is_plain else []
        self._decimals = cache(lambda column: sum(map(_is_decimal, column.cells)))

    def fault(self, line: Line) -> str:
        """The reason to refuse a line for how it splits into cells; empty if there is none."""
        return line.fault or self._overrun(line) or self._ambiguous_split(line)

    def _overrun(self, line: Line) -> str:
        cells, used, last = line.cells, self._used, self._sheet.columns[-1]
        if self._sheet.separator == "," and self._sheet.account.headers:
            # A cell under no heading at the end may be the far half of a decimal comma.
            last = next(c for c in reversed(self._sheet.columns) if c.heading or c in used)
        if not any(cells[last.index + 1 :]):
            return ""
        # Words may run over in a last column that we do not need, if no figure can have been cut.
        is_cut = any(
            re.fullmatch(r"[-+−]?\d+,\d+", ",".join(cells[column.index : column.index + 2]))
            for column in used
        )
        if last in used or is_cut or re.fullmatch(r"[-+−]?[\d.]*|[NSEW]", last.cell(line)):
            remedy = (
                "put quotes around any cell that contains a comma, "
                "or separate the cells with semicolons"
            )
            return f"more cells than the header has columns; {remedy}"
        return ""

    def _ambiguous_split(self, line: Line) -> str:
        """The error for a line in which two cells, one space apart, may be one cell; else empty."""
        indices = self._gaps_beside_name(line) if line.split == "doubtful" else []
        indices += [
            index
            for index in line.loose
            if _WORD.search(line.cells[index]) and line.cells[index + 1].isdecimal()
            if self._may_belong_to_name(line, index + 1)
        ]
        return _one_or_two(line, indices[0]) if indices else ""

    def _gaps_beside_name(self, line: Line) -> list[int]:
        """The indices of cells that may form one name with the next cell, one space away."""
        if not self._name:
            return []
        cells, name = line.cells, self._name.index
        figures = {
            c.index for s in self._sources.values() if s.meaning.quantity.parse for c in s.columns
        }
        return [
            index
            for index in line.loose
            if index in (name - 1, name)
            if (_WORD.search if index == name else _WORD.match)(cells[index])  # As in 3C 273.
            if _WORD.match(cells[index + 1])
            or (re.fullmatch(r"\d\d?", cells[index + 1]) and index + 1 not in figures)
        ]

    def _guessed_gaps(self) -> Iterator[tuple[Line, int]]:
        """Each line and cell index where only the word count separates a name from the next cell.

        A neighbouring code in capitals is left out, because it is clearly not part of the name.
        """
        for line in self._sheet.lines:
            if line.split != "counted" or line.fault:
                continue
            for index in self._gaps_beside_name(line):
                assert self._name
                other = line.cells[index + 1 if index == self._name.index else index]
                if not (other.isupper() and len(other) > 1) or self._name.cell(line).isupper():
                    yield line, index

    def _may_belong_to_name(self, line: Line, index: int) -> bool:
        """Whether this cell may be part of a name, with the numbers one cell further right."""
        if not self._figures or index > self._figures[0].lead.index:
            return False
        shifted = self._shifted(line, 1)
        if index == self._figures[0].lead.index:
            return bool(shifted) and (
                any(map(_is_decimal, shifted)) or self._decimals(self._figures[0].lead) > 0
            )
        return bool(shifted) and self._is_only_decimal(line, self._figures[-1].lead.index + 1)

    def _shifted(self, line: Line, step: int) -> list[str]:
        """The cells `step` columns from the required numbers, if valid as those numbers; or []."""
        indices = [source.lead.index + step for source in self._figures]
        cells = [line.cells[index] for index in indices if 0 <= index < len(line.cells)]
        fitting = [s.meaning.quantity.fits(c) for s, c in zip(self._figures, cells, strict=False)]
        return cells if len(cells) == len(indices) and all(fitting) else []

    def _is_only_decimal(self, line: Line, index: int) -> bool:
        """Whether a cell is the only one of its column that has decimals."""
        if index >= len(self._sheet.columns):
            return False
        column = self._sheet.columns[index]
        has_peers = len(column.cells) > 1 or column is self._name
        return _is_decimal(column.cell(line)) and self._decimals(column) == 1 and has_peers

    def _is_one_column_off(self, line: Line) -> bool:
        """Whether a cell too few or too many seems to have moved the figures by one column."""
        first, last = self._figures[0].lead, self._figures[-1].lead
        for step, entered, left in ((-1, first, last), (1, last, first)):
            index = entered.index + step
            if index >= 0 and self._is_only_decimal(line, index) and self._shifted(line, step):
                peers = self._sheet.columns[index].cells
                if _WHOLE.fullmatch(left.cell(line)) or any(map(_WORD.search, peers)):
                    return True
        return False

    def warn(self, remedy: str) -> None:
        """Warns of everything that is read as written, but may have been meant differently."""
        for numbers, message in self._warnings(remedy):
            if numbers:
                warn(f"{self._sheet.place.file}:{listed_lines(numbers)}: {message}")

    def _warnings(self, remedy: str) -> Iterator[tuple[list[int], str]]:
        sheet = self._sheet
        yield (
            [line.number for line in sheet.notes if line.aside == ABOVE and self._is_row(line)],
            "looks like a row, but is above the header and is skipped; "
            "move the row below the header",
        )
        if len(self._figures) > 1 and all(s.meaning.quantity.sides for s in self._figures):
            yield (
                [line.number for line in sheet.lines if self._is_one_column_off(line)],
                "the numbers seem to be shifted by one column; check for a missing or extra cell",
            )
        if joints := list(self._guessed_gaps()):
            yield [line.number for line, _ in joints], _one_or_two(*joints[0])
        for key, source in self._sources.items():
            if source.meaning.quantity.parse:
                for column in source.columns:
                    yield from _unread_formats(sheet, column)
            if key not in sheet.chosen and (said := _qualifier(sheet, source)):
                yield (
                    [said[0]],
                    f"{quote(said[1])} is ignored, but it may change the meaning of the {key}. "
                    "If it does, put this information in the column's heading; "
                    f"if not, {remedy.format(key=key)}",
                )

    def _is_row(self, line: Line) -> bool:
        sources = [self._sources[key] for key in self._sheet.layout]
        try:
            return all(
                s.meaning.quantity.parse and s.meaning.quantity.fits(s.text(line)) for s in sources
            )
        except InputError:
            return False


def _is_decimal(cell: str) -> bool:
    return bool(_DECIMAL.fullmatch(cell))


def _one_or_two(line: Line, index: int) -> str:
    both = f"{line.cells[index]} {line.cells[index + 1].split()[0]}"
    remedy = 'put quotes around each name and write "" for an empty cell, '
    remedy += "or separate the cells with commas"
    return f"{quote(both)} may be one cell or two; {remedy}"


def _unread_formats(sheet: Sheet, column: InputColumn) -> Iterator[tuple[list[int], str]]:
    if lines := [line for line in sheet.lines if column.index in line.unread_formats]:
        yield (
            [line.number for line in lines],
            f"{quote(str(column))}: the number format {lines[0].unread_formats[column.index]} is "
            f"not understood, so {quote(column.cell(lines[0]))} is read without the format; "
            "give the cells a plain format, and put any hemisphere or unit in the heading",
        )


def _qualifier(sheet: Sheet, source: Source) -> tuple[int, str] | None:
    """The number and text of a title or comment that may change a column's unit or sign."""
    wanted = source.meaning.quantity
    is_settled = source.meaning.unit or source.unit or source.hemisphere
    if not wanted.qualifiers or is_settled or heading_side(source.meaning)[0]:
        return None
    if any(map(_WORD.search, source.lead.sample)):
        return None
    for line in sheet.notes:
        if re.search(wanted.qualifiers, text := " ".join(line.cells)[:2000], re.IGNORECASE):
            return line.number, text.strip("# ")
    return None
