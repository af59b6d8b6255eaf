"""Places a page's blocks: every word, rule and drawing."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, count, pairwise
from typing import NamedTuple

from almanac.layout.discs import DISC
from almanac.layout.drawing import Drawing
from almanac.layout.fitting import BLOCK_GAP_EM, Fit, prose
from almanac.layout.lines import Lines
from almanac.layout.metrics import width_em
from almanac.layout.model import ABOVE, BELOW, MARKS, Block, Column, Picture, Row, Statement, Table
from almanac.layout.paper import Paper
from almanac.layout.tables import measure

_SMALL_SCALE = 0.8
_DIFFERENCES_BOX = -1  # A separate box, or differences would split the rows into many boxes.


class _Grid(NamedTuple):
    """Where a table's columns stand, in points."""

    table: Table
    edges: list[float]  # One more than there are columns.
    ends: list[float]  # Of the digits.
    extents: list[measure.Extent]


class _Area(NamedTuple):
    """Where a picture stands, in points."""

    left: float
    middle: float
    width: float
    height: float


class PageBody:
    """The body of a page, ready for the template. Lengths are in points from its top left."""

    def __init__(self, blocks: Sequence[Block], fit: Fit, paper: Paper) -> None:
        """Places the blocks. `blocks` and `fit` are from `fitting.arrange`."""
        self.paper = paper
        # Rounded down, so that lines fall where a box of that line height puts them.
        self.size_pt, self.pitch_pt, y = fit._replace(pitch_pt=int(100 * fit.pitch_pt) / 100)
        self._small_pt = round(max(paper.smallest_pt, _SMALL_SCALE * self.size_pt), 1)
        self.rules: dict[str, list[str]] = defaultdict(list)
        self.drawings: list[tuple[float, Drawing]] = []
        self._lines, self._boxes = Lines(), count(1)
        self._pictures = Drawing(paper.width_pt, 0, self._small_pt, "")
        self._swatches: list[tuple[Picture, _Area]] = []
        for block in blocks:
            if isinstance(block, Table):
                y = self._table(block, y)
            elif isinstance(block, Statement):
                y = self._statement(block, y)
            else:
                self.drawings.append((y, block))
                y += block.height_pt
            y += BLOCK_GAP_EM * self.size_pt
        for swatch in self._swatches:  # Last, so that the rows set the order of the pens.
            self._paint(*swatch)
        self.used_pt = self._pictures.height_pt = y - BLOCK_GAP_EM * self.size_pt
        if self._pictures.paths:
            self.drawings.append((0, self._pictures))
        self.runs = self._lines.runs(self.pitch_pt)

    def _across(self, pen: str, y: float, left: float = 0, right: float | None = None) -> None:
        self.rules[pen].append(f"M{left:.2f} {y:.2f}H{right or self.paper.width_pt:.2f}")

    def _statement(self, statement: Statement, y: float) -> float:
        text, share = prose(statement, self.paper), 0 if statement.is_note else 0.5
        for number, line in enumerate(text.lines):
            middle = y + text.margin_pt + (number + 0.5) * text.leading_pt
            self._lines.put(share * self.paper.width_pt, middle, line, share, text.size_pt)
        return y + text.height_pt

    def _grid(self, table: Table) -> _Grid:
        size, extents = self.size_pt, measure.column_extents(table)
        widths = [size * width_em for width_em in measure.column_widths_em(table, extents)]
        spare_pt = (self.paper.width_pt - sum(widths)) / len(widths)
        if wide := [index for index, c in enumerate(table.columns) if c.picture == "wide"]:
            # The pictures take most of the spare width, but leave the figures some air.
            surplus_pt = max(spare_pt - min(max(spare_pt / 3, 0.3 * size), size), 0)
            spare_pt -= surplus_pt
            for index in wide:
                widths[index] += surplus_pt * len(widths) / len(wide)
        edges = [0.0, *accumulate(width + spare_pt for width in widths)]
        slots = [
            (left + column.air_em * size, right)
            for column, (left, right) in zip(table.columns, pairwise(edges), strict=True)
        ]
        for box in table.boxes():
            # Columns under one undivided head, such as weekday and date, keep together.
            if len(box) > 1 and len(table.columns[box.start].heads) == 1:
                air_pt = min(spare_pt, 0.6 * size)
                left = edges[box.start] + (spare_pt - air_pt) * len(box) / 2
                for index in box:
                    slots[index] = left, left + widths[index] + air_pt
                    left = slots[index][1]
        # The digits are centred on their own where that leaves room for the marks.
        ends = [
            min((left + right + figure * size) / 2, right - (marks + 0.2) * size)
            for (left, right), (figure, marks) in zip(slots, extents, strict=True)
        ]
        return _Grid(table, edges, ends, extents)

    def _table(self, table: Table, y: float) -> float:
        size, grid = self.size_pt, self._grid(table)
        for number, line in enumerate(table.caption.splitlines()):
            middle = y + (0.9 + number * measure.CAPTION_LINE_EM) * size
            self._lines.put(self.paper.width_pt / 2, middle, line, 0.5, size, "italic")
        y += measure.caption_em(table) * size
        top = y + 1.8
        self._across("heavy", y + 0.4)
        self._across("light", top)
        y = self._heads(grid, y)
        self._across("light", y)
        y = self._units(grid, y + measure.BODY_PADDING_EM * size)
        placed: list[tuple[float, Row]] = []
        y = self._rows(grid, table.rows, y, placed)
        if any(column.between for column in table.columns):
            y += 0.5 * self.pitch_pt
        rows_end = y
        if table.summary:
            self._across("light", y)
            y = self._rows(grid, table.summary, y + measure.BODY_PADDING_EM * size, [])
        self._across("heavy", y - 0.4)
        for box in table.boxes()[1:]:
            is_spanned = any(row.cells[box.start] is None for row in table.summary)
            # A rule makes way for the words that run across it.
            breaks = [at for at, row in placed if row.cells[box.start] is None]
            begins = [top, *(at + self.pitch_pt for at in breaks)]
            for begin, end in zip(
                begins, [*breaks, rows_end if is_spanned else y - 0.4], strict=True
            ):
                if end - begin > size / 2:
                    self.rules["light"].append(
                        f"M{grid.edges[box.start]:.2f} {begin:.2f}V{end:.2f}"
                    )
        return y

    def _heads(self, grid: _Grid, y: float) -> float:
        table, edges = grid.table, grid.edges
        upper, lower = (height * self.size_pt for height in measure.head_heights_em(table))
        for box in table.boxes():
            column, left, right = table.columns[box.start], edges[box.start], edges[box.stop]
            is_divided = len(column.heads) == 2
            middle = y + 1 + (upper if is_divided else upper + lower) / 2
            self._first_head(column, (left + right) / 2, middle)
            if is_divided:
                self._across("light", y + upper, left, right)
                for index in box:
                    air_pt = table.columns[index].air_em * self.size_pt
                    x = (edges[index] + air_pt + edges[index + 1]) / 2
                    self._head(table.columns[index].heads[1], x, y + upper + lower / 2, "regular")
        return y + upper + lower

    def _first_head(self, column: Column, x: float, middle: float) -> None:
        size = self.size_pt
        if column.swatch:
            left = x - measure.first_head_em(column) * size / 2
            area = _Area(left, middle, measure.SWATCH_EM * size, 1.5 * size)
            self._swatches.append((column.swatch, area))
            x += (measure.SWATCH_EM + measure.SWATCH_GAP_EM) * size / 2
        self._head(column.heads[0], x, middle, measure.head_style(column))

    def _head(self, head: str, x: float, middle: float, style: str) -> None:
        lines = head.split("\n")
        # In a box of its own, a head of several lines can be searched for as a phrase.
        box = next(self._boxes) if len(lines) > 1 else 0
        for index, line in enumerate(lines):
            y = middle + (index - (len(lines) - 1) / 2) * measure.HEAD_LINE_EM * self.size_pt
            self._lines.put(x, y, line, 0.5, self.size_pt, style, box)

    def _units(self, grid: _Grid, y: float) -> float:
        if not measure.has_units(grid.table):
            return y
        size, small = self.size_pt, self._small_pt
        middle = y + 0.6 * size + (self.pitch_pt - measure.TIGHTEST_PITCH_EM * size) / 4
        if any(column.ticks for column in grid.table.columns):
            middle = y + 0.45 * size  # A wide picture fills its row, and must not touch its scale.
        # These signs stand high, and are lowered, unless one alone would cost a line of its own.
        drop = 0.2 * size if any("°" in column.unit for column in grid.table.columns[1:]) else 0
        for index, column in enumerate(grid.table.columns):
            end, figure_em = grid.ends[index], grid.extents[index].figure_em
            units, parts = column.unit.split(), column.sample.rstrip(MARKS).split(" ")
            for place, unit in enumerate(units):
                if len(units) == len(parts) > 1:
                    # Over the last whole digit of its part.
                    after = " ".join(parts[place:])[len(parts[place].partition(".")[0]) :]
                    x = end - (width_em(after) + width_em("0") * (0.5 if place == 0 else 1)) * size
                else:
                    x = end - figure_em / 2 * (small if column.between else size)
                unit_middle = middle + drop if unit in "°′″" else middle
                self._lines.put(x, unit_middle, unit, 0.5, small)
            left, right = self._picture_span(grid, index)
            for share, label in column.ticks:
                self._lines.put(left + share * (right - left), middle, label, 0.5, small)
        return y + measure.UNITS_EM * size

    def _picture_span(self, grid: _Grid, index: int) -> tuple[float, float]:
        left, right = grid.edges[index : index + 2]
        is_wide = grid.table.columns[index].picture == "wide"
        half = (right - left) / 2 - 0.3 * self.size_pt if is_wide else 0.47 * self.size_pt
        return (left + right) / 2 - half, (left + right) / 2 + half

    def _draw(self, grid: _Grid, row: Row, middle: float) -> None:
        for index, picture in row.pictures:
            left, right = self._picture_span(grid, index)
            is_wide = grid.table.columns[index].picture == "wide"
            height = self.pitch_pt if is_wide else right - left
            self._paint(picture, _Area(left, middle, right - left, height))

    def _paint(self, picture: Picture, area: _Area) -> None:
        left, middle, width, height = area
        for pen, polygons in picture.shapes:
            self._pictures.paths.setdefault(pen, [])
            for polygon in polygons:
                if polygon is DISC:
                    self._pictures.circle(pen, left + width / 2, middle, width / 2)
                    continue
                points = [(left + x * width, middle + (y - 0.5) * height) for x, y in polygon]
                self._pictures.line(pen, points, closed=len(points) > 2)

    def _rows(
        self, grid: _Grid, rows: Sequence[Row], y: float, placed: list[tuple[float, Row]]
    ) -> float:
        """Places rows from `y` down, and returns the `y` under them.

        It adds each row with its top to `placed`.
        """
        size, pitch = self.size_pt, self.pitch_pt
        table, edges, ends, extents = grid
        for number, row in enumerate(rows):
            if row.gap and number > 0:
                y += pitch * measure.GAP_PITCHES
            placed.append((y, row))
            middle, style = y + pitch / 2, row.style
            self._draw(grid, row, middle)
            words = self._lines.at(middle, size, style)
            for index, width, text in row.spans():
                if not text:
                    continue
                column, end = table.columns[index], ends[index]
                figure_em, marks_em = measure.extent(text, style)
                if column.between:
                    lower = middle + pitch / 2
                    self._lines.put(end, lower, text, 1, self._small_pt, box=_DIFFERENCES_BOX)
                    continue
                if index == 0 and rows is table.summary and any(row.cells[width:]):
                    left = 0.15 * size
                elif width > 1 or column.align == "centre" or row.is_note:
                    left = (edges[index] + edges[index + width] - figure_em * size) / 2
                elif column.align == "left":
                    left = end - extents[index].figure_em * size
                elif text in (ABOVE, BELOW):
                    left = end - (extents[index].figure_em + figure_em) / 2 * size
                else:
                    left = end - figure_em * size
                words.append((left, text, figure_em + marks_em))
            y += pitch
        return y + measure.BODY_PADDING_EM * size
