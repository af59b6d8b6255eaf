"""Reads pairs of dusk and dawn: our own columns, or those of TwGeos, GeoLight and TAGS."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from almanac import limits
from almanac.calculations.log_zones import ZONE, LogZones
from almanac.calculations.logs import UTC_UNITS, cell, check_count, parse_any_moment, read_log, say
from almanac.errors import InputError, quote, warn
from almanac.reading.dates import parse_date
from almanac.reading.tables.headings import Quantity, Vocabulary
from almanac.reading.tables.sheet import Kind, is_missing
from almanac.reading.tables.table import InputRow, InputTable
from almanac.sky.timescales import days_of
from almanac.sky.zones import parse_zone
from almanac.spelling import plain

Pair = tuple[float, float]  # Dusk and dawn, in UTC days.

_TRUTHS = {"true": True, "t": True, "yes": True, "1": True}
_TRUTHS |= {"false": False, "f": False, "no": False, "0": False}


def _time_or_truth(text: str) -> object:
    """Parses a cell that may be a time or a truth value, only to tell whether it fits.

    A column headed `Rise` usually holds the times of dawn. In TwGeos it says whether each twilight
    is a dawn.
    """
    return plain(text) in _TRUTHS or parse_any_moment(text)


def _time_or_date(text: str) -> object:
    """Parses a cell that may be a date or an instant, only to tell whether it fits.

    TAGS has its instants under `datetime`. In other logs, this column gives the date of the row's
    times.
    """
    try:
        return parse_date(text.removesuffix("UTC"))
    except InputError:
        return parse_any_moment(text)


_OF_A_TIME = "time date datetime local twilight civil nautical astronomical"
_FIELDS = (
    ZONE,
    # TwGeos has times under Twilight, and TAGS has 0, 1 and 2.
    Quantity("twilight", "twilight", None, "time", units=UTC_UNITS),
    Quantity("dusk", "dusk sunset set evening", parse_any_moment, _OF_A_TIME, units=UTC_UNITS),
    Quantity("dawn", "dawn sunrise rise morning", _time_or_truth, _OF_A_TIME, units=UTC_UNITS),
    Quantity("tFirst", "tfirst", parse_any_moment, units=UTC_UNITS),
    Quantity("tSecond", "tsecond", parse_any_moment, units=UTC_UNITS),
    Quantity("type", "type"),
    Quantity("datetime", "datetime date_time timestamp time date", _time_or_date, units=UTC_UNITS),
    Quantity("deleted", "deleted excluded exclude"),
)
_OURS, _GEOLIGHT = ("dusk", "dawn"), ("tFirst", "tSecond", "type")
_TWGEOS, _TAGS = ("twilight", "dawn"), ("datetime", "twilight")
_KIND = Kind(
    Vocabulary(_FIELDS), [_OURS, _GEOLIGHT, _TWGEOS, _TAGS], limits.LOG_BYTES, has_bare_form=True
)


class _Twilight(NamedTuple):
    utc_days: float
    is_dawn: bool
    row: InputRow


def checked_pair(dusk_utc_days: float, dawn_utc_days: float) -> Pair:
    """A dusk and a dawn as a pair, in either order; refused if equal, or 24 hours or more apart."""
    if not 0 < abs(dawn_utc_days - dusk_utc_days) < 1:
        raise InputError(
            "dusk and dawn must be different times, less than 24 hours apart; check their dates"
        )
    return dusk_utc_days, dawn_utc_days


def _split_bare(line: str) -> dict[str, str]:
    cells = re.split(r"\s*[,;\t]\s*|\s+(?=\d{4}-)", line.rstrip(",;"), maxsplit=1)
    return dict(zip(_OURS, cells, strict=False))


def _truth(text: str) -> bool:
    if plain(text) not in _TRUTHS:
        raise InputError(f"cannot read {quote(text)}; write TRUE or FALSE")
    return _TRUTHS[plain(text)]


def _is_sunrise(text: str) -> bool:
    if text not in ("1", "2"):
        raise InputError(f"cannot read {quote(text)}; write 1 for a sunrise or 2 for a sunset")
    return text == "1"


class _Log:
    """A twilight log being read. A row that gives no pair is recorded in `skipped`."""

    def __init__(self, table: InputTable, zone: str | None) -> None:
        self.table, self.zones = table, LogZones(table, zone)
        self.skipped: list[str] = []

    def rows(self) -> Iterator[InputRow]:
        for row in self.table.rows:
            texts = {key: text for key, text in row.texts.items() if not is_missing(text)}
            row = row._replace(texts=texts)
            if self.table.layout == _TAGS and texts.get("twilight") == "0":
                continue
            if cell(self.table, row, "deleted", _truth, False):
                continue
            if missing := [key for key in self.table.layout if key not in texts]:
                self.skipped.append(say(self.table, row, f"{missing[0]}: missing"))
            else:
                yield row

    def utc_days(self, row: InputRow, key: str) -> float:
        unit = self.table.sources[key][0].meaning.unit if key == "twilight" else ""
        day = self._date(row)
        zone = "UTC" if unit else ""
        if day:  # As in `Date (UTC)`.
            zone = zone or self.table.sources["datetime"][0].meaning.unit
        return days_of(self.zones.moment(row, key, day, parse_zone(zone) if zone else ""))

    def _date(self, row: InputRow) -> date | None:
        """The date that a column gives, if the row's times have none of their own."""
        times = [row.texts[key] for key in self.table.layout]
        if "datetime" not in row.texts or any(re.search(r"\d{4}\D|\D\d{4}", t) for t in times):
            return None
        unit = self.table.sources["datetime"][0].meaning.unit
        day: date = cell(self.table, row, "datetime", lambda t: parse_date(t.removesuffix(unit)))
        return day

    def _check_order(self, row: InputRow, instants: dict[str, float]) -> None:
        """Refuses a row with one date for both times, if its second time is the earlier.

        The second time is then ambiguous: it may be on the row's date or on the next day.
        """
        if not self._date(row):
            return
        first, second = sorted(instants, key=lambda key: self.table.sources[key][0].lead.index)
        if instants[second] < instants[first]:
            doubt = (
                f"{second}: is {quote(row.texts[second])} on the row's date, or on the next day?"
            )
            remedy = "Write each time with its date, or put the earlier time's column first"
            raise InputError(say(self.table, row, f"{doubt} {remedy}"))

    def paired_rows(self) -> Iterator[Pair]:
        for row in self.rows():
            keys = self.table.layout[:2]
            if self.table.layout == _GEOLIGHT and cell(self.table, row, "type", _is_sunrise):
                keys = keys[::-1]
            dusk_utc_days, dawn_utc_days = (self.utc_days(row, key) for key in keys)
            self._check_order(row, dict(zip(keys, (dusk_utc_days, dawn_utc_days), strict=True)))
            try:
                yield checked_pair(dusk_utc_days, dawn_utc_days)
            except InputError as error:
                self.skipped.append(say(self.table, row, f"{keys[1]}: {error}"))

    def paired_twilights(self) -> Iterator[Pair]:
        """The pairs of a log that has one twilight in each row.

        Each dusk is paired with the dawn after it. A twilight that is left over is paired with its
        neighbour on the other side of the daytime.
        """
        time_key, kind_key = self.table.layout
        is_dawn = _is_sunrise if self.table.layout == _TAGS else _truth
        found = [
            _Twilight(self.utc_days(row, time_key), cell(self.table, row, kind_key, is_dawn), row)
            for row in self.rows()
        ]
        found.sort(key=lambda twilight: twilight.utc_days)
        neighbours = [
            (first, second)
            for first, second in pairwise(found)
            if first.is_dawn != second.is_dawn and 0 < second.utc_days - first.utc_days < 1
        ]
        in_nights = {each.utc_days for pair in neighbours if pair[1].is_dawn for each in pair}
        for first, second in neighbours:
            if second.is_dawn:
                yield first.utc_days, second.utc_days
            elif not in_nights >= {first.utc_days, second.utc_days}:
                yield second.utc_days, first.utc_days
        paired = {each.utc_days for pair in neighbours for each in pair}
        self.skipped += [
            say(self.table, each.row, f"no {'dusk' if each.is_dawn else 'dawn'} within 24 hours")
            for each in found
            if each.utc_days not in paired
        ]


def read_pairs(path: Path, zone: str | None) -> list[Pair]:
    """The pairs of dusk and dawn in a log, in UTC days. Warns of each row that gives no pair.

    `zone` comes from `--timezone`. It applies to times that have no zone of their own.
    """
    log = _Log(read_log(path, _KIND, _split_bare), zone)
    is_paired = log.table.layout in (_OURS, _GEOLIGHT)
    pairs = list(log.paired_rows() if is_paired else log.paired_twilights())
    if log.skipped and not pairs:
        raise InputError("\n".join(log.skipped[:20]))
    check_count(path, len(pairs))
    for message in log.skipped:
        warn(f"{message}; this row is skipped")
    log.zones.warn_if_unused()
    log.zones.warn_of_notes()
    return pairs
