"""Reads a navigator's log of sights."""

import re
from datetime import date
from pathlib import Path
from typing import NamedTuple

from almanac import limits
from almanac.calculations.log_zones import ZONE, LogZones
from almanac.calculations.logs import UTC_UNITS, cell, check_count, parse_any_moment, read_log, say
from almanac.errors import InputError, quote, warn
from almanac.reading.coordinates import parse_angle_deg
from almanac.reading.dates import parse_date
from almanac.reading.tables.headings import Quantity, Vocabulary
from almanac.reading.tables.sheet import Kind
from almanac.reading.tables.table import InputRow, InputTable
from almanac.sky.timescales import days_of
from almanac.sky.zones import parse_zone
from almanac.spelling import plain

_CLOCK = r"\d\d?[: ,;\t]+\d\d?[: ,;\t]+\d\d?(?:\.\d+)?|\d\d?:\d\d"
_LIMBS = {
    "lower": "lower", "ll": "lower", "l": "lower", "low": "lower",
    "upper": "upper", "ul": "upper", "u": "upper", "up": "upper",
    "centre": "centre", "center": "centre", "c": "centre",
}  # fmt: skip
_ONE_FOR_ALL = "give one value for the whole file, with --"


class Sight(NamedTuple):
    """One sight of the Sun from a log: its instant, and any sextant altitude and limb."""

    shot: int  # Its place among the file's rows.
    utc_days: float
    measured_deg: float  # NaN where there is none.
    limb: str  # Empty where the file does not say.


def _altitude_deg(text: str) -> float:
    if not -5 <= (altitude_deg := float(parse_angle_deg(text))) <= 91:
        raise InputError(
            f"{quote(text)} is not a sextant altitude; write it like 66.61 or 66°36.6'"
        )
    return altitude_deg


_FIELDS = (
    ZONE,
    Quantity("correction", "ic ie index_error index_correction index_corr index watch_error "
          "chronometer_error clock_error watch_correction we", fillers="min sec s arcmin",
          unread="apply the correction to your values first"),
    Quantity("time", "time datetime timestamp zone_time local utc ut gmt zt hour hours hh h",
          parse_any_moment, "date zone watch clock sight shot observation obs lt hms hhmmss", "",
          UTC_UNITS, has_parts=True, spellings="time local_time local datetime date_time"),
    Quantity("date", "date", parse_date, "local sight observation obs", "", UTC_UNITS,
          spellings="date"),
    Quantity("year", "year yr yyyy"),
    Quantity("month", "month mon"),
    Quantity("day", "day"),
    Quantity("altitude", "hs sextant measured altitude alt", _altitude_deg,
          "sun sight reading angle observed obs", "computed calculated calc hc true predicted",
          has_parts=True,
          spellings="altitude alt hs measured measured_altitude sextant sextant_altitude"),
    Quantity("reduced", "ho ha", unread="give the sextant's own reading in a column 'Hs'"),
    Quantity("limb", "limb", fillers="sun"),
    Quantity("body", "body object target star", fillers="celestial name limb"),
    Quantity("eye_height", "eye hoe dip", fillers="height m ft",
             unread=_ONE_FOR_ALL + "eye-height"),
    Quantity("latitude", "latitude lat", fillers="dr ap", unread=_ONE_FOR_ALL + "latitude"),
    Quantity("longitude", "longitude lon long", fillers="dr ap", unread=_ONE_FOR_ALL + "longitude"),
    Quantity("pressure", "pressure", fillers="hpa mb", unread=_ONE_FOR_ALL + "pressure"),
    Quantity("temperature", "temperature temp", unread=_ONE_FOR_ALL + "temperature"),
)  # fmt: skip
_KIND = Kind(Vocabulary(_FIELDS), [("time",)], limits.LOG_BYTES, has_bare_form=True)


def _split_bare(line: str) -> dict[str, str]:
    """The cells of a line that is `HH MM SS`, perhaps followed by a measured altitude."""
    if match := re.fullmatch(rf"(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?|{_CLOCK})(?:[ ,;\t]+(.*))?", line):
        altitude = (match[2] or "").strip(" ,;\t")
        return {"time": re.sub(r"[ ,;\t]+", " ", match[1]), "altitude": altitude}
    return {"time": line.rstrip(",;")}


def _limb(text: str) -> str:
    word = re.sub(r"limb|[^a-z]", "", plain(text))
    if word and word not in _LIMBS:
        raise InputError(f"{quote(text)} is not a limb; write lower, upper or centre")
    return _LIMBS.get(word, "")


def _own_date(table: InputTable, row: InputRow) -> tuple[date | None, str]:
    """A row's date, if any, and the zone that its heading names, as `Date (UTC)` does."""
    parts = [row.texts[key] for key in ("year", "month", "day") if key in row.texts]
    texts = row.texts
    if len(parts) == 3:
        texts = texts | {"date": "-".join(parts)}
    if "date" not in texts:
        if re.search(r"\d", "".join(parts)):
            texts = texts | {"date": " ".join(parts)}  # `Day` may hold whole dates.
        else:
            return None, ""
    unit = table.sources["date"][0].meaning.unit if "date" in table.sources else ""
    row = row._replace(texts={"date": texts["date"].removesuffix(unit)})
    return cell(table, row, "date", parse_date), parse_zone(unit) if unit else ""


def read_sights(path: Path, zone: str | None, day: date | None) -> list[Sight]:
    """The sights of the Sun in a log, in the file's order; other bodies are skipped with a warning.

    `zone` and `day` come from `--timezone` and `--date`. They apply to times that have no zone or
    date of their own.
    """
    table = read_log(path, _KIND, _split_bare)
    check_count(path, len(table.rows))
    zones, sights, other_days = LogZones(table, zone), [], 0
    for shot, row in enumerate(table.rows, 1):
        body = row.texts.get("body", "sun")
        if not (sun := re.fullmatch(r"(?:sun|sol|☉)(?:'s)?(.*)|(.*[\W_])sun", plain(body))):
            warn(say(table, row, f"body: {quote(body)} is not the Sun, so this row is skipped"))
            continue
        of_body = row._replace(texts={"body": sun[1] or sun[2] or ""})
        limbs = {cell(table, of_body, "body", _limb), cell(table, row, "limb", _limb, "")} - {""}
        if len(limbs) > 1:
            raise InputError(
                say(table, row, "limb: differs from the limb named under body; fix one of the two")
            )
        if "time" not in row.texts:
            raise InputError(say(table, row, "time: missing; give a time on each line"))
        own_day, own_zone = _own_date(table, row)
        moment = zones.moment(row, "time", own_day or day, own_zone)
        if moment.date() != day:
            other_days += 1
        measured_deg = cell(table, row, "altitude", _altitude_deg, float("nan"))
        sights.append(Sight(shot, days_of(moment), measured_deg, "".join(limbs)))
    if not sights:
        raise InputError(f"{path}: has no sight of the Sun; sights of other bodies cannot be used")
    zones.warn_of_notes()
    if day and other_days == len(sights):
        warn("--date: has no effect, since the file gives the date of every time")
    return sights
