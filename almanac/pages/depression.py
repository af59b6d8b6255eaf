"""The pages of the depression table."""

from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from almanac.config.angles import Angles
from almanac.events.search import Bools
from almanac.pages import daily, monthly, quiet, wording
from almanac.pages.across import Across
from almanac.pages.desk import Desk
from almanac.pages.model import ABOVE, BELOW, Column, Page, Row, Table
from almanac.pages.monthly import Panel
from almanac.pages.pairs import Pairs, Side
from almanac.sections import depression
from almanac.sky.atmosphere import dip_deg

TITLE = "Twilight"
MEASURES = {"depression": "depression", "altitude": "altitude", "zenith": "zenith angle"}
LIMBS = {"centre": "centre", "upper": "upper limb", "lower": "lower limb"}
_STUB_HEADS = {"depression": "Depres-\nsion", "altitude": "Altitude", "zenith": "Zenith\nangle"}
_BOLD_ALTITUDES_DEG = (0, -6, -12, -18)
_MOST_ANGLES_DOWN = 8  # For `auto`, which also wants them on two pages at the most.


def _pairs(desk: Desk) -> Pairs:
    table = desk.job.figures(depression.compute)
    return Pairs.of(
        desk, table.morning, table.evening, ("Morning", "Evening"), desk.config.precision
    )


def _shadow_cells(desk: Desk) -> list[str]:
    heights_km = desk.job.figures(depression.compute).shadow_heights_km
    return ["" if np.isnan(km) else wording.fixed(km, 1) for km in heights_km]


def _group_size(angles: Angles) -> int:
    """So that every sixth degree begins a group, where the step allows."""
    step = abs(angles.increment_deg or Fraction(7))
    return next((size for size in (5, 4, 6, 3) if 6 % (size * step) == 0), 5)


def _stub(desk: Desk) -> Table:
    angles, group = desk.config.angles, _group_size(desk.config.angles)
    labels = wording.labels(angles.values_deg)
    columns = [Column((_STUB_HEADS[angles.measure],), "°", max(labels, key=len))]
    by_column = [labels]
    if desk.config.depression.shadow_height:
        by_column.append(_shadow_cells(desk))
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


def convention(desk: Desk) -> str:
    angles = desk.config.angles
    text = "Angles are geometric: no refraction."
    if angles.refraction == "standard":
        text = "Angles are apparent: with refraction, which fades out by 6° below the horizon."
    if angles.dip and dip_deg(desk.job.site):
        dip = wording.fixed(dip_deg(desk.job.site) * 60, 1)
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


def _azimuths(desk: Desk, sides: tuple[Side, Side]) -> Panel:
    """Of a table with one angle."""

    def cells(days: slice) -> list[list[str]]:
        found = [s.passages[days].azimuth_deg(desk.job.site, desk.job.sun).ravel() for s in sides]
        return [["" if np.isnan(a) else wording.azimuth(a, 1) for a in side] for side in found]

    return Panel([Column(("Azimuth", side.head), "°", "000.0") for side in sides], cells)


def _arrange_down(desk: Desk, pairs: Pairs) -> list[list[Panel]]:
    angles = desk.config.angles
    heads = [
        f"{MEASURES[angles.measure].capitalize()} {label}°"
        for label in wording.angle_labels(angles)
    ]
    if desk.config.depression.shadow_height:
        shadows = [f"\nshadow {km} km" if km else "" for km in _shadow_cells(desk)]
        heads = [head + shadow for head, shadow in zip(heads, shadows, strict=True)]
    extras = [_azimuths(desk, pairs.sides)] if len(heads) == 1 else []
    return monthly.arrange(
        desk,
        monthly.date_panel(desk, nights=desk.config.book.pairing == "night"),
        [pairs.panel(head, index) for index, head in enumerate(heads)],
        [*extras, *daily.panels(desk, pairs.precision).values()],
    )


def pages(desk: Desk) -> list[Page]:
    angles, layout, pairs = desk.config.angles, desk.config.book.layout, _pairs(desk)
    measure = MEASURES[angles.measure]
    argument = f"{desk.dial.name} at which the Sun’s {LIMBS[angles.limb]} reaches each {measure}"
    symbols = f"{ABOVE}\u00a0The Sun stays above this {measure}. {BELOW}\u00a0It stays below."
    marks = pairs.marks | daily.transit_marks(desk, pairs.precision)
    night = "Evenings are of the first date, mornings of the second."
    key = desk.key(symbols, marks, night * (desk.config.book.pairing == "night"), convention(desk))
    few = len(angles.values_deg) <= _MOST_ANGLES_DOWN
    arranged = (
        _arrange_down(desk, pairs) if layout == "days-down" or (layout == "auto" and few) else []
    )
    if arranged and (layout == "days-down" or len(arranged) <= 2):
        heads = [column.heads for panel in arranged[0] for column in panel.columns]
        key += f" {daily.KEY}" * (("Altitude", "Lowest") in heads)
        leaves = monthly.month_pages(desk, TITLE, argument, key, arranged)
    else:
        stub = _stub(desk)
        if angles.is_geometric and any(row.bold for row in stub.rows):
            key += " Bold: the horizon and the limits of civil, nautical and astronomical twilight."
        across = Across(pairs, stub, _group_size(angles))
        leaves = across.leaves(TITLE, argument, f"{key} {daily.KEY}")
    return quiet.shrink(pairs, TITLE, leaves, partial(_describe, angles))


def example(desk: Desk) -> dict[str, Any] | None:
    """An entry of the table and the next angle's, to show reading and interpolation."""
    angles, job = desk.config.angles, desk.job
    table, precision = job.figures(depression.compute), desk.config.precision
    # With nights paired, the first morning is not printed.
    first_morning = int(desk.config.book.pairing == "night")
    for event, passages, first in (
        ("evening", table.evening, 0),
        ("morning", table.morning, first_morning),
    ):
        times_days = passages.utc_days[first : first + len(job.dates)]
        dates = job.next_dates if first else job.dates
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
        azimuth_deg = passages[first + day : first + day + 1].azimuth_deg(job.site, job.sun)
        return {
            "event": event,
            "date": dates[day],
            "angles": [labels[index] for index in chosen],
            "cells": desk.dial.cells(utc_days[None], [dates[day]], precision),
            "azimuth": wording.azimuth(azimuth_deg[0, chosen[0]], 0),
            "halfway_angle": wording.label(sum(angles.values_deg[i] for i in chosen) / len(chosen)),
            "halfway": desk.dial.cells(halfway_days, [dates[day]], desk.coarse_precision)[0],
        }
    return None
