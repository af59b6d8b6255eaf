"""Finds the rules that have no window in a book's period, and why."""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations

from almanac.book.calculation import Calculation
from almanac.book.wording.words import Words
from almanac.config.model import Config
from almanac.events import spans
from almanac.events.conditions import Search
from almanac.sections.windows.figures import lines_of
from almanac.sections.windows.keys.requirement import Clause
from almanac.sections.windows.options import rules_of
from almanac.sections.windows.rule import Rule
from almanac.sections.windows.sentences import phrases, site_name

_FIRST_LOOK_DAYS = 20  # Most rules open within this time, which saves searching the rest.


def _cause(config: Config, rule: Rule, search: Search, period: spans.Span) -> str:
    """The reason why a rule never opens, in English.

    It names the fewest conditions that never hold together, or says that every window is shorter
    than `min_length`.
    """
    words = Words().of("windows")
    said, clauses = phrases(words, rule, config), rule.clauses(config)
    held = {id(clause): clause.condition.spans_in(search) for clause in clauses}

    def phrase(clause: Clause) -> str:
        site = None if clause.site is config.site else clause.site
        where = f" at {site_name(words, site)}" if site else ""
        return f"{said[clause.key]}{where} (`{clause.key}`)".replace("\u00a0", " ")

    def longest_days(some: tuple[Clause, ...]) -> float:
        found = reduce(spans.overlap, (held[id(each)] for each in some))
        return max((b - a for a, b in found.tolist() if b > period[0] and a < period[1]), default=0)

    if longest := longest_days(tuple(clauses)):
        return (
            f"its longest window would be {int(1440 * longest)} min, "
            "which is less than `min_length`"
        )
    groups = (some for count in (1, 2, 3) for some in combinations(clauses, count))
    failing = next((some for some in groups if not longest_days(some)), clauses)
    if len(failing) == 1:
        return f"the condition that {phrase(failing[0])} is never met"
    return (
        f"the conditions that {words.listed(map(phrase, failing))} are never met at the same time"
    )


def warnings(config: Config) -> Iterator[tuple[str, str]]:
    """A key and a message for each rule that never opens; none for an extract of the book."""
    if config.is_extract:
        return
    calc, shut = Calculation(config), list(rules_of(config))
    first, last = calc.nights.noons_utc_days[[0, -1]].tolist()
    for stop in dict.fromkeys((min(first + _FIRST_LOOK_DAYS, last), last)):
        search = Search(calc.sun, first - 0.5, stop, max(rule.least_days for rule in shut))
        periods = {
            rule: (begin, min(end, stop))
            for rule in shut
            for begin, end in [lines_of(calc, rule).bounds_utc_days[[0, -1]].tolist()]
        }
        if not (
            shut := [rule for rule in shut if not rule.windows(config, search, *periods[rule])]
        ):
            return
    for rule in shut:
        cause = _cause(config, rule, search, periods[rule])
        dates = f"from {config.period.start} to {config.period.end}"
        yield f"windows.{rule.name}", f"never opens {dates}: {cause}"
