"""Sunrise and sunset at heights above the station (Woolf 1968)."""

from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation
from almanac.book.results import Results
from almanac.events import shadow
from almanac.events.days import Passages
from almanac.sections.heights.options import HeightsOptions
from almanac.sky.fit import Floats


class Heights(NamedTuple):
    """Sunrise and sunset at each height, and the Sun's depression at the station at those times.

    Passages are [day, height], with the day after the period as a last row.
    """

    events: dict[str, Passages]  # Morning and evening.
    depressions_deg: Floats


def compute(calc: Calculation) -> Heights:
    """The instants at which the edge of the Earth's shadow passes each height over the station."""
    options = calc.config.options(HeightsOptions)
    depressions_deg = shadow.depression_deg(np.array(options.heights_km), options.shadow)
    morning, evening = calc.days.crossings(-depressions_deg)
    return Heights({"morning": morning, "evening": evening}, depressions_deg)


def section_results(calc: Calculation) -> Results:
    """The data of sunrise and sunset aloft: a row for each date, height and event."""
    heights_km, events = (
        calc.config.options(HeightsOptions).heights_km,
        calc.figures(compute).events,
    )
    columns, _ = results.crossing_columns(calc.clock, calc.dates, "height_km", heights_km, events)
    return Results(columns)
