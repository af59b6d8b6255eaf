"""The windows as rows of data."""

import numpy as np

from almanac.book import results
from almanac.book.calculation import Calculation
from almanac.book.results import DataColumn, Results
from almanac.sections.windows import figures
from almanac.sections.windows.options import looks
from almanac.sections.windows.runs import run_nights


def _rows(calc: Calculation, found: figures.RuleWindows) -> dict[str, DataColumn]:
    rule, windows, (begins, ends) = found.rule, found.windows, found.spans_utc_days.T
    look = next((each[1:] for each in looks(rule, calc.site)), (np.nan,) * 3)
    lines = np.searchsorted(found.lines.bounds_utc_days, begins, side="right") - 1
    days = [calc.dates[line] for line in lines.tolist()]
    runs = [calc.figures(run_nights).get((rule.name, day)) for day in days]
    return {
        "window": results.words([rule.name] * len(windows), is_name=True),
        "date": results.dates(days),
        "begin": results.times(begins),
        "end": results.times(ends),
        "hours": results.numbers(24 * (ends - begins), 4),
        "opened_by": results.words([window.opened_by for window in windows]),
        "closed_by": results.words([window.closed_by for window in windows]),
        "begin_local": results.local_times(calc.clock, begins),
        "end_local": results.local_times(calc.clock, ends),
        "ready": results.times([rule.ready_utc_days(window) for window in windows]),
        **{
            key: results.numbers(np.full(len(windows), value), 3)
            for key, value in zip(("azimuth_deg", "elevation_deg", "range_km"), look, strict=True)
        },
        "run": results.labels(run.run if run else np.nan for run in runs),
        "run_night": results.labels(run.place if run else np.nan for run in runs),
    }


def section_results(calc: Calculation) -> Results:
    """The windows' data: a row for each window, by rule and then by time."""
    parts = [_rows(calc, found) for found in calc.figures(figures.compute)]
    return results.joined(parts)._replace(added=["run", "run_night"])
