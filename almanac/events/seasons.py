"""Events that are the same for the whole Earth: seasons, apsides and the phases of the Moon."""

from collections.abc import Callable
from functools import lru_cache
from math import ceil

import numpy as np

from almanac.events import spans
from almanac.events.search import Curve, Pieces
from almanac.sky.ephemerides import de440
from almanac.sky.fit import Floats
from almanac.sky.observer import Body, moon
from almanac.sky.timescales import TimeScales

SEASONS = ("march_equinox", "june_solstice", "september_equinox", "december_solstice")
PHASES = ("new_moon", "first_quarter", "full_moon", "last_quarter")

Event = tuple[float, str]  # UTC days, and a name.


def _curve(function: Callable[[Floats], Floats], first: float, last: float, length: float) -> Curve:
    # On a fixed grid, so that an event's time does not depend on the period that holds it.
    start = first // length * length
    pieces = Pieces(start, length, ceil((last - start) / length) + 1)
    return Curve(pieces, function(pieces.nodes))


def _quarters(
    angle_rad: Callable[[Floats], Floats],
    names: tuple[str, ...],
    first: float,
    last: float,
    piece_days: float,
) -> list[Event]:
    """The events at which an increasing angle passes each multiple of 90°."""
    curve = _curve(lambda days: np.sin(2 * angle_rad(days)), first, last, piece_days)
    days = curve.roots(np.zeros(1)).at
    quarters = np.rint(angle_rad(days) / (np.pi / 2)).astype(int) % 4
    events = zip(days.tolist(), quarters.tolist(), strict=True)
    return [(at, names[quarter]) for at, quarter in events if first <= at < last]


def _longitude_rad(body: Body, utc_days: Floats) -> Floats:
    return de440.ecliptic_rad(body.place(utc_days), body.scales.ut1_and_tt_days(utc_days)[1])[0]


def seasons(sun: Body, first_utc_days: float, last_utc_days: float) -> list[Event]:
    """The equinoxes and solstices between two instants, in order, by this Sun's ephemeris."""
    return _quarters(
        lambda days: _longitude_rad(sun, days), SEASONS, first_utc_days, last_utc_days, 8
    )


@lru_cache(maxsize=16)
def _moon_phases(scales: TimeScales, first_utc_days: float, last_utc_days: float) -> list[Event]:
    def elongation_rad(days: Floats) -> Floats:
        return _longitude_rad(moon(scales), days) - _longitude_rad(Body(scales=scales), days)

    return _quarters(elongation_rad, PHASES, first_utc_days, last_utc_days, 2)


def moon_phases(sun: Body, first_utc_days: float, last_utc_days: float) -> list[Event]:
    """The Moon's four phases between two instants, in order.

    They are always by DE440; `sun` supplies the time scales.
    """
    # A wider, rounded range lets a book's sections and a network's stations share one search.
    first, last = first_utc_days // 8 * 8, last_utc_days // 8 * 8 + 8
    found = _moon_phases(sun.scales, first, last)
    return [event for event in found if first_utc_days <= event[0] < last_utc_days]


def apsides(sun: Body, first_utc_days: float, last_utc_days: float) -> list[Event]:
    """The Earth's perihelia and aphelia between two instants, in order.

    They are always by DE440, since not every old model has a distance.
    """
    exact = Body(scales=sun.scales)
    curve = _curve(lambda days: exact.place(days).distance_au, first_utc_days, last_utc_days, 8)
    return [
        (float(at), "perihelion" if is_minimum else "aphelion")
        for at, is_minimum in zip(*curve.extremes(), strict=True)
        if first_utc_days <= at < last_utc_days
    ]


def moon_lit_under(
    sun: Body, fraction: float, first_utc_days: float, last_utc_days: float
) -> Floats:
    """The spans in which less than this fraction of the Moon's disc is lit."""
    curve = _curve(lambda days: moon_illumination(sun, days), first_utc_days, last_utc_days, 4)
    return spans.complement(curve.spans_over(fraction))


def moon_illumination(sun: Body, utc_days: Floats) -> Floats:
    """The lit fraction of the Moon's disc, seen from the Earth's centre.

    It is (1 + cos i) / 2 for the phase angle i. See Meeus, Astronomical Algorithms (1998),
    equations 48.1 to 48.3.
    """
    s, m = Body(scales=sun.scales).place(utc_days), moon(sun.scales).place(utc_days)
    cos_elongation = np.sin(s.declination_rad) * np.sin(m.declination_rad) + np.cos(
        s.declination_rad
    ) * np.cos(m.declination_rad) * np.cos(s.right_ascension_rad - m.right_ascension_rad)
    along_au = s.distance_au * cos_elongation
    moon_to_sun_au = np.sqrt(s.distance_au**2 + m.distance_au**2 - 2 * m.distance_au * along_au)
    fraction: Floats = (1 + (m.distance_au - along_au) / moon_to_sun_au) / 2
    return fraction
