"""The Sun's course through each day, which several tables print beside their times."""

from typing import NamedTuple

import numpy as np

from almanac.sections.common.calculation import Calculation
from almanac.sky.fit import Floats


class Daily(NamedTuple):
    transit_utc_days: Floats
    declination_deg: Floats  # At transit.
    highest_deg: Floats
    lowest_deg: Floats  # At the end of the day: in the night that follows.


def compute(calc: Calculation) -> Daily:
    days = calc.days
    return Daily(
        days.transits_utc_days[:-1],
        np.degrees(calc.sun.place(days.transits_utc_days[:-1]).declination_rad),
        days.altitude_deg(days.peaks_utc_days[:-1]),
        days.altitude_deg(days.bounds_utc_days[1:-1]),
    )
