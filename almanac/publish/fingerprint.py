"""Digests of a book's inputs, so that a build can tell whether a file is up to date."""

from functools import cache
from pathlib import Path

from almanac.config.model import Config
from almanac.config.template_files import TEMPLATE_DIR
from almanac.output.identity import digest, files_digest, identity

_PACKAGE = Path(__file__).parent.parent


_LIBRARIES = (
    "fonttools", "icalendar", "jinja2", "numpy", "openpyxl", "pikepdf", "pydyf", "pyyaml",
    "weasyprint",
)  # fmt: skip


def _folder_digest(folder: Path) -> str:
    files = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.*")}
    # Most books never read the planets, so their sizes stand for them.
    planets = {
        name: files.pop(name).stat().st_size for name in sorted(files) if "/planets/" in name
    }
    others = {n: p for n, p in files.items() if p.is_file() and p.suffix != ".pyc"}
    return digest(files_digest(others), planets)


@cache
def source_digest() -> str:
    """A digest of this program's own code, data and templates."""
    return digest(_folder_digest(_PACKAGE), _folder_digest(TEMPLATE_DIR))[:16]


@cache
def _program_digest() -> str:
    from importlib.metadata import version  # Slow to import, and only a build needs it.

    libraries = [version(name) for name in _LIBRARIES]
    return digest(source_digest(), libraries)


def fingerprint(config: Config) -> str:
    """A digest of a book's inputs, which changes whenever a rebuild might give other bytes."""
    return digest(identity(config), _program_digest())
