"""Checks out the configs of a git revision, and the files they name, into a temporary folder.

The working tree and the index are not touched.
"""

import os
import subprocess
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from almanac.errors import AlmanacError, InputError, quote
from almanac.reading.node import Node
from almanac.reading.yamlfile import read_yaml

_LINK_MODE, _SUBMODULE_MODE = b"120000", b"160000"
_CONFIGS = (".yaml", ".yml")
_TEMPLATES = (".html", ".css", ".svg", ".js", ".txt", ".j2", ".jinja", *_CONFIGS)
# Git sets these for a hook. They would send our commands to the hook's own files.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR")


class Checkout(NamedTuple):
    """A copy of a revision: its top folder, and where a path of the working tree lies in it."""

    root: Path
    path: Path


def _git(
    folder: Path, *arguments: str, feed: bytes = b"", index: Path | None = None
) -> subprocess.CompletedProcess[bytes]:
    environment = {key: value for key, value in os.environ.items() if key not in _HOOK_VARIABLES}
    environment |= {"GIT_INDEX_FILE": str(index)} if index else {}
    command = ["git", "-c", "core.splitIndex=false", *arguments]
    try:
        return subprocess.run(command, cwd=folder, input=feed, capture_output=True, env=environment)
    except FileNotFoundError:
        raise AlmanacError("--rev: git is not installed, or not on the PATH") from None


def _git_output(
    folder: Path, *arguments: str, feed: bytes = b"", index: Path | None = None
) -> bytes:
    if (result := _git(folder, *arguments, feed=feed, index=index)).returncode:
        raise AlmanacError(f"--rev: git failed: {result.stderr.decode(errors='replace').strip()}")
    return result.stdout


def _submodule_error(path: Path) -> InputError:
    remedy = "run the command inside the submodule, and give a revision of the submodule"
    return InputError(f"--rev: {path} is a git submodule, which has its own history; {remedy}")


def _texts(node: Node) -> Iterator[str]:
    if isinstance(node.value, str):
        yield node.value
    else:
        for child in node.value.values() if isinstance(node.value, dict) else node.value:
            yield from _texts(child)


class _Copy:
    """Checks out the files of a tree as they are found to be needed. Git applies its filters."""

    def __init__(self, top: Path, tree: str, root: Path) -> None:
        self._top, self._root, self._index = top, root, root.with_name(f"{root.name}.index")
        _git_output(top, "read-tree", tree, index=self._index)
        entries = filter(None, _git_output(top, "ls-tree", "-r", "-z", tree).split(b"\0"))
        modes = {root / os.fsdecode(e.partition(b"\t")[2]): e.split()[0] for e in entries}
        self._submodules = [path for path, mode in modes.items() if mode == _SUBMODULE_MODE]
        self._links = [path for path, mode in modes.items() if mode == _LINK_MODE]
        self._waiting = modes.keys() - {*self._submodules, *self._links}
        self._folders = {folder for path in modes for folder in path.parents}
        self._check_out(self._links)
        for link in filter(Path.is_symlink, self._links):
            if (target := link.readlink()).is_relative_to(top):
                link.unlink()
                link.symlink_to(root / target.relative_to(top))

    def _check_out(self, paths: Iterable[Path]) -> None:
        if names := b"".join(
            os.fsencode(p.relative_to(self._root).as_posix()) + b"\0" for p in paths
        ):
            flags = "-z", "--stdin", f"--prefix={self._root.as_posix()}/"
            _git_output(self._top, "checkout-index", *flags, feed=names, index=self._index)

    def _files_at(self, path: Path, suffixes: tuple[str, ...]) -> set[Path]:
        """The files still to check out: `path` itself, or the files under it with `suffixes`."""
        real = Path(os.path.realpath(path))
        for submodule in self._submodules:
            is_searched = suffixes == _CONFIGS and submodule.is_relative_to(real)
            if real.is_relative_to(submodule) or (is_searched and self._has_stations(submodule)):
                raise _submodule_error(submodule.relative_to(self._root))
        if real not in self._folders or not real.is_relative_to(self._root):
            return {real} & self._waiting
        real.mkdir(parents=True, exist_ok=True)
        links = (link for link in self._links if link.is_relative_to(real))
        inside = {path for path in self._waiting if path.is_relative_to(real)}
        inside |= {Path(os.path.realpath(link)) for link in links} & self._waiting
        return {path for path in inside if path.suffix.lower() in suffixes}

    def _has_stations(self, submodule: Path) -> bool:
        today = self._top / submodule.relative_to(self._root)
        return any(path.suffix.lower() in _CONFIGS for path in today.rglob("*"))

    def _paths_named_by(self, config: Path) -> Iterator[Path]:
        """Every text value of a config, as a possible path.

        Absolute paths into the repository are first rewritten to point into the copy.
        """
        content, top = config.read_bytes(), os.fsencode(f"{self._top}{os.sep}")
        if top in content:
            config.write_bytes(content.replace(top, os.fsencode(f"{self._root}{os.sep}")))
        homes = [config, *(link for link in self._links if link.resolve() == config)]
        with suppress(InputError):  # Loading the config reports it.
            texts = {text for text in _texts(read_yaml(config)) if text and "\0" not in text}
            yield from (home.parent / text for home in homes for text in texts if len(text) < 250)

    def fetch(self, path: Path) -> None:
        """Checks out a config or a folder of them, and all that they name."""
        wanted = self._files_at(path, _CONFIGS)
        while wanted:
            self._check_out(sorted(wanted))
            self._waiting -= wanted
            named = {
                p for c in wanted if c.suffix.lower() in _CONFIGS for p in self._paths_named_by(c)
            }
            wanted = {file for each in named for file in self._files_at(each, _TEMPLATES)}


def _repository_root(path: Path) -> Path:
    folder = (path if path.is_dir() else path.parent).resolve()
    if (found := _git(folder, "rev-parse", "--show-toplevel")).returncode:
        said = found.stderr.decode(errors="replace").partition("\n")[0]
        cause = "" if "not a git repository" in said else f" ({said})"
        raise InputError(
            f"--rev: {path} is not in a git repository{cause}; give OLD and NEW instead of --rev"
        )
    top = Path(os.fsdecode(found.stdout.rstrip(b"\r\n"))).resolve()
    is_submodule = _git(top, "rev-parse", "--show-superproject-working-tree").stdout.strip()
    if is_submodule and not Path.cwd().resolve().is_relative_to(top):
        raise _submodule_error(top)  # The user probably means the outer repository.
    return top


def _tree_of(top: Path, revision: str) -> str:
    # In two steps, since a revision such as :/text takes all that follows as its text.
    name = revision
    for ending in ("", "^{tree}"):
        found = _git(top, "rev-parse", "--verify", "--quiet", "--end-of-options", name + ending)
        if found.returncode or not revision:
            remedy = "`git log --oneline` lists the revisions"
            raise InputError(f"--rev: {top} has no revision {quote(revision)}; {remedy}")
        name = found.stdout.decode().strip()
    return name


def _path_in_repository(top: Path, path: Path) -> Path:
    """A path relative to the repository's root. Links inside the repository are not followed."""
    whole = Path(os.path.abspath(path))
    if whole.resolve() != path.resolve():  # It has .. after a link.
        whole = path.resolve()
    entry = next(p for p in (*reversed(whole.parents), whole) if p.resolve().is_relative_to(top))
    return entry.resolve().relative_to(top) / whole.relative_to(entry)


@contextmanager
def checkout(path: Path, revision: str) -> Iterator[Checkout]:
    """A context with a copy of a config, or a folder of them, as it was at a revision."""
    top = _repository_root(path)
    tree = _tree_of(top, revision)
    with TemporaryDirectory() as scratch:
        root = Path(scratch).resolve() / top.name  # A folder's name may count in an edition.
        root.mkdir()
        then = root / _path_in_repository(top, path)
        _Copy(top, tree, root).fetch(then)
        yield Checkout(root, then)
