"""A rule's condition on the Sun, given as a depression, an altitude or a zenith angle."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from almanac.book.wording import digits
from almanac.book.wording.words import Words
from almanac.config.angles import ANGLE, as_altitude_deg
from almanac.config.model import Config
from almanac.config.settings import (
    Custom,
    as_mapping,
    plain,
    read,
    read_value,
    setting,
    text_or,
    tidy_whole,
)
from almanac.errors import SettingError
from almanac.events.conditions import SunBetween, SunFromTo
from almanac.reading.node import Node
from almanac.reading.number_lists import as_range
from almanac.sections.windows.keys.requirement import Clause, Requirement
from almanac.sky.site import Site

MEASURES = ("depression", "altitude", "zenith")
_FORMS = (["evening", "morning"], ["from", "to"], ["from"], ["to"])


@dataclass(frozen=True)
class SunLimits(Requirement):
    """A rule's condition on the Sun's centre, with its angles as they were given.

    It has `evening` and `morning`, or a band with one end or both. One number in the config is
    both `evening` and `morning`.
    """

    evening_deg: Fraction | None = setting(
        "evening", ANGLE, "the Sun's angle at which the window opens", None
    )
    morning_deg: Fraction | None = setting(
        "morning", ANGLE, "the Sun's angle at which the window closes", None
    )
    from_deg: Fraction | None = setting(
        "from", ANGLE, "the smallest angle of the Sun allowed", None
    )
    to_deg: Fraction | None = setting("to", ANGLE, "the largest angle of the Sun allowed", None)
    measure: str = "depression"

    def __post_init__(self) -> None:
        if list(self.given) not in _FORMS:
            raise SettingError("", "give one angle, or {from, to}, or {evening, morning}")
        if not all(-90 < self.depression_deg(angle) < 90 for angle in self.given.values()):
            bounds = "0° and 180°" if self.measure == "zenith" else "-90° and 90°"
            raise SettingError("", f"is out of range; give angles between {bounds}")
        if self.from_deg is not None and self.to_deg is not None and self.from_deg >= self.to_deg:
            name = self.measure.replace("zenith", "zenith angle")
            raise SettingError(
                "to", f"no {name} lies in this range; `to` must be greater than `from`"
            )

    @property
    def given(self) -> dict[str, Fraction]:
        """The angles by their keys, in the rule's own measure."""
        angles = (self.evening_deg, self.morning_deg, self.from_deg, self.to_deg)
        pairs = zip(("evening", "morning", "from", "to"), angles, strict=True)
        return {key: angle for key, angle in pairs if angle is not None}

    @property
    def is_band(self) -> bool:
        """Whether the limits were given with `from` or `to`, instead of `evening` and `morning`."""
        return self.evening_deg is None

    def depression_deg(self, angle_deg: Fraction) -> float:
        """An angle of the rule's own measure as a depression."""
        return float(-as_altitude_deg(angle_deg, self.measure))

    @property
    def band_deg(self) -> tuple[float, float]:
        """The least and the greatest depression that a window may have; ±90° is no limit."""
        depressions = {key: self.depression_deg(angle) for key, angle in self.given.items()}
        if not self.is_band:
            return min(depressions.values()), 90.0
        least, most = ("to", "from") if self.measure == "altitude" else ("from", "to")
        return depressions.get(least, -90.0), depressions.get(most, 90.0)

    def clauses(self, config: Config, site: Site) -> Iterator[Clause]:
        """The single condition on the Sun at a site."""
        if self.is_band or self.evening_deg == self.morning_deg:
            yield Clause(self.measure, SunBetween(site, *self.band_deg), site)
        else:
            evening_deg, morning_deg = map(self.depression_deg, self.given.values())
            yield Clause(self.measure, SunFromTo(site, evening_deg, morning_deg), site)

    def phrases(self, words: Words, config: Config) -> dict[str, str]:
        """The condition on the Sun in words, in the rule's own measure."""
        return {self.measure: _sun(words, self)}

    @property
    def doubt(self) -> str:
        """A warning with a suggested fix if the angles are probably a mistake; otherwise empty."""
        depressions = [self.depression_deg(angle) for angle in self.given.values()]
        if min(depressions) >= 0 or max(depressions) > 0:
            return ""
        if self.measure == "depression" and list(self.given) not in (["from"], ["to"]):
            return (
                "a negative depression is above the horizon, so this rule is open in daylight; "
                f"for a Sun below the horizon, write {self._with_signs_reversed()}"
            )
        if self.is_band:
            return ""
        angle = f"{float(self.evening_deg or 0):g}"
        higher = f"{{from: {angle}}}" if self.measure == "altitude" else f"{{to: {angle}}}"
        said = (
            "means that the Sun is lower than this angle, "
            "so this rule is open all night and into the day"
        )
        if self.measure == "zenith":
            return f"{said}; for a higher Sun, write {higher}"
        lower = self._with_signs_reversed()
        return (
            f"{said}; "
            f"for a Sun below the horizon, write {lower}, and for a higher Sun, write {higher}"
        )

    def _with_signs_reversed(self) -> str:
        turned = [f"{float(-angle):g}" for angle in self.given.values()]
        if self.is_band:
            return f"{{from: {turned[1]}, to: {turned[0]}}}"
        if turned[0] == turned[1]:
            return turned[0]
        return f"{{evening: {turned[0]}, morning: {turned[1]}}}"


def _depression(words: Words, wanted: SunLimits) -> str:
    """The phrase for one depression, or for an evening's and a morning's."""
    evening_deg, morning_deg = wanted.given.values()
    is_down = min(evening_deg, morning_deg) >= 0
    if evening_deg == morning_deg:
        entry = "rule.sun_down" if is_down else "rule.sun_low"
        return words(entry, angle=digits.label(abs(evening_deg)))
    # Above the horizon, the Sun is not "down", and its altitude is the plainer measure.
    entry, sign = ("sun_from_to", 1) if is_down else ("sun_from_to_altitude", -1)
    evening, morning = (digits.label(sign * angle) for angle in (evening_deg, morning_deg))
    return words(f"rule.{entry}", evening=evening, morning=morning)


def _sun(words: Words, wanted: SunLimits) -> str:
    measure, angles = wanted.measure, {k: digits.label(v) for k, v in wanted.given.items()}
    if len(angles) == 1:
        [(end, angle)] = angles.items()
        return words(f"rule.{measure}.{'over' if end == 'from' else 'under'}", angle=angle)
    if wanted.is_band:
        entry = "sun_between" if measure == "depression" else f"{measure}.between"
        return words(f"rule.{entry}", least=angles["from"], most=angles["to"])
    if measure == "depression":
        return _depression(words, wanted)
    if wanted.evening_deg == wanted.morning_deg:
        entry = "altitude.under" if measure == "altitude" else "zenith.over"
        return words(f"rule.{entry}", angle=angles["evening"])
    return words(f"rule.sun_from_to_{measure}", **angles)


def _read(measure: str, node: Node, path: str) -> SunLimits:
    if isinstance(node.value, dict):
        return read(node, SunLimits, path, measure=measure)
    if isinstance(node.value, list) or as_range(node):
        raise node.error(path, "looks like a range; write a range like {from: 6, to: 16}")
    angle_deg = read_value(node, ANGLE, path)
    try:
        return SunLimits(angle_deg, angle_deg, measure=measure)
    except SettingError as fault:
        raise node.error(path, fault.message) from None


def _plain(limits: SunLimits) -> Any:
    if not limits.is_band and limits.evening_deg == limits.morning_deg:
        return plain(limits.evening_deg)
    return as_mapping(limits)


def sun_limits(measure: str) -> Custom:
    """The kind of the setting that gives the Sun's limits in this measure."""
    return Custom(
        partial(_read, measure), _plain, partial(text_or, SunLimits), tidy_whole(SunLimits)
    )
