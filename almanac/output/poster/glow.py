"""The brightness of moonlight through each night of the poster."""

import numpy as np

from almanac.book.calculation import Calculation
from almanac.events import spans
from almanac.events.seasons import moon_illumination
from almanac.sky.fit import Floats

_SAMPLES_A_DAY = 144


def _glow(calc: Calculation, utc_days: Floats) -> Floats:
    """The brightness of moonlight in the picture, from 0 to 1. The scale is not photometric."""
    height = np.clip(calc.moon_track.view(utc_days).up, 0, 1) ** 0.4
    darkness = np.clip(-calc.days.track.view(utc_days).altitude_deg / 12 - 0.3, 0, 1)
    glow: Floats = moon_illumination(calc.sun, utc_days) ** 1.5 * height * darkness
    return glow


def _above(utc_days: Floats, values: Floats, level: float) -> Floats:
    """The spans in which values, sampled at even steps, exceed a level."""
    before = np.flatnonzero(np.diff(values > level))
    shares = (level - values[before]) / np.diff(values)[before]
    return spans.from_edges(utc_days[before] + shares / _SAMPLES_A_DAY, bool(values[0] > level))


def steps_utc_days(calc: Calculation, nights: slice, count: int) -> list[Floats]:
    """For each of `count` steps of moonlight, the spans that are at least so bright.

    The first step is all the time that the Sun is down and the Moon is up.
    """
    is_up = spans.overlap(calc.sun_below_utc_days[0], spans.complement(calc.moon_down_utc_days))
    first, last = calc.nights.noons_utc_days[[nights.start, nights.stop]]
    utc_days = np.arange(first, last, 1 / _SAMPLES_A_DAY)
    glow = np.pad(_glow(calc, utc_days[1:-1]), 1)
    return [is_up, *(_above(utc_days, glow, step / count) for step in range(1, count))]
