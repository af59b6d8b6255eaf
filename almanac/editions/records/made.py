"""The edition that this program makes from a config."""

import os
from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np

from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.config.formats import NEXT_CHANGES
from almanac.config.model import Config
from almanac.editions.records.calendars import Calendars, HeldEvent, calendars_in, events_before
from almanac.editions.records.carried import carried_by, own_sections, results_of, row_key_of
from almanac.editions.records.edition import About, Edition
from almanac.editions.records.figures import SectionTable, table_of
from almanac.editions.records.leeway import ColumnTolerance
from almanac.editions.records.packing import pack
from almanac.editions.records.paper import PrintedBook, PrintedTable
from almanac.editions.records.printing import printed, printed_tables
from almanac.output.identity import digest, edition_mark, files_digest, identity, resolved
from almanac.output.plan import Book
from almanac.output.templating.overrides import used_overrides
from almanac.publish.fingerprint import source_digest
from almanac.sections import EXPLANATION, SECTIONS
from almanac.sky.skyline import Skyline
from almanac.sky.timescales import DAY_MS, midnight_days
from almanac.sky.zones import TZDATA_VERSION


def _skylines(value: object) -> Iterator[Skyline]:
    """Every skyline in a config: the station's, and those of any other places in its rules."""
    if isinstance(value, Skyline):
        yield value
    elif is_dataclass(value):
        for each in fields(value):
            yield from _skylines(getattr(value, each.name))
    elif isinstance(value, tuple):
        for item in value:
            yield from _skylines(item)


def _named_file_digests(config: Config) -> dict[str, str]:
    found = {s.file_name: digest(s.points)[:6] for s in _skylines(config) if s.file_name}
    if config.book.templates:
        found[os.path.basename(config.book.templates)] = files_digest(used_overrides(config))[:6]
    return found


def about_of(config: Config) -> About:
    """What identifies the edition of a config."""
    return About(
        id=config.site.id,
        name=config.site.name,
        latitude_deg=float(config.site.latitude_deg),
        longitude_deg=float(config.site.longitude_deg),
        period=config.period,
        language=config.wording.language,
        mark=edition_mark(config),
        identity=identity(config),
        program=source_digest(),
        tzdata=TZDATA_VERSION,
        settings=resolved(config),
        contents=_named_file_digests(config),
    )


class MadeEdition(Edition):
    """A book as this program makes it from a config. Each part is computed when it is asked for."""

    def __init__(self, config: Config, *, has_own_id: bool = True) -> None:
        self.config, self.has_own_id, self.about = config, has_own_id, about_of(config)
        carried = (each for name in config.book.own_formats for each in carried_by(config, name))
        self._recorded = {*config.book.sections, *(each.section for each in carried)} - {
            EXPLANATION
        }
        self.sections, self.has_unlisted_nights = own_sections(self._recorded, config.book.sections)
        self._decimals: dict[tuple[str, str], int] = {}
        self._tables: dict[str, SectionTable] = {}

    @cached_property
    def calc(self) -> Calculation:
        """The calculation of its config."""
        return Calculation(self.config)

    @cached_property
    def book(self) -> Book:
        """The plan of its pages."""
        return Book(PageContext(self.calc))

    def table(self, section: str) -> SectionTable:
        """The figures of one of its sections."""
        if section not in self._tables:
            results = results_of(section, self.calc)
            # The book's clock is not known beyond the period.
            offsets_ms = np.zeros_like if section == NEXT_CHANGES else self.calc.clock.offset_ms
            self._tables[section] = table_of(section, results, offsets_ms)
            for key, column in results.columns.items():
                self._decimals[section, key] = getattr(column, "decimals", 0)
        return self._tables[section]

    def tolerance_of(self, section: str, key: str) -> ColumnTolerance:
        """The tolerance of a column of a table that has been asked for."""
        return ColumnTolerance.of(key, self._decimals[section, key])

    def packed_tables(self) -> dict[str, Any]:
        """All the figures that a record keeps."""
        names = [name for name in (*SECTIONS, NEXT_CHANGES) if name in self._recorded]
        return {name: pack(self.table(name), row_key_of(name)) for name in names}

    def past_events(self, first_day: date) -> Callable[[HeldEvent], bool]:
        """A test of whether an event is over when a date begins on the book's clock."""
        period, midnight = self.config.period, midnight_days(first_day)
        nearest = midnight_days(min(max(first_day, period.start), period.end))
        return events_before(midnight - self.calc.clock.offset_ms(np.array([nearest]))[0] / DAY_MS)

    @cached_property
    def paper(self) -> PrintedBook | None:
        """Its printed pages."""
        return printed(self.book, self.config.book.own_formats, self.about.contents)

    @cached_property
    def calendars(self) -> Calendars | None:
        """The events of its calendars, whether or not `book.formats` has them."""
        return calendars_in(self.calc)

    def printed_tables(self) -> dict[str, list[PrintedTable]] | None:
        """The tables of each chapter."""
        return printed_tables(self.book)

    def forget(self) -> None:
        """Drops what it has computed."""
        self._tables.clear()
        for name in ("calc", "book", "paper", "calendars"):
            vars(self).pop(name, None)
