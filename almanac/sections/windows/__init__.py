"""When each instrument can observe, by the station's own rules."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Options, Section, skyline_keys
from almanac.config.model import Config
from almanac.sections.windows import figures, options, pages


def _uses(config: Config) -> set[str]:
    moons = [rule.moon.below for rule in options.rules_of(config) if rule.moon]
    hidden = skyline_keys(config) if "skyline" in moons else set()
    return {*MOON_KEYS, *HORIZON_KEYS, *hidden}


SECTION = Section(
    name="windows",
    records=figures.records,
    pages=pages.pages,
    uses=_uses,
    options=Options(options.RULES, "named rules, such as imager: {depression: 12, moon: down}"),
    is_default=lambda config: bool(options.rules_of(config)),
    check=options.check,
    warnings=options.warnings,
    facts=pages.facts,
)
