"""Figures and dates as they are printed. Everything is rounded first, then split."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from math import floor

from almanac.config.angles import Angles
from almanac.config.dates import MONTHS
from almanac.config.site import Site

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def units_of(value: float, per_one: int) -> int:
    """The value in whole units of its last printed place, halves away from zero."""
    return floor(abs(value) * per_one + 0.5) * (-1 if value < 0 else 1)


def _sign(units: int, signed: bool) -> str:
    return "−" if units < 0 else "+" if signed and units else ""


def fixed(value: float, decimals: int, *, signed: bool = False) -> str:
    units = units_of(value, 10**decimals)
    return f"{_sign(units, signed)}{abs(units) / 10**decimals:.{decimals}f}"


def azimuth(value_deg: float, decimals: int) -> str:
    return fixed(round(value_deg, decimals) % 360, decimals)


def sexagesimal(
    value: float, parts: int, decimals: int = 0, *, signed: bool = False, modulus: int = 0
) -> str:
    """Such as `23 09 57.8` for three parts and one decimal."""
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
    """`+5 12 56` as `+5° 12′ 56″`."""
    return " ".join(part + sign for part, sign in zip(figure.split(" "), "°′″", strict=False))


def labels(values: Sequence[Fraction | float]) -> list[str]:
    """With as many decimals as the finest needs."""
    floats = [float(value) for value in values]
    needed = (d for d in range(7) if all(abs(round(v, d) - v) < 1e-9 for v in floats))
    decimals = next(needed, 4)
    if len({round(value, decimals) for value in floats}) < len(values):
        decimals = 6
    return [fixed(value, decimals) for value in floats]


def label(value: Fraction | float) -> str:
    return labels([value])[0]


def angle_labels(angles: Angles) -> list[str]:
    """For heads and sentences, where 6 need not be 6.0000 because another angle is 0.8333."""
    return list(map(label, angles.listed_deg)) or labels(angles.values_deg)


def _coordinate(value_deg: float, positive: str, negative: str) -> str:
    figure = with_signs(sexagesimal(abs(value_deg), 3)).removesuffix(" 00″")
    return f"{figure} {negative if value_deg < 0 else positive}"


def position(site: Site, *, in_words: bool = False) -> str:
    north, south, east, west = ("north", "south", "east", "west") if in_words else "NSEW"
    latitude = _coordinate(site.latitude_deg, north, south)
    return f"{latitude}, {_coordinate(site.longitude_deg, east, west)}"


def month_name(day: date) -> str:
    return MONTHS[day.month - 1]


def short_month(day: date) -> str:
    return month_name(day)[:3]


def weekday(day: date) -> str:
    return WEEKDAYS[day.weekday()]


def day_and_month(day: date) -> str:
    return f"{day.day} {month_name(day)}"


def full_date(day: date) -> str:
    return f"{day_and_month(day)} {day.year}"


def months(first: date, last: date) -> str:
    """`September 2027`, `April–August 2027` or `November 2027–January 2028`."""
    ending = f"{month_name(last)} {last.year}"
    if first.year != last.year:
        return f"{month_name(first)} {first.year}–{ending}"
    return ending if first.month == last.month else f"{month_name(first)}–{ending}"


def period(first: date, last: date) -> str:
    """As short as whole years or months allow."""
    if first.day == 1 and date.fromordinal(last.toordinal() + 1).day == 1:
        if (first.month, last.month) != (1, 12):
            return months(first, last)
        return str(first.year) if first.year == last.year else f"{first.year}–{last.year}"
    if first.replace(day=1) == last.replace(day=1):
        return full_date(last) if first == last else f"{first.day}–{full_date(last)}"
    return f"{(day_and_month if first.year == last.year else full_date)(first)}–{full_date(last)}"
