"""The eclipses of the period, as seen from the station."""

from datetime import date

import numpy as np

from almanac.book import fields, results
from almanac.book.calculation import Calculation
from almanac.book.fields import Field
from almanac.book.results import DataColumn, Results
from almanac.events.eclipses.local import LocalEclipse
from almanac.events.eclipses.worldwide import eclipses
from almanac.sky.fit import Floats
from almanac.sky.observer import view


def _nearby(calc: Calculation) -> list[LocalEclipse]:
    """The eclipses of the period and a margin, as the last night reaches beyond the last date."""
    noons_days, scales = calc.nights.noons_utc_days, calc.sun.scales
    return [
        LocalEclipse(calc.site, scales, e)
        for e in eclipses(scales, noons_days[0] - 2, noons_days[-1] + 2)
    ]


def _date(calc: Calculation, eclipse: LocalEclipse) -> date:
    return calc.clock.moment(eclipse.greatest_utc_days).date()


def between(calc: Calculation, start: date, end: date) -> list[LocalEclipse]:
    """The eclipses, seen or not, that are greatest from `start` to `end` by the book's clock."""
    return [each for each in calc.figures(_nearby) if start <= _date(calc, each) <= end]


def to_be_marked(calc: Calculation) -> list[LocalEclipse]:
    """The eclipses visible from the station, for other sections to mark.

    The list is empty if the book has no section `eclipses`. An eclipse may lie up to two days
    outside the period's nights.
    """
    if "eclipses" not in calc.config.book.sections:
        return []
    return [each for each in calc.figures(_nearby) if each.is_seen]


def in_phenomena(calc: Calculation, start: date, end: date) -> list[LocalEclipse]:
    """The eclipses of a year that are listed with the phenomena, in place of pages of their own.

    All of the year's eclipses are listed there if the book has both sections and the station sees
    at most penumbral eclipses. Otherwise the list is empty.
    """
    if not {"eclipses", "phenomena"} <= set(calc.config.book.sections):
        return []
    found = between(calc, start, end)
    return [] if any(each.is_seen and each.kind != "penumbral" for each in found) else found


def figures_at(eclipse: LocalEclipse, utc_days: Floats) -> dict[str, Field]:
    """The fields of the eclipsed body's altitude, azimuth and cover at these instants.

    Altitudes are true ones, of the centre. The Moon's magnitude and obscuration are umbral.
    """
    seen, discs = view(eclipse.site, eclipse.body, utc_days), eclipse.discs(utc_days)
    # Where the Sun's eclipse is not seen, its discs mean nothing.
    known = np.nan if eclipse.is_solar and not eclipse.is_seen else 1
    magnitude = fields.decimal("−0.000")
    return fields.by_key(
        fields.number("altitude_deg", seen.altitude_deg, 4, fields.decimal("+00.0", "°")),
        fields.number("azimuth_deg", seen.azimuth_deg.round(4) % 360, 4, fields.AZIMUTH),
        fields.number("magnitude", known * discs.magnitude(discs.cover_rad), 4, magnitude),
        fields.number(
            "obscuration", known * discs.obscuration, 4, fields.decimal("100.0", "%", scale=100)
        ),
        fields.number("penumbral_magnitude", discs.magnitude(discs.penumbra_rad), 4, magnitude),
    )


def _rows(calc: Calculation, eclipse: LocalEclipse) -> dict[str, DataColumn]:
    contacts = eclipse.contacts if eclipse.is_seen else {"max": eclipse.greatest_utc_days}
    utc_days, count = np.array(list(contacts.values())), len(contacts)
    return {
        "date": results.dates([_date(calc, eclipse)], count),
        "body": results.words([eclipse.eclipse.body] * count),
        "kind": results.words([eclipse.kind] * count),
        "contact": results.words(list(contacts)),
        "utc": results.times(utc_days),
        "local": results.local_times(calc.clock, utc_days),
        **{key: field.data() for key, field in figures_at(eclipse, utc_days).items()},
        "global_kind": results.words([eclipse.eclipse.kind] * count),
    }


def section_results(calc: Calculation) -> Results:
    """The eclipses' data: a row for each contact, or only for the maximum if it is not visible."""
    if found := between(calc, calc.config.period.start, calc.config.period.end):
        return results.joined([_rows(calc, each) for each in found])
    # The columns are the same without rows, so the first eclipse of 2000 may give them.
    any_eclipse = LocalEclipse(calc.site, calc.sun.scales, eclipses(calc.sun.scales, 0, 30)[0])
    return results.joined([_rows(calc, any_eclipse)], results.NO_ROWS)
