"""One edition of a book, whether it is made now, or read from a record or a JSON file."""

from typing import Any, NamedTuple

from almanac.config.period import Period
from almanac.editions.records.calendars import Calendars
from almanac.editions.records.figures import SectionTable
from almanac.editions.records.paper import PrintedBook, PrintedTable


class About(NamedTuple):
    """What identifies an edition. All of it is known without any calculation."""

    id: str
    name: str
    latitude_deg: float
    longitude_deg: float
    period: Period
    language: str  # The code of a built-in language.
    mark: str  # The edition mark.
    identity: str  # A digest of the config, its files and the versions; empty if not known.
    program: str  # A digest of the program that made it; empty if not known.
    tzdata: str
    settings: dict[str, Any]  # The config as plain data, with the defaults.
    contents: dict[str, str]  # A digest of each file or folder that the config only names.

    @property
    def stem(self) -> str:
        """The name of the book's files, without their endings."""
        return f"{self.id}-{self.period.label}"


class Edition:
    """One side of a comparison. A part that is None is not known, or was not handed out."""

    about: About
    sections: list[str]  # The sections with figures on the pages or in the data files.
    has_unlisted_nights = False  # Whether it has the nights' figures, though not that section.
    has_own_id = True  # False if its id is just the name of its file, which may be a copy.

    def table(self, section: str) -> SectionTable:
        """The figures of one of its sections."""
        raise NotImplementedError

    @property
    def paper(self) -> PrintedBook | None:
        """Its printed pages."""
        return None

    @property
    def calendars(self) -> Calendars | None:
        """The events of its calendar files."""
        return None

    def printed_tables(self) -> dict[str, list[PrintedTable]] | None:
        """The tables of each chapter, if they are laid out as this program would lay them out."""
        return None

    def is_silent_on(self, section: str, other: "Edition") -> bool:
        """Whether this edition lacks the data of a section, so that it cannot be compared."""
        return False

    def is_surely(self, other: "Edition") -> bool:
        """Whether two editions are known to be the same, without computing any figure."""
        return self.has_the_inputs_of(other)

    def has_the_inputs_of(self, other: "Edition") -> bool:
        """Whether one program made two editions from the same config, files and zone data."""
        own, theirs = ((each.about.identity, each.about.program) for each in (self, other))
        return all(own) and own == theirs

    def forget(self) -> None:
        """Drops the computed figures, to save memory when there are many stations."""
