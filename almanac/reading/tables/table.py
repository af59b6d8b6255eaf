"""A file as rows of named cells."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from almanac.errors import InputError, quote, warn
from almanac.reading.formats.account import Account
from almanac.reading.formats.grid import Line
from almanac.reading.node import Node
from almanac.reading.tables.doubts import Doubts
from almanac.reading.tables.header import find_sheet
from almanac.reading.tables.matching import Matcher
from almanac.reading.tables.sexagesimal import Source
from almanac.reading.tables.sheet import Choices, InputColumn, Kind, Sheet

_AGREEMENT_DEG = 1e-4  # Ten metres: lists round their second form carelessly.


class InputRow(NamedTuple):
    """One row of a table, as texts by key, with the fault that bars its use, if any."""

    line: int
    texts: dict[str, str]  # Its filled cells by our keys, each as it might be typed in a config.
    fault: str = ""  # A whole message. `texts` then has what could be read.

    def node(self, path: Path) -> Node:
        """The row as a mapping node in the file `path`. Raises `InputError` if it has a fault."""
        if self.fault:
            raise InputError(self.fault)
        entries = {key: Node(text, path, self.line) for key, text in self.texts.items()}
        return Node(entries, path, self.line)


@dataclass
class InputTable:
    """A table after reading: its rows, the columns used, and how each line was used."""

    place: Node  # The file, and the line of the header.
    layout: tuple[str, ...]  # The one of `Kind.layouts` that the header satisfies.
    sources: dict[str, list[Source]]
    unused: list[InputColumn]
    rows: list[InputRow]
    account: Account
    notes: list[Line]  # Titles and comments.

    @property
    def passed_over(self) -> list[str]:
        """The headings of the columns that give no key."""
        return list(map(str, self.unused))

    def drop(self, rows: list[InputRow], reason: str) -> None:
        """Removes these rows, and counts them in the account as skipped for this reason."""
        dropped = set(map(id, rows))
        self.rows = [row for row in self.rows if id(row) not in dropped]
        for row in rows:
            self.account.drop_row(row.line, reason)

    def pass_over(self, key: str, reason: str) -> None:
        """Stops using a matched key: removes it from every row, and warns with the reason."""
        [source] = self.sources.pop(key)
        warn(self.place.say(quote(str(source)), f"is ignored, because {reason}"))
        self.unused += source.columns
        for row in self.rows:
            row.texts.pop(key, None)


def read_table(
    path: Path,
    kind: Kind,
    choices: Choices | None = None,
    remedy: str = "use the heading '{key}' for the right column",
) -> InputTable | None:
    """The table in a file; None if it has no header. `remedy` tells how to name {key}'s column."""
    sheet = find_sheet(path, kind, choices or Choices())
    return table_of(sheet, kind, remedy) if sheet else None


def table_of(sheet: Sheet, kind: Kind, remedy: str) -> InputTable:
    """A sheet's rows by key: one for each of its lines, in the same order."""
    path = sheet.place.file
    matcher = Matcher(sheet, kind, remedy)
    matcher.review()
    doubts = Doubts(sheet, matcher.sources)
    doubts.warn(remedy)
    used = matcher.used
    passed = [c for c in sheet.columns if c not in used and (c.heading or c.cells)]
    rows = [_row(path, matcher.sources, line, doubts.fault(line)) for line in sheet.lines]
    return InputTable(
        sheet.place, tuple(sheet.layout), matcher.sources, passed, rows, sheet.account, sheet.notes
    )


def _row(path: Path, sources: dict[str, list[Source]], line: Line, fault: str) -> InputRow:
    texts = {}
    for key, found in sources.items():
        try:
            text = found[0].text(line) if len(found) == 1 else _agreed(found, line)
            if text:
                texts[key] = text
        except InputError as error:
            fault = fault or f"{key}: {error}"
    return InputRow(line.number, texts, f"{path}:{line.number}: {fault}" if fault else "")


def _leeway_deg(text: str) -> float:
    """The uncertainty of an angle, judged by its last digit.

    Decimals are taken as rounded. A whole last part may have been truncated.
    """
    parts = re.findall(r"\d+(?:[.,](\d*))?", text)
    share = 0.501 if parts[-1] else 0.999
    return float(share * 10 ** -len(parts[-1]) / 60 ** (len(parts) - 1))


def _agreed(sources: list[Source], line: Line) -> str:
    """The most precise of a coordinate's forms in a line. Raises `InputError` if they disagree."""
    forms = []
    for source in sources:
        if text := source.text(line):
            assert source.meaning.quantity.parse
            value_deg = source.meaning.quantity.parse(text)
            assert isinstance(value_deg, float)
            forms.append((_leeway_deg(text), text, value_deg, source))
    if not forms:
        return ""
    (_, text, value_deg, source), *others = sorted(forms, key=lambda form: form[0])
    for leeway_deg, other_text, other_deg, other in others:
        if abs((value_deg - other_deg + 180) % 360 - 180) >= max(leeway_deg, _AGREEMENT_DEG):
            raise InputError(
                f"{quote(text)} under '{source}' and {quote(other_text)} under '{other}' differ; "
                "fix one of the values, or choose which column to use"
            )
    return text
