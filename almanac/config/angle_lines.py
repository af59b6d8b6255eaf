"""Angles as people type them, such as `0 to 18 by 0.5`, turned into the keys under `angles`."""

import re
from dataclasses import replace

from almanac.reading.node import Node
from almanac.spelling import plain

_NUMBER = r"[+-]?\d+(?:\.\d+)?"
_RANGE = re.compile(
    rf"(?:from )?({_NUMBER})°? ?(?:-|to|\.\.\.?|…) ?({_NUMBER})°?"
    rf"(?:,? (?:by|step|in steps of|every|increment) ({_NUMBER})°?)?"
)


def as_line(node: Node) -> str:
    """A node as YAML on one line, for a message or a first config."""
    if isinstance(node.value, dict):
        return "{" + ", ".join(f"{key}: {as_line(each)}" for key, each in node.value.items()) + "}"
    if isinstance(node.value, list):
        return "[" + ", ".join(map(as_line, node.value)) + "]"
    return node.value


def _as_range(node: Node) -> Node | None:
    """The keys of one range, from a text or a mapping. The increment may be missing."""
    if isinstance(node.value, str) and (match := _RANGE.fullmatch(plain(node.value))):
        given = zip(("from", "to", "increment"), match.groups(), strict=True)
        return replace(node, value={key: replace(node, value=text) for key, text in given if text})
    return node if node.entries().keys() & {"from", "to", "start", "end"} else None


def _items(node: Node) -> list[Node]:
    """The ranges or the single angles in a list, or in a text with commas between them."""
    if not isinstance(node.value, str):
        return node.value if isinstance(node.value, list) else [node]
    if _as_range(node):
        return [node]
    text = " ".join(node.value.split())
    # A comma between two digits may be a decimal comma, unless the text has several such commas.
    is_a_list = re.fullmatch(rf"{_NUMBER}(,{_NUMBER}){{2,}}", text)
    parts = re.split("," if is_a_list else r" ?; ?|,? and |, ", text)
    return [replace(node, value=part) for part in parts]


def angle_keys(node: Node) -> Node | None:
    """The keys under `angles` for a range, several ranges or a list; None for anything else."""
    items = _items(node)
    ranges = [found for item in items if (found := _as_range(item))]
    if ranges and len(ranges) == len(items):
        several = replace(node, value={"ranges": replace(node, value=ranges)})
        return several if ranges[1:] else ranges[0]
    texts = [plain(as_line(item)).removesuffix("°") for item in items]
    if texts and all(re.fullmatch(_NUMBER, text) for text in texts):
        values = [replace(node, value=text) for text in texts]
        return replace(node, value={"values": replace(node, value=values)})
    return node if node.entries().keys() & {"values", "ranges"} else None
