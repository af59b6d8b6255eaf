"""What identifies an edition of a book: its resolved config, and its edition mark."""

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
    """A config as plain data, with nothing that depends on which files are made, or where.

    If `defaults` is false, it holds only the settings that differ from their defaults.
    """
    book = replace(config.book, templates=os.path.basename(config.book.templates), formats=())
    settings = as_mapping(replace(config, book=book), defaults=defaults)
    settings.pop("handout", None)
    return {"version": config.version} | settings


def digest(*parts: object) -> str:
    """The SHA-256, in hexadecimal, of some values written as JSON."""
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def files_digest(files: dict[str, Path]) -> str:
    """A digest of some files' names and contents, the same whether lines end in CRLF or LF."""
    return digest(
        [
            (name, hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest())
            for name, path in sorted(files.items())
        ]
    )


def identity(config: Config) -> str:
    """A digest of an edition: its config, its overrides, and the versions of program and zones."""
    overrides = files_digest(used_overrides(config)) if config.book.templates else ""
    # The repr holds what a config only names, such as the points of a skyline.
    whole = repr(replace(config, book=replace(config.book, templates="")))
    return digest(resolved(config), whole, overrides, __version__, TZDATA_VERSION)


def edition_mark(config: Config) -> str:
    """The mark that a book prints for its edition: eight digits of `identity`, as `1A2B-3C4D`."""
    mark = identity(config)[:8].upper()
    return f"{mark[:4]}-{mark[4:]}"
