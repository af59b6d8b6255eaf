"""For each target and night: its rising, transit and setting, and its observable hours."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from almanac.book import fields
from almanac.book.calculation import Calculation
from almanac.book.fields import Field
from almanac.book.records import Records, Value, numbers
from almanac.book.wording import digits
from almanac.events import spans
from almanac.events.targets import Course, Courses, SkyAt
from almanac.sections.nights import figures as nights
from almanac.sections.targets.options import targets_of
from almanac.sections.targets.target import Target
from almanac.sky.fit import Floats

_COLUMNS = (
    "date", "target", "rise", "transit", "set", "transit_altitude_deg", "hours",
    "moon_separation_deg", "ra_hours", "dec_deg",
)  # fmt: skip
_HOURS = fields.Form(lambda hours: digits.fixed(hours, 1) if hours else "", "h", "00.0")


class TargetFigures(NamedTuple):
    """One target through the period. Instants are UTC days, and spans are those of `spans`."""

    target: Target
    up: Floats  # From rising to setting.
    transits: Floats
    transit_altitudes_deg: Floats
    placed: Floats  # In full night, high enough and clear of the skyline.
    observable: Floats  # The part of that in which the Moon does not bar it.
    hours: Floats  # Of `observable`, in each night.


def placed_and_clear(course: Course, target: Target, moon_down: Floats) -> tuple[Floats, Floats]:
    """The spans in which a target is well placed, and those in which the Moon does not bar it.

    It is observable while both hold, whatever the Sun does.
    """
    lowest_deg = target.lowest_deg
    placed = spans.overlap(course.above(lowest_deg), course.over_the_skyline(lowest_deg))
    if not target.moon_away_deg:
        return placed, spans.ALWAYS
    return placed, spans.union(moon_down, course.away_from_the_moon(target.moon_away_deg))


def compute(calc: Calculation) -> list[TargetFigures]:
    """The figures of each target; empty if the config has none."""
    if not (targets := targets_of(calc.config)):
        return []
    courses, night, found = Courses(calc.moon_track), calc.sun_below_utc_days[-1], []
    for target in targets:
        course = courses.of(target.aim)
        placed, clear = placed_and_clear(course, target, calc.moon_down_utc_days)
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


def _rows(calc: Calculation) -> Iterator[Sequence[Value]]:
    midnights_days, moon = calc.figures(nights.midnights), calc.figures(nights.moon_at_midnight)
    sky, sidereal_h = (
        SkyAt(calc.moon_track, midnights_days),
        nights.sidereal_hours(calc, midnights_days),
    )
    dates, streams = [day.isoformat() for day in calc.dates], []
    for found in calc.figures(compute):
        view = sky.view(found.target.aim)
        ra_h, dec_deg = view.ra_hours_and_dec_deg(calc.site, sidereal_h)
        own = calc.figures(event_fields)[found.target.name]
        columns = {key: field.data() for key, field in own.items()} | {
            "date": dates,
            "target": [found.target.name] * len(dates),
            "transit_altitude_deg": numbers(_transit_altitudes_deg(calc, found), 4),
            "moon_separation_deg": numbers(view.separation_deg(moon), 4),
            "ra_hours": numbers(ra_h.round(7) % 24, 7),
            "dec_deg": numbers(dec_deg, 6),
        }
        streams.append(zip(*(columns[key] for key in _COLUMNS), strict=True))
    for rows in zip(*streams, strict=True):
        yield from rows


def records(calc: Calculation) -> Records:
    """The targets' data: a row for each night and target, by date and then as they are listed."""
    return Records(_COLUMNS, _rows(calc), names=["target"])
