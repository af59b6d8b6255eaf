"""The pages of the length of the night."""

from functools import partial

from almanac.book import fields
from almanac.book.context import PageContext
from almanac.book.grids.days_down import DaysDown
from almanac.book.grids.monthly import Panel
from almanac.book.grids.pairs import Limit, Pairs
from almanac.book.page_clock import PRECISIONS
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.events.search import Bools
from almanac.layout.model import ABOVE, BELOW, Page
from almanac.sections.night_length import figures
from almanac.sections.night_length.options import NightLengthOptions


def _describe(context: PageContext, above: Bools, below: Bools) -> str:
    zeniths_deg = context.config.options(NightLengthOptions).zeniths_deg
    light = [zenith for zenith, stays in zip(zeniths_deg, above, strict=True) if stays]
    dark = [zenith for zenith, stays in zip(zeniths_deg, below, strict=True) if stays]
    sentences = []
    if light:
        sentences.append(context.words("no_night", angle=digits.label(min(light))))
    if dark:
        sentences.append(context.words("no_day", angle=digits.label(max(dark))))
    return " ".join(sentences)


def pages(context: PageContext) -> list[Page]:
    """The pages of the night's length: a line for each night, and the zenith angles across."""
    words, options = context.words, context.config.options(NightLengthOptions)
    table, precision = context.calc.figures(figures.compute), context.coarse_precision
    legend = Legend(
        words("subject"),
        [words("without_both"), words(f"refraction.{options.refraction}")],
        {ABOVE: words("stays_above"), BELOW: words("stays_below")},
    )
    limits = [
        Limit(float(zenith_deg), f"{label}°", words("angle", angle=label))
        for zenith_deg, label in zip(
            options.zeniths_deg, digits.labels(options.zeniths_deg), strict=True
        )
    ]
    pairs = Pairs(
        context, table.events, True, precision, limits, legend, partial(_describe, context)
    )
    form = fields.sexagesimal(PRECISIONS[precision].sample, PRECISIONS[precision].unit)

    def panel(angle: int) -> Panel:
        length = fields.number("night_hours", table.night_hours[:, angle], 5, form)
        return [*pairs.panel(angle), length.printed(words, limits[angle].head)]

    # A list of crossings would leave out the lengths.
    return DaysDown(pairs, panel=panel, most_listed=0).pages()
