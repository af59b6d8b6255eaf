"""The whole config: the general settings, and the options of every section in the registry."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, make_dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Self

from almanac.book.chosen_days import ChosenDates
from almanac.book.wording import translations
from almanac.config.angles import ANGLES_EXAMPLE, SUNSET_AND_TWILIGHTS, Angles
from almanac.config.languages import lack_of
from almanac.config.model import BookOptions, Config
from almanac.config.request import Request
from almanac.config.settings import ListOf, choice, setting
from almanac.errors import SettingError
from almanac.reading.node import Node
from almanac.sections import ALIASES, EXPLANATION, SECTIONS, parse_section
from almanac.sections.effects import idle_keys, unprinted_angles
from almanac.sky import atmosphere

if TYPE_CHECKING:
    _WithOptions = Config
else:
    _WithOptions = make_dataclass(
        "_WithOptions",
        [
            (name.replace("-", "_"), object, setting(name, *section.options, aliases=section.alias))
            for name, section in SECTIONS.items()
            if section.options
        ],
        bases=(Config,),
        frozen=True,
        kw_only=True,
    )


_SECTION = replace(
    choice(*SECTIONS, *ALIASES, EXPLANATION), parse=lambda text: parse_section(text, EXPLANATION)
)


@dataclass(frozen=True)
class _Book(BookOptions):
    sections: tuple[str, ...] = setting(
        "sections", ListOf(_SECTION), "the sections to print, in order", ()
    )


@dataclass(frozen=True, kw_only=True)
class BookConfig(_WithOptions):
    """The config of one station's book, with an attribute for the options of each section."""

    book: BookOptions = setting("book", _Book, "the contents and look of the book", _Book())

    def settled(self, request: Request) -> Self:
        """The config with its default sections filled in, and the needed sections checked.

        If the request is for a single day, that day becomes the chosen date of each section that
        has chosen dates. Raises `SettingError`.
        """
        config = self
        if not self.book.sections:
            names = [name for name, section in SECTIONS.items() if section.is_default(self)]
            config = replace(config, book=replace(self.book, sections=(*names, EXPLANATION)))
        if not request.is_for_a_book:
            return config
        if self.angles is SUNSET_AND_TWILIGHTS:
            config = config._without_given_angles(request)
        for key, language in (("book", self.book.language), ("site", self.site.language)):
            if lack := lack_of(language, self.book.templates):
                raise SettingError(f"{key}.language", lack)
        if request.dates and request.dates.day_count == 1:  # The day asked for is the day chosen.
            for each in fields(self):
                if isinstance(options := getattr(self, each.name), ChosenDates):
                    chosen = {each.name: replace(options, dates=(request.dates.start,))}
                    config = replace(config, **chosen)  # type: ignore[arg-type]
        for name in config._needed(request):
            SECTIONS[name].check(config)
        return config

    def _without_given_angles(self, request: Request) -> Self:
        """The config for a book without `angles`. Its sunset is lowered by the horizon's dip.

        Sunset then agrees with the section `nights`. Raises `SettingError` if the twilight table
        is wanted, which needs angles.
        """
        if "depression" in self.book.sections and "depression" in self._needed(request):
            remedy = f"add it ({ANGLES_EXAMPLE}), or give book.sections without `twilight`"
            raise SettingError("angles", f"missing; {remedy}")
        if not (dip_deg := atmosphere.dip_deg(self.site)):
            return self
        sunset_deg, *twilights_deg = self.angles.listed_deg
        lower_deg = round(sunset_deg + Fraction(dip_deg), 8)
        return replace(self, angles=Angles(listed_deg=(lower_deg, *twilights_deg)))

    def _needed(self, request: Request) -> list[str]:
        names = [request.section] if request.section else self.book.sections
        return [name for name in names if name in SECTIONS]

    def warnings(self, tree: Node, request: Request) -> Iterator[tuple[str, str]]:
        """A key and a message for each warning of a needed section, and each key with no effect."""
        if not request.is_for_a_book:
            yield from SECTIONS[request.section].warnings(self)
            return
        for name in self._needed(request):
            yield from SECTIONS[name].warnings(self)
        if not request.section:
            yield from translations.warnings(self)
            yield from unprinted_angles(self, tree)
        yield from idle_keys(self, tree, {*self.book.sections, request.section})
