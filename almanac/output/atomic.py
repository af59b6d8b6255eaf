"""Files that appear whole or not at all."""

import os
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

_PATTERN = ".almanac-{}.tmp"
_STALE_AFTER_S = 3600


class Stage:
    """Holds new files back until all of them are written."""

    def __init__(self, stack: ExitStack) -> None:
        self._stack = stack
        self._files: dict[Path, tuple[IO[bytes], Path]] = {}

    def open(self, target: Path) -> IO[bytes]:
        temporary = target.with_name(_PATTERN.format(uuid.uuid4().hex))
        self._stack.callback(temporary.unlink, missing_ok=True)
        descriptor = _open_unnamed(target.parent)
        file = temporary.open("x+b") if descriptor is None else os.fdopen(descriptor, "w+b")
        self._files[target] = self._stack.enter_context(file), temporary
        return file

    def commit(self) -> None:
        for file, _ in self._files.values():
            file.flush()
            os.fsync(file.fileno())
        for target, (file, temporary) in self._files.items():
            if not temporary.exists():
                # Any directory descriptor makes this linkat(), which can follow the link.
                descriptor = file.fileno()
                os.link(f"/proc/self/fd/{descriptor}", temporary, src_dir_fd=descriptor)
            file.close()
            temporary.replace(target)


def _open_unnamed(folder: Path) -> int | None:
    """On Linux, a file without a name: not even a kill can leave it behind."""
    if hasattr(os, "O_TMPFILE") and os.path.isdir("/proc/self/fd"):
        with suppress(OSError):  # Not every file system has them.
            return os.open(folder, os.O_TMPFILE | os.O_RDWR, 0o666)
    return None


@contextmanager
def staged() -> Iterator[Stage]:
    with ExitStack() as stack:
        stage = Stage(stack)
        yield stage
        stage.commit()


def sweep(folder: Path) -> None:
    """Removes what a killed build left where files cannot be unnamed."""
    for path in folder.glob(_PATTERN.format("*")):
        with suppress(OSError):
            if time.time() - path.stat().st_mtime > _STALE_AFTER_S:
                path.unlink()
