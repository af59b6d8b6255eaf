"""The columns that `sky_at` can give, each declared once."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from almanac.config.model import Config
from almanac.events import shadow, spans
from almanac.events.magnetic.field_drift import OPEN_BEYOND_DEG, to_sun
from almanac.events.targets import Aim
from almanac.sampling.local_times import HAIR_DAYS
from almanac.sampling.sky import SkyOfBlock
from almanac.sections.heights.options import HeightsOptions
from almanac.sections.targets.options import targets_of
from almanac.sections.windows.options import rules_of
from almanac.sections.windows.rule import Rule
from almanac.sky.ephemerides import de440
from almanac.sky.fit import Floats
from almanac.sky.observer import View


class SkyColumn(NamedTuple):
    """How one column is computed for a block of times."""

    values: Callable[[SkyOfBlock], NDArray[Any]]
    missing: Any = np.nan  # The value for a missing time, which gives the column's type.
    is_default: bool = False
    decimals: int = 4  # In a text file.


def _refracted(altitude: Callable[[SkyOfBlock], Floats], sky: SkyOfBlock) -> Floats:
    """An altitude with the refraction of the station's air."""
    true_deg = altitude(sky)
    return true_deg + np.interp(true_deg, *sky.shared.refraction_table_deg)


def _night(sky: SkyOfBlock) -> NDArray[np.datetime64]:
    rows, shares = sky.located
    since_noon = shares + (sky.shared.site.longitude_deg / 360 + HAIR_DAYS)
    return sky.shared.night_dates[rows, np.floor(since_noon).astype(np.intp) + 1]


def _sun_hour_angle_deg(sky: SkyOfBlock) -> Floats:
    """From −180° to 180°, positive to the west of the meridian."""
    east, north, up = sky.sun
    outward = up * sky.footing.cos_latitude - north * sky.footing.sin_latitude
    angles_deg: Floats = np.degrees(np.arctan2(-east, outward))
    return angles_deg


def _shadow_height_km(sky: SkyOfBlock) -> Floats:
    config = sky.shared.config
    options = config.options(HeightsOptions) if config else HeightsOptions()
    return shadow.height_km(-sky.sun_altitude_deg, options.shadow)


def _sidereal_time_hours(sky: SkyOfBlock) -> Floats:
    angle_rad = de440.sidereal_time_rad(*sky.shared.sun.scales.ut1_and_tt_days(sky.utc_days))
    hours: Floats = np.degrees(angle_rad + sky.footing.longitude_rad) / 15 % 24
    return hours


def _magnetic_time_hours(sky: SkyOfBlock) -> Floats:
    return sky.shared.drift.hours(sky.utc_days, to_sun(sky.shared.sun, sky.utc_days)) % 24


def _conjugate_sun_altitude_deg(sky: SkyOfBlock) -> Floats:
    drift = sky.shared.drift
    is_closed = np.abs(drift.latitude_deg(sky.utc_days)) <= OPEN_BEYOND_DEG
    sine = np.clip(drift.conjugate_sine(sky.shared.sun, sky.utc_days), -1, 1)
    return np.where(is_closed, np.degrees(np.arcsin(sine)), np.nan)


def _is_open(rule: Rule, sky: SkyOfBlock) -> NDArray[np.bool_]:
    return spans.holds(sky.shared.window_edges(rule), sky.utc_days)


def _airmass(aim: Aim, sky: SkyOfBlock) -> Floats:
    """The secant of the true zenith angle, as a target's `airmass` is; NaN below the horizon."""
    up = sky.target(aim).up
    return 1 / np.where(up > 0, up, np.nan)


def _moon_separation_deg(aim: Aim, sky: SkyOfBlock) -> Floats:
    length = np.sqrt(sum(each * each for each in sky.moon))
    east, north, up = (each / length for each in sky.moon)
    return sky.target(aim).separation_deg(View(east, north, up, length))


def _target_columns(
    name: str, aim: Aim, seen: Callable[..., Callable[[SkyOfBlock], Floats]]
) -> dict[str, SkyColumn]:
    return {
        f"{name}_altitude_deg": SkyColumn(seen(lambda sky: sky.target(aim).altitude_deg)),
        f"{name}_azimuth_deg": SkyColumn(lambda sky: sky.target(aim).azimuth_deg),
        f"{name}_airmass": SkyColumn(partial(_airmass, aim)),
        f"{name}_moon_separation_deg": SkyColumn(partial(_moon_separation_deg, aim)),
    }


def known_columns(
    config: Config | None, *, is_moving: bool, is_refracted: bool
) -> tuple[dict[str, SkyColumn], set[str]]:
    """The columns by their names, and the names that a target would share with the Sun or Moon."""

    def seen(altitude: Callable[[SkyOfBlock], Floats]) -> Callable[[SkyOfBlock], Floats]:
        return partial(_refracted, altitude) if is_refracted else altitude

    sun_deg = seen(lambda sky: sky.sun_altitude_deg)
    columns = {
        "sun_altitude_deg": SkyColumn(sun_deg, is_default=True),
        "sun_azimuth_deg": SkyColumn(lambda sky: sky.sun.azimuth_deg, is_default=True),
        "sun_depression_deg": SkyColumn(lambda sky: -sun_deg(sky)),
        "sun_zenith_deg": SkyColumn(lambda sky: 90 - sun_deg(sky)),
        "sun_hour_angle_deg": SkyColumn(_sun_hour_angle_deg),
        "evening": SkyColumn(lambda sky: sky.sun.east < 0, False),
        "moon_altitude_deg": SkyColumn(seen(lambda sky: sky.moon.altitude_deg), is_default=True),
        "moon_azimuth_deg": SkyColumn(lambda sky: sky.moon.azimuth_deg, is_default=True),
        "moon_illumination": SkyColumn(
            lambda sky: sky.shared.moon_lit(*sky.located)[0].clip(0, 1), is_default=True
        ),
        "shadow_height_km": SkyColumn(_shadow_height_km, decimals=2),
        "sidereal_time_hours": SkyColumn(_sidereal_time_hours, decimals=5),
    }
    if is_moving:
        return columns, set()
    columns |= {
        "night": SkyColumn(_night, np.datetime64("NaT", "D"), is_default=True),
        "magnetic_time_hours": SkyColumn(_magnetic_time_hours),
        "conjugate_sun_altitude_deg": SkyColumn(_conjugate_sun_altitude_deg),
    }
    for rule in rules_of(config) if config else ():
        columns[f"{rule.name}_open"] = SkyColumn(partial(_is_open, rule), False, is_default=True)
    of_targets: dict[str, SkyColumn] = {}
    for target in targets_of(config) if config else ():
        of_targets |= _target_columns(target.name, target.aim, seen)
    return columns | of_targets | columns, columns.keys() & of_targets.keys()
