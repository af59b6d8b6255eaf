"""When each instrument can observe, by the station's own rules."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Options, OwnCsv, Section
from almanac.config.model import Config
from almanac.sections.windows import calendars, never_open, options, pages, rows


def _uses(config: Config) -> set[str]:
    wanted = (each for rule in options.rules_of(config) for each in rule.requirements)
    return {*MOON_KEYS, *HORIZON_KEYS, *(key for each in wanted for key in each.uses(config))}


SECTION = Section(
    name="windows",
    results=rows.section_results,
    row_key=("date", "window"),
    pages=pages.pages,
    uses=_uses,
    options=Options(
        options.RULES, "named rules for observing, such as imager: {depression: 12, moon: down}"
    ),
    is_default=lambda config: bool(options.rules_of(config)),
    own_csv=OwnCsv(lambda config: bool(options.rules_of(config)), "window,date,begin"),
    calendars=calendars.plans,
    check=options.check,
    warnings=lambda config: [*options.warnings(config), *never_open.warnings(config)],
    facts=pages.facts,
)
