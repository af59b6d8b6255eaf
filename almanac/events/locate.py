"""Where on the Earth a dusk and a dawn were seen: the inverse of the crossings.

Each instant puts the observer on a circle about the point under the Sun. The two circles meet
twice, and a meeting counts if the Sun is going down there at dusk and up at dawn.
"""

from typing import NamedTuple

import numpy as np

from almanac.sky.fit import Floats
from almanac.sky.observer import EQUATORIAL_RADIUS_KM, Body
from almanac.sky.place import AU_KM
from almanac.sky.timescales import DAY_S, wrap_rad

# Beyond this uncertainty a latitude would mislead more than it tells.
_USELESS_DEG = 10.0
_NEAR_EQUINOX_DEG = 5.0  # Of declination.
# Both instants late or early, and the night too long or too short.
_SHIFTS = np.array([[0, 0], [1, 1], [-1, -1], [-1, 1], [1, -1]])


class Fix(NamedTuple):
    """A position that fits a dusk and a dawn, positive north and east; NaN for what is unknown."""

    status: str  # "ok", "two-latitudes", "no-latitude" or "no-fit".
    latitude_deg: float
    longitude_deg: float
    latitude_error_deg: float
    longitude_error_deg: float


def _meetings(sun: Body, utc_days: Floats, zenith_deg: float) -> tuple[Floats, Floats]:
    """The latitudes and longitudes, in radians, where the circles of a dusk and a dawn meet.

    `utc_days` is [trial, 2]. The results are [meeting, trial]. They are NaN where the circles do
    not meet, or where the Sun is not setting at dusk and rising at dawn.
    """
    place = sun.place(utc_days)
    cos_dec, gha = np.cos(place.declination_rad), place.greenwich_hour_angle_rad
    under = np.stack(
        [cos_dec * np.cos(gha), -cos_dec * np.sin(gha), np.sin(place.declination_rad)], -1
    )
    dusk, dawn = under[:, 0], under[:, 1]
    zenith_rad = np.radians(zenith_deg)
    parallax_rad = EQUATORIAL_RADIUS_KM / AU_KM / place.distance_au * np.sin(zenith_rad)
    a, b = np.cos(zenith_rad - parallax_rad).T
    normal, c = np.cross(dusk, dawn), (dusk * dawn).sum(-1)
    with np.errstate(divide="ignore", invalid="ignore"):
        base = ((a - b * c)[:, None] * dusk + (b - a * c)[:, None] * dawn) / (1 - c**2)[:, None]
        off = np.sqrt((1 - (base**2).sum(-1)) / (1 - c**2))[:, None] * normal
    x, y, z = np.moveaxis(np.array([base + off, base - off]), -1, 0)
    latitude_rad, longitude_rad = np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)
    counts = (np.sin(gha[:, 0] + longitude_rad) > 0) & (np.sin(gha[:, 1] + longitude_rad) < 0)
    return np.where(counts, latitude_rad, np.nan), np.where(counts, longitude_rad, np.nan)


def locate(
    sun: Body, dusk_utc_days: float, dawn_utc_days: float, zenith_deg: float, timing_error_s: float
) -> list[Fix]:
    """The one or two fixes at which the Sun has this zenith angle at a dusk and at a dawn.

    The errors are the largest changes when either instant is out by `timing_error_s`. If no
    position fits, the status of the only fix says so.
    """
    utc_days = np.array([dusk_utc_days, dawn_utc_days]) + _SHIFTS * timing_error_s / DAY_S
    latitudes_rad, longitudes_rad = _meetings(sun, utc_days, zenith_deg)
    declination_deg = np.degrees(sun.place(utc_days[0]).declination_rad).mean()
    near_equinox = abs(declination_deg) < _NEAR_EQUINOX_DEG
    fixes = []
    for latitude_rad, longitude_rad in zip(latitudes_rad, longitudes_rad, strict=True):
        if np.isnan(latitude_rad[0]):
            continue
        # A trial without a meeting has passed the point where the two latitudes merge.
        merged_rad = np.nanmean(latitudes_rad[:, 0])
        lost_rad = (
            merged_rad
            if np.isfinite(latitudes_rad[:, 0]).all()
            else np.sign(latitude_rad[0]) * np.pi / 2
        )
        latitude_error_rad = np.abs(
            np.nan_to_num(latitude_rad, nan=float(lost_rad)) - latitude_rad[0]
        ).max()
        longitude_error_rad = np.nanmax(np.abs(wrap_rad(longitude_rad - longitude_rad[0])))
        found = np.degrees(
            [latitude_rad[0], longitude_rad[0], latitude_error_rad, longitude_error_rad]
        )
        fixes.append(Fix("ok", *found.tolist()))
    if near_equinox and all(fix.latitude_error_deg > _USELESS_DEG for fix in fixes):
        # Midway between the two the Sun is on the meridian, whatever the latitude.
        gha_rad = sun.place(utc_days[0].mean(keepdims=True)).greenwich_hour_angle_rad
        is_night = dusk_utc_days < dawn_utc_days
        hour_angle_rad = np.pi if is_night else 0.0
        longitude_deg = np.degrees(wrap_rad(hour_angle_rad - gha_rad))[0]
        if fixes or _could_be_equinoctial(abs(dawn_utc_days - dusk_utc_days), is_night, zenith_deg):
            return [Fix("no-latitude", np.nan, float(longitude_deg), np.nan, timing_error_s / 240)]
    if len(fixes) == 2:
        return sorted((fix._replace(status="two-latitudes") for fix in fixes), reverse=True)
    return fixes or [Fix("no-fit", np.nan, np.nan, np.nan, np.nan)]


def _could_be_equinoctial(length_days: float, is_night: bool, zenith_deg: float) -> bool:
    """Whether a night or a day is within half an hour of its length at the equator.

    All low latitudes share that length at an equinox.
    """
    night_days = length_days if is_night else 1 - length_days
    return abs(night_days - (1 - zenith_deg / 180)) < 0.5 / 24
