"""The config as the colophon prints it: YAML from which the book can be made again."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import yaml

from almanac.config.model import Config
from almanac.config.settings import plain_angle
from almanac.output.identity import resolved

_LINE_CHARACTERS = 50  # About as many of a value as fit one printed line.
_MILLIARCSECONDS = 3_600_000


class _AsTyped(yaml.SafeDumper):
    """A YAML dumper that does not quote dates and the like: our reader takes scalars as text."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        is_scalar = kind is yaml.ScalarNode
        return self.DEFAULT_SCALAR_TAG if is_scalar else super().resolve(kind, value, implicit)  # type: ignore[no-untyped-call]

    def represent_mapping(self, tag: str, mapping: Any, flow_style: bool | None = None) -> Any:
        return super().represent_mapping(tag, mapping, flow_style=False)  # A key to a line.

    def represent_list(self, items: Any) -> Any:
        is_flat = not any(isinstance(item, dict) for item in items)
        return self.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=is_flat)

    def represent_scalar(self, tag: str, value: Any, style: str | None = None) -> yaml.ScalarNode:
        return super().represent_scalar(self.DEFAULT_SCALAR_TAG, value, style)


_AsTyped.add_representer(list, _AsTyped.represent_list)


def config_text(config: Config) -> str:
    """The config as YAML, without the settings that have their defaults."""
    settings = resolved(config, defaults=False)
    for key in ("latitude", "longitude"):
        # 27°1′0″, not 27.016666666666666.
        angle_deg = settings["site"][key]
        exact_deg = Fraction(round(angle_deg * _MILLIARCSECONDS), _MILLIARCSECONDS)
        if float(exact_deg) == angle_deg:
            settings["site"][key] = plain_angle(exact_deg)
    return yaml.dump(
        settings,
        Dumper=_AsTyped,
        allow_unicode=True,
        sort_keys=False,
        default_flow_style=None,
        width=10**9,
    )


def config_lines(text: str) -> list[tuple[str, str, str]]:
    """Each line of `config_text` as its indent, its key and the rest, to line values up."""
    lines = (
        re.fullmatch(r"( *)((?:- )?[^:]{1,40}:(?: |$))?(.*)", line) for line in text.splitlines()
    )
    return [(line[1], line[2] or "", line[3]) for line in lines if line]


def shortened_lines(text: str) -> Iterator[list[tuple[str, str, str]]]:
    """Ever shorter forms of `config_lines`, for a printed colophon that must fit one page.

    Long decimals are cut in all of them. Then the largest groups of keys are left out, one by one.
    """
    groups: list[list[tuple[str, str, str]]] = []
    for indent, key, value in config_lines(re.sub(r"(\.\d{6})\d+", r"\1…", text)):
        if not (indent or key.startswith("- ")) or not groups:
            groups.append([])
        groups[-1].append((indent, key, value))

    def size(group: list[tuple[str, str, str]]) -> int:
        return sum(1 + len(value) // _LINE_CHARACTERS for _, _, value in group)

    while True:
        yield [line for group in groups for line in group]
        largest = max(groups, key=size)
        if size(largest) == 1:
            break
        largest[:] = [("", f"{largest[0][1].rstrip()} ", "…")]
    yield []
