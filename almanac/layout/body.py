"""Sets a page's blocks as lines of padded text and rules.

WeasyPrint's time goes with the number of boxes, so a table row is one line, in which spaces of
known widths bring each figure to its place.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from almanac.layout import measure
from almanac.layout.drawing import Drawing
from almanac.layout.metrics import padding, width_em, wrap
from almanac.layout.model import ABOVE, BELOW, MARKS, Block, Page, Row, Statement, Table
from almanac.layout.paper import SMALLEST_PT, Paper

BLOCK_GAP_EM = 1.6
_STATEMENT_SCALE, _STATEMENT_LEADING = 1.25, 1.4
_SMALL_SCALE = 0.8


class Line(NamedTuple):
    middle_pt: float
    size_pt: float
    style: str
    text: str


class Run(NamedTuple):
    """Evenly spaced lines in one type, which can share a box."""

    skip_pt: float  # From the foot of the run before; may be negative.
    leading_pt: float
    size_pt: float
    style: str
    text: str


class Fit(NamedTuple):
    size_pt: float
    pitch_pt: float


def _statement_lines(statement: Statement, paper: Paper) -> list[str]:
    return wrap(statement.text, 0.86 * paper.width_pt / (paper.largest_pt * _STATEMENT_SCALE))


def _statement_leading_pt(paper: Paper) -> float:
    return paper.largest_pt * _STATEMENT_SCALE * _STATEMENT_LEADING


def fit(
    blocks: Sequence[Block], paper: Paper, room_pt: float, largest_pt: float | None = None
) -> Fit:
    """The largest type and the widest rows that the page has room for."""
    tables = [block for block in blocks if isinstance(block, Table)]
    for block in blocks:
        if isinstance(block, Drawing):
            room_pt -= block.height_pt
        elif isinstance(block, Statement):
            room_pt -= (len(_statement_lines(block, paper)) + 1) * _statement_leading_pt(paper)
    size_pt = largest_pt or paper.largest_pt
    if not tables:
        return Fit(size_pt, size_pt)
    fixed_em, pitches = map(sum, zip(*map(measure.height, tables), strict=True))
    height = measure.Height(fixed_em + BLOCK_GAP_EM * (len(blocks) - 1), pitches)
    # Air between the rows reads better than type beyond the planned size.
    by_height_pt = max(
        room_pt / height.at(1.4),
        min(paper.table_pt, room_pt / height.at(measure.TIGHTEST_PITCH_EM)),
    )
    by_width_pt = min(paper.size_for(measure.natural_width_em(t), len(t.columns)) for t in tables)
    size_pt = int(10 * min(size_pt, by_height_pt, by_width_pt) + 1e-6) / 10
    pitch_em = (room_pt / size_pt - height.fixed_em) / max(height.pitches, 1)
    return Fit(size_pt, size_pt * min(pitch_em, measure.LOOSEST_PITCH_EM))


def _follows(group: list[Line], line: Line) -> bool:
    last = group[-1]
    step_pt = line.middle_pt - last.middle_pt
    is_even = len(group) == 1 or abs(group[1].middle_pt - group[0].middle_pt - step_pt) < 0.025
    return is_even and (line.size_pt, line.style) == (last.size_pt, last.style)


class PageBody:
    """The body of a page, ready for the template. Lengths are in points from its top left."""

    def __init__(self, page: Page, paper: Paper) -> None:
        blocks, self.paper = page.compose(), paper
        room_pt = paper.body_pt(page.argument, page.key)
        self.size_pt, self._pitch_pt = fit(blocks, paper, room_pt, page.size_pt)
        self._small_pt = round(max(SMALLEST_PT, _SMALL_SCALE * self.size_pt), 1)
        self.rules: dict[str, list[str]] = defaultdict(list)
        self.drawings: list[tuple[float, Drawing]] = []
        self._words: dict[tuple[float, float, str], list[tuple[float, str, float]]] = defaultdict(
            list
        )
        y = 0.0
        for block in blocks:
            if isinstance(block, Table):
                y = self._table(block, y)
            elif isinstance(block, Statement):
                y = self._statement(block, y)
            else:
                self.drawings.append((y, block))
                y += block.height_pt
            y += BLOCK_GAP_EM * self.size_pt
        self.used_pt = y - BLOCK_GAP_EM * self.size_pt

    @property
    def runs(self) -> list[Run]:
        groups: list[list[Line]] = []
        for line in self._lines():
            if groups and _follows(groups[-1], line):
                groups[-1].append(line)
            else:
                groups.append([line])
        runs, foot_pt = [], 0.0
        for first, *others in groups:
            span_pt = others[-1].middle_pt - first.middle_pt if others else first.size_pt
            leading_pt = round(span_pt / max(len(others), 1), 3)
            skip_pt = round(first.middle_pt - leading_pt / 2 - foot_pt, 3)
            foot_pt += skip_pt + leading_pt * (1 + len(others))
            text = "\n".join(line.text for line in (first, *others))
            runs.append(Run(skip_pt, leading_pt, first.size_pt, first.style, text))
        return runs

    def _lines(self) -> list[Line]:
        lines = []
        # Small type last, or differences between the rows would give every line its own box.
        for y, size_pt, style in sorted(self._words, key=lambda k: (k[1] < self.size_pt, k)):
            if not (words := self._words[y, size_pt, style]):
                continue
            parts: list[str] = []
            x_em = 0.0
            for left_pt, text, text_em in sorted(words):
                spaces, spaces_em = padding(round((left_pt / size_pt - x_em) * 1000))
                parts += (spaces, text)
                x_em += spaces_em + text_em
            lines.append(Line(y, size_pt, style, "".join(parts)))
        return lines

    def _put(
        self, x: float, y: float, text: str, share: float, size_pt: float, style: str = "regular"
    ) -> None:
        """`share` of the text lies to the left of `x`."""
        text_em = width_em(text, style)
        word = (x - share * text_em * size_pt, text, text_em)
        self._words[round(y, 2), size_pt, style].append(word)

    def _across(self, pen: str, y: float, left: float = 0, right: float | None = None) -> None:
        self.rules[pen].append(f"M{left:.2f} {y:.2f}H{right or self.paper.width_pt:.2f}")

    def _statement(self, statement: Statement, y: float) -> float:
        leading_pt, size_pt = (
            _statement_leading_pt(self.paper),
            self.paper.largest_pt * _STATEMENT_SCALE,
        )
        for line in _statement_lines(statement, self.paper):
            y += leading_pt
            self._put(self.paper.width_pt / 2, y, line, 0.5, size_pt)
        return y + leading_pt

    def _table(self, table: Table, y: float) -> float:
        size = self.size_pt
        if table.caption:
            self._put(self.paper.width_pt / 2, y + 0.9 * size, table.caption, 0.5, size, "italic")
            y += measure.CAPTION_EM * size
        extents = measure.column_extents(table)
        widths_em = measure.column_widths_em(table, extents)
        spare_pt = (self.paper.width_pt - sum(widths_em) * size) / len(widths_em)
        edges = [0.0, *accumulate(width * size + spare_pt for width in widths_em)]
        slots = list(pairwise(edges))
        for box in table.boxes():
            # Columns under one undivided head, such as weekday and date, keep together.
            if len(box) > 1 and len(table.columns[box.start].heads) == 1:
                air_pt = min(spare_pt, 0.6 * size)
                left = edges[box.start] + (spare_pt - air_pt) * len(box) / 2
                for index in box:
                    slots[index] = left, left + widths_em[index] * size + air_pt
                    left = slots[index][1]
        # Where the digits end: centred on their own where that leaves room for the marks.
        ends = [
            min((left + right + figure * size) / 2, right - (marks + 0.2) * size)
            for (left, right), (figure, marks) in zip(slots, extents, strict=True)
        ]
        top = y + 1.8
        self._across("heavy", y + 0.4)
        self._across("light", top)
        y = self._heads(table, edges, y)
        self._across("light", y)
        y = self._units(table, extents, ends, y + measure.BODY_PADDING_EM * size)
        y = self._rows(table, table.rows, edges, extents, ends, y)
        y += 0.5 * self._pitch_pt * any(column.between for column in table.columns)
        rows_end = y
        if table.summary:
            self._across("light", y)
            y += measure.BODY_PADDING_EM * size
            y = self._rows(table, table.summary, edges, extents, ends, y)
        self._across("heavy", y - 0.4)
        for box in table.boxes()[1:]:
            spanned = any(row.cells[box.start] is None for row in table.summary)
            end = rows_end if spanned else y - 0.4
            self.rules["light"].append(f"M{edges[box.start]:.2f} {top:.2f}V{end:.2f}")
        return y

    def _heads(self, table: Table, edges: list[float], y: float) -> float:
        upper, lower = (height * self.size_pt for height in measure.head_heights_em(table))
        for box in table.boxes():
            column, left, right = table.columns[box.start], edges[box.start], edges[box.stop]
            divided = len(column.heads) == 2
            middle = y + 1 + (upper if divided else upper + lower) / 2
            self._head(column.heads[0], (left + right) / 2, middle, bold_days=bool(column.day))
            if divided:
                self._across("light", y + upper, left, right)
                for index in box:
                    x = (edges[index] + edges[index + 1]) / 2
                    self._head(table.columns[index].heads[1], x, y + upper + lower / 2)
        return y + upper + lower

    def _head(self, head: str, x: float, middle: float, *, bold_days: bool = False) -> None:
        lines, size = head.split("\n"), self.size_pt
        for index, line in enumerate(lines):
            y = middle + (index - (len(lines) - 1) / 2) * measure.HEAD_LINE_EM * size
            words = line.split(" ") if bold_days else [line]
            styles = ["bold" if bold_days and word.isdigit() else "regular" for word in words]
            steps = [
                width_em(word + " ", style) * size
                for word, style in zip(words, styles, strict=True)
            ]
            left = x - (sum(steps) - width_em(" ") * size) / 2
            for word, style, offset in zip(words, styles, accumulate([0.0, *steps]), strict=False):
                self._put(left + offset, y, word, 0, size, style)

    def _units(
        self, table: Table, extents: list[measure.Extent], ends: list[float], y: float
    ) -> float:
        if not any(column.unit for column in table.columns):
            return y
        size = self.size_pt
        middle = y + 0.6 * size + (self._pitch_pt - measure.TIGHTEST_PITCH_EM * size) / 4
        for column, extent, end in zip(table.columns, extents, ends, strict=True):
            units, parts = column.unit.split(), column.sample.rstrip(MARKS).split(" ")
            for place, unit in enumerate(units):
                if len(units) == len(parts) > 1:
                    # Over the last whole digit of its part.
                    after = " ".join(parts[place:])[len(parts[place].partition(".")[0]) :]
                    x = end - (width_em(after) + width_em("0") * (0.5 if place == 0 else 1)) * size
                else:
                    x = (
                        end
                        - extent.figure_em
                        * (0.5 if not column.between else 0.5 * self._small_pt / size)
                        * size
                    )
                self._put(x, middle + 0.2 * size * (unit in "°′″"), unit, 0.5, self._small_pt)
        return y + measure.UNITS_EM * size

    def _rows(
        self,
        table: Table,
        rows: Sequence[Row],
        edges: list[float],
        extents: list[measure.Extent],
        ends: list[float],
        y: float,
    ) -> float:
        size, pitch = self.size_pt, self._pitch_pt
        for number, row in enumerate(rows):
            y += pitch * measure.GAP_PITCHES * bool(row.gap and number)
            middle, style = y + pitch / 2, "bold" if row.bold else "regular"
            words = self._words[round(middle, 2), size, style]
            for index, count, text in row.spans():
                column, end = table.columns[index], ends[index]
                figure_em, marks_em = measure.extent(text, style)
                if not text:
                    continue
                if column.between:
                    self._put(end, middle + pitch / 2, text, 1, self._small_pt)
                    continue
                if index == 0 and rows is table.summary and any(row.cells[count:]):
                    left = 0.15 * size
                elif count > 1 or column.align == "centre":
                    left = (edges[index] + edges[index + count] - figure_em * size) / 2
                elif column.align == "left":
                    left = end - extents[index].figure_em * size
                elif text in (ABOVE, BELOW):
                    left = end - (extents[index].figure_em + figure_em) / 2 * size
                else:
                    left = end - figure_em * size
                words.append((left, text, figure_em + marks_em))
            y += pitch
        return y + measure.BODY_PADDING_EM * size
