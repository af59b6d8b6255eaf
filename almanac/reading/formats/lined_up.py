"""Tables whose cells are separated only by spaces.

A name may also contain a space, and an empty cell leaves no mark. So the reader first trusts
positions that hold a space in every line. It counts the words of a line only as a last resort.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from almanac import limits
from almanac.errors import counted
from almanac.reading.formats.account import ABOVE, COMMENTED
from almanac.reading.formats.grid import Cues, Grid, Line, Split, top_lines

_WORD = re.compile(r'"[^"]*"(?!\S)|\S+')
_PHRASE = re.compile(r"\S+(?: \S+)*")
_FIGURE = re.compile(r"(?<!\w)\d")
_ROWS_BEYOND_CHANCE = 10
_Span = tuple[int, int]


class _Cut(NamedTuple):
    """One way to split the rows into cells."""

    headings: list[str]  # Empty texts without a header.
    spans: Callable[[str], list[_Span]]
    ragged: Collection[int] = ()  # The columns whose cells are flush with neither side.
    is_chance: bool = False  # The rows are so few that a blank in a name may look like a gutter.


def _words(text: str) -> list[_Span]:
    return [match.span() for match in _WORD.finditer(text)]


def _phrases(text: str) -> list[_Span]:
    return [match.span() for match in _PHRASE.finditer(text)]


def _cells(text: str, spans: list[_Span]) -> list[str]:
    return [text[left:right].strip().strip('"') for left, right in spans]


def _text(line: Line) -> str:
    return line.cells[0].expandtabs()


def _uncommented(text: str) -> str:
    """The line with spaces in place of its comment mark, so that its columns do not move."""
    return re.sub(r"^\s*#+", lambda mark: " " * len(mark[0]), text)


def _has_figures(text: str) -> bool:
    return len(_FIGURE.findall(text)) > 1


def lined_up_grids(lines: list[Line], cues: Cues) -> Iterator[Grid]:
    """A grid for each way to split lines at spaces: under each possible header, then with none."""
    filled = [index for index, line in enumerate(lines) if line.aside in ("", COMMENTED)]
    starts = []
    for index in (line.number - 1 for line in top_lines(lines)):
        text = _uncommented(_text(lines[index])[:5000])
        if cues.is_header(_cells(text, _words(text))):
            starts.append((index + 1, text))
    rows = (i for i in filled if not lines[i].aside and _has_figures(_text(lines[i])))
    if cues.may_lack_header and (first_row := next(rows, None)) is not None:
        starts.append((first_row, ""))
    for start, header in starts:
        rows_text = [_text(line) for line in lines[start:] if not line.aside]
        for cut in _cuts(header, rows_text):
            yield Grid(_cut_lines(lines, start, cut), " ")


def _cuts(header: str, rows: list[str]) -> Iterator[_Cut]:
    """The ways to split the rows, the most reliable first. `header` may be empty."""
    words, phrases = _cells(header, _words(header)), _cells(header, _phrases(header))
    # R's `write.table` numbers the rows, in quotes, under no heading.
    is_numbered = header.startswith('"') and rows and re.match(r'"\d+"', rows[0])
    if is_numbered and len(_words(rows[0])) == len(words) + 1:
        words = ["", *words]
    figures = [row for row in rows if _has_figures(row)]  # A footnote would bridge every gutter.
    own = _own_columns(figures) if len(figures) > 1 else []
    if not header:
        [(count, _)] = Counter(len(_words(row)) for row in rows).most_common(1)
        if own:
            cut = _at_columns([""] * len(own), own, figures)
            yield cut._replace(is_chance=len(figures) < _ROWS_BEYOND_CHANCE)
        yield _Cut([""] * count, _words)
        return
    counts = {len(_phrases(row)) for row in rows}
    yield from (_Cut(each, _phrases) for each in (phrases, words) if counts <= {len(each)})
    by_rows = [_at_columns(words, own, figures)] if len(own) == len(words) else []
    by_header = []
    if '"' not in header and len(shared := _columns_under(header, figures)) > 1:
        by_header = [_at_columns(_cells(header, shared), shared, [header, *figures])]
    # A header without any padding is seldom lined up with its columns.
    yield from by_rows + by_header if len(phrases) == 1 else by_header + by_rows
    yield _Cut(words, _words)


def _at_columns(headings: list[str], spans: list[_Span], lines: list[str]) -> _Cut:
    ragged = []
    for index, (left, right) in enumerate(spans):
        cells = [cell for line in lines if (cell := line[left:right].ljust(right - left)).strip()]
        if any(cell[0] == " " for cell in cells) and any(cell[-1] == " " for cell in cells):
            ragged.append(index)
    return _Cut(headings, lambda row: spans, ragged)


def _occupied_spans(lines: list[str]) -> list[_Span]:
    """The spans of character positions at which at least one line has a word."""
    inked = bytearray(b" " * max(map(len, lines), default=0))
    for line in lines:
        for left, right in _words(line):
            inked[left:right] = b"x" * (right - left)
    return [found.span() for found in re.finditer(rb"x+", inked)][: limits.COLUMNS]


def _columns_under(header: str, rows: list[str]) -> list[_Span]:
    """The spans of the columns, judged by the header and the rows together.

    A single space separates two columns only if each has a heading and something under it.
    """
    spans: list[_Span] = []
    was_whole = True
    for left, right in _occupied_spans([header, *rows]):
        is_whole = bool(header[left:right].strip()) and any(r[left:right].strip() for r in rows)
        if spans and left - spans[-1][1] == 1 and not (is_whole and was_whole):
            spans[-1], was_whole = (spans[-1][0], right), is_whole or was_whole
        else:
            spans, was_whole = [*spans, (left, right)], is_whole
    return spans


def _own_columns(rows: list[str]) -> list[_Span]:
    """The spans of the columns, judged by the rows alone.

    Words that follow a name after one space, in only some of the rows, belong to that name.
    """
    spans: list[_Span] = []
    for left, right in _occupied_spans(rows):
        filled = [row for row in rows if row[left:right].strip()]
        runs_on = bool(spans) and all(
            re.fullmatch(r"\s*[^\W\d].*\S \S", row[spans[-1][0] : left + 1]) for row in filled
        )
        if runs_on and len(filled) < len(rows):
            spans[-1] = spans[-1][0], right
        else:
            spans.append((left, right))
    return spans


def _cut_lines(lines: list[Line], start: int, cut: _Cut) -> Iterator[Line]:
    for index, line in enumerate(lines):
        text = _text(line)
        if index == start - 1 and any(cut.headings):
            yield line._replace(cells=cut.headings)
        elif line.aside or index < start:
            yield line._replace(cells=_cells(text, _words(text)), aside=line.aside or ABOVE)
        else:
            yield _row(line, text, cut)


def _row(line: Line, text: str, cut: _Cut) -> Line:
    spans, count = cut.spans(text), len(cut.headings)
    cells, fault = _cells(text, spans), ""
    remedy = "align the columns, or put quotes around any cell that contains a space"
    ends = [left + len(text[left:right].rstrip()) for left, right in spans]
    loose = [
        index
        for index, (end, next_end) in enumerate(pairwise(ends))
        if re.match(r'[^\s"] [^\s"]', text[end - 1 : next_end])
    ]
    # Only words at the end may be more than the headings; else a cell has lost its column.
    if len(cells) > count and not re.match(r"[-+−.]?\d|[NSEW]$", cells[count - 1]):
        cells[count - 1 :] = [" ".join(cells[count - 1 :])]
    elif len(cells) != count:
        fault = f"{counted(len(cells), 'cell')} under {counted(count, 'heading')}; {remedy}"
    loose = [index for index in loose if index < count - 1]
    split: Split = "counted" if cut.is_chance else "sure"
    if cut.spans is _words:
        # Two words are likelier one cell if the others are padded, or if there are too many.
        split = "doubtful" if len(spans) > count or len(_phrases(text)) > 2 else "counted"
    elif any(index in cut.ragged or index + 1 in cut.ragged for index in loose):
        split = "doubtful"
    return line._replace(cells=cells, fault=fault, loose=loose, split=split)
