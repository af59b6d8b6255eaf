"""`almanac sights`: what a sextant should read at given times (Mansfield 2000)."""

import re
from collections.abc import Sequence
from datetime import date
from functools import partial
from pathlib import Path

import numpy as np

from almanac.config.angles import LIMB_SIGNS
from almanac.config.coordinates import parse_angle_deg
from almanac.config.dates import parse_date, parse_moment
from almanac.config.site import Site
from almanac.errors import InputError, quote
from almanac.reports.logs import cell, read_log
from almanac.sections.records import (
    Records,
    Value,
    directions,
    from_columns,
    local_texts,
    numbers,
    utc_texts,
)
from almanac.sky.atmosphere import REFRACTIONS, sextant_dip_deg
from almanac.sky.clock import Clock
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, view
from almanac.sky.timescales import days_of

_COLUMNS = {
    "date": "date",
    **dict.fromkeys(("time", "local_time", "local", "datetime", "date_time"), "time"),
    **dict.fromkeys(
        ("altitude", "alt", "hs", "measured", "measured_altitude", "sextant", "sextant_altitude"),
        "altitude",
    ),
}
_CLOCK = r"\d\d?[: ,;\t]+\d\d?[: ,;\t]+\d\d?(?:\.\d+)?|\d\d?:\d\d"


def _split_bare(line: str) -> dict[str, str]:
    """`HH MM SS`, perhaps followed by a measured altitude."""
    if match := re.fullmatch(rf"(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?|{_CLOCK})(?:[ ,;\t]+(.*))?", line):
        altitude = (match[2] or "").strip(" ,;\t")
        return {"time": re.sub(r"[ ,;\t]+", " ", match[1]), "altitude": altitude}
    return {"time": line.rstrip(",;")}


def _altitude_deg(text: str) -> float:
    if not -5 <= (altitude_deg := float(parse_angle_deg(text))) <= 91:
        raise InputError(f"{quote(text)} is no sextant altitude; write it like 66.61 or 66°36.6'")
    return altitude_deg


def read_sights(path: Path, zone: str, day: date | None) -> tuple[Floats, Floats]:
    """UTC days, and measured altitudes (NaN where there is none), in the file's order."""
    times_days, measured_deg = [], []
    for row in read_log(path, _COLUMNS, ("time",), _split_bare):
        parse = partial(parse_moment, zone=zone, day=cell(row, "date", parse_date, day))
        times_days.append(days_of(cell(row, "time", parse)))
        measured_deg.append(cell(row, "altitude", _altitude_deg, np.nan))
    return np.array(times_days), np.array(measured_deg)


def sight_records(
    site: Site, sun: Body, utc_days: Floats, measured_deg: Floats, *, limb: str, refraction: str
) -> Records:
    seen = view(site, sun, utc_days)
    limb_deg = seen.altitude_deg + LIMB_SIGNS[limb] * np.degrees(
        sun.semidiameter_rad(seen.distance_au)
    )
    refracted_deg = limb_deg + REFRACTIONS[refraction](site, limb_deg)
    sextant_deg = refracted_deg + sextant_dip_deg(site)
    columns: dict[str, Sequence[Value]] = {
        "shot": range(1, len(utc_days) + 1),
        "local": local_texts(Clock("zone", site, sun, utc_days.min(), utc_days.max()), utc_days),
        "utc": utc_texts(utc_days),
        "altitude_deg": numbers(limb_deg, 6),
        "refracted_deg": numbers(refracted_deg, 6),
        "sextant_deg": numbers(sextant_deg, 6),
        "azimuth_deg": directions(seen.azimuth_deg, 6),
        "distance_au": numbers(seen.distance_au, 8),
    }
    if np.isfinite(measured_deg).any():
        columns["measured_deg"] = numbers(measured_deg, 6)
        columns["residual_arcmin"] = numbers((measured_deg - sextant_deg) * 60, 2)
    return from_columns(**columns)
