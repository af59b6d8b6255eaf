"""What identifies a printing: its resolved config, its mark, and all that its bytes depend on."""

import hashlib
import json
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from almanac.config.model import Config
from almanac.config.settings import as_mapping
from almanac.config.zones import TZDATA_VERSION
from almanac.version import __version__

_PACKAGE = Path(__file__).parent.parent
# In the wheel the templates are inside the package; in a checkout they stand beside it.
TEMPLATE_DIR = next(
    path for path in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if path.is_dir()
)
_LIBRARIES = ("icalendar", "jinja2", "numpy", "pikepdf", "weasyprint")


def resolved(config: Config, *, defaults: bool = True) -> dict[str, Any]:
    """As plain data, with nothing that depends on where the files lie."""
    book = replace(config.book, templates=Path(config.book.templates).name)
    return {"version": config.version} | as_mapping(replace(config, book=book), defaults=defaults)


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def _folder_digest(folder: Path) -> str:
    files = {
        path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()
    }
    return _digest(
        [
            (name, hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest())
            for name, path in sorted(files.items())
            if not any(part.startswith((".", "__pycache__")) for part in name.split("/"))
        ]
    )


def _identity(config: Config) -> str:
    overrides = config.book.templates and _folder_digest(Path(config.book.templates))
    return _digest(resolved(config), overrides, __version__, TZDATA_VERSION)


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
