"""Jinja's sandbox, narrowed so that a template can touch plain values only."""

from dataclasses import is_dataclass
from datetime import date, timedelta
from fractions import Fraction
from functools import cache
from typing import Any

from jinja2.sandbox import ImmutableSandboxedEnvironment

_PLAIN = (str, int, float, Fraction, date, timedelta, tuple, list, dict, range)


@cache
def _is_open(kind: type) -> bool:
    """Whether a template may read the attributes of a type: plain, a frozen record, or Jinja's.

    NumPy's types are refused, since its floats are subclasses of `float` and can write files.
    """
    package = kind.__module__.partition(".")[0]
    is_record = is_dataclass(kind) and kind.__dataclass_params__.frozen  # type: ignore[attr-defined]
    return package == "jinja2" or (package != "numpy" and (is_record or issubclass(kind, _PLAIN)))


class PlainSandbox(ImmutableSandboxedEnvironment):
    """A Jinja environment whose templates can read plain values and frozen records only."""

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Whether a template may read an attribute: the type is open, and Jinja allows it too."""
        return _is_open(type(obj)) and super().is_safe_attribute(obj, attr, value)  # type: ignore[arg-type]
