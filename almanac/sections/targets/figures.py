"""For each target and night: its rising, transit and setting, and its observable hours."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from almanac.book import fields, results
from almanac.book.calculation import Calculation
from almanac.book.fields import Field
from almanac.book.results import DataColumn, Results
from almanac.book.wording import digits
from almanac.events import spans
from almanac.events.targets import Courses, SkyAt, placed_and_clear
from almanac.sections.nights import figures as nights
from almanac.sections.targets.options import targets_of
from almanac.sections.targets.target import Target
from almanac.sky.fit import Floats

_HOURS = fields.Form(lambda hours: digits.fixed(hours, 1) if hours else "", "h", "00.0")


class TargetFigures(NamedTuple):
    """The figures of one target. Instants are UTC days, and spans are arrays as in `spans`."""

    target: Target
    up: Floats  # From rising to setting.
    transits: Floats
    transit_altitudes_deg: Floats
    placed: Floats  # In full night, high enough and clear of the skyline.
    observable: Floats  # The part of `placed` in which the Moon is not too close.
    hours: Floats  # Of `observable`, in each night.


def compute(calc: Calculation) -> list[TargetFigures]:
    """The figures of each target; empty if the config has none."""
    if not (targets := targets_of(calc.config)):
        return []
    courses, night, found = Courses(calc.moon_track), calc.sun_below_utc_days[-1], []
    for target in targets:
        course = courses.of(target.aim)
        placed, clear = placed_and_clear(
            course, target.lowest_deg, target.moon_away_deg, calc.moon_down_utc_days
        )
        observable = reduce(spans.overlap, (placed, clear, night))
        found.append(
            TargetFigures(
                target,
                course.up,
                *course.transits(),
                spans.overlap(placed, night),
                observable,
                calc.nights.hours(observable),
            )
        )
    return found


def _event_fields(calc: Calculation, found: TargetFigures) -> dict[str, Field]:
    """The fields of a target's rising, transit and setting, and of its hours."""
    rises, sets = (calc.nights.share_out(edges) for edges in found.up.T)
    edges = found.up.ravel()
    is_up = np.searchsorted(edges, calc.nights.middles_utc_days) % 2 == 1
    is_eventful = np.diff(np.searchsorted(edges, calc.nights.noons_utc_days)) > 0
    stays = np.where(is_eventful, "", np.where(is_up, "above", "below"))
    return fields.by_key(
        fields.events("rise", rises, stays),
        fields.events("transit", calc.nights.share_out(found.transits)),
        fields.events("set", sets, stays),
        fields.number("hours", found.hours, 4, _HOURS),
    )


def event_fields(calc: Calculation) -> dict[str, dict[str, Field]]:
    """For each target by its name, the fields of its rising, transit, setting and hours."""
    return {found.target.name: _event_fields(calc, found) for found in calc.figures(compute)}


def _transit_altitudes_deg(calc: Calculation, found: TargetFigures) -> Floats:
    """The altitude at each night's first transit; NaN where there is none."""
    firsts = np.searchsorted(found.transits, calc.nights.noons_utc_days)
    altitudes_deg = np.append(found.transit_altitudes_deg, np.nan)[firsts[:-1]]
    return np.where(np.diff(firsts) > 0, altitudes_deg, np.nan)


def section_results(calc: Calculation) -> Results:
    """The targets' data: a row for each night and target, by date and then as they are listed."""
    midnights_days, moon = calc.figures(nights.midnights), calc.figures(nights.moon_at_midnight)
    sky, count = SkyAt(calc.moon_track, midnights_days), len(calc.dates)
    sidereal_h, dates = nights.sidereal_hours(calc, midnights_days), results.dates(calc.dates)
    parts: list[dict[str, DataColumn]] = []
    for found in calc.figures(compute):
        name, view = found.target.name, sky.view(found.target.aim)
        own = calc.figures(event_fields)[name]
        ra_h, dec_deg = view.ra_hours_and_dec_deg(calc.site, sidereal_h)
        parts.append(
            {
                "date": dates,
                "target": results.WordColumn(np.zeros(count, np.intp), [name], is_name=True),
                **{key: own[key].data() for key in ("rise", "transit", "set")},
                "transit_altitude_deg": results.numbers(_transit_altitudes_deg(calc, found), 4),
                "hours": own["hours"].data(),
                "moon_separation_deg": results.numbers(view.separation_deg(moon), 4),
                "ra_hours": results.numbers(ra_h.round(7) % 24, 7),
                "dec_deg": results.numbers(dec_deg, 6),
            }
        )
    return results.joined(parts, np.arange(len(parts) * count).reshape(-1, count).T.ravel())
