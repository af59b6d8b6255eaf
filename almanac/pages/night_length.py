"""The pages of the length of the night."""

from almanac.pages import monthly, wording
from almanac.pages.desk import Desk
from almanac.pages.dial import PRECISIONS
from almanac.pages.model import ABOVE, BELOW, Column, Page
from almanac.pages.monthly import Panel
from almanac.pages.pairs import Pairs, Side
from almanac.sections import night_length

TITLE = "Length of Night"


def pages(desk: Desk) -> list[Page]:
    job, options = desk.job, desk.config.night_length
    table = job.figures(night_length.compute)
    precision = desk.coarse_precision
    sides = Side("Set", table.set, job.dates), Side("Rise", table.rise, job.next_dates)
    pairs = Pairs(desk, sides, precision)

    def panel(head: str, angle: int) -> Panel:
        times = pairs.panel(head, angle)
        _, unit, sample = PRECISIONS[precision]

        def cells(days: slice) -> list[list[str]]:
            hours = table.night_hours[days, angle]
            lengths = [wording.sexagesimal(h, len(unit.split())) for h in hours]
            return [*map(list, times.cells(days)), lengths]

        return Panel([*times.columns, Column((head, "Length"), unit, sample)], cells)

    heads = [f"Zenith angle {label}°" for label in wording.labels(options.zeniths_deg)]
    stub = monthly.date_panel(desk, nights=True)
    arranged = monthly.arrange(desk, stub, [panel(head, i) for i, head in enumerate(heads)])
    key = desk.key(
        f"{ABOVE}\u00a0The Sun stays above this angle. {BELOW}\u00a0It stays below. "
        "Settings are of the first date, risings of the second.",
        pairs.marks,
        "Without both, the length is the time below the angle from noon to noon.",
        "No refraction." if options.refraction == "none" else "With Hill and Braun’s refraction.",
    )
    argument = (
        f"{desk.dial.name} at which the Sun’s centre sets and rises through each zenith angle"
    )
    return [
        page for _, own in monthly.month_pages(desk, TITLE, argument, key, arranged) for page in own
    ]
