"""Copies a file of readings batch by batch, and adds the sky's columns to each row."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress
from typing import IO

import numpy as np

from almanac.errors import InputError, counted, quote, warn
from almanac.sampling.annotate import cells
from almanac.sampling.annotate.cells import SPACES
from almanac.sampling.annotate.layout import MOST_LINES_BEFORE, find_layout
from almanac.sampling.annotate.lines import Batch, TextStream
from almanac.sampling.annotate.new_cells import row_endings
from almanac.sampling.annotate.time_cells import TimeFormat
from almanac.sampling.local_times import BadTimeError
from almanac.sampling.sampler import Sampler
from almanac.sampling.time_texts import ParsedTimes
from almanac.sampling.times import GivenTimes

_MOST_LINES_IN_A_ROW = 1000
# The first characters of a line that may be a comment or empty.
_COMMENT_OR_EMPTY_START = re.compile(rb"\n[ \t,;\x1a\0]*[#\n]")


@dataclass(frozen=True)
class Task:
    """What the user has asked to be added to a file."""

    sampler: Sampler  # It computes the columns in `names`, and the column `only`.
    names: Sequence[str]
    time_columns: Sequence[str]
    time_format: TimeFormat
    zone: str | None
    only: str = ""  # The column that must be true in a row that is kept.


@dataclass
class _Records:
    """Rows of the file. A row spans several lines if a quoted cell contains a line end."""

    numbers: Sequence[int]
    bodies: list[bytes]
    ends: list[bytes]


class Annotator:
    """Annotates one file, and counts the rows that it reads and keeps."""

    def __init__(self, stream: TextStream, task: Task) -> None:
        self._stream, self._task, self._batches = stream, task, stream.batches()
        self._top = Batch(1, [], [])
        while len(self._top.bodies) < MOST_LINES_BEFORE and (batch := next(self._batches, None)):
            self._top.bodies.extend(batch.bodies)
            self._top.ends.extend(batch.ends)
        self.layout = find_layout(stream, self._top.bodies, task.time_columns, task.time_format)
        self.rows_read = self.rows_kept = 0
        self._has_used_zone = self._has_warned_of_widths = False

    def _error(self, number: int, message: str) -> InputError:
        return InputError(f"{self._stream.name}:{number}: {message}")

    def _heading(self, name: str) -> bytes:
        cell = self._stream.cell(name)
        needs_quotes = self.layout.separator in cell or b'"' in cell
        return b'"%b"' % cell.replace(b'"', b'""') if needs_quotes else cell

    def _before_the_rows(self) -> bytes:
        separator, _, header, first_row, width, _ = self.layout
        bodies = self._top.bodies[:first_row]
        if header is not None:
            own = cells.split(bodies[header], separator)
            for name in {self._stream.text(cells.bare(cell)) for cell in own} & {*self._task.names}:
                raise self._error(
                    header + 1,
                    f"has a column {quote(name)} already; "
                    "use --columns to choose other columns to add",
                )
            lacking = 0 if separator == SPACES else width - len(own)
            names = (separator + self._heading(name) for name in self._task.names)
            bodies[header] += separator * lacking + b"".join(names)
        return b"".join(chain.from_iterable(zip(bodies, self._top.ends, strict=False)))

    def _records(self) -> Iterator[_Records]:
        first = self.layout.first_row
        rows = Batch(first + 1, self._top.bodies[first:], self._top.ends[first:])
        open_number, open_parts = 0, list[bytes]()
        for first_number, bodies, ends in chain([rows], self._batches):
            if not open_parts and not any(body.count(b'"') % 2 for body in bodies if b'"' in body):
                yield _Records(range(first_number, first_number + len(bodies)), bodies, ends)
                continue
            numbers, records = list[int](), _Records([], [], [])
            for number, (body, end) in enumerate(zip(bodies, ends, strict=True), first_number):
                open_number = open_number if open_parts else number
                whole = b"".join([*open_parts, body])
                if cells.has_open_quote(whole, self.layout.separator) and whole[:1] != b"#":
                    open_parts += [body, end]
                    if len(open_parts) > 2 * _MOST_LINES_IN_A_ROW:
                        raise self._error(open_number, "a quotation mark is never closed")
                    continue
                open_parts = []
                numbers.append(open_number)
                records.bodies.append(whole)
                records.ends.append(end)
            yield _Records(numbers, records.bodies, records.ends)
        if open_parts:
            raise self._error(open_number, "a quotation mark is never closed")

    def _time_cells_and_widths(
        self, rows: list[bytes], text: bytes
    ) -> tuple[list[bytes], list[int]]:
        separator, columns = self.layout.separator, self.layout.time_columns
        is_plain = b'"' not in text and separator != SPACES
        if is_plain:  # Most files: all rows are cut in one step, if they are equally wide.
            widths = [row.count(separator) + 1 for row in rows]
            if min(widths) == (width := max(widths)) > max(columns):
                every = separator.join(rows).split(separator)
                picked = [every[column::width] for column in columns]
                if b" " in text or b"\t" in text:
                    picked = [list(map(bytes.strip, own)) for own in picked]
                return picked[0] if len(picked) == 1 else [
                    *map(b" ".join, zip(*picked, strict=True))
                ], widths
        split = [cells.split(row, separator) for row in rows]
        return [cells.picked(own, columns) for own in split], list(map(len, split))

    def _times(self, time_cells: list[bytes], numbers: Sequence[int]) -> GivenTimes:
        format_ = self._task.time_format
        parsed: ParsedTimes = format_.parse(time_cells)
        if (is_bad := np.isnat(parsed.values)).any():
            index = int(is_bad.argmax())
            text = quote(self._stream.text(time_cells[index]))
            raise self._error(numbers[index], format_.fault(text))
        if parsed.has_offset.all():
            return GivenTimes(parsed.values, True)
        if self._task.zone is None:
            index = int(parsed.has_offset.argmin())
            cause = f"{quote(self._stream.text(time_cells[index]))} has no time zone"
            raise self._error(numbers[index], f"{cause}; give a zone, such as --timezone UTC")
        self._has_used_zone = True
        return GivenTimes(parsed.values, parsed.has_offset if parsed.has_offset.any() else False)

    def _pad_short_rows(
        self, endings: list[bytes], widths: list[int], numbers: Sequence[int]
    ) -> None:
        """Gives short rows their empty cells, so that the new cells stand under their headings."""
        separator, width = self.layout.separator, self.layout.width
        if min(widths) == max(widths) == width:
            return
        for index, own in enumerate(widths):
            cause = f"has {counted(own, 'cell')}, where the first row or the header has {width}"
            if own != width and separator == SPACES:
                if not self._has_warned_of_widths:
                    place = f"{self._stream.name}:{numbers[index]}"
                    warn(f"{place}: {cause}; the new cells are always the last cells of a row")
                self._has_warned_of_widths = True
            elif own > width:
                raise self._error(
                    numbers[index],
                    f"{cause}; put quotes around any cell that contains the separator",
                )
            else:
                endings[index] = separator * (width - own) + endings[index]

    def _annotated(self, records: _Records) -> bytes:
        task, bodies, numbers = self._task, records.bodies, records.numbers
        text, rows = b"\n%b\n" % b"\n".join(bodies), bodies
        is_row = None
        if _COMMENT_OR_EMPTY_START.search(text):
            is_row = [not cells.is_comment_or_empty(body) for body in bodies]
            rows, numbers = list(compress(bodies, is_row)), list(compress(numbers, is_row))
        endings: list[bytes] = []
        is_kept = None
        if rows:
            time_cells, widths = self._time_cells_and_widths(rows, text)
            given = self._times(time_cells, numbers)
            try:
                sky = task.sampler.at(given, None if given.is_utc is True else task.zone)
            except BadTimeError as error:
                raise self._error(numbers[error.index], error.cause) from None
            columns = [(sky[name], task.sampler.columns[name].decimals) for name in task.names]
            point = b"," if self.layout.has_decimal_commas else b"."
            none = b"nan" if self.layout.separator == SPACES else b""
            endings = row_endings(columns, self.layout.separator, point, none)
            self._pad_short_rows(endings, widths, numbers)
            is_kept = sky[task.only].tolist() if task.only else None
            self.rows_read += len(rows)
            self.rows_kept += len(rows) if is_kept is None else sum(is_kept)
        if is_row is not None:
            own_endings, own_kept = iter(endings), iter(is_kept or ())
            endings = [next(own_endings) if each else b"" for each in is_row]
            is_kept = is_kept and [next(own_kept) if each else True for each in is_row]
        lines = zip(bodies, endings, records.ends, strict=True)
        return b"".join(chain.from_iterable(compress(lines, is_kept) if is_kept else lines))

    def write(self, file: IO[bytes], advance: Callable[[int], None]) -> None:
        """Writes the annotated file. `advance` is told how many bytes have been read so far."""
        stream = self._stream
        pending = stream.mark + stream.encoded(self._before_the_rows())
        for records in self._records():
            # Nothing is written until the first rows have been read without a fault.
            file.write(pending + stream.encoded(self._annotated(records)))
            pending = b""
            advance(stream.bytes_read)
        if self._task.zone and not self._has_used_zone:
            warn("--timezone: has no effect, since every time is in UTC or has its own offset")
