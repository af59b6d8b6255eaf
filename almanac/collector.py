"""All tuning of Python's garbage collector, which would otherwise take a fifth of a build."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_seldom() -> None:
    """Tunes a process that is ours alone: the command, or one of its workers.

    Importing makes a million objects that are never garbage, and the end needs no tidying.
    """
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def collect_after_a_book() -> None:
    """Frees the garbage that the last book left, so that memory stays level over the stations."""
    gc.collect(1)


@contextmanager
def paused(*, after_collecting: bool) -> Iterator[None]:
    """Holds the collector back during layout, which makes many objects but little garbage.

    `after_collecting` first frees what the part before left, so that this one can use its memory.
    """
    was_collecting = gc.isenabled()
    if after_collecting:
        gc.collect(0)
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()
