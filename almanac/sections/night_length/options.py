"""The options under `night-length:`."""

from dataclasses import dataclass
from fractions import Fraction

from almanac.config.angles import ANGLE
from almanac.config.settings import ListOf, choice, setting
from almanac.errors import require_between


@dataclass(frozen=True)
class NightLengthOptions:
    """The options under `night-length:`: the zenith angles, and the refraction added to them."""

    zeniths_deg: tuple[Fraction, ...] = setting(
        "zenith", ListOf(ANGLE), "zenith angles of the Sun's centre", (Fraction(90), Fraction(96))
    )
    refraction: str = setting(
        "refraction",
        choice("none", "hill-braun"),
        "the refraction that is added to each zenith angle",
        "none",
    )

    def __post_init__(self) -> None:
        for zenith_deg in self.zeniths_deg:
            require_between("zenith", zenith_deg, 0, 180, "°")
