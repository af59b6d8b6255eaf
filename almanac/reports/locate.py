"""`almanac locate`: places from dusk and dawn instants (Hill and Braun)."""

import re
from collections import Counter
from functools import partial
from pathlib import Path

import numpy as np

from almanac.config.dates import parse_moment
from almanac.errors import InputError, warn
from almanac.events.locate import Fix, locate
from almanac.reports.logs import cell, read_log
from almanac.sections.records import Records, Value, numbers, utc_texts
from almanac.sky.observer import Body
from almanac.sky.timescales import days_of

Pair = tuple[float, float]  # Dusk and dawn, in UTC days.

_COLUMNS = {
    **dict.fromkeys(("dusk", "sunset", "set", "evening"), "dusk"),
    **dict.fromkeys(("dawn", "sunrise", "rise", "morning"), "dawn"),
}
_REMARKS = {
    "two-latitudes": "two latitudes fit, and both are given",
    "no-latitude": "so near an equinox latitude cannot be had; only longitude is given",
    "no-fit": "no place has such a night at this zenith angle; check the times and the angle",
}


def checked_pair(dusk_utc_days: float, dawn_utc_days: float) -> Pair:
    if not 0 < abs(dawn_utc_days - dusk_utc_days) < 1:
        raise InputError("dusk and dawn must differ, and by less than 24 hours; check their dates")
    return dusk_utc_days, dawn_utc_days


def _split_bare(line: str) -> dict[str, str]:
    cells = re.split(r"\s*[,;\t]\s*|\s+(?=\d{4}-)", line.rstrip(",;"), maxsplit=1)
    return dict(zip(("dusk", "dawn"), cells, strict=False))


def read_pairs(path: Path, zone: str) -> list[Pair]:
    pairs, parse = [], partial(parse_moment, zone=zone)
    for row in read_log(path, _COLUMNS, ("dusk", "dawn"), _split_bare):
        dusk_days, dawn_days = (days_of(cell(row, key, parse)) for key in ("dusk", "dawn"))
        try:
            pairs.append(checked_pair(dusk_days, dawn_days))
        except InputError as error:
            raise row.error("dawn", str(error)) from None
    return pairs


def locate_records(
    sun: Body, pairs: list[Pair], zenith_deg: float, timing_error_s: float
) -> Records:
    rows: list[list[Value]] = []
    statuses: Counter[str] = Counter()
    for pair in pairs:
        fixes = locate(sun, *pair, zenith_deg, timing_error_s)
        statuses[fixes[0].status] += 1
        rows += [
            [*utc_texts(np.array(pair)), fix.status, *numbers(np.array(fix[1:]), 4)]
            for fix in fixes
        ]
    for status, remark in _REMARKS.items():
        if statuses[status]:
            warn(f"{statuses[status]} of {len(pairs)} pairs: " * (len(pairs) > 1) + remark)
    return Records(["dusk", "dawn", *Fix._fields], rows)
