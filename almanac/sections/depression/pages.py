"""The pages of the twilight table."""

from fractions import Fraction
from functools import partial

import numpy as np

from almanac.book import daily, fields
from almanac.book.context import PageContext
from almanac.book.grids.days_down import DaysDown, Extra
from almanac.book.grids.pairs import Pairs, paired
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.config.angles import Angles
from almanac.events.search import Bools
from almanac.layout.model import ABOVE, BELOW, Column, Page, Row, Table
from almanac.sections.depression import figures
from almanac.sections.depression.across import Across
from almanac.sections.depression.options import DepressionOptions
from almanac.sky import atmosphere

_BOLD_ALTITUDES_DEG = (0, -6, -12, -18)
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


def _names(context: PageContext) -> list[str]:
    words, angles = context.words, context.config.angles
    names = [words(f"{angles.measure}.angle", angle=label) for label in digits.angle_labels(angles)]
    if (sunrise := sunrise_angle(context)) is not None:
        names[sunrise] = words("sunrise_head")
    for index, km in enumerate(_shadow_cells(context)):
        if km:
            names[index] += "\n" + words("shadow_head", height=km)
    return names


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
    if (sunrise := sunrise_angle(context)) is not None:
        angle = words(f"{angles.measure}.angle", angle=digits.angle_labels(angles)[sunrise])
        notes.append(words("sunrise_key", angle=angle))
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
        _names(context),
        legend,
        partial(_describe, context),
    )


def _group_size(angles: Angles) -> int:
    """The number of rows in a group, chosen so that a group begins at every 6° if possible."""
    step = abs(angles.increment_deg or Fraction(7))
    return next((size for size in (5, 6, 4, 3) if 6 % (size * step) == 0), 5)


def _stub(context: PageContext) -> Table:
    words, angles = context.words, context.config.angles
    labels, group = digits.labels(angles.values_deg), _group_size(angles)
    columns = [Column((words(f"{angles.measure}.head"),), "°", max(labels, key=len))]
    by_column = [labels]
    if shadows := _shadow_cells(context):
        by_column.append(shadows)
        columns.append(Column((words("heads.shadow_height_km"),), "km", max(shadows, key=len)))
    steps = angles.values_deg[0] / angles.increment_deg if angles.increment_deg else Fraction()
    first = int(steps) * (1 if angles.values_deg[-1] >= angles.values_deg[0] else -1)
    has_bold = len(labels) > _MOST_ANGLES_DOWN and angles.is_geometric
    rows = [
        Row(cells, has_bold and altitude in _BOLD_ALTITUDES_DEG, (first + index) % group == 0)
        for index, (altitude, *cells) in enumerate(
            zip(angles.altitudes_deg, *by_column, strict=True)
        )
    ]
    return Table(columns, rows)


def _extras(pairs: Pairs) -> list[Extra]:
    calc, words = pairs.context.calc, pairs.context.words
    course = {key: each.printed(words) for key, each in calc.figures(daily.course).items()}
    transit_key = words("transit_key") if pairs.by_night else ""
    extras: list[Extra] = [
        ([daily.transit(calc, pairs.precision).printed(words)], transit_key),
        ([course["highest"], course["lowest"]], words("course_key")),
        ([course["declination"]], ""),
    ]
    if len(pairs.names) > 1:
        return extras
    azimuths = [
        fields.number(
            event, passages.azimuth_deg(calc.site, calc.sun)[:, 0], 4, fields.AZIMUTH, "azimuth"
        )
        for event, passages in pairs.events.items()
    ]
    return [([each.printed(words) for each in azimuths], ""), *extras]


def days_down(context: PageContext) -> DaysDown | None:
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
    if down := days_down(context):
        return down.pages()
    return Across(make_pairs(context), _stub(context), _group_size(context.config.angles)).pages()
