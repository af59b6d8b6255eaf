"""The bands of the year's chart: for each night, when the sky is darker than each limit."""

from typing import NamedTuple

import numpy as np

from almanac.events import spans
from almanac.events.seasons import Event, moon_illumination, moon_phases
from almanac.sections.job import Job, midnights_days
from almanac.sections.records import Records, Value, utc_texts
from almanac.sky.fit import Floats

# Each band lies within those before it.
BANDS = ("sun_down", "below_civil", "below_nautical", "below_astronomical", "moonlit_night")


class Chart(NamedTuple):
    centre_h: int  # The whole hour of the clock nearest to the middle of the night.
    zeros_days: Floats  # For each night, the clock's reading from which its hours are counted.
    edges_utc_days: Floats  # Each night runs from one to the next, twelve hours off the centre.
    bands: dict[str, list[list[tuple[float, float]]]]  # Spans of UTC days for each night.
    moon_illumination: Floats
    phases: list[Event]


def compute(job: Job) -> Chart:
    middles_days = job.days.noons_utc_days[:-1] + 0.5
    readings_days = job.clock.reading_days(middles_days)
    # From the readings, not the dates, which may skip at the date line.
    hours = (readings_days - midnights_days(job.dates)) * 24
    centre_h = round(float(np.angle(np.exp(2j * np.pi * hours / 24).mean())) * 12 / np.pi)
    zeros_days = np.rint(readings_days - centre_h / 24 - 0.5) + 0.5
    starts_days = np.append(zeros_days, zeros_days[-1] + 1) + centre_h / 24 - 0.5
    edges_days = job.clock.utc_days(starts_days)
    darker = [job.days.track.below(altitude_deg) for altitude_deg in job.sky_limits_deg]
    moonlit = spans.overlap(darker[-1], spans.complement(job.moon_down_utc_days))
    return Chart(
        centre_h,
        zeros_days,
        edges_days,
        {name: spans.cut(s, edges_days) for name, s in zip(BANDS, [*darker, moonlit], strict=True)},
        moon_illumination(job.sun, middles_days),
        moon_phases(job.sun, edges_days[0], edges_days[-1]),
    )


def records(job: Job) -> Records:
    chart = job.figures(compute)
    rows: list[list[Value]] = [
        [day.isoformat(), band, *utc_texts(np.array(span)), round(spans.hours([span]), 4)]
        for night, day in enumerate(job.dates)
        for band in BANDS
        for span in chart.bands[band][night]
    ]
    return Records(["date", "band", "begin", "end", "hours"], rows)
