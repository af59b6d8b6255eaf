"""When the Sun and the Moon are in view over the station's skyline."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation
from almanac.book.results import DataColumn, Results
from almanac.config.model import Config
from almanac.earth.sphere import distances_km, unit_vectors
from almanac.errors import SettingError
from almanac.events import spans
from almanac.events.horizon import horizon_of
from almanac.events.track import Track
from almanac.sky.fit import Floats

_SAME_PLACE_KM = 2


def check(config: Config) -> None:
    """Raises `SettingError` if the station has no skyline."""
    if not config.site.skyline:
        raise SettingError(
            "site.skyline", "missing; give a file, or points such as [[0, 2.5], [90, 11]]"
        )


def warnings(config: Config) -> Iterator[tuple[str, str]]:
    """The key and a message, if the skyline was made for a place over 2 km from the station."""
    site = config.site
    if site.skyline and site.skyline.position_deg:
        latitude_deg, longitude_deg = site.skyline.position_deg
        if distances_km(site.position, unit_vectors(latitude_deg, longitude_deg)) > _SAME_PLACE_KM:
            yield "site.skyline", f"was made for another place: {latitude_deg:g}, {longitude_deg:g}"


class Sights(NamedTuple):
    """Spans of UTC days in which the Sun is in view, and the days into which they are cut."""

    spans_utc_days: Floats
    midnights_utc_days: Floats  # Local mean ones; one more than there are dates.


def _in_view(calc: Calculation, track: Track) -> Floats:
    return spans.complement(horizon_of(calc.site, with_skyline=True).hidden(track))


def compute(calc: Calculation) -> Sights:
    """The spans in which any part of the Sun is above the skyline, with a margin of three days."""
    # Three days beyond the period tell whether the Sun that leaves on its last day returns.
    noons_days = calc.nights.noons_utc_days
    track = Track(calc.site, calc.sun, noons_days[0] - 3, noons_days[-1] + 3)
    return Sights(_in_view(calc, track), noons_days - 0.5)


def section_results(calc: Calculation) -> Results:
    """The skyline's data: a row for each stretch in which the Sun or the Moon is in view.

    A stretch has the date of the day in which it begins. It is cut only at the ends of the period,
    not at midnight.
    """
    sun, midnights_days = calc.figures(compute)
    parts: list[dict[str, DataColumn]] = []
    days: list[date] = []
    for body, seen in (("sun", sun), ("moon", _in_view(calc, calc.moon_track))):
        begins, ends = spans.overlap(seen, midnights_days[None, [0, -1]]).T
        lines = np.searchsorted(midnights_days, begins, side="right") - 1
        days += (own := [calc.dates[line] for line in lines.tolist()])
        parts.append(
            {
                "date": results.dates(own),
                "body": results.words([body] * len(own)),
                "begin": results.times(begins),
                "end": results.times(ends),
                "hours": results.numbers(24 * (ends - begins), 4),
            }
        )
    return results.joined(parts, np.argsort(results.dates(days).values, kind="stable"))
