"""One side of a comparison: a book as its config makes it, or as its JSON file has it."""

from functools import cached_property
from typing import Any

from almanac.book.calculation import Calculation
from almanac.config.model import Config
from almanac.output.data.records import Records, records_of
from almanac.output.edition import edition_mark, identity, resolved
from almanac.sections import SECTIONS, own_csv_sections
from almanac.sky.fit import Floats
from almanac.sky.zones import TZDATA_VERSION


class Edition:
    """A book as this program makes it from a config.

    `has_own_id` is false if its id is just the name of its file, which may be a copy.
    """

    tzdata = TZDATA_VERSION

    def __init__(self, config: Config, *, has_own_id: bool = True) -> None:
        self.config, self.has_own_id = config, has_own_id

    @cached_property
    def calc(self) -> Calculation:
        """The calculation of its config."""
        return Calculation(self.config)

    @property
    def mark(self) -> str:
        """The edition mark that its pages bear."""
        return edition_mark(self.config)

    @property
    def settings(self) -> dict[str, Any]:
        """Its config as plain data, with the defaults."""
        return resolved(self.config)

    @property
    def sections(self) -> list[str]:
        """Those that it has figures of, in its pages or in further files."""
        own = {*self.config.book.sections, *own_csv_sections(self.config)}
        return [name for name in SECTIONS if name in own]

    def is_silent_on(self, section: str, other: "Edition") -> bool:
        """Whether it cannot tell what its book has of a section, which is then not compared."""
        return False

    def is_surely(self, other: "Edition") -> bool:
        """Whether the two are the same without any figure being computed."""
        are_configs = type(self) is type(other) is Edition
        return are_configs and identity(self.config) == identity(other.config)

    def records(self, section: str) -> Records:
        """The rows of one of its sections."""
        return records_of(SECTIONS[section].results(self.calc))

    def offsets_s(self, section: str, utc_days: Floats) -> Floats:
        """How far its clock is ahead of UTC at some instants of a section."""
        return self.calc.clock.offset_ms(utc_days) / 1000

    def forget(self) -> None:
        """Drops its figures, so that a network's are not all kept."""
        vars(self).pop("calc", None)
