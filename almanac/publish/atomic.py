"""Writes a set of files atomically: either all appear complete, or none does."""

import filecmp
import os
import re
import shutil
import stat
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import IO

from almanac.errors import AlmanacError, warn

_TEMPORARY = re.compile(r"\.almanac-[0-9a-f]{32}\.tmp")
_STALE_AFTER_S = 3600


class Stage:
    """A set of new files that are held back until all of them are written."""

    def __init__(self, stack: ExitStack) -> None:
        self._stack = stack
        self._files: dict[Path, tuple[IO[bytes], Path]] = {}
        self._targets_to_back_up: set[Path] = set()

    def _temporary(self, target: Path) -> Path:
        path = temporary_beside(target)
        self._stack.callback(_remove, path)
        return path

    def open(self, target: Path, *, keep_old: bool = False) -> IO[bytes]:
        """A new binary file that will take the place of `target` at the commit.

        With `keep_old`, a different file that is there already is kept under another name.
        """
        temporary, descriptor = self._temporary(target), _open_unnamed(target.parent)
        file = temporary.open("x+b") if descriptor is None else os.fdopen(descriptor, "w+b")
        with suppress(OSError):  # A private file stays private. There may be no file yet.
            os.chmod(
                file.fileno() if descriptor else temporary, stat.S_IMODE(target.stat().st_mode)
            )
        self._files[target] = self._stack.enter_context(file), temporary
        if keep_old:
            self._targets_to_back_up.add(target)
        return file

    def commit(self) -> None:
        """Puts all the new files in place. If one cannot be, the earlier files are put back."""
        for file, _ in self._files.values():
            file.flush()
            os.fsync(file.fileno())
        for file, temporary in self._files.values():
            if not temporary.exists():
                # Any directory descriptor makes this linkat(), which can follow the link.
                descriptor = file.fileno()
                os.link(f"/proc/self/fd/{descriptor}", temporary, src_dir_fd=descriptor)
            file.close()
        for target, old in self._replace_all().items():
            if (
                old
                and target in self._targets_to_back_up
                and not filecmp.cmp(old, target, shallow=False)
            ):
                backup = old.rename(free_backup(target, target.name))
                warn(
                    f"{target} was edited, or was not written by a build; "
                    f"the old file is kept as {backup.name}"
                )

    def _replace_all(self) -> dict[Path, Path | None]:
        """Replaces every target. Returns the path of a copy of each old file, or None if new.

        After a failure the old files are put back.
        """
        replaced: dict[Path, Path | None] = {}
        # A PDF that is open in a viewer is the likeliest to fail, so it goes first.
        for target in sorted(self._files, key=lambda path: path.suffix != ".pdf"):
            try:
                old = _spare(target, self._temporary(target))
                self._files[target][1].replace(target)
                replaced[target] = old
            except BaseException as error:
                outcome = _restore(replaced)
                if not isinstance(error, OSError):
                    raise
                raise AlmanacError(
                    f"{target}: cannot be replaced ({error.strerror or error}). "
                    f"Is it open in another program? {outcome}"
                ) from None
        return replaced


def temporary_beside(target: Path) -> Path:
    """A new hidden path in the target's folder. `sweep` removes it if a killed run leaves it."""
    return target.with_name(f".almanac-{uuid.uuid4().hex}.tmp")


def write_once(path: Path, content: bytes) -> bool:
    """Writes a file unless it exists already. Returns whether the file now has this content."""
    temporary = temporary_beside(path)
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        try:
            os.link(temporary, path)  # Unlike a rename, this never replaces a file.
        except OSError:
            if not path.exists():  # Not every file system has links.
                temporary.rename(path)
    finally:
        _remove(temporary)
    return path.read_bytes() == content


def free_backup(beside: Path, stem: str) -> Path:
    """The first path `<stem>.1.bak`, `<stem>.2.bak` and so on that is free beside a file."""
    names = (beside.with_name(f"{stem}.{number}.bak") for number in count(1))
    return next(path for path in names if not path.exists())


def _spare(target: Path, spare: Path) -> Path | None:
    """Copies `target` to `spare` and returns `spare`; None if `target` does not exist.

    A hard link would not do, because Windows cannot remove a link to an open file.
    """
    if not target.exists():
        return None
    shutil.copy2(target, spare)
    return spare


def _restore(replaced: dict[Path, Path | None]) -> str:
    """Puts the old files back. Returns a sentence that tells the user whether that worked."""
    still_new = []
    for target, old in replaced.items():
        try:
            if old:
                old.replace(target)
            else:
                target.unlink()
        except OSError:
            still_new.append(target.name)
    if still_new:
        return f"Also, {', '.join(still_new)} could not be restored; build again with --force"
    return "The earlier files are intact"


def _remove(path: Path) -> None:
    with suppress(OSError):  # `sweep` tries again.
        path.unlink()


def _open_unnamed(folder: Path) -> int | None:
    """The descriptor of a new unnamed file, which vanishes even if the process is killed.

    It is None where unnamed files are not supported, as on any system except Linux.
    """
    if hasattr(os, "O_TMPFILE") and os.path.isdir("/proc/self/fd"):
        with suppress(OSError):  # Not every file system has them.
            return os.open(folder, os.O_TMPFILE | os.O_RDWR, 0o666)
    return None


@contextmanager
def staged() -> Iterator[Stage]:
    """A context with a `Stage`, whose files are put in place if it ends without an error."""
    with ExitStack() as stack:
        stage = Stage(stack)
        yield stage
        stage.commit()


def sweep(folder: Path) -> None:
    """Removes old temporary files that a killed build left on a system without unnamed files."""
    for path in folder.glob(".almanac-*"):
        with suppress(OSError):
            status = path.stat()
            age_s = time.time() - max(status.st_mtime, status.st_ctime)
            if _TEMPORARY.fullmatch(path.name) and age_s > _STALE_AFTER_S:
                shutil.rmtree(path) if path.is_dir() else path.unlink()
