"""The pages of solar elevations for radiosondes."""

from functools import partial

from almanac.book import fields
from almanac.book.context import PageContext
from almanac.book.fields import Printed
from almanac.book.grids import monthly
from almanac.book.grids.monthly import Panel
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.layout.model import Column, Content, Page
from almanac.sections.soundings import figures
from almanac.sections.soundings.options import SoundingsOptions

_ELEVATION = fields.decimal("−00.0", "°")


def _panel(context: PageContext, index: int, hour: int) -> Panel:
    elevations_deg = context.calc.figures(figures.compute).elevation_deg[:, index]
    head = context.words("sounding", hour=f"{hour:02}")
    return [
        Printed(Column((head, str(pressure_hpa)), field.unit, field.sample), field.cells)
        for pressure_hpa, level_deg in zip(figures.LEVELS_M, elevations_deg.T, strict=True)
        for field in [fields.number("elevation_deg", level_deg, 4, _ELEVATION)]
    ]


def _compose(context: PageContext, legend: Legend, days: slice, panels: list[Panel]) -> Content:
    clock = context.clock()
    return legend.content(clock, monthly.month_tables(clock, days, panels))


def pages(context: PageContext) -> list[Page]:
    """The soundings' pages: for each month a row for each date, and each hour's levels across."""
    words, options = context.words, context.config.options(SoundingsOptions)
    corrections_h, lead_min = (
        context.calc.figures(figures.compute).corrections_h,
        options.release_lead_min,
    )
    if lead_min > 0:
        release = "before"
    elif lead_min < 0:
        release = "after"
    else:
        release = "at"
    notes = [
        words(f"release.{release}", minutes=digits.label(abs(lead_min))),
        words(
            "key",
            rate=digits.fixed(options.ascent_rate_m_per_min, 0),
            minutes=", ".join(digits.fixed(60 * hours, 0, signed=True) for hours in corrections_h),
        ),
    ]
    legend = Legend(words("subject"), notes)
    panels = [_panel(context, index, hour) for index, hour in enumerate(options.hours_utc)]
    sheets = monthly.arrange(context, monthly.date_panel(context, by_night=False), panels)
    size_pt = monthly.size_pt(context, sheets)
    return [
        Page(
            context.title(days),
            partial(_compose, context, legend, days, own),
            context.span(days),
            size_pt,
        )
        for days in context.months()
        for own in sheets
    ]
