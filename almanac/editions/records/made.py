"""The edition that this program makes from a config."""

import os
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from functools import cached_property

from almanac.book.calculation import Calculation
from almanac.book.context import PageContext
from almanac.config.model import Config
from almanac.editions.records.calendars import Calendars, calendars_in
from almanac.editions.records.edition import About, Edition
from almanac.editions.records.figures import SectionTable, table_of
from almanac.editions.records.paper import PrintedBook, PrintedTable
from almanac.editions.records.printing import printed, printed_tables
from almanac.output.edition import digest, edition_mark, files_digest, identity, resolved
from almanac.output.plan import Book
from almanac.output.templating.overrides import used_overrides
from almanac.publish.fingerprint import source_digest
from almanac.sections import EXPLANATION, SECTIONS, own_csv_sections
from almanac.sky.skyline import Skyline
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


def data_sections(config: Config) -> set[str]:
    """The sections whose rows are in the data files of a book."""
    formats, found = set(config.book.own_formats), set[str]()
    if "csv" in formats:
        found.add("depression")
    if formats & {"csv", "html"}:  # The page for the phone has the windows and the targets too.
        found.update(own_csv_sections(config))
    if formats & {"json", "xlsx"}:
        found.update(config.book.sections)
    if "xlsx" in formats and config.book.sections == (EXPLANATION,):
        found.add("depression")
    return found - {EXPLANATION}


class MadeEdition(Edition):
    """A book as this program makes it from a config. Each part is computed when it is asked for."""

    def __init__(self, config: Config, *, has_own_id: bool = True) -> None:
        self.config, self.has_own_id, self.about = config, has_own_id, about_of(config)
        own = {*config.book.sections, *data_sections(config)}
        self.sections = [name for name in SECTIONS if name in own]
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
            results = SECTIONS[section].results(self.calc)
            self._tables[section] = table_of(section, results, self.calc.clock.offset_ms)
        return self._tables[section]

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
