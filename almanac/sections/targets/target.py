"""One target: where it is, and when it counts as observable."""

from dataclasses import dataclass
from math import asin, degrees

from almanac.config.settings import Scalar, choice, setting
from almanac.errors import SettingError, require_between
from almanac.events.targets import Aim, Bearing
from almanac.reading.celestial import parse_dec_deg, parse_degrees, parse_ra_deg
from almanac.reading.quantities import parse_number
from almanac.sky.ephemerides.distant import PLANETS, Planet, Star

# The ways in which a target's position may be given.
FORMS = (("ra", "dec"), ("planet",), ("azimuth", "altitude"))
_USUAL_ABOVE_DEG = 30.0


def _in_degrees(angle_deg: float) -> str:
    return f"{angle_deg:.10f}".rstrip("0").rstrip(".") + " deg"


_DEGREES = Scalar(parse_degrees, is_number=True)


@dataclass(frozen=True, kw_only=True)
class Target:
    """A star, a planet or a fixed direction of view, with the limits of observing it."""

    name: str = ""
    ra_deg: float | None = setting(
        "ra",
        Scalar(parse_ra_deg, written=_in_degrees),
        "the right ascension (ICRS), such as 05 34 31.9 or 83.633 deg",
        None,
        "right_ascension",
    )
    dec_deg: float | None = setting(
        "dec",
        Scalar(parse_dec_deg, written=_in_degrees),
        "the declination (ICRS), such as +22 00 52",
        None,
        "declination",
    )
    planet: str = setting("planet", choice(*PLANETS), "a planet, in place of ra and dec", "")
    azimuth_deg: float | None = setting(
        "azimuth", _DEGREES, "the azimuth of a fixed direction, from north through east", None, "az"
    )
    altitude_deg: float | None = setting(
        "altitude", _DEGREES, "the altitude of a fixed direction", None, "alt"
    )
    above_deg: float | None = setting(
        "above", _DEGREES, "the target must be higher than this altitude; default: 30", None
    )
    airmass: float | None = setting(
        "airmass", Scalar(parse_number), "the largest airmass allowed, in place of `above`", None
    )
    moon_away_deg: float = setting(
        "moon_away",
        _DEGREES,
        "the smallest angle allowed between the target and the Moon, while the Moon is up",
        0.0,
    )

    def __post_init__(self) -> None:
        positions = {
            "ra": self.ra_deg,
            "dec": self.dec_deg,
            "planet": self.planet or None,
            "azimuth": self.azimuth_deg,
            "altitude": self.altitude_deg,
        }
        given = tuple(key for key, value in positions.items() if value is not None)
        if given not in FORMS:
            remedy = "give ra and dec, or planet, or azimuth and altitude"
            if "altitude" in given and "azimuth" not in given:
                remedy += ". To set the lowest altitude allowed, use `above`"
            raise SettingError("", f"has {', '.join(given) or 'no position'}; {remedy}")
        require_between("azimuth", self.azimuth_deg or 0, 0, 360, "°")
        require_between("altitude", self.altitude_deg or 0, -10, 90, "°")
        require_between("above", self.above_deg or 0, -10, 89.9, "°")
        require_between("moon_away", self.moon_away_deg, 0, 180, "°")
        if self.airmass is not None:
            require_between("airmass", self.airmass, 1.001, 40, "")
            if self.above_deg is not None:
                raise SettingError(
                    "airmass", "cannot be used together with `above`; remove one of the two"
                )
        if self.altitude_deg is not None and self.altitude_deg <= self.lowest_deg:
            raise SettingError(
                "altitude",
                f"must be higher than the target's own limit, {self.lowest_deg:.4g}°; "
                "change the altitude or the limit",
            )

    @property
    def aim(self) -> Aim:
        """The target as a `Star`, `Bearing` or `Planet`, which is what the calculation follows."""
        if self.ra_deg is not None and self.dec_deg is not None:
            return Star(self.ra_deg, self.dec_deg)
        if self.azimuth_deg is not None and self.altitude_deg is not None:
            return Bearing(self.azimuth_deg, self.altitude_deg)
        return Planet(self.planet)

    @property
    def lowest_deg(self) -> float:
        """The true altitude that the target must exceed; −90° for a fixed direction without a
        limit.
        """
        if self.airmass is not None:
            return degrees(asin(1 / self.airmass))  # The secant of the zenith angle.
        if self.above_deg is not None:
            return self.above_deg
        return _USUAL_ABOVE_DEG if self.altitude_deg is None else -90.0
