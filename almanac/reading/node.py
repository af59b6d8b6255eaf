"""A value as it was typed, with its file and line."""

from dataclasses import dataclass
from pathlib import Path

from almanac.errors import InputError


@dataclass(frozen=True)
class Node:
    value: "str | list[Node] | dict[str, Node]"
    file: Path
    line: int
    is_whole: bool = False  # It replaces an inherited value, and is not merged with it key by key.

    def say(self, key: str, message: str) -> str:
        return f"{self.file}:{self.line}: " + (f"{key}: " if key else "") + message

    def error(self, key: str, message: str) -> InputError:
        return InputError(self.say(key, message))

    def entries(self) -> "dict[str, Node]":
        return self.value if isinstance(self.value, dict) else {}

    def find(self, key: str) -> "Node":
        """The node at a dotted key, or the nearest one above it."""
        head, _, rest = key.partition(".")
        return self.entries()[head].find(rest) if head in self.entries() else self
