"""Settings for a process that is ours alone: the command, or one of its workers."""

import atexit
import gc


def collect_seldom() -> None:
    """Importing makes a million objects that are never garbage, and the end needs no tidying."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
