"""Annotates a file of readings batch by batch, and says afterwards what it has read."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import chain
from math import radians
from typing import IO

import numpy as np

from almanac import limits
from almanac.earth.sphere import MEAN_RADIUS_KM
from almanac.errors import InputError, plural, quote, warn
from almanac.sampling.annotate import advice, cells
from almanac.sampling.annotate.cells import LogRecords
from almanac.sampling.annotate.layout import find_layout
from almanac.sampling.annotate.lines import TextStream
from almanac.sampling.annotate.rows import BAD, COMMENT, EMPTY, ROW, UNITS, RowReader, SortedRecords
from almanac.sampling.annotate.standards import standard_of
from almanac.sampling.annotate.time_cells import RunningDate, TimeFormat
from almanac.sampling.annotate.writers import CopyWriter, CsvWriter
from almanac.sampling.given import GivenTimes
from almanac.sampling.local_times import BadTimeError, RepeatedHours
from almanac.sampling.sampler import UTC_DAYS, Sampler
from almanac.sky.geodesy import Geodetic
from almanac.sky.timescales import datetime_of, instants_of
from almanac.sky.zones import find_zone

_FAR_KM = 50


@dataclass(frozen=True, kw_only=True)
class Task:
    """What the user has asked to be added to a file."""

    sampler: Sampler  # It computes the columns in `names`, and the column `only`.
    names: Sequence[str]
    time_columns: Sequence[str]
    time_format: TimeFormat
    zone: str | None
    only: str = ""  # The column that must be true in a row that is kept.
    first_date: date | None = None  # Of a log that has only times of day.
    skipped_lines: int = 0
    bad_times: str = "error"  # Or "empty" or "drop".
    infers_the_hour: bool = False  # Which the clocks repeat.
    is_csv: bool = False


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {plural(count, noun)}"


class Annotator:
    """Annotates one file."""

    def __init__(self, stream: TextStream, task: Task) -> None:
        self._stream, self._task = stream, task
        self._skipped, top, self._rest = stream.top(task.skipped_lines)
        self._standard = standard = standard_of(top.bodies)
        wanted = task.time_columns or (standard.times if standard else ())
        if not wanted:
            raise InputError(
                "--time: missing; give the heading or the number of the column of times"
            )
        self._layout = layout = find_layout(stream, top, wanted, task.time_format, standard)
        self._rest = chain([_after(top, layout.above)], self._rest)
        self._heading = stream.text(cells.picked(layout.headings, layout.time_columns[-1:]))
        self._zone, self._named_zone = task.zone, advice.zone_in(self._heading)
        if standard and standard.zone and self._heading.casefold() == standard.times[-1].casefold():
            self._zone, self._named_zone = task.zone or standard.zone, standard.zone
        self._reader = RowReader(
            stream, layout, task.time_format, is_strict=task.bad_times == "error"
        )
        self._writer = (CsvWriter if task.is_csv else CopyWriter)(stream, layout, task.names)
        self._dates = task.first_date and RunningDate(task.first_date, task.time_format, self._zone)
        self._order = RepeatedHours() if task.infers_the_hour else None
        self._ends_utc_days: list[float] = []  # The earliest and the latest time so far.
        self._rows_kept, self._has_used_zone = 0, False

    def _error(self, number: int, message: str) -> InputError:
        return InputError(f"{self._stream.name}:{number}: {message}")

    def _records(self) -> Iterator[LogRecords]:
        waiting = LogRecords([], [], [])
        for lines in self._rest:
            if waiting.bodies:
                lines = waiting.followed_by(lines)
            records, waiting = cells.joined(lines, self._layout.separator)
            if records.bodies:
                yield records
            is_too_long = sum(map(len, waiting.bodies)) > limits.LOG_LINE_BYTES
            if is_too_long or len(waiting.bodies) >= cells.MOST_LINES_IN_A_RECORD:
                break
        if waiting.bodies:
            raise self._error(waiting.numbers[0], "a quotation mark is never closed")

    def _given_times(self, found: SortedRecords) -> GivenTimes:
        is_local = not found.times.has_offset.all()
        if is_local and self._zone is None:
            index = int(found.times.has_offset.argmin())
            cause = f"{quote(self._stream.text(found.time_cells[index]))} has no time zone"
            example = f"such as --timezone {self._named_zone or 'UTC'}"
            hint = f", which the heading {quote(self._heading)} names" if self._named_zone else ""
            raise BadTimeError(index, f"{cause}; give a zone, {example}{hint}")
        self._has_used_zone |= is_local
        values, has_offset = self._dates.dated(found.times) if self._dates else found.times
        is_mixed = has_offset.any() and not has_offset.all()
        return GivenTimes(values, has_offset if is_mixed else bool(has_offset[0]))

    def _annotated(self, records: LogRecords) -> bytes:
        task, found = self._task, self._reader.sort(records)
        columns, is_kept = [], None
        if found.widths:
            try:
                given = self._given_times(found)
                if self._order:
                    self._order.labels = found.rows.numbers
                sky = task.sampler.at(
                    given, None if given.is_utc is True else self._zone, self._order
                )
            except BadTimeError as error:
                raise self._error(found.rows.numbers[error.index], error.cause) from None
            ends = [*self._ends_utc_days, sky[UTC_DAYS].min(), sky[UTC_DAYS].max()]
            self._ends_utc_days = [min(ends), max(ends)]
            columns = [(sky[name], task.sampler.columns[name].decimals) for name in task.names]
            columns += [(instants_of(sky[UTC_DAYS]), 0)] if task.is_csv else []
            is_kept = sky[task.only].tolist() if task.only else None
            self._rows_kept += len(found.widths) if is_kept is None else sum(is_kept)
        keeps_bad = task.bad_times == "empty" and not task.only
        return self._writer.lines(found, columns, is_kept, keeps_bad=keeps_bad)

    def _check_the_zone(self) -> None:
        if self._task.zone and not self._has_used_zone:
            warn("--timezone: has no effect, since every time is in UTC or has its own offset")
        if self._order and not (self._has_used_zone and "/" in (self._zone or "")):
            warn("--ambiguous: has no effect, since these times are on no clock that changes")
        if not (self._zone and self._named_zone and self._has_used_zone):
            return
        first, last = map(datetime_of, self._ends_utc_days)
        moments = (min(first + timedelta(days), last) for days in range(0, 400, 30))
        offsets = {
            each.astimezone(find_zone(zone)).utcoffset()
            for each in moments
            for zone in (self._zone, self._named_zone)
        }
        if len(offsets) > 1:
            warn(
                f"{self._stream.name}: the column {quote(self._heading)} is in {self._named_zone}, "
                f"but it is read in {self._zone}; check --timezone"
            )

    def _check_the_position(self) -> None:
        above, standard = b"\n".join(self._layout.above.bodies), self._standard
        if not (standard and standard.position and (said := re.search(standard.position, above))):
            return
        site, (latitude_deg, longitude_deg) = self._task.sampler.site, map(float, said.groups())
        own = Geodetic(site.latitude_deg, site.longitude_deg, 0)
        distance_km = (
            radians(own.arc_deg(Geodetic(latitude_deg, longitude_deg, 0))) * MEAN_RADIUS_KM
        )
        if distance_km > _FAR_KM:
            warn(
                f"{self._stream.name}: its header gives the position {latitude_deg:g}, "
                f"{longitude_deg:g}, which is {distance_km:,.0f} km from the station; "
                "check the config"
            )

    def write(self, file: IO[bytes], advance: Callable[[int], None]) -> None:
        """Writes the annotated file. `advance` is told how many bytes have been read so far."""
        self._check_the_position()
        has_begun = False
        for records in self._records():
            lines = self._annotated(records)
            # Nothing is written until the first rows have been read without a fault.
            file.write(
                lines if has_begun else self._writer.start(self._skipped, self._standard) + lines
            )
            has_begun = True
            advance(self._stream.bytes_read)
        if self._order and (unsettled := self._order.unsettled()):
            raise self._error(*unsettled)
        self._check_the_zone()

    def _other_lines(self) -> Iterator[str]:
        counts, header = self._reader.counts.copy(), self._layout.header
        for index, body in enumerate(self._layout.above.bodies):
            if header is not None and index >= header:
                counts["line of the header"] += 1
            elif cells.is_empty(body):
                counts[EMPTY] += 1
            else:
                counts[COMMENT if cells.has_a_hash(body) else "title"] += 1
        counts["skipped line"] = len(self._skipped.bodies)
        kinds = ("skipped line", "title", "line of the header", UNITS, COMMENT, EMPTY)
        yield from (_counted(counts[kind], kind) for kind in kinds if counts[kind])
        if counts[BAD]:
            is_kept = self._task.bad_times == "empty" and not self._task.only
            yield (
                f"{_counted(counts[BAD], 'line')} without a readable time "
                f"({'kept with empty cells' if is_kept else 'left out'}; "
                f"the first is line {self._reader.first_bad_line})"
            )

    def summary(self) -> Iterator[str]:
        """The closing message: the rows, their first and last time, and every other line."""
        has_commas = self._layout.has_decimal_commas and not self._task.is_csv
        counts = f"{_counted(self._reader.counts[ROW], 'row')} read, {self._rows_kept:,} kept"
        note = ", with decimal commas as in the file" if has_commas else ""
        yield f"{counts}; added {', '.join(self._task.names)}{note}"
        if self._ends_utc_days:
            first, last = instants_of(np.array(self._ends_utc_days)).astype("datetime64[s]")
            yield f"times from {first}Z to {last}Z (UTC)"
        if others := ", ".join(self._other_lines()):
            yield f"not rows: {others}"


def _after(lines: LogRecords, above: LogRecords) -> LogRecords:
    """The lines below some records that they begin with."""
    size, count = sum(map(len, (*above.bodies, *above.ends))), 0
    while size > 0:
        size -= len(lines.bodies[count]) + len(lines.ends[count])
        count += 1
    return lines.part(count)
