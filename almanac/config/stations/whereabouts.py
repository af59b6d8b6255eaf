"""Checks of a station's position and clock against the land and the towns around it."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from almanac.config.model import Config
from almanac.earth.land import is_far_inland, land_near
from almanac.earth.places import place_of, slips
from almanac.earth.position import Position
from almanac.earth.towns import TOWNS_ZONE_KM, nearest_town, zones_within
from almanac.sky.site import Site
from almanac.sky.zones import find_zone, hours_from_the_sun, is_known_zone, is_universal

_OTHER_CLOCK_H = 2
_ACROSS_A_BORDER_KM = 150  # A town so much further than the nearest may be the station's own.
_MOST_NAMED = 5


class Doubt(NamedTuple):
    """Something about a station that is valid, but does not fit the place."""

    key: str
    kind: str  # What several such stations are said to be, after their count.
    brief: str  # The text for this station in a warning about several.
    message: str  # The text for a warning about this station alone.
    remedy: str


def _written(position: Position) -> str:
    latitude_deg, longitude_deg = position
    return (
        f"{abs(latitude_deg):g} {'S' if latitude_deg < 0 else 'N'}, "
        f"{abs(longitude_deg):g} {'W' if longitude_deg < 0 else 'E'}"
    )


def likely_slips(site: Site) -> list[str]:
    """Up to two sentences, each suggesting a change of sign or order that puts the site on land.

    Positions that suit the site's time zone come first.
    """
    offset_h = min(_offsets_h(site.timezone, date(2000, 1, 1)))
    found = [(cure, other, place_of(other)) for cure, other in slips(site.position)]
    found.sort(
        key=lambda slip: (
            not is_universal(site.timezone)
            and hours_from_the_sun(offset_h, slip[1].longitude_deg) > _OTHER_CLOCK_H,
            slip[2].town.distance_km > TOWNS_ZONE_KM,
        )
    )
    return [f"With {cure} ({_written(other)}): {place}" for cure, other, place in found[:2]]


def sea_doubt(site: Site) -> Doubt | None:
    """A `Doubt` if the station is at sea without `at_sea`, or far inland with it; else None."""
    if site.at_sea:
        if not is_far_inland(site.position):
            return None
        said = f"{_written(site.position)} is far inland: {place_of(site.position)}"
        remedy = "Check the position, or remove `at_sea`"
        return Doubt("site.at_sea", "are far inland", site.name, said, remedy)
    if land_near(site.position) is not None:
        return None
    town, cures = nearest_town(site.position), likely_slips(site)
    said = f"{_written(site.position)} is at sea, {town.distance_km:.0f} km from {town.name}"
    brief = f"{site.name} ({_written(site.position)})"
    remedy = (
        "For a ship, buoy or ice camp, write `at_sea: true` under `site`, "
        "or add an `at_sea` column to the station list"
    )
    return Doubt("site", "are at sea", brief, ". ".join([said, *cures]), remedy)


def _offsets_h(zone: str, day: date) -> list[float]:
    """A zone's offsets, in hours east of UTC, in January and in July of a date's year."""
    noons = (
        datetime.combine(day.replace(month=m, day=15), time(12), find_zone(zone)) for m in (1, 7)
    )
    return [(noon.utcoffset() or timedelta()) / timedelta(hours=1) for noon in noons]


def clock_doubt(config: Config) -> Doubt | None:
    """A `Doubt` if the book's clock is two hours or more from all nearby towns; else None."""
    site, day = config.site, config.period.start
    if config.clock not in ("zone", "standard") or is_universal(site.timezone):
        return None
    own_h, town = _offsets_h(site.timezone, day), nearest_town(site.position)
    # An offset that follows the Sun is a local time, chosen on purpose.
    is_local = "/" not in site.timezone and hours_from_the_sun(min(own_h), site.longitude_deg) <= 1
    if is_local or site.at_sea or town.distance_km > TOWNS_ZONE_KM:
        return None
    zones = zones_within(site.position, town.distance_km + _ACROSS_A_BORDER_KM)
    if "Asia/Urumqi" in zones:  # Xinjiang keeps both.
        zones |= {"Asia/Shanghai"}
    apart_h = {
        zone: min(
            abs(ours - theirs) for ours, theirs in zip(own_h, _offsets_h(zone, day), strict=True)
        )
        for zone in filter(is_known_zone, zones)
    }
    if town.timezone not in apart_h or min(apart_h.values()) < _OTHER_CLOCK_H:
        return None
    said = (
        f"{site.timezone} is {apart_h[town.timezone]:g} hours from the clocks of {town.name}, "
        f"{town.region}, {town.distance_km:.0f} km away, which uses {town.timezone}"
    )
    brief = f"{site.name} (near {town.name}, {town.timezone})"
    remedy = "Check the position, or use the local time zone or UTC"
    return Doubt(
        "site.timezone",
        "have a time zone that is hours from the clocks of nearby towns",
        brief,
        said,
        remedy,
    )


def in_one_message(doubts: Sequence[Doubt]) -> str:
    """One warning for doubts of the same kind.

    A single doubt is given in full. Several doubts are given as a count and the stations' names.
    """
    first = doubts[0]
    if len(doubts) == 1:
        return f"{first.message}. {first.remedy}"
    named = "; ".join(doubt.brief for doubt in doubts[:_MOST_NAMED])
    more = f"; and {len(doubts) - _MOST_NAMED} more" if len(doubts) > _MOST_NAMED else ""
    return (
        f"{len(doubts)} stations {first.kind}: {named}{more}. "
        f"`almanac check` gives details for each station. {first.remedy}"
    )
