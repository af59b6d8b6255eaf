"""The angles of the depression table, and what they are measured to and from."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from almanac import limits
from almanac.config.settings import SWITCH, ListOf, Scalar, choice, setting
from almanac.errors import SettingError, require_between
from almanac.reading.coordinates import parse_angle_deg
from almanac.sky.limbs import LIMB_SIGNS

ANGLE = Scalar(parse_angle_deg, is_number=True)
RANGE_KEYS = ("from", "to", "increment")


def as_altitude_deg(angle_deg: Fraction, measure: str) -> Fraction:
    """A depression, altitude or zenith angle as an altitude, positive above the horizon."""
    zero_deg, sign = {"depression": (0, -1), "altitude": (0, 1), "zenith": (90, -1)}[measure]
    return zero_deg + sign * angle_deg


@dataclass(frozen=True, kw_only=True)
class Angles:
    """The keys under `angles`: the Sun's angles for the depression table, as a range or a list."""

    from_deg: Fraction | None = setting(
        "from", ANGLE, "the first angle of the range", None, "start"
    )
    to_deg: Fraction | None = setting("to", ANGLE, "the last angle of the range", None, "end")
    increment_deg: Fraction | None = setting(
        "increment", ANGLE, "the step between two angles", None, "step"
    )
    listed_deg: tuple[Fraction, ...] = setting(
        "values",
        ListOf(ANGLE, limits.ANGLES),
        "a list of angles, in place of from, to and increment",
        (),
    )
    measure: str = setting(
        "measure", choice("depression", "altitude", "zenith"), "how the angles are measured", ""
    )
    refraction: str = setting(
        "refraction",
        choice("none", "standard"),
        "standard includes refraction, so the angles are as you see them through the air",
        "none",
    )
    limb: str = setting(
        "limb", choice(*LIMB_SIGNS), "the part of the Sun's disc that the angles refer to", "centre"
    )
    dip: bool = setting("dip", SWITCH, "true counts the angles from the visible horizon", False)

    def __post_init__(self) -> None:
        stepped = dict(
            zip(RANGE_KEYS, (self.from_deg, self.to_deg, self.increment_deg), strict=True)
        )
        for key, given in stepped.items():
            if self.listed_deg and given is not None:
                raise SettingError(
                    key, "cannot be used together with `values`; give a list or a range"
                )
            if not self.listed_deg and given is None:
                raise SettingError(key, "missing; give from, to and increment, or a list of values")
        ends = [(key, stepped[key] or 0) for key in ("from", "to") if not self.listed_deg]
        low_deg, high_deg = (0, 180) if self.measure == "zenith" else (-90, 90)
        for key, value in ends + [("values", value) for value in self.listed_deg]:
            if not self.measure and not 0 <= value <= 90:
                raise SettingError(
                    key,
                    f"{float(value):g}° is not between 0° and 90°, so its meaning is unclear; "
                    "set angles.measure to depression, altitude or zenith",
                )
            require_between(key, value, low_deg, high_deg, "°")
        object.__setattr__(self, "measure", self.measure or "depression")
        if len({round(value, 6) for value in self.values_deg}) < len(self.values_deg):
            raise SettingError(
                "values", "two angles are the same to six decimals; remove one of them"
            )

    @cached_property
    def values_deg(self) -> tuple[Fraction, ...]:
        """All the angles, in the config's own measure and order."""
        if self.from_deg is None or self.to_deg is None or self.increment_deg is None:
            return self.listed_deg
        span, step = self.to_deg - self.from_deg, self.increment_deg
        if step == 0 or (step < 0 < span):
            raise SettingError("increment", "must be greater than zero, such as 0.5")
        count = abs(span) // abs(step) + 1
        if count > limits.ANGLES:
            limit = f"over the limit of {limits.ANGLES}"
            raise SettingError(
                "increment", f"gives {count} angles, {limit}; use a larger increment"
            )
        step = -abs(step) if span < 0 else abs(step)
        return tuple(self.from_deg + index * step for index in range(count))

    @cached_property
    def altitudes_deg(self) -> tuple[Fraction, ...]:
        """The angles as altitudes, positive above the horizon, in the config's order."""
        return tuple(as_altitude_deg(value, self.measure) for value in self.values_deg)

    @property
    def is_geometric(self) -> bool:
        """Whether the angles are those of the Sun's centre, without refraction or dip."""
        return (self.refraction, self.limb, self.dip) == ("none", "centre", False)


ANGLES_EXAMPLE = "{from: 0, to: 18, increment: 0.5} or {values: [...]}"
# The default angles. Compare with `is` to tell them from the same angles written in a config.
SUNSET_AND_TWILIGHTS = Angles(
    listed_deg=(Fraction(50, 60), Fraction(6), Fraction(12), Fraction(18))
)
