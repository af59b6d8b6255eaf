"""The rules under `windows:`, and whether each can ever be met at a station."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from almanac import limits
from almanac.config.model import Config
from almanac.config.named import kept_entries, read_name, tidy_named
from almanac.config.settings import (
    Custom,
    as_mapping,
    read,
    schema_of,
)
from almanac.config.stations.whereabouts import in_one_message, sea_doubt
from almanac.errors import SettingError, quote
from almanac.reading.node import Node
from almanac.sections.windows.keys.sun import MEASURES
from almanac.sections.windows.rule import Rule
from almanac.sky.geodesy import Geodetic
from almanac.sky.site import Site

_MEASURES = [(measure,) for measure in MEASURES]


@dataclass(frozen=True)
class WindowOptions:
    """The options under `windows:`: the station's named rules, in the order given."""

    rules: tuple[Rule, ...] = ()


def _tidy(node: Node, path: str) -> Node:
    return tidy_named(node, Rule, path, "rules, such as `imager: {depression: 12}`", [_MEASURES])


def _read(node: Node, path: str) -> WindowOptions:
    named = kept_entries(node, path)
    if len(named) > limits.RULES:
        raise node.error(path, f"{len(named)} rules is over the limit of {limits.RULES}")
    rules: dict[str, Rule] = {}
    for typed, child in named.items():
        name = read_name(replace(child, value=typed), path, limits.RULE_NAME_CHARACTERS)
        rule = read(child, Rule, f"{path}.{name}", name=name)
        if (first := rules.setdefault(rule.file_name.casefold(), rule)) is not rule:
            raise child.error(
                f"{path}.{name}",
                f"would get the same file name as {quote(first.name)}; rename one of the two rules",
            )
    return WindowOptions(tuple(rules.values()))


def _plain(options: WindowOptions) -> dict[str, Any]:
    return {rule.name: as_mapping(rule, defaults=False) for rule in options.rules}


def _schema() -> dict[str, Any]:
    return {
        "type": "object",
        "additionalProperties": {"anyOf": [schema_of(Rule), {"type": ["string", "boolean"]}]},
    }


RULES = Custom(_read, _plain, _schema, _tidy)


def rules_of(config: Config) -> tuple[Rule, ...]:
    """The config's rules for observing windows; empty if it has none."""
    return config.options(WindowOptions).rules


def _place(site: Site) -> Geodetic:
    return Geodetic(site.latitude_deg, site.longitude_deg, site.elevation_m / 1000)


class Look(NamedTuple):
    """The direction and distance from a site to a rule's sunlit point, without refraction."""

    site: Site
    azimuth_deg: float
    elevation_deg: float
    range_km: float


def looks(rule: Rule, station: Site) -> list[Look]:
    """A `Look` at the rule's sunlit point from the station, then from each further site.

    The list is empty if the rule has no sunlit point.
    """
    if not rule.sunlit:
        return []
    point = _place(rule.sunlit.ground(station))._replace(height_km=rule.sunlit.height_km)
    return [
        Look(site, *_place(site).bearing(line_km), float(np.linalg.norm(line_km)))
        for site in (station, *rule.also_at)
        for line_km in [point.vector_km - _place(site).vector_km]
    ]


def _name(site: Site) -> str:
    return site.name or f"{site.latitude_deg:g}, {site.longitude_deg:g}"


def _contradictions(rule: Rule, station: Site) -> Iterator[str]:
    """A message for each reason why a rule cannot be met at its sites.

    The checks use the fact that the Sun's depressions at two places differ by at most the arc
    between the places.
    """
    sites = (station, *rule.also_at)
    if rule.moon and rule.moon.below == "skyline":
        for name in (_name(site) for site in sites if not site.skyline):
            yield f"the Moon cannot be hidden at {name}, which has no site.skyline; add a skyline"
    if not rule.sun:
        return
    least_deg = rule.sun.band_deg[0]
    if rule.sunlit:
        for site in sites:
            arc_deg = _place(site).arc_deg(_place(rule.sunlit.ground(station)))
            if least_deg >= (most_deg := rule.sunlit.shadow_depression_deg + arc_deg):
                yield (
                    f"can never be met: the point is in shadow once the Sun is {most_deg:.1f}° "
                    f"down at {_name(site)}; raise the point, or use a smaller depression"
                )
    for first, second in combinations(sites, 2):
        if _place(first).arc_deg(_place(second)) >= 180 - 2 * least_deg:
            yield (
                f"can never be met: the Sun is never this low at both {_name(first)} and "
                f"{_name(second)} at the same time"
            )


def check(config: Config) -> None:
    """Raises `SettingError` if the config has no rule, or one whose conditions cannot be met."""
    if not rules_of(config):
        raise SettingError(
            "windows", "missing; add a rule, such as `windows: {imager: {depression: 12}}`"
        )
    for rule in rules_of(config):
        try:
            rule.clauses(config)
        except SettingError as fault:
            raise SettingError(f"windows.{rule.name}.{fault.key}", fault.message) from None
        for message in _contradictions(rule, config.site):
            raise SettingError(f"windows.{rule.name}", message)


def warnings(config: Config) -> Iterator[tuple[str, str]]:
    """A key and a message for each setting of a rule that is valid but probably a mistake."""
    for rule in rules_of(config):
        if rule.sun and rule.sun.doubt:
            yield f"windows.{rule.name}.{rule.sun.measure}", rule.sun.doubt
        for look in looks(rule, config.site):
            skyline = look.site.skyline
            lowest_deg = float(np.interp(look.azimuth_deg, *skyline.closed)) if skyline else 0
            if look.elevation_deg < lowest_deg:
                where = f"{lowest_deg - look.elevation_deg:.1f}° below the horizon"
                yield (
                    f"windows.{rule.name}.sunlit",
                    f"the point is {where} of {_name(look.site)}",
                )
        for doubt in filter(None, map(sea_doubt, rule.also_at)):
            yield f"windows.{rule.name}.also_at", in_one_message([doubt])
        if rule.also_at and not any(clause.site for clause in rule.clauses(config)):
            yield (
                f"windows.{rule.name}.also_at",
                "has no effect on the times, because the rule has no condition on the Sun, "
                "the Moon or a target",
            )
