"""What a section is: the contract that each package under `sections` fulfils."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from almanac.book.calculation import Calculation
from almanac.book.calendars import CalendarPlan
from almanac.book.context import PageContext
from almanac.book.results import Results
from almanac.config.model import WITHOUT_DELTA_T, Config
from almanac.config.settings import Kind
from almanac.layout.model import Page

# The keys that matter to whatever prints sunrise or follows the Moon.
HORIZON_KEYS = frozenset({"site.height_above_horizon"})
MOON_KEYS = frozenset({"clock", "dut1", "delta_t", "ephemeris"})


def sun_keys(config: Config) -> set[str]:
    """The config keys that affect the Sun's position. Two old ephemerides do not use ΔT."""
    if config.ephemeris in WITHOUT_DELTA_T:
        return {"ephemeris", "dut1"}
    return {"ephemeris", "dut1", "delta_t"}


def skyline_keys(config: Config) -> set[str]:
    """The config keys that affect the skyline, refraction included; empty without a skyline."""
    return {"site.skyline", "site.pressure", "site.temperature"} if config.site.skyline else set()


class Options(NamedTuple):
    """The declaration of a section's options, which stand in the config under its name."""

    kind: Kind
    about: str
    default: Any = None


class OwnCsv(NamedTuple):
    """A CSV file of a section's own, `<stem>-<section>.csv`, beside that of the main table."""

    is_wanted: Callable[[Config], bool]  # Whether or not the book lists the section.
    first_columns: str  # A build recognises its own earlier file by these.


@dataclass(frozen=True, kw_only=True)
class Section:
    """One part of the book.

    The section's words are in `templates/words/NAME.yaml`. Its part of the explanation is in
    `templates/sections/NAME.html`.
    """

    name: str
    alias: str = ""  # Another name that users may type for it.
    results: Callable[[Calculation], Results]  # For the data files, `arrays` and `diff`.
    pages: Callable[[PageContext], list[Page]]  # May be none.
    # The optional keys of the config, other than its own options, that have an effect on it.
    uses: Callable[[Config], Iterable[str]]
    # The columns that match a row with the same row of another edition. Times break ties.
    row_key: tuple[str, ...] = ("date",)
    options: Options | None = None
    # Whether a book that lists no sections has it.
    is_default: Callable[[Config], bool] = lambda config: False
    # Raises `SettingError` for keys that do not go together, once the section is needed.
    check: Callable[[Config], None] = lambda config: None
    warnings: Callable[[Config], Iterable[tuple[str, str]]] = lambda config: ()
    # Plain values for its part of the explanation, which finds them in `facts_of`.
    facts: Callable[[PageContext], dict[str, Any]] = lambda context: {}
    own_csv: OwnCsv | None = None
    # Its calendar files, whether or not the book lists the section.
    calendars: Callable[[Config], Iterable[CalendarPlan]] = lambda config: ()
    is_universal: bool = False  # Its pages are alike for all stations, and are typeset once.
    is_drawn: bool = False  # Its pages cannot be shown as text.
