"""All tuning of Python itself: its garbage collector, and its call stack.

Untuned, the collector would take a fifth of a build.
"""

import atexit
import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")

# A frame of 0.5 MB gets a block of 1 MB, and the other half holds all the calls below it.
_FRAME_SLOTS = 2**16


def in_one_block(task: Callable[[], T]) -> T:
    """The result of a task, whose calls all get their frames from one large block.

    CPython 3.11 to 3.13 keep their frames in blocks of 16 kB. They ask the system for a block when
    a call goes past the end of the last block, and give the block back when that call returns. If
    a busy loop of WeasyPrint's lies at the end of a block, the layout takes up to twice as long.
    """
    return task()


if sys.version_info < (3, 14):
    in_one_block.__code__ = in_one_block.__code__.replace(co_stacksize=_FRAME_SLOTS)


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
def collector_paused(*, after_collecting: bool) -> Iterator[None]:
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
