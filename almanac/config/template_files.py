"""Where the templates are: the built-in ones, and a station's own."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
# In the wheel the templates are inside the package; in a checkout they stand beside it.
TEMPLATE_DIR = next(
    path for path in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if path.is_dir()
)


def find_override(folder: Path, name: str) -> Path | None:
    """The template of this name in a folder; None if it is absent or leads outside the folder."""
    path = folder / name
    return path if path.is_file() and folder.resolve() in path.resolve().parents else None
