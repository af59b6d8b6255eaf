"""Sunrise and sunset at heights above the station (Woolf 1968)."""

from typing import NamedTuple

import numpy as np

from almanac.events import shadow
from almanac.events.days import Passages
from almanac.sections.job import Job
from almanac.sections.records import Records, crossing_rows, label_number
from almanac.sky.fit import Floats


class Heights(NamedTuple):
    """Passages are [day, height], with the day after the period as a last row."""

    morning: Passages
    evening: Passages
    depressions_deg: Floats


def compute(job: Job) -> Heights:
    options = job.config.heights
    depressions_deg = shadow.depression_deg(np.array(options.heights_km), options)
    return Heights(*job.days.crossings(-depressions_deg), depressions_deg)


def records(job: Job) -> Records:
    table = job.figures(compute)
    labels = [label_number(height_km) for height_km in job.config.heights.heights_km]
    events = {"morning": table.morning, "evening": table.evening}
    return Records(
        ["date", "event", "height_km", "status", "utc", "local"],
        crossing_rows(job.clock, job.dates, labels, events, azimuths=False),
    )
