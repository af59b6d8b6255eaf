"""Tells a table's rows from its other lines, and reads the rows' times."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import compress

import numpy as np

from almanac import limits
from almanac.errors import InputError
from almanac.sampling.annotate import advice, cells
from almanac.sampling.annotate.cells import SPACES, LogRecords
from almanac.sampling.annotate.layout import Layout, has_a_number
from almanac.sampling.annotate.lines import TextStream
from almanac.sampling.annotate.time_cells import TimeFormat
from almanac.sampling.time_texts import ParsedTimes

ROW, COMMENT, EMPTY, UNITS, BAD = "row", "comment", "empty line", "line of units", "bad"
# The first characters of a record that may be a comment or empty.
_COMMENT_OR_EMPTY_START = re.compile(rb"\n[ \t,;\x1a\0]*[#\n]")


@dataclass
class SortedRecords:
    """Some records, with what each is. The other fields are for the rows alone."""

    records: LogRecords
    kinds: list[str] | None  # None if all are rows.
    rows: LogRecords
    widths: list[int]
    time_cells: list[bytes]
    times: ParsedTimes


class RowReader:
    """Sorts the records below a header, and counts those that are not rows."""

    def __init__(
        self, stream: TextStream, layout: Layout, format_: TimeFormat, *, is_strict: bool
    ) -> None:
        """With `is_strict`, a line whose time cannot be read is an error."""
        self._stream, self._layout, self._format = stream, layout, format_
        self._is_strict, self._has_read_a_row = is_strict, False
        self.counts: Counter[str] = Counter()
        self.first_bad_line = 0

    def _time_cells_and_widths(
        self, rows: list[bytes], text: bytes
    ) -> tuple[list[bytes], list[int]]:
        separator, columns = self._layout.separator, self._layout.time_columns
        if rows and b'"' not in text and separator != SPACES:
            # Most files: all rows are cut in one step, if they are equally wide.
            widths = [row.count(separator) + 1 for row in rows]
            if limits.LOG_COLUMNS >= min(widths) == (width := max(widths)) > max(columns):
                every = separator.join(rows).split(separator)
                picked = [every[column::width] for column in columns]
                if b" " in text or b"\t" in text:
                    picked = [list(map(bytes.strip, own)) for own in picked]
                is_one = len(picked) == 1
                return picked[0] if is_one else [*map(b" ".join, zip(*picked, strict=True))], widths
        split = [cells.split(row, separator) for row in rows]
        return [cells.picked(own, columns) for own in split], list(map(len, split))

    def _kind_by_its_start(self, body: bytes) -> str:
        if cells.is_empty(body):
            return EMPTY
        if not cells.has_a_hash(body):
            return ROW
        own = cells.split(body, self._layout.separator)
        time_cell = cells.picked(own, self._layout.time_columns)
        is_row = len(own) == self._layout.width and time_cell and self._format.reads(time_cell)
        return ROW if is_row else COMMENT

    def _error(self, number: int, body: bytes) -> InputError:
        layout, own = self._layout, cells.split(body, self._layout.separator)
        columns, sample = layout.time_columns, [own, *layout.sample]
        wider = [*columns, max(columns) + 1]
        times, with_next = (
            [cells.picked(row, each) for row in sample] for each in (columns, wider)
        )
        remedies = [advice.for_unreadable(times, with_next, wider[-1] + 1)]
        if self._format.reads(times[-1]):
            remedies.append("to keep or leave out such lines, give --bad-times empty or drop")
        elif not remedies[0]:
            remedies = ["give --time-format, and give --time once for each column of the time"]
        if not self._has_read_a_row and len(own) != layout.width:
            remedies.append("to pass over the first lines, give --skip")
        message = advice.unreadable(self._stream.text(times[0]), self._format, remedies)
        return InputError(f"{self._stream.name}:{number}: {message}")

    def _kind_without_a_time(self, number: int, body: bytes) -> str:
        own = cells.split(body, self._layout.separator)
        if not (self._has_read_a_row or has_a_number(own, self._layout.time_columns)):
            return UNITS
        # If no time can be read at all, the format is wrong.
        sample_time = cells.picked(self._layout.sample[0], self._layout.time_columns)
        if self._is_strict or not (self.first_bad_line or self._format.reads(sample_time)):
            raise self._error(number, body)
        self.first_bad_line = self.first_bad_line or number
        return BAD

    def sort(self, records: LogRecords) -> SortedRecords:
        """What each of the next records is, and the times of the rows among them."""
        text, rows, kinds = b"\n%b\n" % b"\n".join(records.bodies), records, None
        if _COMMENT_OR_EMPTY_START.search(text):
            kinds = [self._kind_by_its_start(body) for body in records.bodies]
            rows = _chosen(records, [kind == ROW for kind in kinds])
        time_cells, widths = self._time_cells_and_widths(rows.bodies, text)
        if max(widths, default=0) > limits.LOG_COLUMNS:
            place = f"{self._stream.name}:{rows.numbers[widths.index(max(widths))]}"
            raise InputError(f"{place}: has over {limits.LOG_COLUMNS:,} cells, which is the limit")
        times = self._format.parse(time_cells)
        if not (is_read := ~np.isnat(times.values)).all():
            kinds = kinds or [ROW] * len(records.bodies)
            places = [index for index, kind in enumerate(kinds) if kind == ROW]
            first_read = int(is_read.argmax()) if is_read.any() else len(places)
            for index in np.flatnonzero(~is_read).tolist():
                self._has_read_a_row |= index > first_read
                kinds[places[index]] = self._kind_without_a_time(
                    rows.numbers[index], rows.bodies[index]
                )
            is_row = is_read.tolist()
            rows = _chosen(rows, is_row)
            times = ParsedTimes(times.values[is_read], times.has_offset[is_read])
            widths, time_cells = list(compress(widths, is_row)), list(compress(time_cells, is_row))
        self._has_read_a_row |= bool(rows.bodies)
        self.counts.update(kinds or {ROW: len(rows.bodies)})
        return SortedRecords(records, kinds, rows, widths, time_cells, times)


def _chosen(records: LogRecords, is_chosen: list[bool]) -> LogRecords:
    numbers, bodies, ends = records
    return LogRecords(
        list(compress(numbers, is_chosen)),
        list(compress(bodies, is_chosen)),
        list(compress(ends, is_chosen)),
    )
