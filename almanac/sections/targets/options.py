"""The key `targets`: named targets in the config, or the path of a table."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from almanac import limits
from almanac.config.model import Config
from almanac.config.named import is_dropped, read_name, tidy_named
from almanac.config.settings import Custom, as_mapping, path_in, read, schema_of
from almanac.errors import InputError, SettingError, quote
from almanac.reading.node import Node
from almanac.sections.targets.target import FORMS, Target

# Keys of which one replaces the others when a target is inherited.
_RIVALS = (FORMS, (("above",), ("airmass",)))


@dataclass(frozen=True)
class TargetOptions:
    """The options under `targets`: the station's targets, in the order given."""

    targets: tuple[Target, ...] = ()


def _tidy(node: Node, path: str) -> Node:
    if isinstance(node.value, str) and node.value:
        return node
    example = "targets, such as `Crab: {ra: 05 34 31.9, dec: +22 00 52}`, or the path of a table"
    return tidy_named(node, Target, path, example, _RIVALS)


def _named(node: Node, path: str) -> Iterable[tuple[str, Node]]:
    if isinstance(node.value, dict):
        return [(name, child) for name, child in node.value.items() if not is_dropped(child)]
    from almanac.sections.targets.lists import listed_targets  # Few configs have such a table.

    if not (file := path_in(node, path)).is_file():
        raise node.error(path, f"there is no file {file}; paths are relative to this config")
    return listed_targets(file)


def _read(node: Node, path: str) -> TargetOptions:
    named = list(_named(node, path))
    if len(named) > limits.TARGETS:
        raise node.error(path, f"{len(named)} targets is over the limit of {limits.TARGETS}")
    targets: dict[str, Target] = {}
    faults = []
    for typed, child in named:
        try:
            name = read_name(replace(child, value=typed), path, limits.TARGET_NAME_CHARACTERS)
            if name.casefold() in targets:
                raise child.error(path, f"{quote(name)} is listed twice; keep one, or rename it")
            targets[name.casefold()] = read(child, Target, f"{path}.{name}", name=name)
        except InputError as fault:
            faults.append(str(fault))
    if faults:
        raise InputError("\n".join(faults))
    return TargetOptions(tuple(targets.values()))


def _plain(options: TargetOptions) -> dict[str, Any]:
    return {target.name: as_mapping(target, defaults=False) for target in options.targets}


def _schema() -> dict[str, Any]:
    each = {"anyOf": [schema_of(Target), {"type": ["string", "boolean"]}]}
    return {"anyOf": [{"type": "string"}, {"type": "object", "additionalProperties": each}]}


TARGETS = Custom(_read, _plain, _schema, _tidy)


def targets_of(config: Config) -> tuple[Target, ...]:
    """The config's targets; empty if it has none."""
    return config.options(TargetOptions).targets


def check(config: Config) -> None:
    """Raises `SettingError` if the config has no target."""
    if not targets_of(config):
        raise SettingError("targets", "missing; add one, such as `targets: {Mars: {planet: mars}}`")


def warnings(config: Config) -> Iterator[tuple[str, str]]:
    """A key and a message for each limit of altitude that a fixed direction has no use for."""
    for target in targets_of(config):
        if target.altitude_deg is not None and target.lowest_deg > -90:
            key = "above" if target.airmass is None else "airmass"
            yield f"targets.{target.name}.{key}", "has no effect on a fixed direction"
