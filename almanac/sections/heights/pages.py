"""The pages of sunrise and sunset aloft."""

from functools import partial
from typing import Any

from almanac.book import daily
from almanac.book.context import PageContext
from almanac.book.grids.days_down import DaysDown
from almanac.book.grids.pairs import Limit, Pairs, paired
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.book.wording.words import Words
from almanac.events.search import Bools
from almanac.layout.model import ABOVE, BELOW, Page
from almanac.sections.heights import figures
from almanac.sections.heights.options import HeightsOptions


def shadow_convention(words: Words, options: HeightsOptions) -> str:
    """The sentence that says which model of the Earth's shadow is used."""
    entry = "screened" if options.screening_km else options.model
    return words(f"shadow.{entry}", height=digits.label(options.screening_km))


def _describe(context: PageContext, sunlit: Bools, shaded: Bools) -> str:
    heights_km = context.config.options(HeightsOptions).heights_km
    lit = [km for km, stays in zip(heights_km, sunlit, strict=True) if stays]
    dark = [km for km, stays in zip(heights_km, shaded, strict=True) if stays]
    if lit and dark:
        entry = "both"
    elif lit:
        entry = "sunlit"
    else:
        entry = "shaded"
    return context.words(
        entry,
        lit=digits.label(min(lit, default=0)),
        dark=digits.label(max(dark, default=0)),
    )


def pages(context: PageContext) -> list[Page]:
    """The pages of sunrise and sunset aloft: a line for each date, and the heights across."""
    words, table = context.words, context.calc.figures(figures.compute)
    options, by_night = (
        context.config.options(HeightsOptions),
        context.config.book.pairing == "night",
    )
    precision = context.coarse_precision  # The shadow's edge is not sharp.
    limits = [
        Limit(km, label, f"{label}\n({digits.fixed(depression_deg, 2)}°)")
        for km, depression_deg in zip(options.heights_km, table.depressions_deg, strict=True)
        for label in [f"{digits.label(km)}\u00a0km"]
    ]
    legend = Legend(
        words("night_subject" if by_night else "subject"),
        [words("brackets"), shadow_convention(words, options)],
        {ABOVE: words("stays_sunlit"), BELOW: words("stays_shaded")},
    )
    events = paired(context, table.events)
    pairs = Pairs(context, events, by_night, precision, limits, legend, partial(_describe, context))
    transit = daily.transit(context.calc, precision).printed(words)
    return DaysDown(pairs, [[transit]]).pages()


def facts(context: PageContext) -> dict[str, Any]:
    """The values that the explanation of the heights needs: the sentence on the shadow."""
    return {"shadow": shadow_convention(context.words, context.config.options(HeightsOptions))}
