"""Stretches of time in which several conditions hold, with what opens and closes each."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from almanac.events import spans
from almanac.sky.fit import Floats

PERIOD = "period"  # The cause of an edge at which only the search ends.


class Condition(NamedTuple):
    cause: str
    spans_utc_days: Floats  # In which it holds.


class Window(NamedTuple):
    begin_utc_days: float
    end_utc_days: float
    opened_by: str
    closed_by: str


def from_first_to_last(shallow: Floats, deep: Floats, *, opens_deep: bool) -> Floats:
    """Of each shallow span that holds a deep one, the part from its first deep beginning; or, if
    not `opens_deep`, the part up to its last deep end.
    """
    firsts = np.searchsorted(deep[:, 1], shallow[:, 0], side="right")
    stops = np.searchsorted(deep[:, 0], shallow[:, 1])
    reaches = firsts < stops
    if opens_deep:
        return np.stack([deep[firsts[reaches], 0], shallow[reaches, 1]], axis=1)
    return np.stack([shallow[reaches, 0], deep[stops[reaches] - 1, 1]], axis=1)


def windows(
    conditions: Sequence[Condition], first_utc_days: float, last_utc_days: float, least_days: float
) -> list[Window]:
    """Those at least so long, cut to the period only then. So the conditions must be known for
    `least_days` beyond it.
    """
    found = reduce(spans.overlap, (each.spans_utc_days for each in conditions))
    begins, ends = found.T
    found = found[
        (ends - begins >= least_days) & (ends > first_utc_days) & (begins < last_utc_days)
    ]
    found = np.clip(found, first_utc_days, last_utc_days)
    # An edge of the overlap is the very number that one of the conditions has there.
    causes = {at: cause for cause, own in reversed(conditions) for at in own.ravel().tolist()}
    return [
        Window(begin, end, causes.get(begin, PERIOD), causes.get(end, PERIOD))
        for begin, end in found.tolist()
    ]
