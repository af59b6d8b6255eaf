"""The pages of sunrise and sunset aloft."""

from functools import partial

from almanac.events.search import Bools
from almanac.layout.model import ABOVE, BELOW, Page
from almanac.sections.common import daily_pages as daily
from almanac.sections.common import monthly, wording
from almanac.sections.common import uneventful as quiet
from almanac.sections.common.context import PageContext
from almanac.sections.common.pairs import Pairs
from almanac.sections.heights import figures as heights
from almanac.sections.heights.options import HeightsOptions

TITLE = "Sunlight Aloft"


def convention(options: HeightsOptions) -> str:
    if options.model == "woolf":
        return "Woolf’s shadow, which allows for refraction and the Sun’s upper limb."
    screen = f", opaque up to {wording.label(options.screening_km)} km" * bool(options.screening_km)
    return (
        f"The geometric shadow of the Earth{screen}, cast by the Sun’s centre without refraction."
    )


def _describe(options: HeightsOptions, sunlit: Bools) -> str:
    lit = [km for km, above in zip(options.heights_km, sunlit, strict=True) if above]
    dark = [km for km in options.heights_km if km not in lit]
    states = [f"sunlit from {wording.label(min(lit))}\u00a0km up"] if lit else []
    states += [f"in shadow up to {wording.label(max(dark))}\u00a0km"] if dark else []
    return f"the sky overhead is {' and '.join(states)}, day and night"


def pages(context: PageContext) -> list[Page]:
    table, options = context.calc.figures(heights.compute), context.config.options(HeightsOptions)
    precision = context.coarse_precision  # The shadow's edge is not sharp.
    pairs = Pairs.of(context, table.morning, table.evening, ("Sunrise", "Sunset"), precision)
    heads = [
        f"{wording.label(km)} km\n({wording.fixed(depression_deg, 2)}°)"
        for km, depression_deg in zip(options.heights_km, table.depressions_deg, strict=True)
    ]
    by_night = context.config.book.pairing == "night"
    arranged = monthly.arrange(
        context,
        monthly.date_panel(context, nights=by_night),
        [pairs.panel(head, index) for index, head in enumerate(heads)],
        [daily.panels(context, precision)["transit"]],
    )
    key = context.key(
        f"{ABOVE}\u00a0That height stays sunlit. {BELOW}\u00a0It stays in shadow.",
        pairs.marks | daily.transit_marks(context, precision),
        "Sunsets are of the first date, sunrises of the second." * by_night,
        "In brackets: the Sun’s depression at the station.",
        convention(options),
    )
    argument = f"{context.dial.name} of sunrise and sunset at heights over the station"
    leaves = monthly.month_pages(context, TITLE, argument, key, arranged)
    return quiet.shrink(pairs, TITLE, leaves, partial(_describe, options))
