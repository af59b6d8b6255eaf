"""The polar plot of the Sun's path (Wilson 1980)."""

from almanac.book.section import HORIZON_KEYS, Options, Section, sun_keys
from almanac.sections.sunpath import figures, pages
from almanac.sections.sunpath.options import SunPathOptions

SECTION = Section(
    name="sunpath",
    results=figures.section_results,
    row_key=("date", "mark"),
    pages=pages.pages,
    uses=lambda config: {"clock", "site.skyline"} | HORIZON_KEYS | sun_keys(config),
    options=Options(
        SunPathOptions, "options of the polar plot of the Sun's path", SunPathOptions()
    ),
    warnings=lambda config: config.options(SunPathOptions).warnings("sunpath", config.period),
    is_drawn=True,
)
