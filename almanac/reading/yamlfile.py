"""YAML as a tree of the text that was typed, each value with its file and line."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from almanac import limits
from almanac.errors import InputError
from almanac.reading.node import Node
from almanac.reading.textfile import read_text


def read_yaml(path: Path) -> Node:
    """The tree of a YAML file. Every scalar stays text, so `NO` is not taken for false."""
    text = read_text(path)
    # Events, not PyYAML's composer: that resolves scalars, and recurses without bound.
    events = yaml.parse(text, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    try:
        return _Composer(path, events).document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        remedy = "check the indentation, and put quotes around any text that contains : # [ or {"
        if "\t" in "".join(text.split("\n")[line - 1 : line]):
            remedy = "use spaces, not tabs"
        if "nesting" in str(error.problem):  # libyaml reads ahead of our own count.
            remedy = f"the file is nested deeper than the limit of {limits.YAML_DEPTH}"
        raise InputError(f"{path}:{line}: not valid YAML ({error.problem}); {remedy}") from None
    except yaml.YAMLError:
        raise InputError(
            f"{path}: contains a control character; save the file as plain text"
        ) from None


class _Composer:
    def __init__(self, path: Path, events: Iterator[Any]) -> None:
        self.path, self.events = path, events
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0
        self.previous: Any = None
        self.event: Any = None

    def advance(self) -> None:
        self.previous, self.event = self.event, next(self.events)

    def here(self) -> Node:
        return Node("", self.path, self.event.start_mark.line + 1)

    def document(self) -> Node:
        root = Node("", self.path, 1)
        self.advance()
        self.advance()
        while isinstance(self.event, yaml.DocumentStartEvent):
            self.advance()
            node = self.node("", 0)
            if node.value and root.value:
                raise node.error(
                    "", "a second YAML document begins here; put each document in its own file"
                )
            root = node if node.value else root
            self.advance()
        return root

    def node(self, key: str, depth: int) -> Node:
        """Reads one value, and leaves `event` on whatever follows it."""
        event, node, count_before = self.event, self.here(), self.count
        if depth > limits.YAML_DEPTH:
            raise node.error(key, f"nested deeper than the limit of {limits.YAML_DEPTH}")
        self.advance()
        size = 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise node.error(
                    key,
                    f"*{event.anchor} is not defined above; "
                    "if a text begins with *, put it in quotes",
                )
            node, size = self.anchors[str(event.anchor)]
        elif isinstance(event, yaml.ScalarEvent):
            node = replace(node, value=event.value.strip())
        else:
            read = self.mapping if isinstance(event, yaml.MappingStartEvent) else self.sequence
            node = replace(node, value=read(key, depth + 1))
            self.advance()
        self.count += size
        if self.count > limits.YAML_VALUES:
            limit = f"the limit of {limits.YAML_VALUES:,} values, with aliases expanded"
            raise self.here().error(key, f"more than {limit}; shorten the file")
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self.anchors[event.anchor] = node, self.count - count_before
        return node

    def after_decimal_comma(self) -> bool:
        """Whether the next scalar may be the 5 of 0,5, which YAML cuts in two inside brackets."""
        before, after = self.previous, self.event
        return (
            isinstance(before, yaml.ScalarEvent)
            and isinstance(after, yaml.ScalarEvent)
            and not (before.style or after.style or "." in before.value + after.value)
            and before.value[-1:].isdigit()
            and after.value[:1].isdigit()
            and after.start_mark.index - before.end_mark.index == 1  # type: ignore[union-attr]
        )

    def sequence(self, key: str, depth: int) -> list[Node]:
        items: list[Node] = []
        tight = []
        while not isinstance(self.event, yaml.SequenceEndEvent):
            tight.append(self.after_decimal_comma())
            items.append(self.node(key, depth))
        numbers = all(str(item.value).lstrip("+-−")[:1].isdigit() for item in items)
        points = any("." in item.value for item in items if isinstance(item.value, str))
        if numbers and not points and len(set(tight[1:])) > 1:
            raise items[tight.index(True)].error(
                key,
                "a comma without a space may be a decimal comma here; "
                "write decimals with a point, and put a space after each comma of the list",
            )
        return items

    def mapping(self, key: str, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        while not isinstance(self.event, yaml.MappingEndEvent):
            decimals = self.after_decimal_comma()
            name = self.node(key, depth)
            if not isinstance(name.value, str):
                raise name.error(key, "a key must be a plain word")
            path = f"{key}.{name.value}".lstrip(".")
            value = self.node(path, depth)
            if decimals and entries and not value.value:
                last = next(reversed(entries))
                entries[last] = replace(entries[last], value=f"{entries[last].value},{name.value}")
            elif name.value == "<<":
                for source in value.value if isinstance(value.value, list) else [value]:
                    merged = source.entries() | merged
            elif name.value in entries:
                first = entries[name.value].line
                raise name.error(
                    path, f"duplicate key, also on line {first}; remove one of the two"
                )
            else:
                entries[name.value] = replace(value, line=name.line)
        return merged | entries
