"""The station's magnetic field line: magnetic midnight, and the conjugate point."""

from almanac.book.section import Options, Section, sun_keys
from almanac.sections.magnetic import figures, pages
from almanac.sections.magnetic.options import MagneticOptions, check

SECTION = Section(
    name="magnetic",
    results=figures.section_results,
    pages=pages.pages,
    uses=lambda config: {"clock"} | sun_keys(config),
    options=Options(MagneticOptions, "options for magnetic midnight and the conjugate point"),
    is_default=lambda config: config.has(MagneticOptions),
    check=check,
    facts=pages.facts,
)
