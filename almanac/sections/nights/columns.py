"""The columns of the nights as a page prints them, and the notes that stand among its lines."""

from typing import NamedTuple

import numpy as np

from almanac.book.context import PageContext
from almanac.book.fields import Printed
from almanac.book.grids import monthly
from almanac.book.page_clock import PageClock
from almanac.layout import discs
from almanac.layout.model import Column, Picture
from almanac.sections.eclipses import figures as eclipses
from almanac.sections.eclipses.names import sentence
from almanac.sections.nights import figures
from almanac.sections.nights.fields import FIELDS, PHASE, night_field
from almanac.sections.nights.options import NightOptions


def printed(context: PageContext, *keys: str) -> list[Printed]:
    """The columns that have these keys, which are among `options.COLUMNS`."""
    return [_phases(context) if key == PHASE else _figures(context, key) for key in keys]


def _figures(context: PageContext, key: str) -> Printed:
    """A column of figures, with the sentences that explain it in the key."""
    calc, words = context.calc, context.words
    angle = calc.config.options(NightOptions).sidereal_at_deg
    notes = [words(FIELDS[key].note)] if FIELDS[key].note else []
    if key in ("sunset", "sunrise", "moonrise", "moonset"):
        notes.append(context.dip_note)
    return night_field(calc, key).printed(words, angle=angle).with_notes(*notes)


class Uncrossed(NamedTuple):
    """Which of sunset and the three twilights never happen in some nights."""

    limits: list[int]  # As indices of `figures.DUSKS`.
    sentences: list[str]  # They say where the Sun stays.


def uncrossed(context: PageContext, nights: slice) -> Uncrossed:
    """The limits that the Sun stays above or below in all these nights."""
    words, found = context.words, context.calc.figures(figures.compute)
    statuses = np.concatenate([found.dusks[nights].status, found.dawns[nights].status])
    above, below = (
        np.flatnonzero((statuses == s).all(axis=0)).tolist() for s in ("above", "below")
    )
    sentences = [words(f"never_below.{figures.DUSKS[limit]}") for limit in above[:1]]
    sentences += [words(f"never_above.{figures.DUSKS[limit]}") for limit in below[-1:]]
    return Uncrossed(above + below, sentences)


def _phases(context: PageContext) -> Printed:
    """The column of pictures of the Moon's phase, as seen from the station's hemisphere.

    In the south a waxing Moon is lit on the left.
    """
    found, words = context.calc.figures(figures.compute), context.words
    is_northern = context.calc.site.latitude_deg >= 0

    def pictures(days: slice) -> list[Picture]:
        return [
            Picture(
                [
                    ("hollow", [discs.DISC]),
                    ("below_astronomical", [discs.dark_part(lit, is_waxing == is_northern)]),
                ],
                words("waxing" if is_waxing else "waning"),
            )
            for lit, is_waxing in zip(
                found.moon_illumination[days].tolist(), found.is_waxing[days], strict=True
            )
        ]

    column = Column((words("groups.moon"), words("heads.phase")), picture="square")
    return Printed(column, lambda clock, days: [""] * (days.stop - days.start), pictures=pictures)


def eclipse_notes(context: PageContext, clock: PageClock, days: slice) -> list[monthly.Note]:
    """A note for each eclipse that is visible in these nights, with the index of its night."""
    calc, words, notes = context.calc, context.words.of("eclipses"), []
    for eclipse in eclipses.to_be_marked(calc):
        if days.start <= (night := calc.nights.index(eclipse.greatest_utc_days)) < days.stop:
            day, time = clock.dated(eclipse.greatest_utc_days)
            blanks = {
                "sentence": sentence(words, eclipse),
                "date": words.short_date(day),
                "time": time,
            }
            notes.append((night, words("in_nights", **blanks)))
    return notes
