"""The files of a git revision, copied aside. The working tree and the index are not touched."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from almanac import limits
from almanac.errors import AlmanacError, InputError, quote

_LINK_MODE = b"120000"
_NEVER_READ = (".pdf", ".png", ".jpg", ".ics")


class Checkout(NamedTuple):
    """A copy of a revision: its top folder, and where a path of the working tree lies in it."""

    root: Path
    path: Path


def _git(folder: Path, *arguments: str, feed: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    try:
        return subprocess.run(["git", *arguments], cwd=folder, input=feed, capture_output=True)
    except FileNotFoundError:
        raise AlmanacError("--rev: git is not installed, or not on the PATH") from None


def _read(folder: Path, *arguments: str, feed: bytes = b"") -> bytes:
    if (result := _git(folder, *arguments, feed=feed)).returncode:
        raise AlmanacError(f"--rev: git failed: {result.stderr.decode(errors='replace').strip()}")
    return result.stdout


def _listed(top: Path, tree: str) -> Iterator[tuple[Path, bytes, bytes, int]]:
    """The path, mode, id and size of each file that a config could name."""
    for entry in filter(None, _read(top, "ls-tree", "-r", "-z", "--long", tree).split(b"\0")):
        about, _, name = entry.partition(b"\t")
        (mode, kind, id_, size), path = about.split(), Path(os.fsdecode(name))
        is_inside = not path.is_absolute() and ".." not in path.parts
        is_readable = kind == b"blob" and int(size) <= limits.FILE_BYTES
        if is_readable and is_inside and path.suffix.lower() not in _NEVER_READ:
            yield path, mode, id_, int(size)


def _copy(top: Path, tree: str, root: Path) -> None:
    files = list(_listed(top, tree))
    blobs = _read(top, "cat-file", "--batch", feed=b"".join(id_ + b"\n" for _, _, id_, _ in files))
    start, links = 0, []
    for path, mode, _, size in files:
        start = blobs.index(b"\n", start) + 1  # Past the line that names it.
        content, start = blobs[start : start + size], start + size + 1
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        if mode == _LINK_MODE:
            links.append((root / path, os.fsdecode(content)))
        else:
            (root / path).write_bytes(content)
    for link, target in links:  # Last, so that nothing is written through one.
        with suppress(OSError):
            link.symlink_to(target)


@contextmanager
def checkout(path: Path, revision: str) -> Iterator[Checkout]:
    """A context with a copy of the repository that holds a path, as it was at a revision."""
    folder = (path if path.is_dir() else path.parent).resolve()
    if (found := _git(folder, "rev-parse", "--show-toplevel")).returncode:
        said = found.stderr.decode(errors="replace").partition("\n")[0]
        cause = "" if "not a git repository" in said else f" ({said})"
        raise InputError(f"--rev: {path} is not in a git repository{cause}; give OLD and NEW")
    top = Path(os.fsdecode(found.stdout.rstrip(b"\r\n"))).resolve()
    named = _git(
        top, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{tree}}"
    )
    if named.returncode or not revision:
        remedy = "`git log --oneline` lists those that it has"
        raise InputError(f"--rev: {top} has no revision {quote(revision)}; {remedy}")
    with TemporaryDirectory() as scratch:
        root = Path(scratch).resolve() / top.name  # A folder's name may count in an edition.
        root.mkdir()
        _copy(top, named.stdout.decode().strip(), root)
        within = folder.relative_to(top)
        yield Checkout(root, root / (within if path.is_dir() else within / path.name))
