"""Woolf's Sunrise-Sunset Finder: hour angle against height, for each declination."""

from datetime import date
from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation, midnights_days
from almanac.book.results import Results
from almanac.events import shadow
from almanac.sections.finder.options import FinderOptions
from almanac.sections.heights.options import HeightsOptions
from almanac.sky.fit import Floats
from almanac.sky.timescales import wrap_rad

DECLINATIONS_DEG = np.arange(-24.0, 25.0)
_HEIGHT_STEPS = 24


class Finder(NamedTuple):
    """The Sun's declination and meridian passage on each date of one calendar year."""

    dates: list[date]  # A whole year.
    declination_deg: Floats  # At the station's noon.
    meridian_passage_h: Floats  # Local mean time.


def hour_angle_cosine(calc: Calculation, heights_km: Floats, declinations_deg: Floats) -> Floats:
    """The cosine of the Sun's hour angle at sunrise and sunset aloft, as [declination, height].

    This is Woolf's equation 2.2b. A value above 1 means that the height stays dark all day. A value
    below −1 means that it stays sunlit.
    """
    altitude_rad = -np.radians(
        shadow.depression_deg(heights_km, calc.config.options(HeightsOptions).shadow)
    )
    latitude_rad, declination_rad = np.radians(calc.site.latitude_deg), np.radians(declinations_deg)
    offset = (np.sin(latitude_rad) * np.sin(declination_rad))[:, None]
    amplitude = (np.cos(latitude_rad) * np.cos(declination_rad))[:, None]
    cosine: Floats = (np.sin(altitude_rad) - offset) / amplitude
    return cosine


def hour_angle_h(cosine: Floats) -> Floats:
    """The hour angle with this cosine, from 0 to 12 hours; a cosine beyond ±1 counts as ±1."""
    return np.degrees(np.arccos(np.clip(cosine, -1, 1))) / 15


def compute(calc: Calculation) -> Finder:
    """The declination and meridian passage through the calendar year in which the period begins."""
    year = calc.config.period.start.year
    dates = np.arange(f"{year}", f"{year + 1}", dtype="datetime64[D]").tolist()
    noons_days = midnights_days(dates) + (
        calc.days.noons_utc_days[0] - midnights_days(calc.dates)[0]
    )
    late_rad = wrap_rad(-calc.sun.hour_angle_rad(calc.site, noons_days))
    declination_deg = np.degrees(calc.sun.place(noons_days).declination_rad)
    return Finder(dates, declination_deg, 12 + np.degrees(late_rad) / 15)


def section_results(calc: Calculation) -> Results:
    """The Finder's data: a row with the hour angle for each degree of declination and height."""
    config = calc.config
    heights_km = np.linspace(
        config.options(HeightsOptions).screening_km,
        config.options(FinderOptions).top_km,
        _HEIGHT_STEPS + 1,
    )
    cosine = hour_angle_cosine(calc, heights_km, DECLINATIONS_DEG)
    status = np.where(cosine > 1, "below", np.where(cosine < -1, "above", "ok"))
    hours = np.where(status == "ok", hour_angle_h(cosine), np.nan)
    return Results(
        {
            "declination_deg": results.labels(DECLINATIONS_DEG, each=len(heights_km)),
            "height_km": results.labels(heights_km, times=len(DECLINATIONS_DEG)),
            "status": results.words(status),
            "hour_angle_hours": results.numbers(hours, 4),
        }
    )
