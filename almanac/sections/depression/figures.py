"""The main table: when the Sun reaches each angle, morning and evening."""

from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation
from almanac.book.results import Results
from almanac.events import shadow
from almanac.events.crossings import true_altitudes_deg
from almanac.events.days import Passages
from almanac.sections.depression.options import DepressionOptions
from almanac.sections.heights.options import HeightsOptions
from almanac.sky.fit import Floats
from almanac.sky.limbs import LIMB_SIGNS

_MEAN_SEMIDIAMETER_DEG = 16 / 60


class DepressionTable(NamedTuple):
    """The Sun's crossings of each angle, and the height of the Earth's shadow at each.

    Passages are [day, angle], with the day after the period as a last row.
    """

    events: dict[str, Passages]  # Morning and evening.
    shadow_heights_km: Floats


def compute(calc: Calculation) -> DepressionTable:
    """The crossings of the book's angles, with the refraction, dip and limb that it asks for."""
    angles = calc.config.angles
    tabulated_deg = np.array(angles.altitudes_deg, dtype=np.float64)
    true_deg = true_altitudes_deg(calc.site, tabulated_deg, angles.refraction, angles.dip)
    limb = LIMB_SIGNS[angles.limb]
    heights_km = shadow.height_km(
        limb * _MEAN_SEMIDIAMETER_DEG - true_deg, calc.config.options(HeightsOptions).shadow
    )
    morning, evening = calc.days.crossings(true_deg, limb)
    return DepressionTable({"morning": morning, "evening": evening}, heights_km)


def section_results(calc: Calculation) -> Results:
    """The twilight table's data: a row for each date, angle and event, crossed or not."""
    table, altitudes_deg = calc.figures(compute), calc.config.angles.altitudes_deg
    columns, flat = results.crossing_columns(
        calc.clock, calc.dates, "altitude_deg", altitudes_deg, table.events
    )
    columns["azimuth_deg"] = results.directions(flat.azimuth_deg(calc.site, calc.sun), 4)
    if calc.config.options(DepressionOptions).shadow_height:
        heights_km = np.tile(table.shadow_heights_km.repeat(len(table.events)), len(calc.dates))
        columns["shadow_height_km"] = results.numbers(heights_km, 2)
    return Results(columns)
