"""The pages of solar elevations for radiosondes."""

from functools import partial

from almanac.pages import monthly, wording
from almanac.pages.desk import Desk
from almanac.pages.model import Column, Page
from almanac.pages.monthly import Panel
from almanac.sections import soundings

TITLE = "Soundings"


def _cells(desk: Desk, hour: int, days: slice) -> list[list[str]]:
    elevations_deg = desk.job.figures(soundings.compute).elevation_deg[days, hour].T
    return [[wording.fixed(e, 1) for e in level] for level in elevations_deg.tolist()]


def pages(desk: Desk) -> list[Page]:
    options = desk.config.soundings
    panels = [
        Panel(
            [
                Column((f"{hour:02} UTC sounding; level in hPa", str(hpa)), "°", "−00.0")
                for hpa in soundings.LEVELS_M
            ],
            partial(_cells, desk, index),
        )
        for index, hour in enumerate(options.hours_utc)
    ]
    corrections_h = desk.job.figures(soundings.compute).corrections_h
    minutes = ", ".join(wording.fixed(60 * hours, 0, signed=True) for hours in corrections_h)
    key = (
        f"Dates are those of UTC. Release {wording.label(options.release_lead_min)} min before the "
        f"hour; ascent at {wording.fixed(options.ascent_rate_m_per_min, 0)} m/min. The levels are "
        f"reached {minutes} min from the hour. True elevation of the Sun’s centre: no refraction."
    )
    argument = "The Sun’s elevation when a radiosonde reaches each standard level"
    arranged = monthly.arrange(desk, monthly.date_panel(desk, nights=False), panels)
    return [
        page for _, own in monthly.month_pages(desk, TITLE, argument, key, arranged) for page in own
    ]
