"""When each instrument can observe, by the station's own rules."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Options, Section, skyline_keys
from almanac.config.model import Config
from almanac.sections.windows import never_open, options, pages, rows


def _uses(config: Config) -> set[str]:
    rules, keys = options.rules_of(config), {*MOON_KEYS, *HORIZON_KEYS}
    if any(rule.target for rule in rules):
        keys |= {"targets", *skyline_keys(config)}
    if any(rule.moon and rule.moon.below == "skyline" for rule in rules):
        keys |= skyline_keys(config)
    return keys


SECTION = Section(
    name="windows",
    records=rows.records,
    row_key=("date", "window"),
    pages=pages.pages,
    uses=_uses,
    options=Options(options.RULES, "named rules, such as imager: {depression: 12, moon: down}"),
    is_default=lambda config: bool(options.rules_of(config)),
    check=options.check,
    warnings=lambda config: [*options.warnings(config), *never_open.warnings(config)],
    facts=pages.facts,
)
