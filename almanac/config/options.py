"""The options of the sections and of the calendar, each under a top-level key of its name."""

import re
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from almanac.config import quantities
from almanac.config.angles import ANGLE
from almanac.config.dates import YearlyDate, parse_chosen_date
from almanac.config.settings import (
    SWITCH,
    ListOf,
    Scalar,
    SettingError,
    choice,
    require_between,
    setting,
)
from almanac.errors import InputError, quote

WOOLF_TOP_KM = 120
_KM = Scalar(quantities.parse_length_km, is_number=True)
_MINUTES = Scalar(quantities.parse_duration_min)
_HOUR = Scalar(
    lambda text: quantities.parse_whole(re.sub(r"(:00)? ?(Z|UTC)?$", "", text)), is_number=True
)
_DATES = ListOf(Scalar(parse_chosen_date))
_ABOUT_DATES = "such as 2027-06-21, or 21 June for every year; default: solstices and equinoxes"


@dataclass(frozen=True)
class Depression:
    shadow_height: bool = setting(
        "shadow_height", SWITCH, "print the height of the Earth's shadow beside each angle", False
    )


@dataclass(frozen=True)
class Heights:
    heights_km: tuple[float, ...] = setting(
        "km", ListOf(_KM), "heights above sea level, over the station", (55.0, 90.0, 120.0)
    )
    model: str = setting("model", choice("geometric", "woolf"), "of the shadow", "geometric")
    screening_km: float = setting(
        "screening_km",
        _KM,
        "height below which the air is opaque",
        0.0,
        "screening screening_height",
    )

    def __post_init__(self) -> None:
        require_between("screening_km", self.screening_km, 0, 500, " km")
        if self.model == "woolf" and self.screening_km:
            raise SettingError("screening_km", "Woolf's model has none; use model: geometric")
        for height_km in self.heights_km:
            self.check_height("km", height_km)

    def check_height(self, key: str, height_km: float) -> None:
        require_between(key, height_km, 0, 1000, " km")
        if self.model == "woolf" and height_km > WOOLF_TOP_KM:
            raise SettingError(
                key, f"Woolf's model ends at {WOOLF_TOP_KM} km; use model: geometric"
            )
        if height_km < self.screening_km:
            raise SettingError(key, f"{height_km:g} km is below the screening height; raise it")


@dataclass(frozen=True)
class Finder:
    top_km: float = setting("top_km", _KM, "the greatest height of the chart", 120.0, "max_km")


@dataclass(frozen=True)
class Soundings:
    hours_utc: tuple[int, ...] = setting("hours", ListOf(_HOUR), "synoptic hours, UTC", (0, 12))
    release_lead_min: float = setting(
        "release_lead", _MINUTES, "minutes from release to the synoptic hour", 45.0
    )
    ascent_rate_m_per_min: float = setting(
        "ascent_rate", Scalar(quantities.parse_speed_m_per_min), "a bare number is m/min", 305.0
    )

    def __post_init__(self) -> None:
        for hour in self.hours_utc:
            require_between("hours", hour, 0, 23, " h")
        require_between("release_lead", self.release_lead_min, -180, 180, " min")
        require_between("ascent_rate", self.ascent_rate_m_per_min, 50, 1500, " m/min")


@dataclass(frozen=True)
class Positions:
    dates: tuple[date | YearlyDate, ...] = setting("dates", _DATES, _ABOUT_DATES, ())
    step_min: float = setting("step", _MINUTES, "minutes between lines", 30.0, "increment")

    def __post_init__(self) -> None:
        require_between("step", self.step_min, 1, 720, " min")
        if self.step_min % 1:
            raise SettingError("step", "give whole minutes; `almanac position` takes any step")


@dataclass(frozen=True)
class SunPath:
    dates: tuple[date | YearlyDate, ...] = setting("dates", _DATES, _ABOUT_DATES, ())


@dataclass(frozen=True)
class NightLength:
    zeniths_deg: tuple[Fraction, ...] = setting(
        "zenith", ListOf(ANGLE), "zenith angles of the Sun's centre", (Fraction(90), Fraction(96))
    )
    refraction: str = setting(
        "refraction", choice("none", "hill-braun"), "what is added to each angle", "none"
    )

    def __post_init__(self) -> None:
        for zenith_deg in self.zeniths_deg:
            require_between("zenith", zenith_deg, 0, 180, "°")


def _parse_namespace(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}", text):
        remedy = "use up to 100 of the letters a to z, digits, points and hyphens"
        raise InputError(f"{quote(text)} cannot be part of an event's UID; {remedy}")
    return text


@dataclass(frozen=True)
class Calendar:
    depression_deg: Fraction = setting(
        "depression", ANGLE, "at which the observing window opens", Fraction(18), "threshold"
    )
    sequence: int = setting(
        "sequence", Scalar(quantities.parse_whole), "raise it when events already sent change", 0
    )
    namespace: str = setting(
        "namespace", Scalar(_parse_namespace), "keeps these events apart from other stations'", ""
    )

    def __post_init__(self) -> None:
        require_between("depression", self.depression_deg, 0, 90, "°")
