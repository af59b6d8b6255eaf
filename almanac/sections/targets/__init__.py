"""When each star, planet or direction of view can be observed."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Options, OwnCsv, Section, skyline_keys
from almanac.sections.targets import figures, options, pages

SECTION = Section(
    name="targets",
    results=figures.section_results,
    row_key=("date", "target"),
    pages=pages.pages,
    uses=lambda config: MOON_KEYS | HORIZON_KEYS | skyline_keys(config),
    options=Options(options.TARGETS, "named targets, or the path of a table of targets"),
    is_default=lambda config: bool(options.targets_of(config)),
    own_csv=OwnCsv(lambda config: bool(options.targets_of(config)), "date,target,rise"),
    check=options.check,
    warnings=options.warnings,
)
