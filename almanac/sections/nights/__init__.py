"""A line for each night: twilights, the Moon and the dark hours."""

from almanac.book.calendars import CalendarPlan
from almanac.book.section import HORIZON_KEYS, MOON_KEYS, Options, Section
from almanac.sections.nights import calendar, chosen, fields, pages
from almanac.sections.nights.options import NightOptions

SECTION = Section(
    name="nights",
    results=fields.section_results,
    pages=pages.pages,
    uses=lambda config: MOON_KEYS | HORIZON_KEYS,
    options=Options(NightOptions, "options of the table of nights", NightOptions()),
    is_default=lambda config: True,
    calendars=lambda config: [CalendarPlan("", calendar.dark_nights)],
    check=chosen.check,
    facts=lambda context: {"is_chosen": bool(context.config.options(NightOptions).printed)},
)
