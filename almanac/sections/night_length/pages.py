"""The pages of the length of the night."""

from almanac.layout.model import ABOVE, BELOW, Column, Page
from almanac.sections.common import monthly, wording
from almanac.sections.common.context import PageContext
from almanac.sections.common.monthly import Panel
from almanac.sections.common.page_clock import PRECISIONS
from almanac.sections.common.pairs import Pairs, Side
from almanac.sections.night_length import figures as night_length
from almanac.sections.night_length.options import NightLengthOptions

TITLE = "Length of Night"


def pages(context: PageContext) -> list[Page]:
    calc, options = context.calc, context.config.options(NightLengthOptions)
    table = calc.figures(night_length.compute)
    precision = context.coarse_precision
    sides = Side("Set", table.set, calc.dates), Side("Rise", table.rise, calc.next_dates)
    pairs = Pairs(context, sides, precision)

    def panel(head: str, angle: int) -> Panel:
        times = pairs.panel(head, angle)
        _, unit, sample = PRECISIONS[precision]

        def cells(days: slice) -> list[list[str]]:
            hours = table.night_hours[days, angle]
            lengths = [wording.sexagesimal(h, len(unit.split())) for h in hours]
            return [*map(list, times.cells(days)), lengths]

        return Panel([*times.columns, Column((head, "Length"), unit, sample)], cells)

    heads = [f"Zenith angle {label}°" for label in wording.labels(options.zeniths_deg)]
    stub = monthly.date_panel(context, nights=True)
    arranged = monthly.arrange(context, stub, [panel(head, i) for i, head in enumerate(heads)])
    key = context.key(
        f"{ABOVE}\u00a0The Sun stays above this angle. {BELOW}\u00a0It stays below. "
        "Settings are of the first date, risings of the second.",
        pairs.marks,
        "Without both, the length is the time below the angle from noon to noon.",
        "No refraction." if options.refraction == "none" else "With Hill and Braun’s refraction.",
    )
    argument = (
        f"{context.dial.name} at which the Sun’s centre sets and rises through each zenith angle"
    )
    return [
        page
        for _, own in monthly.month_pages(context, TITLE, argument, key, arranged)
        for page in own
    ]
