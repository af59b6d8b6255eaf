"""Reads what zoneinfo omits from the tz database's source: standard times, links and places."""

import re
from calendar import monthrange
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import cache
from math import cos, radians, sin
from pathlib import Path
from typing import NamedTuple

import tzdata

FOLDER = Path(tzdata.__file__).parent
_MONTHS = ("ja", "f", "mar", "ap", "may", "jun", "jul", "au", "s", "o", "n", "d")
_WEEKDAYS = ("m", "tu", "w", "th", "f", "sa", "su")


class Era(NamedTuple):
    """A period in which a zone has one standard offset. It is one line of the tz source."""

    standard_offset_s: int
    until: datetime


@cache
def _source() -> str:
    return (FOLDER / "zoneinfo" / "tzdata.zi").read_text("utf-8")


def link_target(name: str) -> str:
    """The name of the zone that this name links to; the name itself if it is not a link."""
    link = re.search(rf"\nL (\S+) {re.escape(name)}\n", _source())
    return link_target(link[1]) if link else name


def _seconds(text: str) -> int:
    size = sum(int(part) * 60 ** (2 - i) for i, part in enumerate(text.lstrip("-").split(":")))
    return int(-size if text.startswith("-") else size)


def _index(word: str, names: tuple[str, ...]) -> int:
    """The index of the name with which a word begins. The source cuts names as short as it can."""
    return next(index for index, name in enumerate(names) if word.lower().startswith(name))


def _day(year: int, month: int, rule: str) -> datetime:
    """The day of a month named by `5`, `lastSu`, `Su>=8` or `Su<=25`, as in the manual of zic."""
    if rule.isdigit():
        return datetime(year, month, int(rule))
    rule = re.sub(r"last(\w+)", rf"\1<={monthrange(year, month)[1]}", rule)
    weekday, relation, number = re.split("([<>])=", rule)
    start, step = datetime(year, month, int(number)), 1 if relation == ">" else -1
    return start + timedelta(step * (step * (_index(weekday, _WEEKDAYS) - start.weekday()) % 7))


def _until(fields: list[str], standard_offset_s: int, zone: tzinfo) -> datetime:
    if not fields:
        return datetime.max.replace(tzinfo=UTC)
    year, month, day, time = fields + ["", "Ja", "1", "0"][len(fields) :]
    reading = _day(int(year), _index(month, _MONTHS) + 1, day)
    reading += timedelta(seconds=_seconds(time.rstrip("wsugz")))
    offset = timedelta(seconds=standard_offset_s if time.endswith("s") else 0)
    if not time.endswith(("s", "u", "g", "z")):
        offset = zone.utcoffset((reading - timedelta(seconds=1)).replace(tzinfo=zone)) or offset
    return (reading - offset).replace(tzinfo=UTC)


def eras(name: str, zone: tzinfo) -> list[Era]:
    """A zone's eras, in order.

    `zone` is the tzinfo for `name`. It gives the offset at the end of each era.
    """
    lines = re.search(rf"\nZ {re.escape(link_target(name))} (.*(?:\n[-\d].*)*)", _source())
    if not lines:  # A fixed offset.
        return [
            Era(round((zone.utcoffset(None) or timedelta()).total_seconds()), _until([], 0, zone))
        ]
    rows = [line.split() for line in lines[1].split("\n")]
    return [Era(_seconds(row[0]), _until(row[3:], _seconds(row[0]), zone)) for row in rows]


def _degrees(text: str, digits: int) -> float:
    """The angle of ISO 6709's ±DDMM or ±DDDMMSS, without the seconds, which do not matter here."""
    size = int(text[1 : 1 + digits]) + int(text[1 + digits : 3 + digits]) / 60
    return -size if text.startswith("-") else size


def nearest_zones(latitude_deg: float, longitude_deg: float) -> list[str]:
    """The three zones whose towns lie nearest to a position, the nearest first.

    They are only suggestions, because a border may lie between the town and the position.
    """

    def closeness(place: tuple[str, str, str]) -> float:
        here, there = radians(latitude_deg), radians(_degrees(place[0], 2))
        apart = radians(_degrees(place[1], 3) - longitude_deg)
        return sin(here) * sin(there) + cos(here) * cos(there) * cos(apart)

    table = (FOLDER / "zoneinfo" / "zone.tab").read_text("utf-8")
    places = re.findall(r"^\w\w\t([+-]\d+)([+-]\d+)\t(\S+)", table, re.MULTILINE)
    return [place[2] for place in sorted(places, key=closeness, reverse=True)[:3]]


def latest_release_date() -> date:
    """The last day on which the installed zone data can have been released.

    A release has the newest list of leap seconds, and that is renewed every half year.
    """
    path = FOLDER / "zoneinfo" / "leapseconds"
    if not path.is_file():
        return date.max
    updated = re.search(r"#updated (\d+)", path.read_text("utf-8"))
    return date(1970, 1, 1) + timedelta(200, int(updated[1])) if updated else date.max
