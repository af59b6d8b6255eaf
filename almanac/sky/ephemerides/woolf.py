"""The Sun of H. M. Woolf, On the Computation of Solar Elevation Angles (NASA, 1968)."""

import numpy as np

from almanac.sky.fit import Floats
from almanac.sky.place import Place, tilt
from almanac.sky.timescales import instants_of

_OBLIQUITY_RAD = np.radians(23 + 26 / 60 + 37.8 / 3600)
_YEAR_DAYS = 365.242


def _year_angle_rad(ut1_days: Floats) -> Floats:
    """Woolf's d, the angle of the date in its year.

    Woolf gives d for whole dates. We take that as the value at noon, and interpolate.
    """
    noon_days = np.floor(ut1_days)
    dates = instants_of(noon_days).astype("datetime64[D]")
    today, tomorrow = (
        (day - day.astype("datetime64[Y]")).astype(np.float64)
        for day in (dates, dates + np.timedelta64(1, "D"))
    )
    # d starts again on January 1; the night before takes up the difference, so that nothing jumps.
    step = (tomorrow - today) % _YEAR_DAYS
    angle_rad: Floats = 2 * np.pi * (today + step * (ut1_days - noon_days)) / _YEAR_DAYS
    return angle_rad


def sun(ut1_days: Floats, tt_days: Floats) -> Place:
    """The Sun's place by Woolf's equations 1.2 to 1.6. They know no distance, so it is 1 au."""
    d = _year_angle_rad(ut1_days)
    sin, cos, sin_2, cos_2 = np.sin(d), np.cos(d), np.sin(2 * d), np.cos(2 * d)
    sigma_deg = 279.9348 + 1.914827 * sin - 0.079525 * cos + 0.019938 * sin_2 - 0.001620 * cos_2
    passage_after_noon_h = 0.123570 * sin - 0.004289 * cos + 0.153809 * sin_2 + 0.060783 * cos_2
    ra_rad, declination_rad = tilt(d + np.radians(sigma_deg), np.zeros_like(d), _OBLIQUITY_RAD)
    hour_angle_rad = 2 * np.pi * (ut1_days % 1 - passage_after_noon_h / 24)
    return Place(hour_angle_rad, declination_rad, np.ones_like(d), ra_rad)
