"""Chooses the type and the spacing with which a page's blocks fill their paper."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from almanac.layout.drawing import Drawing
from almanac.layout.metrics import wrap
from almanac.layout.model import Block, Content, Statement, Table
from almanac.layout.paper import Paper
from almanac.layout.tables import measure
from almanac.layout.tables.heads import with_broken_heads
from almanac.layout.tables.wrapping import with_wrapped_rows

BLOCK_GAP_EM = 1.6
_AIRY_PITCH_EM = 1.4


class Fit(NamedTuple):
    """The size of type and the spacing of rows with which a page's tables are set."""

    size_pt: float
    pitch_pt: float  # From one row to the next.
    drop_pt: float = 0  # Before the first block, to bring its rows level with the facing page's.


class Prose(NamedTuple):
    """A `Statement` broken into lines, with its size of type and its spacing."""

    lines: list[str]
    size_pt: float
    leading_pt: float
    margin_pt: float  # Above and below.

    @property
    def height_pt(self) -> float:
        """The height of the statement's lines with both margins."""
        return len(self.lines) * self.leading_pt + 2 * self.margin_pt


def prose(statement: Statement, paper: Paper) -> Prose:
    """A statement broken into lines for a paper, in the small type of a note or in large type."""
    if statement.is_note:
        size_pt = round(1.08 * paper.table_pt, 1)
        lines = [
            line
            for paragraph in statement.text.split("\n")
            for line in wrap(paragraph, paper.width_pt / size_pt)
        ]
        return Prose(lines, size_pt, 1.25 * size_pt, 0)
    size_pt = 1.2 * paper.largest_pt
    lines = wrap(statement.text, 0.86 * paper.width_pt / size_pt)
    return Prose(lines, size_pt, 1.4 * size_pt, 0.7 * size_pt)


def _with_line_breaks(blocks: Sequence[Block], paper: Paper, size_pt: float) -> list[Block]:
    """The blocks, with their tables' words broken into lines for type of this size."""

    def broken(table: Table) -> Table:
        room_em = paper.width_pt / size_pt
        table = with_wrapped_rows(table, paper.most_em)
        table = with_broken_heads(table, room_em - 0.4 * len(table.columns))
        return replace(table, caption="\n".join(wrap(table.caption, room_em, "italic")))

    return [broken(block) if isinstance(block, Table) else block for block in blocks]


def _height(blocks: Sequence[Block], paper: Paper) -> tuple[float, measure.Height]:
    """The blocks' height in two parts: fixed points, and a `Height` that scales with the type."""
    fixed_pt, fixed_em, pitches = 0.0, BLOCK_GAP_EM * (len(blocks) - 1), 0.0
    for block in blocks:
        if isinstance(block, Drawing):
            fixed_pt += block.height_pt
        elif isinstance(block, Statement):
            fixed_pt += prose(block, paper).height_pt
        else:
            height = measure.height(block)
            fixed_em, pitches = fixed_em + height.fixed_em, pitches + height.pitches
    return fixed_pt, measure.Height(fixed_em, pitches)


def least_height_pt(blocks: Sequence[Block], paper: Paper) -> float:
    """The height of the blocks in the planned type, with the rows as close as they may be."""
    fixed_pt, height = _height(_with_line_breaks(blocks, paper, paper.table_pt), paper)
    return fixed_pt + paper.table_pt * height.at(measure.TIGHTEST_PITCH_EM)


def _fit(
    blocks: Sequence[Block], paper: Paper, room_pt: float, size_pt: float, drop_em: float = 0
) -> Fit:
    """The largest type up to `size_pt`, and the widest row spacing, that fit in `room_pt`."""
    tables = [block for block in blocks if isinstance(block, Table)]
    if not tables:
        return Fit(size_pt, size_pt)
    fixed_pt, height = _height(blocks, paper)
    room_pt, height = room_pt - fixed_pt, height._replace(fixed_em=height.fixed_em + drop_em)
    # Air between the rows reads better than type beyond the planned size.
    by_height_pt = max(
        room_pt / height.at(_AIRY_PITCH_EM),
        min(paper.table_pt, room_pt / height.at(measure.TIGHTEST_PITCH_EM)),
    )
    by_width_pt = min(paper.size_for(measure.natural_width_em(t), len(t.columns)) for t in tables)
    size_pt = max(int(10 * min(size_pt, by_height_pt, by_width_pt) + 1e-6) / 10, 0.1)
    pitch_em = (room_pt / size_pt - height.fixed_em) / max(height.pitches, 1)
    return Fit(size_pt, size_pt * min(pitch_em, measure.LOOSEST_PITCH_EM))


def _alone(content: Content, paper: Paper, size_pt: float) -> tuple[list[Block], Fit]:
    room_pt = paper.body_pt(content.subtitle, content.key)
    blocks = _with_line_breaks(content.blocks, paper, size_pt)
    fit = _fit(blocks, paper, room_pt, size_pt)
    # In smaller type the heads may need fewer lines, and then the planned type may do after all.
    while fit.size_pt < size_pt - 0.1:
        size_pt = max(fit.size_pt, paper.table_pt if size_pt > paper.table_pt else 0)
        blocks = _with_line_breaks(content.blocks, paper, size_pt)
        fit = _fit(blocks, paper, room_pt, size_pt)
    return blocks, fit


def fits(content: Content, paper: Paper) -> bool:
    """Whether a page's content fits its paper, in type no smaller than the paper allows."""
    blocks, fit = arrange(content, paper, paper.table_pt)
    fixed_pt, _ = _height(blocks, paper)
    has_room = fixed_pt <= paper.body_pt(content.subtitle, content.key) + 0.01
    return has_room and fit.size_pt >= paper.smallest_pt


def arrange(content: Content, paper: Paper, size_pt: float | None) -> tuple[list[Block], Fit]:
    """A page's blocks with their lines broken, and how they are to be spaced.

    The type is at most `size_pt`, or the paper's largest. Facing pages share type and spacing.
    """
    blocks, fit = _alone(content, paper, size_pt or paper.largest_pt)
    if not content.facing:
        return blocks, fit
    other_blocks, other_fit = _alone(content.facing, paper, size_pt or paper.largest_pt)
    sides = [(content, blocks), (content.facing, other_blocks)]
    heads_pt = [paper.head_pt(side.subtitle) for side, _ in sides]
    tops_em = [measure.top_em(b[0]) if isinstance(b[0], Table) else 0 for _, b in sides]
    drops = [
        (max(heads_pt) - pt, max(tops_em) - em) for pt, em in zip(heads_pt, tops_em, strict=True)
    ]

    def both(size_pt: float) -> list[Fit]:
        return [
            _fit(own, paper, paper.body_pt(side.subtitle, side.key) - drop_pt, size_pt, drop_em)
            for (side, own), (drop_pt, drop_em) in zip(sides, drops, strict=True)
        ]

    shared_pt = min(each.size_pt for each in both(min(fit.size_pt, other_fit.size_pt)))
    pitch_pt = min(each.pitch_pt for each in both(shared_pt))
    return blocks, Fit(shared_pt, pitch_pt, drops[0][0] + drops[0][1] * shared_pt)
