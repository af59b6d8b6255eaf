"""A rule: its conditions, a point aloft that must be sunlit, and further sites."""

import re
from dataclasses import dataclass, replace
from math import nan

from almanac import limits
from almanac.config.inherit import is_placed, read_tree
from almanac.config.model import Config
from almanac.config.settings import (
    KILOMETRES,
    MINUTES,
    Custom,
    Scalar,
    as_mapping,
    choice,
    path_in,
    setting,
    text_or,
    tidy,
)
from almanac.config.stations.site import read_site
from almanac.errors import SettingError, require_between
from almanac.events.windows import PERIOD, Window
from almanac.reading import quantities
from almanac.reading.coordinates import parse_latitude_deg, parse_longitude_deg
from almanac.reading.node import Node
from almanac.sections.windows.moon_limits import MOON, Moon
from almanac.sections.windows.sun_limits import MEASURES, SunLimits, sun_limits
from almanac.sky.site import Site

_LONGEST_MIN = 30 * 1440


@dataclass(frozen=True)
class Sunlit:
    """A rule's condition that a point aloft is in sunlight; by default it is over the station."""

    height_km: float = setting("height_km", KILOMETRES, "above sea level", aliases="height km")
    latitude_deg: float | None = setting(
        "latitude", Scalar(parse_latitude_deg), "default: the station's", None, "lat"
    )
    longitude_deg: float | None = setting(
        "longitude", Scalar(parse_longitude_deg), "default: the station's", None, "lon long lng"
    )
    screening_km: float = setting(
        "screening_km", KILOMETRES, "height below which the air is opaque", 0.0, "screening"
    )

    def __post_init__(self) -> None:
        require_between("height_km", self.height_km, 0, 2000, " km")
        require_between("screening_km", self.screening_km, 0, 500, " km")
        require_between("latitude", self.latitude_deg or 0, -90, 90, "°")
        require_between("longitude", self.longitude_deg or 0, -360, 360, "°")
        if self.height_km < self.screening_km:
            raise SettingError("height_km", "is below the screening height, so it is never sunlit")
        if (self.latitude_deg is None) != (self.longitude_deg is None):
            raise SettingError("", "give both latitude and longitude, or neither")

    def ground(self, station: Site) -> Site:
        """The place beneath the point."""
        if self.latitude_deg is None or self.longitude_deg is None:
            return station
        return Site(latitude_deg=self.latitude_deg, longitude_deg=self.longitude_deg)


def _read_other_site(node: Node, path: str) -> Site:
    if isinstance(node.value, dict):
        return read_site(tidy(node, Site, path), path)
    if not (file := path_in(node, path)).is_file():
        raise node.error(path, f"there is no config {file}; give its path, or a site in braces")
    entries = read_tree(file, Config, site_only=True).entries()
    if not is_placed(entries):
        raise node.error(path, f"{file} has no `site` of its own; name the config of one station")
    site = read_site(entries["site"], "site")
    return replace(site, name=site.name or site.id or file.stem, id="")


def _read_other_sites(node: Node, path: str) -> tuple[Site, ...]:
    items = node.value if isinstance(node.value, list) else [node]
    if len(items) > limits.SITES_OF_A_RULE:
        raise node.error(path, f"{len(items)} sites is over the limit of {limits.SITES_OF_A_RULE}")
    return tuple(_read_other_site(item, path) for item in items)


_DURATION = Scalar(quantities.parse_stated_duration_min, written=lambda minutes: f"{minutes:g} min")
_SITES = Custom(
    _read_other_sites,
    lambda sites: [as_mapping(site, defaults=False) for site in sites],
    lambda: {"anyOf": [{"type": "array", "items": text_or(Site)}, text_or(Site)]},
)


@dataclass(frozen=True, kw_only=True)
class Rule:
    """An instrument's named conditions for observing, all of which hold throughout a window.

    Those on the Sun, the Moon and the target must hold at each site of `also_at` too.
    """

    name: str = ""
    depression: SunLimits | None = setting(
        "depression", sun_limits("depression"), "of the Sun's centre", None
    )
    altitude: SunLimits | None = setting(
        "altitude", sun_limits("altitude"), "in place of depression", None
    )
    zenith: SunLimits | None = setting("zenith", sun_limits("zenith"), "the same", None)
    moon: Moon | None = setting(
        "moon", MOON, "down, hidden, up, or {below, above, lit, or_lit_under}", None
    )
    target: str = setting("target", Scalar(quantities.parse_line), "one of `targets`", "")
    sunlit: Sunlit | None = setting("sunlit", Sunlit, "a point that must be in sunlight", None)
    also_at: tuple[Site, ...] = setting("also_at", _SITES, "sites, or paths of configs", ())
    min_length_min: float = setting("min_length", _DURATION, "such as 2 h", 0.0)
    lead_min: float = setting("lead", MINUTES, "the time to get ready, such as 20 min", 0.0)
    pairing: str = setting(
        "pairing", choice("night", "day"), "day lists the windows from midnight", "night"
    )

    def __post_init__(self) -> None:
        if not (self.sun or self.moon or self.sunlit or self.target):
            raise SettingError("", "has no condition; give depression, moon, target or sunlit")
        if len(given := [measure for measure in MEASURES if getattr(self, measure)]) > 1:
            raise SettingError(given[1], f"cannot stand with `{given[0]}`; keep one")
        require_between("min_length", self.min_length_min, 0, _LONGEST_MIN, " min")
        require_between("lead", self.lead_min, 0, 1440, " min")
        if self.lead_min % 1:
            raise SettingError("lead", "give whole minutes")

    @property
    def sun(self) -> SunLimits | None:
        """The condition on the Sun, in whichever measure it was given."""
        return self.depression or self.altitude or self.zenith

    @property
    def by_day(self) -> bool:
        """Whether its windows are listed from midnight to midnight, not from noon to noon."""
        return self.pairing == "day"

    def ready_utc_days(self, window: Window) -> float:
        """When to be ready for a window; NaN for one that was open before the period began."""
        return nan if window.opened_by == PERIOD else window.begin_utc_days - self.lead_min / 1440

    @property
    def file_name(self) -> str:
        """The rule's name made safe as part of a file's name, in at most 40 bytes."""
        is_plain = re.fullmatch(r"[\w-]+", self.name) and len(self.name.encode()) <= 40
        return (
            self.name
            if is_plain
            else quantities.slug(self.name).encode()[:40].decode(errors="ignore")
        )
