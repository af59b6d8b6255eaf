"""The config as the colophon prints it: YAML from which the book can be made again."""

import re
from fractions import Fraction
from typing import Any

import yaml

from almanac.config.model import Config
from almanac.config.settings import plain_angle
from almanac.output.edition import resolved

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
