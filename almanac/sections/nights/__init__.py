"""A line for each night: twilights, the Moon and the dark hours."""

from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Options, Section
from almanac.sections.nights import chosen, figures, pages
from almanac.sections.nights.options import NightOptions

SECTION = Section(
    name="nights",
    records=figures.records,
    pages=pages.pages,
    uses=lambda config: MOON_KEYS | HORIZON_KEYS,
    options=Options(NightOptions, "the columns of the nights", NightOptions()),
    is_default=lambda config: True,
    check=chosen.check,
    facts=lambda context: {"is_chosen": bool(context.config.options(NightOptions).printed)},
)
