"""The angles of the twilight table, and what they are measured to and from."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from almanac import limits
from almanac.config.settings import (
    SWITCH,
    Custom,
    ListOf,
    Scalar,
    as_mapping,
    choice,
    read,
    schema_of,
    setting,
    tidy,
)
from almanac.errors import SettingError, require_between
from almanac.reading.coordinates import parse_angle_deg
from almanac.reading.node import Node
from almanac.sky.limbs import LIMB_SIGNS

ANGLE = Scalar(parse_angle_deg, is_number=True)
RANGE_KEYS = ("from", "to", "increment")


def as_altitude_deg(angle_deg: Fraction, measure: str) -> Fraction:
    """A depression, altitude or zenith angle as an altitude, positive above the horizon."""
    zero_deg, sign = {"depression": (0, -1), "altitude": (0, 1), "zenith": (90, -1)}[measure]
    return zero_deg + sign * angle_deg


@dataclass(frozen=True)
class AngleRange:
    """Evenly spaced angles, from the first towards the last."""

    from_deg: Fraction = setting("from", ANGLE, "the first angle of the range", aliases="start")
    to_deg: Fraction = setting("to", ANGLE, "the last angle of the range", aliases="end")
    increment_deg: Fraction = setting(
        "increment", ANGLE, "the step between two angles", aliases="step"
    )

    def __post_init__(self) -> None:
        if self.increment_deg == 0 or (self.increment_deg < 0 < self.to_deg - self.from_deg):
            raise SettingError("increment", "must be greater than zero, such as 0.5")
        if self._count > limits.ANGLES:
            limit = f"over the limit of {limits.ANGLES}"
            raise SettingError(
                "increment", f"gives {self._count} angles, {limit}; use a larger increment"
            )

    @property
    def _count(self) -> int:
        return abs(self.to_deg - self.from_deg) // abs(self.increment_deg) + 1

    @property
    def step_deg(self) -> Fraction:
        """The increment, with a minus sign if the angles get smaller."""
        return abs(self.increment_deg) * (-1 if self.to_deg < self.from_deg else 1)

    @cached_property
    def values_deg(self) -> tuple[Fraction, ...]:
        """The angles. The last is short of `to_deg` if the increment does not divide the range."""
        return tuple(self.from_deg + index * self.step_deg for index in range(self._count))


def _read_ranges(node: Node, path: str) -> tuple[AngleRange, ...]:
    items = node.value if isinstance(node.value, list) else [node]
    if len(items) > limits.LIST_ITEMS:
        limit = f"over the limit of {limits.LIST_ITEMS}"
        raise node.error(path, f"{len(items)} ranges is {limit}; list fewer")
    return tuple(read(tidy(item, AngleRange, path), AngleRange, path) for item in items)


_RANGES = Custom(
    _read_ranges,
    lambda ranges: [as_mapping(each) for each in ranges],
    lambda: {"anyOf": [{"type": "array", "items": schema_of(AngleRange)}, schema_of(AngleRange)]},
)


@dataclass(frozen=True, kw_only=True)
class Angles:
    """The keys under `angles`: the Sun's angles for the twilight table, as ranges or a list."""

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
    listed_ranges: tuple[AngleRange, ...] = setting(
        "ranges", _RANGES, "a list of ranges, each with its own from, to and increment", ()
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
        self._check_the_form()
        low_deg, high_deg = (0, 180) if self.measure == "zenith" else (-90, 90)
        for key, value in self._typed_angles():
            if not self.measure and not 0 <= value <= 90:
                raise SettingError(
                    key,
                    f"{float(value):g}° is not between 0° and 90°, so its meaning is unclear; "
                    "set angles.measure to depression, altitude or zenith",
                )
            require_between(key, value, low_deg, high_deg, "°")
        object.__setattr__(self, "measure", self.measure or "depression")
        self._check_the_values()

    def _check_the_form(self) -> None:
        """Raises `SettingError` unless the angles are given in exactly one of the three ways."""
        if self.listed_deg and self.listed_ranges:
            raise SettingError("ranges", "cannot be used together with `values`; give only one")
        stepped = zip(RANGE_KEYS, (self.from_deg, self.to_deg, self.increment_deg), strict=True)
        for key, given in stepped:
            if self.listed_deg and given is not None:
                raise SettingError(
                    key, "cannot be used together with `values`; give a list or a range"
                )
            if self.listed_ranges and given is not None:
                raise SettingError(
                    key, "cannot be used together with `ranges`; give it inside each range"
                )
            if not (self.listed_deg or self.listed_ranges) and given is None:
                raise SettingError(key, "missing; give from, to and increment, or a list of values")

    def _typed_angles(self) -> list[tuple[str, Fraction]]:
        """The angles that stand in the config, each with its key."""
        found = [("from", self.from_deg), ("to", self.to_deg)]
        found += [("values", value) for value in self.listed_deg]
        found += [("ranges", end) for r in self.listed_ranges for end in (r.from_deg, r.to_deg)]
        return [(key, value) for key, value in found if value is not None]

    def _check_the_values(self) -> None:
        if (count := len(self.values_deg)) > limits.ANGLES:
            limit = f"over the limit of {limits.ANGLES}"
            raise SettingError("ranges", f"give {count} angles, {limit}; use larger increments")
        by_size = sorted(round(value, 6) for value in self.values_deg)
        twice_deg = next((low for low, high in pairwise(by_size) if low == high), None)
        if twice_deg is not None and self.listed_ranges:
            raise SettingError(
                "ranges",
                f"{float(twice_deg):g}° would be printed twice; "
                "let each range begin where the range before it ends",
            )
        if twice_deg is not None:
            raise SettingError(
                "values", "two angles are the same to six decimals; remove one of them"
            )

    @cached_property
    def ranges(self) -> tuple[AngleRange, ...]:
        """The one range or the several; empty if the angles are listed."""
        if self.from_deg is None or self.to_deg is None or self.increment_deg is None:
            return self.listed_ranges
        return (AngleRange(self.from_deg, self.to_deg, self.increment_deg),)

    @cached_property
    def values_deg(self) -> tuple[Fraction, ...]:
        """All the angles, in the config's own measure and order.

        An angle that ends one range and begins the next is there once.
        """
        found = list(self.listed_deg)
        for each in self.ranges:
            is_joined = found[-1:] == [each.from_deg]
            found += each.values_deg[1:] if is_joined else each.values_deg
        return tuple(found)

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
