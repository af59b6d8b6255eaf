"""A rule in plain words."""

from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.config.model import Config
from almanac.layout.emphasis import strong
from almanac.sections.windows.rule import Rule
from almanac.sky.site import Site


def site_name(words: Words, site: Site) -> str:
    """A site's name, or its latitude and longitude if it has none."""
    return site.name or words.position(site)


def _duration(minutes: float) -> str:
    hours, rest = divmod(minutes, 60)
    parts = []
    if hours:
        parts.append(f"{hours:g}\u00a0h")
    if rest:
        parts.append(f"{digits.label(rest)}\u00a0min")
    return "\u00a0".join(parts)


def phrases(words: Words, rule: Rule, config: Config) -> dict[str, str]:
    """A phrase for each of a rule's conditions, by the key of its `Clause`."""
    said = (each.phrases(words, config) for each in rule.requirements)
    return {key: phrase for own in said for key, phrase in own.items()}


def _when_open(words: Words, name: str, conditions: list[str]) -> str:
    """The sentence that says when a rule is open. It lists the conditions if there are several."""
    key = "rule.open_both" if len(conditions) == 2 else "rule.open_all"
    # A words file of release 1.2.0 has only `rule.open`, perhaps in another language.
    has_no_list = words.is_changed("windows", "rule.open") and not words.is_changed("windows", key)
    if len(conditions) == 1 or has_no_list:
        return words("rule.open", name=strong(name), conditions=words.listed(conditions))
    items = (words("rule.list_item", condition=each) for each in conditions)
    return words(key, name=strong(name), conditions="; ".join(items))


def sentence(words: Words, rule: Rule, config: Config) -> str:
    """A rule in words: when it is open, then any remarks, sites, least length and lead.

    The rule's name is marked by `emphasis.strong`.
    """
    said, further = phrases(words, rule, config), list[str]()
    sites = [site_name(words, site) for site in rule.also_at]
    # The remarks on what must hold at every site come before the sentence that names the sites.
    for is_local in (True, False):
        for each in rule.requirements:
            if any(clause.site for clause in each.clauses(config, config.site)) == is_local:
                further += each.remarks(words, config)
        if is_local and sites and rule.clauses(config)[0].site:
            further.append(words("rule.also_at", sites=words.listed(sites)))
    if rule.min_length_min:
        further.append(words("rule.min_length", length=_duration(rule.min_length_min)))
    if rule.lead_min:
        further.append(words("rule.lead", lead=_duration(rule.lead_min)))
    return " ".join([_when_open(words, rule.name, [*said.values()]), *further])


def plain_sentence(words: Words, rule: Rule, config: Config) -> str:
    """A rule in words, with its name in quotation marks, for output that has no bold type."""
    return words.as_plain_text(sentence(words, rule, config))
