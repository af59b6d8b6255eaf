"""The pages of the windows: for each year its summary, its chart, and then its months."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from almanac.book.context import PageContext, divide
from almanac.layout.drawing import Drawing
from almanac.layout.metrics import shorten
from almanac.layout.model import Content, Page
from almanac.sections.chart import swatches
from almanac.sections.chart.hourglass import Box, Hourglass, date_margin_pt
from almanac.sections.chart.pages import captions
from almanac.sections.chart.skies import PALE_PENS
from almanac.sections.windows import figures
from almanac.sections.windows.figures import RuleWindows
from almanac.sections.windows.months import Months
from almanac.sections.windows.options import rules_of
from almanac.sections.windows.sentences import plain_sentence, sentence
from almanac.sections.windows.year import YearSummary

_NARROWEST_CHART_EM = 17


def _chart(context: PageContext, nights: slice, found: Sequence[RuleWindows]) -> Content:
    """The content of a page with a year's chart for each of these rules, side by side."""
    words, paper, size = context.words, context.paper, context.paper.note_pt
    content = captions(context, nights, words("chart_subject"), words("chart_key"))
    drawing = Drawing(
        paper.width_pt, paper.body_pt(content.subtitle, content.key), size, words("chart_subject")
    )
    samples = [*swatches.sky(words, PALE_PENS), swatches.filled(words("window"), "window")]
    key = swatches.Key(samples, drawing.width_pt, size)
    first_pt, gap_pt = date_margin_pt(context, size), 1.8 * size
    pitch_pt = (drawing.width_pt - 2.4 * size - first_pt + gap_pt - 0.8 * size) / len(found)
    shown = [each.spans_utc_days for each in found]
    for number, each in enumerate(found):
        left = first_pt + number * pitch_pt
        box = Box(
            left,
            3.4 * size,
            left + pitch_pt - gap_pt,
            drawing.height_pt - key.height_pt - 2.6 * size,
        )
        hourglass = Hourglass(context, nights, drawing, box, shown)
        hourglass.sky(PALE_PENS)
        hourglass.hour_axis()
        hourglass.date_axis(is_labelled=not number)
        hourglass.band("window", each.spans_utc_days)
        name = shorten(each.rule.name, 0.88 * pitch_pt / size)
        drawing.label((box.left + box.right) / 2, 0.7 * size, name, pen="strong")
    hourglass.phases()
    key.draw(drawing)
    return content._replace(blocks=[drawing])


def _year(
    context: PageContext, found: Sequence[RuleWindows], months: Months, nights: slice, title: str
) -> list[Page]:
    """The pages of one year for rules of one pairing: the summary, the charts, and the months.

    Only a rule that has a window in the year gets a chart.
    """
    paper, contents = context.paper, YearSummary(context, found, nights).contents()
    pages = [Page(title, partial(Content, *content)) for content in contents]
    met = [each for each in found if each.hours[nights].any()]
    abreast = int((paper.width_pt / paper.note_pt - 8) / _NARROWEST_CHART_EM)
    for part in divide(slice(0, len(met)), abreast):
        pages.append(Page(title, partial(_chart, context, nights, met[part])))
    return pages + months.pages(nights)


def pages(context: PageContext) -> list[Page]:
    """The windows' pages for each year: first the rules listed by night, then those by day."""
    groups = [
        (own, found, Months(own, found))
        for own in (context, context.by_day())
        if (found := figures.listed_by(context.calc, by_day=own.is_by_day))
    ]
    pages = []
    for start, end in context.config.period.years():
        nights, title = context.calc.indices(start, end), context.period_title(start, end)
        for group in groups:
            pages += _year(*group, nights, title)
    return pages


def facts(context: PageContext) -> dict[str, Any]:
    """The values that the explanation of the windows needs, such as each rule in words."""
    rules = rules_of(context.config)
    return {
        "rules": [plain_sentence(context.words, rule, context.config) for rule in rules],
        "marked_rules": [sentence(context.words, rule, context.config) for rule in rules],
        "has_sunlit": any(rule.sunlit for rule in rules),
        "has_two_angles": any(
            rule.sun and rule.sun.evening_deg != rule.sun.morning_deg for rule in rules
        ),
        "has_days": any(rule.by_day for rule in rules),
    }
