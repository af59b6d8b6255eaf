"""The pages of the depression table."""

from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from almanac.config.angles import Angles
from almanac.events.search import Bools
from almanac.layout.model import ABOVE, BELOW, Column, Page, Row, Table
from almanac.sections.common import daily_pages as daily
from almanac.sections.common import monthly, wording
from almanac.sections.common import uneventful as quiet
from almanac.sections.common.context import PageContext
from almanac.sections.common.monthly import Panel
from almanac.sections.common.pairs import Pairs, Side
from almanac.sections.depression import figures as depression
from almanac.sections.depression.across import Across
from almanac.sections.depression.options import DepressionOptions
from almanac.sky.atmosphere import dip_deg

TITLE = "Twilight"
MEASURES = {"depression": "depression", "altitude": "altitude", "zenith": "zenith angle"}
LIMBS = {"centre": "centre", "upper": "upper limb", "lower": "lower limb"}
_STUB_HEADS = {"depression": "Depres-\nsion", "altitude": "Altitude", "zenith": "Zenith\nangle"}
_BOLD_ALTITUDES_DEG = (0, -6, -12, -18)
_MOST_ANGLES_DOWN = 8  # For `auto`, which also wants them on two pages at the most.


def _pairs(context: PageContext) -> Pairs:
    table = context.calc.figures(depression.compute)
    return Pairs.of(
        context, table.morning, table.evening, ("Morning", "Evening"), context.config.precision
    )


def _shadow_cells(context: PageContext) -> list[str]:
    heights_km = context.calc.figures(depression.compute).shadow_heights_km
    return ["" if np.isnan(km) else wording.fixed(km, 1) for km in heights_km]


def _group_size(angles: Angles) -> int:
    """So that every sixth degree begins a group, where the step allows."""
    step = abs(angles.increment_deg or Fraction(7))
    return next((size for size in (5, 4, 6, 3) if 6 % (size * step) == 0), 5)


def _stub(context: PageContext) -> Table:
    angles, group = context.config.angles, _group_size(context.config.angles)
    labels = wording.labels(angles.values_deg)
    columns = [Column((_STUB_HEADS[angles.measure],), "°", max(labels, key=len))]
    by_column = [labels]
    if context.config.options(DepressionOptions).shadow_height:
        by_column.append(_shadow_cells(context))
        columns.append(Column(("Shadow\nheight",), "km", max(by_column[1], key=len)))
    steps = angles.values_deg[0] / angles.increment_deg if angles.increment_deg else Fraction()
    first = int(steps) * (1 if angles.values_deg[-1] >= angles.values_deg[0] else -1)
    rows = [
        Row(
            cells, len(labels) > 8 and altitude in _BOLD_ALTITUDES_DEG, (first + index) % group == 0
        )
        for index, (altitude, *cells) in enumerate(
            zip(angles.altitudes_deg, *by_column, strict=True)
        )
    ]
    return Table(columns, rows)


def convention(context: PageContext) -> str:
    angles = context.config.angles
    text = "Angles are geometric: no refraction."
    if angles.refraction == "standard":
        text = "Angles are apparent: with refraction, which fades out by 6° below the horizon."
    if angles.dip and dip_deg(context.calc.site):
        dip = wording.fixed(dip_deg(context.calc.site) * 60, 1)
        text += f" They count from the visible horizon, {dip}′ below the true one."
    return text


def _describe(angles: Angles, stays_above: Bools) -> str:
    labels = dict(zip(angles.altitudes_deg, wording.angle_labels(angles), strict=True))
    under = [altitude for altitude, above in zip(labels, stays_above, strict=True) if above]
    over = [altitude for altitude in labels if altitude not in under]
    measure = MEASURES[angles.measure]
    limits = [f"above {measure}\u00a0{labels[max(under)]}°"] if under else []
    limits += [f"below {measure}\u00a0{labels[min(over)]}°"] if over else []
    return f"the Sun stays {' and '.join(limits)}, day and night. It crosses no angle of this table"


def _azimuths(context: PageContext, sides: tuple[Side, Side]) -> Panel:
    """Of a table with one angle."""

    def cells(days: slice) -> list[list[str]]:
        found = [
            s.passages[days].azimuth_deg(context.calc.site, context.calc.sun).ravel() for s in sides
        ]
        return [["" if np.isnan(a) else wording.azimuth(a, 1) for a in side] for side in found]

    return Panel([Column(("Azimuth", side.head), "°", "000.0") for side in sides], cells)


def _arrange_down(context: PageContext, pairs: Pairs) -> list[list[Panel]]:
    angles = context.config.angles
    heads = [
        f"{MEASURES[angles.measure].capitalize()} {label}°"
        for label in wording.angle_labels(angles)
    ]
    if context.config.options(DepressionOptions).shadow_height:
        shadows = [f"\nshadow {km} km" if km else "" for km in _shadow_cells(context)]
        heads = [head + shadow for head, shadow in zip(heads, shadows, strict=True)]
    extras = [_azimuths(context, pairs.sides)] if len(heads) == 1 else []
    return monthly.arrange(
        context,
        monthly.date_panel(context, nights=context.config.book.pairing == "night"),
        [pairs.panel(head, index) for index, head in enumerate(heads)],
        [*extras, *daily.panels(context, pairs.precision).values()],
    )


def pages(context: PageContext) -> list[Page]:
    angles, layout, pairs = context.config.angles, context.config.book.layout, _pairs(context)
    measure = MEASURES[angles.measure]
    argument = f"{context.dial.name} at which the Sun’s {LIMBS[angles.limb]} reaches each {measure}"
    symbols = f"{ABOVE}\u00a0The Sun stays above this {measure}. {BELOW}\u00a0It stays below."
    marks = pairs.marks | daily.transit_marks(context, pairs.precision)
    night = "Evenings are of the first date, mornings of the second."
    key = context.key(
        symbols, marks, night * (context.config.book.pairing == "night"), convention(context)
    )
    few = len(angles.values_deg) <= _MOST_ANGLES_DOWN
    arranged = (
        _arrange_down(context, pairs) if layout == "days-down" or (layout == "auto" and few) else []
    )
    if arranged and (layout == "days-down" or len(arranged) <= 2):
        heads = [column.heads for panel in arranged[0] for column in panel.columns]
        key += f" {daily.KEY}" * (("Altitude", "Lowest") in heads)
        leaves = monthly.month_pages(context, TITLE, argument, key, arranged)
    else:
        stub = _stub(context)
        if angles.is_geometric and any(row.bold for row in stub.rows):
            key += " Bold: the horizon and the limits of civil, nautical and astronomical twilight."
        across = Across(pairs, stub, _group_size(angles))
        leaves = across.leaves(TITLE, argument, f"{key} {daily.KEY}")
    return quiet.shrink(pairs, TITLE, leaves, partial(_describe, angles))


def example(context: PageContext) -> dict[str, Any] | None:
    """An entry of the table and the next angle's, to show reading and interpolation."""
    angles, calc = context.config.angles, context.calc
    table, precision = calc.figures(depression.compute), context.config.precision
    # With nights paired, the first morning is not printed.
    first_morning = int(context.config.book.pairing == "night")
    for event, passages, first in (
        ("evening", table.evening, 0),
        ("morning", table.morning, first_morning),
    ):
        times_days = passages.utc_days[first : first + len(calc.dates)]
        dates = calc.next_dates if first else calc.dates
        if not (found := np.argwhere(~np.isnan(times_days))).size:
            continue
        # A day with many crossings, where they are far from grazing; an angle near 6°.
        day = int(np.argmax((~np.isnan(times_days)).sum(axis=1)))
        crossed = found[found[:, 0] == day, 1].tolist()
        crossed.sort(key=lambda index: (abs(angles.altitudes_deg[index] + 6), index))
        near = [
            i
            for i in crossed[1:2]
            if abs(angles.values_deg[i] - angles.values_deg[crossed[0]]) <= 1
        ]
        chosen = crossed[:1] + near
        labels = wording.angle_labels(angles)
        utc_days = times_days[day, chosen]
        halfway_days = utc_days.mean(keepdims=True)
        azimuth_deg = passages[first + day : first + day + 1].azimuth_deg(calc.site, calc.sun)
        return {
            "event": event,
            "date": dates[day],
            "angles": [labels[index] for index in chosen],
            "cells": context.dial.cells(utc_days[None], [dates[day]], precision),
            "azimuth": wording.azimuth(azimuth_deg[0, chosen[0]], 0),
            "halfway_angle": wording.label(sum(angles.values_deg[i] for i in chosen) / len(chosen)),
            "halfway": context.dial.cells(halfway_days, [dates[day]], context.coarse_precision)[0],
        }
    return None
