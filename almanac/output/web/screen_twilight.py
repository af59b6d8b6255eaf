"""Each night's own twilight table, packed for the HTML book's script.

A year has tens of thousands of times, so each half of a night is one short text. It has a word for
each angle, in the table's order:

- A number gives the clock's reading, in steps of the precision since the start of the night's
  first date. It is the second difference: two running sums give the reading.
- `/LAG` may follow. The instant of a crossing is its reading minus LAG seconds, counted from the
  night's noon. LAG holds until another is given.
- `*` may follow, for a reading that the clock shows twice.
- `□3` or `■3` stands for three angles that the Sun does not cross.
"""

from itertools import groupby
from typing import Any

import numpy as np

from almanac.book.context import PageContext
from almanac.book.page_clock import PRECISIONS
from almanac.events.days import Passages
from almanac.layout.model import ABOVE, BELOW
from almanac.sections.depression import figures, pages
from almanac.sky.fit import Floats
from almanac.sky.timescales import DAY_MS, DAY_S

_Cell = tuple[str, int, int, bool]  # A symbol or nothing, the reading, the lag, and the mark *.
# The date marks that one night can have, in the order of the key.
_MARKS = ("†", "††", "‡", "† ††", "† ‡")


def _packed(cells: list[_Cell]) -> str:
    words, last_reading, last_step, last_lag_s = [], 0, 0, 0
    for symbol, run in groupby(cells, key=lambda cell: cell[0]):
        if symbol:
            words.append(f"{symbol}{len(list(run))}")
            continue
        for _, reading, lag_s, is_repeated in run:
            step = reading - last_reading
            lag = "" if lag_s == last_lag_s else f"/{lag_s}"
            words.append(f"{step - last_step}{lag}{'*' * is_repeated}")
            last_reading, last_step, last_lag_s = reading, step, lag_s
    return " ".join(words)


def _halves(context: PageContext, passages: Passages, noons_utc_days: Floats) -> list[str]:
    precision, at = context.config.precision, passages.utc_days
    later, ms, is_repeated = context.clock().readings(at, slice(None), precision)
    readings_ms = later * DAY_MS + ms
    lags_s = np.rint(readings_ms / 1000 - np.nan_to_num(at - noons_utc_days[:, None]) * DAY_S)
    symbols = np.where(np.isnan(at), np.where(passages.stays_above, ABOVE, BELOW), "")
    columns = symbols, readings_ms // PRECISIONS[precision].step_ms, lags_s.astype(int), is_repeated
    return [
        _packed(list(zip(*(column[night].tolist() for column in columns), strict=True)))
        for night in range(len(at))
    ]


def packed_nights(context: PageContext, noons_utc_days: Floats) -> list[tuple[str, str]]:
    """The texts of the evening and the next morning, for the nights with these noons."""
    events = context.calc.figures(figures.compute).events
    evenings = _halves(context, events["evening"][:-1], noons_utc_days)
    mornings = _halves(context, events["morning"][1:], noons_utc_days)
    return list(zip(evenings, mornings, strict=True))


def table_frame(context: PageContext) -> dict[str, Any]:
    """What the tables of all nights share: the angles, the heads and the sentences of the key."""
    context = context.of("depression")
    words, measure = context.words, context.config.angles.measure
    legend, stub = pages.make_pairs(context).legend, pages.stub(context)
    return {
        "title": words("title"),
        "subject": legend.subject,
        "heads": [stub.columns[0].heads[0], words("heads.evening"), words("heads.morning")],
        "angles": [row.cells[0] for row in stub.rows],
        "bold": [index for index, row in enumerate(stub.rows) if row.bold],
        "angle": words.entries[f"{measure}.angle"],
        "step_ms": PRECISIONS[context.config.precision].step_ms,
        "runs": {
            ABOVE: words.entries[f"{measure}.rows_above"],
            BELOW: words.entries[f"{measure}.rows_below"],
        },
        "symbols": legend.symbols,
        "dating": {
            marks: "\n".join(
                f"{symbol}\u00a0{text}" if symbol else text
                for symbol, text in legend.dating(context.clock(by_night=True), marks.split())
            )
            for marks in _MARKS
        },
        "notes": " ".join(legend.notes),
    }
