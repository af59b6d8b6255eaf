"""What a target of the config means: where Skyfield has it, when it is observable, how it is said."""

import re
from functools import partial

import numpy as np
from skyfield.api import Star, wgs84
from skyfield.positionlib import ICRF

from support import oracle


def coordinates_deg(target):
    """Of a star, from the spellings that the generator draws."""
    ra, dec = (
        sum(
            float(part) / 60**place for place, part in enumerate(re.findall(r"[\d.]+", target[key]))
        )
        for key in ("ra", "dec")
    )
    return ra * (1 if "deg" in target["ra"] else 15), dec * (-1 if target["dec"][0] in "-−" else 1)


def seen(site, target, days):
    ground = wgs84.latlon(*site.position, site.elevation_m)
    here = (oracle.kernel()["earth"] + ground).at(oracle.time(days))
    if "azimuth" in target:
        up, azimuth = np.radians([target["altitude"], target["azimuth"]])
        unit = [np.cos(up) * np.cos(azimuth), np.cos(up) * np.sin(azimuth), np.sin(up)]
        return ICRF(np.einsum("ijn,i->jn", ground.rotation_at(here.t), unit), t=here.t)
    if "planet" in target:
        return here.observe(oracle.kernel()[f"{target['planet']} barycenter"]).apparent((10,))
    ra_deg, dec_deg = coordinates_deg(target)
    return here.observe(Star(ra_hours=ra_deg / 15, dec_degrees=dec_deg)).apparent((10,))


def ra_and_dec(site, target, days):
    """Topocentric and of date, in hours and degrees."""
    ra, dec, _ = seen(site, target, days).radec("date")
    return ra.hours, dec.degrees


def look(judge, site, target, days):
    """Altitude and azimuth in degrees, kept for the judge's grid."""
    if "azimuth" in target:
        return np.full_like(days, target["altitude"]), np.full_like(days, target["azimuth"])
    key = (site, str(target))
    if days is judge.grid and key in judge.looks:
        return judge.looks[key]
    altitude, azimuth, _ = seen(site, target, days).altaz()
    if days is judge.grid:
        judge.looks[key] = altitude.degrees, azimuth.degrees
    return altitude.degrees, azimuth.degrees


def apart_deg(first, second):
    """Between two directions, each a latitude and a longitude."""
    (a, x), (b, y) = np.radians(first[:2]), np.radians(second[:2])
    haversine = np.sin((a - b) / 2) ** 2 + np.cos(a) * np.cos(b) * np.sin((x - y) / 2) ** 2
    return np.degrees(2 * np.arcsin(np.sqrt(haversine)))


def from_the_moon(judge, site, target, days):
    return apart_deg(look(judge, site, target, days), judge.look(days, "moon", site))


def lowest_deg(target):
    if "airmass" in target:
        return 90 - float(np.degrees(np.arccos(1 / target["airmass"])))
    return target.get("above", -90 if "azimuth" in target else 30)


def margins(judge, site, target):
    """Functions that are positive while each of a target's conditions holds."""
    where, dip_deg = partial(look, judge, site, target), judge.dip_deg if site is judge.site else 0

    def clear(days):
        altitude, azimuth = where(days)
        points = np.array(judge.typed["site"]["skyline"], dtype=float)
        ridge = np.interp(azimuth, *points.T, period=360)
        return altitude - ridge + oracle.air_density(site) * oracle.refraction_deg(ridge)

    return {
        "high": lambda days: where(days)[0] - lowest_deg(target),
        "moon_down": lambda days: -judge.limb(days, "moon", site=site) - 34 / 60 - dip_deg,
        "away": lambda days: from_the_moon(judge, site, target, days) - target.get("moon_away", 0),
    } | ({"clear": clear} if site.skyline else {})


def observable(judge, site, target, days):
    """Positive while it is."""
    found = {key: function(days) for key, function in margins(judge, site, target).items()}
    return np.min([np.maximum(found.pop("moon_down"), found.pop("away")), *found.values()], axis=0)


def position(target):
    if "planet" in target:
        return target["planet"].title()
    if "azimuth" in target:
        return f"azimuth {target['azimuth']}°, altitude {target['altitude']}°"
    ra_deg, dec_deg = coordinates_deg(target)
    tenths, seconds = round(ra_deg * 2400), round(abs(dec_deg) * 3600)
    ra = f"{tenths // 36000:02}h {tenths // 600 % 60:02}m {tenths % 600 / 10:04.1f}s"
    return f"{ra}, {'+−'[dec_deg < 0]}{seconds // 3600:02}° {seconds // 60 % 60:02}′ {seconds % 60:02}″"


def conditions(target, has_skyline):
    if "airmass" in target:
        yield f"its airmass is under {target['airmass']}"
    elif "azimuth" not in target:
        yield f"it is above altitude {lowest_deg(target)}°"
    if has_skyline:
        yield "it is clear of the skyline"
    if "moon_away" in target:
        yield f"the Moon is either down or more than {target['moon_away']}° from it"
