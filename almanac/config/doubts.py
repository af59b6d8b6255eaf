"""Configs that are valid but probably not what was meant."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from almanac.config.model import Config
from almanac.config.site import Site
from almanac.config.zones import find_zone, offset_name

# Zones stray from the Sun by up to three hours (western China, Spain in summer).
_STRAY_H = 3.2


def doubts(config: Config) -> Iterator[tuple[str, str]]:
    """Each as a key and a message."""
    angles, site = config.angles, config.site
    if angles.to_deg is not None and angles.values_deg[-1] != angles.to_deg:
        ends = f"ends at {float(angles.values_deg[-1]):g}°, not {float(angles.to_deg):g}°"
        yield "angles.increment", f"does not divide the range, so the table {ends}"
    if angles.dip and not site.height_above_horizon_m:
        yield "angles.dip", "has no effect until site.height_above_horizon is given"
    if site.timezone.startswith(("Etc/GMT+", "Etc/GMT-")):
        meant = offset_name(round(_offset_h(site, config.period.start) * 3600))
        yield "site.timezone", f"{site.timezone} means {meant}: these names count hours westward"
    if doubt := longitude_doubt(site, config.period.start):
        yield "site.longitude", doubt


def _offset_h(site: Site, day: date) -> float:
    noon = datetime.combine(day, time(12), find_zone(site.timezone))
    return ((noon.utcoffset() or timedelta()) - (noon.dst() or timedelta())) / timedelta(hours=1)


def longitude_doubt(site: Site, day: date) -> str | None:
    """The old reports count longitude westward, and their figures get copied."""
    if site.timezone == "UTC":  # Kept by stations everywhere.
        return None
    offset_h = _offset_h(site, day)
    given_h, flipped_h = (
        abs((sign * site.longitude_deg / 15 - offset_h + 12) % 24 - 12) for sign in (1, -1)
    )
    if flipped_h > _STRAY_H or given_h < max(2.0, flipped_h + 1.5) or abs(site.latitude_deg) > 89:
        return None
    size = f"{abs(site.longitude_deg):g}"
    given, other = ("east", "W") if site.longitude_deg > 0 else ("west", "E")
    return (
        f"{size}° {given} is {given_h:.1f} hours from the time of {site.timezone}, and the other "
        f"sign would fit. A bare number counts east; if you meant otherwise, write '{size} {other}'"
    )
