"""Config keys that hold entries with names chosen by the user, such as rules and targets."""

from collections.abc import Sequence
from dataclasses import replace

from almanac.config.settings import Scalar, read_value, settings_of, tidy
from almanac.errors import warn
from almanac.reading.node import Node
from almanac.reading.quantities import parse_line

NAMED = "named"  # The form of a node that holds named entries.
_DROPPED = ("off", "none", "false", "no")
_HAS_DROPPED = "has dropped"  # The form of an `off` that has met an inherited entry.

# Ways of saying one thing, each with its keys.
Rivals = Sequence[Sequence[str]]


def is_dropped(node: Node) -> bool:
    """Whether an entry is a word such as `off`, which removes an inherited entry."""
    return isinstance(node.value, str) and node.value.lower() in _DROPPED


def _lacks_names(node: Node, model: type) -> bool:
    """Whether the model's keys stand directly in the mapping, without a name above them."""
    return any(
        name in settings_of(model) and not isinstance(child.value, dict) and not is_dropped(child)
        for name, child in node.entries().items()
    )


def _displacing(node: Node, rivals: Sequence[Rivals]) -> Node:
    """The entry, marked to drop the inherited keys that set the same thing in another way."""
    displaced = [
        key
        for ways in rivals
        if any(key in node.entries() for way in ways for key in way)
        for way in ways
        if node.entries().keys().isdisjoint(way)
        for key in way
    ]
    return replace(node, displaces=tuple(displaced))


def tidy_named(node: Node, model: type, path: str, example: str, rivals: Sequence[Rivals]) -> Node:
    """The mapping, with each entry tidied as a `model`.

    `example` completes the error message "expected named ...".
    """
    if not isinstance(node.value, dict) or _lacks_names(node, model):
        raise node.error(path, f"expected named {example}")
    entries = {
        name: child
        if is_dropped(child)
        else _displacing(tidy(child, model, f"{path}.{name}"), rivals)
        for name, child in node.value.items()
    }
    return replace(node, value=entries, form=NAMED)


def aimed_at(inherited: dict[str, Node], own: dict[str, Node]) -> dict[str, Node]:
    """A config's own entries, with each `off` renamed to match the inherited entry it drops.

    Names that differ only in letter case or spaces are the same name.
    """
    names = {" ".join(name.casefold().split()): name for name in inherited}
    aimed = {}
    for name, node in own.items():
        target = names.get(" ".join(name.casefold().split()))
        if is_dropped(node) and target and (target == name or target not in own):
            aimed[target] = replace(node, form=_HAS_DROPPED)
        else:
            aimed[name] = node
    return aimed


def kept_entries(node: Node, path: str) -> dict[str, Node]:
    """The entries that are not `off`. Warns of each `off` that has dropped nothing."""
    for name, child in node.entries().items():
        if is_dropped(child) and child.form != _HAS_DROPPED:
            warn(
                child.say(
                    f"{path}.{name}",
                    "removes nothing, because no entry with this name is inherited; check the name",
                )
            )
    return {name: child for name, child in node.entries().items() if not is_dropped(child)}


def read_name(node: Node, path: str, most_characters: int) -> str:
    """An entry's name, from a node that holds it, as one line that the book can print."""
    name: str = read_value(node, Scalar(parse_line), f"{path}, a name")
    if len(name) > most_characters:
        raise node.error(
            path, f"a name is over the limit of {most_characters} characters; shorten the name"
        )
    return name
