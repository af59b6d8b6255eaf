"""The pages of the twilight table."""

from functools import partial

import numpy as np

from almanac.book import daily, fields
from almanac.book.context import PageContext
from almanac.book.grids.days_down import DaysDown
from almanac.book.grids.monthly import Panel
from almanac.book.grids.pairs import Limit, Pairs, paired
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.config.angles import Angles
from almanac.events.search import Bools
from almanac.layout.model import ABOVE, BELOW, Column, Page, Row, Table
from almanac.sections.depression import figures
from almanac.sections.depression.across import Across
from almanac.sections.depression.options import DepressionOptions
from almanac.sky import atmosphere

_BOLD_ALTITUDES_DEG = {0: "horizon", -6: "civil", -12: "nautical", -18: "astronomical"}
_MOST_ANGLES_DOWN = 8  # For `auto`, which also wants them on two pages at the most.


def sunrise_angle(context: PageContext) -> int | None:
    """The index of the angle that is the almanacs' sunrise and sunset; None if there is none.

    That is 50′ down, to within 0.0004°, for a geometric angle and a horizon without dip.
    """
    angles = context.config.angles
    if not angles.is_geometric or context.calc.horizon.dip_deg:
        return None
    near = (i for i, altitude in enumerate(angles.altitudes_deg) if abs(altitude + 50 / 60) < 4e-4)
    return next(near, None)


def _shadow_cells(context: PageContext) -> list[str]:
    """The printed height of the shadow in km at each angle; empty without `shadow_height`."""
    if not context.config.options(DepressionOptions).shadow_height:
        return []
    heights_km = context.calc.figures(figures.compute).shadow_heights_km
    return ["" if np.isnan(km) else digits.fixed(km, 1) for km in heights_km]


def sunrise_note(context: PageContext) -> str:
    """The sentence that names the angle of sunrise and sunset; empty if the table lacks it."""
    words, angles = context.words, context.config.angles
    if (sunrise := sunrise_angle(context)) is None:
        return ""
    angle = words(f"{angles.measure}.angle", angle=digits.angle_labels(angles)[sunrise])
    return words("sunrise_key", angle=angle)


def _limits(context: PageContext) -> list[Limit]:
    words, angles = context.words, context.config.angles
    limits = [
        Limit(float(size_deg), f"{label}°", words(f"{angles.measure}.angle", angle=label))
        for size_deg, label in zip(angles.values_deg, digits.angle_labels(angles), strict=True)
    ]
    if (sunrise := sunrise_angle(context)) is not None:
        head = words("sunset_head" if context.config.book.pairing == "night" else "sunrise_head")
        limits[sunrise] = limits[sunrise]._replace(head=head, note=sunrise_note(context))
    for index, km in enumerate(_shadow_cells(context)):
        if km:
            head = f"{limits[index].head}\n{words('shadow_head', height=km)}"
            limits[index] = limits[index]._replace(head=head)
    return limits


def conventions(context: PageContext) -> list[str]:
    """The sentences that say what the angles are measured from and to."""
    words, angles, site = context.words, context.config.angles, context.calc.site
    is_refracted, notes = angles.refraction == "standard", []
    notes.append(words("apparent" if is_refracted else "geometric"))
    if is_refracted and (site.pressure_hpa, site.temperature_c) != (1010, 10):
        air = {"pressure": site.pressure_hpa, "temperature": site.temperature_c}
        notes.append(words("own_air", **{name: digits.label(v) for name, v in air.items()}))
    if angles.dip and (dip_deg := context.calc.horizon.dip_deg):
        dip, refracted = (
            digits.fixed(60 * d, 1) for d in (atmosphere.sextant_dip_deg(site), dip_deg)
        )
        notes.append(words("dipped", dip=dip, refracted=refracted))
    return notes


def _describe(context: PageContext, above: Bools, below: Bools) -> str:
    angles = context.config.angles
    labelled = list(zip(angles.altitudes_deg, digits.angle_labels(angles), strict=True))
    under = [each for each, stays in zip(labelled, above, strict=True) if stays]
    over = [each for each, stays in zip(labelled, below, strict=True) if stays]
    if under and over:
        entry = "between"
    elif under:
        entry = "above"
    else:
        entry = "below"
    low, high = max(under, default=(0, ""))[1], min(over, default=(0, ""))[1]
    return context.words(f"{angles.measure}.{entry}", low=low, high=high)


def make_pairs(context: PageContext) -> Pairs:
    """The twilight table's crossings, paired by day or night, with their heads and legend."""
    words, config, measure = context.words, context.config, context.config.angles.measure
    legend = Legend(
        words(f"{measure}.subject", limb=words(f"limbs.{config.angles.limb}")),
        conventions(context),
        {ABOVE: words(f"{measure}.stays_above"), BELOW: words(f"{measure}.stays_below")},
    )
    return Pairs(
        context,
        paired(context, context.calc.figures(figures.compute).events),
        config.book.pairing == "night",
        config.precision,
        _limits(context),
        legend,
        partial(_describe, context),
    )


def _group_starts(angles: Angles) -> list[bool]:
    """For each angle, whether it begins a group of rows. One begins at every 6° if possible."""
    begins = {value: index % 5 == 0 for index, value in enumerate(angles.listed_deg)}
    for each in angles.ranges:
        size = next((size for size in (5, 6, 4, 3) if 6 % (size * each.step_deg) == 0), 5)
        for index, value in enumerate(each.values_deg, int(each.from_deg / each.step_deg)):
            begins[value] = index % size == 0 or value == each.from_deg
    return [begins[value] for value in angles.values_deg]


def _bold_note(context: PageContext, angles: list[int]) -> str:
    """The sentence that says what these bold angles are."""
    words, altitudes_deg = context.words, [context.config.angles.altitudes_deg[n] for n in angles]
    names = [name for altitude, name in _BOLD_ALTITUDES_DEG.items() if altitude in altitudes_deg]
    limits = [words("bold.horizon")] if "horizon" in names else []
    if twilights := [words(f"bold.{name}") for name in names if name != "horizon"]:
        entry = "bold.limits" if twilights[1:] else "bold.limit"
        limits.append(words(entry, names=words.listed(twilights)))
    return words("bold_key", limits=words.listed(limits))


def stub(context: PageContext) -> Table:
    """The left columns of a page with the days across: the angles, and any shadow heights."""
    words, angles = context.words, context.config.angles
    labels = digits.labels(angles.values_deg)
    columns = [Column((words(f"{angles.measure}.head"),), "°", max(labels, key=len))]
    by_column = [labels]
    if shadows := _shadow_cells(context):
        by_column.append(shadows)
        columns.append(Column((words("heads.shadow_height_km"),), "km", max(shadows, key=len)))
    has_bold = len(labels) > _MOST_ANGLES_DOWN and angles.is_geometric
    rows = [
        Row(cells, has_bold and altitude in _BOLD_ALTITUDES_DEG, begins)
        for altitude, begins, *cells in zip(
            angles.altitudes_deg, _group_starts(angles), *by_column, strict=True
        )
    ]
    return Table(columns, rows)


def _extras(pairs: Pairs) -> list[Panel]:
    calc, words = pairs.context.calc, pairs.context.words
    course = daily.course_columns(calc, words)
    extras: list[Panel] = [
        [daily.transit(calc, pairs.precision).printed(words)],
        [course["highest"], course["lowest"]],
        [course["declination"]],
    ]
    if len(pairs.limits) > 1:
        return extras
    azimuths = [
        fields.number(
            event, passages.azimuth_deg(calc.site, calc.sun)[:, 0], 4, fields.AZIMUTH, "azimuth"
        )
        for event, passages in pairs.events.items()
    ]
    return [[each.printed(words) for each in azimuths], *extras]


def _days_down(context: PageContext) -> DaysDown | None:
    """The layout with a line for each date, or None if `book.layout` leads to days across."""
    angles, layout = context.config.angles, context.config.book.layout
    if layout == "days-down" or (layout == "auto" and len(angles.values_deg) <= _MOST_ANGLES_DOWN):
        pairs = make_pairs(context)
        down = DaysDown(pairs, _extras(pairs))
        if layout == "days-down" or len(down.sheets) <= 2:
            return down
    return None


def pages(context: PageContext) -> list[Page]:
    """The twilight table's pages, with the days down or across."""
    if down := _days_down(context):
        return down.pages()
    return Across(make_pairs(context), stub(context), partial(_bold_note, context)).pages()
