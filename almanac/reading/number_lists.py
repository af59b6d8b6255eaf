"""Several numbers typed where YAML sees only one, as in `values: 6, 12, 18`."""

import re

from almanac.errors import quote, warn
from almanac.reading.node import Node
from almanac.spelling import plain

_NUMBER = r"[+-]?\d+(?:\.\d+)?"
# Such as 0 50 or 6 00: hardly a list, so it stays the angle that it has always been.
_DEGREES_AND_MINUTES = r"[+-]?\d+ (0\d|[3-5]\d)(\.\d+)?( \d\d(\.\d+)?)?"


def as_range(node: Node) -> re.Match[str] | None:
    """A match whose groups are the two ends, if the value reads like `6-16` or `6 to 16`."""
    body = plain(node.value) if isinstance(node.value, str) else ""
    return re.fullmatch(rf"({_NUMBER})°? ?(?:-|to|\.\.\.?|…) ?({_NUMBER})°?", body)


def refuse_range(node: Node, path: str) -> None:
    """Raises `InputError` if a value that must be one number reads like a range, such as `6-16`."""
    if match := as_range(node):
        form = f"angles: {{from: {match[1]}, to: {match[2]}, increment: 1}}"
        remedy = f"write `{form}`" if path.startswith("angles") else "give single values"
        raise node.error(path, f"{quote(match[0])} looks like a range; {remedy}")


def check_list_item(item: Node, path: str, *, is_alone: bool) -> None:
    """Refuses or warns of an item of a list of numbers that looks like several numbers.

    An item that is alone may be a list without its brackets.
    """
    refuse_range(item, path)
    body = plain(item.value) if isinstance(item.value, str) else ""
    if not re.fullmatch(rf"{_NUMBER}(( ?[,;] ?| ){_NUMBER})+,?", body):
        return
    listed = f"[{', '.join(re.findall(_NUMBER, body))}]"
    if re.fullmatch(rf"{_NUMBER},\d+", body):
        if is_alone:
            warn(
                item.say(
                    path, f"{quote(body)} is read as one number; for two numbers, write {listed}"
                )
            )
    elif re.fullmatch(_DEGREES_AND_MINUTES, body) or not (is_alone or re.search("[,;]", body)):
        warn(
            item.say(
                path, f"{quote(body)} is read as one value; for several values, write {listed}"
            )
        )
    else:
        raise item.error(
            path,
            f"{quote(body)} is not a list, because a list needs brackets and commas; "
            f"write {listed}",
        )
