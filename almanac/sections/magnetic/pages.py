"""The pages of the magnetic section: the field at the station, over the times of each night."""

from functools import partial
from typing import Any

import numpy as np

from almanac.book import fields
from almanac.book.context import PageContext
from almanac.book.grids.months_across import MonthsAcross
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.events.magnetic.field_drift import OPEN_BEYOND_DEG
from almanac.layout.model import ABOVE, BELOW, Page, Row, Table
from almanac.sections.magnetic import figures
from almanac.sections.magnetic.figures import DISTURBED_BEYOND_DEG
from almanac.sky import igrf
from almanac.sky.geodesy import Geodetic


def _elements(context: PageContext, days: slice) -> list[Table]:
    """The table of the magnetic field and the field line, for the middle date of a page.

    The field's direction is given at the ground.
    """
    calc, words = context.calc, context.words
    middle = (days.start + days.stop - 1) // 2
    row, site = slice(middle, middle + 1), calc.site
    at, ground = (
        calc.nights.middles_utc_days[row],
        Geodetic(site.latitude_deg, site.longitude_deg, site.elevation_m / 1000),
    )
    field_nt = igrf.MagneticField(float(at[0])).at(ground.vector_km)
    azimuth_deg, elevation_deg = ground.bearing(field_nt)
    zenith_deg = ground.bearing(field_nt if elevation_deg > 0 else -field_nt)
    nightly, found = calc.figures(figures.magnetic_fields), calc.figures(figures.compute)
    is_closed = np.isfinite(found.conjugate_latitude_deg[middle])
    degrees = fields.decimal("+000.0", "°")

    def one(
        key: str, value: float, form: fields.Form, group: str = ""
    ) -> tuple[fields.Field, slice]:
        return fields.number(key, np.array([value]), 3, form, group), slice(0, 1)

    chosen = [(nightly["magnetic_latitude_deg"], row)]
    if is_closed:
        chosen.append(one("l_value", found.drift.l_value(at)[0], fields.decimal("00.00")))
    chosen += [
        one("declination_deg", (azimuth_deg + 180) % 360 - 180, degrees, "field"),
        one("dip_deg", -elevation_deg, degrees, "field"),
        one("zenith_azimuth_deg", zenith_deg[0], fields.AZIMUTH, "zenith"),
        one("zenith_elevation_deg", zenith_deg[1], fields.decimal("00.0", "°"), "zenith"),
    ]
    if is_closed:
        chosen += [(nightly[f"conjugate_{key}_deg"], row) for key in ("latitude", "longitude")]
    cells = [field.cells(context.clock(), rows)[0] for field, rows in chosen]
    caption = words(
        "caption",
        date=words.full_date(calc.dates[middle]),
        height=digits.label(found.drift.height_km),
    )
    columns = [field.printed(words).column for field, _ in chosen]
    return [Table(columns, [Row(cells)], caption=caption, has_stub=False)]


def _cautions(context: PageContext) -> list[str]:
    words = context.words
    latitudes_deg = np.abs(context.calc.figures(figures.compute).latitude_deg)
    applies = {
        "open": latitudes_deg.max() > OPEN_BEYOND_DEG,
        "disturbed": (
            (latitudes_deg > DISTURBED_BEYOND_DEG) & (latitudes_deg <= OPEN_BEYOND_DEG)
        ).any(),
        "extrapolated": context.config.period.end.year >= igrf.LAST_YEAR,
    }
    return [words(f"cautions.{key}") for key, holds in applies.items() if holds]


def pages(context: PageContext) -> list[Page]:
    """The magnetic section's pages: each night's times, with several months across."""
    calc, words = context.calc, context.words
    keys = ["magnetic_midnight"]
    notes = [words("key")]
    if np.isfinite(calc.figures(figures.compute).conjugate_latitude_deg).any():
        keys += ["conjugate_sunset", "conjugate_sunrise"]
        notes.append(words("conjugate_key"))
    symbols = {ABOVE: words("stays_sunlit"), BELOW: words("stays_shaded")}
    legend = Legend(
        words("subject" if keys[1:] else "subject_open"), [*notes, *_cautions(context)], symbols
    )
    nightly = [calc.figures(figures.magnetic_fields)[key] for key in keys]
    table = MonthsAcross(context, nightly, legend, True, partial(_elements, context))
    return table.pages(list(context.months()))


def facts(context: PageContext) -> dict[str, Any]:
    """The values that the explanation of the magnetic section needs: the height, and cautions."""
    return {
        "height_km": context.calc.figures(figures.compute).drift.height_km,
        "cautions": _cautions(context),
    }
