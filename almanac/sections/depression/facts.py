"""What the explanation says of the twilight table, with a worked example."""

from typing import Any

import numpy as np

from almanac.book.context import PageContext
from almanac.book.wording import digits
from almanac.sections.depression.options import DepressionOptions
from almanac.sections.depression.pages import conventions, make_pairs, sunrise_note
from almanac.sections.heights.options import HeightsOptions
from almanac.sections.heights.pages import shadow_convention

_MOST_RANGES, _MOST_LISTED = 3, 8  # The title page names no more than these.


def _angles_in_words(context: PageContext, extent: str) -> str:
    """The table's angles for the title page: its ranges, its list, or their count and extent."""
    words, angles = context.words, context.config.angles
    if len(angles.ranges) > _MOST_RANGES or len(angles.listed_deg) > _MOST_LISTED:
        return words("angles.counted", count=len(angles.values_deg), extent=extent)
    named = [f"{digits.label(value)}°" for value in angles.listed_deg]
    for each in angles.ranges:
        sizes_deg = each.from_deg, each.values_deg[-1], abs(each.step_deg)
        first, last, step = (f"{digits.label(size_deg)}°" for size_deg in sizes_deg)
        named.append(
            first if first == last else words("angles.range", first=first, last=last, step=step)
        )
    return words.listed(named)


def facts(context: PageContext) -> dict[str, Any]:
    """The values that the explanation of the twilight table needs, with its worked example."""
    words, config, angles = context.words, context.config, context.config.angles
    by_size = sorted(zip(angles.values_deg, digits.angle_labels(angles), strict=True))
    has_shadow = config.options(DepressionOptions).shadow_height
    first, last = (f"{digits.label(by_size[end][0])}°" for end in (0, -1))
    extent = first if first == last else words("range", first=first, last=last)
    measure = words(f"{angles.measure}.name")
    return {
        "measure": measure,
        "on_the_title_page": words(
            "angles.sentence", measure=measure, angles=_angles_in_words(context, extent)
        ),
        "in_the_contents": f"{measure} {extent}",
        "is_near_a_pole": context.is_near_a_pole,
        "limb": words(f"limbs.{angles.limb}"),
        "angles": [label for _, label in by_size],
        "conventions": [*conventions(context), *filter(None, [sunrise_note(context)])],
        "has_sunrise": bool(sunrise_note(context)),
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
        *cells, halfway = cells
        marks = clock.repeat_key(cells[0])
        if cells[0].rstrip("*")[-1] in "†‡":
            its_date = context.words.full_date(clock.dated(utc_days[0, 0], pairs.precision)[0])
            marks.insert(0, context.words("marked_example", date=its_date))
        return {
            "event": event,
            "night": calc.dates[day] if pairs.by_night else None,
            "date": (calc.next_dates if pairs.by_night and event == "morning" else calc.dates)[day],
            "angles": [labels[index] for index in chosen],
            "cells": cells,
            "marks": " ".join(marks),
            "azimuth": digits.azimuth(passages[row].azimuth_deg(calc.site, calc.sun)[0, first], 0),
            "halfway_angle": digits.label(sum(angles.values_deg[i] for i in chosen) / len(chosen)),
            "halfway": halfway,
        }
    return None
