"""A value as it was typed, with its file and line."""

from dataclasses import dataclass
from pathlib import Path

from almanac.errors import InputError


@dataclass(frozen=True)
class Node:
    """A value of a config or a table, as text or a list or mapping of nodes, with its place."""

    value: "str | list[Node] | dict[str, Node]"
    file: Path
    line: int
    is_whole: bool = False  # It replaces an inherited value, and is not merged with it key by key.
    displaces: tuple[str, ...] = ()  # The keys that it drops from an inherited mapping.
    form: str = ""  # For a key with several forms. Mappings of different forms are never merged.

    def say(self, key: str, message: str) -> str:
        """A message about this node, as `file:line: key: message`; an empty key is left out."""
        place = f"{self.file}:{self.line}" if self.line else str(self.file)
        return f"{place}: " + (f"{key}: " if key else "") + message

    def error(self, key: str, message: str) -> InputError:
        """An `InputError` that names this node's file and line, for the caller to raise."""
        return InputError(self.say(key, message))

    def entries(self) -> "dict[str, Node]":
        """The node's children by their keys; empty unless it is a mapping."""
        return self.value if isinstance(self.value, dict) else {}

    def find(self, key: str) -> "Node":
        """The node at a dotted key, or the nearest one above it."""
        head, _, rest = key.partition(".")
        return self.entries()[head].find(rest) if head in self.entries() else self
