"""Formats numbers for print. A number is rounded first, then split into parts such as h, m, s."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor

from almanac.config.angles import Angles


def units_of(value: float, per_one: int) -> int:
    """`value * per_one` rounded to a whole number, with halves rounded away from zero."""
    return floor(abs(value) * per_one + 0.5) * (-1 if value < 0 else 1)


def _sign(units: int, signed: bool) -> str:
    if units < 0:
        return "−"
    return "+" if signed and units else ""


def fixed(value: float, decimals: int, *, signed: bool = False) -> str:
    """A number with `decimals` places and a true minus sign, and with a plus sign if `signed`.

    Halves are rounded away from zero, and what rounds to zero has no sign.
    """
    units = units_of(value, 10**decimals)
    return f"{_sign(units, signed)}{abs(units) / 10**decimals:.{decimals}f}"


def azimuth(value_deg: float, decimals: int) -> str:
    """An azimuth with `decimals` places, rounded first so that it is never printed as 360."""
    return fixed(round(value_deg, decimals) % 360, decimals)


def sexagesimal(
    value: float, parts: int, decimals: int = 0, *, signed: bool = False, modulus: int = 0
) -> str:
    """A number split by sixties, such as `23 09 57.8` for three parts and one decimal.

    A `modulus` of 24 or 360 wraps the figure after it is rounded.
    """
    per_one = 60 ** (parts - 1) * 10**decimals
    units = units_of(value, per_one)
    units = units % (modulus * per_one) if modulus else units
    rest, fraction = divmod(abs(units), 10**decimals)
    text = f".{fraction:0{decimals}}" if decimals else ""
    for _ in range(parts - 1):
        rest, sixtieths = divmod(rest, 60)
        text = f" {sixtieths:02}{text}"
    return f"{_sign(units, signed)}{rest}{text}"


def with_signs(figure: str) -> str:
    """A sexagesimal figure with the signs of arc put in: `+5 12 56` becomes `+5° 12′ 56″`."""
    return " ".join(part + sign for part, sign in zip(figure.split(" "), "°′″", strict=False))


def labels(values: Sequence[Fraction | float]) -> list[str]:
    """The values as texts, all with as many decimals as the most precise value needs.

    If a value needs more than six decimals, all get four. They get six if four would make two
    values look equal.
    """
    floats = [float(value) for value in values]
    needed = (d for d in range(7) if all(abs(round(v, d) - v) < 1e-9 for v in floats))
    decimals = next(needed, 4)
    if len({round(value, decimals) for value in floats}) < len(values):
        decimals = 6
    return [fixed(value, decimals) for value in floats]


def label(value: Fraction | float) -> str:
    """A value as text with no more decimals than it needs: 6, not 6.0."""
    return labels([value])[0]


def angle_labels(angles: Angles) -> list[str]:
    """The book's angles as texts for heads and sentences.

    Listed angles have their own decimals, so that 6 need not be 6.0000 because another is 0.8333.
    """
    return list(map(label, angles.listed_deg)) or labels(angles.values_deg)
