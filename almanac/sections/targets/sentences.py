"""A target in plain words."""

import re

from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.events.targets import Bearing
from almanac.sections.targets.target import Target
from almanac.sky.ephemerides.distant import Planet
from almanac.sky.site import Site


def position(words: Words, target: Target) -> str:
    """Where a target is: its coordinates, its planet's name, or its azimuth and altitude."""
    aim = target.aim
    if isinstance(aim, Planet):
        return words(f"planets.{aim.name}")
    if isinstance(aim, Bearing):
        azimuth, altitude = map(digits.label, aim)
        return words("position.bearing", azimuth=azimuth, altitude=altitude)
    hours, minutes, seconds = digits.sexagesimal(aim.ra_deg / 15, 3, 1, modulus=24).split()
    dec = digits.with_signs(digits.sexagesimal(aim.dec_deg, 3, signed=True))
    dec = re.sub(r"^([+−]?)(\d°)", r"\g<1>0\2", dec)  # So that a column of them is aligned.
    return words("position.star", hours=hours.zfill(2), minutes=minutes, seconds=seconds, dec=dec)


def sentence(words: Words, target: Target, site: Site) -> str:
    """The sentence that gives a target's position and says when the target is observable."""
    conditions = []
    if target.airmass is not None:
        conditions.append(words("limits.airmass", airmass=digits.label(target.airmass)))
    elif target.altitude_deg is None:
        conditions.append(words("limits.above", angle=digits.label(target.lowest_deg)))
    if site.skyline:
        conditions.append(words("limits.skyline"))
    if target.moon_away_deg:
        conditions.append(words("limits.moon", angle=digits.label(target.moon_away_deg)))
    named, where = target.name, position(words, target)
    if where.casefold() != named.casefold():
        named = words("limits.named", name=named, position=where)
    if not conditions:
        return words("limits.always", target=named)
    return words("limits.observable", target=named, conditions=words.listed(conditions))
