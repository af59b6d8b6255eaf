"""What in a table's lines may mean something else than was read: each is refused or warned of."""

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
        """Why a line is refused for its shape; empty if it is not."""
        return line.fault or self._overrun(line) or self._two_ways(line)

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
            remedy = "put quotes around any cell that holds a comma, or save with semicolons"
            return f"more cells than the header has columns; {remedy}"
        return ""

    def _two_ways(self, line: Line) -> str:
        """The fault of a line in which two cells, one blank apart, may be one; empty if none."""
        indices = self._joints_of_the_name(line) if line.split == "doubtful" else []
        indices += [
            index
            for index in line.loose
            if _WORD.search(line.cells[index]) and line.cells[index + 1].isdecimal()
            if self._may_be_pushed(line, index + 1)
        ]
        return _one_or_two(line, indices[0]) if indices else ""

    def _joints_of_the_name(self, line: Line) -> list[int]:
        """The places where one blank parts the name from what might be more of it."""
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

    def _guessed_joints(self) -> Iterator[tuple[Line, int]]:
        """Each line and cell where only the count of words parts a name from its neighbour.

        A code in capitals stands out from a name, and is left out. Other words do not.
        """
        for line in self._sheet.lines:
            if line.split != "counted" or line.fault:
                continue
            for index in self._joints_of_the_name(line):
                assert self._name
                other = line.cells[index + 1 if index == self._name.index else index]
                if not (other.isupper() and len(other) > 1) or self._name.cell(line).isupper():
                    yield line, index

    def _may_be_pushed(self, line: Line, index: int) -> bool:
        """Whether the figures could be those one cell further on, with this one part of a name."""
        if not self._figures or index > self._figures[0].lead.index:
            return False
        shifted = self._shifted(line, 1)
        if index == self._figures[0].lead.index:
            return bool(shifted) and (
                any(map(_is_decimal, shifted)) or self._decimals(self._figures[0].lead) > 0
            )
        return bool(shifted) and self._is_odd(line, self._figures[-1].lead.index + 1)

    def _shifted(self, line: Line, step: int) -> list[str]:
        """The cells beside the figures, if they would do in their place."""
        indices = [source.lead.index + step for source in self._figures]
        cells = [line.cells[index] for index in indices if 0 <= index < len(line.cells)]
        fitting = [s.meaning.quantity.fits(c) for s, c in zip(self._figures, cells, strict=False)]
        return cells if len(cells) == len(indices) and all(fitting) else []

    def _is_odd(self, line: Line, index: int) -> bool:
        """Whether a cell is the only one of its column that has decimals."""
        if index >= len(self._sheet.columns):
            return False
        column = self._sheet.columns[index]
        has_peers = len(column.cells) > 1 or column is self._name
        return _is_decimal(column.cell(line)) and self._decimals(column) == 1 and has_peers

    def _has_slid(self, line: Line) -> bool:
        """Whether a cell too few or too many seems to have moved the figures by one column."""
        first, last = self._figures[0].lead, self._figures[-1].lead
        for step, entered, left in ((-1, first, last), (1, last, first)):
            index = entered.index + step
            if index >= 0 and self._is_odd(line, index) and self._shifted(line, step):
                peers = self._sheet.columns[index].cells
                if _WHOLE.fullmatch(left.cell(line)) or any(map(_WORD.search, peers)):
                    return True
        return False

    def warn(self, remedy: str) -> None:
        """Warns of all that is read as it stands, but may not be meant so."""
        for numbers, message in self._warnings(remedy):
            if numbers:
                warn(f"{self._sheet.place.file}:{listed_lines(numbers)}: {message}")

    def _warnings(self, remedy: str) -> Iterator[tuple[list[int], str]]:
        sheet = self._sheet
        yield (
            [line.number for line in sheet.notes if line.aside == ABOVE and self._is_row(line)],
            "looks like a row, but stands above the header and is passed over; move it down",
        )
        if len(self._figures) > 1 and all(s.meaning.quantity.sides for s in self._figures):
            yield (
                [line.number for line in sheet.lines if self._has_slid(line)],
                "the figures seem to stand one column off; check that no cell is lacking or extra",
            )
        if joints := list(self._guessed_joints()):
            yield [line.number for line, _ in joints], _one_or_two(*joints[0])
        for key, source in self._sources.items():
            if source.meaning.quantity.parse:
                for column in source.columns:
                    yield from _unread_formats(sheet, column)
            if key not in sheet.chosen and (said := _qualifier(sheet, source)):
                yield (
                    [said[0]],
                    f"{quote(said[1])} is passed over, though it may qualify the {key}. If it "
                    f"does, say so in the heading; if not, {remedy.format(key=key)}",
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
    remedy = 'put quotes around each name and write "" for an empty cell, or use commas'
    return f"{quote(both)} may be one cell or two; {remedy}"


def _unread_formats(sheet: Sheet, column: InputColumn) -> Iterator[tuple[list[int], str]]:
    if lines := [line for line in sheet.lines if column.index in line.unread_formats]:
        yield (
            [line.number for line in lines],
            f"{quote(str(column))}: the number format {lines[0].unread_formats[column.index]} is "
            f"not understood, so {quote(column.cell(lines[0]))} is read as it is; "
            "give the cells a plain format, and put any hemisphere or unit in the heading",
        )


def _qualifier(sheet: Sheet, source: Source) -> tuple[int, str] | None:
    """A line and its words, if a title or comment may qualify figures that say nothing of it."""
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
