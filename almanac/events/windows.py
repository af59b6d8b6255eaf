"""Stretches of time in which several conditions hold, with what opens and closes each."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from almanac.events import spans
from almanac.sky.fit import Floats

PERIOD = "period"  # The cause of an edge at which only the search ends.


class Held(NamedTuple):
    """The spans in which one condition holds, with its name as the cause of an edge."""

    cause: str
    spans_utc_days: Floats


class Window(NamedTuple):
    """A stretch in which all conditions hold, with the cause that opens it and that closes it."""

    begin_utc_days: float
    end_utc_days: float
    opened_by: str
    closed_by: str


def from_first_to_last(shallow: Floats, deep: Floats, *, opens_deep: bool) -> Floats:
    """Each shallow span, cut to begin where the first deep span inside it begins.

    If `opens_deep` is false, each is instead cut to end where its last deep span ends. A shallow
    span that contains no deep span is left out.
    """
    firsts = np.searchsorted(deep[:, 1], shallow[:, 0], side="right")
    stops = np.searchsorted(deep[:, 0], shallow[:, 1])
    reaches = firsts < stops
    if opens_deep:
        return np.stack([deep[firsts[reaches], 0], shallow[reaches, 1]], axis=1)
    return np.stack([shallow[reaches, 0], deep[stops[reaches] - 1, 1]], axis=1)


def windows(
    conditions: Sequence[Held], first_utc_days: float, last_utc_days: float, least_days: float
) -> list[Window]:
    """The windows of a period in which all the conditions hold for at least `least_days`.

    A window is measured before it is cut to the period, so the conditions must be known for
    `least_days` beyond that.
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
