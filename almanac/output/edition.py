"""What identifies a printing: its resolved config, and its mark."""

import hashlib
import json
import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from almanac.config.model import Config
from almanac.config.settings import as_mapping
from almanac.output.templating.overrides import used_overrides
from almanac.sky.zones import TZDATA_VERSION
from almanac.version import __version__


def resolved(config: Config, *, defaults: bool = True) -> dict[str, Any]:
    """As plain data, with nothing that depends on where the files lie."""
    book = replace(config.book, templates=os.path.basename(config.book.templates))
    return {"version": config.version} | as_mapping(replace(config, book=book), defaults=defaults)


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def files_digest(files: dict[str, Path]) -> str:
    return digest(
        [
            (name, hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest())
            for name, path in sorted(files.items())
        ]
    )


def identity(config: Config) -> str:
    overrides = config.book.templates and files_digest(used_overrides(config))
    # The repr holds what a config only names, such as the points of a skyline.
    whole = repr(replace(config, book=replace(config.book, templates="")))
    return digest(resolved(config), whole, overrides, __version__, TZDATA_VERSION)


def edition_mark(config: Config) -> str:
    mark = identity(config)[:8].upper()
    return f"{mark[:4]}-{mark[4:]}"
