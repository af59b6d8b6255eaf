"""Time zones, always from the tzdata package, so that the host's own cannot change a book."""

import re
from datetime import timedelta, timezone, tzinfo
from functools import cache
from pathlib import Path
from zoneinfo import ZoneInfo

import tzdata

from almanac.config.quantities import plain
from almanac.errors import InputError, quote, suggest

TZDATA_VERSION: str = tzdata.IANA_VERSION
# Zones stray from the Sun by up to three hours (western China, Spain in summer).
STRAY_H = 3.2
_FOLDER = Path(tzdata.__file__).parent
_OFFSET = r"(?:utc?|gmt)? ?([+-]?) ?(\d\d?)(?::?([0-5]\d)(?::([0-5]\d))?|[.,](0|00|25|5|50|75))?h?"


@cache
def _names() -> dict[str, str]:
    return {name.lower(): name for name in (_FOLDER / "zones").read_text("ascii").split()}


def offset_name(offset_s: int) -> str:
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


def parse_zone(text: str) -> str:
    """The zone's proper name: `Europe/Oslo`, `UTC` or `UTC-03:30`."""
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
    remedy = f"did you mean '{cities[0]}'?" if cities else suggest(body, names.values(), usage)
    raise InputError(f"unknown time zone {quote(text)}; {remedy}")


@cache
def find_zone(name: str) -> tzinfo:
    """For a name that `parse_zone` gave."""
    if (offset_s := _offset_s(name.lower())) is not None:
        return timezone(timedelta(seconds=offset_s), "")
    with (_FOLDER / "zoneinfo" / name).open("rb") as file:
        return ZoneInfo.from_file(file, key=name)


def hours_from_the_sun(offset_h: float, longitude_deg: float) -> float:
    """How far a clock is from local mean time, whole days apart."""
    return abs((longitude_deg / 15 - offset_h + 12) % 24 - 12)
