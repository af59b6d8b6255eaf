"""Times of functions in this process."""

import time
from statistics import median


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def in_turn(ours, peer, cases):
    """Our median time, the peer's, and the median of their ratios.

    Both take a case, whose last item is a year. Ours is timed just before and after each run of the
    peer, so that both meet the same load, and on other years, so that nothing can be remembered.
    """
    pairs = []
    for *rest, year in cases:
        before = [seconds(ours, *rest, year - step) for step in range(20, 30)]
        peer_s = seconds(peer, *rest, year)
        after = [seconds(ours, *rest, year - step) for step in range(40, 50)]
        pairs.append((median(before + after), peer_s))
    return *map(median, zip(*pairs, strict=True)), median(theirs / own for own, theirs in pairs)
