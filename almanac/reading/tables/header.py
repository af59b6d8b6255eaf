"""Finds the line that names a table's columns."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import tee, zip_longest
from pathlib import Path

from almanac import limits
from almanac.errors import InputError, plural, quote, suggest, warn
from almanac.reading.formats.detection import read_grids
from almanac.reading.formats.grid import Cues, Grid, Line, top_lines
from almanac.reading.node import Node
from almanac.reading.tables.headings import Quantity, match_for, match_with
from almanac.reading.tables.sheet import Choices, Header, Kind, Sheet, fold, is_missing, sheet_under

# What pandas, R and Excel call a column without a heading.
_NO_HEADING = re.compile(r"(unnamed: ?\d+|column ?\d+|\.\.\.\d+|[xv]\.?\d+)?", re.IGNORECASE)


def find_sheet(
    path: Path, kind: Kind, choices: Choices, grids: Sequence[Grid] = ()
) -> Sheet | None:
    """The table under the likeliest header of a file; None if no line of it is a header.

    `grids` are the file's cells, if the caller has read them itself.
    """
    finder = _Finder(kind, choices)
    found: list[Header] = []
    names = []
    cues = Cues(lambda cells: bool(finder.layout(cells)), bool(finder.numbered_layout))
    for grid in grids or read_grids(path, kind.limit_bytes, cues):
        if grid.separator == " " and any(map(_has_delimited_rows, found)):
            break
        names.append(grid.sheet)
        if not choices.sheet or fold(choices.sheet) == fold(grid.sheet):
            found += finder.headers(grid)
        if grid.separator and any(all(header.score) for header in found):
            break
    if choices.sheet and fold(choices.sheet) not in map(fold, names):
        remedy = suggest(choices.sheet, names) if any(names) else "remove `sheet`"
        raise InputError(f"{path}: has no sheet {quote(choices.sheet)}; {remedy}")
    if not found:
        return None
    best = max(found, key=lambda header: (not header.grid.is_hidden, header.score))
    others = {h.grid.sheet for h in found if h.score >= best.score} - {best.grid.sheet}
    if others:
        tables = plural(len(others), "table")
        skipped = f"skipped the {tables} in {', '.join(map(quote, sorted(others)))}"
        warn(
            f"{path}: read the table in {quote(best.grid.sheet)}, and {skipped}; "
            f"{kind.sheet_remedy}"
        )
    return sheet_under(Node("", path, best.line.number), best, kind, choices)


def _has_delimited_rows(header: Header) -> bool:
    """Whether a table has no header, and a delimiter splits it into the user's columns."""
    return header.grid.separator != " " and not header.numbers and header.score[0]


class _Finder:
    def __init__(self, kind: Kind, choices: Choices) -> None:
        self.kind, self.vocabulary = kind, kind.vocabulary
        self.chosen = {key: fold(names[0]) for key, names in choices.columns.items()}
        # Where each key of a layout is given by its column's number, no header is needed.
        self.numbered = {key: int(n) - 1 for key, n in self.chosen.items() if n.isdecimal()}
        every = (name for names in choices.columns.values() for name in names)
        self.least_width = max((int(name) for name in every if name.isdecimal()), default=0)
        self.numbered_layout = next((k for k in kind.layouts if set(k) <= set(self.numbered)), ())

    def _columns_by_key(self, headings: list[str]) -> dict[str, tuple[int, bool]]:
        """For each key: the index of its likely column, and whether its heading is fully known."""
        columns: dict[str, tuple[int, bool]] = {}
        for index, heading in enumerate(headings):
            # A delimiter outside brackets shows that the line was cut at the wrong one.
            if re.search(r"[^\W\d_]", heading) and not re.search(r"^[^(\[]*[,;\t|]", heading):
                meaning = self.vocabulary.match(heading)
                if (
                    meaning
                    and not meaning.is_foreign
                    and not columns.get(meaning.quantity.key, (0, 0))[1]
                ):
                    columns[meaning.quantity.key] = index, not meaning.unknown
            for key, name in self.chosen.items():
                if name in (fold(heading), str(index + 1)):
                    columns[key] = index, True
        return columns

    def layout(self, headings: list[str]) -> Sequence[str]:
        """The keys of the first layout that these headings satisfy; empty if they satisfy none."""
        if self._is_numbered_row(headings):
            return ()
        columns = self._columns_by_key(headings[: limits.COLUMNS])
        return next((keys for keys in self.kind.layouts if set(keys) <= set(columns)), ())

    def _numbered_cells(self, cells: list[str]) -> list[str]:
        indices = [self.numbered[key] for key in self.numbered_layout]
        return [cells[i] for i in indices] if all(0 <= i < len(cells) for i in indices) else []

    def _is_numbered_row(self, cells: list[str]) -> bool:
        """Whether a line is a row of figures, by the columns that the user has numbered."""
        own = self._numbered_cells(cells)
        if not own or cells in ([str(n + i) for i in range(len(cells))] for n in (0, 1)):
            return False
        if all(map(is_missing, own)):
            return not any(map(self.vocabulary.match, cells))
        return any(re.match(r"[NSEW]? ?[-+−.]?\d", cell) for cell in own)

    def headers(self, grid: Grid) -> Iterator[Header]:
        lines, ahead = tee(grid.lines)
        top = top_lines(ahead)
        for index, line in enumerate(top):
            if not line.aside and self._is_numbered_row(line.cells):
                yield self._without_header(grid, top[index:], lines)
                return
            above = top[index - 1] if index else Line(0, [])
            if header := self._header(grid, above, top[index:], lines):
                yield header

    def _without_header(self, grid: Grid, top: list[Line], lines: Iterator[Line]) -> Header:
        rows = [line for line in top if not line.aside]
        [(width, _)] = Counter(len(row.cells) for row in rows).most_common(1)
        fields = [self.vocabulary.fields[key] for key in self.numbered_layout]
        fitting = [
            row
            for row in rows
            if (own := self._numbered_cells(row.cells)) and all(map(Quantity.fits, fields, own))
            if "\t" not in "".join(own)  # Or the row was cut at its decimal commas.
        ]
        is_whole = not rows[0].fault and width >= self.least_width
        score = (2 * len(fitting) > len(rows), is_whole, True, False)
        empty = [""] * min(max(width, len(rows[0].cells)), limits.COLUMNS)
        line = Line(rows[0].number, empty)
        return Header(score, grid, line, empty, empty, self.numbered_layout, [], lines)

    def _header(
        self, grid: Grid, above: Line, top: list[Line], lines: Iterator[Line]
    ) -> Header | None:
        """The first line of `top` as the header, with any groups above it and units below."""
        line, *below = top
        cells, numbers = line.cells[: limits.COLUMNS], [line.number]
        if line.aside:
            cells[0] = cells[0].lstrip("# ") or cells[0]
        written = ["" if _NO_HEADING.fullmatch(cell) else cell for cell in cells]
        is_too_narrow = len(self.kind.layouts[0]) > 1 and sum(map(bool, cells)) < 2
        if is_too_narrow or not self.layout(written):
            return None
        headings = self._with_groups(written, above.cells)
        if headings != written:
            numbers.append(above.number)
        if below and (with_units := self._with_units(headings, below[0].cells)):
            headings = with_units
            numbers.append(below.pop(0).number)
        first = next((each for each in below if not each.aside), Line(0, []))
        is_prose = self.kind.has_bare_form and grid.separator == " "
        if line.aside and (is_prose or len(first.cells) < len(cells)):
            return None
        if not (layout := self.layout(headings)):
            return None
        score = self._score(line, below, first, headings, layout)
        return Header(score, grid, line, cells, headings, layout, numbers, lines)

    def _score(
        self, line: Line, below: list[Line], first: Line, headings: list[str], layout: Sequence[str]
    ) -> tuple[bool, ...]:
        """The signs that a line is the header, the strongest first. `first` is the first row."""
        columns = self._columns_by_key(headings)
        near = first.cells[columns[layout[0]][0] :][:1] + [
            cell
            for heading, cell in zip(headings, first.cells, strict=False)
            if (meaning := self.vocabulary.match(heading)) and meaning.quantity.key in layout
        ]
        return (
            any(is_missing(cell) or re.search(r"\d", cell) for cell in near),
            not (self.numbered_layout and first.fault),  # Any title would do for such a header.
            all(columns[key][1] for key in layout),
            not line.aside,
            not (line.aside and below and below[0].aside),
            layout == self.kind.layouts[0],
        )

    def _with_groups(self, headings: list[str], above: list[str]) -> list[str]:
        """The headings, with a qualifying word from the line above added to each coordinate.

        `Geomagnetic` over `Lat` and `Lon` belongs to both.
        """
        joined, group = [], ""
        for heading, over in zip_longest(headings, above[: len(headings)], fillvalue=""):
            meaning = self.vocabulary.match(heading)
            if not (meaning and meaning.quantity.sides):
                group = ""
            elif over:
                words = self.vocabulary.words(over)
                is_qualifier = (
                    not meaning.quantity.fits(over)
                    and not match_with(meaning.quantity, words).unknown
                )
                group = over if is_qualifier else ""
            joined.append(f"{group} {heading}".strip())
        return joined

    def _with_units(self, headings: list[str], below: list[str]) -> list[str] | None:
        """The headings joined with the line below, if that holds units or the names of parts.

        None if that line holds figures or anything else.
        """
        columns = self._columns_by_key(headings)
        figures = [
            (self.vocabulary.fields[key], below[index])
            for key, (index, _) in columns.items()
            if self.vocabulary.fields[key].parse and index < len(below)
            if not is_missing(below[index])
        ]
        if not figures or any(
            field.fits(cell) or not (words := self.vocabulary.words(cell))
            or match_for(field, words) or (field.has_parts and match_with(field, words).unknown)
            or re.search(r"\d", re.sub(r"(?i)(wgs|utc?|gmt) ?[+-]?\d+", "", cell))
            for field, cell in figures
        ):  # fmt: skip
            return None
        joined, over = [], ""
        for heading, unit in zip_longest(headings, below[: limits.COLUMNS], fillvalue=""):
            over = heading or over  # A merged cell stands over several columns.
            meaning = self.vocabulary.match(over)
            is_kept = is_missing(unit) or not (meaning and meaning.quantity.parse)
            if (
                not heading
                and meaning
                and match_with(meaning.quantity, self.vocabulary.words(unit)).unknown
            ):
                joined.append(unit)
            elif not is_kept:
                joined.append(f"{over} ({unit})")
            elif over and not heading:
                joined.append(unit)
            else:
                joined.append(heading)
        return joined
