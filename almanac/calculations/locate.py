"""`almanac locate`: places from dusk and dawn instants (Hill and Braun)."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from almanac.calculations.twilight_log import Pair
from almanac.errors import warn
from almanac.events.locate import Fix, locate
from almanac.output.data.records import Records, Value, numbers, utc_texts
from almanac.sky.observer import Body
from almanac.sky.timescales import datetime_of

_REMARKS = {
    "two-latitudes": "two latitudes fit, and both are given",
    "no-latitude": "the latitude cannot be found so near an equinox; only the longitude is given",
    "no-fit": "no place has such a night at this zenith angle; check the times and the angle",
}


class _Place(NamedTuple):
    date: str
    utc_days: float
    longitude_deg: float


def _evening_date(dusk_utc_days: float, longitude_deg: float) -> str:
    """The ISO date of the mean noon before a dusk, at this longitude; for NaN, the UTC date."""
    if np.isnan(longitude_deg):
        return datetime_of(dusk_utc_days).date().isoformat()
    # A dusk follows noon by 0 to 12 hours, so six hours earlier is safely within its day.
    return datetime_of(dusk_utc_days + longitude_deg / 360 - 0.25).date().isoformat()


def _warn_of_swaps(places: list[_Place]) -> None:
    """Warns where the place jumps across the Earth, as it does if a dusk is taken for a dawn."""
    jumps = []
    for before, after in pairwise(places):
        jump_deg = abs((after.longitude_deg - before.longitude_deg + 180) % 360 - 180)
        if jump_deg > (90 if abs(after.utc_days - before.utc_days) < 3 else 165):
            jumps.append(after.date)
    if jumps:
        dates = ", ".join(jumps[:5])
        if len(jumps) > 5:
            dates += ", …"
        warn(
            f"the position jumps across the Earth on {dates}; "
            "check whether dusk and dawn are swapped there"
        )


def locate_records(
    sun: Body, pairs: list[Pair], zenith_deg: float, timing_error_s: float
) -> Records:
    """The rows of `almanac locate`: one for each pair of dusk and dawn, two if two latitudes fit.

    `zenith_deg` is the Sun's unrefracted zenith angle at both instants, and `timing_error_s` the
    uncertainty of each.
    """
    rows: list[list[Value]] = []
    places = []
    statuses: Counter[str] = Counter()
    for pair in pairs:
        fixes = locate(sun, *pair, zenith_deg, timing_error_s)
        statuses[fixes[0].status] += 1
        day = _evening_date(pair[0], fixes[0].longitude_deg)
        if np.isfinite(fixes[0].longitude_deg):
            places.append(_Place(day, pair[0], fixes[0].longitude_deg))
        rows += [
            [*utc_texts(np.array(pair)), fix.status, *numbers(np.array(fix[1:]), 4), day]
            for fix in fixes
        ]
    for status, remark in _REMARKS.items():
        if statuses[status]:
            share = f"{statuses[status]} of {len(pairs)} pairs: " if len(pairs) > 1 else ""
            warn(share + remark)
    _warn_of_swaps(places)
    return Records(["dusk", "dawn", *Fix._fields, "date"], rows)
