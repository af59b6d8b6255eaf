"""Tables as plain text, for a terminal."""

from collections.abc import Iterator, Sequence
from itertools import chain
from textwrap import fill

from almanac.book.context import PageContext
from almanac.layout.drawing import Drawing
from almanac.layout.model import MARKS, Statement, Table
from almanac.layout.paper import SYMBOL_GAP
from almanac.output.data.records import Records, records_of
from almanac.output.data.rows import as_text
from almanac.sections import SECTIONS

_GAP = "  "
_PROSE_WIDTH = 79


def records_text(records: Records) -> Iterator[str]:
    """The lines of records in columns under their names, or as a list if there is only one row."""
    rows = [[as_text(value) for value in row] for row in records.rows]
    if len(rows) == 1:
        width = max(map(len, records.columns))
        for name, text in zip(records.columns, rows[0], strict=True):
            yield f"{name:<{width}}{_GAP}{text}".rstrip()
        return
    if rows:
        columns = [_align_points(texts) for texts in zip(*rows, strict=True)]
    else:
        columns = [[] for _ in records.columns]
    named = [[name, *texts] for name, texts in zip(records.columns, columns, strict=True)]
    widths = [max(map(len, texts)) for texts in named]
    for line in zip(*named, strict=True):
        yield _GAP.join(
            text.rjust(width) for text, width in zip(line, widths, strict=True)
        ).rstrip()


def _align_points(texts: Sequence[str]) -> list[str]:
    decimals = [len(text) - text.index(".") if "." in text else 0 for text in texts]
    most = max(decimals)
    return [text + " " * (most - count) for text, count in zip(texts, decimals, strict=True)]


def _table_text(table: Table) -> Iterator[str]:
    def one_line(head: str) -> str:
        return head.replace("\n", " ")

    def marks(text: str) -> int:
        return len(text) - len(text.rstrip(MARKS))

    columns, rows = table.columns, [*table.rows, *table.summary]
    heads = [(box.start, len(box), one_line(columns[box.start].heads[0])) for box in table.boxes()]
    lower = [(i, 1, one_line(c.heads[1])) for i, c in enumerate(columns) if len(c.heads) == 2]
    units = [(index, 1, column.unit) for index, column in enumerate(columns) if column.unit]
    hanging = [
        max((marks(row.cells[i] or "") for row in rows), default=0) for i in range(len(columns))
    ]

    def padded(first: int, count: int, text: str) -> str:
        """A cell with room for its column's marks, unless it spans several columns."""
        return text + " " * (hanging[first] - marks(text)) if count == 1 else text

    body = [[(i, n, padded(i, n, text)) for i, n, text in row.spans()] for row in rows]
    widths = [0] * len(columns)
    for first, count, text in sorted(chain(heads, lower, units, *body), key=lambda span: span[1]):
        lack = len(text) - sum(widths[first : first + count]) - len(_GAP) * (count - 1)
        if count < len(columns):
            widths[first] += max(lack, 0)

    def line(spans: list[tuple[int, int, str]], centred: bool = False) -> str:
        text = ""
        for first, count, cell in spans:
            width = sum(widths[first : first + count]) + len(_GAP) * (count - 1)
            if centred or count > 1:
                align = "^"
            elif columns[first].align == "left":
                align = "<"
            else:
                align = ">"
            text = text.ljust(sum(widths[:first]) + len(_GAP) * first) + f"{cell:{align}{width}}"
        return text.rstrip()

    rule = "-" * (sum(widths) + len(_GAP) * (len(widths) - 1))
    yield from filter(
        None, [table.caption, rule, *(line(s, True) for s in (heads, lower, units)), rule]
    )
    for index, spans in enumerate(body):
        if index == len(table.rows):
            yield rule
        yield line(spans)
    yield rule


def section_text(context: PageContext, section: str) -> Iterator[str]:
    """The lines of a section as plain text: its pages, or its records if it has none to show."""
    site, context = context.calc.site, context.of(section)
    yield f"{site.name}, {context.words.position(site)}"
    pages = [] if SECTIONS[section].is_drawn else SECTIONS[section].pages(context)
    if not pages:
        yield from records_text(records_of(SECTIONS[section].results(context.calc)))
    for page in pages:
        content = page.compose()
        if all(isinstance(block, Drawing) for block in content.blocks):
            continue
        lines = ["", page.title.upper(), content.subtitle]
        for block in content.blocks:
            if isinstance(block, Statement):
                paragraphs = context.words.as_plain_text(block.text).split("\n")
                lines += ["", *(fill(text, _PROSE_WIDTH) for text in paragraphs)]
            elif isinstance(block, Table):
                lines += ["", *_table_text(block)]
        key = content.key.replace(SYMBOL_GAP, _GAP)
        lines += [fill(entry, _PROSE_WIDTH) for entry in key.splitlines()]
        yield from (line.replace("\u00a0", " ").replace("\u2007", " ") for line in lines)
