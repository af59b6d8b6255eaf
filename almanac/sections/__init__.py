"""The registry of the book's sections. Each is a package here, with two templates."""

from almanac.book.section import Section
from almanac.sections import (
    chart,
    depression,
    eclipses,
    finder,
    heights,
    magnetic,
    night_length,
    nights,
    phenomena,
    positions,
    skyline,
    soundings,
    sun,
    sunpath,
    targets,
    windows,
)

EXPLANATION = "explanation"  # It may be listed with the sections, but has no figures.

# In the order of a book that lists none.
SECTIONS: dict[str, Section] = {
    package.SECTION.name: package.SECTION
    for package in (
        chart,
        phenomena,
        windows,
        targets,
        nights,
        depression,
        skyline,
        magnetic,
        eclipses,
        sun,
        heights,
        finder,
        soundings,
        positions,
        sunpath,
        night_length,
    )
}
