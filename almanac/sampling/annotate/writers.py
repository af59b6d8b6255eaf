"""The two forms of the output: a copy of the file with new cells, and a plain CSV table."""

import re
from collections.abc import Sequence
from itertools import chain, compress
from typing import Any

from numpy.typing import NDArray

from almanac.errors import InputError, counted, quote, warn
from almanac.output.data.rows import inert
from almanac.sampling.annotate import cells
from almanac.sampling.annotate.cells import SPACES, LogRecords
from almanac.sampling.annotate.layout import Layout
from almanac.sampling.annotate.lines import TextStream
from almanac.sampling.annotate.new_cells import row_endings
from almanac.sampling.annotate.rows import BAD, ROW, SortedRecords
from almanac.sampling.annotate.standards import NewColumns, Standard, unit_of

Columns = Sequence[tuple[NDArray[Any], int]]  # The values of each, and their number of decimals.
TIME_UTC = "time_utc"
_ADVICE = "for a table that any program can read, give --format csv"
_DECIMAL_COMMA = re.compile(rb"[-+]?\d*,\d+(?:[eE][-+]?\d+)?")


class Writer:
    """What both forms share. `names` are those of the new columns."""

    def __init__(self, stream: TextStream, layout: Layout, names: Sequence[str]) -> None:
        self._stream, self._layout, self._names = stream, layout, names
        self._own_names = [stream.text(cells.content(cell)) for cell in layout.headings]
        self._has_warned_of_widths = False
        for name in set(self._own_names) & set(names):
            raise InputError(
                f"{stream.name}:{layout.above.numbers[layout.header or 0]}: has a column "
                f"{quote(name)} already; use --columns to choose other columns to add"
            )

    def _check_width(self, number: int, width: int, *, may_be_wider: bool) -> None:
        cause = (
            f"{self._stream.name}:{number}: has {counted(width, 'cell')}, "
            f"where the first row or the header has {self._layout.width}"
        )
        if width > self._layout.width and not may_be_wider:
            raise InputError(f"{cause}; put quotes around any cell that contains the separator")
        if self._layout.separator == SPACES and not self._has_warned_of_widths:
            warn(f"{cause}; the new cells are always the last cells of a row")
            self._has_warned_of_widths = True

    def start(self, skipped: LogRecords, standard: Standard | None) -> bytes:
        """All that comes before the first record of the table."""
        raise NotImplementedError

    def lines(
        self, found: SortedRecords, columns: Columns, is_kept: list[bool] | None, *, keeps_bad: bool
    ) -> bytes:
        """The output for some records. `columns` and `is_kept` have a value for each row."""
        raise NotImplementedError


def _as_bytes(bodies: Sequence[bytes], ends: Sequence[bytes]) -> bytes:
    return b"".join(chain.from_iterable(zip(bodies, ends, strict=True)))


class CopyWriter(Writer):
    """Keeps every byte of the file, and adds cells at the end of each row."""

    def __init__(self, stream: TextStream, layout: Layout, names: Sequence[str]) -> None:
        super().__init__(stream, layout, names)
        self._point = b"," if layout.has_decimal_commas else b"."
        self._none = b"nan" if layout.separator == SPACES else b""

    def _with_names(self, header: bytes, names: Sequence[bytes]) -> bytes:
        separator, lacking = self._layout.separator, self._layout.width - len(self._own_names)
        added = b"".join(separator + cells.quoted(name, separator) for name in names)
        if separator != SPACES:
            return header + separator * lacking + added
        if lacking not in (0, len(self._layout.time_columns) - 1):
            counts = f"{counted(len(self._own_names), 'heading')} over {self._layout.width} columns"
            warn(f"{self._stream.name}: has {counts}, so the new names may mislead; {_ADVICE}")
        bar = re.search(rb"[ \t]+\|[ \t]*\Z", header)
        return header[: bar.start()] + added + bar[0] if bar else header + added

    def start(self, skipped: LogRecords, standard: Standard | None) -> bytes:
        """The lines above the table, with the new names in the header."""
        stream, header, bodies = self._stream, self._layout.header, list(self._layout.above.bodies)
        names = [stream.cell(inert(name)) for name in self._names]
        if header is None:
            warn(f"{stream.name}: has no header, so the new columns have no names; {_ADVICE}")
        elif standard and standard.extend:
            units = [unit_of(name).encode() for name in self._names]
            standard.extend(bodies, header, NewColumns(names, units, self._layout.width))
        else:
            bodies[header] = self._with_names(bodies[header], names)
        if standard and standard.advice:
            cause = f"{standard.name} {standard.advice}, so the copy is not valid in that format"
            warn(f"{stream.name}: {cause}; {_ADVICE}")
        text = _as_bytes(skipped.bodies, skipped.ends) + _as_bytes(bodies, self._layout.above.ends)
        return stream.mark + stream.encoded(text)

    def _padding(self, width: int) -> bytes:
        """The empty cells that a short row needs, so that its new cells are under their names."""
        layout = self._layout
        has_names = layout.separator != SPACES or layout.header is not None
        return (layout.separator + self._none) * (layout.width - width) * has_names

    def _endings(self, found: SortedRecords, columns: Columns) -> list[bytes]:
        if not found.widths:
            return []
        layout = self._layout
        endings = row_endings(columns, layout.separator, self._point, self._none)
        if not min(found.widths) == max(found.widths) == layout.width:
            for index, width in enumerate(found.widths):
                if width != layout.width:
                    number = found.rows.numbers[index]
                    self._check_width(number, width, may_be_wider=layout.separator == SPACES)
                    endings[index] = self._padding(width) + endings[index]
        return endings

    def lines(
        self, found: SortedRecords, columns: Columns, is_kept: list[bool] | None, *, keeps_bad: bool
    ) -> bytes:
        """The records as they are, and the rows among them with their new cells."""
        endings, separator = self._endings(found, columns), self._layout.separator
        _, bodies, ends = found.records
        if found.kinds:
            own_endings, own_kept = iter(endings), iter(is_kept or [True] * len(endings))
            endings, is_kept = [], []
            for kind, body in zip(found.kinds, bodies, strict=True):
                if kind == BAD:
                    padding = self._padding(len(cells.split(body, separator)))
                    endings.append(padding + (separator + self._none) * len(self._names))
                else:
                    endings.append(next(own_endings) if kind == ROW else b"")
                is_kept.append(next(own_kept) if kind == ROW else kind != BAD or keeps_bad)
        lines = zip(bodies, endings, ends, strict=True)
        kept = compress(lines, is_kept) if is_kept else lines
        return self._stream.encoded(b"".join(chain.from_iterable(kept)))


class CsvWriter(Writer):
    """Writes UTF-8, with commas, decimal points, one header and then only the rows."""

    def __init__(self, stream: TextStream, layout: Layout, names: Sequence[str]) -> None:
        super().__init__(stream, layout, names)
        self._has_commas = b"." not in layout.decimal_marks

    def _headings(self) -> list[str]:
        own, layout = [" ".join(name.split()) for name in self._own_names], self._layout
        if own and len(own) + len(layout.time_columns) - 1 == layout.width:
            # A date and a time are two cells under one heading.
            after = layout.time_columns[0] + 1
            own[after:after] = [""] * (layout.width - len(own))
        elif layout.separator == SPACES and own and len(own) != layout.width:
            warn(f"{self._stream.name}: its headings do not match its columns, and are not used")
            own = []
        own += [""] * (layout.width - len(own))
        return [name or f"column_{number}" for number, name in enumerate(own, 1)]

    def start(self, skipped: LogRecords, standard: Standard | None) -> bytes:
        """The one line of headings."""
        own, last = self._headings(), TIME_UTC
        while last in own:
            warn(f"{self._stream.name}: has a column {last} already, so ours is {last}_2")
            last += "_2"
        names = (name.encode() for name in (*own, *map(inert, self._names), last))
        return b",".join(cells.quoted(name, b",") for name in names) + b"\n"

    def _row(self, body: bytes) -> bytes:
        separator, width = self._layout.separator, self._layout.width
        own = [cells.content(cell) for cell in cells.split(body, separator)]
        if len(own) > width:  # A line of words, such as a legend.
            own[width - 1 :] = [separator.join(own[width - 1 :])]
        if self._has_commas and b"," in body:
            own = [c.replace(b",", b".") if _DECIMAL_COMMA.fullmatch(c) else c for c in own]
        return b",".join(cells.quoted(cell, b",") for cell in own) + b"," * (width - len(own))

    def lines(
        self, found: SortedRecords, columns: Columns, is_kept: list[bool] | None, *, keeps_bad: bool
    ) -> bytes:
        """The rows alone, each with its new cells and its time in UTC."""
        for number, width in zip(found.rows.numbers, found.widths, strict=True):
            if width != self._layout.width:
                self._check_width(number, width, may_be_wider=False)
        endings = iter(row_endings(columns, b",", b".", b"") if found.widths else ())
        own_kept, lines = iter(is_kept or [True] * len(found.widths)), []
        for kind, body in zip(
            found.kinds or [ROW] * len(found.widths), found.records.bodies, strict=True
        ):
            if kind == ROW:
                ending = next(endings)
                lines += [self._row(body) + ending + b"\n"] if next(own_kept) else []
            elif kind == BAD and keeps_bad:
                lines.append(self._row(body) + b"," * (len(self._names) + 1) + b"\n")
        return self._stream.as_utf_8(b"".join(lines))
