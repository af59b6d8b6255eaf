"""The settings of one station's book, except the options of its sections."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import Self, TypeVar

from almanac import limits
from almanac.config.angles import ANGLES_EXAMPLE, SUNSET_AND_TWILIGHTS, Angles
from almanac.config.calendar import Calendar
from almanac.config.formats import DEFAULT_FORMATS, FORMATS
from almanac.config.languages import Wording, parse_language, wording
from almanac.config.period import Period
from almanac.config.request import Request
from almanac.config.settings import SWITCH, ListOf, Scalar, choice, plain, setting
from almanac.config.stations.site import SITE
from almanac.errors import SettingError, require_between
from almanac.reading import quantities
from almanac.reading.node import Node
from almanac.sky.site import Site

T = TypeVar("T")

EPHEMERIDES = (
    "de440", "newcomb", "newcomb-no-planets", "newcomb-no-moon",
    "woolf", "mansfield", "duffett-smith",
)  # fmt: skip
WITHOUT_DELTA_T = ("woolf", "duffett-smith")
CLOCKS = ("zone", "standard", "utc", "mean-solar", "apparent-solar")
PAPERS = ("a4", "letter", "a5")
VERSION = 1

_LINE = Scalar(quantities.parse_line)
_SECONDS = Scalar(quantities.parse_duration_s)
# Dates times angles on one page at the least, to refuse a huge book before any work is done.
_ENTRIES_A_PAGE = {"a4": 150, "letter": 150, "a5": 70}
_WIDEST_MARGINS_MM = {"a4": 50, "letter": 50, "a5": 30}


@dataclass(frozen=True)
class BookOptions:
    """The keys under `book`: the paper, the layout, the sections and the publisher's own words."""

    paper: str = setting("paper", choice(*PAPERS), "the size of the page", "a4")
    layout: str = setting(
        "layout",
        choice("auto", "days-across", "days-down"),
        "whether the days run across or down the page in the twilight table",
        "auto",
    )
    pairing: str = setting(
        "pairing",
        choice("day", "night"),
        "day prints a morning beside the same day's evening; "
        "night prints an evening beside the next morning",
        "day",
    )
    sections: tuple[str, ...] = setting(
        "sections", ListOf(Scalar(str)), "the sections to print, in order", ()
    )
    title: str = setting("title", _LINE, "the title on the title page", "Twilight Almanac")
    publisher: str = setting(
        "publisher", _LINE, "the publisher, printed at the foot of the title page", ""
    )
    notes: str = setting(
        "notes", Scalar(quantities.parse_paragraphs), "your own text for the observers", ""
    )
    templates: str = setting(
        "templates", Scalar(str), "a folder of your own words and templates", ""
    )
    pdfa: bool = setting("pdfa", SWITCH, "true writes PDF/A-3b, for archives", False, "pdf_a")
    language: str = setting(
        "language", Scalar(parse_language), "the book's language, such as en or es; default: en", ""
    )
    type_size: str = setting(
        "type_size", choice("normal", "large"), "large prints bigger type, on more pages", "normal"
    )
    binding_margin_mm: float | None = setting(
        "binding_margin",
        Scalar(quantities.parse_stated_length_mm, written=lambda mm: f"{plain(mm)} mm"),
        "the least inner margin, for a book that is punched or bound, such as 25 mm",
        None,
    )
    # The edition mark is made from the repr, and the formats are no part of an edition.
    formats: tuple[str, ...] = setting(
        "formats",
        ListOf(choice(*FORMATS)),
        "the file formats to write; default: [pdf, html, csv]",
        (),
        in_repr=False,
    )

    def __post_init__(self) -> None:
        widest_mm = _WIDEST_MARGINS_MM[self.paper]
        require_between("binding_margin", self.binding_margin_mm or 0, 0, widest_mm, " mm")

    @property
    def own_formats(self) -> tuple[str, ...]:
        """The formats that the config lists, or the default ones."""
        return self.formats or DEFAULT_FORMATS


@dataclass(frozen=True)
class HandoutOptions:
    """The keys under `handout`. They are no part of an edition."""

    tolerance_s: float = setting(
        "tolerance", _SECONDS, "a time that moves by no more than this needs no correction", 0.0
    )

    def __post_init__(self) -> None:
        require_between("tolerance", self.tolerance_s, 0, 3600, " s")


@dataclass(frozen=True, kw_only=True)
class Config:
    """One station's settings. `sections.book_config` adds a field for each section's options."""

    version: int = setting(
        "version", Scalar(quantities.parse_whole), "the version of the config's format", VERSION
    )
    site: Site = setting("site", SITE, "the station, with name, latitude and longitude")
    period: Period = setting(
        "period", Period, "the dates of the book: 2027, 2027-09, or {start: ..., end: ...}"
    )
    angles: Angles = setting(
        "angles",
        Angles,
        f"the angles of the twilight table: {ANGLES_EXAMPLE}",
        SUNSET_AND_TWILIGHTS,
    )
    clock: str = setting("clock", choice(*CLOCKS), "the clock on which times are printed", "zone")
    precision: str = setting(
        "precision",
        choice("0.1s", "1s", "1min"),
        "the precision of the times in the printed twilight table",
        "0.1s",
    )
    delta_t_s: float | None = setting(
        "delta_t", _SECONDS, "Terrestrial Time − UT1, in seconds; default: a built-in table", None
    )
    dut1_s: float = setting("dut1", _SECONDS, "UT1 − UTC, in seconds", 0.0)
    ephemeris: str = setting(
        "ephemeris", choice(*EPHEMERIDES), "the model that gives the Sun's position", "de440"
    )
    book: BookOptions = setting(
        "book", BookOptions, "the contents and look of the book", BookOptions()
    )
    ics: Calendar = setting("ics", Calendar, "the calendar of dark nights", Calendar())
    handout: HandoutOptions = setting(
        "handout", HandoutOptions, "when a station needs a parcel", HandoutOptions(), in_repr=False
    )
    # Whether `period` is only some dates that a command asks for, and the book's own if it has one.
    is_extract: bool = field(default=False, repr=False)
    book_period: Period | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        require_between("delta_t", self.delta_t_s or 0, *limits.DELTA_T_S, " s")
        require_between("dut1", self.dut1_s, *limits.DUT1_S, " s")
        entries = self.period.day_count * len(self.angles.values_deg)
        if (pages := entries // _ENTRIES_A_PAGE[self.book.paper]) > limits.PAGES:
            raise SettingError(
                "angles",
                f"about {pages} pages is over the limit of {limits.PAGES}; "
                "use a larger angles.increment or a shorter period",
            )

    def options(self, kind: type[T]) -> T:
        """A section's options, by their class; the defaults if the config leaves them out."""
        given = (getattr(self, each.name) for each in fields(self))
        return next((value for value in given if type(value) is kind), None) or kind()

    def has(self, kind: type) -> bool:
        """Whether the config holds options of this class, given or by default."""
        return any(type(getattr(self, each.name)) is kind for each in fields(self))

    def settled(self, request: Request) -> Self:
        """The config, with every setting that depends on the station filled in and checked.

        This base has nothing to settle. An override raises `SettingError` for what does not fit.
        """
        return self

    def warnings(self, tree: Node, request: Request) -> Iterator[tuple[str, str]]:
        """A key and a message for each setting that is valid but probably a mistake."""
        yield from ()

    @property
    def wording(self) -> Wording:
        """Where the book's words come from. The site's language wins over the book's."""
        return wording(self.site.language or self.book.language, self.book.templates)

    @property
    def stem(self) -> str:
        """The stem of the output files' names: the station's id and the period, as `thule-2027`."""
        return f"{self.site.id}-{self.period.label}"
