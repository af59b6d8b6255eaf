"""The pages of solar elevations for radiosondes."""

from functools import partial

from almanac.layout.model import Column, Page
from almanac.sections.common import monthly, wording
from almanac.sections.common.context import PageContext
from almanac.sections.common.monthly import Panel
from almanac.sections.soundings import figures as soundings
from almanac.sections.soundings.options import SoundingsOptions

TITLE = "Soundings"


def _cells(context: PageContext, hour: int, days: slice) -> list[list[str]]:
    elevations_deg = context.calc.figures(soundings.compute).elevation_deg[days, hour].T
    return [[wording.fixed(e, 1) for e in level] for level in elevations_deg.tolist()]


def pages(context: PageContext) -> list[Page]:
    options = context.config.options(SoundingsOptions)
    panels = [
        Panel(
            [
                Column((f"{hour:02} UTC sounding; level in hPa", str(hpa)), "°", "−00.0")
                for hpa in soundings.LEVELS_M
            ],
            partial(_cells, context, index),
        )
        for index, hour in enumerate(options.hours_utc)
    ]
    corrections_h = context.calc.figures(soundings.compute).corrections_h
    minutes = ", ".join(wording.fixed(60 * hours, 0, signed=True) for hours in corrections_h)
    key = (
        f"Dates are those of UTC. Release {wording.label(options.release_lead_min)} min before the "
        f"hour; ascent at {wording.fixed(options.ascent_rate_m_per_min, 0)} m/min. The levels are "
        f"reached {minutes} min from the hour. True elevation of the Sun’s centre: no refraction."
    )
    argument = "The Sun’s elevation when a radiosonde reaches each standard level"
    arranged = monthly.arrange(context, monthly.date_panel(context, nights=False), panels)
    return [
        page
        for _, own in monthly.month_pages(context, TITLE, argument, key, arranged)
        for page in own
    ]
