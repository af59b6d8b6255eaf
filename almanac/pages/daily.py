"""The Sun's transit, declination and extreme altitudes, as columns or as the foot of a table."""

from almanac.pages import wording
from almanac.pages.desk import Desk
from almanac.pages.dial import PRECISIONS, sample
from almanac.pages.model import Column, Row
from almanac.pages.monthly import Panel
from almanac.sections import daily

KEY = "Highest, lowest: true altitude of the Sun’s centre that day and in the night after."


def transit_marks(desk: Desk, precision: str) -> set[str]:
    transits_days = desk.job.figures(daily.compute).transit_utc_days
    return desk.dial.marks(transits_days, desk.job.dates, precision)


def panels(desk: Desk, precision: str) -> dict[str, Panel]:
    figures, dates = desk.job.figures(daily.compute), desk.job.dates

    def transits(days: slice) -> list[list[str]]:
        return [desk.dial.cells(figures.transit_utc_days[days], dates[days], precision)]

    def declinations(days: slice) -> list[list[str]]:
        return [[wording.sexagesimal(d, 3, signed=True) for d in figures.declination_deg[days]]]

    def altitudes(days: slice) -> list[list[str]]:
        extremes = figures.highest_deg[days], figures.lowest_deg[days]
        return [[wording.fixed(a, 2, signed=True) for a in each] for each in extremes]

    transit_sample = sample(precision, transit_marks(desk, precision))
    return {
        "transit": Panel(
            [Column(("Transit",), PRECISIONS[precision][1], transit_sample)], transits
        ),
        "altitudes": Panel(
            [Column(("Altitude", head), "°", "+00.00") for head in ("Highest", "Lowest")], altitudes
        ),
        "declination": Panel([Column(("Declination",), "° ′ ″", "+00 00 00")], declinations),
    }


def summary_rows(found: dict[str, Panel], days: slice, stub_columns: int) -> list[Row]:
    """For a table with two columns to a day."""
    highest, lowest = found["altitudes"].cells(days)
    lines = {
        "Transit": found["transit"].cells(days)[0],
        "Declination": [wording.with_signs(d) for d in found["declination"].cells(days)[0]],
        "Highest": [altitude + "°" for altitude in highest],
        "Lowest": [altitude + "°" for altitude in lowest],
    }
    stub = [None] * (stub_columns - 1)
    return [
        Row([name, *stub, *(cell for text in texts for cell in (text, None))])
        for name, texts in lines.items()
    ]
