"""The Sun's ephemeris."""

from almanac.book.section import Section
from almanac.sections.sun import figures, pages
from almanac.sky.ephemerides.models import MODELS

SECTION = Section(
    name="sun",
    results=figures.section_results,
    pages=pages.pages,
    uses=lambda config: {"delta_t", "ephemeris"},
    is_universal=True,
    is_default=lambda config: True,
    facts=lambda context: {"has_distance": MODELS[context.config.ephemeris].has_distance},
)
