"""The likely mistakes of a first config. Each is refused with the line that the user should write.

All of them would be refused later too, but only with a list of keys.
"""

from dataclasses import replace

from almanac.config.angle_lines import angle_keys, as_line
from almanac.config.angles import ANGLES_EXAMPLE, Angles
from almanac.config.model import Config
from almanac.config.settings import fold, settings_of, spellings
from almanac.reading.node import Node
from almanac.sky.site import Site

_FOR_PERIOD = ("year", "years", "month", "dates")
_FOR_ANGLES = ("depression", "depressions", "twilight", "angle")


def _with_increments(keys: Node) -> Node:
    """The keys under `angles`, with an increment of 1 for each range that has none."""
    entries = keys.entries()
    if "ranges" in entries and isinstance(items := entries["ranges"].value, list):
        ranges = replace(keys, value=[_with_increments(item) for item in items])
        return replace(keys, value=entries | {"ranges": ranges})
    if entries and entries.keys().isdisjoint(("increment", "step", "values", "ranges")):
        return replace(keys, value=entries | {"increment": replace(keys, value="1")})
    return keys


def _angles_line(node: Node) -> str:
    """The line that gives the angles which a node seems to mean; empty if it means none."""
    keys = angle_keys(node)
    return f"`angles: {as_line(_with_increments(keys))}`" if keys else ""


def _check_angles(node: Node) -> None:
    if node.value and not isinstance(node.value, dict):
        line = _angles_line(node) or f"`angles:` and then {ANGLES_EXAMPLE}"
        raise node.error("angles", f"needs keys; write {line}")
    for key, child in node.entries().items():
        items = child.value if isinstance(child.value, list) else [child]
        has_keys = [isinstance(item.value, dict) for item in items]
        is_mistaken = {"ranges": not all(has_keys), "values": any(has_keys)}.get(fold(key), False)
        if fold(key) not in spellings(Angles) or is_mistaken:
            is_range = any(mark in as_line(child) for mark in ("to", "{"))
            if is_range and (line := _angles_line(child)):
                raise child.error(f"angles.{key[:60]}", f"cannot be read; write {line}")


def _check_indented(group: str, node: Node, model: type[Config]) -> None:
    """Refuses a key of the top level that stands under `group`."""
    top, kind = spellings(model), Site if group == "site" else settings_of(model)[group].kind
    for key, child in node.entries().items():
        if isinstance(kind, type) and fold(key) in top and fold(key) not in spellings(kind):
            if group == "angles" or fold(key) == group:
                continue  # As in `angles: {depression: 6}`, which has another cause.
            line = _angles_line(child) if top[fold(key)] == "angles" else ""
            line = line or f"`{key}: {as_line(child)[:200]}`"
            raise child.error(
                f"{group}.{key}", f"does not belong under {group}; write {line} without indentation"
            )


def refuse_likely_mistakes(typed: Node, model: type[Config]) -> None:
    """Raises `InputError` if a config gives its period or its angles in a wrong way or place."""
    known = spellings(model)
    for key, node in typed.entries().items():
        if fold(key) in _FOR_PERIOD:
            raise node.error(key, f"unknown key; write `period: {as_line(node)[:200]}`")
        if fold(key) in _FOR_ANGLES and (line := _angles_line(node)):
            raise node.error(key, f"the table's angles have their own key; write {line}")
        if known.get(fold(key)) == "angles":
            _check_angles(node)
        if fold(key) in known:
            _check_indented(known[fold(key)], node, model)
