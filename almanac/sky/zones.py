"""Time zones, always from the tzdata package, so that the host's own cannot change a book."""

import re
from datetime import date, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo

import tzdata

from almanac.earth.position import Position
from almanac.errors import InputError, quote, suggest
from almanac.sky.zone_source import FOLDER, latest_release_date, link_target, nearest_zones
from almanac.spelling import plain

TZDATA_VERSION: str = tzdata.IANA_VERSION
# Zones stray from the Sun by up to three hours (western China, Spain in summer).
STRAY_H = 3.2
_OFFSET = r"(?:utc?|gmt)? ?([+-]?) ?(\d\d?)(?::?([0-5]\d)(?::([0-5]\d))?|[.,](0|00|25|5|50|75))?h?"


@cache
def _names() -> dict[str, str]:
    return {name.lower(): name for name in (FOLDER / "zones").read_text("ascii").split()}


def offset_name(offset_s: int) -> str:
    """The name of an offset east of Greenwich, such as `UTC-03:30`; `UTC` for zero."""
    minutes, seconds = divmod(abs(offset_s), 60)
    size = f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    return f"UTC{'-' if offset_s < 0 else '+'}{size}" if offset_s else "UTC"


def _offset_s(body: str) -> int | None:
    if body in ("utc", "ut", "gmt", "z"):
        return 0
    if match := re.fullmatch(r"([+-]?\d{1,5})(?:\.0*)? (min|s)", body):  # From a table's unit.
        return int(match[1]) * (60 if match[2] == "min" else 1)
    if not (match := re.fullmatch(_OFFSET, body)):
        return None
    sign, hours, minutes, seconds, decimals = match.groups("0")
    size_s = int(3600 * float(f"{hours}.{decimals}")) + 60 * int(minutes) + int(seconds)
    return -size_s if sign == "-" else size_s


def parse_zone(text: str, position_deg: tuple[float, float] | None = None) -> str:
    """The zone's proper name: `Europe/Oslo`, `UTC` or `UTC-03:30`.

    With the station's latitude and longitude, the message of an error offers the zones near it.
    """
    body = re.sub(r"^\(((?:utc|gmt)[^)]*)\)$", r"\1", plain(text)).replace("±", "+")
    if (offset_s := _offset_s(body)) is not None:
        if abs(offset_s) > 14 * 3600:
            raise InputError(
                f"{quote(text)} is more than 14 hours from UTC; write it like UTC-03:00"
            )
        return offset_name(offset_s)
    names, body = _names(), body.replace(" ", "_")
    if body in names:
        return names[body]
    cities = [name for key, name in names.items() if key.endswith("/" + body)]
    usage = "use an IANA name such as Europe/Oslo, or an offset such as UTC-03:00"
    if position_deg:
        usage += f"; {zones_nearby(*position_deg)}"
    if not cities and re.fullmatch(r"[a-z]{1,4}t|ms[kd]|me[sz]{1,2}|wib|wita", body):
        raise InputError(f"{quote(text)} is an abbreviation, which does not name one zone; {usage}")
    regions = [name for name in names.values() if "/" in name]
    remedy = f"did you mean '{cities[0]}'?" if cities else suggest(body, regions, usage)
    raise InputError(f"unknown time zone {quote(text)}; {remedy}")


def is_known_zone(name: str) -> bool:
    """Whether the installed zone data contain this zone. Old data may lack a new zone."""
    return name.lower() in _names()


def is_universal(name: str) -> bool:
    """Whether a zone's name is a name for Universal Time, such as `UTC` or `Etc/GMT`."""
    return bool(re.fullmatch(r"(Etc/)?(UTC|UCT|GMT([+-]?0)?|Greenwich|Universal|Zulu)", name))


def town_zone(position: Position) -> str:
    """The zone of the town nearest to a position; empty if there is none for a long way."""
    from almanac.earth.towns import TOWNS_ZONE_KM, nearest_town  # It needs NumPy.

    town = nearest_town(position)
    return (
        town.timezone if town.distance_km <= TOWNS_ZONE_KM and is_known_zone(town.timezone) else ""
    )


def zones_nearby(latitude_deg: float, longitude_deg: float) -> str:
    """A clause for messages that suggests three zones. The nearest town's zone comes first."""
    names = [town_zone(Position(latitude_deg, longitude_deg))]
    names += nearest_zones(latitude_deg, longitude_deg)
    return "the nearest zones are " + ", ".join([*dict.fromkeys(filter(None, names))][:3])


def are_data_old(today: date) -> bool:
    """Whether the zone data are surely more than a year old."""
    return (today - min(date(int(TZDATA_VERSION[:4]), 12, 31), latest_release_date())).days > 366


def shared_history(name: str, day: date) -> str:
    """The other zone whose history the tz database uses for this zone on that day; or empty.

    The database merges zones that have agreed since 1970, and keeps the earlier history of only one
    of them.
    """
    target = link_target(name) if day.year < 1970 and "/" in name else name
    return "" if target == name or target.startswith("Etc/") else target


@cache
def find_zone(name: str) -> tzinfo:
    """The tzinfo of a name that `parse_zone` gave."""
    if (offset_s := _offset_s(name.lower())) is not None:
        return timezone(timedelta(seconds=offset_s), "")
    with (FOLDER / "zoneinfo" / name).open("rb") as file:
        return ZoneInfo.from_file(file, key=name)


def hours_from_the_sun(offset_h: float, longitude_deg: float) -> float:
    """The hours between a clock and local mean time, from 0 to 12. Whole days are ignored."""
    return abs((longitude_deg / 15 - offset_h + 12) % 24 - 12)
