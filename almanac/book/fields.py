"""Fields. A field declares a column once: its key, its values and how they are printed.

The data files use a field's key and `data`. A page uses the field's `cells`, and looks up the
column's head in the section's words by the same key. So values cannot appear under a wrong head.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import NamedTuple

import numpy as np

from almanac.book import results
from almanac.book.page_clock import PRECISIONS, PageClock
from almanac.book.results import DataColumn, Results, Texts
from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.events.days import Passages
from almanac.events.nights import SharedOut
from almanac.layout.model import ABOVE, BELOW, Column, Picture
from almanac.sky.fit import Floats

# The texts of some rows. A text of several lines is for several events of one date.
Cells = Callable[[PageClock, slice], list[str]]


class Printed(NamedTuple):
    """A column of a page, with the functions that give its cells, its total and its pictures."""

    column: Column
    cells: Cells
    total: Callable[[slice], str] | None = None
    pictures: Callable[[slice], list[Picture]] | None = None

    def with_notes(self, *notes: str) -> "Printed":
        """The column with these sentences for the key of each page that has it."""
        return self._replace(column=self.column._replace(notes=notes))


class Form(NamedTuple):
    """How a number is printed."""

    text: Callable[[float], str]
    unit: str
    sample: str  # As wide as any figure can be.


def decimal(sample: str, unit: str = "", *, scale: float = 1) -> Form:
    """The form of a decimal number, which is multiplied by `scale` before it is printed.

    The number gets as many decimals as `sample`, and a plus sign if `sample` has a plus sign.
    """
    places, signed = len(sample.partition(".")[2]), sample.startswith("+")
    return Form(lambda value: digits.fixed(value * scale, places, signed=signed), unit, sample)


def sexagesimal(sample: str, unit: str, *, scale: float = 1, modulus: int = 0) -> Form:
    """The form of an angle or a time with the parts and decimals of a sample like `+00 00 00.0`.

    The value is multiplied by `scale` first. A `modulus` of 24 or 360 wraps the rounded figure.
    """
    text = partial(
        digits.sexagesimal,
        parts=len(sample.split()),
        decimals=len(sample.partition(".")[2]),
        signed=sample.startswith("+"),
        modulus=modulus,
    )
    return Form(lambda value: text(value * scale), unit, sample)


AZIMUTH = Form(partial(digits.azimuth, decimals=1), "°", "000.0")
HOURS = sexagesimal("000 00", "h m")


@dataclass(frozen=True)
class Field:
    """One column of figures: its key, its values for the data files and its cells for the page."""

    key: str
    data: Callable[[], DataColumn]
    cells: Cells
    unit: str = ""
    sample: str = ""
    group: str = ""  # The key of the head that it shares with its neighbours.
    total: Callable[[slice], str] | None = None

    def printed(self, words: Words, under: str = "", **blanks: object) -> Printed:
        """The field as a column of a page, under the heads that `words` has for it.

        `under`, if given, replaces the group's head as the upper head. `blanks` are the values for
        the placeholders in the field's own head.
        """
        upper = under
        if self.group and not under:
            upper = words(f"groups.{self.group}")
        own = words(f"heads.{self.key}", **blanks)
        heads = (upper, own) if upper else (own,)
        return Printed(Column(heads, self.unit, self.sample), self.cells, self.total)


def by_key(*fields: Field) -> dict[str, Field]:
    """The fields under their keys, in the order given."""
    return {each.key: each for each in fields}


def as_results(fields: Iterable[Field], days: Sequence[date]) -> Results:
    """The results with a row for each date, and a column for each field."""
    return Results({"date": results.dates(days), **{each.key: each.data() for each in fields}})


def number(
    key: str, values: Floats, decimals: int, form: Form, group: str = "", *, is_summed: bool = False
) -> Field:
    """A field with one number for each row. NaN means that the row has no value.

    The data files round to `decimals` places. The page prints the numbers in `form`.
    """

    def cells(clock: PageClock, rows: slice) -> list[str]:
        return ["" if value != value else form.text(value) for value in values[rows].tolist()]

    data = partial(results.numbers, values, decimals)
    total = (lambda rows: form.text(float(values[rows].sum()))) if is_summed else None
    return Field(key, data, cells, form.unit, form.sample, group, total)


def hours_of_a_turn(key: str, values_h: Floats, group: str = "") -> Field:
    """A field of sidereal times or right ascensions, from 0 to under 24 h, printed to the
    minute.
    """
    form = sexagesimal("00 00", "h m", modulus=24)
    return number(key, values_h.round(7) % 24, 7, form, group)


def crossing(key: str, passages: Passages, precision: str, group: str = "") -> Field:
    """A field with one instant for each date, or the reason why there is none."""
    _, unit, sample = PRECISIONS[precision]
    return Field(
        key,
        partial(results.times_or_stays, passages),
        lambda clock, rows: clock.passage_cells(passages[rows], rows, precision),
        unit,
        sample,
        group,
    )


def time_lines(clock: PageClock, own: Sequence[Sequence[float]], rows: slice) -> list[list[str]]:
    """The printed times of each row, to the minute. `own` has each row's instants in UTC days."""
    padded = np.full((len(own), max(map(len, own), default=0)), np.nan)
    for row, instants in zip(padded, own, strict=True):
        row[: len(instants)] = instants
    cells, width = clock.cells(padded, rows, "1min"), padded.shape[1]
    return [cells[row * width :][: len(instants)] for row, instants in enumerate(own)]


def events(
    key: str, times: SharedOut, stays: Texts | None = None, group: str = "", most: int = 2
) -> Field:
    """A field with any number of instants for each date.

    `stays` is "above" or "below" for a date that has no instant because the body stays on that
    side. For other dates it is empty. `most` is the greatest number of instants that a date can
    have.
    """
    whys = np.full(len(times.counts), "") if stays is None else stays

    def cells(clock: PageClock, rows: slice) -> list[str]:
        lines = zip(time_lines(clock, times[rows], rows), whys[rows].tolist(), strict=True)
        return [
            "\n".join(each) or {"above": ABOVE, "below": BELOW, "": ""}[why] for each, why in lines
        ]

    return Field(key, partial(results.time_lists, times, stays, most), cells, "h m", "00 00", group)
