"""The times for a deck: as the 1969 listing computes them, or with its errors fixed."""

from collections.abc import Iterator
from math import atan2, cos, sqrt, tan
from typing import NamedTuple, TypeVar

import numpy as np

from almanac.calculations.deck.cards import EXTRA_DAYS, Deck, Month
from almanac.events.days import SolarDays
from almanac.sky.fit import Floats
from almanac.sky.observer import Body
from almanac.sky.place import Place
from almanac.sky.site import Site
from almanac.sky.timescales import TimeScales

T = TypeVar("T", float, Floats)

_RAD_PER_DEG = 3.1415926 / 180  # The listing's π.
_TOLERANCE_H = 0.0001
_MOST_PASSES = 100  # At a grazing angle the listing may never settle.


class DeckEntry(NamedTuple):
    """The morning and evening times of one day at one altitude of the Sun.

    Times are hours of GMT from 0h of the day, and None where the printout has dashes.
    """

    month: int
    day: int
    altitude_deg: float
    morning_h: float | None
    evening_h: float | None


def _differences(values: list[float]) -> list[float]:
    return [float(np.diff(values, order)[0]) for order in range(EXTRA_DAYS + 1)]


def _newton(differences: list[T], p: T) -> T:
    """Newton's forward formula, to fourth differences."""
    v, d1, d2, d3, d4 = differences
    return v + p * (d1 + (p - 1) / 2 * (d2 + (p - 2) / 3 * (d3 + (p - 3) / 4 * d4)))


def _iterate(
    deck: Deck,
    declination: list[float],
    transit: list[float],
    zenith_deg: float,
    guess_h: float,
    side: int,
) -> float:
    latitude_rad = deck.latitude_deg * _RAD_PER_DEG
    for _ in range(_MOST_PASSES):
        declination_rad = _newton(declination, guess_h / 24) * _RAD_PER_DEG
        cosine = cos(zenith_deg * _RAD_PER_DEG) / cos(latitude_rad) / cos(declination_rad)
        cosine -= tan(latitude_rad) * tan(declination_rad)
        # With the absolute value, an angle that is not reached gives a time as well.
        hour_angle_h = atan2(sqrt(abs(1 - cosine**2)), cosine) / _RAD_PER_DEG / 15
        time_h = _newton(transit, guess_h / 24) + side * hour_angle_h
        if abs(time_h - guess_h) <= _TOLERANCE_H:
            break
        guess_h = time_h
    return time_h


def as_listed(deck: Deck) -> Iterator[DeckEntry]:
    """The deck's times as the 1969 listing computes them, with its errors.

    A time is None if it moves in the wrong direction from the time of the previous angle. The
    printout shows dashes there.
    """
    shift_h = deck.west_longitude_deg / 15 - deck.delta_t_s / 3600
    zeniths_deg = [deck.greatest_zenith_deg + deck.increment_deg, *deck.zeniths_deg]
    rise_h, set_h = 6.0, 18.0
    for month in deck.months:
        for index, day in enumerate(month.days[:-EXTRA_DAYS]):
            cards = slice(index, index + EXTRA_DAYS + 1)
            tables = (
                _differences(month.declinations_deg[cards]),
                _differences(month.transits_h[cards]),
            )
            for step, zenith_deg in enumerate(zeniths_deg):
                last_rise_h, last_set_h = rise_h, set_h
                rise_h = _iterate(deck, *tables, zenith_deg, rise_h, -1)
                set_h = _iterate(deck, *tables, zenith_deg, rise_h + 12, 1)
                if step:
                    morning_h = rise_h + shift_h if rise_h >= last_rise_h else None
                    evening_h = set_h + shift_h if set_h <= last_set_h else None
                    yield DeckEntry(
                        month.number, day, round(90 - zenith_deg, 9), morning_h, evening_h
                    )


def _interpolate(values: list[float], position: Floats) -> Floats:
    """The values at fractional card indices, through the five nearest cards that the month has."""
    first = np.clip(np.floor(position).astype(int) - 1, 0, len(values) - EXTRA_DAYS - 1)
    differences = [np.diff(np.array(values), order)[first] for order in range(EXTRA_DAYS + 1)]
    return _newton(differences, position - first)


def _card_sun(month: Month, scales: TimeScales) -> Body:
    """The cards as an ephemeris. A deck has no year, so day 0 is noon of the first card."""

    def place(ut1_days: Floats, tt_days: Floats) -> Place:
        # A declination is for 0h, but a transit for its own instant, near noon.
        declination_rad = np.radians(_interpolate(month.declinations_deg, tt_days + 0.5))
        late_days = (np.array(month.transits_h) - 12) / 24
        late_now_days = _interpolate(late_days.tolist(), tt_days)
        late_now_days = _interpolate(late_days.tolist(), tt_days - late_now_days)
        # The mean Sun of ET is ahead of that of UT by 0.27 % of ΔT.
        turns = ut1_days - late_now_days - 0.002738 * (tt_days - ut1_days)
        return Place(2 * np.pi * turns, declination_rad, np.ones_like(turns), np.zeros_like(turns))

    return Body(place, scales)


def corrected(deck: Deck) -> Iterator[DeckEntry]:
    """The deck's times, computed from its cards by the almanac's solver, with parallax."""
    site = Site(latitude_deg=deck.latitude_deg, longitude_deg=-deck.west_longitude_deg)
    altitudes_deg = (90 - np.array(deck.zeniths_deg)).round(9)
    for month in deck.months:
        days = month.days[:-EXTRA_DAYS]
        sun = _card_sun(month, TimeScales(deck.delta_t_s))
        solar_days = SolarDays(
            site, sun, np.arange(len(days), dtype=np.float64) - site.longitude_deg / 360
        )
        morning, evening = solar_days.crossings(altitudes_deg)
        for index, day in enumerate(days):
            hours = [(side.utc_days[index] - index + 0.5) * 24 for side in (morning, evening)]
            for altitude_deg, *times_h in zip(altitudes_deg.tolist(), *hours, strict=True):
                rise_h, set_h = (None if np.isnan(time_h) else float(time_h) for time_h in times_h)
                yield DeckEntry(month.number, day, altitude_deg, rise_h, set_h)
