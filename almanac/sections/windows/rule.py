"""What a rule asks of the Sun, the Moon and a point aloft."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from math import nan
from typing import Any

from almanac import limits, typed
from almanac.config.angles import ANGLE
from almanac.config.inherit import is_placed, read_tree
from almanac.config.model import Config
from almanac.config.settings import (
    KILOMETRES,
    MINUTES,
    Custom,
    Scalar,
    as_mapping,
    path_in,
    plain,
    read,
    read_value,
    schema_of,
    setting,
    tidy,
)
from almanac.config.stations.site import read_site
from almanac.errors import SettingError, require_between
from almanac.events.windows import PERIOD, Window
from almanac.reading import quantities
from almanac.reading.coordinates import parse_latitude_deg, parse_longitude_deg
from almanac.reading.node import Node
from almanac.reading.number_lists import as_range
from almanac.sky.site import Site

_LONGEST_MIN = 30 * 1440


@dataclass(frozen=True)
class Depression:
    """A rule's condition on the Sun's centre, in degrees below the horizon.

    It has either `evening` and `morning`, or the band `from` and `to`. One number in the config is
    both `evening` and `morning`.
    """

    evening_deg: Fraction | None = setting("evening", ANGLE, "at which it opens", None)
    morning_deg: Fraction | None = setting("morning", ANGLE, "at which it closes", None)
    from_deg: Fraction | None = setting("from", ANGLE, "the least depression", None)
    to_deg: Fraction | None = setting("to", ANGLE, "the greatest depression", None)

    def __post_init__(self) -> None:
        given = {key: value for key, value in vars(self).items() if value is not None}
        if list(given) not in (["evening_deg", "morning_deg"], ["from_deg", "to_deg"]):
            raise SettingError("", "give one angle, or {from, to}, or {evening, morning}")
        if not all(-90 < value < 90 for value in given.values()):
            raise SettingError("", "is out of range; give angles between -90° and 90°")
        if self.from_deg is not None and self.to_deg is not None and self.from_deg >= self.to_deg:
            raise SettingError("to", "no depression lies in this range; `to` must be the greater")

    @property
    def least_deg(self) -> float:
        """The depression that the Sun has at the least, throughout any window."""
        angles = (self.evening_deg, self.morning_deg, self.from_deg)
        return float(min(angle for angle in angles if angle is not None))

    @property
    def reached_deg(self) -> float:
        """The depression that the Sun must reach in a stretch for that to give a window."""
        angles = (self.evening_deg, self.morning_deg, self.from_deg)
        return float(max(angle for angle in angles if angle is not None))

    def with_other_signs(self) -> str:
        """The config's text for this condition, were its angles altitudes typed by mistake.

        It is empty if they cannot be such a slip.
        """
        if self.least_deg >= 0 or max(self.reached_deg, self.to_deg or 0) > 0:
            return ""
        if self.to_deg is not None:
            return f"{{from: {abs(float(self.to_deg)):g}, to: {-self.least_deg:g}}}"
        evening, morning = (
            abs(float(angle or 0)) for angle in (self.evening_deg, self.morning_deg)
        )
        return (
            f"{evening:g}"
            if evening == morning
            else f"{{evening: {evening:g}, morning: {morning:g}}}"
        )


def _read_depression(node: Node, path: str) -> Depression:
    if isinstance(node.value, dict):
        return read(node, Depression, path)
    if isinstance(node.value, list) or as_range(node):
        raise node.error(path, "looks like a range; write a band like {from: 6, to: 16}")
    angle_deg = read_value(node, ANGLE, path)
    try:
        return Depression(angle_deg, angle_deg)
    except SettingError as fault:
        raise node.error(path, fault.message) from None


def _plain_depression(depression: Depression) -> Any:
    if depression.evening_deg is not None and depression.evening_deg == depression.morning_deg:
        return plain(depression.evening_deg)
    return as_mapping(depression)


_HORIZONS = {"down": "horizon", "hidden": "skyline"}


def _parse_below(text: str) -> Fraction | str:
    word = _HORIZONS.get(typed.plain(text), typed.plain(text))
    below: Fraction | str = word if word in _HORIZONS.values() else ANGLE.parse(text)
    return below


@dataclass(frozen=True)
class Moon:
    """A rule's condition on the Moon: it is low enough or thin enough, either being sufficient.

    `below` is "horizon", "skyline", or a true altitude of the centre in degrees. `lit_under` is a
    fraction of the disc, between 0 and 1.
    """

    below: Fraction | str | None = setting(
        "below", Scalar(_parse_below, is_number=True), "an altitude, horizon or skyline", None
    )
    lit_under: float | None = setting(
        "or_lit_under", Scalar(quantities.parse_fraction), "such as 30%", None, "lit_under"
    )

    def __post_init__(self) -> None:
        if self.below is None and self.lit_under is None:
            raise SettingError("", "give down, hidden, or {below: 0, or_lit_under: 30%}")
        if isinstance(self.below, Fraction) and not -90 < self.below < 90:
            raise SettingError("below", "is out of range; give an angle between -90° and 90°")
        if self.lit_under is not None and not 0 < self.lit_under < 1:
            raise SettingError(
                "or_lit_under", "is out of range; give more than 0% and less than 100%"
            )


def _read_moon(node: Node, path: str) -> Moon:
    if isinstance(node.value, dict):
        return read(node, Moon, path)
    if not isinstance(node.value, str) or typed.plain(node.value) not in _HORIZONS:
        raise node.error(path, "give down, hidden, or an altitude as {below: 1}")
    return Moon(_parse_below(node.value))


def _plain_moon(moon: Moon) -> Any:
    words = {horizon: word for word, horizon in _HORIZONS.items()}
    if isinstance(moon.below, str) and moon.lit_under is None:
        return words[moon.below]
    return as_mapping(moon)


def _whole(model: type) -> Any:
    """A function that tidies a value and marks it to replace an inherited one, not merge with it.

    The keys of such a value belong together.
    """
    return lambda node, path: replace(
        tidy(node, model, path) if node.entries() else node, is_whole=True
    )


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


def _or_text(model: type) -> dict[str, Any]:
    return {"anyOf": [{"type": ["string", "number"]}, schema_of(model)]}


_DEPRESSION = Custom(
    _read_depression, _plain_depression, lambda: _or_text(Depression), _whole(Depression)
)
_MOON = Custom(_read_moon, _plain_moon, lambda: _or_text(Moon), _whole(Moon))
_DURATION = Scalar(quantities.parse_stated_duration_min, written=lambda minutes: f"{minutes:g} min")
_SITES = Custom(
    _read_other_sites,
    lambda sites: [as_mapping(site, defaults=False) for site in sites],
    lambda: {"anyOf": [{"type": "array", "items": _or_text(Site)}, _or_text(Site)]},
)


@dataclass(frozen=True, kw_only=True)
class Rule:
    """An instrument's named conditions for observing, all of which hold throughout a window.

    Those on the Sun and the Moon must hold at each site of `also_at` as well as at the station.
    """

    name: str = ""
    depression: Depression | None = setting("depression", _DEPRESSION, "of the Sun's centre", None)
    moon: Moon | None = setting("moon", _MOON, "down, hidden, or {below, or_lit_under}", None)
    sunlit: Sunlit | None = setting("sunlit", Sunlit, "a point that must be in sunlight", None)
    also_at: tuple[Site, ...] = setting("also_at", _SITES, "sites, or paths of configs", ())
    min_length_min: float = setting("min_length", _DURATION, "such as 2 h", 0.0)
    lead_min: float = setting("lead", MINUTES, "the time to get ready, such as 20 min", 0.0)

    def __post_init__(self) -> None:
        if not (self.depression or self.moon or self.sunlit):
            raise SettingError("", "has no condition; give depression, moon or sunlit")
        require_between("min_length", self.min_length_min, 0, _LONGEST_MIN, " min")
        require_between("lead", self.lead_min, 0, 1440, " min")
        if self.lead_min % 1:
            raise SettingError("lead", "give whole minutes")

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
