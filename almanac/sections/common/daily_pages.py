"""The Sun's transit, declination and extreme altitudes, as columns or as the foot of a table."""

from almanac.layout.model import Column, Row
from almanac.sections.common import daily, wording
from almanac.sections.common.context import PageContext
from almanac.sections.common.monthly import Panel
from almanac.sections.common.page_clock import PRECISIONS, sample

KEY = "Highest, lowest: true altitude of the Sun’s centre that day and in the night after."


def transit_marks(context: PageContext, precision: str) -> set[str]:
    transits_days = context.calc.figures(daily.compute).transit_utc_days
    return context.dial.marks(transits_days, context.calc.dates, precision)


def panels(context: PageContext, precision: str) -> dict[str, Panel]:
    figures, dates = context.calc.figures(daily.compute), context.calc.dates

    def transits(days: slice) -> list[list[str]]:
        return [context.dial.cells(figures.transit_utc_days[days], dates[days], precision)]

    def declinations(days: slice) -> list[list[str]]:
        return [[wording.sexagesimal(d, 3, signed=True) for d in figures.declination_deg[days]]]

    def altitudes(days: slice) -> list[list[str]]:
        extremes = figures.highest_deg[days], figures.lowest_deg[days]
        return [[wording.fixed(a, 2, signed=True) for a in each] for each in extremes]

    transit_sample = sample(precision, transit_marks(context, precision))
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
