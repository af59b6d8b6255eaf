"""Figures that were computed on another processor, whose last digit may be rounded the other way."""

import re
from datetime import datetime

_INSTANT = re.compile(r"\d{4}-?\d\d-?\d\dT[\d:]{6,8}(\.\d{3})?(?:Z|[+-][\d:.]+)")
_NUMBER = re.compile(r"-?\d+\.(\d+)")


def _same_instant(old, new):
    """Within one unit of the last digit: a millisecond, or a second in a calendar."""
    found = [_INSTANT.fullmatch(text) for text in (old, new)]
    if not all(found):
        return False
    first, second = map(datetime.fromisoformat, (old, new))
    unit_s = 0.001 if found[0][1] else 1
    apart = first - second, first.utcoffset() - second.utcoffset()
    return all(abs(each.total_seconds()) <= unit_s for each in apart)


def _same_number(old, new):
    """Within one unit of the last decimal, if there are three or more. Fewer are no rounding."""
    found = [_NUMBER.fullmatch(text) for text in (old, new)]
    decimals = max(len(each[1]) for each in found) if all(found) else 0
    return decimals >= 3 and abs(float(old) - float(new)) < 1.01 * 10**-decimals


def is_same(old, new):
    """Whether two values are equal, or differ by one unit in a last digit."""
    if old == new:
        return True
    if type(old) is not type(new):
        return False
    if isinstance(old, datetime):
        return abs((old - new).total_seconds()) <= 0.001
    texts = (each.decode() if isinstance(each, bytes) else str(each) for each in (old, new))
    olds, news = (re.split(r"([ ,])", text) for text in texts)
    return len(olds) == len(news) and all(
        a == b or _same_instant(a, b) or _same_number(a, b) for a, b in zip(olds, news, strict=True)
    )
