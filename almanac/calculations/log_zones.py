"""The time zone of each row of a log."""

import re
from datetime import date, datetime, time, timedelta

from almanac.calculations.logs import cell
from almanac.errors import InputError, quote, warn
from almanac.reading.dates import parse_moment
from almanac.reading.tables.headings import Quantity
from almanac.reading.tables.table import InputRow, InputTable
from almanac.sky.zones import find_zone, offset_name, parse_zone
from almanac.spelling import plain

ZONE = Quantity(
    "timezone",
    "time_zone timezone tz utc_offset gmt_offset zone_description zd zone",
    parse_zone,
    "name id local offset utc gmt ut h hours",
    "utm",
    spellings="timezone time_zone zone tz utc_offset zd zone_description",
)
_NAMES_A_ZONE = re.compile(
    r"\b(?:UTC?|GMT|ZD) ?[+−-] ?0?[1-9][\d:]*|\b(?!SET|TEST|LAST|LIST)[A-Z]{1,2}[SDE]T\b"
    r"|\b(?:Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific)/\w+"
    r"|(?i:\b(?:local|zone|standard|summer|daylight|ship'?s) time)"
)


class LogZones:
    """Reads the times of a log, and decides the time zone of each.

    `given` is the zone of `--timezone`, or None without that flag.
    """

    def __init__(self, table: InputTable, given: str | None) -> None:
        self._table, self._given, self._is_used = table, given, False

    def moment(
        self, row: InputRow, key: str, day: date | None = None, own_zone: str = ""
    ) -> datetime:
        """The instant in a row's cell under `key`, on `day` unless the cell has a date.

        The zone is the first of these that is given: the cell's own offset, the row's zone,
        `own_zone`, and `--timezone`. Without any of them it is UTC.
        """
        zone = cell(self._table, row, "timezone", lambda text: self._zone(text, day), own_zone)

        def parse(text: str) -> datetime:
            moment = parse_moment(text, zone or self._given or "UTC", day)
            if not (zone or self._is_used):
                self._is_used = moment.tzinfo is find_zone(self._given or "UTC")
            return moment

        moment: datetime = cell(self._table, row, key, parse)
        return moment

    def warn_if_unused(self) -> None:
        """Warns if `--timezone` was given, but none of the times read so far needed it."""
        if self._given and not self._is_used:
            warn("--timezone: has no effect, since the file gives the zone of every time")

    def warn_of_notes(self) -> None:
        """Warns if a title or comment names a zone, but times were taken as UTC by default."""
        if self._given or not self._is_used:
            return
        for line in self._table.notes:
            if said := _NAMES_A_ZONE.search(" ".join(line.cells)):
                warn(
                    f"{self._table.place.file}:{line.number}: {quote(said[0])} is ignored, and "
                    "the times are read as UTC; give their zone with --timezone"
                )
                return

    def _zone(self, text: str, day: date | None) -> str:
        zone, words = parse_zone(text), self._table.sources["timezone"][0].lead.words
        is_description = "zd" in words or "description" in words
        is_bare = re.fullmatch(r"[+-]? ?\d\d?([.,]\d+)?", plain(text)) and "offset" not in words
        offset_s = _offset_s(zone, day)
        if not (offset_s and (is_description or is_bare)):
            return zone
        if self._given and abs(_offset_s(self._given, day)) == abs(offset_s):
            self._is_used = True
            return self._given
        raise InputError(
            f"{quote(text)} can mean {zone}, or {offset_name(-offset_s)} as a navigator's zone "
            "description; write the right zone in a column 'Zone', or give it with --timezone"
        )


def _offset_s(zone: str, day: date | None) -> int:
    noon = datetime.combine(day or date(2000, 1, 1), time(12), find_zone(zone))
    return round((noon.utcoffset() or timedelta()).total_seconds())
