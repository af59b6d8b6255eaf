"""Reads the files of `templates/words`, with a station's changes laid over them."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from almanac.book.wording.released import OPTIONAL_BLANKS, RETIRED, brought_up_to_date
from almanac.config.languages import ENGLISH, language_folder
from almanac.config.template_files import find_override
from almanac.errors import counted, suggest, warn
from almanac.reading.node import Node
from almanac.reading.yamlfile import read_yaml

BLANK = re.compile(r"\{([^{}]*)\}")


def _leaves(node: Node, key: str = "") -> Iterator[tuple[str, Node]]:
    """Each text under its dotted key. The items of a list are numbered from 1."""
    if isinstance(node.value, str):
        if key or node.value:
            yield key, node
        return
    named = node.value.items() if isinstance(node.value, dict) else enumerate(node.value, 1)
    for name, child in named:
        yield from _leaves(child, f"{key}.{name}".lstrip("."))


def _text(node: Node) -> str:
    """An entry's text on one line, with each tilde replaced by a no-break space."""
    return " ".join(str(node.value).split()).replace("~", "\u00a0")


@cache
def shipped_entries(name: str, language: str = ENGLISH) -> dict[str, str]:
    """The entries of `words/NAME.yaml` in a shipped language."""
    tree = read_yaml(language_folder(language) / "words" / f"{name}.yaml")
    return {key: _text(node) for key, node in _leaves(tree)}


@cache
def place_names(language: str) -> dict[str, str]:
    """The countries and lands in a shipped language, by their English names."""
    if language == ENGLISH:
        return {}
    tree = read_yaml(language_folder(language) / "places.yaml")
    return {name: _text(node) for name, node in tree.entries().items()}


def _check_entry(key: str, node: Node, built_in: dict[str, str]) -> None:
    if key not in built_in:
        if any(known.startswith(f"{key}.") for known in built_in):
            raise node.error(
                key, "is a group of several entries; write the entries as in the built-in file"
            )
        if key.rpartition(".")[0] in built_in:
            remedy = "put quotes around text that begins with a bracket or contains a colon"
            raise node.error(key.rpartition(".")[0], f"expected one text; {remedy}")
        raise node.error(key, f"unknown entry; {suggest(key, built_in, 'see the built-in file')}")
    given, known = (set(BLANK.findall(text)) for text in (_text(node), built_in[key]))
    if key == "and_before_i" and given:  # English leaves it empty.
        known = set(BLANK.findall(built_in["and"]))
    optional = OPTIONAL_BLANKS.get(key, set())
    if unknown := sorted(given - known - optional):
        blanks = ", ".join(f"{{{blank}}}" for blank in sorted(known)) or "none"
        raise node.error(key, f"unknown placeholder {{{unknown[0]}}}; this entry has {blanks}")
    if missing := sorted(known - given - optional):
        warn(node.say(key, f"has no {{{missing[0]}}}, so the book will not print that value"))


def _check_lists(node: Node, built_in: dict[str, str], key: str = "") -> None:
    """Raises an error for a list that is shorter than the built-in one.

    A list with a month left out would give every later month the wrong name.
    """
    if isinstance(node.value, list) and f"{key}.{len(node.value) + 1}" in built_in:
        items = counted(len(node.value), "item")
        raise node.error(key, f"has only {items}; give them all, in order")
    for name, child in node.entries().items():
        _check_lists(child, built_in, f"{key}.{name}".lstrip("."))


def own_entries(name: str, overrides: str) -> dict[str, str]:
    """The entries of `words/NAME.yaml` in a station's folder of templates, if it has any."""
    path = find_override(Path(overrides), f"words/{name}.yaml") if overrides else None
    if not path:
        return {}
    built_in = shipped_entries(name)
    tree = read_yaml(path)
    if tree.value and not isinstance(tree.value, dict):
        raise tree.error("", "expected `entry: text` lines, as in the built-in file")
    _check_lists(tree, built_in)
    changed: dict[str, str] = {}
    for key, node in _leaves(tree):
        if key not in RETIRED.get(name, ()):
            _check_entry(key, node, built_in)
        if key in changed:
            raise node.error(key, "is given twice; keep one")
        changed[key] = _text(node)
    return brought_up_to_date(name, changed)
