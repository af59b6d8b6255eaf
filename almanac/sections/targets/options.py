"""The key `targets`: named targets in the config, or the path of a table."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from almanac import limits
from almanac.config.model import Config
from almanac.config.named import kept_entries, read_name, tidy_named
from almanac.config.settings import Custom, as_mapping, read, schema_of
from almanac.errors import InputError, SettingError, quote
from almanac.reading.node import Node
from almanac.sections.targets.lists.keys import TABLE, TargetFile, names_a_table, tidy_table
from almanac.sections.targets.target import FORMS, Target

# Keys of which one replaces the others when a target is inherited.
_RIVALS = (FORMS, (("above",), ("airmass",)))


@dataclass(frozen=True)
class TargetOptions:
    """The options under `targets`: the station's targets, in the order given."""

    targets: tuple[Target, ...] = ()
    # How their table was read, for `check`.
    table_summary: tuple[str, ...] = field(default=(), repr=False, compare=False)


def _tidy(node: Node, path: str) -> Node:
    if names_a_table(node):
        return tidy_table(node, path)
    example = "targets, such as `Crab: {ra: 05 34 31.9, dec: +22 00 52}`, or the path of a table"
    return tidy_named(node, Target, path, example, _RIVALS)


def _read(node: Node, path: str) -> TargetOptions:
    if node.form == TABLE:
        from almanac.sections.targets.lists.rows import listed_targets  # Few configs need it.

        named, summary = listed_targets(node, path)
    else:
        named, summary = list(kept_entries(node, path).items()), ()
    if len(named) > limits.TARGETS:
        remedy = "choose some with `only: [NAME, ...]`" if summary else "list fewer"
        count = f"{len(named)} targets is over the limit of {limits.TARGETS}"
        raise node.error(path, f"{count}; {remedy}")
    targets: dict[str, Target] = {}
    faults = []
    for typed, child in named:
        try:
            name = read_name(replace(child, value=typed), path, limits.TARGET_NAME_CHARACTERS)
            if name.casefold() in targets:
                raise child.error(
                    path, f"{quote(name)} is listed twice; remove or rename one of the two"
                )
            targets[name.casefold()] = read(child, Target, f"{path}.{name}", name=name)
        except InputError as fault:
            faults.append(str(fault))
    if faults:
        raise InputError("\n".join(faults))
    return TargetOptions(tuple(targets.values()), summary)


def _plain(options: TargetOptions) -> dict[str, Any]:
    return {target.name: as_mapping(target, defaults=False) for target in options.targets}


def _schema() -> dict[str, Any]:
    each = {"anyOf": [schema_of(Target), {"type": ["string", "boolean"]}]}
    named = {"type": "object", "additionalProperties": each}
    return {"anyOf": [{"type": "string"}, named, schema_of(TargetFile)]}


TARGETS = Custom(_read, _plain, _schema, _tidy)


def targets_of(config: Config) -> tuple[Target, ...]:
    """The config's targets; empty if it has none."""
    return config.options(TargetOptions).targets


def check(config: Config) -> None:
    """Raises `SettingError` if the config has no target."""
    if not targets_of(config):
        raise SettingError(
            "targets", "missing; add a target, such as `targets: {Mars: {planet: mars}}`"
        )


def warnings(config: Config) -> Iterator[tuple[str, str]]:
    """A key and a message for each fixed direction with an altitude limit, which has no effect."""
    for target in targets_of(config):
        if target.altitude_deg is not None and target.lowest_deg > -90:
            key = "above" if target.airmass is None else "airmass"
            yield f"targets.{target.name}.{key}", "has no effect on a fixed direction"
