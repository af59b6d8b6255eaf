"""The main table: when the Sun reaches each angle."""

from almanac.book.section import HORIZON_KEYS, Options, Section, sun_keys
from almanac.config.model import Config
from almanac.sections.depression import facts, figures, pages
from almanac.sections.depression.options import DepressionOptions


def _uses(config: Config) -> set[str]:
    keys = {"angles.refraction", "angles.limb", "angles.dip", "book.layout", "book.pairing"}
    if config.angles.dip:
        keys |= HORIZON_KEYS
    if config.angles.refraction == "standard":
        keys |= {"site.pressure", "site.temperature"}
    if config.options(DepressionOptions).shadow_height:
        keys |= {"heights.model", "heights.screening_km"}
    return keys | {"clock", "precision"} | sun_keys(config)


SECTION = Section(
    name="depression",
    alias="twilight",
    results=figures.section_results,
    row_key=("date", "event", "altitude_deg"),
    pages=pages.pages,
    uses=_uses,
    options=Options(DepressionOptions, "options of the twilight table", DepressionOptions()),
    is_default=lambda config: True,
    facts=facts.facts,
)
