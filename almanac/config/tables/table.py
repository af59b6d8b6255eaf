"""A file as rows of named cells."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from almanac.config.node import Node
from almanac.config.tables.grid import Line
from almanac.config.tables.header import Choices, Column, Kind, Sheet, find_sheet
from almanac.config.tables.matching import Matcher
from almanac.config.tables.sixtieths import Source
from almanac.errors import InputError, quote, warn

_TOTALS = ("total", "sum", "average", "mean")
_AGREEMENT_DEG = 1e-4  # Ten metres: lists round their second form carelessly.


class Row(NamedTuple):
    line: int
    texts: dict[str, str]  # Its filled cells by our keys, each as it might be typed in a config.
    fault: str = ""  # A whole message. `texts` then has what could be read.

    def node(self, path: Path) -> Node:
        if self.fault:
            raise InputError(self.fault)
        entries = {key: Node(text, path, self.line) for key, text in self.texts.items()}
        return Node(entries, path, self.line)


@dataclass
class Table:
    place: Node  # The file, and the line of the header.
    layout: tuple[str, ...]  # Which of its kind's.
    sources: dict[str, list[Source]]
    passed_over: list[str]  # Headings.
    rows: list[Row]

    def pass_over(self, key: str, reason: str) -> None:
        """Takes back a key that was matched."""
        [source] = self.sources.pop(key)
        warn(self.place.say(quote(str(source)), f"is passed over, since {reason}"))
        self.passed_over.append(str(source))
        for row in self.rows:
            row.texts.pop(key, None)


def read_table(
    path: Path, kind: Kind, choices: Choices | None = None, remedy: str = "head it '{key}' if it is"
) -> Table | None:
    """None if the file has no header. `remedy` says how to name the column of {key}."""
    if not (sheet := find_sheet(path, kind, choices or Choices())):
        return None
    matcher = Matcher(sheet, kind, remedy)
    matcher.review()
    used = matcher.used
    passed = [str(c) for c in sheet.columns if c not in used and (c.heading or c.cells)]
    rows = [_row(sheet, matcher.sources, used, line) for line in sheet.lines]
    return Table(sheet.place, tuple(sheet.layout), matcher.sources, passed, rows)


def _row(sheet: Sheet, sources: dict[str, list[Source]], used: list[Column], line: Line) -> Row:
    texts, faults = {}, [line.fault or _shape_fault(sheet, used, line)]
    for key, found in sources.items():
        try:
            if text := found[0].text(line) if len(found) == 1 else _agreed(found, line):
                texts[key] = text
        except InputError as error:
            faults.append(f"{key}: {error}")
    fault = next(filter(None, faults), "")
    return Row(line.number, texts, fault and f"{sheet.place.file}:{line.number}: {fault}")


def _shape_fault(sheet: Sheet, used: list[Column], line: Line) -> str:
    cells = line.cells
    if next(filter(None, cells), "").casefold().rstrip(":") in _TOTALS:
        return "this looks like a row of totals; remove it"
    last = sheet.columns[-1]
    if sheet.separator == "," and not last.heading:
        # A cell under no heading at the end may be the far half of a decimal comma.
        last = next(
            column for column in reversed(sheet.columns) if column.heading or column in used
        )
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


def _leeway_deg(text: str) -> float:
    """How far its last digit leaves an angle open. Decimals are rounded; whole parts may be cut."""
    parts = re.findall(r"\d+(?:[.,](\d*))?", text)
    share = 0.501 if parts[-1] else 0.999
    return float(share * 10 ** -len(parts[-1]) / 60 ** (len(parts) - 1))


def _agreed(sources: list[Source], line: Line) -> str:
    """The finest of several forms of one coordinate, if they agree to their last digits."""
    forms = []
    for source in sources:
        if text := source.text(line):
            assert source.claim.field.parse
            value_deg = source.claim.field.parse(text)
            assert isinstance(value_deg, float)
            forms.append((_leeway_deg(text), text, value_deg, source))
    if not forms:
        return ""
    (_, text, value_deg, source), *others = sorted(forms, key=lambda form: form[0])
    for leeway_deg, other_text, other_deg, other in others:
        if abs((value_deg - other_deg + 180) % 360 - 180) >= max(leeway_deg, _AGREEMENT_DEG):
            raise InputError(
                f"{quote(text)} under '{source}' and {quote(other_text)} under '{other}' differ; "
                "mend one, or say which column counts"
            )
    return text
