"""What a public function takes as a config: a path, or a mapping with the keys of a YAML file."""

import sys
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from numbers import Number
from os import PathLike, fspath
from pathlib import Path
from typing import Any, TypeAlias

from almanac import arguments, limits
from almanac.errors import InputError
from almanac.reading.node import Node

ConfigArgument: TypeAlias = str | PathLike[str] | Mapping[str, Any]
Source: TypeAlias = Path | Node

# In place of a file's name. Paths in such a config are taken from the current folder.
MAPPING = Path("<config>")
_OUR_UNITS = {"angle": "deg", "length": "m", "time": "s", "pressure": "hPa", "speed": "m/s"}


def _scalar(value: Any, key: str) -> str:
    units = sys.modules.get("astropy.units")
    if units and isinstance(value, units.Quantity):
        known = (unit for kind, unit in _OUR_UNITS.items() if value.unit.physical_type == kind)
        unit = next(known, "K")
        return f"{_scalar(arguments.number(key, value, unit), key)} {unit}"
    if isinstance(value, float):
        return f"{Decimal(repr(float(value))):f}"  # Without an exponent.
    if isinstance(value, PathLike):
        return str(fspath(value))
    if isinstance(value, str | Number | date) or getattr(value, "shape", None) == ():
        return str(value).strip()
    raise arguments.wrong_type(key, value, "text, a number, a date, a list or a mapping")


def _node(value: Any, key: str, depth: int = 0) -> Node:
    if depth > limits.YAML_DEPTH:
        raise InputError(f"{key}: nested deeper than the limit of {limits.YAML_DEPTH}")
    if isinstance(value, Mapping):
        own = {str(k): _node(v, f"{key}.{k}".lstrip("."), depth + 1) for k, v in value.items()}
        return Node(own, MAPPING, 0)
    if isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0:
        return Node([_node(each, key, depth + 1) for each in value], MAPPING, 0)
    return Node("" if value is None else _scalar(value, key), MAPPING, 0)


def source_of(config: object, name: str = "config") -> Source:
    """The path of a config file, or the tree of a config that is given as a mapping."""
    if isinstance(config, Mapping):
        return _node(config, "")
    if isinstance(config, str | PathLike):
        return Path(config)
    raise arguments.wrong_type(name, config, "the path of a config, or a mapping")
