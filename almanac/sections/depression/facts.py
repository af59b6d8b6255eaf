"""What the explanation says of the twilight table, with a worked example."""

from datetime import timedelta
from typing import Any

import numpy as np

from almanac.book.context import PageContext
from almanac.book.grids import head_marks
from almanac.book.wording import digits
from almanac.sections.depression.options import DepressionOptions
from almanac.sections.depression.pages import conventions, days_down, make_pairs, sunrise_angle
from almanac.sections.heights.options import HeightsOptions
from almanac.sections.heights.pages import shadow_convention


def facts(context: PageContext) -> dict[str, Any]:
    """The values that the explanation of the twilight table needs, with its worked example."""
    words, config, angles = context.words, context.config, context.config.angles
    by_size = sorted(zip(angles.values_deg, digits.angle_labels(angles), strict=True))
    has_shadow = config.options(DepressionOptions).shadow_height
    return {
        "measure": words(f"{angles.measure}.name"),
        "limb": words(f"limbs.{angles.limb}"),
        "angles": [label for _, label in by_size],
        "conventions": conventions(context),
        "has_sunrise": sunrise_angle(context) is not None,
        "shadow": shadow_convention(words, config.options(HeightsOptions)) if has_shadow else "",
        "example": _example(context),
    }


def _example(context: PageContext) -> dict[str, Any] | None:
    """The values of the worked example, which shows how to read and interpolate the table.

    The example uses one entry and the entry of a nearby angle. None if no angle is ever crossed.
    """
    angles, calc, pairs = context.config.angles, context.calc, make_pairs(context)
    for event in ("evening", "morning"):
        passages = pairs.events[event]
        is_crossed = ~np.isnan(passages.utc_days)
        if not is_crossed.any():
            continue
        # A day with many crossings, where they are far from grazing; an angle near 6°.
        day = int(np.argmax(is_crossed.sum(axis=1)))
        crossed = np.flatnonzero(is_crossed[day]).tolist()
        first, *others = sorted(crossed, key=lambda index: abs(angles.altitudes_deg[index] + 6))
        near = [i for i in others[:1] if abs(angles.values_deg[i] - angles.values_deg[first]) <= 1]
        chosen, row, clock = [first, *near], slice(day, day + 1), pairs.clock()
        utc_days, labels = passages.utc_days[row, chosen], digits.angle_labels(angles)
        cells = clock.cells(utc_days, row, pairs.precision)
        cells += clock.cells(utc_days.mean(axis=1), row, context.coarse_precision)
        later = head_marks.usual_dates_later(
            clock.cells(passages.utc_days[row], row, pairs.precision)
        )
        if later and (not pairs.heads_may_date or days_down(context)):
            later = 0
        *cells, halfway = (head_marks.counted_from(cell, later) for cell in cells)
        marks = clock.marks_key(cells[0])
        if later:
            column_date = context.words.full_date(calc.dates[day] + timedelta(later))
            marks.insert(0, context.words("dated_example", date=column_date))
        return {
            "event": event,
            "date": (calc.next_dates if pairs.by_night and event == "morning" else calc.dates)[day],
            "angles": [labels[index] for index in chosen],
            "cells": cells,
            "marks": " ".join(marks),
            "azimuth": digits.azimuth(passages[row].azimuth_deg(calc.site, calc.sun)[0, first], 0),
            "halfway_angle": digits.label(sum(angles.values_deg[i] for i in chosen) / len(chosen)),
            "halfway": halfway,
        }
    return None
