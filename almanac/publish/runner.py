"""Runs the tasks of a command that makes many books, and brings their warnings back."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from functools import partial
from typing import TypeVar

from almanac.errors import AlmanacError
from almanac.publish.workers import share_out
from almanac.tuning import collect_after_a_book, in_one_block

T = TypeVar("T")

_MOST_TYPESETTERS = 4  # For one book: more would wait for pages, and each takes 80 MB.

# Called with the number of tasks done, which may have a fraction, and the total.
Progress = Callable[[float, int], None]
# Called with each newly finished fraction of one task.
Advance = Callable[[float], None]
# Called with the number of processes that may typeset its pages, and with its `Advance`.
Task = Callable[[int, Advance], T]


class WorkerDiedError(AlmanacError):
    """A worker process ended before its task was done."""


def _run(
    task: Task[T], typesetters: int = 1, advance: Advance = lambda share: None
) -> tuple[T, list[Warning | str]]:
    """A task's result and its warnings, which can then pass between processes."""
    collect_after_a_book()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        result = in_one_block(partial(task, typesetters, advance))
    return result, [each.message for each in caught]


def run_tasks(tasks: Sequence[Task[T]], jobs: int, progress: Progress) -> Iterator[T]:
    """Runs the tasks, and yields the result of each when it is done.

    With at least as many tasks as jobs, each process does whole tasks. Otherwise the processes
    share the pages of each book. Raises `WorkerDiedError` if a process dies.
    """
    done = 0.0

    def advance(share: float) -> None:
        nonlocal done
        done += share
        progress(done, len(tasks))

    advance(0)
    if len(tasks) >= jobs > 1:
        outcomes = share_out([partial(_run, task) for task in tasks], jobs)
    else:
        outcomes = (_run(task, min(jobs, _MOST_TYPESETTERS), advance) for task in tasks)
    try:
        for number, (result, messages) in enumerate(outcomes, 1):
            yield result
            advance(number - done)
            for message in messages:
                warnings.warn(message, stacklevel=2)
    except BrokenExecutor:
        raise WorkerDiedError(
            "a worker process died, perhaps for lack of memory; try --jobs 1"
        ) from None
