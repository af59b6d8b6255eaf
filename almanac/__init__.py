"""Yearly twilight books for observing stations.

The names in `__all__` are the public API; every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from almanac.errors import AlmanacError, AlmanacWarning, InputError
from almanac.version import __version__

if TYPE_CHECKING:
    from almanac.events.crossings import Crossings, crossings
    from almanac.output.data.tables import arrays, table
    from almanac.publish.build import build
    from almanac.sampling.positions import Positions
    from almanac.sampling.sampler import sky_at
    from almanac.sky.site import Site

__all__ = [
    "AlmanacError",
    "AlmanacWarning",
    "Crossings",
    "InputError",
    "Positions",
    "Site",
    "__version__",
    "arrays",
    "build",
    "crossings",
    "sky_at",
    "table",
]

# Loaded on first use, so that the command line and the typesetting processes start quickly.
_HOMES = {
    "Site": "sky.site",
    "Crossings": "events.crossings",
    "crossings": "events.crossings",
    "Positions": "sampling.positions",
    "sky_at": "sampling.sampler",
    "arrays": "output.data.tables",
    "build": "publish.build",
    "table": "output.data.tables",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'almanac' has no attribute '{name}'")
    return getattr(import_module(f"almanac.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
