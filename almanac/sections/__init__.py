"""The registry of the book's sections. Each is a package here, with two templates."""

from almanac.sections import (
    chart,
    depression,
    finder,
    heights,
    night_length,
    nights,
    phenomena,
    positions,
    soundings,
    sun,
    sunpath,
)
from almanac.sections.common.section import Section

EXPLANATION = "explanation"  # It may be listed with the sections, but has no figures.

# In the order of a book that lists none.
SECTIONS: dict[str, Section] = {
    package.SECTION.name: package.SECTION
    for package in (
        chart,
        phenomena,
        nights,
        depression,
        sun,
        heights,
        finder,
        soundings,
        positions,
        sunpath,
        night_length,
    )
}
