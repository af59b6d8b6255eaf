"""Runs tasks in worker processes, or in this process when there is only one job."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import (
    FIRST_COMPLETED,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager
from typing import Any, TypeVar

from almanac.tuning import collect_seldom

T = TypeVar("T")


def core_count() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class _Inline(Executor):
    def submit(self, task: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        future: Future[T] = Future()
        try:
            future.set_result(task(*args, **kwargs))
        except Exception as error:
            future.set_exception(error)
        return future


def _set_up_worker() -> None:
    """Sets up a worker to ignore Ctrl-C, and to exit when its parent ends or is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def _processes(count: int) -> Iterator[Executor]:
    others = set(multiprocessing.active_children())
    # Spawned, not forked: alike on every system, and safe beside threads.
    with ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _set_up_worker) as pool:
        try:
            yield pool
        except BaseException:
            for process in set(multiprocessing.active_children()) - others:
                process.terminate()
            raise


@contextmanager
def workers(count: int, warm_up: Callable[[], None]) -> Iterator[Executor]:
    """A context with an executor of `count` processes; for one, the tasks run in this process.

    Each new process runs `warm_up` at once, while its first task is still being prepared.
    """
    if count <= 1:
        yield _Inline()
        return
    with _processes(count) as pool:
        for _ in range(count):
            pool.submit(warm_up)
        yield pool


def share_out(tasks: Sequence[Callable[[], T]], count: int) -> Iterator[T]:
    """Runs the tasks in `count` processes, and yields each result when it is ready.

    To save memory, this process is one of the `count`.
    """
    # A pool of processes takes tasks ahead, which could then not be taken back. Threads do not.
    with ThreadPoolExecutor(count - 1) as senders, _processes(count - 1) as pool:
        sent = {senders.submit(lambda t: pool.submit(t).result(), task): task for task in tasks}
        try:
            for future in reversed([*sent]):
                if future.cancel():
                    yield sent.pop(future)()
                    yield from _finished(sent)
            while sent:
                wait(sent, return_when=FIRST_COMPLETED)
                yield from _finished(sent)
        except KeyboardInterrupt:
            yield from _finished(sent)  # What is done must still be recorded.
            raise
        finally:
            senders.shutdown(wait=False, cancel_futures=True)


def _finished(sent: dict[Future[T], Any]) -> Iterator[T]:
    for future in [each for each in sent if each.done() and not each.cancelled()]:
        del sent[future]
        yield future.result()
