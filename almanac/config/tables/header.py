"""Finds the line that names a table's columns, and gathers what stands under each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from almanac.config import limits
from almanac.config.node import Node
from almanac.config.tables.formats import read_grids
from almanac.config.tables.grid import Grid, Line
from almanac.config.tables.headings import Claim, Vocabulary, claim_for, claim_with, word_set
from almanac.errors import InputError, quote, suggest, warn

_MISSING = word_set("na n/a #n/a nan null none nil unknown ? - -- – — .")
# What pandas, R and Excel call a column without a heading.
_NO_HEADING = re.compile(r"(unnamed: ?\d+|column ?\d+|\.\.\.\d+|[xv]\.?\d+)?", re.IGNORECASE)
_SAMPLE = 200


@dataclass(frozen=True)
class Kind:
    """A kind of table."""

    vocabulary: Vocabulary
    layouts: Sequence[Sequence[str]]  # The keys that a header must give: all those of one layout.
    limit_bytes: int = limits.FILE_BYTES
    has_bare_form: bool = False  # Lines without a header may be a table too.


@dataclass(frozen=True)
class Choices:
    """What the user has settled. A column is given by its heading or its number."""

    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)  # By our key.
    ignore: Sequence[str] = ()
    sheet: str = ""


@dataclass(eq=False)
class Column:
    index: int
    heading: str
    words: list[str]
    claim: Claim | None
    cells: list[str]  # Those that are filled.

    def __str__(self) -> str:
        return self.heading or f"column {self.index + 1}"

    @cached_property
    def sample(self) -> list[str]:
        filled = [cell for cell in self.cells if not is_missing(cell)]
        return filled[:: len(filled) // _SAMPLE + 1]

    def cell(self, line: Line) -> str:
        return line.cells[self.index] if self.index < len(line.cells) else ""


@dataclass
class Sheet:
    place: Node  # The file, and the line of the header.
    separator: str
    layout: Sequence[str]
    columns: list[Column]
    lines: list[Line]
    chosen: dict[str, list[Column]]
    ignored: list[Column]


class _Header(NamedTuple):
    merit: tuple[bool, ...]
    grid: Grid
    line: Line
    written: list[str]
    headings: list[str]  # With the words of the lines above and below.
    layout: Sequence[str]
    rest: Iterator[Line]


def is_missing(cell: str) -> bool:
    return not cell or cell.lower() in _MISSING


def _fold(heading: str) -> str:
    return " ".join(heading.lstrip("#").casefold().split())


def find_sheet(path: Path, kind: Kind, choices: Choices) -> Sheet | None:
    """None if no line of the file is a header."""
    finder = _Finder(kind, choices)
    found: list[_Header] = []
    names = []
    for grid in read_grids(path, kind.limit_bytes, lambda cells: bool(finder.layout(cells))):
        names.append(grid.sheet)
        if not choices.sheet or _fold(choices.sheet) == _fold(grid.sheet):
            found += finder.headers(grid)
        if grid.separator and any(all(header.merit) for header in found):
            break
    if choices.sheet and _fold(choices.sheet) not in map(_fold, names):
        remedy = suggest(choices.sheet, names) if any(names) else "remove `sheet`"
        raise InputError(f"{path}: has no sheet {quote(choices.sheet)}; {remedy}")
    if not found:
        return None
    best = max(found, key=lambda header: header.merit)
    others = {h.grid.sheet for h in found if h.merit == best.merit} - {best.grid.sheet}
    if others:
        passed = ", ".join(map(quote, sorted(others)))
        warn(f"{path}: read {quote(best.grid.sheet)}, and passed over the tables in {passed}")
    return _sheet(Node("", path, best.line.number), best, kind, choices)


class _Finder:
    def __init__(self, kind: Kind, choices: Choices) -> None:
        self.kind, self.vocabulary = kind, kind.vocabulary
        self.chosen = {key: _fold(names[0]) for key, names in choices.columns.items()}

    def _givers(self, headings: list[str]) -> dict[str, tuple[int, bool]]:
        """For each key a column that may give it, and whether all of its words are known."""
        givers: dict[str, tuple[int, bool]] = {}
        for index, heading in enumerate(headings):
            # A delimiter outside brackets shows that the line was cut at the wrong one.
            if re.search(r"[^\W\d_]", heading) and not re.search(r"^[^(\[]*[,;\t|]", heading):
                claim = self.vocabulary.claim(heading)
                if claim and not claim.is_foreign and not givers.get(claim.field.key, (0, 0))[1]:
                    givers[claim.field.key] = index, not claim.unknown
            for key, name in self.chosen.items():
                if name in (_fold(heading), str(index + 1)):
                    givers[key] = index, True
        return givers

    def layout(self, headings: list[str]) -> Sequence[str]:
        givers = self._givers(headings[: limits.COLUMNS])
        return next((keys for keys in self.kind.layouts if set(keys) <= set(givers)), ())

    def headers(self, grid: Grid) -> Iterator[_Header]:
        lines = iter(grid.lines)
        top = list(islice(lines, limits.HEADER_WITHIN_LINES + 2))
        for index, line in enumerate(top[: limits.HEADER_WITHIN_LINES]):
            cells = line.cells[: limits.COLUMNS]
            if line.is_comment:
                cells[0] = cells[0].lstrip("# ") or cells[0]
            written = ["" if _NO_HEADING.fullmatch(cell) else cell for cell in cells]
            if not self.layout(written):
                continue
            below = top[index + 1 :]
            headings = self._with_groups(written, top[index - 1].cells if index else [])
            if below and (with_units := self._with_units(headings, below[0].cells)):
                headings, below = with_units, below[1:]
            if not (layout := self.layout(headings)):
                continue
            givers = self._givers(headings)
            first = next((each.cells for each in below if not each.is_comment), [])
            near = first[givers[layout[0]][0] :][:1] + [
                cell
                for heading, cell in zip(headings, first, strict=False)
                if (claim := self.vocabulary.claim(heading)) and claim.field.key in layout
            ]
            if line.is_comment and (
                len(first) < len(cells) or (self.kind.has_bare_form and grid.separator == " ")
            ):
                continue
            merit = (
                any(is_missing(cell) or re.search(r"\d", cell) for cell in near),
                all(givers[key][1] for key in layout),
                not line.is_comment,
                not (line.is_comment and below and below[0].is_comment),
                layout == self.kind.layouts[0],
            )
            if len(self.kind.layouts[0]) == 1 or sum(map(bool, cells)) > 1:
                yield _Header(merit, grid, line, cells, headings, layout, chain(below, lines))

    def _with_groups(self, headings: list[str], above: list[str]) -> list[str]:
        """`Geomagnetic` over `Lat` and `Lon` belongs to both."""
        joined, group = [], ""
        for heading, over in zip_longest(headings, above[: len(headings)], fillvalue=""):
            claim = self.vocabulary.claim(heading)
            if not (claim and claim.field.sides):
                group = ""
            elif over:
                is_qualifier = not claim_with(claim.field, self.vocabulary.words(over)).unknown
                group = over if is_qualifier else ""
            joined.append(f"{group} {heading}".strip())
        return joined

    def _with_units(self, headings: list[str], below: list[str]) -> list[str] | None:
        """With the line below, if that holds units or the names of parts in place of figures."""
        givers = self._givers(headings)
        figures = [
            (self.vocabulary.fields[key], below[index])
            for key, (index, _) in givers.items()
            if self.vocabulary.fields[key].parse and index < len(below)
            if not is_missing(below[index])
        ]
        if not figures or any(
            field.fits(cell) or not (words := self.vocabulary.words(cell))
            or claim_for(field, words) or (field.has_parts and claim_with(field, words).unknown)
            or re.search(r"\d", re.sub(r"(?i)(wgs|utc?|gmt) ?[+-]?\d+", "", cell))
            for field, cell in figures
        ):  # fmt: skip
            return None
        joined, over = [], ""
        for heading, unit in zip_longest(headings, below[: limits.COLUMNS], fillvalue=""):
            over = heading or over  # A merged cell stands over several columns.
            claim = self.vocabulary.claim(over)
            is_kept = is_missing(unit) or not (claim and claim.field.parse)
            if (
                not heading
                and claim
                and claim_with(claim.field, self.vocabulary.words(unit)).unknown
            ):
                joined.append(unit)
            else:
                joined.append(heading or unit * bool(over) if is_kept else f"{over} ({unit})")
        return joined


def _data_lines(place: Node, header: _Header) -> list[Line]:
    repeated = [cell.casefold() for cell in header.line.cells]
    lines = [
        line
        for line in header.rest
        if line.cells[0].casefold() != repeated[0]
        or [cell.casefold() for cell in line.cells] != repeated
    ]
    numbered = [line for line in lines if line.is_comment and re.match(r"#\d", line.cells[0])]
    if len(numbered) == len(lines):  # Not comments, but a column of #1, #2 and so on.
        return lines
    for line in numbered:
        warn(f"{place.file}:{line.number}: begins with #, so it is passed over as a comment")
    return [line for line in lines if not line.is_comment]


def _sheet(place: Node, header: _Header, kind: Kind, choices: Choices) -> Sheet:
    lines, vocabulary = _data_lines(place, header), kind.vocabulary
    headings = header.headings
    if not header.grid.separator:  # A workbook's rows end at their last filled cell.
        headings += [""] * (max((len(line.cells) for line in lines), default=0) - len(headings))
    columns = []
    for index, heading in enumerate(headings):
        cells = [line.cells[index] for line in lines if index < len(line.cells)]
        words, claim = vocabulary.words(heading), vocabulary.claim(heading)
        columns.append(
            Column(index, " ".join(heading.split()), words, claim, [*filter(None, cells)])
        )

    def named(name: str, key: str) -> Column:
        found = [
            column
            for column, written in zip_longest(columns, header.written, fillvalue="")
            if isinstance(column, Column)
            and _fold(name) in (_fold(column.heading), _fold(str(written)))
        ]
        if not found and name.isdecimal() and 0 < int(name) <= len(columns):
            return columns[int(name) - 1]
        if len(found) > 1:
            numbers = " or ".join(str(column.index + 1) for column in found)
            raise place.error(key, f"several columns are headed {quote(name)}; give {numbers}")
        if not found:
            remedy = suggest(name, [column.heading for column in columns if column.heading])
            raise place.error(key, f"no column is headed {quote(name)}; {remedy}")
        return found[0]

    chosen = {
        key: [named(name, f"columns.{key}") for name in names]
        for key, names in choices.columns.items()
    }
    ignored = [named(name, "ignore") for name in choices.ignore]
    return Sheet(place, header.grid.separator, header.layout, columns, lines, chosen, ignored)
