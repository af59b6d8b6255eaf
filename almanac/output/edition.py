"""What identifies a printing: its resolved config, its mark, and all that its bytes depend on."""

import hashlib
import json
import os
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from almanac.config.model import Config
from almanac.config.settings import as_mapping
from almanac.config.template_files import TEMPLATE_DIR
from almanac.config.zones import TZDATA_VERSION
from almanac.output.overrides import used_overrides
from almanac.version import __version__

_PACKAGE = Path(__file__).parent.parent
_LIBRARIES = ("icalendar", "jinja2", "numpy", "openpyxl", "pikepdf", "weasyprint")


def resolved(config: Config, *, defaults: bool = True) -> dict[str, Any]:
    """As plain data, with nothing that depends on where the files lie."""
    book = replace(config.book, templates=os.path.basename(config.book.templates))
    return {"version": config.version} | as_mapping(replace(config, book=book), defaults=defaults)


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def _files_digest(files: dict[str, Path]) -> str:
    return _digest(
        [
            (name, hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest())
            for name, path in sorted(files.items())
        ]
    )


def _folder_digest(folder: Path) -> str:
    files = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.*")}
    return _files_digest({n: p for n, p in files.items() if p.is_file() and p.suffix != ".pyc"})


def _identity(config: Config) -> str:
    overrides = config.book.templates and _files_digest(used_overrides(config))
    # The repr holds what a config only names, such as the points of a skyline.
    whole = repr(replace(config, book=replace(config.book, templates="")))
    return _digest(resolved(config), whole, overrides, __version__, TZDATA_VERSION)


def edition_mark(config: Config) -> str:
    mark = _identity(config)[:8].upper()
    return f"{mark[:4]}-{mark[4:]}"


@cache
def _program_digest() -> str:
    from importlib.metadata import version  # Slow to import, and only a build needs it.

    libraries = [version(name) for name in _LIBRARIES]
    return _digest(_folder_digest(_PACKAGE), _folder_digest(TEMPLATE_DIR), libraries)


def fingerprint(config: Config) -> str:
    """Changes whenever a rebuild might give other bytes."""
    return _digest(_identity(config), _program_digest())
