"""Tables in plain text: delimited, in Markdown, or lined up with blanks."""

import csv
import re
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

from almanac.config import limits
from almanac.config.tables.grid import Grid, Line
from almanac.errors import InputError

_COMMENT = re.compile(r"\s*#+")
_RULE = re.compile(r"[\s|:+=_─│┼-]*(?:--|==|──|\|\s*:?-)[\s|:+=_─│┼-]*|```\w*")
_TOKEN = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_Span = tuple[int, int]


def text_grids(path: Path, text: str, is_header: Callable[[list[str]], bool]) -> Iterator[Grid]:
    """Each way in which the text might be a table, the likeliest first."""
    lines = text.split("\n")
    if "\t\t" in text and _is_lined_up_with_tabs(lines):
        lines = [re.sub("\t+", "\t", line.strip("\t")) for line in lines]
    for delimiter in ",;\t|":
        if delimiter == "," or delimiter in text:
            yield Grid(_delimited(path, lines, delimiter), delimiter)
    filled = (index for index, line in enumerate(lines) if line.strip())
    for index in islice(filled, limits.HEADER_WITHIN_LINES):
        if is_header(_tokens(_uncommented(lines[index][:5000]))):
            yield from (Grid(found, " ") for found in _lined_up(lines, index))


def _is_lined_up_with_tabs(lines: list[str]) -> bool:
    """Whether every row has as many cells, and only the tabs between them differ in number."""
    rows = [line.rstrip().split("\t") for line in lines if "\t" in line.strip()]
    filled = {sum(bool(cell.strip()) for cell in row) for row in rows}
    return len(filled) == 1 and len(set(map(len, rows))) > 1


def _uncommented(line: str) -> str:
    """With blanks for the mark, so that its columns stay where they are."""
    mark = _COMMENT.match(line)
    return " " * mark.end() + line[mark.end() :] if mark else line


def _delimited(path: Path, lines: list[str], delimiter: str) -> Iterator[Line]:
    source = (_without_border(line) if delimiter == "|" else line for line in lines)
    reader = csv.reader(
        (f"{line}\n" for line in source), delimiter=delimiter, skipinitialspace=True
    )
    done, has_row_names = 0, False
    try:
        for row in reader:
            raw, number, done = lines[done : reader.line_num], done + 1, reader.line_num
            cells = [cell.strip() for cell in row]
            if not any(cells) or _RULE.fullmatch(raw[0]):
                continue
            if number == 1:
                has_row_names = _has_row_names(lines, delimiter)
            if delimiter == "|":
                cells = [re.sub(r"^(\*\*|`)(.+)\1$", r"\2", cell) for cell in cells]
            is_open = len(raw) > 1 and not _quotes_close(raw, delimiter)
            yield Line(
                done,
                ["", *cells] if has_row_names and number == 1 else cells,
                bool(_COMMENT.match(raw[0])),
                "a cell runs over several lines; close its quotation mark" if is_open else "",
            )
    except csv.Error as error:
        raise InputError(f"{path}:{reader.line_num}: not a readable table ({error})") from None


def _without_border(line: str) -> str:
    """A row of Markdown without its outer bars."""
    line = line.strip()
    return line.removeprefix("|").removesuffix("|").replace("\\|", "¦")


def _quotes_close(raw: list[str], delimiter: str) -> bool:
    try:
        list(csv.reader(raw, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _has_row_names(lines: list[str], delimiter: str) -> bool:
    """R's `write.table` numbers the rows, in quotes, under no heading."""
    if len(lines) < 2 or not (lines[0].startswith('"') and re.match(r'"\d+"', lines[1])):
        return False
    header, first = (next(csv.reader([line], delimiter=delimiter)) for line in lines[:2])
    return len(first) == len(header) + 1


def _tokens(line: str) -> list[str]:
    return [quoted or bare for quoted, bare in _TOKEN.findall(line)]


def _lined_up(lines: list[str], header_index: int) -> Iterator[list[Line]]:
    """From the header on: cut at wide gaps, at gutters that all lines share, or at every blank."""
    body = {
        index + 1: line.expandtabs()
        for index, line in enumerate(lines[header_index:], header_index)
        if line.strip() and not _RULE.fullmatch(line)
    }
    comments = {number for number, line in body.items() if _COMMENT.match(line)}
    header = body[header_index + 1] = _uncommented(body[header_index + 1])
    rows = [line for number, line in islice(body.items(), 1, None) if number not in comments]

    def cut(split: Callable[[str], list[str]]) -> list[Line]:
        return [Line(number, split(line), number in comments) for number, line in body.items()]

    def at_gaps(line: str) -> list[str]:
        return [cell.strip('"') for cell in re.split(r"\s{2,}", line.strip())]

    if all(len(at_gaps(row)) == len(at_gaps(header)) for row in rows):
        yield cut(at_gaps)
    if '"' not in header and len(spans := _gutter_spans(header, rows)) > 1:
        yield cut(lambda line: [line[left:right].strip().strip('"') for left, right in spans])
    first, *others = cut(_tokens)
    if _has_row_names(lines[header_index:], " "):
        first = first._replace(cells=["", *first.cells])
    yield [first, *(_fitted(line, len(first.cells)) for line in others)]


def _gutter_spans(header: str, rows: list[str]) -> list[_Span]:
    """The stretches of the line between the places that are blank from top to bottom."""
    inked = bytearray(b" " * max(map(len, [header, *rows])))
    # A footnote would bridge every gutter.
    figures = [row for row in rows if len(re.findall(r"(?<!\w)\d", row)) > 1]
    for line in (header, *figures):
        for word in re.finditer(r"\S+", line):
            inked[word.start() : word.end()] = b"x" * len(word[0])
    spans: list[_Span] = []
    was_whole = True
    for found in re.finditer(rb"x+", inked):
        left, right = found.span()
        is_whole = bool(header[left:right].strip()) and any(r[left:right].strip() for r in figures)
        # A lone blank inside a heading or a name looks like a gutter when nothing stands by it.
        if spans and left - spans[-1][1] == 1 and not (is_whole and was_whole):
            spans[-1], was_whole = (spans[-1][0], right), is_whole or was_whole
        else:
            spans, was_whole = [*spans, (left, right)], is_whole
        if len(spans) > limits.COLUMNS:
            break
    return spans


def _fitted(line: Line, count: int) -> Line:
    """Only words at the end may be more than the headings; else a cell has lost its column."""
    cells = line.cells
    if len(cells) > count and not re.match(r"[-+−.]?\d|[NSEW]$", cells[count - 1]):
        return line._replace(cells=[*cells[: count - 1], " ".join(cells[count - 1 :])])
    if len(cells) == count:
        return line
    remedy = "line the columns up, or put quotes around a cell that holds a blank"
    return line._replace(fault=f"{len(cells)} cells under {count} headings; {remedy}")
