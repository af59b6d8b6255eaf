"""The poster, from the page that is handed to the typesetter."""

import re

import lxml.html
import numpy as np

from support.checks import rules
from support.checks.chart import Frame, check_chart
from support.checks.judge import spans_of
from support.checks.windows import rows_of
from support.pages import polygons, tidy

COLOURS = dict.fromkeys(["#fde3b0", "#9cc0e4", "#43699f", "#0e1a3a"])
RULE_COLOURS = ["#ff7a1a", "#2fd87a", "#ff5fd2"]


def _outlines(frame, colour, spans):
    """Each row has an upright stroke at each edge of each of its windows, and nowhere else."""
    edges = np.array(spans).reshape(-1)
    drawn = [
        frame.instant(x, y)
        for line in polygons(frame.svg, stroke=colour, stroke_width="2")
        for x, y in line[1:-1]
        if y < frame.bottom and frame.is_steady(y) and frame.left + 0.1 < x < frame.right - 0.1
    ]
    assert all(np.abs(edges - at).min() < 1 / 1440 for at in drawn)
    first, last = frame.judge.noon(frame.dates[0]), frame.judge.noon(frame.dates[-1]) + 1
    inner = [
        at for at in edges if first + 0.1 < at < last - 0.1 and frame.judge.clock.is_steady(at, 1.2)
    ]
    assert all(np.abs(np.array(drawn) - at).min() < 1 / 1440 for at in inner)
    frame.judge.count += len(drawn)


def poster(judge, html):
    shown, site = [], judge.site
    for sheet in lxml.html.fromstring(html).xpath("//section"):
        text, years = tidy(sheet.text_content()), re.findall(r"\d{4}", sheet.findtext("h1"))
        assert tidy(f"{site.name} {rules.position(*site.position)}".upper()) in text
        dates = [day for day in judge.dates if int(years[0]) <= day.year <= int(years[-1])]
        [frame] = Frame.all_of(judge, None, *sheet.xpath("svg"), dates)
        check_chart(frame, COLOURS, "#e9e4c4", "#ff5a3c", judge.option("chart", "planets", True))
        for colour, name in zip(RULE_COLOURS, judge.rules(by_day=False), strict=False):  # fmt: skip
            _outlines(frame, colour, spans_of(rows_of(judge, name)))
            assert rules.sentence(judge, name) in text
        shown += dates
    assert shown == judge.dates
