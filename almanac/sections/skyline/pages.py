"""The pages of the skyline: its panorama, and each day's sunshine."""

from dataclasses import replace
from functools import partial
from itertools import groupby

from almanac.book import fields
from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.book.fields import Field
from almanac.book.grids.months_across import MonthsAcross
from almanac.book.page_clock import PageClock
from almanac.book.stretches import Stretches
from almanac.book.wording import digits
from almanac.book.wording.legend import Legend
from almanac.book.wording.words import Words
from almanac.events import spans
from almanac.layout.model import Content, Page
from almanac.sections.skyline import figures
from almanac.sections.skyline.panorama import Panorama


def highest_point(words: Words, calc: Calculation) -> str:
    """The sentence on the altitude and direction of the skyline's highest point."""
    assert calc.site.skyline
    azimuth_deg, altitude_deg = calc.site.skyline.highest
    return words(
        "highest",
        altitude=digits.fixed(altitude_deg, 1),
        direction=words(f"compass.{round(azimuth_deg / 45) % 8 + 1}"),
        azimuth=digits.azimuth(azimuth_deg, 0),
    )


def _fields(calc: Calculation) -> list[Field]:
    sun, midnights_days = calc.figures(figures.compute)
    parts = spans.cut(sun, midnights_days)
    outer = Stretches([[(own[0][0], own[-1][1])] if own else [] for own in parts], midnights_days)
    hours = Stretches(parts, midnights_days).hours("hours")

    def exact_if_broken(clock: PageClock, rows: slice) -> list[str]:
        texts = zip(hours.cells(clock, rows), parts[rows], strict=True)
        return [fields.HOURS.text(spans.hours(own)) if own[1:] else text for text, own in texts]

    def breaks(clock: PageClock, rows: slice) -> list[str]:
        return [str(len(own) - 1) if own[1:] else "" for own in parts[rows]]

    found = [outer.edges("begin", 0), outer.edges("end", 1), replace(hours, cells=exact_if_broken)]
    return [*found, Field("breaks", hours.data, breaks)] if any(own[1:] for own in parts) else found


def _panorama(context: PageContext, days: slice, sunless: list[slice]) -> Content:
    words, paper = context.words, context.paper
    notes = [words("panorama.key"), highest_point(words, context.calc)]
    notes += [words("sunless", months=words.months(*context.span(months))) for months in sunless]
    content = Legend(words("panorama.subject"), notes).content(context.clock(), [])
    height_pt = paper.body_pt(content.subtitle, content.key)
    return content._replace(blocks=[Panorama(context, days).draw(paper.width_pt, height_pt)])


def pages(context: PageContext) -> list[Page]:
    """The skyline's pages: for each year its panorama, then the months that have sunshine."""
    calc, words, found = context.calc, context.words, []
    legend = Legend(words("subject"), [words("key")], {words("continues"): words("continues_key")})
    table = MonthsAcross(context, _fields(calc), legend, by_night=False)
    parts = spans.cut(*calc.figures(figures.compute))
    for start, end in context.config.period.years():
        days = calc.indices(start, end)
        runs = [
            (is_sunny, [*run])
            for is_sunny, run in groupby(context.months(days), lambda m: any(parts[m]))
        ]
        sunless = [slice(run[0].start, run[-1].stop) for is_sunny, run in runs if not is_sunny]
        found.append(
            Page(context.period_title(start, end), partial(_panorama, context, days, sunless))
        )
        found += [page for is_sunny, run in runs if is_sunny for page in table.pages(run)]
    return found
