"""The options of the calendar files."""

import re
from dataclasses import dataclass
from fractions import Fraction

from almanac.config.angles import ANGLE
from almanac.config.settings import Scalar, setting
from almanac.errors import InputError, quote, require_between
from almanac.reading import quantities


def _parse_namespace(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}", text):
        remedy = "use up to 100 characters: the letters a to z, digits, dots and hyphens"
        raise InputError(f"{quote(text)} cannot be part of a calendar event's UID; {remedy}")
    return text


@dataclass(frozen=True)
class Calendar:
    """The keys under `ics`: the Sun's depression for a dark night, and the events' identity."""

    depression_deg: Fraction = setting(
        "depression",
        ANGLE,
        "the Sun's depression at which each event begins",
        Fraction(18),
        "threshold",
    )
    sequence: int = setting(
        "sequence",
        Scalar(quantities.parse_whole),
        "raise this number when you change events that you have already sent",
        0,
    )
    namespace: str = setting(
        "namespace",
        Scalar(_parse_namespace),
        "a text that keeps this station's calendar events apart from the events of other stations",
        "",
    )

    def __post_init__(self) -> None:
        require_between("depression", self.depression_deg, 0, 90, "°")
