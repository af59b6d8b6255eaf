"""A rule: the keys that set its conditions, its further sites, and its windows."""

import re
from dataclasses import dataclass, replace
from math import nan

from almanac import limits
from almanac.config.files.inherit import is_placed, read_tree
from almanac.config.model import Config
from almanac.config.settings import (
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
from almanac.events.conditions import Search
from almanac.events.windows import PERIOD, Window
from almanac.reading import quantities
from almanac.reading.node import Node
from almanac.sections.windows.keys.moon import MOON, Moon
from almanac.sections.windows.keys.requirement import Clause, Requirement
from almanac.sections.windows.keys.sun import MEASURES, SunLimits, sun_limits
from almanac.sections.windows.keys.sunlit import Sunlit
from almanac.sections.windows.keys.target import TARGET, WantedTarget
from almanac.sky.site import Site

_LONGEST_MIN = 30 * 1440


def _read_other_site(node: Node, path: str) -> Site:
    if isinstance(node.value, dict):
        return read_site(tidy(node, Site, path), path)
    if not (file := path_in(node, path)).is_file():
        raise node.error(
            path,
            f"there is no config {file}; give the path of a config, "
            f"or a site such as {{name: ..., latitude: ..., longitude: ...}}",
        )
    entries = read_tree(file, Config, site_only=True).entries()
    if not is_placed(entries):
        raise node.error(
            path, f"{file} has no `site` of its own; give the config of a single station"
        )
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

    The conditions on the Sun, the Moon and the target must also hold at each site of `also_at`.
    """

    name: str = ""
    depression: SunLimits | None = setting(
        "depression",
        sun_limits("depression"),
        "the angle of the Sun's centre below the horizon",
        None,
    )
    altitude: SunLimits | None = setting(
        "altitude",
        sun_limits("altitude"),
        "the altitude of the Sun's centre, in place of depression",
        None,
    )
    zenith: SunLimits | None = setting(
        "zenith",
        sun_limits("zenith"),
        "the zenith angle of the Sun's centre, in place of depression",
        None,
    )
    moon: Moon | None = setting(
        "moon",
        MOON,
        "the condition on the Moon: down, hidden, up, or {below, above, lit, or_lit_under}",
        None,
    )
    target: WantedTarget | None = setting(
        "target", TARGET, "the name of a target under `targets` that must be observable", None
    )
    sunlit: Sunlit | None = setting("sunlit", Sunlit, "a point that must be in sunlight", None)
    also_at: tuple[Site, ...] = setting(
        "also_at",
        _SITES,
        "other sites where the conditions must also hold: sites, or paths of configs",
        (),
    )
    min_length_min: float = setting(
        "min_length", _DURATION, "the shortest window to list, such as 2 h", 0.0
    )
    lead_min: float = setting(
        "lead", MINUTES, "the time needed to get ready before a window, such as 20 min", 0.0
    )
    pairing: str = setting(
        "pairing",
        choice("night", "day"),
        "night lists the windows from noon to noon; day lists them from midnight to midnight",
        "night",
    )

    def __post_init__(self) -> None:
        if not self.requirements:
            raise SettingError("", "has no condition; give depression, moon, target or sunlit")
        if len(given := [measure for measure in MEASURES if getattr(self, measure)]) > 1:
            raise SettingError(
                given[1], f"cannot be used together with `{given[0]}`; remove one of the two"
            )
        require_between("min_length", self.min_length_min, 0, _LONGEST_MIN, " min")
        require_between("lead", self.lead_min, 0, 1440, " min")
        if self.lead_min % 1:
            raise SettingError("lead", "give whole minutes")

    @property
    def requirements(self) -> list[Requirement]:
        """The values of the keys that set the rule's conditions."""
        return [value for value in vars(self).values() if isinstance(value, Requirement)]

    def clauses(self, config: Config) -> list[Clause]:
        """The rule's conditions at the station and each further site, then those without a site."""
        found = [
            clause
            for site in (config.site, *self.also_at)
            for each in self.requirements
            for clause in each.clauses(config, site)
            if clause.site or site is config.site
        ]
        return sorted(found, key=lambda clause: not clause.site)

    @property
    def least_days(self) -> float:
        """The minimum length of a window, in days."""
        return self.min_length_min / 1440

    def windows(
        self, config: Config, search: Search, first_utc_days: float, last_utc_days: float
    ) -> list[Window]:
        """The rule's windows in order, cut to a range of time that lies within the search's
        range.
        """
        conditions = [clause.condition for clause in self.clauses(config)]
        return search.windows(conditions, first_utc_days, last_utc_days, self.least_days)

    @property
    def sun(self) -> SunLimits | None:
        """The condition on the Sun, in whichever measure it was given."""
        return self.depression or self.altitude or self.zenith

    @property
    def by_day(self) -> bool:
        """Whether the rule's windows are listed from midnight to midnight, not from noon to
        noon.
        """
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
