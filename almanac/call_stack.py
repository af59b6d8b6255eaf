"""Avoids a slow path of CPython, which can make WeasyPrint's layout take twice as long.

CPython keeps its frames in blocks of 16 kB. It asks the system for a block when a call goes past
the end of the last block, and gives the block back when that call returns. If a busy loop happens
to lie at the end of a block, every call in the loop pays for both.
"""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

# A frame of 0.5 MB gets a block of 1 MB, and the other half holds all the calls below it.
_FRAME_SLOTS = 2**16


def in_one_block(task: Callable[[], T]) -> T:
    """The result of a task, whose calls all get their frames from one large block."""
    return task()


in_one_block.__code__ = in_one_block.__code__.replace(co_stacksize=_FRAME_SLOTS)
