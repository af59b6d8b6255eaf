"""Finds stations whose calendar events would overwrite each other."""

from collections.abc import Sequence
from itertools import combinations

from almanac.config.model import Config
from almanac.errors import quote, warn
from almanac.sections.windows.options import rules_of


def warn_of_shared_uids(configs: Sequence[Config]) -> None:
    """Warns of two stations whose rules give their calendar events the same UIDs.

    A UID joins the station's id and the rule's name with a hyphen. Both may contain hyphens, so
    station `a-b` with rule `c` clashes with station `a` with rule `b-c`.
    """
    owners: dict[tuple[str, str], list[tuple[Config, str]]] = {}
    for config in configs:
        for rule in rules_of(config):
            stem = f"{config.site.id}-{rule.file_name}", config.ics.namespace
            owners.setdefault(stem, []).append((config, rule.name))
    for group in owners.values():
        for (first, first_rule), (second, second_rule) in combinations(group, 2):
            if first.site.id != second.site.id:
                warn(
                    f"{first.site.id}'s rule {quote(first_rule)} and {second.site.id}'s rule "
                    f"{quote(second_rule)} give their events the same UIDs, so one calendar "
                    "cannot hold both; rename a rule, or give one station an `ics.namespace`"
                )
