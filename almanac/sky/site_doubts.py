"""Sites that are valid, but whose time zone or longitude is probably not what was meant."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from almanac.errors import warn
from almanac.sky.site import Site
from almanac.sky.zones import (
    STRAY_H,
    find_zone,
    hours_from_the_sun,
    is_universal,
    offset_name,
    shared_history,
    zones_nearby,
)

_NOON_AT_MIDNIGHT_H = 11


def site_warnings(
    site: Site, day: date, prints_zone_time: bool = True
) -> Iterator[tuple[str, str]]:
    """A key of `site` and a message for each doubt about its time zone or longitude on a date."""
    noon = datetime.combine(day, time(12), find_zone(site.timezone))
    offset_h = ((noon.utcoffset() or timedelta()) - (noon.dst() or timedelta())) / timedelta(
        hours=1
    )
    if site.timezone.startswith(("Etc/GMT+", "Etc/GMT-")):
        meant = offset_name(round(offset_h * 3600))
        yield "timezone", f"{site.timezone} means {meant}: in Etc/GMT names, the sign is reversed"
    if prints_zone_time and (other := shared_history(site.timezone, day)):
        yield (
            "timezone",
            f"before 1970 the tz database gives {site.timezone} the clock times of {other}, "
            "which may be wrong for this station; if you know the UTC offset at that time, "
            "give the offset as the time zone",
        )
    # UTC is kept by stations everywhere, and at a pole any zone is as good as another.
    if not ("/" in site.timezone or offset_h) or is_universal(site.timezone):
        return
    given_h, flipped_h = (hours_from_the_sun(offset_h, s * site.longitude_deg) for s in (1, -1))
    size = f"{abs(site.longitude_deg):g}"
    side, other = ("east", "W") if site.longitude_deg > 0 else ("west", "E")
    stray = f"{size}° {side} is {given_h:.1f} hours from the time of {site.timezone}"
    if given_h > _NOON_AT_MIDNIGHT_H:
        remedy = "use UTC or, at a pole, give a longitude that fits the zone"
        yield (
            "timezone",
            f"{stray}, so mean noon is near midnight on the clock, and the dates are misleading; "
            f"{remedy}",
        )
    if abs(site.latitude_deg) > 89:
        return
    if flipped_h <= STRAY_H and given_h >= max(2.0, flipped_h + 1.5):
        # The old reports count longitude westward, and their figures get copied.
        remedy = (
            "Without E or W, a positive number is east; "
            f"if the sign is wrong, write '{size} {other}'"
        )
        yield "longitude", f"{stray}, and the other sign would fit. {remedy}"
    elif STRAY_H < given_h <= _NOON_AT_MIDNIGHT_H:
        yield "timezone", f"{stray}; {zones_nearby(site.latitude_deg, site.longitude_deg)}"


def warn_of_site(argument: str, site: Site, day: date) -> None:
    """Warns of each doubt about a `Site` that a program has passed as this argument."""
    for key, doubt in site_warnings(site, day, prints_zone_time=False):
        warn(f"{argument}.{key}: {doubt}")
