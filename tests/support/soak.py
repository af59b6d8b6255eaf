"""`make test` tries some random cases of each kind, and `make soak` tries many more."""

import os

# Such as 100-400.
SEEDS = os.environ.get("SOAK")


def seeds(usual):
    """The range of seeds that the soak asks for, or else the usual ones."""
    if not SEEDS:
        return usual
    first, last = map(int, SEEDS.split("-"))
    return range(first, last + 1)


def cases(usual):
    """How many random cases to try."""
    return 10 * usual if SEEDS else usual
