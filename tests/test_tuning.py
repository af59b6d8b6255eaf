"""A task's calls get their frames from one block, however deep they lie."""

import sys

import pytest

from almanac.tuning import in_one_block

resource = pytest.importorskip("resource")


def _call_two_deep():
    return (lambda: None)()


def _loop_at_every_depth(depth):
    for _ in range(2000):
        _call_two_deep()
    return depth + _loop_at_every_depth(depth - 1) if depth else 0


@pytest.mark.skipif(sys.version_info >= (3, 14), reason="it needs no tuning")
def test_no_loop_asks_the_system_for_memory_at_each_call():
    before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
    assert in_one_block(lambda: _loop_at_every_depth(400)) == 400 * 401 // 2
    # A loop at the end of a block would touch a new page 2,000 times. The frames need about 15.
    assert resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before < 1000
