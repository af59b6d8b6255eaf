"""A rule's conditions on the Moon: its altitude, and the fraction of its disc that is lit."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from almanac import spelling
from almanac.book.section import skyline_keys
from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.config.angles import ANGLE
from almanac.config.model import Config
from almanac.config.settings import Custom, Scalar, as_mapping, read, setting, text_or, tidy_whole
from almanac.errors import SettingError
from almanac.events.conditions import MoonLit, MoonPlaced
from almanac.reading import quantities
from almanac.reading.node import Node
from almanac.sections.windows.keys.requirement import Clause, Requirement
from almanac.sky.site import Site

_HORIZONS = {"down": "horizon", "hidden": "skyline"}
# The altitudes between which the Moon's centre stands as it rises over a level horizon.
_RISING_DEG = (-0.85, -0.81)


def _parse_below(text: str) -> Fraction | str:
    word = _HORIZONS.get(spelling.plain(text), spelling.plain(text))
    below: Fraction | str = word if word in _HORIZONS.values() else ANGLE.parse(text)
    return below


def _parse_above(text: str) -> Fraction | str:
    above: Fraction | str = "up" if spelling.plain(text) in ("up", "horizon") else ANGLE.parse(text)
    return above


_SHARE = Scalar(quantities.parse_fraction, written=lambda share: f"{100 * share:.10g}%")


@dataclass(frozen=True)
class Lit:
    """A range of the lit fraction of the Moon's disc, from 0 to 1."""

    least: float = setting("from", _SHARE, "the smallest lit part of the Moon, such as 50%", 0.0)
    most: float = setting("to", _SHARE, "the largest lit part of the Moon, such as 30%", 1.0)

    def __post_init__(self) -> None:
        if not (0 <= self.least <= 1 and 0 <= self.most <= 1):
            raise SettingError("", "is out of range; give values from 0% to 100%")
        if self.least >= self.most:
            raise SettingError("", "this range is empty; `to` must be greater than `from`")
        if (self.least, self.most) == (0, 1):
            raise SettingError(
                "",
                "allows every phase of the Moon; "
                "give a limit, such as {from: 50%} or {to: 30%}, or both keys",
            )


@dataclass(frozen=True)
class Moon(Requirement):
    """A rule's conditions on the Moon. All must hold, unless the Moon is less lit than `lit_under`.

    `below` is "horizon", "skyline", or a true altitude of the centre in degrees. `above` is "up" or
    such an altitude. `lit_under` is a fraction of the disc, between 0 and 1.
    """

    below: Fraction | str | None = setting(
        "below",
        Scalar(_parse_below, is_number=True),
        "the Moon must be lower than this: an altitude, `horizon` or `skyline`",
        None,
    )
    lit_under: float | None = setting(
        "or_lit_under",
        Scalar(quantities.parse_fraction),
        "the Moon may be at any altitude if less than this part is lit, such as 30%",
        None,
        "lit_under",
    )
    above: Fraction | str | None = setting(
        "above",
        Scalar(_parse_above, is_number=True),
        "the Moon must be higher than this: an altitude, or `up` for the horizon",
        None,
    )
    lit: Lit | None = setting(
        "lit", Lit, "how much of the Moon must be lit: {from: 50%}, {to: 30%} or both keys", None
    )

    def __post_init__(self) -> None:
        if all(value is None for value in vars(self).values()):
            raise SettingError("", "give down, hidden, up, or {below: 0, or_lit_under: 30%}")
        for key, angle in (("below", self.below), ("above", self.above)):
            if isinstance(angle, Fraction) and not -90 < angle < 90:
                raise SettingError(key, "is out of range; give an angle between -90° and 90°")
        if self.lit_under is not None and not 0 < self.lit_under < 1:
            raise SettingError(
                "or_lit_under", "is out of range; give more than 0% and less than 100%"
            )
        if self.lit_under and self.lit:
            raise SettingError(
                "lit", "cannot be used together with `or_lit_under`; remove one of the two"
            )
        if self.above is not None and self.below is not None:
            self._check_both()

    def _check_both(self) -> None:
        if self.lit_under:
            raise SettingError(
                "or_lit_under",
                "is ambiguous when both `below` and `above` are given; write two rules",
            )
        lowest_deg = self.above if isinstance(self.above, Fraction) else _RISING_DEG[0]
        highest_deg = self.below if isinstance(self.below, Fraction) else _RISING_DEG[1]
        is_on_the_horizon = (self.above, self.below) == ("up", "horizon")
        if is_on_the_horizon or (self.below != "skyline" and lowest_deg >= highest_deg):
            raise SettingError(
                "above", "can never be met together with `below`; make `above` lower than `below`"
            )

    @property
    def has_a_place(self) -> bool:
        """Whether any of `below`, `above` and `lit_under` is set."""
        return any(value is not None for value in (self.below, self.above, self.lit_under))

    @property
    def wants_it_bright(self) -> bool:
        """Whether `lit` has only a lower limit, so that the windows lie around full Moon."""
        return self.lit is not None and self.lit.most == 1

    def clauses(self, config: Config, site: Site) -> Iterator[Clause]:
        """The conditions on the Moon at a site: on its place, and on its lit fraction."""
        if self.has_a_place:
            below, above = (
                float(v) if isinstance(v, Fraction) else v for v in (self.below, self.above)
            )
            yield Clause("moon", MoonPlaced(site, below, above, self.lit_under), site)
        if self.lit:
            yield Clause("moon.lit", MoonLit(self.lit.least, self.lit.most))

    def phrases(self, words: Words, config: Config) -> dict[str, str]:
        """The conditions on the Moon in words, by the key of each clause."""
        said = {"moon": _moon(words, self)} if self.has_a_place else {}
        if self.lit:
            said["moon.lit"] = _lit(words, self.lit, "it" if said else "moon")
        return said

    def uses(self, config: Config) -> Iterable[str]:
        """The config keys of the skyline, if the Moon must be behind the skyline."""
        return skyline_keys(config) if self.below == "skyline" else ()


def _percent(share: float) -> str:
    return digits.label(round(100 * share, 6))


def _moon_place(words: Words, above: Fraction | str | None, below: Fraction | str | None) -> str:
    if isinstance(above, Fraction) and isinstance(below, Fraction):
        return words("rule.moon_between", least=digits.label(above), most=digits.label(below))
    phrases = []
    for limit, entry in ((above, "rule.moon_high"), (below, "rule.moon_low")):
        if isinstance(limit, str):
            phrases.append(words(f"rule.moon_{limit}"))
        elif limit is not None:
            phrases.append(words(entry, angle=digits.label(limit)))
    return words.listed(phrases) if phrases else ""


def _moon(words: Words, wanted: Moon) -> str:
    place = _moon_place(words, wanted.above, wanted.below)
    if wanted.lit_under is None:
        return place
    entry = "rule.moon_or_thin" if place else "rule.moon_thin"
    return words(entry, low=place, percent=_percent(wanted.lit_under))


def _lit(words: Words, lit: Lit, subject: str) -> str:
    """The phrase for the Moon's lit part. Its subject is "moon", or "it" after another phrase."""
    if lit.most == 1:
        return words(f"rule.{subject}_bright", percent=_percent(lit.least))
    if lit.least == 0:
        return words(f"rule.{subject}_thin", percent=_percent(lit.most))
    least, most = _percent(lit.least), _percent(lit.most)
    return words(f"rule.{subject}_lit_between", least=least, most=most)


def _read(node: Node, path: str) -> Moon:
    if isinstance(node.value, dict):
        return read(node, Moon, path)
    word = spelling.plain(node.value) if isinstance(node.value, str) else ""
    if word not in (*_HORIZONS, "up"):
        raise node.error(path, "give down, hidden, up, or an altitude such as {below: 1}")
    return Moon(above=word) if word == "up" else Moon(_HORIZONS[word])


def _plain(moon: Moon) -> Any:
    words = {Moon(horizon): word for word, horizon in _HORIZONS.items()} | {Moon(above="up"): "up"}
    return words.get(moon) or as_mapping(moon, defaults=False)


MOON = Custom(_read, _plain, partial(text_or, Moon), tidy_whole(Moon))
